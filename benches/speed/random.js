/**
 * A seeded source of integers below a bound (a Lehmer generator).
 * @param {number} seed
 * @returns {(bound: number) => number}
 */
export function integers(seed) {
  let state = seed;
  return (bound) => {
    state = (state * 48271) % 2147483647;
    return state % bound;
  };
}
