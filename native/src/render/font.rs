//! The one font of figures, compiled in so that a PNG is the same on every machine.

use crate::error::{Error, Result};
use resvg::usvg::{Font, FontData, FontKey, FontResolver};
use skrifa::instance::{LocationRef, Size};
use skrifa::{FontRef, MetadataProvider};

/// Regular, then bold.
static FACES: [&[u8]; 2] =
    [include_bytes!("../../fonts/Arimo-Regular.ttf"), include_bytes!("../../fonts/Arimo-Bold.ttf")];

/// Answers every request with one of the two faces.
pub struct Embedded;

impl FontResolver for Embedded {
    fn select_font(&self, font: &Font) -> Option<FontKey> {
        Some(FontKey(u64::from(font.weight() >= 600)))
    }

    fn select_fallback(&self, _: char, _: &Font, _: &[FontKey]) -> Option<FontKey> {
        None
    }

    fn load(&self, key: FontKey) -> Option<FontData> {
        FACES.get(key.0 as usize).map(|&face| FontData::new(face, 0))
    }
}

/// How far a character moves the pen, as a share of the font's size; none if the font lacks it.
pub fn advance(character: u32, bold: bool) -> Result<Option<f64>> {
    let face = FontRef::new(FACES[usize::from(bold)]).map_err(|why| Error::Internal(why.to_string()))?;
    let metrics = face.glyph_metrics(Size::unscaled(), LocationRef::default());
    let em = face.metrics(Size::unscaled(), LocationRef::default()).units_per_em;
    let width = face.charmap().map(character).and_then(|glyph| metrics.advance_width(glyph));
    Ok(width.map(|width| f64::from(width) / f64::from(em)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn widths_are_those_of_helvetica() {
        assert!((advance('0'.into(), false).unwrap().unwrap() - 0.556).abs() < 1e-3);
        assert!((advance('b'.into(), true).unwrap().unwrap() - 0.611).abs() < 1e-3);
    }

    #[test]
    fn both_faces_cover_latin_greek_cyrillic_and_exponents() {
        for bold in [false, true] {
            for character in "éŁğșệσΩάЖїђ−×²⁻⁹…".chars() {
                assert!(advance(character.into(), bold).unwrap().is_some(), "{character}");
            }
            assert_eq!(advance('地'.into(), bold), Ok(None));
        }
    }
}
