//! Articles, and the singular and plural of nouns and verbs.

#[derive(Clone, Copy, PartialEq)]
pub enum GrammaticalNumber {
    Singular,
    Plural,
}

impl GrammaticalNumber {
    pub fn pick<T>(self, singular: T, plural: T) -> T {
        match self {
            Self::Singular => singular,
            Self::Plural => plural,
        }
    }
}

/// Endings and their plurals. The first that fits counts. A space stands for the word's start.
const PLURALS: [(&str, &str); 32] = [
    ("child", "children"),
    (" person", " people"),
    (" man", " men"),
    ("woman", "women"),
    ("foot", "feet"),
    ("tooth", "teeth"),
    (" mouse", " mice"),
    (" goose", " geese"),
    ("sheep", "sheep"),
    ("fish", "fish"),
    ("craft", "craft"),
    ("species", "species"),
    ("series", "series"),
    ("offspring", "offspring"),
    ("criterion", "criteria"),
    ("phenomenon", "phenomena"),
    ("taxon", "taxa"),
    ("bacterium", "bacteria"),
    ("nucleus", "nuclei"),
    ("stimulus", "stimuli"),
    ("fungus", "fungi"),
    ("genus", "genera"),
    ("leaf", "leaves"),
    ("lf", "lves"),
    ("ife", "ives"),
    ("ato", "atoes"),
    ("is", "es"),
    ("s", "ses"),
    ("x", "xes"),
    ("sh", "shes"),
    ("stomach", "stomachs"),
    ("ch", "ches"),
];

/// `a ` or `an `, by the sound that the text starts with.
pub fn article(text: &str) -> &'static str {
    let word = text.split([' ', '-', ':', '_']).next().unwrap_or_default();
    let lower = word.to_lowercase();
    let starts = |starts: &[&str]| starts.iter().any(|start| lower.starts_with(start));
    let is_vowel = |place: usize| {
        lower
            .chars()
            .nth(place)
            .is_some_and(|c| "aeiou".contains(c))
    };
    // `MRI` and `mRNA` are spelled out, but `NATO` is not.
    let has_capitals = !word.chars().skip(1).take(2).any(char::is_lowercase);
    let is_spelled = has_capitals && !(word.len() > 3 && is_vowel(1));
    let has_vowel = match () {
        _ if starts(&["8"]) => true,
        _ if is_spelled => lower.starts_with(|c| "aefhilmnorsx".contains(c)),
        _ if starts(&["hour", "hono", "hones", "heir", "unid", "unim", "unin"]) => true,
        _ if starts(&["eu", "uni", "unary", "unanim"]) || lower == "one" => false,
        // `user` and `uvula`, but `umbrella` and `unusual`.
        _ if starts(&["u"]) => starts(&["un"]) || !is_vowel(2),
        _ => is_vowel(0),
    };
    if has_vowel { "an " } else { "a " }
}

pub fn plural_noun(noun: &str) -> String {
    let word = format!(" {noun}");
    let by_ending = PLURALS
        .iter()
        .find_map(|(ending, plural)| Some([word.strip_suffix(ending)?, plural].concat()));
    match (by_ending, noun.strip_suffix('y')) {
        (Some(plural), _) => plural[1..].into(),
        (_, Some(stem)) if !stem.ends_with(['a', 'e', 'o', 'u']) => format!("{stem}ies"),
        _ => format!("{noun}s"),
    }
}

/// `eats` becomes `eat`. A verb that has one form for both numbers stays.
pub fn plural_verb(verb: &str) -> String {
    let ends = |endings: &[&str]| endings.iter().any(|ending| verb.ends_with(ending));
    match verb {
        "is" => "are".into(),
        "was" => "were".into(),
        "has" => "have".into(),
        _ if verb.len() > 4 && ends(&["ies"]) && !ends(&["erlies"]) => {
            format!("{}y", &verb[..verb.len() - 3])
        }
        _ if ends(&["sses", "shes", "ches", "xes", "oes"]) => verb[..verb.len() - 2].into(),
        _ => verb.strip_suffix('s').unwrap_or(verb).into(),
    }
}
