//! Finding, in the Manchester form of an axiom, the parts that a laconic justification keeps.

use imara_diff::{Algorithm, Diff, InternedInput};

use crate::ontology::{Axiom, Names};
use crate::syntax::{Token, manchester};

/// The axiom in pieces, and whether each belongs to one of the parts. `None` if all its names do.
pub fn highlighted(axiom: &Axiom, parts: &[Axiom], names: &Names) -> Option<Vec<(String, bool)>> {
    let tokens = manchester(axiom, names);
    let is_word = |token: &Token| !matches!(token, Token::Punctuation(_));
    let words = Vec::from_iter(tokens.iter().filter(|token| is_word(token)));
    let mut is_kept = vec![false; words.len()];
    for part in parts {
        let mut own = manchester(part, names);
        own.retain(is_word);
        let mut input = InternedInput::default();
        input.update_before(words.iter().map(|word| word.text()));
        input.update_after(own.iter().map(Token::text));
        let diff = Diff::compute(Algorithm::Histogram, &input);
        (is_kept.iter_mut().zip(0..)).for_each(|(kept, index)| *kept |= !diff.is_removed(index));
        // One direction of an equivalence can have its two sides the other way round.
        for name in own
            .iter()
            .filter(|word| matches!(word, Token::Entity { .. }))
        {
            let places = Vec::from_iter((0..words.len()).filter(|&index| words[index] == name));
            if let Some(&first) = places
                .first()
                .filter(|_| places.iter().all(|&i| !is_kept[i]))
            {
                is_kept[first] = true;
            }
        }
    }
    let is_left_out = |(word, kept): (&&Token, &bool)| !kept && !matches!(word, Token::Keyword(_));
    if !words.iter().zip(&is_kept).any(is_left_out) {
        return None;
    }

    let (mut pieces, mut next) = (Vec::<(String, bool)>::new(), 0);
    for token in &tokens {
        let kept = match is_word(token) {
            true => is_kept[next],
            false => next > 0 && is_kept[next - 1] && is_kept.get(next) == Some(&true),
        };
        next += usize::from(is_word(token));
        match pieces.last_mut() {
            Some(last) if last.1 == kept => last.0 += token.text(),
            _ => pieces.push((token.text().into(), kept)),
        }
    }
    Some(pieces)
}
