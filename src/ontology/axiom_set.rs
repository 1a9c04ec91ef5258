//! Axiom numbers, and sets of them as bits.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct AxiomId(pub u32);

impl AxiomId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Grows as needed. The last word is never zero, so equal sets compare and hash alike.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct AxiomSet {
    words: Vec<u64>,
}

impl AxiomSet {
    pub fn new() -> Self {
        Self::default()
    }

    #[inline]
    pub fn contains(&self, axiom: AxiomId) -> bool {
        let (word, bit) = place(axiom);
        self.word(word) & bit != 0
    }

    /// Returns whether the axiom is new to the set.
    pub fn insert(&mut self, axiom: AxiomId) -> bool {
        let (word, bit) = place(axiom);
        if word >= self.words.len() {
            self.words.resize(word + 1, 0);
        }
        let new = self.words[word] & bit == 0;
        self.words[word] |= bit;
        new
    }

    pub fn remove(&mut self, axiom: AxiomId) {
        let (word, bit) = place(axiom);
        if let Some(word) = self.words.get_mut(word) {
            *word &= !bit;
            self.trim();
        }
    }

    pub fn len(&self) -> usize {
        self.words.iter().map(|w| w.count_ones() as usize).sum()
    }

    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    pub fn is_subset(&self, other: &Self) -> bool {
        self.words.len() <= other.words.len()
            && self
                .words
                .iter()
                .zip(&other.words)
                .all(|(a, b)| a & !b == 0)
    }

    /// How many axioms are in just one of the two.
    pub fn distance(&self, other: &Self) -> usize {
        let words = 0..self.words.len().max(other.words.len());
        words
            .map(|index| (self.word(index) ^ other.word(index)).count_ones() as usize)
            .sum()
    }

    pub fn union_with(&mut self, other: &Self) {
        if other.words.len() > self.words.len() {
            self.words.resize(other.words.len(), 0);
        }
        for (a, b) in self.words.iter_mut().zip(&other.words) {
            *a |= b;
        }
    }

    pub fn subtract(&mut self, other: &Self) {
        for (a, b) in self.words.iter_mut().zip(&other.words) {
            *a &= !b;
        }
        self.trim();
    }

    /// The members in ascending order.
    pub fn iter(&self) -> impl Iterator<Item = AxiomId> + '_ {
        self.words.iter().zip(0u32..).flat_map(|(&word, index)| {
            let mut rest = word;
            std::iter::from_fn(move || {
                let bit = (rest != 0).then(|| rest.trailing_zeros())?;
                rest &= rest - 1;
                Some(AxiomId(index * 64 + bit))
            })
        })
    }

    #[inline]
    fn word(&self, index: usize) -> u64 {
        self.words.get(index).copied().unwrap_or(0)
    }

    fn trim(&mut self) {
        while self.words.last() == Some(&0) {
            self.words.pop();
        }
    }
}

#[inline]
fn place(axiom: AxiomId) -> (usize, u64) {
    (axiom.index() / 64, 1 << (axiom.0 % 64))
}

impl Extend<AxiomId> for AxiomSet {
    fn extend<I: IntoIterator<Item = AxiomId>>(&mut self, axioms: I) {
        for axiom in axioms {
            self.insert(axiom);
        }
    }
}

impl FromIterator<AxiomId> for AxiomSet {
    fn from_iter<I: IntoIterator<Item = AxiomId>>(axioms: I) -> Self {
        let mut set = Self::new();
        set.extend(axioms);
        set
    }
}

impl std::fmt::Debug for AxiomSet {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_set().entries(self.iter().map(|a| a.0)).finish()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn set(numbers: &[u32]) -> AxiomSet {
        numbers.iter().copied().map(AxiomId).collect()
    }

    #[test]
    fn equality_ignores_how_large_a_set_once_was() {
        let mut shrunk = set(&[3, 700]);
        shrunk.remove(AxiomId(700));
        assert_eq!(shrunk, set(&[3]));
        shrunk.subtract(&set(&[3, 64]));
        assert!(shrunk.is_empty());
    }

    #[test]
    fn operations_cross_word_boundaries() {
        let mut both = set(&[0, 63]);
        both.union_with(&set(&[64, 200]));
        assert_eq!(
            both.iter().map(|a| a.0).collect::<Vec<_>>(),
            [0, 63, 64, 200]
        );
        assert_eq!(both.len(), 4);
        assert_eq!(set(&[0, 5]).distance(&both), 4);
        assert!(set(&[63, 200]).is_subset(&both));
        assert!(!set(&[63, 201]).is_subset(&both));
    }
}
