//! A column of marks. It is kept as text until the end, as only all its cells tell whether it holds numbers.

use super::encoding::decode;
use super::numbers::{Decimal, Evidence, Style, Unreadable, is_missing};
use std::collections::HashMap;

/// Whole numbers with more digits are identifiers, which a float would round.
const EXACT_DIGITS: usize = 15;

#[derive(Debug, Clone, Default)]
pub struct Cells {
    bytes: Vec<u8>,
    ends: Vec<u32>,
}

impl Cells {
    pub fn push(&mut self, cell: &[u8]) {
        self.bytes.extend_from_slice(cell);
        self.ends.push(self.bytes.len() as u32);
    }

    pub fn iter(&self) -> impl Iterator<Item = &[u8]> + Clone {
        self.ends
            .iter()
            .scan(0, |start, &end| Some(&self.bytes[std::mem::replace(start, end as usize)..end as usize]))
    }
}

pub enum Column {
    Numbers,
    /// The distinct texts; each value is an index among them.
    Text {
        levels: Vec<String>,
        ambiguous: bool,
        utf8: bool,
    },
}

fn is_code(cell: &[u8]) -> bool {
    let all_digits = || cell.iter().all(u8::is_ascii_digit);
    let is_rounded = || {
        cell.len() > 38 || decode(cell).parse::<u128>().is_ok_and(|n| (n as f64).to_string() != n.to_string())
    };
    matches!(cell, [b'0', b'0'..=b'9', ..]) || (cell.len() > EXACT_DIGITS && all_digits() && is_rounded())
}

fn number(cell: &[u8], style: Style) -> Result<f64, Unreadable> {
    let text = decode(cell);
    match text.trim() {
        text if is_code(text.as_bytes()) => Err(Unreadable::NotANumber),
        text if is_missing(text) => Ok(f64::NAN),
        "Inf" | "inf" | "Infinity" => Ok(f64::INFINITY),
        "-Inf" | "-inf" | "-Infinity" => Ok(f64::NEG_INFINITY),
        text => style.read(text),
    }
}

fn read_numbers<'a>(
    cells: impl Iterator<Item = &'a [u8]> + Clone,
    usual: Style,
    forced: bool,
    values: &mut [f64],
) -> Result<(), Unreadable> {
    let plain = |cell: &[u8]| match cell {
        [] => Some(f64::NAN),
        _ => fast_float2::parse(cell).ok().filter(|value: &f64| value.is_finite() && !is_code(cell)),
    };
    let all_plain = usual.decimal() != Some(Decimal::Comma)
        && cells
            .clone()
            .zip(&mut *values)
            .all(|(cell, value)| plain(cell).map(|read| *value = read).is_some());
    if all_plain {
        return Ok(());
    }
    if cells.clone().any(|cell| number(cell, usual) == Err(Unreadable::NotANumber)) {
        return Err(Unreadable::NotANumber);
    }
    let style = if forced { usual } else { Style::shown_by(Evidence::of(cells.clone().map(decode)), usual) };
    cells.zip(&mut *values).try_for_each(|(cell, value)| number(cell, style).map(|read| *value = read))?;
    // A column of nothing but "NA" may mean North America.
    if values.iter().all(|value| value.is_nan()) { Err(Unreadable::NotANumber) } else { Ok(()) }
}

/// Fills `values` with the cells' numbers if every filled cell is one, and otherwise with codes of texts.
/// `usual` is the table's style of numbers, which the column's own overrules unless it is `forced`.
pub fn read<'a>(
    cells: impl Iterator<Item = &'a [u8]> + Clone,
    usual: Style,
    forced: bool,
    values: &mut [f64],
) -> Column {
    let Err(why) = read_numbers(cells.clone(), usual, forced, values) else { return Column::Numbers };
    let (mut codes, mut levels, mut utf8) = (HashMap::new(), Vec::new(), true);
    for (cell, value) in cells.zip(values) {
        *value = *codes.entry(cell).or_insert_with(|| {
            utf8 &= std::str::from_utf8(cell).is_ok();
            levels.push(decode(cell).into_owned());
            (levels.len() - 1) as f64
        });
    }
    Column::Text { levels, ambiguous: why != Unreadable::NotANumber, utf8 }
}
