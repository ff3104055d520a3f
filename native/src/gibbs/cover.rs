//! Rectangles that cover a region closely, so that drawing places in a thin or scattered one wastes few.

use crate::error::Result;
use crate::geometry::{Bounds, Region, x_at};
use crate::grid::Axis;
use crate::memory;

/// The most meetings of an edge with a band, beyond two for each edge.
const MEETINGS: f64 = 2e6;

/// Disjoint rectangles in about `bands` bands of equal height, which together hold the region.
pub fn cover(region: &Region, bands: usize) -> Result<Vec<Bounds>> {
    let (bounds, edges) = (region.bounds, region.edges());
    let climbed: f64 = edges.iter().map(|edge| (edge[3] - edge[1]).abs() / bounds.height()).sum();
    let axis = Axis::new(bands.min((MEETINGS / climbed) as usize).max(1), bounds.y0, bounds.y1);
    let floor = |band: usize| (axis.start + band as f64 * axis.step).min(bounds.y1);
    let band_of = |y: f64| (((y - axis.start) / axis.step) as usize).min(axis.count - 1);

    let mut meetings: Vec<(usize, f64, f64)> = Vec::new();
    for edge in edges.iter() {
        let (low, high) = (edge[1].min(edge[3]), edge[1].max(edge[3]));
        memory::reserve(&mut meetings, band_of(high) - band_of(low) + 1)?;
        for band in band_of(low)..=band_of(high) {
            let cut = |band: usize| x_at(edge, floor(band).clamp(low, high));
            let (a, b) = if low < high { (cut(band), cut(band + 1)) } else { (edge[0], edge[2]) };
            meetings.push((band, a.min(b), a.max(b)));
        }
    }
    meetings.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));

    let mut rectangles: Vec<Bounds> = memory::with_capacity(meetings.len())?;
    for in_band in meetings.chunk_by(|a, b| a.0 == b.0) {
        let (band, x0, x1) = in_band[0];
        let mut open = Bounds { x0, x1, y0: floor(band), y1: floor(band + 1) };
        for &(_, x0, x1) in &in_band[1..] {
            // No edge meets a gap, so its centre tells whether all of it is inside.
            if x0 > open.x1 && !region.contains(open.x1.midpoint(x0), axis.centre(band)) {
                rectangles.push(open);
                open.x0 = x0;
            }
            open.x1 = open.x1.max(x1);
        }
        rectangles.push(open);
    }
    rectangles.retain(|rectangle| rectangle.width() * rectangle.height() > 0.0);
    Ok(rectangles)
}
