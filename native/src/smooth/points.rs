//! Weighted points, and single places that carry a value.

use crate::error::{Error, Result};
use crate::geometry::Bounds;
use crate::memory;
use std::ops::Range;

#[derive(Debug, Clone, Copy)]
pub struct Points<'a> {
    pub x: &'a [f64],
    pub y: &'a [f64],
    /// Empty if every weight is 1.
    pub weights: &'a [f64],
}

impl<'a> Points<'a> {
    pub fn new(x: &'a [f64], y: &'a [f64], weights: &'a [f64]) -> Result<Self> {
        match x.len() == y.len() && (weights.is_empty() || weights.len() == x.len()) {
            true => Ok(Points { x, y, weights }),
            false => Err(Error::Internal("the arrays of some points differ in length".into())),
        }
    }

    pub fn len(&self) -> usize {
        self.x.len()
    }

    pub fn is_empty(&self) -> bool {
        self.x.is_empty()
    }

    #[inline(always)]
    pub fn weight(&self, index: usize) -> f64 {
        self.weights.get(index).copied().unwrap_or(1.0)
    }

    pub fn with_weights<'b>(&self, weights: &'b [f64]) -> Points<'b>
    where
        'a: 'b,
    {
        Points { x: self.x, y: self.y, weights }
    }

    pub fn slice(&self, range: Range<usize>) -> Self {
        let weights = self.weights.get(range.clone()).unwrap_or_default();
        Points { x: &self.x[range.clone()], y: &self.y[range], weights }
    }

    pub fn totals(&self) -> Totals {
        if self.weights.is_empty() {
            return Totals { positive: self.len() as f64, negative: 0.0 };
        }
        let add = |sum: Totals, &weight: &f64| Totals {
            positive: sum.positive + weight.max(0.0),
            negative: sum.negative - weight.min(0.0),
        };
        self.weights.iter().fold(Totals::default(), add)
    }

    /// The share of points that repeat another's place. Among many it is a sample's, and so too low.
    pub fn duplicate_share(&self) -> f64 {
        const SAMPLE: usize = 2048;
        // Runs of neighbours, since repeats often stand together in a file.
        let (size, run) = (self.len().min(SAMPLE), 8);
        let chosen = (0..size).map(|k| (k - k % run) * self.len() / size + k % run);
        let mut places: Vec<_> = chosen.map(|i| (self.x[i].to_bits(), self.y[i].to_bits())).collect();
        places.sort_unstable();
        places.dedup();
        (size - places.len()) as f64 / size.max(1) as f64
    }

    /// The points at `indices`.
    pub fn pick(&self, indices: impl ExactSizeIterator<Item = usize>) -> Result<PointList> {
        let mut list = PointList::with_capacity(indices.len())?;
        indices.for_each(|i| list.push([self.x[i], self.y[i]], self.weight(i)));
        Ok(list)
    }
}

/// The summed magnitudes of the positive and of the negative weights.
#[derive(Debug, Clone, Copy, Default)]
pub struct Totals {
    pub positive: f64,
    pub negative: f64,
}

impl Totals {
    pub fn magnitude(&self) -> f64 {
        self.positive + self.negative
    }

    pub fn is_signed(&self) -> bool {
        self.negative > 0.0
    }
}

/// Points that own their arrays.
#[derive(Debug, Clone, Default)]
pub struct PointList {
    x: Vec<f64>,
    y: Vec<f64>,
    pub weights: Vec<f64>,
}

impl PointList {
    pub fn with_capacity(len: usize) -> Result<Self> {
        let column = || memory::with_capacity(len);
        Ok(PointList { x: column()?, y: column()?, weights: column()? })
    }

    pub fn push(&mut self, [x, y]: [f64; 2], weight: f64) {
        self.x.push(x);
        self.y.push(y);
        self.weights.push(weight);
    }

    pub fn view(&self) -> Points<'_> {
        Points { x: &self.x, y: &self.y, weights: &self.weights }
    }
}

/// A whitened place that remembers where it came from, so that places can be sorted by neighbourhood.
#[derive(Debug, Clone, Copy)]
pub struct Place {
    pub at: [f64; 2],
    pub value: f64,
    pub index: usize,
}

pub fn bounds_of(places: &[Place]) -> Bounds {
    Bounds::around(places.iter().map(|place| place.at))
}

/// Moves the `count` places that are lowest along the longer side of `bounds` to the front, and splits there.
pub fn split_places<'a>(
    places: &'a mut [Place],
    bounds: &Bounds,
    count: usize,
) -> (&'a mut [Place], &'a mut [Place]) {
    match bounds.width() >= bounds.height() {
        true => places.select_nth_unstable_by(count, |a, b| a.at[0].total_cmp(&b.at[0])),
        false => places.select_nth_unstable_by(count, |a, b| a.at[1].total_cmp(&b.at[1])),
    };
    places.split_at_mut(count)
}

/// Splits places at the middle of the longer side of their `bounds`, or by count if that leaves few on one side.
pub fn halve_places<'a>(places: &'a mut [Place], bounds: &Bounds) -> (&'a mut [Place], &'a mut [Place]) {
    let axis = usize::from(bounds.width() < bounds.height());
    let (middle, mut below) = (bounds.centre()[axis], 0);
    for next in 0..places.len() {
        // Swapping every time avoids a branch that no processor can predict.
        let is_below = places[next].at[axis] < middle;
        places.swap(below, next);
        below += usize::from(is_below);
    }
    let eighth = places.len().div_ceil(8);
    match below.clamp(eighth, places.len() - eighth) {
        count if count == below => places.split_at_mut(below),
        count => split_places(places, bounds, count),
    }
}
