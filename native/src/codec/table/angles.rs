//! Longitudes and latitudes as people write them: `53.5°`, `2.5 W`, `N53°30'10"`, `53:30:10`.

use super::numbers::Unreadable;

/// For longitude and for latitude, the letters of the positive and the negative half.
const HEMISPHERES: [[char; 2]; 2] = [['E', 'W'], ['N', 'S']];
/// What may follow degrees, minutes and seconds.
const SIGNS: [&[&str]; 3] = [&["°", "º", "˚", ":"], &["'", "′", "’", ":"], &["\"", "″", "”", "''", "’’"]];

fn magnitude(mut text: &str) -> Option<f64> {
    let mut degrees = 0.0;
    for (signs, per_degree) in SIGNS.iter().zip([1.0, 60.0, 3600.0]) {
        let end = text.find(|letter| !matches!(letter, '0'..='9' | '.' | ',')).unwrap_or(text.len());
        let (digits, rest) = (&text[..end], text[end..].trim_start());
        let value: f64 = digits.replace(',', ".").parse().ok()?;
        text = signs.iter().find_map(|sign| rest.strip_prefix(sign)).unwrap_or(rest).trim_start();
        if (per_degree > 1.0 && value >= 60.0) || (digits.contains(['.', ',']) && !text.is_empty()) {
            return None;
        }
        degrees += value / per_degree;
        if text.is_empty() {
            return degrees.is_finite().then_some(degrees);
        }
    }
    None
}

/// The degrees in `text`. `axis` is 0 for a longitude and 1 for a latitude.
pub fn read(text: &str, axis: usize) -> Result<f64, Unreadable> {
    let text = text.trim();
    let beside = |letter: char| {
        // A small "s" after a number may stand for seconds.
        let spellings = [letter, if letter == 'S' { letter } else { letter.to_ascii_lowercase() }];
        text.strip_suffix(spellings).or(text.strip_prefix(spellings)).and_then(|rest| magnitude(rest.trim()))
    };
    let [positive, negative] = HEMISPHERES[axis];
    let signed = || match text.strip_prefix(['-', '−', '–']) {
        Some(rest) => magnitude(rest).map(|degrees| -degrees),
        None => magnitude(text.strip_prefix('+').unwrap_or(text)),
    };
    match beside(positive).or(beside(negative).map(|degrees| -degrees)).or_else(signed) {
        Some(degrees) => Ok(degrees),
        None if HEMISPHERES[1 - axis].into_iter().any(|letter| beside(letter).is_some()) => {
            Err(Unreadable::OtherAxis)
        }
        None => Err(Unreadable::NotANumber),
    }
}
