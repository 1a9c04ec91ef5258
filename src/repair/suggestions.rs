//! Fixes for a faulty axiom, drawn from the usual mistakes and verified by the reasoner.

use std::cmp::Reverse;

use horned_owl::model::{DisjointClasses, DisjointUnion, EquivalentClasses};

use super::{Repair, lost_inferences};
use crate::explain::{joined, parts};
use crate::interrupt::Interrupted;
use crate::ontology::{Axiom, AxiomId, ClassExpression, Correspondence, MappingRelation};
use crate::query::Problem;
use crate::query::shape::{
    self, claims, each_left_out, inner_expressions, outer_expressions, subclass,
};

/// These bound the reasoner's work on an axiom with very many operands.
const MOST_TRIED: usize = 200;
const MOST_COUNTED: usize = 200;

#[derive(Clone, Debug, PartialEq)]
pub struct Fix {
    pub description: &'static str,
    pub replacement: Vec<AxiomId>,
    /// How many of the inferences that removal would lose it keeps.
    pub keeps: usize,
}

type Edit<T> = (&'static str, T);

/// Those that meet every requirement and test and say more than removal. What keeps most is first.
pub fn suggestions(
    problem: &mut Problem,
    repair: &Repair,
    axiom: AxiomId,
) -> Result<Vec<Fix>, Interrupted> {
    let removal = repair.replacing(axiom, Vec::new());
    let rest = removal.enabled(problem);
    let original = problem.knowledge.axiom(axiom).clone();
    let mut at_stake = Vec::new();
    for inference in claims(&original)
        .chain(lost_inferences(problem, &removal, &[axiom])?)
        .take(MOST_COUNTED)
    {
        if !at_stake.contains(&inference)
            && problem
                .knowledge
                .reasoner
                .entailment(&rest, &inference)?
                .is_none()
        {
            at_stake.push(inference);
        }
    }

    let mut verified: Vec<Fix> = Vec::new();
    let (single, double) = match problem.knowledge.ontology.correspondence(axiom) {
        Some(row) => (row_edits(row), Vec::new()),
        None => {
            let mut single = Vec::from_iter(without_faulty_parts(problem, repair, axiom)?);
            single.extend(axiom_edits(&original));
            (single, second_edits(&original))
        }
    };
    let singles = single.len();
    for (tried, (description, axioms)) in single
        .into_iter()
        .chain(double)
        .enumerate()
        .take(MOST_TRIED)
    {
        if tried == singles && !verified.is_empty() {
            break;
        }
        let replacement: Vec<AxiomId> = axioms
            .into_iter()
            .map(|a| problem.knowledge.number(a))
            .collect();
        let fixed = repair.replacing(axiom, replacement.clone());
        if verified
            .iter()
            .any(|known| known.replacement == replacement)
            || fixed.fault(problem)?.is_some()
            || problem.knowledge.entailment(&rest, &replacement)?.is_some()
        {
            continue;
        }
        let enabled = fixed.enabled(problem);
        let mut keeps = 0;
        for inference in &at_stake {
            keeps += usize::from(
                problem
                    .knowledge
                    .reasoner
                    .entailment(&enabled, inference)?
                    .is_some(),
            );
        }
        verified.push(Fix {
            description,
            replacement,
            keeps,
        });
    }
    verified.sort_by_key(|suggestion| Reverse(suggestion.keeps));
    Ok(verified)
}

/// All that a long axiom says, but for the parts that bring a fault. Each part is kept unless it
/// has one together with those before it.
fn without_faulty_parts(
    problem: &mut Problem,
    repair: &Repair,
    axiom: AxiomId,
) -> Result<Option<Edit<Vec<Axiom>>>, Interrupted> {
    let original = problem.knowledge.axiom(axiom);
    let all = parts(original);
    // One direction of an equivalence, and a shorter list, have edits of their own.
    let is_long = matches!(original, Axiom::SubClassOf(_) | Axiom::EquivalentClasses(_))
        && (2..MOST_TRIED).contains(&all.len())
        && shape::length(original) > 2;
    let mut kept = Vec::new();
    for part in all.into_iter().filter(|_| is_long) {
        kept.push(problem.knowledge.number(part));
        if repair
            .replacing(axiom, kept.clone())
            .fault(problem)?
            .is_some()
        {
            kept.pop();
        }
    }
    let kept = joined(
        kept.iter()
            .map(|&part| problem.knowledge.axiom(part).clone())
            .collect(),
    );
    Ok((!kept.is_empty()).then_some(("Without just the part that causes the fault", kept)))
}

/// As in SKOS, a match is broad if its object is the broader term.
fn row_edits(row: &Correspondence) -> Vec<Edit<Vec<Axiom>>> {
    use MappingRelation::*;
    let others: &[Edit<MappingRelation>] = match row.relation {
        Equivalent => &[
            ("A broad match in place of an exact one", Narrower),
            ("A narrow match in place of an exact one", Broader),
        ],
        Narrower => &[("A narrow match in place of a broad one", Broader)],
        Broader => &[("A broad match in place of a narrow one", Narrower)],
        Disjoint => &[],
    };
    let edit = |&(description, relation): &Edit<MappingRelation>| {
        let edited = Correspondence {
            relation,
            ..row.clone()
        };
        Some((description, vec![edited.axiom()?]))
    };
    others.iter().filter_map(edit).collect()
}

fn axiom_edits(axiom: &Axiom) -> Vec<Edit<Vec<Axiom>>> {
    let mut edits = Vec::new();
    match axiom {
        Axiom::EquivalentClasses(EquivalentClasses(classes)) => match classes.as_slice() {
            [a, b] => {
                let one_way =
                    [(a, b), (b, a)].map(|(sub, sup)| vec![subclass(sub.clone(), sup.clone())]);
                edits.extend(
                    one_way.map(|axioms| ("A subclass in place of an equivalence", axioms)),
                );
            }
            _ => edits.extend(each_left_out(classes).map(|rest| {
                (
                    "One equivalent class fewer",
                    vec![EquivalentClasses(rest).into()],
                )
            })),
        },
        Axiom::DisjointClasses(DisjointClasses(classes)) if classes.len() > 2 => {
            edits.extend(each_left_out(classes).map(|rest| {
                (
                    "One disjoint class fewer",
                    vec![DisjointClasses(rest).into()],
                )
            }));
        }
        Axiom::DisjointUnion(DisjointUnion(class, classes)) => {
            let (whole, union) = (
                shape::class(&class.0),
                ClassExpression::ObjectUnionOf(classes.clone()),
            );
            let mut parts: Vec<Axiom> = classes
                .iter()
                .map(|part| subclass(part.clone(), whole.clone()))
                .collect();
            parts.push(DisjointClasses(classes.clone()).into());
            edits.push((
                "A union whose classes may overlap",
                vec![EquivalentClasses(vec![whole, union]).into()],
            ));
            edits.push(("Disjoint subclasses that need not cover the class", parts));
        }
        Axiom::SubClassOf(axiom) if matches!(axiom.sup, ClassExpression::Class(_)) => {
            edits.push((
                "The other way round",
                vec![subclass(axiom.sup.clone(), axiom.sub.clone())],
            ));
        }
        _ => {}
    }
    let mut original = axiom.clone();
    for (place, expression) in outer_expressions(&mut original).into_iter().enumerate() {
        for (description, edited) in expression_edits(expression) {
            let mut copy = axiom.clone();
            *outer_expressions(&mut copy)[place] = edited;
            edits.push((description, vec![copy]));
        }
    }
    edits
}

/// For a definition that no single change mends: one of its directions, with one more change.
fn second_edits(axiom: &Axiom) -> Vec<Edit<Vec<Axiom>>> {
    let Axiom::EquivalentClasses(EquivalentClasses(classes)) = axiom else {
        return Vec::new();
    };
    let [a, b] = classes.as_slice() else {
        return Vec::new();
    };
    let description = "A subclass in place of an equivalence, with one more change";
    [(a, b), (b, a)]
        .into_iter()
        .flat_map(|(sub, sup)| axiom_edits(&subclass(sub.clone(), sup.clone())))
        .map(|(_, axioms)| (description, axioms))
        .collect()
}

/// Every way to undo one usual mistake, at any depth.
fn expression_edits(expression: &ClassExpression) -> Vec<Edit<ClassExpression>> {
    use ClassExpression as C;
    const MOVED_NOT: &str = "“not” in another place";
    const ONLY_FOR_SOME: &str = "“only” in place of “some”";
    const SOME_FOR_ONLY: &str = "“some” in place of “only”";
    const MIN_FOR_EXACTLY: &str = "“min” in place of “exactly”";
    const MAX_FOR_EXACTLY: &str = "“max” in place of “exactly”";
    let not = |inner: C| C::ObjectComplementOf(Box::new(inner));
    let mut edits = match expression.clone() {
        C::ObjectIntersectionOf(operands) => {
            let fewer = each_left_out(&operands)
                .map(|rest| ("One condition fewer", C::ObjectIntersectionOf(rest)));
            fewer
                .chain([("“or” in place of “and”", C::ObjectUnionOf(operands.clone()))])
                .collect()
        }
        C::ObjectUnionOf(operands) => {
            let fewer = each_left_out(&operands)
                .map(|rest| ("One alternative fewer", C::ObjectUnionOf(rest)));
            fewer
                .chain([(
                    "“and” in place of “or”",
                    C::ObjectIntersectionOf(operands.clone()),
                )])
                .collect()
        }
        C::ObjectSomeValuesFrom { ope, bce } => {
            vec![(ONLY_FOR_SOME, C::ObjectAllValuesFrom { ope, bce })]
        }
        C::ObjectAllValuesFrom { ope, bce } => {
            vec![(SOME_FOR_ONLY, C::ObjectSomeValuesFrom { ope, bce })]
        }
        C::DataSomeValuesFrom { dp, dr } => vec![(ONLY_FOR_SOME, C::DataAllValuesFrom { dp, dr })],
        C::DataAllValuesFrom { dp, dr } => vec![(SOME_FOR_ONLY, C::DataSomeValuesFrom { dp, dr })],
        C::ObjectExactCardinality { n, ope, bce } => vec![
            (
                MIN_FOR_EXACTLY,
                C::ObjectMinCardinality {
                    n,
                    ope: ope.clone(),
                    bce: bce.clone(),
                },
            ),
            (MAX_FOR_EXACTLY, C::ObjectMaxCardinality { n, ope, bce }),
        ],
        C::DataExactCardinality { n, dp, dr } => vec![
            (
                MIN_FOR_EXACTLY,
                C::DataMinCardinality {
                    n,
                    dp: dp.clone(),
                    dr: dr.clone(),
                },
            ),
            (MAX_FOR_EXACTLY, C::DataMaxCardinality { n, dp, dr }),
        ],
        C::ObjectComplementOf(inner) => {
            let mut moved = (*inner).clone();
            let mut edits = Vec::new();
            if let C::ObjectSomeValuesFrom { bce, .. } | C::ObjectAllValuesFrom { bce, .. } =
                &mut moved
            {
                **bce = not((**bce).clone());
                edits.push((MOVED_NOT, moved));
            }
            edits.push(("Without “not”", *inner));
            edits
        }
        _ => Vec::new(),
    };
    let mut moved = expression.clone();
    if let C::ObjectSomeValuesFrom { bce, .. } | C::ObjectAllValuesFrom { bce, .. } = &mut moved
        && let C::ObjectComplementOf(inner) = (**bce).clone()
    {
        *bce = inner;
        edits.push((MOVED_NOT, not(moved)));
    }
    for (place, inner) in inner_expressions(&mut expression.clone())
        .iter()
        .enumerate()
    {
        for (description, edited) in expression_edits(inner) {
            let mut copy = expression.clone();
            inner_expressions(&mut copy)[place] = edited;
            edits.push((description, copy));
        }
    }
    edits.truncate(MOST_TRIED);
    edits
}
