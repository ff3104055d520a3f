//! A cell list of the data points. Like a region, it is one flat array that TypeScript owns.

use super::{require, tiling::Tiling};
use crate::error::{Error, Result};
use crate::geometry::Bounds;
use crate::memory;
use std::ops::Range;

/// The box, the reach, and the numbers of points and of types.
const HEADER: usize = 7;

/// Places, each with a type.
#[derive(Clone, Copy)]
pub struct Places<'a> {
    pub x: &'a [f64],
    pub y: &'a [f64],
    pub types: &'a [u32],
    /// Each of the first so many places ignores one data point of its own type that lies exactly on it.
    pub leave_out: usize,
}

/// A data point within the reach of a place.
#[derive(Clone, Copy)]
pub struct Neighbour {
    pub index: u32,
    pub distance: f64,
    /// The place's type times the number of types, plus the point's type.
    pub kind: u32,
}

pub struct Cells<'a> {
    tiling: Tiling,
    types: u32,
    /// `[x, y, index, type]`, by cell.
    points: &'a [[f64; 4]],
    starts: &'a [u32],
}

/// The flat form of the cell list of `points`, which lie within `bounds`.
pub fn prepare(points: Places, types: u32, bounds: Bounds, reach: f64) -> Result<Vec<f64>> {
    let count = points.x.len();
    require(u32::try_from(count).is_ok(), "a pattern")?;
    let tiling = Tiling::new(bounds, reach, count);
    let mut flat: Vec<f64> = memory::zeros(HEADER + 4 * count + tiling.cells() / 2 + 1)?;
    let (header, rest) = flat.split_at_mut(HEADER);
    header.copy_from_slice(&[bounds.x0, bounds.x1, bounds.y0, bounds.y1, reach, count as f64, types.into()]);
    let (sorted, starts) = rest.split_at_mut(4 * count);
    let (sorted, starts) = (sorted.as_chunks_mut().0, bytemuck::cast_slice_mut::<f64, u32>(starts));

    let cell = |i: usize| tiling.cell(points.x[i], points.y[i]);
    (0..count).for_each(|i| starts[cell(i)] += 1);
    (1..starts.len()).for_each(|cell| starts[cell] += starts[cell - 1]);
    // Filling each cell from its end leaves its start behind, and its points in their given order.
    for i in (0..count).rev() {
        let slot = &mut starts[cell(i)];
        *slot -= 1;
        sorted[*slot as usize] = [points.x[i], points.y[i], i as f64, points.types[i].into()];
    }
    Ok(flat)
}

impl<'a> Cells<'a> {
    /// Reads what `prepare` wrote.
    pub fn view(flat: &'a [f64]) -> Result<Self> {
        let read = || {
            let (&[x0, x1, y0, y1, reach, count, types], rest) = flat.split_first_chunk::<HEADER>()?;
            let (points, starts) = rest.split_at_checked((count as usize).checked_mul(4)?)?;
            let tiling = Tiling::new(Bounds { x0, x1, y0, y1 }, reach, count as usize);
            let (points, starts) = (points.as_chunks().0, bytemuck::cast_slice(starts));
            (starts.len() > tiling.cells()).then_some(Cells { tiling, types: types as u32, points, starts })
        };
        read().ok_or_else(|| Error::Internal("a cell list's array is broken".into()))
    }

    #[inline(always)]
    fn points_in(&self, run: Range<usize>) -> &'a [[f64; 4]] {
        &self.points[self.starts[run.start] as usize..self.starts[run.end] as usize]
    }

    /// How many points lie within each of two radii, up to the reach. No branch depends on a distance.
    #[inline(always)]
    pub fn count_within(&self, x: f64, y: f64, radii: [f64; 2]) -> [u32; 2] {
        let mut counts = [0; 2];
        self.tiling.runs_near(x, y, |run| {
            for point in self.points_in(run) {
                let distance = ((point[0] - x).powi(2) + (point[1] - y).powi(2)).sqrt();
                (0..2).for_each(|k| counts[k] += u32::from(distance <= radii[k]));
            }
        });
        counts
    }

    /// Visits the neighbours of place `i`.
    #[inline(always)]
    pub fn neighbours(&self, places: &Places, i: usize, mut visit: impl FnMut(Neighbour)) {
        let (x, y, own_type) = (places.x[i], places.y[i], places.types[i]);
        let mut leaving_out = i < places.leave_out;
        self.tiling.runs_near(x, y, |run| {
            for point in self.points_in(run) {
                let Some(distance) = self.tiling.within_reach(point[0] - x, point[1] - y) else { continue };
                if leaving_out && distance == 0.0 && point[3] as u32 == own_type {
                    leaving_out = false;
                } else {
                    let kind = own_type * self.types + point[3] as u32;
                    visit(Neighbour { index: point[2] as u32, distance, kind });
                }
            }
        });
    }

    /// How many points `neighbours` measures for a place.
    pub fn candidates(&self, x: f64, y: f64) -> usize {
        let mut count = 0;
        self.tiling.runs_near(x, y, |run| count += self.points_in(run).len());
        count
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::generator;
    use rand::RngExt;

    #[test]
    fn neighbours_match_a_search_of_all_pairs() {
        let mut random = generator(1.0, 0);
        // A far corner makes the cells wrap; rounding makes ties and duplicates.
        for (extent, reach) in [(1.0, 0.05), (1e4, 0.1), (1e13, 0.02), (1.0, 3.0), (1.0, f64::INFINITY)] {
            let mut draw = || (0..300).map(|_| (random.random::<f64>() * 50.0).round() / 50.0).collect();
            let (x, y): (Vec<f64>, Vec<f64>) = (draw(), draw());
            let places = Places { x: &x, y: &y, types: &[0; 300], leave_out: 0 };
            let flat = prepare(places, 1, Bounds { x0: 0.0, x1: extent, y0: 0.0, y1: 1.0 }, reach).unwrap();
            for i in 0..300 {
                let mut found = vec![];
                Cells::view(&flat).unwrap().neighbours(&places, i, |near| found.push(near.index as usize));
                found.sort();
                let near = |&j: &usize| ((x[i] - x[j]).powi(2) + (y[i] - y[j]).powi(2)).sqrt() <= reach;
                assert_eq!(found, (0..300).filter(near).collect::<Vec<_>>());
            }
        }
    }
}
