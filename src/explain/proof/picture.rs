//! The things that a proof of a contradiction speaks of, as a tree: what each must be, how they are
//! related, and which of their classes clash.

use super::lemmas::{EVERYTHING, LemmaClaim, LemmaId, LemmaSource, Lemmas, SubjectId};
use crate::explain::expressions::*;
use crate::ontology::{ClassExpression, ObjectPropertyExpression};

const MOST_THINGS: usize = 10;

#[derive(Clone, Debug, PartialEq)]
pub enum PictureLink {
    Root,
    /// From the thing above to this one.
    Property(ObjectPropertyExpression),
    /// This is the thing above, in one case of a case split.
    Case,
}

#[derive(Clone, Debug, PartialEq)]
pub struct PicturedThing {
    pub link: PictureLink,
    /// An individual first, if it is one. These do not clash.
    pub classes: Vec<ClassExpression>,
    /// It must be in all of these, and cannot.
    pub clash: Vec<ClassExpression>,
    pub below: Vec<PicturedThing>,
}

impl PicturedThing {
    fn shows_clash(&self) -> bool {
        !self.clash.is_empty() || self.below.iter().any(Self::shows_clash)
    }
}

/// `None` if the proof has no clash that can be shown.
pub fn picture(lemmas: &Lemmas, reached: &[LemmaId], goal: SubjectId) -> Option<PicturedThing> {
    let said = |lemma: LemmaId| match &lemmas.all[lemma].claim {
        LemmaClaim::Below(subject, class) => Some((lemma, *subject, class)),
        LemmaClaim::Axiom(_) => None,
    };
    let used = Vec::from_iter(lemmas.ancestry(reached).into_iter().rev().filter_map(said));
    let is_individual =
        |subject: SubjectId| as_individual(&lemmas.subjects[subject].class).is_some();
    let mut empty = used.iter().rev().filter(|(.., class)| is_nothing(class));
    let root = empty.find(|(_, subject, _)| goal == EVERYTHING && is_individual(*subject));
    let root = root.map_or(goal, |(_, subject, _)| *subject);
    let mut drawing = PictureDraft {
        lemmas,
        used,
        drawn: Vec::new(),
        expanded: Vec::new(),
    };
    Some(drawing.thing(PictureLink::Root, root, &[])).filter(PicturedThing::shows_clash)
}

type UsedLemma<'a> = (LemmaId, SubjectId, &'a ClassExpression);

struct PictureDraft<'a> {
    lemmas: &'a Lemmas,
    /// Earliest first.
    used: Vec<UsedLemma<'a>>,
    /// The lemmas that have become links.
    drawn: Vec<LemmaId>,
    expanded: Vec<SubjectId>,
}

impl<'a> PictureDraft<'a> {
    /// What is said of the subjects `shown` is left out, since it stands above.
    fn thing(
        &mut self,
        link: PictureLink,
        subject: SubjectId,
        shown: &[SubjectId],
    ) -> PicturedThing {
        let lemmas = self.lemmas;
        let mut subjects = [&lemmas.subjects[subject].wider[..], &[subject]].concat();
        subjects.retain(|s| (*s != EVERYTHING || *s == subject) && !shown.contains(s));
        let own = Vec::from_iter(
            self.used
                .iter()
                .copied()
                .filter(|u| subjects.contains(&u.1)),
        );
        let above = Vec::from_iter(shown.iter().map(|&s| &lemmas.subjects[s].class));
        let mut classes = conjuncts(&lemmas.subjects[subject].class);
        classes.retain(|class| !above.contains(class) && as_some(class).is_none());
        classes.sort_by_key(|class| as_individual(class).is_none());

        let (mut clash, mut below) = (Vec::new(), Vec::new());
        if !self.expanded.contains(&subject) && self.expanded.len() < MOST_THINGS {
            self.expanded.push(subject);
            clash = self.clash(&own);
            clash.sort();
            let matter = own.iter().filter(|u| is_named(u.2) && self.matters(u.0));
            classes.extend(matter.map(|used| used.2));
            below = self.below(subject, &own, &[shown, &subjects].concat());
        }
        let mut listed = clash.clone();
        classes.retain(|class| {
            !listed.contains(class) && {
                listed.push(class);
                true
            }
        });
        let [classes, clash] = [classes, clash].map(|list| list.into_iter().cloned().collect());
        PicturedThing {
            link,
            classes,
            clash,
            below,
        }
    }

    fn premises(&self, lemma: LemmaId) -> impl Iterator<Item = &UsedLemma<'a>> {
        let premises = &self.lemmas.all[lemma].premises;
        self.used.iter().filter(|used| premises.contains(&used.0))
    }

    /// The classes from which a lemma concludes emptiness at first hand.
    fn clash(&self, own: &[UsedLemma<'a>]) -> Vec<&'a ClassExpression> {
        let is_first = |used: &&UsedLemma| {
            let premises = || self.premises(used.0).map(|premise| premise.2);
            is_nothing(used.2) && (!premises().any(is_nothing) || premises().any(is_named))
        };
        let premises = own
            .iter()
            .find(is_first)
            .into_iter()
            .flat_map(|used| self.premises(used.0));
        let is_own = |premise: &&UsedLemma| own.iter().any(|used| used.0 == premise.0);
        premises.filter(is_own).map(|premise| premise.2).collect()
    }

    /// Whether the lemma gives more than the next class of a run of subclass steps.
    fn matters(&self, lemma: LemmaId) -> bool {
        let uses = |used: &&UsedLemma| self.lemmas.all[used.0].premises.contains(&lemma);
        self.used.iter().filter(uses).any(|used| !is_named(used.2))
    }

    /// Whether the lemma brings in a successor, and does not just say more of a known one.
    fn introduces(&self, lemma: LemmaId) -> bool {
        self.lemmas.all[lemma].source == LemmaSource::Told
            || self
                .premises(lemma)
                .all(|premise| as_some(premise.2).is_none())
    }

    fn below(
        &mut self,
        subject: SubjectId,
        own: &[UsedLemma<'a>],
        shown: &[SubjectId],
    ) -> Vec<PicturedThing> {
        let lemmas = self.lemmas;
        let class = &lemmas.subjects[subject].class;
        let mut links = Vec::new();
        for &(lemma, from, said) in &self.used {
            let is_own = own.iter().any(|used| used.0 == lemma);
            match (as_some(said), &lemmas.all[lemma].source) {
                (Some((property, filler)), _) if self.introduces(lemma) && is_own => {
                    let successor = lemmas.find(&fullest(own, property, filler));
                    links.extend(
                        successor.map(|s| (lemma, PictureLink::Property(property.clone()), s)),
                    );
                }
                (Some((property, filler)), _) if self.introduces(lemma) && filler == *class => {
                    let is_between_individuals =
                        as_individual(class).and(as_individual(&lemmas.subjects[from].class));
                    let link = (lemma, PictureLink::Property(inverse(property)), from);
                    links.extend(is_between_individuals.map(|_| link));
                }
                (_, LemmaSource::Cases(cases)) if is_own => {
                    let case = |(case, _): &(_, _)| {
                        lemmas.find(&and([&lemmas.subjects[from].class, case]))
                    };
                    links.extend(
                        cases
                            .iter()
                            .filter_map(case)
                            .map(|s| (lemma, PictureLink::Case, s)),
                    );
                }
                _ => {}
            }
        }
        links.retain(|link| !self.drawn.contains(&link.0));
        self.drawn.extend(links.iter().map(|link| link.0));
        let (mut things, mut seen) = (Vec::new(), Vec::new());
        for (_, link, other) in links {
            if !seen.contains(&(link.clone(), other)) {
                seen.push((link.clone(), other));
                let shown = if link == PictureLink::Case {
                    shown
                } else {
                    &[]
                };
                things.push(self.thing(link, other, shown));
            }
        }
        things
    }
}

/// The filler, with all that later lemmas have added to it.
fn fullest(
    own: &[UsedLemma],
    property: &ObjectPropertyExpression,
    filler: ClassExpression,
) -> ClassExpression {
    let adds = |(other, fuller): &(&ObjectPropertyExpression, ClassExpression)| {
        (!is_thing(&filler) || *other == property)
            && conjuncts(&filler)
                .iter()
                .all(|class| conjuncts(fuller).contains(class))
    };
    let fuller = own
        .iter()
        .filter_map(|used| as_some(used.2))
        .filter(adds)
        .map(|found| found.1);
    fuller
        .max_by_key(|class| conjuncts(class).len())
        .unwrap_or(filler)
}
