//! Finds a table's header, and with it the delimiter, below any title rows.

use super::names::{self, USUAL_PAIRS};
use super::numbers::Style;
use super::records::{Cell, Cursor, count_lines, line_length};
use crate::codec::json::excerpt;
use crate::error::{Error, Result};

/// The header is looked for among this many lines.
const SEARCHED_LINES: usize = 200;

#[derive(Debug)]
pub struct Header {
    pub delimiter: u8,
    pub names: Vec<String>,
    /// The columns of x and y.
    pub coordinates: [usize; 2],
    pub line: usize,
    /// Where the rows below it begin.
    pub end: usize,
}

fn is_number(text: &str) -> bool {
    Style::Open { comma_is_decimal: true }.read(text).is_ok()
}

/// The cells of the row at `start`, and where it ends.
fn row_at(head: &[u8], start: usize, delimiter: u8) -> (Vec<String>, usize) {
    let (mut cursor, mut cells) = (Cursor::new(head, delimiter), Vec::new());
    cursor.at = start;
    match cursor.row(&mut cells) {
        Ok(()) => (cells.iter().map(Cell::text).collect(), cursor.at),
        Err(_) => (Vec::new(), start),
    }
}

impl Header {
    fn is_over_data_at(&self, head: &[u8], start: usize) -> bool {
        let cells = row_at(head, start, self.delimiter).0;
        self.coordinates.iter().all(|&column| cells.get(column).is_some_and(|text| is_number(text)))
    }
}

/// The last row that names the coordinates before any row that holds some: a title may name them too.
fn search(head: &[u8], starts: &[usize], delimiters: &[u8], wanted: [Option<&str>; 2]) -> Option<Header> {
    let mut found: Option<Header> = None;
    for &start in starts {
        if found.as_ref().is_some_and(|header| start >= header.end && header.is_over_data_at(head, start)) {
            break;
        }
        let candidates = delimiters.iter().filter_map(|&delimiter| {
            let (mut names, end) = row_at(head, start, delimiter);
            // NumPy writes its header as a comment.
            if delimiter == b' ' && names.first().is_some_and(|name| name == "#") {
                names.remove(0);
            }
            let coordinates = names::coordinates(&names, wanted)?;
            Some(Header { delimiter, names, coordinates, line: 1 + count_lines(&head[..start]), end })
        });
        found = candidates.max_by_key(|header| header.names.len()).or(found);
    }
    found
}

fn not_found(head: &[u8], starts: &[usize], wanted: [Option<&str>; 2]) -> Error {
    if head.iter().all(|&byte| byte <= b' ') {
        return Error::Malformed("it is empty: export the table again".into());
    }
    if head.iter().filter(|&&byte| byte < b'\t').count() * 100 > head.len() {
        return Error::Malformed("it is not text: save the table as CSV".into());
    }
    let rows = starts.iter().take(20).flat_map(|&start| b",;\t|".map(|mark| row_at(head, start, mark).0));
    let filled = |cells: &Vec<String>| cells.iter().filter(|text| !text.is_empty()).count();
    let rows: Vec<_> = rows.filter(|cells| filled(cells) > 0).collect();
    let of_words =
        rows.iter().rev().filter(|cells| filled(cells) > 1 && !cells.iter().any(|text| is_number(text)));
    let of_numbers = |cells: &Vec<String>| cells.iter().filter(|text| is_number(text)).count() > 1;
    let names = match (rows.iter().take(4).any(of_numbers), of_words.max_by_key(|cells| filled(cells))) {
        (true, _) => {
            return Error::Malformed("it has no header: add a first row of names, such as x,y".into());
        }
        (false, names) => names.or(rows.first()).cloned().unwrap_or_default(),
    };
    let absent = wanted.into_iter().flatten().find(|name| names::position(&names, name).is_none());
    let lack =
        absent.map_or(format!("columns named {USUAL_PAIRS}"), |name| format!("column {}", excerpt(name)));
    let columns = names::listed(&names);
    Error::Malformed(format!("it has no {lack}: set x and y to two of its columns, which are {columns}"))
}

pub fn find(head: &[u8], wanted: [Option<&str>; 2]) -> Result<Header> {
    let next = |&start: &usize| line_length(&head[start..]).map(|length| start + length);
    let starts: Vec<_> = std::iter::successors(Some(0), next).take(SEARCHED_LINES).collect();
    let by_spaces = || {
        let has_data = |header: &Header| header.is_over_data_at(head, header.end);
        search(head, &starts, b" ", wanted).filter(has_data)
    };
    let header = search(head, &starts, b"|\t;,", wanted).or_else(by_spaces);
    let header = header.ok_or_else(|| not_found(head, &starts, wanted))?;

    let above = starts.iter().take_while(|&&start| start < header.end);
    if let Some(line) = above.into_iter().position(|&start| header.is_over_data_at(head, start)) {
        let (data, names) = (line + 1, header.line);
        let cause = format!("line {data} holds coordinates, but the header is on line {names}");
        return Err(Error::Malformed(format!("{cause}: move the header above the data")));
    }
    Ok(header)
}
