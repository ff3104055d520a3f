//! Estimates in which each point has its own Gaussian.
//!
//! A term, with its edge correction, is smooth in the logarithm of the bandwidth, so it is a blend of the
//! terms at a few rungs. Far out in a tail that blend is not accurate; there each point keeps its own
//! kernel, and only its edge correction is blended.

use super::estimator::{Edge, Estimator, covers};
use super::ladder::{Panel, panels};
use super::mass;
use super::pixels::{Plan, Precision, peak_of};
use super::places::{self, Request, Sources};
use super::points::{PointList, Points};
use super::shape::Shape;
use crate::error::Result;
use crate::geometry::Region;
use crate::grid::Grid;
use crate::{memory, simd};
use rayon::prelude::*;

/// Over a factor of two, so many rungs are right to about 2e-5 and 1e-12 of a kernel's height.
const RUNGS_FOR_PIXELS: usize = 6;
const RUNGS_FOR_POINTS: usize = 16;

pub struct Adaptive<'a> {
    pub region: Region<'a>,
    pub edge: Edge,
    pub points: Points<'a>,
    pub bandwidths: &'a [f64],
}

/// A panel's points, ready to be summed.
struct Members {
    panel: Panel,
    list: PointList,
    /// Their bandwidths over the widest.
    scales: Vec<f64>,
}

impl Members {
    fn weights_on(&self, rung: usize) -> Result<Vec<f64>> {
        memory::collect(self.panel.shares(rung).zip(&self.list.weights).map(|(share, weight)| share * weight))
    }

    /// The weights that make their own kernels of height 1 stand for terms with the rung's height.
    fn own_weights_on(&self, rung: Option<usize>, bandwidth: f64) -> Result<Vec<f64>> {
        let mut weights = match rung {
            Some(rung) => self.weights_on(rung)?,
            None => memory::collect(self.list.weights.iter().copied())?,
        };
        let relative = bandwidth / self.panel.widest;
        weights
            .iter_mut()
            .zip(&self.scales)
            .for_each(|(weight, scale)| *weight *= (relative / scale).powi(2));
        Ok(weights)
    }
}

impl Adaptive<'_> {
    fn members(&self, most_rungs: usize) -> Result<Vec<Members>> {
        let prepare = |panel: Panel| {
            let mut list = self.points.pick(panel.members.iter().copied())?;
            if self.edge == Edge::Diggle {
                let mut corrected = memory::zeros::<f64>(panel.members.len())?;
                for (rung, &bandwidth) in panel.rungs.iter().enumerate() {
                    let divided =
                        mass::divided_weights(&self.region, &Shape::gaussian(bandwidth), &list.view())?;
                    let parts = panel.shares(rung).zip(divided);
                    corrected.iter_mut().zip(parts).for_each(|(sum, (share, weight))| *sum += share * weight);
                }
                list.weights = corrected;
            }
            let scales =
                memory::collect(panel.members.iter().map(|&member| self.bandwidths[member] / panel.widest))?;
            Ok(Members { panel, list, scales })
        };
        panels(self.bandwidths, most_rungs)?.into_iter().map(prepare).collect()
    }

    /// The estimator for one rung; Diggle's correction is in the weights already.
    fn rung(&self, bandwidth: f64) -> Estimator<'_> {
        let edge = if self.edge == Edge::Uniform { Edge::Uniform } else { Edge::None };
        Estimator { region: self.region, shape: Shape::gaussian(bandwidth), edge, is_error: false }
    }

    /// The steps of a panel whose points keep their own kernels: one for each edge correction to blend.
    fn own_steps(&self, panel: &Panel) -> Vec<(Option<usize>, f64)> {
        match self.edge {
            Edge::Uniform => {
                panel.rungs.iter().enumerate().map(|(rung, &bandwidth)| (Some(rung), bandwidth)).collect()
            }
            _ => vec![(None, panel.widest)],
        }
    }

    /// `out` starts as zeros.
    pub fn image(&self, grid: &Grid, out: &mut [f64]) -> Result<()> {
        self.draw(grid, false, out)?;
        let heaviest = if self.points.weights.is_empty() { 1.0 } else { simd::largest(self.points.weights) };
        let lowest_height = Shape::gaussian(simd::largest(self.bandwidths)).height();
        // The pixels in the region may still have missed the middle of every kernel.
        if !self.points.is_empty() && peak_of(out) < 1e-3 * heaviest * lowest_height {
            out.fill(0.0);
            self.draw(grid, true, out)?;
        }
        Ok(())
    }

    /// With `only_tails`, every point keeps its own kernel, out to the widest radius.
    fn draw(&self, grid: &Grid, only_tails: bool, out: &mut [f64]) -> Result<()> {
        let is_signed = self.points.totals().is_signed();
        // Where weights cancel or the grid sees only tails, the peak may be far below the kernels' heights.
        let (most_rungs, precision) = match is_signed || !covers(grid, &self.region) {
            _ if only_tails => (RUNGS_FOR_POINTS, Precision::Exact),
            true => (RUNGS_FOR_POINTS, Precision::Fine),
            false => (RUNGS_FOR_PIXELS, Precision::Standard),
        };
        let mut layer = memory::zeros(out.len())?;
        let mut add_layer = |bandwidth: f64, plan: &Plan, points: &Points, scales: &[f64]| -> Result<()> {
            let mut nodes = memory::zeros(if plan.is_direct() { 0 } else { plan.state_len() })?;
            if plan.is_direct() {
                layer.fill(0.0);
            }
            plan.add(points, scales, if plan.is_direct() { &mut layer } else { &mut nodes })?;
            self.rung(bandwidth).finish(plan, grid, (&nodes, points.totals()), &[], &mut layer)?;
            out.par_iter_mut().zip(&layer).with_min_len(1 << 15).for_each(|(sum, part)| *sum += part);
            Ok(())
        };
        for members in self.members(most_rungs)? {
            let (panel, points) = (&members.panel, members.list.view());
            let (widest, count) = (Shape::gaussian(panel.widest), points.len() as f64);
            let (direct, steps) = (Plan::direct(&widest, grid, count, precision), self.own_steps(panel));
            let blended_cost = Plan::new(&widest, grid, count, precision).cost * panel.rungs.len() as f64;
            let is_resolved = !only_tails && panel.widest > grid.x.step.max(grid.y.step);
            if is_resolved && blended_cost < direct.cost * steps.len() as f64 {
                for (rung, &bandwidth) in panel.rungs.iter().enumerate() {
                    let plan = self.rung(bandwidth).plan(grid, count, precision);
                    add_layer(bandwidth, &plan, &points.with_weights(&members.weights_on(rung)?), &[])?;
                }
                continue;
            }
            for (rung, bandwidth) in steps {
                add_layer(
                    bandwidth,
                    &direct,
                    &points.with_weights(&members.own_weights_on(rung, bandwidth)?),
                    &members.scales,
                )?;
            }
        }
        let locator = crate::geometry::Locator::new(self.region, out.len());
        out.par_chunks_mut(grid.x.count).enumerate().for_each(|(row, pixels)| {
            pixels.iter_mut().filter(|pixel| !is_signed && **pixel < 0.0).for_each(|pixel| *pixel = 0.0);
            locator.blank_row(grid, row, pixels, f64::NAN);
        });
        Ok(())
    }

    /// Adds a rung's `sums` at `targets` to `out`, as intensities, and gives the largest that they were.
    fn add_rung(&self, bandwidth: f64, targets: &Points, sums: &[f64], out: &mut [f64]) -> Result<f64> {
        let shape = Shape::gaussian(bandwidth);
        let gains = match self.edge {
            Edge::Uniform => mass::divided_weights(&self.region, &shape, &targets.with_weights(&[]))?,
            _ => Vec::new(),
        };
        for (i, (total, sum)) in out.iter_mut().zip(sums).enumerate() {
            *total += sum * shape.height() * gains.get(i).unwrap_or(&1.0);
        }
        Ok(shape.height() * simd::largest(&gains).max(1.0))
    }

    /// The estimate at the points themselves. `out` starts as zeros.
    pub fn at_points(&self, leave_out: bool, out: &mut [f64]) -> Result<()> {
        let (all, origin, mut error) = (self.members(RUNGS_FOR_POINTS)?, self.region.bounds.centre(), 0.0);
        for members in &all {
            let (mut largest, heaviest) = (0.0_f64, simd::largest(&members.list.weights));
            for (rung, &bandwidth) in members.panel.rungs.iter().enumerate() {
                let weights = members.weights_on(rung)?;
                let (points, request) =
                    (members.list.view().with_weights(&weights), Request { leave_out: false, slack: 1e-11 });
                let sums = places::sums(&Shape::gaussian(bandwidth), origin, &points, &self.points, request)?;
                let mut sums = memory::collect(sums.iter().map(|sum| sum.get()))?;
                let size = simd::largest(&sums).max(heaviest);
                if leave_out {
                    members
                        .panel
                        .members
                        .iter()
                        .zip(&weights)
                        .for_each(|(&member, weight)| sums[member] -= weight);
                }
                largest = largest.max(size * self.add_rung(bandwidth, &self.points, &sums, out)?);
            }
            error += 3e-11 * largest;
        }
        let allowed = 5e-11 * (simd::largest(out) - error);
        let doubtful: Vec<usize> =
            (0..out.len()).filter(|&i| error > 3e-7 * out[i].abs() + allowed).collect();
        let exact = self.point_by_point(&all, &doubtful, leave_out)?;
        doubtful.iter().zip(exact).for_each(|(&i, value)| out[i] = value);
        if !self.points.totals().is_signed() {
            out.iter_mut().for_each(|value| *value = value.max(0.0));
        }
        Ok(())
    }

    fn point_by_point(&self, all: &[Members], chosen: &[usize], leave_out: bool) -> Result<Vec<f64>> {
        let (targets, mut values) = (self.points.pick(chosen.iter().copied())?, memory::zeros(chosen.len())?);
        for members in all.iter().filter(|_| !chosen.is_empty()) {
            let frame = Shape::gaussian(members.panel.widest).frame(self.region.bounds.centre());
            let places = frame.places(&targets.view())?;
            let own =
                |index: usize| members.panel.members.binary_search(&chosen[index]).ok().filter(|_| leave_out);
            for (rung, bandwidth) in self.own_steps(&members.panel) {
                let weights = members.own_weights_on(rung, bandwidth)?;
                let sources = Sources::new(members.list.view().with_weights(&weights), frame, places.len());
                let sums = memory::collect(
                    sources.exact_sums(&places, &members.scales, own)?.iter().map(|sum| sum.get()),
                )?;
                self.add_rung(bandwidth, &targets.view(), &sums, &mut values)?;
            }
        }
        Ok(values)
    }
}
