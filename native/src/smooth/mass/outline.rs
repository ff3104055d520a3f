//! A region's boundary in whitened coordinates, cut down to what matters near some targets.

use crate::geometry::{Bounds, Region, Segment, x_at};
use crate::smooth::points::PointList;
use crate::smooth::shape::Frame;

/// The sides of a bounded set, each with the inside on its left; horizontal ones are implied.
pub struct Outline {
    pub sides: Vec<Segment>,
    /// How many of `sides`, at the end, run along the box that this was cut to.
    walls: usize,
    /// Whether the set is all of that box.
    pub is_full: bool,
}

/// Gauss–Legendre places and weights on [0, 1].
pub const RULE_2: [[f64; 2]; 2] = [[0.2113248654051871, 0.5], [0.7886751345948129, 0.5]];
pub const RULE_3: [[f64; 2]; 3] =
    [[0.1127016653792583, 5.0 / 18.0], [0.5, 8.0 / 18.0], [0.8872983346207417, 5.0 / 18.0]];
const RULE_5: [[f64; 2]; 5] = [
    [0.046910077030668, 0.11846344252809455],
    [0.23076534494715845, 0.23931433524968324],
    [0.5, 64.0 / 225.0],
    [0.7692346550528415, 0.23931433524968324],
    [0.953089922969332, 0.11846344252809455],
];

pub fn length(&[x0, y0, x1, y1]: &Segment) -> f64 {
    ((x1 - x0).powi(2) + (y1 - y0).powi(2)).sqrt()
}

/// A rule for a piece of at most unit length that integrates a Gaussian to about 1e-9.
pub fn rule_for_gaussians(length: f64) -> &'static [[f64; 2]] {
    match length {
        ..0.02 => &RULE_2,
        ..0.2 => &RULE_3,
        _ => &RULE_5,
    }
}

/// Places along `sides`, in pieces no longer than `longest`, weighted for integrals in dy.
pub fn quadrature<'a>(
    sides: impl Iterator<Item = &'a Segment>,
    longest: f64,
    rule: impl Fn(f64) -> &'static [[f64; 2]],
) -> PointList {
    let mut places = PointList::default();
    for side @ &[x0, y0, x1, y1] in sides {
        let pieces = (length(side) / longest).ceil().max(1.0);
        let (dx, dy, rule) = ((x1 - x0) / pieces, (y1 - y0) / pieces, rule(length(side) / pieces));
        for piece in 0..pieces as usize {
            for &[along, weight] in rule {
                let t = piece as f64 + along;
                places.push([x0 + t * dx, y0 + t * dy], weight * dy);
            }
        }
    }
    places
}

impl Outline {
    pub fn new(region: &Region, frame: &Frame) -> Outline {
        let whiten = |&[x0, y0, x1, y1]: &Segment| {
            let (from, to) = (frame.apply(x0, y0), frame.apply(x1, y1));
            [from[0], from[1], to[0], to[1]]
        };
        Outline { sides: region.sides().iter().map(whiten).collect(), walls: 0, is_full: false }
    }

    /// The sides that are the region's own.
    pub fn shores(&self) -> &[Segment] {
        &self.sides[..self.sides.len() - self.walls]
    }

    /// The part of the set within `window`. What lies left or right of it folds onto its walls, where
    /// most of it cancels.
    pub fn within(&self, window: &Bounds) -> Outline {
        let (mut sides, mut walls) = (Vec::new(), [Wall::default(), Wall::default()]);
        for side in &self.sides {
            let (from, to) = (side[1].clamp(window.y0, window.y1), side[3].clamp(window.y0, window.y1));
            if from == to {
                continue;
            }
            let x_of = |y: f64| if y == side[1] { side[0] } else { x_at(side, y) };
            let (start, end) = ([x_of(from), from], [x_of(to), to]);
            let folded = |[x, y]: [f64; 2]| {
                let wall = x.clamp(window.x0, window.x1);
                let share = if wall == x { 0.0 } else { (wall - x) / (end[0] - start[0]) };
                [wall, (y + share * (to - from)).clamp(from.min(to), from.max(to))]
            };
            if start[0].max(end[0]) <= window.x0 || start[0].min(end[0]) >= window.x1 {
                walls[usize::from(start[0] >= window.x1)].climb(from, to);
                continue;
            }
            let (entry, exit) = (folded(start), folded(end));
            walls[usize::from(start[0] >= window.x1)].climb(from, entry[1]);
            walls[usize::from(end[0] >= window.x1)].climb(exit[1], to);
            if entry[1] != exit[1] {
                sides.push([entry[0], entry[1], exit[0], exit[1]]);
            }
        }
        let shores = sides.len();
        let [left, right] = walls;
        left.build(window.x0, &mut sides);
        right.build(window.x1, &mut sides);
        let Bounds { x0, x1, y0, y1 } = *window;
        Outline { walls: sides.len() - shores, is_full: sides == [[x0, y1, x0, y0], [x1, y0, x1, y1]], sides }
    }
}

/// The heights at which paths up or down one vertical line start and end.
#[derive(Default)]
struct Wall(Vec<(f64, i32)>);

impl Wall {
    fn climb(&mut self, from: f64, to: f64) {
        for (y, step) in [(from, 1), (to, -1)] {
            if self.0.pop_if(|last| *last == (y, -step)).is_none() {
                self.0.push((y, step));
            }
        }
    }

    fn build(mut self, x: f64, sides: &mut Vec<Segment>) {
        self.0.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let (mut rising, mut since) = (0_i32, 0.0);
        for steps in self.0.chunk_by(|a, b| a.0 == b.0) {
            let (y, change) = (steps[0].0, steps.iter().map(|step| step.1).sum::<i32>());
            if change != 0 {
                let side = if rising > 0 { [x, since, x, y] } else { [x, y, x, since] };
                sides.extend(std::iter::repeat_n(side, rising.unsigned_abs() as usize));
                (rising, since) = (rising + change, y);
            }
        }
    }
}
