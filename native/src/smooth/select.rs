//! What the cross-validated bandwidth selectors need: their criteria, and the ends of their range.

use super::mass;
use super::places::tree::Tree;
use super::places::{self, Request};
use super::points::Points;
use super::shape::{Frame, Shape};
use crate::error::Result;
use crate::geometry::{Region, hull::convex_hull};
use rayon::prelude::*;

/// Σ log λ(xᵢ), leaving each point out, with the uniform correction.
pub fn likelihood(region: &Region, points: &Points, sigma: f64) -> Result<f64> {
    let (shape, request) = (Shape::gaussian(sigma), Request { leave_out: true, slack: 0.0 });
    let sums = places::sums(&shape, region.bounds.centre(), points, points, request)?;
    let gains = mass::divided_weights(region, &shape, points)?;
    let logs = sums.iter().zip(gains).map(|(sum, gain)| (sum.value * gain).ln() + sum.exponent);
    Ok(logs.sum::<f64>() + points.len() as f64 * shape.height().ln())
}

/// (Σ 1/λ(xᵢ) − area)², with nothing left out and no correction.
pub fn area_mismatch(region: &Region, points: &Points, sigma: f64) -> Result<f64> {
    let (shape, request) = (Shape::gaussian(sigma), Request { leave_out: false, slack: 0.0 });
    let sums = places::sums(&shape, region.bounds.centre(), points, points, request)?;
    Ok((sums.iter().map(|sum| sum.get().recip()).sum::<f64>() / shape.height() - region.area).powi(2))
}

/// The least positive distance between two points; infinite if there is none.
pub fn least_distance(points: &Points) -> Result<f64> {
    let mut places = Frame::IDENTITY.places(points)?;
    let tree = Tree::new(&mut places, points.len())?;
    let nearest = |mut least: f64, place: &super::points::Place| {
        tree.walk(place.at, |number, distance| {
            let node = &tree.nodes[number];
            let is_same_place = distance == 0.0 && node.bounds.width() == 0.0 && node.bounds.height() == 0.0;
            if distance >= least || is_same_place {
                return false;
            }
            if tree.children(number).is_none() {
                let others = places[tree.span(&node.blocks)].iter();
                let distances = others
                    .map(|other| (other.at[0] - place.at[0]).powi(2) + (other.at[1] - place.at[1]).powi(2));
                least = distances.filter(|&distance| distance > 0.0).fold(least, f64::min);
            }
            true
        });
        least
    };
    Ok(places.par_iter().fold(|| f64::INFINITY, nearest).reduce(|| f64::INFINITY, f64::min).sqrt())
}

/// The largest distance within the region, by rotating calipers.
pub fn diameter(region: &Region) -> Result<f64> {
    let (x, y): (Vec<f64>, Vec<f64>) = region.edges().iter().map(|edge| (edge[0], edge[1])).unzip();
    let hull = convex_hull(&x, &y)?;
    let step = |from: usize, to: usize| {
        [0, 1].map(|axis| hull[to % hull.len()][axis] - hull[from % hull.len()][axis])
    };
    let (mut far, mut longest) = (1, 0.0_f64);
    for near in 0..hull.len() {
        loop {
            let ([dx, dy], along, next) = (step(near, far), step(near, near + 1), step(far, far + 1));
            longest = longest.max(dx.hypot(dy));
            if far > near && (far >= near + hull.len() || along[0] * next[1] - along[1] * next[0] < 0.0) {
                break;
            }
            far += 1;
        }
    }
    Ok(longest)
}
