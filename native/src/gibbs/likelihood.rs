//! The Berman-Turner log likelihood: Σ log λ over the data, less Σ weight × λ over all rows.

use super::linear::{add_multiple, dot};
use super::require;
use crate::error::Result;
use nalgebra::{DMatrix, DVector};
use rayon::prelude::*;
use std::ops::Range;

/// Rows that stay in the cache while their products are summed.
const BLOCK: usize = 512;
/// Rows that one thread takes at a time.
const TASK: usize = 16 * BLOCK;

/// A row for each data point, then one for each dummy point. Rows that play no part are all zeros.
#[derive(Clone, Copy)]
pub struct Design<'a> {
    /// One column after another.
    pub columns: &'a [f64],
    /// Empty if the model has none.
    pub offset: &'a [f64],
    pub weights: &'a [f64],
    /// For each data point, 1 if the border keeps it.
    pub observed: &'a [u8],
}

impl<'a> Design<'a> {
    pub fn checked(self) -> Result<Self> {
        let rows = self.rows();
        let whole = rows > 0 && self.columns.len().is_multiple_of(rows) && self.observed.len() <= rows;
        require(whole && [0, rows].contains(&self.offset.len()), "a design").map(|()| self)
    }

    pub fn rows(&self) -> usize {
        self.weights.len()
    }

    pub fn width(&self) -> usize {
        self.columns.len() / self.rows()
    }

    pub fn column(&self, index: usize) -> &'a [f64] {
        &self.columns[index * self.rows()..][..self.rows()]
    }

    #[inline(always)]
    pub fn at(&self, row: usize, column: usize) -> f64 {
        self.columns[column * self.rows() + row]
    }

    pub fn data_rows(&self) -> impl Iterator<Item = usize> + use<'a> {
        self.observed.iter().enumerate().filter(|(_, flag)| **flag != 0).map(|(row, _)| row)
    }

    /// Writes weight × λ for the rows from `first` on: the number of points that each stands for.
    pub fn masses(&self, theta: &[f64], first: usize, masses: &mut [f64]) {
        match self.offset.get(first..first + masses.len()) {
            Some(offset) => masses.copy_from_slice(offset),
            None => masses.fill(0.0),
        }
        (0..theta.len()).for_each(|index| add_multiple(masses, theta[index], &self.column(index)[first..]));
        for (mass, &weight) in masses.iter_mut().zip(&self.weights[first..]) {
            *mass = if weight > 0.0 { weight * mass.exp() } else { 0.0 };
        }
    }
}

/// A value with its first derivatives and minus its second.
pub struct Expansion {
    pub value: f64,
    pub gradient: DVector<f64>,
    pub information: DMatrix<f64>,
}

pub struct Likelihood<'a> {
    pub design: Design<'a>,
    /// Each column's sum over the data.
    pub totals: DVector<f64>,
    offset_total: f64,
}

impl<'a> Likelihood<'a> {
    pub fn new(design: Design<'a>) -> Self {
        let total = |column: &[f64]| design.data_rows().filter_map(|row| column.get(row)).sum();
        let totals = DVector::from_fn(design.width(), |index, _| total(design.column(index)));
        Likelihood { design, totals, offset_total: total(design.offset) }
    }

    /// The integral over some rows, with derivatives by the first `size` coefficients (the lower triangle).
    fn integral(&self, theta: &[f64], rows: Range<usize>, size: usize) -> Expansion {
        let mut sum =
            Expansion { value: 0.0, gradient: DVector::zeros(size), information: DMatrix::zeros(size, size) };
        let (mut masses, mut weighted) = ([0.0; BLOCK], [0.0; BLOCK]);
        for first in rows.clone().step_by(BLOCK) {
            let count = BLOCK.min(rows.end - first);
            let (masses, weighted) = (&mut masses[..count], &mut weighted[..count]);
            let column = |index: usize| &self.design.column(index)[first..first + count];
            self.design.masses(theta, first, masses);
            sum.value += dot(masses, &[1.0; BLOCK][..count]);
            for a in 0..size {
                weighted.iter_mut().zip(&*masses).zip(column(a)).for_each(|((out, mass), v)| *out = mass * v);
                sum.gradient[a] += dot(masses, column(a));
                (0..=a).for_each(|b| sum.information[(a, b)] += dot(weighted, column(b)));
            }
        }
        sum
    }

    fn expand_in(&self, theta: &[f64], size: usize) -> Expansion {
        let rows = self.design.rows();
        let part = |task: usize| self.integral(theta, task * TASK..rows.min((task + 1) * TASK), size);
        let parts: Vec<Expansion> = (0..rows.div_ceil(TASK)).into_par_iter().map(part).collect();
        let mut whole = Expansion {
            value: self.offset_total + dot(self.totals.as_slice(), theta),
            gradient: self.totals.rows(0, size).into_owned(),
            information: DMatrix::zeros(size, size),
        };
        for part in parts {
            whole.value -= part.value;
            whole.gradient -= part.gradient;
            whole.information += part.information;
        }
        whole.information.fill_upper_triangle_with_lower_triangle();
        whole
    }

    pub fn value(&self, theta: &[f64]) -> f64 {
        self.expand_in(theta, 0).value
    }

    pub fn expand(&self, theta: &[f64]) -> Expansion {
        self.expand_in(theta, theta.len())
    }
}
