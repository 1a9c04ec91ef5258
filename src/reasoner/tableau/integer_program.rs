//! Feasibility of sums of natural numbers, exactly: dual simplex without fractions, and branching.

/// How many relaxations may be solved before the answer is "unknown".
const BUDGET: usize = 2000;

#[derive(Debug, PartialEq)]
pub enum Solution {
    Found(Vec<u64>),
    Infeasible,
    Unknown,
}

/// The sum of the coefficients times the variables is at most the bound.
#[derive(Clone)]
struct Row {
    coefficients: Vec<i128>,
    bound: i128,
}

pub struct IntegerProgram {
    capacities: Vec<Option<u64>>,
    rows: Vec<Row>,
}

/// Numerators over one positive denominator.
struct Point {
    values: Vec<i128>,
    denominator: i128,
}

struct Overflow;

impl IntegerProgram {
    /// One variable for each entry, which is its upper bound if it has one.
    pub fn new(capacities: Vec<Option<u64>>) -> Self {
        Self {
            capacities,
            rows: Vec::new(),
        }
    }

    pub fn at_most(&mut self, summed: impl Iterator<Item = bool>, bound: i64) {
        self.rows.push(Row {
            coefficients: summed.map(i128::from).collect(),
            bound: bound.into(),
        });
    }

    pub fn at_least(&mut self, summed: impl Iterator<Item = bool>, bound: i64) {
        self.rows.push(Row {
            coefficients: summed.map(|term| -i128::from(term)).collect(),
            bound: -i128::from(bound),
        });
    }

    pub fn solve(&self) -> Solution {
        let variables = self.capacities.len();
        let bounded = |rows: &[Row], variable: usize, sign: i128, bound: i128| {
            let coefficients = (0..variables)
                .map(|other| if other == variable { sign } else { 0 })
                .collect();
            [
                rows,
                &[Row {
                    coefficients,
                    bound: sign * bound,
                }],
            ]
            .concat()
        };
        let mut pending = vec![self.rows.clone()];
        for _ in 0..BUDGET {
            let Some(rows) = pending.pop() else {
                return Solution::Infeasible;
            };
            let Ok(relaxed) = relax(&rows, variables) else {
                return Solution::Unknown;
            };
            let Some(Point {
                values,
                denominator,
            }) = relaxed
            else {
                continue;
            };
            let exceeded = |variable: usize| {
                let capacity = i128::from(self.capacities[variable]?);
                (values[variable] > capacity.saturating_mul(denominator))
                    .then_some((variable, capacity))
            };
            if let Some((variable, capacity)) = (0..variables).find_map(exceeded) {
                pending.push(bounded(&rows, variable, 1, capacity));
            } else if let Some(variable) = values.iter().position(|value| value % denominator != 0)
            {
                let floor = values[variable] / denominator;
                pending.extend([
                    bounded(&rows, variable, 1, floor),
                    bounded(&rows, variable, -1, floor + 1),
                ]);
            } else {
                return Solution::Found(
                    values
                        .iter()
                        .map(|value| (value / denominator) as u64)
                        .collect(),
                );
            }
        }
        Solution::Unknown
    }
}

/// A rational solution, if there is one. Always pivoting on the lowest variable prevents cycling.
fn relax(rows: &[Row], variables: usize) -> Result<Option<Point>, Overflow> {
    let slack = |row: usize| (0..rows.len()).map(move |other| i128::from(other == row));
    let line = |(index, row): (usize, &Row)| {
        row.coefficients
            .iter()
            .copied()
            .chain(slack(index))
            .chain([row.bound])
            .collect()
    };
    let mut table: Vec<Vec<i128>> = rows.iter().enumerate().map(line).collect();
    let mut basis: Vec<usize> = (variables..variables + rows.len()).collect();
    let (bound, mut denominator) = (variables + rows.len(), 1);
    while let Some(leaving) = (0..rows.len())
        .filter(|&row| table[row][bound] < 0)
        .min_by_key(|&row| basis[row])
    {
        let Some(entering) = table[leaving][..bound].iter().position(|&entry| entry < 0) else {
            return Ok(None);
        };
        let pivot_row: Vec<i128> = table[leaving].iter().map(|entry| -entry).collect();
        let pivot = pivot_row[entering];
        for row in &mut table {
            let factor = row[entering];
            for (entry, &other) in row.iter_mut().zip(&pivot_row) {
                let scaled = entry.checked_mul(pivot).zip(other.checked_mul(factor));
                // Bareiss: the division leaves no remainder.
                *entry = scaled
                    .and_then(|(left, right)| left.checked_sub(right))
                    .ok_or(Overflow)?
                    / denominator;
            }
        }
        (table[leaving], basis[leaving], denominator) = (pivot_row, entering, pivot);
    }
    let mut values = vec![0; variables];
    for (row, &variable) in table
        .iter()
        .zip(&basis)
        .filter(|entry| *entry.1 < variables)
    {
        values[variable] = row[bound];
    }
    Ok(Some(Point {
        values,
        denominator,
    }))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_brute_force() {
        let mut random = fastrand::Rng::with_seed(7);
        let (mut feasible, mut infeasible) = (0, 0);
        for _ in 0..1500 {
            let capacities: Vec<_> = (0..4)
                .map(|_| random.bool().then(|| random.u64(0..5)))
                .collect();
            let sums: Vec<(Vec<bool>, bool, i64)> = (0..random.usize(1..7))
                .map(|_| {
                    (
                        (0..4).map(|_| random.bool()).collect(),
                        random.bool(),
                        random.i64(0..6),
                    )
                })
                .collect();
            let fits = |values: &[u64]| {
                values
                    .iter()
                    .zip(&capacities)
                    .all(|(&value, capacity)| capacity.is_none_or(|most| value <= most))
                    && sums.iter().all(|(summed, lower, bound)| {
                        let sum: u64 = values
                            .iter()
                            .zip(summed)
                            .filter(|term| *term.1)
                            .map(|term| term.0)
                            .sum();
                        if *lower {
                            sum as i64 >= *bound
                        } else {
                            sum as i64 <= *bound
                        }
                    })
            };
            let mut program = IntegerProgram::new(capacities.clone());
            for (summed, lower, bound) in &sums {
                let summed = summed.iter().copied();
                if *lower {
                    program.at_least(summed, *bound)
                } else {
                    program.at_most(summed, *bound)
                }
            }
            match program.solve() {
                Solution::Found(values) => {
                    assert!(fits(&values), "{values:?} for {sums:?}");
                    feasible += 1;
                }
                other => {
                    assert_eq!(other, Solution::Infeasible);
                    assert!(
                        !(0..1296).any(|n| fits(&[n % 6, n / 6 % 6, n / 36 % 6, n / 216])),
                        "{sums:?}"
                    );
                    infeasible += 1;
                }
            }
        }
        assert!(feasible > 300 && infeasible > 300);
    }

    #[test]
    fn a_fractional_solution_is_not_enough() {
        let mut program = IntegerProgram::new(vec![None; 3]);
        for pair in [
            [true, true, false],
            [false, true, true],
            [true, false, true],
        ] {
            program.at_least(pair.into_iter(), 1_000_001);
            program.at_most(pair.into_iter(), 1_000_001);
        }
        assert_eq!(program.solve(), Solution::Infeasible);
    }
}
