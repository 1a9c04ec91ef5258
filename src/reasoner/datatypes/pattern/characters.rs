//! The classes of characters that XML Schema's patterns know by name.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};

const NAME_START: &[(char, char)] = &[
    (':', ':'),
    ('A', 'Z'),
    ('_', '_'),
    ('a', 'z'),
    ('\u{C0}', '\u{D6}'),
    ('\u{D8}', '\u{F6}'),
    ('\u{F8}', '\u{2FF}'),
    ('\u{370}', '\u{37D}'),
    ('\u{37F}', '\u{1FFF}'),
    ('\u{200C}', '\u{200D}'),
    ('\u{2070}', '\u{218F}'),
    ('\u{2C00}', '\u{2FEF}'),
    ('\u{3001}', '\u{D7FF}'),
    ('\u{F900}', '\u{FDCF}'),
    ('\u{FDF0}', '\u{FFFD}'),
    ('\u{10000}', '\u{EFFFF}'),
];

const NAME_REST: &[(char, char)] = &[
    ('-', '.'),
    ('0', '9'),
    ('\u{B7}', '\u{B7}'),
    ('\u{300}', '\u{36F}'),
    ('\u{203F}', '\u{2040}'),
];

const PRIVATE_USE: &[(char, char)] = &[
    ('\u{E000}', '\u{F8FF}'),
    ('\u{F0000}', '\u{FFFFD}'),
    ('\u{100000}', '\u{10FFFD}'),
];

const CATEGORIES: &str = "L Lu Ll Lt Lm Lo M Mn Mc Me N Nd Nl No P Pc Pd Ps Pe Pi Pf Po \
                          Z Zs Zl Zp S Sm Sc Sk So C Cc Cf Co Cn";

pub fn ranges(ranges: &[(char, char)]) -> ClassUnicode {
    ClassUnicode::new(
        ranges
            .iter()
            .map(|&(first, last)| ClassUnicodeRange::new(first, last)),
    )
}

pub fn negated(mut class: ClassUnicode) -> ClassUnicode {
    class.negate();
    class
}

/// The class of an escape such as `\d`, given its letter in lower case.
pub fn escape(letter: char) -> Option<ClassUnicode> {
    match letter {
        's' => Some(ranges(&[('\t', '\n'), ('\r', '\r'), (' ', ' ')])),
        'i' => Some(ranges(NAME_START)),
        'c' => Some(ranges(&[NAME_START, NAME_REST].concat())),
        'd' => property("Nd"),
        'w' => unicode_class(r"[^\p{gc=P}\p{gc=Z}\p{gc=C}]"),
        _ => None,
    }
}

/// The class of `\p{name}`: a general category or a block.
pub fn property(name: &str) -> Option<ClassUnicode> {
    match name {
        // Blocks that Unicode has renamed, under the names that XML Schema keeps for them.
        "IsGreek" => block("GreekandCoptic"),
        "IsCombiningMarksforSymbols" => block("CombiningDiacriticalMarksforSymbols"),
        "IsPrivateUse" => Some(ranges(PRIVATE_USE)),
        _ if CATEGORIES.split(' ').any(|category| category == name) => {
            unicode_class(&format!(r"\p{{gc={name}}}"))
        }
        _ => block(name.strip_prefix("Is")?),
    }
}

fn unicode_class(expression: &str) -> Option<ClassUnicode> {
    match regex_syntax::parse(expression).ok()?.into_kind() {
        HirKind::Class(Class::Unicode(class)) => Some(class),
        HirKind::Literal(only) => {
            let only = str::from_utf8(&only.0).ok()?.chars().next()?;
            Some(ranges(&[(only, only)]))
        }
        _ => None,
    }
}

fn block(name: &str) -> Option<ClassUnicode> {
    // Every block starts at a multiple of 16.
    let block = ('\0'..=char::MAX)
        .step_by(16)
        .filter_map(unicode_blocks::find_unicode_block)
        .find(|block| block.name().chars().filter(|&c| c != ' ').eq(name.chars()))?;
    Some(ranges(&[(
        char::from_u32(block.start())?,
        char::from_u32(block.end())?,
    )]))
}
