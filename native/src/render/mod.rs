//! What figures need beyond their SVG: a font, colours, embedded rasters, and pixels for a PNG.

pub mod colour;
pub mod font;
pub mod raster;

use crate::error::{Error, Result};
use crate::memory;
use resvg::tiny_skia::{PixmapMut, Transform};
use resvg::usvg::{ImageHrefResolver, Options, Resolvers, Tree};

/// CSS pixels in a metre: 96 to the inch.
const PIXELS_PER_METRE: f64 = 96.0 / 0.0254;

/// Draws `svg`, `scale` times enlarged, on `width` × `height` pixels, as a PNG that prints at the SVG's size.
pub fn svg_to_png(svg: &str, width: usize, height: usize, scale: f64) -> Result<Vec<u8>> {
    let image_href = ImageHrefResolver {
        resolve_data: ImageHrefResolver::default_data_resolver(),
        // The default would open files.
        resolve_string: Box::new(|_, _, _| None),
    };
    let tree = Tree::from_str(svg, &Options::default(), &Resolvers { image_href, font: &font::Embedded })
        .map_err(|why| Error::Internal(format!("a figure's SVG is invalid: {why}")))?;
    let mut pixels = memory::zeros::<[u8; 4]>(raster::pixel_count(width, height)?)?;
    let mut canvas =
        PixmapMut::from_bytes(bytemuck::cast_slice_mut(&mut pixels), width as u32, height as u32)
            .ok_or_else(|| Error::Internal("a figure's size is invalid".into()))?;
    resvg::render(&tree, Transform::from_scale(scale as f32, scale as f32), &mut canvas);
    for pixel in canvas.pixels_mut().iter_mut().filter(|pixel| !pixel.is_opaque()) {
        let plain = pixel.demultiply();
        *pixel = bytemuck::cast([plain.red(), plain.green(), plain.blue(), plain.alpha()]);
    }
    raster::encode(&pixels, [width, height], true, Some((scale * PIXELS_PER_METRE).round() as u32))
}

#[cfg(test)]
mod tests {
    use super::*;
    use resvg::tiny_skia::Pixmap;

    #[test]
    fn a_half_transparent_fill_keeps_its_colour() {
        let svg = r#"<svg xmlns="http://www.w3.org/2000/svg" width="2" height="1">
            <rect width="1" height="1" fill="red" opacity="0.5"/></svg>"#;
        let drawn = Pixmap::decode_png(&svg_to_png(svg, 4, 2, 2.0).unwrap()).unwrap();
        assert_eq!(drawn.pixel(1, 1).unwrap().demultiply().red(), 255);
        assert_eq!(drawn.pixel(2, 1).unwrap().alpha(), 0);
    }

    #[test]
    fn broken_markup_and_empty_sizes_are_errors() {
        assert!(svg_to_png("<svg", 1, 1, 1.0).is_err());
        assert!(svg_to_png(r#"<svg xmlns="http://www.w3.org/2000/svg"/>"#, 0, 1, 1.0).is_err());
    }
}
