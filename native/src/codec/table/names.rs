//! Which columns hold the coordinates.

use crate::codec::json::excerpt;
use crate::error::{Error, Result};

const LONGITUDES: [&str; 5] = ["lon", "lng", "long", "longitude", "decimallongitude"];
const LATITUDES: [&str; 3] = ["lat", "latitude", "decimallatitude"];

/// In order of preference. The last are those of ArcGIS and of many open data portals.
const PAIRS: [(&[&str], &[&str]); 4] = [
    (&["x"], &["y"]),
    (&["easting"], &["northing"]),
    (&LONGITUDES, &LATITUDES),
    (&["pointx", "xcoord", "xcoordinate", "eastings"], &["pointy", "ycoord", "ycoordinate", "northings"]),
];

pub const USUAL_PAIRS: &str = "x and y, easting and northing, lon and lat, or longitude and latitude";

/// "Easting (m)" gives "easting".
fn bare(name: &str) -> String {
    let name = name.split(['(', '[']).next().unwrap_or(name);
    name.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The column that the user means by `wanted`: an exact match, or else one in any letter case.
pub fn position(names: &[String], wanted: &str) -> Option<usize> {
    let folded = wanted.trim().to_lowercase();
    (names.iter().position(|name| name == wanted))
        .or_else(|| names.iter().position(|name| name.to_lowercase() == folded))
}

/// The columns of x and y, by the names in `wanted` or else by the usual ones.
pub fn coordinates(names: &[String], wanted: [Option<&str>; 2]) -> Option<[usize; 2]> {
    let simplifications: [fn(&str) -> String; 2] = [str::to_lowercase, bare];
    simplifications.into_iter().find_map(|simplify| {
        let simple: Vec<_> = names.iter().map(|name| simplify(name)).collect();
        let find = |axis: usize, usual: &[&str]| match wanted[axis] {
            Some(name) => position(names, name),
            None => usual.iter().find_map(|word| simple.iter().position(|name| name == word)),
        };
        PAIRS.iter().find_map(|(x, y)| Some([find(0, x)?, find(1, y)?]))
    })
}

/// Whether `name` is one of `words`, or has one as a word, as "pickup_lon" has.
fn mentions(name: &str, words: &[&str]) -> bool {
    let lower = name.to_lowercase();
    lower.split(|letter: char| !letter.is_alphabetic()).any(|word| words.contains(&word))
        || lower.ends_with(words[words.len() - 2])
}

/// Whether the names say longitude and latitude.
pub fn are_degrees(x: &str, y: &str) -> Result<bool> {
    if mentions(x, &LATITUDES) && mentions(y, &LONGITUDES) {
        let (x, y) = (excerpt(x), excerpt(y));
        return Err(Error::Argument(format!(
            "x is {x} and y is {y}, so the axes are swapped: x is the longitude"
        )));
    }
    Ok(mentions(x, &LONGITUDES) && mentions(y, &LATITUDES))
}

/// The names for a message.
pub fn listed(names: &[String]) -> String {
    let shown: Vec<_> = names.iter().take(30).map(|name| excerpt(name)).collect();
    shown.join(", ") + if names.len() > shown.len() { ", …" } else { "" }
}
