//! Testing many places against a region. A raster answers for the cells that the boundary misses.

use super::{Bounds, Region, x_at};
use crate::grid::Grid;
use rayon::prelude::*;

#[derive(Clone, Copy, PartialEq)]
enum Cell {
    Outside,
    Inside,
    Boundary,
}

/// Covers the rounding in a place's position, in cells.
const MARGIN: f64 = 1e-6;

pub struct Locator<'a> {
    region: Region<'a>,
    side: usize,
    /// Cells per unit of x and of y.
    scale: [f64; 2],
    cells: Vec<Cell>,
}

impl<'a> Locator<'a> {
    /// Sizes the raster for about `places` questions.
    pub fn new(region: Region<'a>, places: usize) -> Self {
        let Bounds { x0, x1, y0, y1 } = region.bounds;
        // Cells only a few roundings wide have no middle to test.
        let is_resolved = [(x0, x1), (y0, y1)].iter().all(|(low, high)| high - low > 1e-11 * high.abs());
        let worthwhile = is_resolved && !region.is_rectangle() && places > 1000 + region.edges().len() / 8;
        let side = if worthwhile { (places.isqrt() / 2).min(1024) } else { 1 };
        let scale = [side as f64 / region.bounds.width(), side as f64 / region.bounds.height()];
        let first = if worthwhile || region.is_rectangle() { Cell::Inside } else { Cell::Boundary };
        let mut locator = Locator { region, side, scale, cells: vec![first; side * side] };
        if worthwhile {
            locator.mark_boundary();
            locator.mark_outside();
        }
        locator
    }

    #[inline(always)]
    fn cell(&self, position: f64) -> usize {
        (position as u32 as usize).min(self.side - 1)
    }

    fn mark_boundary(&mut self) {
        let (bounds, [sx, sy]) = (self.region.bounds, self.scale);
        for &[x0, y0, x1, y1] in self.region.edges().iter() {
            let edge =
                [(x0 - bounds.x0) * sx, (y0 - bounds.y0) * sy, (x1 - bounds.x0) * sx, (y1 - bounds.y0) * sy];
            let (low, high) = (edge[1].min(edge[3]), edge[1].max(edge[3]));
            for row in self.cell(low - MARGIN)..=self.cell(high + MARGIN) {
                let cut = |y: f64| x_at(&edge, y.clamp(low, high));
                let (a, b) = match high - low > MARGIN {
                    true => (cut(row as f64 - MARGIN), cut(row as f64 + 1.0 + MARGIN)),
                    false => (edge[0], edge[2]),
                };
                let columns = self.cell(a.min(b) - MARGIN)..=self.cell(a.max(b) + MARGIN);
                self.cells[row * self.side..][columns].fill(Cell::Boundary);
            }
        }
    }

    /// One exact test settles each run of cells between two that the boundary meets.
    fn mark_outside(&mut self) {
        let (region, [sx, sy]) = (self.region, self.scale);
        for (row, cells) in self.cells.chunks_mut(self.side).enumerate() {
            let (y, mut column) = (region.bounds.y0 + (row as f64 + 0.5) / sy, 0);
            for run in cells.chunk_by_mut(|a, b| a == b) {
                if run[0] != Cell::Boundary
                    && !region.contains(region.bounds.x0 + (column as f64 + 0.5) / sx, y)
                {
                    run.fill(Cell::Outside);
                }
                column += run.len();
            }
        }
    }

    /// The same answer as `Region::contains`.
    #[inline(always)]
    pub fn contains(&self, x: f64, y: f64) -> bool {
        let bounds = &self.region.bounds;
        if !bounds.contains(x, y) {
            return false;
        }
        let (column, row) =
            (self.cell((x - bounds.x0) * self.scale[0]), self.cell((y - bounds.y0) * self.scale[1]));
        match self.cells[row * self.side + column] {
            Cell::Boundary => self.region.contains(x, y),
            cell => cell == Cell::Inside,
        }
    }

    /// Sets `inside` to 1 or 0 for each place, in parallel, and counts those outside.
    pub fn locate(&self, x: &[f64], y: &[f64], inside: &mut [u8]) -> usize {
        const CHUNK: usize = 1 << 15;
        let count = |((inside, x), y): ((&mut [u8], &[f64]), &[f64])| {
            inside.iter_mut().zip(x).zip(y).for_each(|((flag, &x), &y)| *flag = self.contains(x, y).into());
            inside.iter().filter(|&&flag| flag == 0).count()
        };
        inside.par_chunks_mut(CHUNK).zip(x.par_chunks(CHUNK)).zip(y.par_chunks(CHUNK)).map(count).sum()
    }

    /// Writes `outside` over the pixels of one row of `grid` whose centres are outside.
    pub fn blank_row<T: Copy>(&self, grid: &Grid, row: usize, pixels: &mut [T], outside: T) {
        let (bounds, y) = (&self.region.bounds, grid.y.centre(row));
        if y < bounds.y0 || y > bounds.y1 {
            return pixels.fill(outside);
        }
        let within = grid.x.centres_within(bounds.x0, bounds.x1);
        pixels[..within.start].fill(outside);
        pixels[within.end..].fill(outside);
        let cells = &self.cells[self.cell((y - bounds.y0) * self.scale[1]) * self.side..][..self.side];
        let cell_of = |column: usize| self.cell((grid.x.centre(column) - bounds.x0) * self.scale[0]);
        let (mut start, mut next_cell) = (within.start, 0);
        for run in cells.chunk_by(|a, b| a == b) {
            next_cell += run.len();
            let end = crate::grid::first_where(start..within.end, |column| cell_of(column) >= next_cell);
            match run[0] {
                Cell::Inside => {}
                Cell::Outside => pixels[start..end].fill(outside),
                Cell::Boundary => (start..end)
                    .filter(|&column| !self.region.contains(grid.x.centre(column), y))
                    .for_each(|column| pixels[column] = outside),
            }
            start = end;
        }
    }
}
