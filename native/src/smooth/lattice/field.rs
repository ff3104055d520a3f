//! A filtered lattice: the sum of Gaussians as a function that can be read anywhere in the targets' box.

use super::stencil::with_width;
use super::{Lattice, Stencil};
use crate::error::Result;
use crate::memory;
use crate::simd::{self, LANES, Simd, SimdBase, SimdFloat, combine, f64x8, load, splat};
use crate::smooth::{points::Totals, shape::Raster};
use crate::vectorized;
use rayon::prelude::*;

pub struct Field {
    stencil: &'static Stencil,
    corner: [f64; 2],
    columns: usize,
    nodes: Vec<f64>,
}

impl Lattice {
    /// The sum of Gaussians of height 1 around the points that were spread.
    pub fn smooth(&self, nodes: &[f64]) -> Result<Field> {
        self.filter(nodes, &self.stencil.taps)
    }

    /// The integral of that sum along x, from the far left.
    pub fn smooth_and_integrate(&self, nodes: &mut [f64]) -> Result<Field> {
        for row in nodes.chunks_exact_mut(self.columns) {
            let mut sum = 0.0;
            for node in row {
                sum += *node;
                *node = sum;
            }
        }
        // Each running sum stands for a jump, which the filter blurs along x as well.
        let taps: Vec<f64> =
            self.stencil.integral_taps.iter().map(|tap| tap / self.stencil.density).collect();
        self.filter(nodes, &taps)
    }

    fn filter(&self, nodes: &[f64], across: &[f64]) -> Result<Field> {
        let (up, skipped) = (&self.stencil.taps, self.margin - across.len() / 2);
        let (columns, rows) = (self.columns - 2 * self.margin, self.rows - 2 * self.margin);
        let mut filtered = memory::zeros(columns * rows)?;
        let rows_a_task = 1 + 16384 / columns;
        filtered.par_chunks_mut(columns * rows_a_task).enumerate().for_each(|(task, band)| {
            let mut line = vec![0.0; columns + across.len() - 1];
            for (row, out) in (task * rows_a_task..).zip(band.chunks_exact_mut(columns)) {
                let below = &nodes[(row + skipped) * self.columns + skipped..];
                vectorized!(simd => combine(simd, up, below, self.columns, &mut line));
                vectorized!(simd => combine(simd, across, &line, 1, out));
            }
        });
        let corner = self.corner.map(|low| low + self.margin as f64 / self.stencil.density);
        Ok(Field { stencil: self.stencil, corner, columns, nodes: filtered })
    }
}

impl Field {
    /// A bound on the error anywhere, given the weights of every point; `within` says that none was left out.
    pub fn noise(&self, totals: Totals, within: bool) -> f64 {
        let near = if totals.is_signed() { totals.magnitude() } else { simd::largest(&self.nodes) };
        let beyond =
            if within { 0.0 } else { totals.magnitude() * (-self.stencil.cutoff.powi(2) / 2.0).exp() };
        self.stencil.error * near + beyond
    }

    #[inline(always)]
    fn position(&self, axis: usize, place: f64) -> f64 {
        (place - self.corner[axis]) * self.stencil.density
    }

    pub fn at(&self, place: [f64; 2]) -> f64 {
        with_width!(self.stencil, read_place(self, place))
    }

    /// Reads the rows of `raster`, which lies in the targets' box.
    pub fn rows(&self, raster: &Raster) -> Result<Rows<'_>> {
        let (mut starts, mut weights) = (Vec::new(), Vec::new());
        // Without skew every row has the same weights along x.
        if raster.skew == 0.0 && raster.rows > 1 {
            (starts, weights) =
                (memory::zeros(raster.columns)?, memory::zeros(raster.columns * self.stencil.width())?);
            with_width!(self.stencil, weigh_columns(self, raster, &mut starts, &mut weights));
        }
        Ok(Rows { field: self, raster: *raster, starts, weights })
    }
}

pub struct Rows<'a> {
    field: &'a Field,
    raster: Raster,
    starts: Vec<usize>,
    weights: Vec<f64>,
}

impl Rows<'_> {
    /// `line` is scratch space, to be kept between calls.
    pub fn read(&self, row: usize, line: &mut Vec<f64>, out: &mut [f64]) {
        line.resize(self.field.columns, 0.0);
        with_width!(self.field.stencil, read_row(self, row, line, out));
    }
}

#[inline(always)]
fn dot<S: Simd, const V: usize>(simd: S, weights: &[f64x8<S>; V], nodes: &[f64]) -> f64 {
    let nodes = &nodes[..V * LANES];
    let mut sum = weights[0] * load(simd, nodes);
    for v in 1..V {
        sum = weights[v].mul_add(load(simd, &nodes[v * LANES..]), sum);
    }
    sum.reduce_sum()
}

#[inline(always)]
fn read_place<S: Simd, const V: usize>(simd: S, field: &Field, [x, y]: [f64; 2]) -> f64 {
    let (column, across) = field.stencil.weights::<S, V>(simd, field.position(0, x));
    let (row, up) = field.stencil.weights::<S, V>(simd, field.position(1, y));
    let (mut start, mut sums) = (row * field.columns + column, [splat(simd, 0.0); V]);
    for shares in up {
        for share in shares.to_array() {
            let nodes = &field.nodes[start..start + V * LANES];
            for (v, sum) in sums.iter_mut().enumerate() {
                *sum = load(simd, &nodes[v * LANES..]).mul_add(share, *sum);
            }
            start += field.columns;
        }
    }
    let mut total = splat(simd, 0.0);
    for (sum, weights) in sums.into_iter().zip(across) {
        total = sum.mul_add(weights, total);
    }
    total.reduce_sum()
}

#[inline(always)]
fn weigh_columns<S: Simd, const V: usize>(
    simd: S,
    field: &Field,
    raster: &Raster,
    starts: &mut [usize],
    weights: &mut [f64],
) {
    for (column, (start, out)) in starts.iter_mut().zip(weights.chunks_exact_mut(V * LANES)).enumerate() {
        let vectors;
        (*start, vectors) = field.stencil.weights::<S, V>(simd, field.position(0, raster.at(column, 0)[0]));
        for (vector, part) in vectors.iter().zip(out.chunks_exact_mut(LANES)) {
            vector.store_slice(part);
        }
    }
}

#[inline(always)]
fn read_row<S: Simd, const V: usize>(simd: S, rows: &Rows, row: usize, line: &mut [f64], out: &mut [f64]) {
    let Rows { field, raster, starts, weights } = rows;
    let (first, up) = field.stencil.weights::<S, V>(simd, field.position(1, raster.at(0, row)[1]));
    let mut shares = [[0.0; LANES]; V];
    for (share, vector) in shares.iter_mut().zip(up) {
        vector.store_slice(share);
    }
    combine(simd, shares.as_flattened(), &field.nodes[first * field.columns..], field.columns, line);
    if starts.is_empty() {
        for (column, pixel) in out.iter_mut().enumerate() {
            let (start, across) =
                field.stencil.weights::<S, V>(simd, field.position(0, raster.at(column, row)[0]));
            *pixel = dot(simd, &across, &line[start..]);
        }
    }
    for ((pixel, &start), weights) in out.iter_mut().zip(starts).zip(weights.chunks_exact(V * LANES)) {
        let mut across = [load(simd, weights); V];
        for (v, vector) in across.iter_mut().enumerate() {
            *vector = load(simd, &weights[v * LANES..]);
        }
        *pixel = dot(simd, &across, &line[start..]);
    }
}
