//! Reads a table of points block by block, in whatever dialect it was saved.

mod angles;
mod encoding;
mod footer;
mod header;
mod layout;
mod marks;
mod names;
mod numbers;
mod plain;
mod records;
mod rows;

use super::json;
use crate::error::{Error, Result};
use crate::memory;
use encoding::Transcoder;
use footer::Footer;
use layout::{Layout, Role};
use marks::Column;
use numbers::Decimal;
use rayon::prelude::*;
use records::{line_length, whole_rows};
use rows::Run;

/// The layout is judged from this much of the file, however its blocks fall.
const HEAD_BYTES: usize = 256 << 10;
/// A thread's share, which fits in its cache.
const RUN_BYTES: usize = 128 << 10;
const MAX_ROW_BYTES: usize = 16 << 20;
/// A column's distinct texts cross as one string, and JavaScript's longest is twice this.
const MAX_TEXT_BYTES: usize = 256 << 20;
/// Parsing a block takes many small allocations, which abort if they fail, so this much is tried first.
const HEADROOM_BYTES: usize = 64 << 20;

#[derive(Debug, Default)]
pub struct Options {
    x: Option<String>,
    y: Option<String>,
    weights: Option<String>,
    decimal: Option<Decimal>,
    encoding: Option<String>,
    skip_missing: bool,
    /// The columns to keep as marks, if not all.
    marks: Option<Vec<String>>,
}

impl Options {
    /// From `name=value` settings with NUL between them. `marks=` begins the list that each `mark` adds to.
    pub fn parse(settings: &str) -> Options {
        let mut options = Options::default();
        for (name, value) in settings.split('\0').filter_map(|setting| setting.split_once('=')) {
            match name {
                "x" => options.x = Some(value.into()),
                "y" => options.y = Some(value.into()),
                "weights" => options.weights = Some(value.into()),
                "decimal" => {
                    options.decimal = Some(if value == "," { Decimal::Comma } else { Decimal::Point })
                }
                "encoding" => options.encoding = Some(value.into()),
                "missing" => options.skip_missing = value == "skip",
                "marks" => options.marks = Some(Vec::new()),
                "mark" => options.marks.get_or_insert_default().push(value.into()),
                _ => {}
            }
        }
        options
    }
}

#[derive(Default)]
pub struct Reader {
    options: Options,
    transcoder: Option<Transcoder>,
    layout: Option<Layout>,
    /// What is not yet parsed: the start of the file, and later a part of a row.
    pending: Vec<u8>,
    /// The rows that are parsed and not yet taken.
    runs: Vec<Run>,
    /// The line on which `pending` begins.
    line: usize,
    skipped: usize,
    first_skipped_line: usize,
    first_swallowed_line: Option<usize>,
    footer: Footer,
    warnings: Vec<String>,
}

/// Cuts off runs of whole rows, and gives what is left.
fn cut_runs<'a>(mut text: &'a [u8], delimiter: u8, runs: &mut Vec<&'a [u8]>) -> &'a [u8] {
    let mut reach = RUN_BYTES;
    loop {
        match whole_rows(&text[..reach.min(text.len())], delimiter) {
            0 if reach >= text.len() => return text,
            0 => reach *= 2,
            length => {
                runs.push(&text[..length]);
                (text, reach) = (&text[length..], RUN_BYTES);
            }
        }
    }
}

impl Reader {
    pub fn new(options: Options) -> Self {
        Reader { options, ..Reader::default() }
    }

    fn layout(&self) -> Result<&Layout> {
        self.layout.as_ref().ok_or_else(|| Error::Internal("a table's header is not read yet".into()))
    }

    /// Parses the next block, and gives the number of rows that wait to be taken.
    pub fn push(&mut self, mut block: &[u8], last: bool) -> Result<usize> {
        let transcoder = match &mut self.transcoder {
            Some(transcoder) => transcoder,
            None => {
                let (transcoder, mark) = Transcoder::new(block, self.options.encoding.as_deref())?;
                block = &block[mark..];
                self.transcoder.insert(transcoder)
            }
        };
        let converted = transcoder.convert(block, last);
        let mut text = &converted[..];
        if self.layout.is_none() {
            let (head, rest) = text.split_at(text.len().min(HEAD_BYTES - self.pending.len()));
            self.pending.extend_from_slice(head);
            if rest.is_empty() && !last {
                return Ok(0);
            }
            self.read_header(rest.is_empty())?;
            text = rest;
        }
        if self.runs.len() * RUN_BYTES > HEADROOM_BYTES / 4 {
            std::hint::black_box(memory::with_capacity::<u8>(HEADROOM_BYTES)?);
        }
        self.parse(text, last)?;
        if last {
            self.warnings.extend(self.footer.judge()?);
            self.warnings.extend(self.first_swallowed_line.map(|line| {
                format!("line {line} looks like a row, but is read as part of a text in quotes: check the quote above it")
            }));
        }
        Ok(self.runs.iter().map(|run| run.numbers[0].len()).sum())
    }

    fn read_header(&mut self, whole: bool) -> Result<()> {
        let mut layout = Layout::sniff(&self.pending, whole, &self.options)?;
        self.line = 1 + records::count_lines(&self.pending[..layout.header.end]);
        self.pending.drain(..layout.header.end);
        self.footer = Footer::new(&self.pending);
        self.warnings.append(&mut layout.warnings);
        self.layout = Some(layout);
        Ok(())
    }

    fn parse(&mut self, mut text: &[u8], last: bool) -> Result<()> {
        let mut carried = std::mem::take(&mut self.pending);
        let (layout, skip_missing) = (self.layout()?, self.options.skip_missing);
        let delimiter = layout.header.delimiter;
        // The block's first line mostly completes the carried row, and then the rest needs no copy.
        carried
            .extend_from_slice(text.split_off(..line_length(text).unwrap_or(text.len())).unwrap_or_default());
        if whole_rows(&carried, delimiter) < carried.len() {
            carried.extend_from_slice(std::mem::take(&mut text));
        }
        let mut pieces = Vec::new();
        let mut rest = cut_runs(&carried, delimiter, &mut pieces);
        if !text.is_empty() {
            rest = cut_runs(text, delimiter, &mut pieces);
        }
        if last {
            pieces.push(std::mem::take(&mut rest));
        }
        let runs: Vec<_> = pieces.par_iter().map(|piece| rows::parse(piece, layout, skip_missing)).collect();
        for run in runs {
            let at = |fault: rows::Fault| {
                Error::Malformed(format!("line {} {}", self.line + fault.line, fault.text))
            };
            self.keep(run.map_err(at)?);
        }
        if rest.len() > MAX_ROW_BYTES {
            let (line, fault) = (self.line, rows::OPEN_QUOTE);
            return Err(Error::Limit(format!(
                "line {line} is past the limit of {MAX_ROW_BYTES} bytes, or {fault}"
            )));
        }
        self.pending = rest.to_vec();
        Ok(())
    }

    fn keep(&mut self, mut run: Run) {
        if let (0, Some(line)) = (self.skipped, run.first_skipped_line) {
            self.first_skipped_line = self.line + line;
        }
        self.first_swallowed_line =
            self.first_swallowed_line.or(run.swallowed_line.map(|line| self.line + line));
        self.footer.follow(&mut run, self.line);
        self.skipped += run.skipped;
        self.line += run.lines;
        self.runs.push(run);
    }

    /// Copies out x, y and the weights of the waiting rows, and forgets those rows.
    pub fn take(&mut self, mut columns: [&mut [f64]; 3]) {
        for run in self.runs.drain(..) {
            for (column, numbers) in columns.iter_mut().zip(&run.numbers) {
                if let Some(place) = column.split_off_mut(..numbers.len()) {
                    place.copy_from_slice(numbers);
                }
            }
        }
    }

    /// Fills `values` from the waiting rows of one of the marks, and describes it as JSON: `null` for numbers.
    pub fn mark(&self, index: usize, values: &mut [f64]) -> Result<String> {
        let cells = self.runs.iter().flat_map(|run| run.marks[index].iter());
        Ok(match marks::read(cells, self.layout()?.usual_style, self.options.decimal.is_some(), values) {
            Column::Numbers => "null".into(),
            Column::Text { levels, .. }
                if levels.iter().map(|text| text.len() + 3).sum::<usize>() > MAX_TEXT_BYTES =>
            {
                return Err(Error::Limit(format!(
                    "a column's distinct texts are past the limit of {MAX_TEXT_BYTES} bytes: set marks to the \
                     columns that are needed"
                )));
            }
            Column::Text { levels, ambiguous, utf8 } => json::object([
                ("levels", json::list(levels.iter().map(|level| json::string(level)))),
                ("ambiguous", ambiguous.to_string()),
                ("utf8", utf8.to_string()),
            ]),
        })
    }

    /// What is known so far, as JSON.
    pub fn summary(&self) -> Result<String> {
        let Layout { header, roles, numbers, usual_style, degrees, .. } = self.layout()?;
        let texts = |texts: &[String]| json::list(texts.iter().map(|text| json::string(text)));
        let marks = (0..roles.len()).filter(|&column| roles[column] == Role::Mark);
        let decimal = usual_style.decimal().unwrap_or(Decimal::Point).mark();
        Ok(json::object([
            ("names", texts(&header.names)),
            ("numberColumns", json::list(numbers.iter().map(|(column, _)| column.to_string()))),
            ("markColumns", json::list(marks.map(|column| column.to_string()))),
            ("degrees", degrees.to_string()),
            ("delimiter", json::string(&char::from(header.delimiter).to_string())),
            ("decimal", json::string(&decimal.to_string())),
            ("encoding", json::string(self.transcoder.as_ref().map_or("", |from| from.encoding.name()))),
            ("headerLine", header.line.to_string()),
            ("skipped", self.skipped.to_string()),
            ("firstSkippedLine", self.first_skipped_line.to_string()),
            ("warnings", texts(&self.warnings)),
        ]))
    }
}
