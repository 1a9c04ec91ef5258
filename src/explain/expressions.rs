//! Building class expressions in their simplest form, and taking them apart.

use horned_owl::model::{Datatype, ObjectPropertyExpression::*};

use crate::ontology::vocabulary::Word;
use crate::ontology::{
    ClassExpression, ClassExpression as C, DataRange, Individual, ObjectPropertyExpression,
};
use crate::query::shape::{NOTHING, THING, nothing, thing};

pub fn is_thing(class: &ClassExpression) -> bool {
    matches!(class, C::Class(named) if named.0.as_ref() == THING)
}

pub fn is_nothing(class: &ClassExpression) -> bool {
    matches!(class, C::Class(named) if named.0.as_ref() == NOTHING)
}

/// A class with a name of the ontology's own.
pub fn is_named(class: &ClassExpression) -> bool {
    matches!(class, C::Class(_)) && !is_thing(class) && !is_nothing(class)
}

pub fn any_literal() -> DataRange {
    DataRange::Datatype(Datatype(Word::Literal.to_iri()))
}

/// At any depth of "and". `owl:Thing` has none.
pub fn conjuncts(class: &ClassExpression) -> Vec<&ClassExpression> {
    match class {
        C::ObjectIntersectionOf(operands) => operands.iter().flat_map(conjuncts).collect(),
        _ if is_thing(class) => Vec::new(),
        _ => vec![class],
    }
}

pub fn and<'a>(classes: impl IntoIterator<Item = &'a ClassExpression>) -> ClassExpression {
    let mut operands = Vec::from_iter(classes.into_iter().flat_map(conjuncts).cloned());
    operands.sort();
    operands.dedup();
    match operands.len() {
        0 => thing(),
        1 => operands.remove(0),
        _ => C::ObjectIntersectionOf(operands),
    }
}

/// The alternatives of an "or", or of a list of several individuals.
pub fn alternatives(class: &ClassExpression) -> Option<Vec<ClassExpression>> {
    match class {
        C::ObjectUnionOf(operands) => Some(operands.clone()),
        C::ObjectOneOf(members) if members.len() > 1 => Some(members.iter().map(nominal).collect()),
        _ => None,
    }
}

pub fn not(class: &ClassExpression) -> ClassExpression {
    match class {
        C::ObjectComplementOf(inner) => (**inner).clone(),
        _ if is_thing(class) => nothing(),
        _ if is_nothing(class) => thing(),
        _ => C::ObjectComplementOf(Box::new(class.clone())),
    }
}

/// The class of just this individual.
pub fn nominal(individual: &Individual) -> ClassExpression {
    C::ObjectOneOf(vec![individual.clone()])
}

pub fn as_individual(class: &ClassExpression) -> Option<&Individual> {
    match class {
        C::ObjectOneOf(members) if members.len() == 1 => members.first(),
        _ => None,
    }
}

pub fn some(property: &ObjectPropertyExpression, filler: ClassExpression) -> ClassExpression {
    let ope = property.clone();
    match as_individual(&filler).cloned() {
        Some(i) => C::ObjectHasValue { ope, i },
        None => C::ObjectSomeValuesFrom {
            ope,
            bce: Box::new(filler),
        },
    }
}

/// The property and the filler of what `some` makes.
pub fn as_some(class: &ClassExpression) -> Option<(&ObjectPropertyExpression, ClassExpression)> {
    match class {
        C::ObjectSomeValuesFrom { ope, bce } => Some((ope, (**bce).clone())),
        C::ObjectHasValue { ope, i } => Some((ope, nominal(i))),
        _ => None,
    }
}

pub fn only(property: &ObjectPropertyExpression, filler: ClassExpression) -> ClassExpression {
    C::ObjectAllValuesFrom {
        ope: property.clone(),
        bce: Box::new(filler),
    }
}

pub fn inverse(property: &ObjectPropertyExpression) -> ObjectPropertyExpression {
    match property {
        ObjectProperty(named) => InverseObjectProperty(named.clone()),
        InverseObjectProperty(named) => ObjectProperty(named.clone()),
    }
}

pub fn is_inverse(property: &ObjectPropertyExpression) -> bool {
    matches!(property, InverseObjectProperty(_))
}

/// The operands or the filler.
pub fn inner(class: &ClassExpression) -> &[ClassExpression] {
    match class {
        C::ObjectIntersectionOf(operands) | C::ObjectUnionOf(operands) => operands,
        C::ObjectComplementOf(bce)
        | C::ObjectSomeValuesFrom { bce, .. }
        | C::ObjectAllValuesFrom { bce, .. }
        | C::ObjectMinCardinality { bce, .. }
        | C::ObjectMaxCardinality { bce, .. }
        | C::ObjectExactCardinality { bce, .. } => std::slice::from_ref(bce),
        _ => &[],
    }
}

/// The expression itself and all within it.
pub fn subexpressions(class: &ClassExpression) -> Vec<&ClassExpression> {
    let within = inner(class).iter().flat_map(subexpressions);
    std::iter::once(class).chain(within).collect()
}
