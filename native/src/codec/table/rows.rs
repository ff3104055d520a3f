//! Parses a run of whole rows. Runs are independent, so threads share them.

use super::angles;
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
    /// The first line within a quoted text that would pass for a row.
    pub swallowed_line: Option<usize>,
    /// The sums of x and of y.
    pub sums: [f64; 2],
    /// The line and the cells of the last row that was kept.
    pub last_row: Option<(usize, Vec<String>)>,
}

enum Row {
    Point([f64; 3]),
    Blank,
    Incomplete,
}

pub const OPEN_QUOTE: &str =
    "opens a quote that does not close: close or remove it, or copy the file again if it was cut short";

/// The usual row: a plain number wherever one is needed, and as many cells as the header has.
/// Its numbers go straight to their columns, as a detour through the stack costs a fifth of the time.
#[inline]
fn plain_row<'a>(
    cursor: &mut Cursor<'a>,
    roles: &[Role],
    numbers: &mut [Vec<f64>; 3],
    cells: &mut [Cell<'a>],
) -> Option<()> {
    for (column, role) in roles.iter().enumerate() {
        match *role {
            Role::Number(index) => numbers[index].push(cursor.plain_number()?),
            _ => cells[column] = cursor.cell().ok()?,
        }
        if cursor.advance() != (column + 1 < roles.len()) {
            return None;
        }
    }
    Some(())
}

fn unreadable(why: Unreadable, name: &str, text: &str, is_weight: bool) -> String {
    let (name, text) = (excerpt(name), excerpt(text));
    let problem = match why {
        Unreadable::Missing if is_weight => "where a weight is needed: fill it in, or remove the row",
        Unreadable::Missing => {
            "so no coordinate: fill it in, or set missing to \"skip\" to leave out such rows"
        }
        Unreadable::NotANumber => "which is not a finite number: correct it, or remove the row",
        Unreadable::OtherAxis => "whose hemisphere is not that column's: longitude and latitude seem swapped",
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
        let as_angle = |why| match why {
            Unreadable::NotANumber if layout.degrees && index < 2 => angles::read(&text, index),
            _ => Err(why),
        };
        match style.read(&text).or_else(as_angle) {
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
            true if cells.len() == names.len() + 1 && b" \t".contains(&layout.header.delimiter) => {
                "put quotes around any text that holds the delimiter, or name the first column if it holds R's row names"
            }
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

/// Two stray quotes, such as ditto marks, are valid CSV, and make one text of the rows between them.
fn swallowed_row(text: &[u8], Layout { header, numbers, .. }: &Layout) -> Option<usize> {
    let is_row = |line: &[u8]| {
        let cells: Vec<_> = line.splitn(header.names.len() + 1, |&byte| byte == header.delimiter).collect();
        cells.len() == header.names.len()
            && numbers
                .iter()
                .all(|&(column, style)| style.read(&String::from_utf8_lossy(cells[column])).is_ok())
    };
    let (mut cursor, mut cells) = (Cursor::new(text, header.delimiter), Vec::new());
    while !cursor.is_done() {
        let mut at = cursor.at;
        cursor.row(&mut cells).ok()?;
        let mut lines = text[at..cursor.at].split_inclusive(|&byte| byte == b'\n' || byte == b'\r');
        at += lines.next()?.len();
        for line in lines {
            if is_row(line) {
                return Some(at);
            }
            at += line.len();
        }
    }
    None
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
    let (mut odd_cells, mut last_start, mut records) = (Vec::new(), None, 0);
    while !cursor.is_done() {
        let (start, kept) = (cursor.at, run.numbers[0].len());
        records += 1;
        if !points_are_decimal || plain_row(&mut cursor, roles, &mut run.numbers, &mut cells).is_none() {
            run.numbers.iter_mut().for_each(|column| column.truncate(kept));
            cursor.at = start;
            let read = cursor.row(&mut odd_cells).map_err(|_| OPEN_QUOTE.to_owned());
            let row = read.and_then(|()| judge(&odd_cells, layout, skip_missing));
            match row.map_err(|text| Fault { line: line_at(start), text })? {
                Row::Point(point) => {
                    (0..layout.numbers.len()).for_each(|index| run.numbers[index].push(point[index]));
                    odd_cells.resize(roles.len(), Cell::default());
                    std::mem::swap(&mut cells, &mut odd_cells);
                }
                Row::Incomplete => {
                    run.skipped += 1;
                    run.first_skipped_line.get_or_insert_with(|| line_at(start));
                    continue;
                }
                Row::Blank => continue,
            }
        }
        run.marks.iter_mut().zip(&marked).for_each(|(mark, &column)| mark.push(&cells[column].content()));
        last_start = Some(start);
    }
    let places = run.numbers[0].iter().zip(&run.numbers[1]);
    run.sums = places.fold([0.0; 2], |sums, (x, y)| [sums[0] + x, sums[1] + y]);
    run.last_row = last_start.map(|start| {
        cursor.at = start;
        _ = cursor.row(&mut cells);
        (line_at(start), cells.iter().map(Cell::text).collect())
    });
    if records < run.lines + usize::from(!matches!(text.last(), None | Some(b'\n' | b'\r'))) {
        run.swallowed_line = swallowed_row(text, layout).map(line_at);
    }
    Ok(run)
}
