//! QuickXplain: a minimal subset with a monotone property, by divide and conquer.

/// A minimal subset of `items` of which `holds` is true, in their order, preferring early items.
/// `holds` must be true of all the items together, and of every superset of a set it is true of.
pub fn quickxplain<T: Clone, E>(
    items: &[T],
    mut holds: impl FnMut(&[T]) -> Result<bool, E>,
) -> Result<Vec<T>, E> {
    if items.is_empty() {
        return Ok(Vec::new());
    }
    divide(&mut Vec::new(), true, items, &mut holds)
}

fn divide<T: Clone, E>(
    assumed: &mut Vec<T>,
    assumed_is_new: bool,
    items: &[T],
    holds: &mut impl FnMut(&[T]) -> Result<bool, E>,
) -> Result<Vec<T>, E> {
    if assumed_is_new && holds(assumed)? {
        return Ok(Vec::new());
    }
    if items.len() == 1 {
        return Ok(items.to_vec());
    }
    let (early, late) = items.split_at(items.len() / 2);
    let before = assumed.len();

    assumed.extend_from_slice(early);
    let from_late = divide(assumed, true, late, holds)?;
    assumed.truncate(before);

    assumed.extend_from_slice(&from_late);
    let mut needed = divide(assumed, !from_late.is_empty(), early, holds)?;
    assumed.truncate(before);

    needed.extend(from_late);
    Ok(needed)
}
