//! Folding each run of plain subclass steps into one line.

use super::inclusions::class_inclusions;
use super::lines::{in_use, replaced};
use super::{LineKind, ProofLine};
use crate::explain::expressions::{as_individual, is_named};
use crate::ontology::ClassExpression;

pub fn folded(lines: &[ProofLine]) -> Vec<ProofLine> {
    let mut lines = lines.to_vec();
    let mut uses = vec![0; lines.len()];
    (lines.iter().flat_map(|line| &line.premises)).for_each(|&premise| uses[premise] += 1);
    let mut paths: Vec<Option<Vec<ClassExpression>>> = Vec::new();
    for line in 0..lines.len() {
        let mut path = plain_step(&lines, line);
        if let Some(path) = &mut path
            && let before = lines[line].premises[0]
            && uses[before] == 1
            && let Some(earlier) = paths[before].take()
        {
            path.splice(..2, earlier);
            lines[line].premises = replaced(&lines[line].premises, before, &lines[before].premises);
            lines[line].kind = LineKind::Subclasses(path.clone());
        }
        paths.push(path);
    }
    in_use(lines)
}

/// X, A and B, if the line concludes X ⊑ B from some premise and the axiom A ⊑ B between names.
fn plain_step(lines: &[ProofLine], line: usize) -> Option<Vec<ClassExpression>> {
    let (LineKind::Step, &[_, axiom]) = (&lines[line].kind, &lines[line].premises[..]) else {
        return None;
    };
    let [(subject, sup)] = class_inclusions(&lines[line].statement).try_into().ok()?;
    let told = class_inclusions(&lines[axiom].statement);
    let is_plain = matches!(lines[axiom].kind, LineKind::Given(_))
        && told.iter().all(|(sub, sup)| is_named(sub) && is_named(sup))
        && (is_named(&subject) || as_individual(&subject).is_some());
    let (middle, _) = told.into_iter().find(|told| is_plain && told.1 == sup)?;
    Some(vec![subject, middle, sup])
}
