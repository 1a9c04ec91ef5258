//! What kind of word a word is, from short lists and from its ending. There is no dictionary, so
//! each test says yes only where it is fairly sure. All take words in lower case.

const PREPOSITIONS: &str = "aboard about above according across after against along among around as at before \
    behind below beneath beside between beyond by during for from in inside into near of off on \
    onto outside over per since than through throughout to toward towards under until upon via \
    with within without";
const DETERMINERS: &str = "a all an another any each every its no one other some the their this";
const CONNECTIVES: &str = "and but if it never nor not only or that when where which who whose";
const AUXILIARIES: &str = "are can cannot could did does had has have is may might must shall \
    should was were will would";
const ADVERBS: &str = "also always first formerly just now often once sometimes still";
const IRREGULAR_PARTICIPLES: &str = "been begun born borne bought bound brought built caught \
    chosen done drawn driven eaten fed found frozen given grown held hidden kept known led lost \
    made met paid seen sent shown sold spoken taken taught told won worn written";
const ADJECTIVES: &str = "absent acute bad big black blue brown cold complete dark dead deep dry \
    east empty false fast flat full good gray green grey hard heavy high hot large left long \
    loose low mild moderate narrow new north old open poor present purple red rich severe \
    shallow sharp short simple slow small smooth soft south spicy strong sweet tall thick thin \
    true warm weak west wet white wide yellow young";
/// What stands between "is" and a preposition without an article, although no ending shows it.
const PREDICATIVES: &str = "adjacent ahead akin aware close dependent different disjoint distant \
    distinct downstream due east equal equivalent free greater independent larger less more next \
    north opposite out parallel part prior relative relevant same smaller south subject \
    subordinate subsequent upstream west";
const MASS_NOUNS: &str = "advice air baggage beef blood bread butter calcium carbon cattle clay \
    clothing coal copper cotton data dust electricity equipment evidence feedback flour fog \
    furniture gold gravel hail health heat helium hydrogen ice information iron knowledge lava \
    livestock luggage lumber machinery magma magnesium matter metadata milk money mud music \
    nitrogen oxygen personnel pollution pork potassium poultry produce rain research rice sand \
    seafood sewage silver smoke snow sodium steam steel sulfur sulphur timber traffic transport \
    vegetation water weather wheat wildlife wood wool zinc";
const IRREGULAR_PLURALS: &str = "bacteria children criteria feet fungi media men people phenomena \
    teeth women";
/// Count nouns with the ending of an adjective, a participle or a plural.
const NOUNS: &str = "alternative animal antibiotic approval archive arrival assembly being \
    building business cable canal capital cereal characteristic chemical clinic coral covering \
    crucible crystal deliverable derivative directive drawing drive executive fabric family \
    festival finding gas heading hospital individual initiative interval journal lens lining \
    listing locomotive mammal mandible manual mapping material mechanic meeting metal \
    mineral objective offering offspring opening painting pancreas periodical perspective \
    proposal rating recording relative representative republic reward seed series setting sibling \
    signal species speed spring string supply syllable table terminal thing timetable topic \
    topping total trial tutorial variable vegetable warning watershed witness";
const NATIONALITIES: &str = "african american asian australian british canadian chinese dutch \
    english european french german greek indian irish italian japanese korean mexican portuguese \
    russian spanish swedish swiss";

fn is_among(list: &str, word: &str) -> bool {
    list.split(' ').any(|entry| entry == word)
}

/// Enough letters must come before the ending, so that `bed` is no participle.
fn has_ending(endings: &str, word: &str) -> bool {
    let fits = |ending: &str| word.len() > ending.len().max(2) + 1 && word.ends_with(ending);
    endings.split(' ').any(fits) && !is_among(NOUNS, word)
}

pub fn is_preposition(word: &str) -> bool {
    is_among(PREPOSITIONS, word)
}

pub fn is_determiner(word: &str) -> bool {
    is_among(DETERMINERS, word)
}

pub fn is_auxiliary(word: &str) -> bool {
    is_among(AUXILIARIES, word)
}

pub fn is_connective(word: &str) -> bool {
    is_among(CONNECTIVES, word)
}

pub fn is_function_word(word: &str) -> bool {
    is_preposition(word) || is_determiner(word) || is_auxiliary(word) || is_connective(word)
}

pub fn is_nationality(word: &str) -> bool {
    is_among(NATIONALITIES, word)
}

pub fn is_adverb(word: &str) -> bool {
    has_ending("ly", word) || is_among(ADVERBS, word)
}

pub fn is_participle(word: &str) -> bool {
    has_ending("ed", word) || is_among(IRREGULAR_PARTICIPLES, word)
}

/// A plural noun or a verb in the third person.
pub fn is_inflected(word: &str) -> bool {
    has_ending("s", word)
        && !["ss", "us", "is", "ics"]
            .iter()
            .any(|end| word.ends_with(end))
        && !is_function_word(word)
}

/// The Latin endings are those of the names of taxa.
pub fn is_plural(word: &str) -> bool {
    is_inflected(word) || is_among(IRREGULAR_PLURALS, word) || has_ending("ae zoa", word)
}

/// It cannot be the head of a noun phrase.
pub fn is_adjective(word: &str) -> bool {
    is_participle(word)
        || word.len() > 4 && has_ending("al", word)
        || has_ending("ous ful less able ible ic ive ular ior ward wards", word)
        || is_among(ADJECTIVES, word)
}

/// It may be a noun too, as `cellar` and `boundary` are.
pub fn may_be_adjective(word: &str) -> bool {
    is_adjective(word) || has_ending("ar ing ary", word)
}

pub fn is_predicative(word: &str, preposition: &str) -> bool {
    let is_noun = preposition == "of" && is_among("equivalent relative subject subordinate", word);
    is_among(PREDICATIVES, word) && !is_noun
}

pub fn has_noun_ending(word: &str) -> bool {
    has_ending(
        "tion sion ment ity ness ship ance ence or ist ism ure",
        word,
    )
}

/// It names a process or a quality, and so needs no article: `regulation of`.
pub fn is_abstract(word: &str) -> bool {
    has_ending("tion sion ment ance ence ing sis", word) || is_among("growth response", word)
}

pub fn is_mass_noun(word: &str) -> bool {
    is_among(MASS_NOUNS, word) || has_ending("ware ness ics ing", word)
}
