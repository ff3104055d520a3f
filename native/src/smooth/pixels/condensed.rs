//! Many points under wide compact kernels. Each point is shared among nearby nodes by polynomial
//! interpolation, and the nodes then stand for the points. That is exact but near a kernel's rim.

use super::running;
use crate::error::Result;
use crate::geometry::Bounds;
use crate::smooth::lattice::{LAGRANGE, Lattice};
use crate::smooth::points::Points;
use crate::smooth::shape::{Compact, Frame, Raster};

#[derive(Clone, Copy)]
pub struct Condensed {
    pub lattice: Lattice,
    pub kernel: Compact,
    /// Between nodes, in whitened units.
    spacing: f64,
    /// The worst error for one point, over the kernel's height.
    pub error: f64,
}

/// A little above the worst over all offsets and directions. Nothing for the kernels whose rim is too sharp.
fn error_at_rim(power: usize, per_radius: f64) -> Option<f64> {
    match power {
        2 => Some(0.26 / per_radius.powi(2)),
        4 => Some(1.6 / per_radius.powi(4)),
        _ => None,
    }
}

impl Condensed {
    /// Nodes over the whitened box `sources`, if they are worth it for `count` points.
    pub fn new(
        kernel: Compact,
        raster: &Raster,
        sources: &Bounds,
        per_radius: f64,
        count: f64,
    ) -> Option<Self> {
        let (radius, all) = (kernel.support.sqrt(), sources.union(&raster.bounds()));
        let spacing = radius / per_radius;
        let is_rim_unreached = all.width().hypot(all.height()) + 6.0 * spacing < radius;
        let error = match is_rim_unreached && kernel.power <= 2 {
            true => 1e-13,
            false => error_at_rim(kernel.power, per_radius)?,
        };
        let Bounds { x0, x1, y0, y1 } = *sources;
        let in_nodes = Bounds { x0: x0 / spacing, x1: x1 / spacing, y0: y0 / spacing, y1: y1 / spacing };
        let (nodes, per_point) = (LAGRANGE.nodes_over(&in_nodes), running::cost(raster, kernel));
        let pays = nodes < 4e6 && nodes * per_point + count * LAGRANGE.costs().per_point < count * per_point;
        pays.then(|| Condensed { lattice: Lattice::new(&LAGRANGE, &in_nodes), kernel, spacing, error })
    }

    pub fn spread(&self, frame: &Frame, points: &Points, nodes: &mut [f64]) -> Result<()> {
        let in_nodes = Frame { scale: frame.scale.map(|scale| scale / self.spacing), ..*frame };
        self.lattice.spread(&in_nodes, points, nodes)
    }

    /// Sets `sums` to the nodes' kernels of height 1.
    pub fn read(&self, raster: &Raster, nodes: &[f64], sums: &mut [f64]) -> Result<()> {
        let whiten = Frame { scale: [self.spacing; 2], ..Frame::IDENTITY };
        sums.fill(0.0);
        running::add(raster, &whiten, self.kernel, &self.lattice.as_points(nodes)?.view(), sums)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_point_gives_its_kernel_within_the_stated_error() {
        let sources = Bounds { x0: 0.0, x1: 0.1, y0: 0.0, y1: 0.1 };
        for (power, step) in [(2, 0.0061), (4, 0.0061), (0, 0.001), (1, 0.001), (2, 0.001)] {
            let kernel = Compact { power, support: 1.0 };
            let raster = Raster { columns: 200, rows: 200, first: [0.0; 2], step: [step; 2], skew: 0.0 };
            let route = Condensed::new(kernel, &raster, &sources, 128.0, 1e9).unwrap();
            for (x, y) in (0..60).map(|i| (0.00113 * f64::from(i), 0.00071 * f64::from(i))) {
                let (mut nodes, mut sums) = (vec![0.0; route.lattice.nodes()], vec![0.0; raster.pixels()]);
                route.spread(&Frame::IDENTITY, &Points::new(&[x], &[y], &[]).unwrap(), &mut nodes).unwrap();
                route.read(&raster, &nodes, &mut sums).unwrap();
                let errors = sums.iter().enumerate().map(|(pixel, sum)| {
                    let [u, v] = raster.at(pixel % 200, pixel / 200);
                    (sum - kernel.at((u - x).powi(2) + (v - y).powi(2))).abs()
                });
                let worst = errors.fold(0.0, f64::max);
                assert!(worst <= route.error, "power {power}: {worst:e} over {:e}", route.error);
            }
        }
    }
}
