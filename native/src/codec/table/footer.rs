//! A spreadsheet's last row of sums or means, which would pass for a point.

use super::rows::Run;
use crate::codec::json::excerpt;
use crate::error::{Error, Result};

/// At the start of the last row these leave no doubt.
const TOTALS: [&str; 4] = ["total", "totals", "grand total", "sum"];
/// These may also be names of places.
const LABELS: &str = "subtotal mean average median min max count summe gesamt gesamtergebnis mittelwert somme \
                      moyenne suma soma totale totaal promedio media итого 合计 合計";
/// Among fewer rows, one may well be the sum of the others.
const TELLING_ROWS: usize = 5;

#[derive(Default)]
pub struct Footer {
    /// The start of the file in lower case. A label that it has twice is a value like any other.
    head: Vec<u8>,
    rows: usize,
    sums: [f64; 2],
    /// The line, the place and the cells of the last row so far.
    last: Option<(usize, [f64; 2], Vec<String>)>,
}

impl Footer {
    pub fn new(head: &[u8]) -> Self {
        Footer { head: head.to_ascii_lowercase(), ..Footer::default() }
    }

    /// Takes note of a run that begins on `first_line`.
    pub fn follow(&mut self, run: &mut Run, first_line: usize) {
        let Some((line, cells)) = run.last_row.take() else { return };
        let count = run.numbers[0].len();
        self.rows += count;
        self.sums = [0, 1].map(|axis| self.sums[axis] + run.sums[axis]);
        self.last = Some((first_line + line, [0, 1].map(|axis| run.numbers[axis][count - 1]), cells));
    }

    fn is_label<'a>(&self, cell: &str, mut words: impl Iterator<Item = &'a str>) -> bool {
        let lower = cell.to_lowercase();
        let word = lower.trim_end_matches(':');
        words.any(|known| known == word) && memchr::memmem::find_iter(&self.head, word).count() < 2
    }

    /// Once all rows are read: refuses a sure row of totals, and gives the warning about a likely one.
    pub fn judge(&self) -> Result<Option<String>> {
        let Some((line, place, cells)) = &self.last else { return Ok(None) };
        if let Some(label) = cells.first().filter(|cell| self.is_label(cell, TOTALS.into_iter())) {
            let label = excerpt(label);
            return Err(Error::Malformed(format!(
                "line {line} is a row of totals ({label}), not a point: remove it"
            )));
        }
        let label = cells.iter().find(|cell| self.is_label(cell, LABELS.split(' ').chain(TOTALS)));
        let is_sum = |axis: usize| (self.sums[axis] - 2.0 * place[axis]).abs() < 1e-6 * place[axis].abs();
        let sign = match label {
            Some(label) => format!("it says {}", excerpt(label)),
            None if self.rows >= TELLING_ROWS && is_sum(0) && is_sum(1) => "it sums the rows above".into(),
            None => return Ok(None),
        };
        Ok(Some(format!("line {line} is read as a point, but {sign}: remove it if it is a row of totals")))
    }
}
