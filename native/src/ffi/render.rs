//! Entries for `render`.

use super::boundary::{guard, guard_handle, input, text};
use crate::error::Error;
use crate::render::{colour, font, raster, svg_to_png};
use crate::threads;

#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_render_png(
    svg: *const u8,
    len: usize,
    width: usize,
    height: usize,
    scale: f64,
) -> *mut Vec<u8> {
    // SAFETY: the module's contract.
    guard_handle(|| svg_to_png(unsafe { text(svg, len) }?, width, height, scale))
}

/// `len` pixels in rows of `nx`, as a PNG of `width` × `height`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_render_raster(
    pixels: *const raster::Rgba,
    len: usize,
    nx: usize,
    width: usize,
    height: usize,
    compact: bool,
) -> *mut Vec<u8> {
    // SAFETY: the module's contract.
    let pixels = unsafe { input(pixels, len) };
    guard_handle(|| {
        let resized = threads::run(|| raster::resize(pixels, [nx, len / nx.max(1)], [width, height]))?;
        raster::encode(&resized, [width, height], compact, None)
    })
}

/// A character's width as a share of the font's size, or NaN if the font lacks it.
#[unsafe(no_mangle)]
pub extern "C" fn pf_render_advance(character: u32, bold: bool) -> f64 {
    let mut width = None;
    guard(|| font::advance(character, bold).map(|found| width = found));
    width.unwrap_or(f64::NAN)
}

/// The four channels of a CSS colour, or no bytes if the text is not one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pf_render_colour(css: *const u8, len: usize) -> *mut Vec<u8> {
    // SAFETY: the module's contract.
    guard_handle(|| Ok(colour::parse(unsafe { text(css, len) }?).map_or(Vec::new(), Vec::from)))
}

/// The palettes' names, with commas between them.
#[unsafe(no_mangle)]
pub extern "C" fn pf_render_palette_names() -> *mut Vec<u8> {
    guard_handle(|| Ok(colour::PALETTES.map(|(name, _)| name).join(",").into_bytes()))
}

/// The channels of the colours of the palette at `index` among the names.
#[unsafe(no_mangle)]
pub extern "C" fn pf_render_palette(index: usize) -> *mut Vec<u8> {
    guard_handle(|| {
        let palette = colour::PALETTES.get(index).ok_or_else(|| Error::Internal("no such palette".into()))?;
        Ok(colour::stops(palette.1))
    })
}
