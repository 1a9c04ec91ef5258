//! Puts tables between their markers in docs/evaluation.md, and leaves the prose alone.

use std::path::PathBuf;

use crate::Outcome;

pub struct Page {
    docs: PathBuf,
}

impl Default for Page {
    fn default() -> Self {
        Self {
            docs: PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("docs"),
        }
    }
}

impl Page {
    /// Each row is its cells, joined by ` | `.
    pub fn table(&mut self, name: &str, heading: &str, rows: &[String]) -> Outcome {
        let rule = " --- |".to_owned() + &" ---: |".repeat(heading.matches('|').count());
        let body: String = rows.iter().map(|row| format!("| {row} |\n")).collect();
        let table = format!("| {heading} |\n|{rule}\n{body}");
        println!("{name}\n{table}");

        let path = self.docs.join("evaluation.md");
        let text = std::fs::read_to_string(&path)?;
        let (start, end) = (format!("<!-- table: {name} -->\n"), "<!-- end -->");
        let (before, rest) = text
            .split_once(&start)
            .ok_or(format!("no marker {start}"))?;
        let (_, after) = rest
            .split_once(end)
            .ok_or(format!("no end after {start}"))?;
        Ok(std::fs::write(
            path,
            format!("{before}{start}\n{table}\n{end}{after}"),
        )?)
    }

    pub fn chart(&mut self, svg: &str) -> Outcome {
        Ok(std::fs::write(self.docs.join("evaluation.svg"), svg)?)
    }
}

/// A label, then the values.
pub fn row(label: &str, values: impl IntoIterator<Item = f64>, decimals: usize) -> String {
    values.into_iter().fold(label.into(), |row, value| {
        format!("{row} | {value:.decimals$}")
    })
}
