//! The cells of an ESRI ASCII grid.

use super::json::excerpt;
use crate::error::{Error, Result};

fn value(word: &[u8]) -> Option<f64> {
    fast_float2::parse(word).ok().or_else(|| {
        // ArcGIS writes decimal commas under some locales, and GRASS writes a star for no data.
        let word = std::str::from_utf8(word).ok()?;
        if ["*", "NA", "null"].contains(&word) { Some(f64::NAN) } else { word.replace(',', ".").parse().ok() }
    })
}

/// Reads rows of `nx` from the top down into `pixels`, which holds the lowest row first.
pub fn read_cells(text: &[u8], nx: usize, pixels: &mut [f64]) -> Result<()> {
    let mut words = text.split(|&byte| byte <= b' ').filter(|word| !word.is_empty());
    let total = pixels.len();
    let miscount = |found: usize| {
        Error::Malformed(format!("it has {found} values where ncols × nrows is {total}: export it again"))
    };
    for (row, cells) in pixels.rchunks_mut(nx).enumerate() {
        for (column, cell) in cells.iter_mut().enumerate() {
            let word = words.next().ok_or_else(|| miscount(row * nx + column))?;
            *cell = value(word).ok_or_else(|| {
                let (text, row, column) = (excerpt(&String::from_utf8_lossy(word)), row + 1, column + 1);
                Error::Malformed(format!("{text} in row {row}, column {column} is not a number: correct it"))
            })?;
        }
    }
    match words.count() {
        0 => Ok(()),
        more => Err(miscount(total + more)),
    }
}
