//! The polygons of a file as one shape, and a shape as the outer rings and holes that files want.
//!
//! Polygons cross the boundary flat: for each, its number of rings; for each ring, its number of
//! vertices and then their x and y.

use crate::error::{Error, Result};
use crate::geometry;
use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay::{Overlay, ShapeType};
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::i_float::int::point::IntPoint;

type Polygon<Vertex> = Vec<Vec<Vertex>>;
type Corner = IntPoint<i64>;

fn unflatten(mut flat: &[f64]) -> Option<Vec<Polygon<[f64; 2]>>> {
    let mut polygons = Vec::new();
    while let Some(&rings) = flat.split_off_first() {
        let ring = |_| {
            let vertices = *flat.split_off_first()? as usize;
            Some(flat.split_off(..vertices.checked_mul(2)?)?.as_chunks().0.to_vec())
        };
        polygons.push((0..rings as usize).map(ring).collect::<Option<_>>()?);
    }
    Some(polygons)
}

fn overlay(rings: &[Vec<Corner>], clip: Option<&[Corner]>, fill: FillRule) -> Vec<Polygon<Corner>> {
    let mut overlay = Overlay::<i64>::new(rings.iter().map(Vec::len).sum());
    overlay.options.ogc = true;
    rings.iter().for_each(|ring| overlay.add_contour(ring, ShapeType::Subject));
    let Some(clip) = clip else { return overlay.overlay(OverlayRule::Subject, fill) };
    overlay.add_contour(clip, ShapeType::Clip);
    overlay.overlay(OverlayRule::Intersect, fill)
}

/// The part between `left` and `right` of the union of polygons whose own rings combine even-odd.
/// Each polygon of the result is an anticlockwise ring and then its holes, clockwise.
pub fn union(flat: &[f64], left: f64, right: f64) -> Result<Vec<f64>> {
    let polygons = unflatten(flat).filter(|_| flat.iter().all(|value| value.is_finite()));
    let polygons = polygons.ok_or_else(|| Error::Internal("flat polygons are broken".into()))?;
    // The overlay has no limit on crossings, and would take all memory for a scribble.
    let rings: Vec<_> = polygons.iter().flatten().map(Vec::as_slice).collect();
    geometry::sides(&geometry::edges_of(&rings))?;
    let largest = polygons.iter().flatten().flatten().flatten().fold(1e-200, |most, v| v.abs().max(most));
    // A power of two makes the trip through integers exact, so that vertices keep their bits.
    let scale = libm::exp2(59.0 - libm::ceil(libm::log2(largest)));
    let whole = |value: f64| (value * scale).clamp(-1e18, 1e18).round() as i64;
    let corner = |&[x, y]: &[f64; 2]| Corner::new(whole(x), whole(y));

    let mut oriented = Vec::new();
    for polygon in &polygons {
        let rings: Vec<_> = polygon.iter().map(|ring| ring.iter().map(corner).collect()).collect();
        oriented.extend(overlay(&rings, None, FillRule::EvenOdd).into_iter().flatten());
    }
    let far = f64::INFINITY;
    let band = [[left, -far], [right, -far], [right, far], [left, far]].each_ref().map(corner);

    let mut united = Vec::new();
    for polygon in overlay(&oriented, left.is_finite().then_some(&band), FillRule::NonZero) {
        united.push(polygon.len() as f64);
        for ring in polygon {
            united.push(ring.len() as f64);
            united.extend(ring.iter().flat_map(|corner| [corner.x as f64 / scale, corner.y as f64 / scale]));
        }
    }
    Ok(united)
}
