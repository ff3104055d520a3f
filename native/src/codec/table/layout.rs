//! What the start of a table shows: which column is what, and how numbers are written.

use super::header::{self, Header};
use super::numbers::{Decimal, Evidence, Style, has_doubtful_point};
use super::records::{Cursor, whole_rows};
use super::{Options, names};
use crate::codec::json::excerpt;
use crate::error::{Error, Result};

/// As in a spreadsheet.
const MAX_COLUMNS: usize = 16_384;
/// A row may leave out this many unnamed cells. With more, a small file could fill the memory with marks.
const MAX_ABSENT_CELLS: usize = 64;
/// The decimal mark is judged from this many rows.
const SAMPLED_ROWS: usize = 1000;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Role {
    /// Every row needs a number here. The index is 0 for x, 1 for y and 2 for the weight.
    Number(usize),
    Mark,
    Ignored,
}

#[derive(Debug)]
pub struct Layout {
    pub header: Header,
    pub roles: Vec<Role>,
    /// The column and the style of x, y and the weight, if there is one.
    pub numbers: Vec<(usize, Style)>,
    /// The style of a column whose own cells show none.
    pub usual_style: Style,
    /// A row has at least this many cells: the header's, without unnamed ones at its end.
    pub least_cells: usize,
    pub degrees: bool,
    pub warnings: Vec<String>,
}

fn column_named(names: &[String], wanted: &str) -> Result<usize> {
    names::position(names, wanted).ok_or_else(|| {
        let (wanted, known) = (excerpt(wanted), names::listed(names));
        Error::Malformed(format!("it has no column {wanted}: name one of {known}"))
    })
}

fn numeric_columns(header: &Header, options: &Options) -> Result<Vec<usize>> {
    let names = &header.names;
    let mut columns = header.coordinates.to_vec();
    columns.extend(options.weights.as_deref().map(|name| column_named(names, name)).transpose()?);
    for (index, &column) in columns.iter().enumerate() {
        let name = excerpt(&names[column]);
        if names.iter().filter(|other| **other == names[column]).count() > 1 {
            return Err(Error::Malformed(format!("two columns are named {name}: rename one")));
        }
        if columns[..index].contains(&column) {
            return Err(Error::Argument(format!("the column {name} is named twice: name different columns")));
        }
    }
    Ok(columns)
}

/// Each column's cells in the first rows.
fn sample(body: &[u8], header: &Header) -> Vec<Vec<String>> {
    let (mut cursor, mut cells) = (Cursor::new(body, header.delimiter), Vec::new());
    let mut columns = vec![Vec::new(); header.names.len()];
    for _ in 0..SAMPLED_ROWS {
        if cursor.is_done() || cursor.row(&mut cells).is_err() {
            break;
        }
        columns.iter_mut().zip(&cells).for_each(|(column, cell)| column.push(cell.text()));
    }
    columns
}

/// The warning about a column of numbers like 1.234, where nothing settles what the point means.
fn doubt(name: &str, cells: &[String], first_line: usize, style: Style) -> Option<String> {
    let row = cells.iter().position(|text| has_doubtful_point(text))?;
    let meaning = if style.decimal() == Some(Decimal::Comma) { "thousands" } else { "decimals" };
    let (line, text, name) = (first_line + row, excerpt(&cells[row]), excerpt(name));
    Some(format!(
        "line {line} has {text} in the column {name}, whose point may mark decimals or thousands, and is \
         read as {meaning}: set decimal to \".\" or \",\""
    ))
}

impl Layout {
    /// From the start of a file, which is all of it if `whole`.
    pub fn sniff(head: &[u8], whole: bool, options: &Options) -> Result<Layout> {
        let header = header::find(head, [options.x.as_deref(), options.y.as_deref()])?;
        let names = &header.names;
        if names.len() > MAX_COLUMNS || (header.end == head.len() && !whole) {
            let limit = format!("{MAX_COLUMNS} columns or {} bytes", super::HEAD_BYTES);
            return Err(Error::Limit(format!(
                "its header is past the limit of {limit}: remove some columns"
            )));
        }
        let columns = numeric_columns(&header, options)?;
        let degrees = names::are_degrees(&names[columns[0]], &names[columns[1]])?;

        let mut roles = vec![if options.marks.is_none() { Role::Mark } else { Role::Ignored }; names.len()];
        for name in options.marks.iter().flatten() {
            roles[column_named(names, name)?] = Role::Mark;
        }
        columns.iter().enumerate().for_each(|(index, &column)| roles[column] = Role::Number(index));

        let body = &head[header.end..];
        let cells = sample(if whole { body } else { &body[..whole_rows(body, header.delimiter)] }, &header);
        let evidence: Vec<_> = cells.iter().map(Evidence::of).collect();
        let shown = columns.iter().map(|&column| &evidence[column]).find_map(Evidence::decimal);
        // Another column counts only if none contradicts it: "1,2" may be a list and "3.1" a code.
        let mut others = evidence.iter().filter_map(Evidence::decimal);
        let agreed = others.next().filter(|&first| others.all(|other| other == first));
        let usual_style = match options.decimal.or(shown).or(agreed.filter(|_| header.delimiter != b',')) {
            Some(decimal) => Style::Known { decimal, grouped: true },
            None if agreed == Some(Decimal::Point) => Style::Known { decimal: Decimal::Point, grouped: true },
            None => Style::Open { comma_is_decimal: header.delimiter == b';' },
        };

        let is_angle = |column: usize| degrees && header.coordinates.contains(&column);
        let style_of = |column: usize| match (options.decimal, is_angle(column)) {
            (Some(_), _) => usual_style,
            // No longitude or latitude has thousands.
            (None, true) => Style::Open { comma_is_decimal: true },
            (None, false) => Style::shown_by(evidence[column], usual_style),
        };
        let numbers = columns.iter().map(|&column| (column, style_of(column))).collect();

        // Semicolons come from the locales in which a point marks thousands.
        let is_unsettled = header.delimiter == b';' && options.decimal.or(shown).is_none();
        let is_doubtful = |&column: &usize| {
            is_unsettled
                && roles[column] != Role::Ignored
                && !is_angle(column)
                && evidence[column].decimal().is_none()
        };
        let warnings = (0..names.len())
            .filter(is_doubtful)
            .filter_map(|column| doubt(&names[column], &cells[column], header.line + 1, usual_style))
            .collect();
        let named = names.iter().rposition(|name| !name.is_empty()).map_or(0, |last| last + 1);
        let least_cells = named.max(names.len().saturating_sub(MAX_ABSENT_CELLS));
        Ok(Layout { header, roles, numbers, usual_style, least_cells, degrees, warnings })
    }
}
