//! Allocations that refuse instead of aborting the process. Use them wherever input sets the size.

use crate::error::{Error, Result};
use bytemuck::Zeroable;

fn exhausted<T>(len: usize) -> Error {
    let megabytes = len as f64 * size_of::<T>() as f64 / 1e6;
    Error::Limit(format!(
        "Cannot allocate {megabytes:.0} MB: use a coarser grid or fewer points, or free some memory"
    ))
}

/// `len` zeros.
pub fn zeros<T: Zeroable>(len: usize) -> Result<Vec<T>> {
    bytemuck::try_zeroed_vec(len).map_err(|()| exhausted::<T>(len))
}

/// An empty vector with room for `len` items.
pub fn with_capacity<T>(len: usize) -> Result<Vec<T>> {
    let mut items = Vec::new();
    reserve(&mut items, len)?;
    Ok(items)
}

/// The items, in a vector.
pub fn collect<T>(items: impl ExactSizeIterator<Item = T>) -> Result<Vec<T>> {
    let mut list = with_capacity(items.len())?;
    list.extend(items);
    Ok(list)
}

/// Makes room for `more` items.
pub fn reserve<T>(items: &mut Vec<T>, more: usize) -> Result<()> {
    items.try_reserve(more).map_err(|_| exhausted::<T>(items.len().saturating_add(more)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_impossible_size_is_refused() {
        assert!(matches!(zeros::<f64>(1 << 58), Err(Error::Limit(_))));
        assert!(matches!(with_capacity::<f64>(usize::MAX), Err(Error::Limit(_))));
    }
}
