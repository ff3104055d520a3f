//! From a file's bytes to text.

use crate::error::{Error, Result};
use encoding_rs::{Decoder, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::borrow::Cow;

/// A cell as UTF-8 or, failing that, Windows-1252, without the invisible padding that exports leave.
pub fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let padding = ['\0', '\u{a0}', '\u{200b}', '\u{feff}'];
    match std::str::from_utf8(bytes) {
        Ok(text) => text.trim_matches(padding).into(),
        Err(_) => WINDOWS_1252.decode_without_bom_handling(bytes).0.trim_matches(padding).to_owned().into(),
    }
}

/// Turns blocks into bytes in which delimiters, quotes and digits are ASCII.
pub struct Transcoder {
    pub encoding: &'static Encoding,
    decoder: Option<Decoder>,
}

/// Without a byte-order mark, UTF-16 shows by the zero half of every Latin letter.
fn unmarked(start: &[u8]) -> &'static Encoding {
    let pairs = start[..start.len().min(256)].as_chunks::<2>().0;
    let mostly_zero = |half: usize| 2 * pairs.iter().filter(|pair| pair[half] == 0).count() > pairs.len();
    match (mostly_zero(0), mostly_zero(1)) {
        (false, true) => UTF_16LE,
        (true, false) => UTF_16BE,
        _ => UTF_8,
    }
}

impl Transcoder {
    /// For the file that begins with `start`; also gives the length of its byte-order mark.
    pub fn new(start: &[u8], label: Option<&str>) -> Result<(Self, usize)> {
        let named = |label: &str| {
            Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
                let known = "utf-8, utf-16le, windows-1250, windows-1251, shift_jis, gbk or euc-kr";
                Error::Argument(format!("the encoding {label:?} is unknown: pass a name such as {known}"))
            })
        };
        let fallback = label.map_or_else(|| Ok(unmarked(start)), named)?;
        let (encoding, mark) = Encoding::for_bom(start).unwrap_or((fallback, 0));
        let decoder = (encoding != UTF_8).then(|| encoding.new_decoder_without_bom_handling());
        Ok((Transcoder { encoding, decoder }, mark))
    }

    pub fn convert<'a>(&mut self, block: &'a [u8], last: bool) -> Cow<'a, [u8]> {
        let Some(decoder) = &mut self.decoder else { return block.into() };
        let mut text = String::with_capacity(decoder.max_utf8_buffer_length(block.len()).unwrap_or(0));
        _ = decoder.decode_to_string(block, &mut text, last);
        text.into_bytes().into()
    }
}
