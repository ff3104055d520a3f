//! Convex hulls, by Andrew's monotone chain with exact turns.

use super::turn;
use crate::error::Result;
use crate::memory;

/// The hull's corners, anticlockwise. Fewer than three if the places are collinear.
pub fn convex_hull(x: &[f64], y: &[f64]) -> Result<Vec<[f64; 2]>> {
    let mut places = memory::with_capacity(x.len())?;
    // Adding zero turns -0 into 0, which `total_cmp` would otherwise order apart.
    places.extend(x.iter().zip(y).map(|(&x, &y)| [x + 0.0, y + 0.0]));
    places.sort_unstable_by(|a, b| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1])));
    let mut hull = chain(places.iter());
    hull.extend(chain(places.iter().rev()));
    Ok(hull)
}

/// The half of the hull on the right of the sorted places, without its last corner.
fn chain<'a>(places: impl Iterator<Item = &'a [f64; 2]>) -> Vec<[f64; 2]> {
    let mut corners: Vec<[f64; 2]> = Vec::new();
    for &place in places {
        while matches!(corners[..], [.., a, b] if turn(a, b, place) <= 0.0) {
            corners.pop();
        }
        corners.push(place);
    }
    corners.pop();
    corners
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn inner_repeated_and_collinear_places_are_no_corners() {
        let hull = convex_hull(&[0.0, 2.0, 1.0, 2.0, 0.0, 1.0, 2.0], &[0.0, 0.0, 0.0, 2.0, 2.0, 1.0, 2.0]);
        assert_eq!(hull.unwrap(), [[0.0, 0.0], [2.0, 0.0], [2.0, 2.0], [0.0, 2.0]]);
    }
}
