//! Gaussian sums on a lattice whose spacing follows sigma, as in a non-uniform FFT: spread the points onto
//! nodes with a small window, filter by the Gaussian's spectrum over the window's, and read back through
//! the same window. The filter is so short that applying its taps is cheaper than transforming the nodes.

mod drops;
mod field;
mod spread;
mod stencil;

pub use field::Field;
pub use stencil::{FINE, LAGRANGE, STANDARD, Stencil};

use super::points::PointList;
use crate::error::Result;
use crate::geometry::Bounds;

/// Nodes around a box of whitened targets, in rows.
#[derive(Clone, Copy)]
pub struct Lattice {
    stencil: &'static Stencil,
    /// The whitened place whose window starts at the first node.
    corner: [f64; 2],
    pub columns: usize,
    rows: usize,
    /// The nodes on each side that only points outside the box reach.
    margin: usize,
}

/// Nanoseconds on one core, for planners.
pub struct Costs {
    pub per_node: f64,
    pub per_point: f64,
    pub per_pixel: f64,
}

impl Stencil {
    fn margin(&self) -> usize {
        (self.cutoff * self.density).ceil() as usize
    }

    /// The nodes along a side; a float, since a small sigma makes it larger than any integer.
    fn nodes_along(&self, length: f64) -> f64 {
        (length * self.density).ceil() + (2 * self.margin() + self.width() + 1) as f64
    }

    pub fn nodes_over(&self, targets: &Bounds) -> f64 {
        self.nodes_along(targets.width()) * self.nodes_along(targets.height())
    }

    pub fn costs(&self) -> Costs {
        match self.vectors {
            1 => Costs { per_node: 5.0, per_point: 14.0, per_pixel: 1.3 },
            _ => Costs { per_node: 7.0, per_point: 50.0, per_pixel: 2.0 },
        }
    }
}

impl Lattice {
    /// Check `Stencil::nodes_over` first.
    pub fn new(stencil: &'static Stencil, targets: &Bounds) -> Lattice {
        let margin = stencil.margin();
        // Half a cell more keeps targets on the box's edge inside it, whatever the rounding.
        let slack = (margin as f64 + 0.5) / stencil.density;
        let [columns, rows] =
            [targets.width(), targets.height()].map(|side| stencil.nodes_along(side) as usize);
        Lattice { stencil, corner: [targets.x0 - slack, targets.y0 - slack], columns, rows, margin }
    }

    pub fn nodes(&self) -> usize {
        self.columns * self.rows
    }

    /// The nodes that are not zero, as weighted points.
    pub fn as_points(&self, nodes: &[f64]) -> Result<PointList> {
        let (mut points, middle) =
            (PointList::with_capacity(nodes.len())?, (self.stencil.width() / 2 - 1) as f64);
        let place =
            |axis: usize, node: usize| self.corner[axis] + (node as f64 - middle) / self.stencil.density;
        for (node, &weight) in nodes.iter().enumerate().filter(|(_, weight)| **weight != 0.0) {
            points.push([place(0, node % self.columns), place(1, node / self.columns)], weight);
        }
        Ok(points)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::smooth::{points::Points, shape::Frame};

    #[test]
    fn one_point_gives_the_gaussian_within_the_stated_error() {
        for stencil in [&*STANDARD, &*FINE] {
            let lattice = Lattice::new(stencil, &Bounds { x0: -9.0, x1: 9.0, y0: -9.0, y1: 9.0 });
            let mut worst: f64 = 0.0;
            for source in (0..24).map(|i| 0.0213 * f64::from(i)) {
                let mut nodes = vec![0.0; lattice.nodes()];
                lattice
                    .spread(&Frame::IDENTITY, &Points::new(&[source], &[source], &[]).unwrap(), &mut nodes)
                    .unwrap();
                let field = lattice.smooth(&nodes).unwrap();
                for x in (-400..400).map(|i| 0.02243 * f64::from(i)) {
                    for y in [x, source] {
                        let exact = (-((x - source).powi(2) + (y - source).powi(2)) / 2.0).exp();
                        worst = worst.max((field.at([x, y]) - exact).abs());
                    }
                }
            }
            assert!(worst <= stencil.error, "{worst:e}");
        }
    }
}
