//! A Metropolis-Hastings chain of births, deaths and moves (Geyer and Møller 1994), from the empty pattern.
//! A step has two halves, so that TypeScript can evaluate a user's potential between them.

use super::potential::Potential;
use super::tiling::Tiling;
use crate::error::Result;
use crate::geometry::Bounds;
use crate::memory;
use crate::random::Generator;
use rand::RngExt;

/// A uniform place and type, and the logarithm of the trend there.
#[derive(Clone, Copy)]
pub struct Point {
    pub x: f64,
    pub y: f64,
    pub type_code: u32,
    pub log_trend: f64,
}

#[derive(Clone, Copy, Default)]
struct Proposal {
    arriving: Option<Point>,
    leaving: Option<usize>,
    /// It is accepted if the pairs' log factors change by more than this.
    threshold: f64,
}

pub struct Chain {
    tiling: Tiling,
    types: u32,
    /// The logarithm of the region's area times the number of types.
    log_volume: f64,
    random: Generator,
    points: Vec<Point>,
    /// The indices of each cell's points.
    cells: Vec<Vec<u32>>,
    proposal: Proposal,
    /// How many distances have been measured.
    pub work: u64,
}

impl Chain {
    /// `expected` is about the number of points to come; it only sizes the cells.
    pub fn new(
        bounds: Bounds,
        area: f64,
        types: u32,
        reach: f64,
        expected: usize,
        random: Generator,
    ) -> Result<Chain> {
        let tiling = Tiling::new(bounds, reach, expected);
        let mut cells = memory::with_capacity(tiling.cells())?;
        cells.resize(tiling.cells(), Vec::new());
        let log_volume = (area * f64::from(types)).ln();
        Ok(Chain {
            tiling,
            types,
            log_volume,
            random,
            points: vec![],
            cells,
            proposal: Proposal::default(),
            work: 0,
        })
    }

    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// Proposes to add `candidate`, to remove a point, or both. Visits the distance and kind of each pair that
    /// this would make (with sign 1) or break (with sign −1).
    pub fn propose(&mut self, candidate: Point, mut visit: impl FnMut(f64, f64, u32)) {
        let count = self.points.len();
        let chosen = (count > 0).then(|| self.random.random_range(0..count));
        let log_trend = chosen.map_or(0.0, |index| self.points[index].log_trend);
        let (arriving, leaving, log_ratio) = match (self.random.random_range(0..3), chosen) {
            (0, _) => {
                (Some(candidate), None, candidate.log_trend + self.log_volume - (count as f64 + 1.0).ln())
            }
            (_, None) => (None, None, 0.0),
            (1, _) => (None, chosen, (count as f64).ln() - self.log_volume - log_trend),
            _ => (Some(candidate), chosen, candidate.log_trend - log_trend),
        };
        self.proposal =
            Proposal { arriving, leaving, threshold: self.random.random::<f64>().ln() - log_ratio };

        for (sign, point) in [(1.0, arriving), (-1.0, leaving.map(|index| self.points[index]))] {
            let Some(point) = point else { continue };
            self.tiling.runs_near(point.x, point.y, |run| {
                for &index in
                    self.cells[run].iter().flatten().filter(|&&index| Some(index as usize) != leaving)
                {
                    let other = &self.points[index as usize];
                    self.work += 1;
                    if let Some(distance) = self.tiling.within_reach(other.x - point.x, other.y - point.y) {
                        visit(sign, distance, point.type_code * self.types + other.type_code);
                    }
                }
            });
        }
    }

    /// Accepts or rejects the proposal, given the signed sum of its pairs' log factors.
    pub fn settle(&mut self, change: f64) -> Result<()> {
        let Proposal { arriving, leaving, threshold } = std::mem::take(&mut self.proposal);
        if change > threshold {
            leaving.into_iter().for_each(|index| self.remove(index));
            if let Some(point) = arriving {
                memory::reserve(&mut self.points, 1)?;
                self.cells[self.tiling.cell(point.x, point.y)].push(self.points.len() as u32);
                self.points.push(point);
            }
        }
        Ok(())
    }

    /// A whole step under a built-in potential.
    pub fn step(&mut self, candidate: Point, potential: &Potential, coefficients: &[f64]) -> Result<()> {
        let mut change = 0.0;
        self.propose(candidate, |sign, distance, kind| {
            change += sign * potential.log_factor(coefficients, distance, kind)
        });
        self.settle(change)
    }

    fn remove(&mut self, index: usize) {
        let gone = self.points.swap_remove(index);
        self.cells[self.tiling.cell(gone.x, gone.y)].retain(|&member| member as usize != index);
        if let Some(moved) = self.points.get(index) {
            let members = self.cells[self.tiling.cell(moved.x, moved.y)].iter_mut();
            members
                .filter(|member| **member as usize == self.points.len())
                .for_each(|member| *member = index as u32);
        }
    }
}
