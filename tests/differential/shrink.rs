//! Making a failing case as small as it can be while it still fails.

use std::collections::HashMap;

use crate::case::Case;
use crate::generator::{CLASSES, DATA_PROPERTIES, DATATYPES, INDIVIDUALS, PROPERTIES, is_among};
use crate::term::Term;

/// Listing all the smaller cases of a case takes too long if it has more axioms than this.
const FEW_AXIOMS: usize = 60;

pub fn shrink(mut case: Case, mut fails: impl FnMut(&Case) -> bool) -> Case {
    if case.axioms.len() > FEW_AXIOMS {
        case = without_runs_of_axioms(case, &mut fails);
    }
    // Going on from the place of the last success spares the candidates that have just failed.
    let mut place = 0;
    loop {
        let candidates = smaller_cases(&case);
        let mut order = (0..candidates.len()).map(|step| (place + step) % candidates.len());
        let Some(found) = order.find(|&index| fails(&candidates[index])) else {
            return Some(renamed(&case)).filter(fails).unwrap_or(case);
        };
        (place, case) = (found, candidates[found].clone());
    }
}

fn without_runs_of_axioms(mut case: Case, fails: &mut impl FnMut(&Case) -> bool) -> Case {
    for length in [16, 4, 1] {
        let mut start = 0;
        while start + length <= case.axioms.len() {
            let fewer = Case {
                axioms: without(&case.axioms, start, length),
                questions: case.questions.clone(),
            };
            if fails(&fewer) {
                case = fewer;
            } else {
                start += length;
            }
        }
    }
    case
}

fn without<T: Clone>(items: &[T], index: usize, count: usize) -> Vec<T> {
    [&items[..index], &items[index + count..]].concat()
}

fn smaller_cases(case: &Case) -> Vec<Case> {
    let Case { axioms, questions } = case;
    let mut cases = Vec::new();
    if questions.len() > 1 {
        let last = questions[questions.len() - 1..].to_vec();
        let fewer = (0..questions.len()).map(|index| without(questions, index, 1));
        cases.extend([last].into_iter().chain(fewer).map(|questions| Case {
            questions,
            ..case.clone()
        }));
    }
    for (index, axiom) in axioms.iter().enumerate() {
        let fewer = Case {
            axioms: without(axioms, index, 1),
            ..case.clone()
        };
        let defined = axiom
            .children()
            .first()
            .filter(|_| axiom.head == "DatatypeDefinition");
        if defined.is_none_or(|name| !fewer.request().contains(&name.with_full_iris())) {
            cases.push(fewer);
        }
    }
    for index in 0..terms(&mut case.clone()).len() {
        let term = terms(&mut case.clone())[index].clone();
        for smaller in smaller_terms(&term)
            .into_iter()
            .filter(|term| !term.repeats_an_operand())
        {
            let mut changed = case.clone();
            *terms(&mut changed)[index] = smaller;
            cases.push(changed);
        }
    }
    cases
}

fn terms(case: &mut Case) -> Vec<&mut Term> {
    let subjects = case
        .questions
        .iter_mut()
        .filter_map(|question| question.subject.as_mut());
    case.axioms.iter_mut().chain(subjects).collect()
}

#[derive(PartialEq)]
enum Sort {
    Class,
    Property,
    DataRange,
    Other,
}

fn sort(term: &Term) -> Sort {
    let head = term.head.as_str();
    let ends = |ends: &[&str]| ends.iter().any(|end| head.ends_with(end));
    match head {
        _ if is_among(head, &PROPERTIES) || head == "ObjectInverseOf" => Sort::Property,
        _ if is_among(head, &CLASSES) || ends(&["Thing", "Nothing"]) => Sort::Class,
        _ if ends(&["ValuesFrom", "Cardinality", "HasValue", "HasSelf"]) => Sort::Class,
        _ if head.starts_with("Object") && ends(&["Of"]) => Sort::Class,
        _ if head.starts_with("Data") && ends(&["Of", "Restriction"]) => Sort::DataRange,
        _ if term.arguments.is_none()
            && !head.starts_with('"')
            && !is_among(head, &DATA_PROPERTIES) =>
        {
            let is_datatype = ["xsd:", "rdf", "owl:r", ":T"]
                .iter()
                .any(|start| head.starts_with(start));
            let is_facet = ends(&["clusive", "ength", "pattern"]);
            if is_datatype && !is_facet {
                Sort::DataRange
            } else {
                Sort::Other
            }
        }
        _ => Sort::Other,
    }
}

fn smaller_terms(term: &Term) -> Vec<Term> {
    let Some(arguments) = &term.arguments else {
        return if term.head == "3" {
            vec![Term::word("2")]
        } else {
            Vec::new()
        };
    };
    let own = sort(term);
    let same_sort = |child: &&Term| own != Sort::Other && sort(child) == own;
    let mut smaller: Vec<Term> = arguments.iter().filter(same_sort).cloned().collect();
    match own {
        Sort::Class => smaller.extend([":A", ":B", "owl:Thing", "owl:Nothing"].map(Term::word)),
        Sort::DataRange => smaller.push(Term::word("rdfs:Literal")),
        _ => {}
    }
    let fewer = |index, count| Term::apply(&term.head, without(arguments, index, count));
    let needed = match term.head.as_str() {
        "ObjectOneOf" | "DataOneOf" | "" => 1,
        "ObjectPropertyChain" => 2,
        "DisjointUnion" => 3,
        _ if term.is_unordered() => 2,
        _ => arguments.len(),
    };
    if arguments.len() > needed {
        smaller.extend((0..arguments.len()).map(|index| fewer(index, 1)));
    }
    if term.head == "DatatypeRestriction" && arguments.len() > 3 {
        smaller.extend([fewer(1, 2), fewer(3, 2)]);
    }
    if term.head.ends_with("Cardinality") && arguments.len() == 3 {
        smaller.push(fewer(2, 1));
    }
    for (index, argument) in arguments.iter().enumerate() {
        for replacement in smaller_terms(argument) {
            let mut arguments = arguments.clone();
            arguments[index] = replacement;
            smaller.push(Term::apply(&term.head, arguments));
        }
    }
    smaller
}

/// Sorts the axioms and names things in order of appearance, so that like cases come out equal.
fn renamed(case: &Case) -> Case {
    let mut case = case.clone();
    case.axioms.sort();
    let mut unused = [
        &CLASSES[..],
        &PROPERTIES,
        &DATA_PROPERTIES,
        &INDIVIDUALS,
        &DATATYPES,
    ]
    .map(|all| (all, all.iter()));
    let mut names = HashMap::new();
    for term in terms(&mut case) {
        *term = term.map_words(&mut |word| match unused
            .iter_mut()
            .find(|(all, _)| is_among(word, all))
        {
            Some((_, next)) => Term::word(
                names
                    .entry(word.to_owned())
                    .or_insert_with(|| next.next().unwrap_or(&word).to_string()),
            ),
            None => Term::word(word),
        });
    }
    case
}
