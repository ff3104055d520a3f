//! Coloured pixels, resized and written as PNG.

use crate::error::{Error, Result};
use crate::memory;
use png::DeflateCompression::{FdeflateUltraFast, Level};
use rayon::prelude::*;
use std::ops::Range;

/// Red, green, blue and alpha, not premultiplied.
pub type Rgba = [u8; 4];

/// The pixels of a picture whose sides a PNG can state.
pub fn pixel_count(width: usize, height: usize) -> Result<usize> {
    let valid = |side: usize| (1..=i32::MAX as usize).contains(&side);
    width
        .checked_mul(height)
        .filter(|_| valid(width) && valid(height))
        .ok_or_else(|| Error::Internal(format!("a picture cannot be {width} × {height} pixels")))
}

/// Those of `from` pixels that make pixel `index` of `to`: at least one.
fn sources(index: usize, from: usize, to: usize) -> Range<usize> {
    let start = index * from / to;
    start..((index + 1) * from / to).max(start + 1)
}

/// The mean colour, in which a clear pixel only thins the others.
fn blend<'a>(pixels: impl Iterator<Item = &'a Rgba>) -> Rgba {
    let (mut sums, mut alpha, mut count) = ([0u64; 3], 0u64, 0u64);
    for pixel in pixels {
        for (sum, &channel) in sums.iter_mut().zip(pixel) {
            *sum += u64::from(channel) * u64::from(pixel[3]);
        }
        alpha += u64::from(pixel[3]);
        count += 1;
    }
    let [red, green, blue] = sums.map(|sum| ((sum + alpha / 2) / alpha.max(1)) as u8);
    [red, green, blue, ((alpha + count / 2) / count) as u8]
}

/// Enlarges by repeating pixels and shrinks by averaging them, so that none is skipped.
pub fn resize(pixels: &[Rgba], [nx, ny]: [usize; 2], [width, height]: [usize; 2]) -> Result<Vec<Rgba>> {
    if pixels.len() != pixel_count(nx, ny)? {
        return Err(Error::Internal("a raster's length is not its size".into()));
    }
    let mut resized = memory::zeros::<Rgba>(pixel_count(width, height)?)?;
    let columns: Vec<_> = (0..width).map(|column| sources(column, nx, width)).collect();
    resized.par_chunks_mut(width).enumerate().for_each(|(row, line)| {
        let rows = sources(row, ny, height);
        for (pixel, columns) in line.iter_mut().zip(&columns) {
            *pixel = if rows.len() == 1 && columns.len() == 1 {
                pixels[rows.start * nx + columns.start]
            } else {
                blend(rows.clone().flat_map(|row| &pixels[row * nx..][columns.clone()]))
            };
        }
    });
    Ok(resized)
}

/// A PNG of rows that run from the top down. Making it `compact` takes most of a figure's time.
pub fn encode(
    pixels: &[Rgba],
    [width, height]: [usize; 2],
    compact: bool,
    per_metre: Option<u32>,
) -> Result<Vec<u8>> {
    let failed = |why: png::EncodingError| Error::Internal(format!("cannot encode a PNG: {why}"));
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width as u32, height as u32);
    encoder.set_color(png::ColorType::Rgba);
    encoder.set_deflate_compression(if compact { Level(3) } else { FdeflateUltraFast });
    encoder.set_filter(png::Filter::Up);
    encoder.set_pixel_dims(per_metre.map(|n| png::PixelDimensions {
        xppu: n,
        yppu: n,
        unit: png::Unit::Meter,
    }));
    let mut writer = encoder.write_header().map_err(failed)?;
    writer.write_image_data(bytemuck::cast_slice(pixels)).map_err(failed)?;
    writer.finish().map_err(failed)?;
    Ok(bytes)
}

#[cfg(test)]
mod tests {
    use super::*;

    const RED: Rgba = [255, 0, 0, 255];
    const BLUE: Rgba = [0, 0, 255, 255];

    #[test]
    fn enlarging_repeats_pixels() {
        assert_eq!(resize(&[RED, BLUE], [2, 1], [4, 2]).unwrap(), [RED, RED, BLUE, BLUE].repeat(2));
    }

    #[test]
    fn shrinking_averages_and_clear_pixels_do_not_darken() {
        let shrunk = resize(&[RED, BLUE, RED, [0; 4]], [4, 1], [2, 1]).unwrap();
        assert_eq!(shrunk, [[128, 0, 128, 255], [255, 0, 0, 128]]);
    }

    #[test]
    fn a_wrong_length_is_an_error() {
        assert!(resize(&[RED], [2, 1], [2, 1]).is_err());
    }
}
