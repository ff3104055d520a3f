//! CSS colours and named palettes.

use colorous::Gradient;

/// The gradients by their usual names: matplotlib's, then ColorBrewer's sequential and diverging ones.
pub const PALETTES: [(&str, Gradient); 22] = [
    ("viridis", colorous::VIRIDIS),
    ("magma", colorous::MAGMA),
    ("inferno", colorous::INFERNO),
    ("plasma", colorous::PLASMA),
    ("cividis", colorous::CIVIDIS),
    ("turbo", colorous::TURBO),
    ("rainbow", colorous::RAINBOW),
    ("greys", colorous::GREYS),
    ("blues", colorous::BLUES),
    ("greens", colorous::GREENS),
    ("oranges", colorous::ORANGES),
    ("purples", colorous::PURPLES),
    ("reds", colorous::REDS),
    ("ylorrd", colorous::YELLOW_ORANGE_RED),
    ("ylorbr", colorous::YELLOW_ORANGE_BROWN),
    ("ylgnbu", colorous::YELLOW_GREEN_BLUE),
    ("rdbu", colorous::RED_BLUE),
    ("rdylbu", colorous::RED_YELLOW_BLUE),
    ("brbg", colorous::BROWN_GREEN),
    ("piyg", colorous::PINK_GREEN),
    ("puor", colorous::PURPLE_ORANGE),
    ("spectral", colorous::SPECTRAL),
];

/// 256 evenly spaced colours of a gradient, as red, green, blue and alpha.
pub fn stops(gradient: Gradient) -> Vec<u8> {
    (0..256).map(|i| gradient.eval_rational(i, 256)).flat_map(|c| [c.r, c.g, c.b, 255]).collect()
}

/// The red, green, blue and alpha of a CSS colour.
pub fn parse(text: &str) -> Option<[u8; 4]> {
    let text = text.trim();
    // The parser reads any other character as the digit 0.
    if text.strip_prefix('#').is_some_and(|digits| !digits.bytes().all(|digit| digit.is_ascii_hexdigit())) {
        return None;
    }
    let colour: svgtypes::Color = text.parse().ok()?;
    Some([colour.red, colour.green, colour.blue, colour.alpha])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn css_forms_are_read_and_near_misses_are_not() {
        for text in ["red", "RED", "#f00", "#ff0000ff", "rgb(255, 0, 0)", "hsl(0, 100%, 50%)"] {
            assert_eq!(parse(text), Some([255, 0, 0, 255]), "{text}");
        }
        for text in ["", "redd", "#12", "#xyz", "red blue", "é"] {
            assert_eq!(parse(text), None, "{text}");
        }
    }
}
