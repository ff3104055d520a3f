//! Sums of kernels at pixel centres, and the planner that picks the cheapest route to them.

mod condensed;
mod footprints;
mod rows;
pub(super) mod running;

use super::lattice::{FINE, Lattice, STANDARD};
use super::points::{Points, Totals};
use super::shape::{Compact, Frame, Profile, Raster, Shape};
use crate::error::Result;
use crate::geometry::Bounds;
use crate::grid::Grid;
use crate::{memory, simd};
use condensed::Condensed;
use rayon::prelude::*;

/// How closely Gaussians are summed, over the largest sum of magnitudes nearby.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Precision {
    /// About 1e-7.
    Standard,
    /// About 1e-14: for weights that cancel, square roots and ratios.
    Fine,
    /// To rounding beside the kernels' heights.
    Exact,
    /// To rounding at each pixel, at any cost: for pixels that see only the rims of compact kernels.
    TermByTerm,
}

/// Beyond this many standard deviations a Gaussian is below 1e-36 of its height.
const WIDEST_RADIUS: f64 = 13.0;
/// Direct routes sort this many points at a time, which bounds their memory.
const BATCH: usize = 1 << 20;

#[derive(Clone, Copy)]
enum Route {
    Lattice(Lattice),
    Footprints { radius: f64 },
    Running(Compact),
    Chords(Compact),
    Condensed(Condensed),
}

/// A way to sum one kernel over one grid. Points are added to a *state*, which is linear in them.
#[derive(Clone, Copy)]
pub struct Plan {
    pub frame: Frame,
    pub raster: Raster,
    route: Route,
    /// Nanoseconds on one core, for Gaussians.
    pub cost: f64,
}

/// The square of the furthest that a place within the grid is from a pixel centre.
fn squared_gap(raster: &Raster) -> f64 {
    ((raster.step[0] + raster.skew.abs()).powi(2) + raster.step[1].powi(2)) / 4.0
}

/// The largest magnitude among the pixels.
pub fn peak_of(pixels: &[f64]) -> f64 {
    pixels.par_chunks(1 << 16).map(simd::largest).reduce(|| 0.0, f64::max)
}

impl Plan {
    /// The cheapest route for about `count` points.
    pub fn new(shape: &Shape, grid: &Grid, count: f64, precision: Precision) -> Plan {
        let direct = Plan::direct(shape, grid, count, precision);
        let stencil = match (shape.profile, precision) {
            (Profile::Gaussian, Precision::Standard) => &*STANDARD,
            (Profile::Gaussian, Precision::Fine) => &*FINE,
            _ => return direct,
        };
        let (bounds, pixels, costs) = (direct.raster.bounds(), grid.pixels() as f64, stencil.costs());
        let nodes = stencil.nodes_over(&bounds);
        let cost = nodes * costs.per_node + count * costs.per_point + pixels * costs.per_pixel;
        // A lattice much finer than the pixels would resolve peaks that they miss, at a price in memory.
        if cost < direct.cost && nodes < 3.0 * pixels + 4e6 {
            return Plan { route: Route::Lattice(Lattice::new(stencil, &bounds)), cost, ..direct };
        }
        direct
    }

    /// The route whose state is the pixels themselves.
    pub fn direct(shape: &Shape, grid: &Grid, count: f64, precision: Precision) -> Plan {
        let frame = shape.frame(grid.bounds().centre());
        let raster = frame.raster(grid);
        let past_nearest_pixel: f64 = match precision {
            Precision::Standard => 6.2,
            Precision::Fine => 8.6,
            Precision::Exact | Precision::TermByTerm => WIDEST_RADIUS,
        };
        // Skew widens the gap only at the grid's sides, which the error check answers for.
        let radius = (past_nearest_pixel.powi(2) + squared_gap(&Raster { skew: 0.0, ..raster }))
            .sqrt()
            .min(WIDEST_RADIUS);
        let route = match shape.profile {
            Profile::Gaussian => Route::Footprints { radius },
            Profile::Compact(kernel) if precision == Precision::TermByTerm => Route::Chords(kernel),
            Profile::Compact(kernel) => Route::Running(kernel),
        };
        Plan { frame, raster, route, cost: count * footprints::cost(&raster, radius) }
    }

    /// For a compact kernel and about `count` points within `sources`, condenses them if that is cheaper.
    pub fn condensed(self, sources: &Bounds, count: f64, precision: Precision) -> Plan {
        let (kernel, nodes_per_radius) = match (self.route, precision) {
            (Route::Running(kernel), Precision::Standard) => (kernel, 128.0),
            (Route::Running(kernel), Precision::Fine) => (kernel, 256.0),
            _ => return self,
        };
        let Bounds { x0, x1, y0, y1 } = *sources;
        let whitened =
            Bounds::around([[x0, y0], [x1, y0], [x0, y1], [x1, y1]].map(|[x, y]| self.frame.apply(x, y)));
        let route = Condensed::new(kernel, &self.raster, &whitened, nodes_per_radius, count);
        Plan { route: route.map_or(self.route, Route::Condensed), ..self }
    }

    pub fn is_direct(&self) -> bool {
        !matches!(self.route, Route::Lattice(_) | Route::Condensed(_))
    }

    /// The length of the state.
    pub fn state_len(&self) -> usize {
        match self.route {
            Route::Lattice(lattice) | Route::Condensed(Condensed { lattice, .. }) => lattice.nodes(),
            _ => self.raster.pixels(),
        }
    }

    /// Adds points to `state`. On the direct route, `scales` may narrow each Gaussian.
    pub fn add(&self, points: &Points, scales: &[f64], state: &mut [f64]) -> Result<()> {
        let Plan { frame, raster, .. } = self;
        let mut batches =
            (0..points.len()).step_by(BATCH).map(|start| start..points.len().min(start + BATCH));
        match self.route {
            Route::Lattice(lattice) => lattice.spread(frame, points, state),
            Route::Condensed(route) => route.spread(frame, points, state),
            Route::Footprints { radius } => batches.try_for_each(|batch| {
                let scales = scales.get(batch.clone()).unwrap_or_default();
                footprints::add(raster, frame, radius, &points.slice(batch), scales, state)
            }),
            Route::Running(kernel) => {
                batches.try_for_each(|batch| running::add(raster, frame, kernel, &points.slice(batch), state))
            }
            Route::Chords(kernel) => batches.try_for_each(|batch| {
                running::add_term_by_term(raster, frame, kernel, &points.slice(batch), state)
            }),
        }
    }

    /// Puts the sums in `out`, which on a direct route is the state already; otherwise that is `nodes`.
    /// `finish` may change each row while it is in the cache. `within` says that the grid covers every point.
    /// Gives a bound on the sums' error, and the largest number that `finish` gave.
    pub fn read(
        &self,
        nodes: &[f64],
        (totals, within): (Totals, bool),
        out: &mut [f64],
        finish: impl Fn(usize, &mut [f64]) -> f64 + Sync,
    ) -> Result<(f64, f64)> {
        let field = match self.route {
            Route::Lattice(lattice) => Some(lattice.smooth(nodes)?),
            _ => None,
        };
        let noise = match (&field, self.route) {
            // A lattice spans the pixels' centres, so it misses the points at the edge of very wide pixels.
            (Some(field), _) => {
                field.noise(totals, within && squared_gap(&self.raster) < STANDARD.cutoff.powi(2))
            }
            (_, Route::Footprints { radius }) => self.truncation(radius, totals, within, out),
            (_, Route::Condensed(route)) => {
                route.read(&self.raster, nodes, out)?;
                route.error * self.weight_on_a_rim(route, totals, within, out)
            }
            // Polynomials cancel near a rim. That counts only if the grid lacks the kernels' middles.
            (_, Route::Running(_)) if !within => 1e-12 * totals.magnitude(),
            _ => 0.0,
        };
        let (columns, rows) =
            (self.raster.columns, field.as_ref().map(|field| field.rows(&self.raster)).transpose()?);
        let rows_a_task = 1 + 32768 / columns;
        let most = out.par_chunks_mut(columns * rows_a_task).enumerate().map(|(task, band)| {
            let (mut line, mut most) = (Vec::new(), 0.0_f64);
            for (row, pixels) in (task * rows_a_task..).zip(band.chunks_exact_mut(columns)) {
                if let Some(rows) = &rows {
                    rows.read(row, &mut line, pixels);
                }
                most = most.max(finish(row, pixels));
            }
            most
        });
        Ok((noise, most.reduce(|| 0.0, f64::max)))
    }

    /// A bound on what the Gaussians add beyond `radius`.
    fn truncation(&self, radius: f64, totals: Totals, within: bool, sums: &[f64]) -> f64 {
        // Points just past the radius lie in about this many separate neighbourhoods.
        const AROUND: f64 = 25.0;
        let mut weight_near = totals.magnitude();
        if within && !totals.is_signed() && squared_gap(&self.raster) < radius * radius {
            weight_near = weight_near.min(AROUND * peak_of(sums) * (squared_gap(&self.raster) / 2.0).exp());
        }
        weight_near * (-radius * radius / 2.0).exp()
    }

    /// A bound on the weight near any one kernel's rim.
    fn weight_on_a_rim(&self, route: Condensed, totals: Totals, within: bool, sums: &[f64]) -> f64 {
        // Six discs of about half the radius cover a rim, and each has its middle near a pixel's.
        let least =
            route.kernel.at((0.52 * route.kernel.support.sqrt() + squared_gap(&self.raster).sqrt()).powi(2));
        match within && !totals.is_signed() && least > 0.0 {
            true => totals.magnitude().min(6.0 * peak_of(sums) / least),
            false => totals.magnitude(),
        }
    }

    /// The sums for `points` alone, and a bound on their error.
    pub fn sums(&self, points: &Points, within: bool) -> Result<(Vec<f64>, f64)> {
        let mut state = memory::zeros(self.state_len())?;
        self.add(points, &[], &mut state)?;
        let mut out =
            if self.is_direct() { std::mem::take(&mut state) } else { memory::zeros(self.raster.pixels())? };
        let (noise, _) = self.read(&state, (points.totals(), within), &mut out, |_, _| 0.0)?;
        Ok((out, noise))
    }
}
