//! Parses a run of whole rows. Runs are independent, so threads share them.

use super::layout::{Layout, Role};
use super::marks::Cells;
use super::numbers::{Decimal, Unreadable};
use super::records::{Cell, Cursor, count_lines};
use crate::codec::json::excerpt;

/// What is wrong with a row, after the words "line N".
pub struct Fault {
    /// The line, from 0 at the start of the run.
    pub line: usize,
    pub text: String,
}

#[derive(Default)]
pub struct Run {
    /// x, y and the weights.
    pub numbers: [Vec<f64>; 3],
    /// For each column whose role is `Mark`.
    pub marks: Vec<Cells>,
    pub lines: usize,
    pub skipped: usize,
    pub first_skipped_line: Option<usize>,
    /// The line and the first cell of the last row that was kept.
    pub last_row: Option<(usize, String)>,
}

enum Row {
    Point([f64; 3]),
    Blank,
    Incomplete,
}

pub const OPEN_QUOTE: &str =
    "opens a quote that does not close: close or remove it, or copy the file again if it was cut short";

/// The usual row: a plain number wherever one is needed, and as many cells as the header has.
#[inline]
fn plain_row<'a>(cursor: &mut Cursor<'a>, roles: &[Role], cells: &mut [Cell<'a>]) -> Option<[f64; 3]> {
    let mut point = [0.0; 3];
    for (column, role) in roles.iter().enumerate() {
        match *role {
            Role::Number(index) => point[index] = cursor.plain_number()?,
            _ => cells[column] = cursor.cell().ok()?,
        }
        if cursor.advance() != (column + 1 < roles.len()) {
            return None;
        }
    }
    Some(point)
}

fn unreadable(why: Unreadable, name: &str, text: &str, is_weight: bool) -> String {
    let (name, text) = (excerpt(name), excerpt(text));
    let problem = match why {
        Unreadable::Missing if is_weight => "where a weight is needed: fill it in, or remove the row",
        Unreadable::Missing => {
            "so no coordinate: fill it in, or set missing to \"skip\" to leave out such rows"
        }
        Unreadable::NotANumber => "which is not a finite number: correct it, or remove the row",
        Unreadable::OtherMark => {
            "whose decimal mark is not that of the other numbers: use one mark throughout"
        }
        Unreadable::Ambiguous => {
            "whose mark may separate decimals or thousands: set decimal to \".\" or \",\""
        }
    };
    format!("has {text} in the column {name}, {problem}")
}

fn judge(cells: &[Cell], layout: &Layout, skip_missing: bool) -> Result<Row, String> {
    let names = &layout.header.names;
    let (mut point, mut faults) = ([0.0; 3], Vec::new());
    for (index, &(column, style)) in layout.numbers.iter().enumerate() {
        let text = cells.get(column).map(Cell::text).unwrap_or_default();
        match style.read(&text) {
            Ok(value) => point[index] = value,
            Err(why) => faults.push((why, column, text, index == 2)),
        }
    }
    // Files that were joined end to end repeat their header.
    let is_header = || cells.iter().map(Cell::text).eq(names.iter().cloned());
    if !faults.is_empty() && (cells.iter().all(Cell::is_blank) || is_header()) {
        return Ok(Row::Blank);
    }
    let too_many = cells.iter().skip(names.len()).any(|cell| !cell.is_blank());
    if skip_missing && !too_many && faults.iter().any(|fault| fault.0 == Unreadable::Missing && !fault.3) {
        return Ok(Row::Incomplete);
    }
    if too_many || cells.len() < layout.least_cells {
        let texts: Vec<_> = cells.iter().take(60).map(Cell::text).collect();
        let row = excerpt(&texts.join(&char::from(layout.header.delimiter).to_string()));
        let mend = match too_many {
            true => "put quotes around any text or number that holds the delimiter",
            false => "complete or remove the row, or copy the file again if it was cut short",
        };
        let (found, plural) = (cells.len(), if cells.len() == 1 { "" } else { "s" });
        return Err(format!("has {found} cell{plural} ({row}) where the header has {}: {mend}", names.len()));
    }
    match faults.first() {
        Some((why, column, text, is_weight)) => Err(unreadable(*why, &names[*column], text, *is_weight)),
        None => Ok(Row::Point(point)),
    }
}

pub fn parse(text: &[u8], layout: &Layout, skip_missing: bool) -> Result<Run, Fault> {
    let Layout { roles, header, .. } = layout;
    let marked: Vec<_> = (0..roles.len()).filter(|&column| roles[column] == Role::Mark).collect();
    let points_are_decimal = layout.numbers.iter().all(|(_, style)| style.decimal() != Some(Decimal::Comma));
    let line_at = |start: usize| count_lines(&text[..start]);

    let mut run =
        Run { marks: vec![Cells::default(); marked.len()], lines: count_lines(text), ..Run::default() };
    run.numbers[..layout.numbers.len()].iter_mut().for_each(|column| column.reserve(run.lines + 1));
    let (mut cursor, mut cells) = (Cursor::new(text, header.delimiter), vec![Cell::default(); roles.len()]);
    let mut last_start = None;
    while !cursor.is_done() {
        let start = cursor.at;
        let plain = if points_are_decimal { plain_row(&mut cursor, roles, &mut cells) } else { None };
        let row = match plain {
            Some(point) => Row::Point(point),
            None => {
                cursor.at = start;
                let read = cursor.row(&mut cells).map_err(|_| OPEN_QUOTE.to_owned());
                let row = read.and_then(|()| judge(&cells, layout, skip_missing));
                cells.resize(roles.len(), Cell::default());
                row.map_err(|text| Fault { line: line_at(start), text })?
            }
        };
        match row {
            Row::Point(point) => {
                for index in 0..layout.numbers.len() {
                    run.numbers[index].push(point[index]);
                }
                run.marks
                    .iter_mut()
                    .zip(&marked)
                    .for_each(|(mark, &column)| mark.push(&cells[column].content()));
                last_start = Some(start);
            }
            Row::Incomplete => {
                run.skipped += 1;
                run.first_skipped_line.get_or_insert_with(|| line_at(start));
            }
            Row::Blank => {}
        }
    }
    run.last_row = last_start.map(|start| {
        cursor.at = start;
        (line_at(start), cursor.cell().map(|cell| cell.text()).unwrap_or_default())
    });
    Ok(run)
}
