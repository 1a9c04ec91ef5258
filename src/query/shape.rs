//! What an axiom is made of, and building the few simple kinds that questions use.

use horned_owl::model::{
    AnonymousIndividual, Class, ClassAssertion, DisjointClasses, DisjointUnion, NamedIndividual,
    ObjectProperty, RcStr, SubClassOf,
};
use horned_owl::visitor::immutable::{Visit, Walk};

use crate::ontology::{Axiom, ClassExpression, Individual, Iri, ObjectPropertyExpression, iri};
use crate::syntax::canonical;

/// This bounds the work on an axiom with very many operands.
const MOST_LEFT_OUT: usize = 200;
pub const THING: &str = "http://www.w3.org/2002/07/owl#Thing";
pub const NOTHING: &str = "http://www.w3.org/2002/07/owl#Nothing";

/// In the order of first use, without repeats. `owl:Thing` and `owl:Nothing` are left out.
#[derive(Default)]
pub struct UsedNames {
    pub classes: Vec<Iri>,
    pub individuals: Vec<Iri>,
    pub object_properties: Vec<Iri>,
    pub data_properties: Vec<Iri>,
    pub has_anonymous_individual: bool,
    seen: rustc_hash::FxHashSet<(u8, Iri)>,
}

impl UsedNames {
    pub fn of<'a>(axioms: impl IntoIterator<Item = &'a Axiom>) -> Self {
        let mut walk = Walk::new(Self::default());
        for axiom in axioms {
            walk.component(axiom);
        }
        walk.into_visit()
    }

    pub fn names(&self) -> impl Iterator<Item = &Iri> {
        let lists = [
            &self.classes,
            &self.individuals,
            &self.object_properties,
            &self.data_properties,
        ];
        lists.into_iter().flatten()
    }

    fn first_use(&mut self, kind: u8, iri: &Iri) -> Option<Iri> {
        self.seen.insert((kind, iri.clone())).then(|| iri.clone())
    }
}

impl Visit<RcStr> for UsedNames {
    fn visit_class(&mut self, class: &Class<RcStr>) {
        let new = self.first_use(0, &class.0).filter(|iri| !is_built_in(iri));
        self.classes.extend(new);
    }

    fn visit_named_individual(&mut self, individual: &NamedIndividual<RcStr>) {
        let new = self.first_use(1, &individual.0);
        self.individuals.extend(new);
    }

    fn visit_object_property(&mut self, property: &ObjectProperty<RcStr>) {
        let new = self.first_use(2, &property.0);
        self.object_properties.extend(new);
    }

    fn visit_data_property(&mut self, property: &horned_owl::model::DataProperty<RcStr>) {
        let new = self.first_use(3, &property.0);
        self.data_properties.extend(new);
    }

    fn visit_anonymous_individual(&mut self, _: &AnonymousIndividual<RcStr>) {
        self.has_anonymous_individual = true;
    }
}

struct Expressions<F>(F);

impl<F: FnMut(&ClassExpression)> Visit<RcStr> for Expressions<F> {
    fn visit_class_expression(&mut self, expression: &ClassExpression) {
        (self.0)(expression);
    }
}

/// Calls `visit` on every class expression of the axiom, at any depth.
pub fn each_expression(axiom: &Axiom, visit: impl FnMut(&ClassExpression)) {
    Walk::new(Expressions(visit)).component(axiom);
}

/// How much there is to read, in class expressions. A subsumption between names has two.
pub fn length(axiom: &Axiom) -> usize {
    let mut length = 0;
    each_expression(axiom, |_| length += 1);
    length.max(2)
}

pub fn is_built_in(class: &Iri) -> bool {
    matches!(class.as_ref(), THING | NOTHING)
}

pub fn is_assertion(axiom: &Axiom) -> bool {
    matches!(
        axiom,
        Axiom::ClassAssertion(_)
            | Axiom::SameIndividual(_)
            | Axiom::DifferentIndividuals(_)
            | Axiom::ObjectPropertyAssertion(_)
            | Axiom::NegativeObjectPropertyAssertion(_)
            | Axiom::DataPropertyAssertion(_)
            | Axiom::NegativeDataPropertyAssertion(_)
    )
}

pub fn class(iri: &Iri) -> ClassExpression {
    ClassExpression::Class(Class(iri.clone()))
}

pub fn thing() -> ClassExpression {
    class(&iri(THING))
}

pub fn nothing() -> ClassExpression {
    class(&iri(NOTHING))
}

pub fn subclass(sub: ClassExpression, sup: ClassExpression) -> Axiom {
    canonical(SubClassOf { sub, sup }.into())
}

/// That the class has no members.
pub fn is_empty(class: ClassExpression) -> Axiom {
    subclass(class, nothing())
}

/// That the object property is unsatisfiable.
pub fn relates_nothing(property: &Iri) -> Axiom {
    is_empty(ClassExpression::ObjectSomeValuesFrom {
        ope: ObjectPropertyExpression::ObjectProperty(ObjectProperty(property.clone())),
        bce: Box::new(thing()),
    })
}

pub fn instance(individual: &Iri, ce: ClassExpression) -> Axiom {
    let i = Individual::Named(NamedIndividual(individual.clone()));
    canonical(ClassAssertion { ce, i }.into())
}

/// "Is no" is said as disjointness, so that each thing has one wording.
pub fn every_is(subject: ClassExpression, predicate: ClassExpression) -> Axiom {
    match predicate {
        ClassExpression::ObjectComplementOf(other) if *other != subject => {
            canonical(DisjointClasses(vec![subject, *other]).into())
        }
        _ => subclass(subject, predicate),
    }
}

/// The operands of an intersection, or else the class itself.
pub fn conjuncts(expression: &ClassExpression) -> &[ClassExpression] {
    match expression {
        ClassExpression::ObjectIntersectionOf(operands) => operands,
        other => std::slice::from_ref(other),
    }
}

/// The separate things that an axiom says.
pub fn claims(axiom: &Axiom) -> Box<dyn Iterator<Item = Axiom> + '_> {
    fn pairs(
        classes: &[ClassExpression],
    ) -> impl Iterator<Item = (&ClassExpression, &ClassExpression)> {
        let all = classes
            .iter()
            .flat_map(move |a| classes.iter().map(move |b| (a, b)));
        all.filter(|(a, b)| a != b)
    }
    fn each<'a>(
        (sub, sup): (&'a ClassExpression, &'a ClassExpression),
    ) -> impl Iterator<Item = Axiom> {
        conjuncts(sup)
            .iter()
            .map(move |part| subclass(sub.clone(), part.clone()))
    }
    match axiom {
        Axiom::SubClassOf(axiom) => Box::new(each((&axiom.sub, &axiom.sup))),
        Axiom::EquivalentClasses(axiom) => Box::new(pairs(&axiom.0).flat_map(each)),
        Axiom::DisjointClasses(DisjointClasses(classes))
        | Axiom::DisjointUnion(DisjointUnion(_, classes)) => {
            let once = pairs(classes).filter(|(a, b)| a < b);
            Box::new(once.map(|(a, b)| DisjointClasses(vec![a.clone(), b.clone()]).into()))
        }
        _ => Box::new(std::iter::empty()),
    }
}

/// The class expressions that the axiom is made of. A superclass comes before its subclass.
pub fn outer_expressions(axiom: &mut Axiom) -> Vec<&mut ClassExpression> {
    match axiom {
        Axiom::SubClassOf(axiom) => vec![&mut axiom.sup, &mut axiom.sub],
        Axiom::EquivalentClasses(axiom) => axiom.0.iter_mut().collect(),
        Axiom::DisjointClasses(axiom) => axiom.0.iter_mut().collect(),
        Axiom::ObjectPropertyDomain(axiom) => vec![&mut axiom.ce],
        Axiom::ObjectPropertyRange(axiom) => vec![&mut axiom.ce],
        Axiom::DataPropertyDomain(axiom) => vec![&mut axiom.ce],
        Axiom::ClassAssertion(axiom) => vec![&mut axiom.ce],
        _ => Vec::new(),
    }
}

/// The operands or the filler.
pub fn inner_expressions(expression: &mut ClassExpression) -> &mut [ClassExpression] {
    use ClassExpression as C;
    match expression {
        C::ObjectIntersectionOf(operands) | C::ObjectUnionOf(operands) => operands,
        C::ObjectComplementOf(bce)
        | C::ObjectSomeValuesFrom { bce, .. }
        | C::ObjectAllValuesFrom { bce, .. }
        | C::ObjectMinCardinality { bce, .. }
        | C::ObjectMaxCardinality { bce, .. }
        | C::ObjectExactCardinality { bce, .. } => std::slice::from_mut(bce),
        _ => &mut [],
    }
}

/// The list without its first item, without its second, and so on. None of them is empty.
pub fn each_left_out<T: Clone>(operands: &[T]) -> impl Iterator<Item = Vec<T>> {
    let places = (0..operands.len().min(MOST_LEFT_OUT)).filter(|_| operands.len() > 1);
    places.map(|place| [&operands[..place], &operands[place + 1..]].concat())
}
