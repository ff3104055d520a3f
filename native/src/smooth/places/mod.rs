//! Sums of kernels of height 1 at scattered places.
//!
//! Where points are dense, Gaussians go through a lattice over that neighbourhood. Elsewhere, and wherever
//! a value is too small for its lattice's error, they are summed point by point.

mod compact;
mod tails;
pub(super) mod tree;

use super::lattice::{FINE, Lattice};
use super::points::{Place, PointList, Points, Totals, bounds_of, halve_places};
use super::shape::{Compact, Frame, Profile, Shape};
use crate::error::Result;
use crate::geometry::Bounds;
use crate::{memory, vectorized};
use compact::CompactSums;
use rayon::prelude::*;
use std::sync::OnceLock;
use tails::Tails;
use tree::Tree;

/// `value × exp(exponent)`: a sum that would underflow.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Scaled {
    pub value: f64,
    pub exponent: f64,
}

impl Scaled {
    pub fn plain(value: f64) -> Scaled {
        Scaled { value, exponent: 0.0 }
    }

    pub fn get(&self) -> f64 {
        if self.exponent == 0.0 { self.value } else { self.value * self.exponent.exp() }
    }

    pub fn log(&self) -> f64 {
        self.value.ln() + self.exponent
    }
}

/// What is wanted of the sums.
#[derive(Debug, Clone, Copy)]
pub struct Request {
    /// The targets are the points themselves, and each leaves itself out.
    pub leave_out: bool,
    /// Gaussian sums are right to 3e-7 of themselves, plus this share of the largest.
    pub slack: f64,
}

/// Points that kernels are centred on, whitened, with a tree that is built when it is first needed.
pub struct Sources<'a> {
    points: Points<'a>,
    frame: Frame,
    totals: Totals,
    questions: usize,
    sorted: OnceLock<(Tree, Vec<Place>)>,
}

/// A target's value from a lattice, and a bound on its error.
type Rough = [f64; 2];

impl<'a> Sources<'a> {
    /// `questions` is about how many places will be asked for.
    pub fn new(points: Points<'a>, frame: Frame, questions: usize) -> Self {
        Sources { points, frame, totals: points.totals(), questions, sorted: OnceLock::new() }
    }

    /// Call it outside parallel loops first, or each thread may build its own.
    fn sorted(&self) -> Result<&(Tree, Vec<Place>)> {
        if let Some(sorted) = self.sorted.get() {
            return Ok(sorted);
        }
        let mut places = self.frame.places(&self.points)?;
        places.retain(|place| place.value != 0.0);
        let tree = Tree::new(&mut places, self.questions)?;
        Ok(self.sorted.get_or_init(|| (tree, places)))
    }

    /// Gaussian sums point by point. With `leave_out`, a target leaves out the point that it gives for its index.
    pub fn exact_sums(
        &self,
        targets: &[Place],
        scales: &[f64],
        left_out: impl Fn(usize) -> Option<usize> + Sync,
    ) -> Result<Vec<Scaled>> {
        let mut sums = memory::collect(targets.iter().map(|_| Scaled::plain(0.0)))?;
        if !targets.is_empty() {
            // Terms of both signs may cancel, and leave less than the digits that are otherwise enough.
            let negligible = if self.totals.is_signed() { -32.0 } else { -18.0 };
            let tails = Tails { tree: &self.sorted()?.0, negligible, scales };
            sums.par_iter_mut().zip(targets).with_min_len(64).for_each(|(sum, target)| {
                let left_out = left_out(target.index);
                *sum = vectorized!(simd => tails.sum(simd, target.at, left_out));
            });
        }
        Ok(sums)
    }

    fn gaussian_sums(&self, targets: &mut Vec<Place>, request: Request, out: &mut [Scaled]) -> Result<()> {
        let mut rough: Vec<Rough> = memory::collect(targets.iter().map(|_| [0.0, f64::INFINITY]))?;
        self.read_lattices(targets, &mut rough, true)?;
        if request.leave_out {
            rough
                .iter_mut()
                .zip(targets.iter())
                .for_each(|(rough, target)| rough[0] -= self.points.weight(target.index));
        }
        let peak = rough.iter().map(|[value, error]| value.abs() - error).fold(0.0, f64::max);
        let mut rough = rough.into_iter();
        targets.retain(|target| {
            let [value, error] = rough.next().unwrap_or_default();
            out[target.index] = Scaled::plain(value);
            error > 3e-7 * value.abs() + request.slack * peak
        });
        let sums = self.exact_sums(targets, &[], |index| request.leave_out.then_some(index))?;
        targets.iter().zip(sums).for_each(|(target, sum)| out[target.index] = sum);
        Ok(())
    }

    /// Sorts the targets by neighbourhood, and fills `rough` in that order wherever a lattice pays.
    fn read_lattices(&self, targets: &mut [Place], rough: &mut [Rough], is_all: bool) -> Result<()> {
        if targets.len() < 32 {
            return Ok(());
        }
        let bounds = bounds_of(targets);
        let window = bounds.grown(FINE.cutoff, FINE.cutoff);
        if is_all && lattice_pays(&bounds, self.points.len(), targets.len()) {
            return self.read_lattice(&bounds, &self.frame, &self.points, targets, rough);
        }
        let ((tree, sorted), mut near) = (self.sorted()?, 0);
        tree.visit_window(&window, 0, &mut |blocks| near += tree.span(&blocks).len());
        if lattice_pays(&bounds, near, targets.len()) {
            let mut points = PointList::with_capacity(near)?;
            tree.visit_window(&window, 0, &mut |blocks| {
                sorted[tree.span(&blocks)].iter().for_each(|place| points.push(place.at, place.value));
            });
            return self.read_lattice(&bounds, &Frame::IDENTITY, &points.view(), targets, rough);
        }
        let (first, second) = halve_places(targets, &bounds);
        let (first_rough, second_rough) = rough.split_at_mut(first.len());
        let (first, second) = rayon::join(
            || self.read_lattices(first, first_rough, false),
            || self.read_lattices(second, second_rough, false),
        );
        first.and(second)
    }

    fn read_lattice(
        &self,
        bounds: &Bounds,
        frame: &Frame,
        points: &Points,
        targets: &[Place],
        rough: &mut [Rough],
    ) -> Result<()> {
        let lattice = Lattice::new(&FINE, bounds);
        let mut nodes = memory::zeros(lattice.nodes())?;
        lattice.spread(frame, points, &mut nodes)?;
        let field = lattice.smooth(&nodes)?;
        let noise = field.noise(self.totals, false);
        rough
            .par_iter_mut()
            .zip(targets)
            .with_min_len(1024)
            .for_each(|(rough, target)| *rough = [field.at(target.at), noise]);
        Ok(())
    }

    fn compact_sums(
        &self,
        kernel: Compact,
        targets: &mut [Place],
        leave_out: bool,
        out: &mut [Scaled],
    ) -> Result<()> {
        let (tree, sorted) = self.sorted()?;
        let sums = CompactSums::new(tree, sorted, kernel)?;
        // Neighbouring targets walk the same branches, which then stay in the cache.
        tree::sort(targets, (targets.len() / 256).max(1).ilog2());
        targets
            .par_iter_mut()
            .with_min_len(64)
            .for_each(|target| target.value = vectorized!(simd => sums.sum(simd, target.at)));
        for target in targets {
            let own = if leave_out { self.points.weight(target.index) } else { 0.0 };
            let sum = target.value - own;
            out[target.index] = Scaled::plain(if self.totals.is_signed() { sum } else { sum.max(0.0) });
        }
        Ok(())
    }
}

/// Whether a lattice over `bounds` is cheaper than walking the tree for each target.
fn lattice_pays(bounds: &Bounds, sources: usize, targets: usize) -> bool {
    const WALKED_AREA: f64 = 170.0;
    let (nodes, costs, window) = (FINE.nodes_over(bounds), FINE.costs(), bounds.grown(4.0, 4.0));
    let visited = sources as f64 * (WALKED_AREA / (window.width() * window.height())).min(1.0);
    let cost = nodes * costs.per_node + (sources + targets) as f64 * costs.per_point;
    nodes < 5e5 && cost < targets as f64 * (250.0 + 2.0 * visited)
}

/// The sum over `points` at each of `targets`.
pub fn sums(
    shape: &Shape,
    origin: [f64; 2],
    points: &Points,
    targets: &Points,
    request: Request,
) -> Result<Vec<Scaled>> {
    let frame = shape.frame(origin);
    let (sources, mut places) = (Sources::new(*points, frame, targets.len()), frame.places(targets)?);
    let mut out = memory::collect(places.iter().map(|_| Scaled::plain(0.0)))?;
    match shape.profile {
        Profile::Gaussian => sources.gaussian_sums(&mut places, request, &mut out)?,
        Profile::Compact(kernel) => sources.compact_sums(kernel, &mut places, request.leave_out, &mut out)?,
    }
    Ok(out)
}
