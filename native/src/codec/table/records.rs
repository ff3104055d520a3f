//! Rows and cells, as in RFC 4180, but with any line end and with spaces allowed around a cell.

use super::{encoding, plain};
use memchr::{memchr, memchr_iter, memchr2, memrchr2};
use std::borrow::Cow;

/// A cell's bytes, without its quotes or the spaces around it.
#[derive(Debug, Clone, Copy, Default)]
pub struct Cell<'a> {
    pub bytes: &'a [u8],
    quoted: bool,
}

impl<'a> Cell<'a> {
    /// The bytes with doubled quotes made single.
    pub fn content(&self) -> Cow<'a, [u8]> {
        if !self.quoted || !self.bytes.contains(&b'"') {
            return self.bytes.into();
        }
        let mut second = false;
        let single = |byte: &u8| {
            second = *byte == b'"' && !second;
            *byte != b'"' || second
        };
        self.bytes.iter().copied().filter(single).collect()
    }

    pub fn text(&self) -> String {
        encoding::decode(&self.content()).trim().to_owned()
    }

    pub fn is_blank(&self) -> bool {
        self.bytes.is_empty() || self.text().is_empty()
    }
}

/// A quote that does not close where a cell ends.
#[derive(Debug)]
pub struct OpenQuote;

pub struct Cursor<'a> {
    text: &'a [u8],
    delimiter: u8,
    pub at: usize,
}

fn is_line_end(byte: u8) -> bool {
    byte == b'\n' || byte == b'\r'
}

fn is_padding(byte: u8, delimiter: u8) -> bool {
    byte == b' ' || (byte == b'\t' && delimiter != b'\t')
}

fn trim(bytes: &[u8]) -> &[u8] {
    let start = bytes.iter().position(|&byte| byte > b' ').unwrap_or(bytes.len());
    &bytes[start..bytes.iter().rposition(|&byte| byte > b' ').map_or(start, |last| last + 1)]
}

fn closing_quote(text: &[u8], opening: usize) -> Option<usize> {
    let mut at = opening + 1;
    loop {
        at += memchr(b'"', &text[at..])?;
        if text.get(at + 1) != Some(&b'"') {
            return Some(at);
        }
        at += 2;
    }
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a [u8], delimiter: u8) -> Self {
        Cursor { text, delimiter, at: 0 }
    }

    pub fn is_done(&self) -> bool {
        self.at >= self.text.len()
    }

    fn ends_cell(&self, at: usize) -> bool {
        self.text.get(at).is_none_or(|&byte| byte == self.delimiter || is_line_end(byte))
    }

    fn skip_padding(&mut self) {
        while self.text.get(self.at).is_some_and(|&byte| is_padding(byte, self.delimiter)) {
            self.at += 1;
        }
    }

    /// The next cell, if it is a finite number as programs write them.
    #[inline(always)]
    pub fn plain_number(&mut self) -> Option<f64> {
        match plain::read(self.text, self.at) {
            Some((value, end)) if self.ends_cell(end) => {
                self.at = end;
                Some(value)
            }
            _ => self.general_number(),
        }
    }

    fn general_number(&mut self) -> Option<f64> {
        self.skip_padding();
        let (value, length) = fast_float2::parse_partial::<f64, _>(&self.text[self.at..]).ok()?;
        self.at += length;
        (value.is_finite() && self.ends_cell(self.at)).then_some(value)
    }

    pub fn cell(&mut self) -> Result<Cell<'a>, OpenQuote> {
        self.skip_padding();
        let start = self.at;
        let closing = match self.text.get(start) {
            Some(b'"') => Some(closing_quote(self.text, start).ok_or(OpenQuote)?),
            _ => None,
        };
        self.at = closing.unwrap_or(start);
        while !self.ends_cell(self.at) {
            self.at += 1;
        }
        match closing {
            Some(end) if trim(&self.text[end + 1..self.at]).is_empty() => {
                Ok(Cell { bytes: &self.text[start + 1..end], quoted: true })
            }
            // A stray quote that reaches into another line would swallow rows.
            Some(end) if self.text[start..end].iter().copied().any(is_line_end) => Err(OpenQuote),
            _ => Ok(Cell { bytes: trim(&self.text[start..self.at]), quoted: false }),
        }
    }

    /// Steps over what ends a cell, and tells whether the row goes on.
    #[inline]
    pub fn advance(&mut self) -> bool {
        let Some(&byte) = self.text.get(self.at) else { return false };
        self.at += 1 + usize::from(byte == b'\r' && self.text.get(self.at + 1) == Some(&b'\n'));
        byte == self.delimiter
    }

    pub fn row(&mut self, cells: &mut Vec<Cell<'a>>) -> Result<(), OpenQuote> {
        cells.clear();
        loop {
            cells.push(self.cell()?);
            if !self.advance() {
                return Ok(());
            }
        }
    }
}

/// The length of the first line with its end.
pub fn line_length(text: &[u8]) -> Option<usize> {
    let end = memchr2(b'\n', b'\r', text)?;
    Some(end + 1 + usize::from(text[end..].starts_with(b"\r\n")))
}

pub fn count_lines(text: &[u8]) -> usize {
    match memchr_iter(b'\n', text).count() {
        0 => memchr_iter(b'\r', text).count(),
        lines => lines,
    }
}

/// The length of the whole rows at the start of `text`, found by looking only at its quotes.
pub fn whole_rows(text: &[u8], delimiter: u8) -> usize {
    // A last carriage return may be half of a line end.
    let text = text.strip_suffix(b"\r").unwrap_or(text);
    let (mut at, mut length) = (0, 0);
    loop {
        let quote = memchr(b'"', &text[at..]).map_or(text.len(), |offset| at + offset);
        length = memrchr2(b'\n', b'\r', &text[at..quote]).map_or(length, |end| at + end + 1);
        if quote == text.len() {
            return length;
        }
        let mut before = text[..quote].iter().rev();
        let opens = before
            .find(|&&byte| byte == delimiter || !is_padding(byte, delimiter))
            .is_none_or(|&byte| byte == delimiter || is_line_end(byte));
        match if opens { closing_quote(text, quote) } else { Some(quote) } {
            Some(closing) => at = closing + 1,
            None => return length,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn whole_rows_end_where_the_cursor_ends_one() {
        let text = b"a, \"b\n\"\"c\" ,5\" nail\r\n\"\",\"x\"y,\"\r\"\r1,2,3\n";
        let (mut cursor, mut ends) = (Cursor::new(text, b','), vec![0]);
        while !cursor.is_done() {
            cursor.row(&mut Vec::new()).unwrap();
            ends.push(cursor.at);
        }
        assert_eq!(ends.len(), 4);
        assert!((0..=text.len()).all(|cut| ends.contains(&whole_rows(&text[..cut], b','))));
        assert_eq!(whole_rows(text, b','), text.len());
    }
}
