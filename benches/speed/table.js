// Sums up measures, and prints them as Markdown tables.

/** @type {(values: number[]) => number} */
export const sum = (values) => values.reduce((total, value) => total + value, 0);

/** @type {(values: number[]) => number} */
export const geometricMean = (values) => Math.exp(sum(values.map(Math.log)) / values.length);

/** @type {(values: number[], share: number) => number} */
export const percentile = (values, share) => values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];

/** @type {(value: number) => string} */
export const figure = (value) => value.toFixed(value < 10 ? 1 : 0);

/** @type {(measure: import("./measure.js").Measure) => string[]} */
export const cells = (measure) => [figure(measure.ms), figure(measure.megabytes)];

/** @type {(row: (string | number)[]) => void} */
export const printRow = (row) => console.log(`| ${row.join(" | ")} |`);

/** @type {(title: string, columns: string[]) => void} */
export function printHead(title, columns) {
  console.log(`\n### ${title}\n`);
  [columns, columns.map(() => "---")].forEach(printRow);
}
