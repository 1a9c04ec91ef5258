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
const ADJECTIVES: &str = "absent acute ancient bad big bitter black blue bright broad brown \
    calm cheap clean clear cold common complete cool correct dark dead deep dense direct distinct \
    dry early east empty external extinct false fast firm flat foreign fresh full good gray green \
    grey hard heavy high hot inner internal invalid large late left long loose low main mature \
    mild moderate modern multiple narrow new north obsolete old open outer permanent pink plain \
    poor present pure purple quick quiet rapid rare raw ready recent red remote rich rigid rough \
    safe severe shallow sharp short simple slow small smooth soft sour south spicy steep straight \
    strong sweet tall temporary thick thin tiny transient true unique unknown upper urban valid \
    warm weak west wet white wide wild yellow young";
/// What stands between "is" and a preposition without an article, although no ending shows it.
const PREDICATIVES: &str = "adjacent ahead akin aware close dependent different disjoint distant \
    distinct downstream due east equal equivalent free greater independent larger less more next \
    north opposite out parallel part prior relative relevant same smaller south subject \
    subordinate subsequent upstream west";
const MASS_NOUNS: &str = "advice air aluminium aluminum ammonia asphalt bacon baggage barley \
    basalt beef bile blood bread broccoli butter calcium carbon cargo cartilage cash cattle cement \
    chalk charcoal chlorine cinnamon clay clothing coal cocoa coffee collagen concrete copper corn \
    cotton credit data debris debt diesel dioxide dirt dust electricity energy equipment \
    evidence feedback flour fodder fog foliage food forage freight frost fuel furniture garbage \
    garlic gasoline ginger glucose gold granite grass gravel hail hay health heat helium hemp \
    honey humus hydrogen ice information insulin iron kerosene knowledge lard lava leather lettuce \
    limestone livestock luggage lumber lymph machinery magma magnesium mail maize manure marrow \
    matter meat mercury metadata methane milk moisture money mucus mud music mutton nickel \
    nitrogen oxygen ozone parsley pasta peat permafrost personnel petroleum phosphorus plankton \
    plasma platinum pollen pollution pork potassium poultry produce rain research rice rubber rye \
    saliva salt sand sandstone seafood sediment serum sewage silk silt silver sludge smoke snow \
    sodium soil spinach starch steam steel stuff sugar sulfur sulphur sunlight sweat tea timber \
    tin tobacco traffic transport uranium urine vapor vapour veal vegetation vinegar waste water \
    wax weather wheat wildlife wood wool yeast zinc";
/// Processes and qualities that no ending shows.
const ABSTRACT_NOUNS: &str = "absorption adhesion agriculture assistance behavior behaviour \
    cognition cohesion commerce compliance conduct conduction consent construction consumption \
    contraction death decomposition detection development diffusion digestion employment \
    enforcement erosion establishment excretion existence expression finance fusion governance \
    growth healthcare insurance labor labour locomotion maintenance management nutrition \
    participation perception performance production protection recognition reproduction resistance \
    safety secretion storage transcription transduction transmission uptake usage warfare \
    welfare";
/// Count nouns with the ending of a process or a quality.
const COUNTED: &str = "abbreviation ability activity affiliation analysis annotation \
    application articulation association authority capability cavity citation city classification \
    combination commodity community configuration corporation declaration designation destination \
    diagnosis dissertation entity equation equity evaluation explanation extremity facility \
    federation flagship formation foundation identity installation invitation liability location \
    mechanism microorganism municipality nation neoplasm notification obligation observation \
    occupation ontology operation organisation organism organization partnership population \
    presentation publication quality quantity recommendation registration relation relationship \
    representation reservation scholarship security situation specification station technology \
    transformation tuberosity university utility warship workstation";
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

/// It names a process, a quality or a tissue, which "every" and "a" seldom fit. To doubt a count
/// noun costs little, since "an instance of" fits any name.
pub fn is_seldom_counted(word: &str) -> bool {
    let endings =
        "ation ity ship ism ology genesis osis lysis stasis synthesis poiesis derm chyme plasm";
    is_among(ABSTRACT_NOUNS, word)
        || (has_ending(endings, word) || is_among(endings, word))
            && word != "ship"
            && !is_among(COUNTED, word)
}

/// An adjective that is a noun only in a sense of its own, as in "the abstract of a paper".
pub fn is_seldom_a_noun(word: &str) -> bool {
    is_among(
        "abstract current major minor other private round static",
        word,
    )
}
