//! Places drawn in a region: independent ones, and the stratified dummy points of a quadrature.

use super::cover::cover;
use crate::error::{Error, Result};
use crate::geometry::{Bounds, Locator, Region};
use crate::memory;
use crate::random::Generator;
use rand::RngExt;

fn area(rectangle: &Bounds) -> f64 {
    rectangle.width() * rectangle.height()
}

fn draw_in(rectangle: &Bounds, random: &mut Generator) -> [f64; 2] {
    let [across, up]: [f64; 2] = [random.random(), random.random()];
    [rectangle.x0 + across * rectangle.width(), rectangle.y0 + up * rectangle.height()]
}

fn too_thin() -> Error {
    Error::Limit("The region is too thin to draw places in: widen it, or turn it to lie along an axis".into())
}

/// The coarsest cover of which the region fills a good part, as far as that is affordable.
fn close_cover(region: &Region) -> Result<Vec<Bounds>> {
    const MOST_WASTE: f64 = 4.0;
    const MOST_RECTANGLES: usize = 1 << 16;
    let mut rectangles = vec![region.bounds];
    for bands in (1..12).map(|round| 8usize.saturating_pow(round)) {
        let covered: f64 = rectangles.iter().map(area).sum();
        if covered <= MOST_WASTE * region.area || rectangles.len() > MOST_RECTANGLES {
            break;
        }
        rectangles = cover(region, bands)?;
    }
    Ok(rectangles)
}

/// Fills `x` and `y` with independent uniform places.
pub fn uniform(region: &Region, random: &mut Generator, x: &mut [f64], y: &mut [f64]) -> Result<()> {
    const MOST_DRAWS_PER_PLACE: f64 = 1e4;
    let rectangles = close_cover(region)?;
    let mut total = 0.0;
    let running_area = |rectangle| {
        total += area(rectangle);
        total
    };
    let ends: Vec<f64> = rectangles.iter().map(running_area).collect();
    if total == 0.0 || total > MOST_DRAWS_PER_PLACE * region.area {
        return Err(too_thin());
    }
    let locator = Locator::new(*region, x.len());
    for (x, y) in x.iter_mut().zip(y) {
        let draw = |_| {
            let share = total * random.random::<f64>();
            draw_in(&rectangles[ends.partition_point(|&end| end < share)], random)
        };
        let mut draws = (0..100 * MOST_DRAWS_PER_PLACE as usize).map(draw);
        [*x, *y] = draws.find(|&[x, y]| locator.contains(x, y)).ok_or_else(too_thin)?;
    }
    Ok(())
}

/// About `count` dummy points: two independent ones in each of many small strata, less those outside.
/// Their differences measure the quadrature's error, and no grid in the data can fall in step with them.
///
/// Gives every x, then every y, every weight and every stratum's number. The weights sum to the area.
pub fn stratified(region: &Region, count: usize, random: &mut Generator) -> Result<Vec<f64>> {
    let strata = (count / 2).max(1);
    let bands = (region.bounds.height() / (region.area / strata as f64).sqrt()).round() as usize;
    let rectangles = cover(region, bands.min(strata))?;
    let stratum_area = rectangles.iter().map(area).sum::<f64>() / strata as f64;
    let strata_in = |rectangle: &Bounds| ((area(rectangle) / stratum_area).round() as usize).max(1);
    let room = 2 * rectangles.iter().map(strata_in).sum::<usize>();

    let (mut flat, locator) = (memory::zeros::<f64>(4 * room)?, Locator::new(*region, count));
    let (mut kept, mut number, mut covered) = (0, 0.0, 0.0);
    for rectangle in &rectangles {
        let width = rectangle.width() / strata_in(rectangle) as f64;
        for column in 0..strata_in(rectangle) {
            let x0 = rectangle.x0 + column as f64 * width;
            let (stratum, weight) = (Bounds { x0, x1: x0 + width, ..*rectangle }, width * rectangle.height());
            for [x, y] in [draw_in(&stratum, random), draw_in(&stratum, random)] {
                if locator.contains(x, y) {
                    (0..4).for_each(|field| flat[field * room + kept] = [x, y, weight, number][field]);
                    kept += 1;
                    covered += weight;
                }
            }
            number += 1.0;
        }
    }
    if kept == 0 {
        return Err(too_thin());
    }
    flat[2 * room..][..kept].iter_mut().for_each(|weight| *weight *= region.area / covered);
    (1..4).for_each(|field| flat.copy_within(field * room..field * room + kept, field * kept));
    flat.truncate(4 * kept);
    Ok(flat)
}
