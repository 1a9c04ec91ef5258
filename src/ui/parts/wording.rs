//! Numbers and choices in words.

use owlsleuth::session::Choice;

/// With thousands separators.
pub fn number(value: usize) -> String {
    let mut text = value.to_string();
    for position in (1..text.len()).rev().skip(2).step_by(3) {
        text.insert(position, ',');
    }
    text
}

/// Such as "1 class" or "2,500 classes".
pub fn count(value: usize, one: &str, many: &str) -> String {
    format!("{} {}", number(value), if value == 1 { one } else { many })
}

/// Never rounds a doubt away: only 0 and 1 themselves show as 0% and 100%.
pub fn percent(probability: f64) -> String {
    match (probability * 100.0).round() as u32 {
        0 if probability > 0.0 => "<1%".into(),
        100 if probability < 1.0 => ">99%".into(),
        rounded => format!("{rounded}%"),
    }
}

pub const CHOICES: [(Choice, &str); 3] = [
    (Choice::Yes, "Yes"),
    (Choice::No, "No"),
    (Choice::NotSure, "Not sure"),
];

pub fn choice(choice: Choice) -> &'static str {
    CHOICES
        .iter()
        .find(|(known, _)| *known == choice)
        .map_or("", |(_, word)| word)
}
