//! What the start of a table shows: which column is what, and how numbers are written.

use super::header::{self, Header};
use super::numbers::{Decimal, Evidence, Style};
use super::records::{Cursor, whole_rows};
use super::{Options, names};
use crate::codec::json::excerpt;
use crate::error::{Error, Result};

/// As in a spreadsheet.
const MAX_COLUMNS: usize = 16_384;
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

/// The evidence of each column, from the first rows.
fn sample(body: &[u8], header: &Header) -> Vec<Evidence> {
    let (mut cursor, mut cells) = (Cursor::new(body, header.delimiter), Vec::new());
    let mut columns = vec![Vec::new(); header.names.len()];
    for _ in 0..SAMPLED_ROWS {
        if cursor.is_done() || cursor.row(&mut cells).is_err() {
            break;
        }
        columns.iter_mut().zip(&cells).for_each(|(column, cell)| column.push(cell.text()));
    }
    columns.into_iter().map(Evidence::of).collect()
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
        let evidence =
            sample(if whole { body } else { &body[..whole_rows(body, header.delimiter)] }, &header);
        let shown = columns.iter().map(|&column| &evidence[column]).find_map(Evidence::decimal);
        // Another column counts only if none contradicts it: "1,2" may be a list and "3.1" a code.
        let mut others = evidence.iter().filter_map(Evidence::decimal);
        let agreed = others.next().filter(|&first| others.all(|other| other == first));
        let usual_style = match options.decimal.or(shown).or(agreed.filter(|_| header.delimiter != b',')) {
            Some(decimal) => Style::Known { decimal, grouped: true },
            None if agreed == Some(Decimal::Point) => Style::Known { decimal: Decimal::Point, grouped: true },
            None => Style::Open { comma_is_decimal: header.delimiter == b';' },
        };

        let (mut numbers, mut warnings) = (Vec::new(), Vec::new());
        for (index, &column) in columns.iter().enumerate() {
            let style = match (options.decimal, degrees && index < 2) {
                (Some(_), _) => usual_style,
                // No longitude or latitude has thousands.
                (None, true) => Style::Open { comma_is_decimal: true },
                (None, false) => Style::shown_by(evidence[column], usual_style),
            };
            if style == usual_style
                && !degrees
                && header.delimiter == b';'
                && evidence[column].doubtful_point
                && shown.is_none()
                && options.decimal.is_none()
            {
                let meaning = if style.decimal() == Some(Decimal::Comma) { "thousands" } else { "decimals" };
                warnings.push(format!(
                    "the points in the column {} may mark decimals or thousands, and are read as {meaning}: \
                     set decimal to say which mark is the decimal one",
                    excerpt(&names[column])
                ));
            }
            numbers.push((column, style));
        }
        let least_cells = names.iter().rposition(|name| !name.is_empty()).map_or(0, |last| last + 1);
        Ok(Layout { header, roles, numbers, usual_style, least_cells, degrees, warnings })
    }
}
