//! Unpacks strips and tiles. The `tiff` crate's own unpacking fails on some valid LZW tiles, refuses
//! palettes and sparse files, and inverts some grey images.

use super::corrupt;
use crate::error::{Error, Result};
use crate::memory;
use rayon::prelude::*;
use std::io::Read;

/// The most that a band's strips or tiles may hold once decompressed, with padding and interleaved bands.
const MAX_DECOMPRESSED_BYTES: f64 = (1u64 << 34) as f64;
/// No compression here does better, so a chunk that claims more is broken.
const BEST_RATIO: usize = 4096;

const SIGNED: usize = 2;
const FLOAT: usize = 3;
const DIFFERENCES: usize = 2;
const BYTE_DIFFERENCES: usize = 3;

pub struct Chunks<'a> {
    /// Each chunk as it is stored. One that a sparse file leaves out is empty.
    pub pieces: Vec<&'a [u8]>,
    pub nx: usize,
    pub width: usize,
    pub height: usize,
    pub bands: usize,
    /// Whether each band has chunks of its own.
    pub planar: bool,
    pub bits: usize,
    pub format: usize,
    pub compression: usize,
    pub predictor: usize,
    pub big_endian: bool,
}

pub fn unsupported(what: String) -> Error {
    Error::Unsupported(format!(
        "its {what} is not supported: convert it with gdal_translate -ot Float32 -co COMPRESS=DEFLATE"
    ))
}

fn lzw(mut packed: &[u8], mut out: &mut [u8]) -> Option<()> {
    let mut decoder = weezl::decode::Configuration::with_tiff_size_switch(weezl::BitOrder::Msb, 8)
        .with_yield_on_full_buffer(true)
        .build();
    while !out.is_empty() {
        let step = decoder.decode_bytes(packed, out);
        step.status.ok().filter(|_| step.consumed_in + step.consumed_out > 0)?;
        (packed, out) = (&packed[step.consumed_in..], &mut out[step.consumed_out..]);
    }
    Some(())
}

fn pack_bits(mut packed: &[u8], mut out: &mut [u8]) -> Option<()> {
    while !out.is_empty() {
        let code = *packed.split_off_first()? as i8;
        let length = (usize::from(code.unsigned_abs()) + 1).min(out.len());
        match code {
            -128 => {}
            ..0 => out.split_off_mut(..length)?.fill(*packed.split_off_first()?),
            _ => out.split_off_mut(..length)?.copy_from_slice(packed.split_off(..length)?),
        }
    }
    Some(())
}

/// Reading on to the stream's end checks its checksum.
fn deflate(packed: &[u8], out: &mut [u8]) -> Option<()> {
    let mut stream = flate2::bufread::ZlibDecoder::new(packed);
    stream.read_exact(out).and_then(|()| stream.read(&mut [0])).ok().map(drop)
}

type Decompress = fn(&[u8], &mut [u8]) -> Option<()>;

fn decompressor(compression: usize) -> Result<Decompress> {
    let name = match compression {
        1 => return Ok(|stored, out| stored.get(..out.len()).map(|stored| out.copy_from_slice(stored))),
        5 => return Ok(lzw),
        8 | 32946 => return Ok(deflate),
        32773 => return Ok(pack_bits),
        7 => "JPEG".into(),
        34887 => "LERC".into(),
        34925 => "LZMA".into(),
        50000 => "ZSTD".into(),
        code => format!("code {code}"),
    };
    Err(unsupported(format!("compression ({name})")))
}

impl Chunks<'_> {
    /// How many samples lie side by side for one pixel.
    fn stride(&self) -> usize {
        if self.planar { 1 } else { self.bands }
    }

    /// The bits of a row's sample, as stored.
    fn stored(&self, row: &[u8], index: usize) -> u64 {
        let size = self.bits / 8;
        let join = |word: u64, byte: &u8| word << 8 | u64::from(*byte);
        if self.predictor == BYTE_DIFFERENCES {
            row[index..].iter().step_by(row.len() / size).fold(0, join)
        } else if !self.bits.is_multiple_of(8) {
            let (first, end) = (index * self.bits, (index + 1) * self.bits);
            row[first / 8..end.div_ceil(8)].iter().fold(0, join) >> (end.next_multiple_of(8) - end)
        } else if self.big_endian {
            row[index * size..][..size].iter().fold(0, join)
        } else {
            row[index * size..][..size].iter().rev().fold(0, join)
        }
    }

    fn value(&self, word: u64) -> f64 {
        let unused = 64 - self.bits;
        match (self.format, self.bits) {
            (FLOAT, 32) => f32::from_bits(word as u32).into(),
            (FLOAT, _) => f64::from_bits(word),
            (SIGNED, _) => ((word << unused) as i64 >> unused) as f64,
            _ => (word << unused >> unused) as f64,
        }
    }

    /// Undoes the predictor of a row, and gives the values of the sample `offset` of each pixel.
    fn values<'a>(&'a self, row: &'a mut [u8], offset: usize) -> impl Iterator<Item = f64> {
        let stride = self.stride();
        if self.predictor == BYTE_DIFFERENCES {
            (stride..row.len()).for_each(|at| row[at] = row[at].wrapping_add(row[at - stride]));
        }
        (0..self.width).scan(0u64, move |word, column| {
            let before = if self.predictor == DIFFERENCES { *word } else { 0 };
            *word = before.wrapping_add(self.stored(row, column * stride + offset));
            Some(self.value(*word))
        })
    }

    fn check_samples(&self) -> Result<()> {
        let is_whole = [8, 16, 32, 64].contains(&self.bits);
        let is_known = match self.format {
            FLOAT => is_whole && self.bits >= 32,
            1 | SIGNED => is_whole || ((1..16).contains(&self.bits) && self.predictor == 1),
            _ => false,
        };
        if !(1..=BYTE_DIFFERENCES).contains(&self.predictor) {
            return Err(unsupported(format!("predictor (code {})", self.predictor)));
        }
        let kind = if self.format > FLOAT { "complex or untyped " } else { "" };
        if is_known { Ok(()) } else { Err(unsupported(format!("type of sample ({kind}{}-bit)", self.bits))) }
    }

    /// Calls `store` with each pixel and the band's value there.
    pub fn read(
        mut self,
        band: usize,
        absent: f64,
        pixels: &mut [f64],
        store: impl Fn(&mut f64, f64) + Sync,
    ) -> Result<()> {
        // Only these compressions have predictors, whatever the tag says.
        if ![5, 8, 32946].contains(&self.compression) {
            self.predictor = 1;
        }
        let decompress = decompressor(self.compression)?;
        self.check_samples()?;
        let (nx, ny, row_bytes) =
            (self.nx, pixels.len() / self.nx, (self.width * self.stride() * self.bits).div_ceil(8));
        let (across, down) = (nx.div_ceil(self.width), ny.div_ceil(self.height));
        let needed = across as f64 * ny as f64 * row_bytes as f64;
        if needed > MAX_DECOMPRESSED_BYTES {
            return Err(Error::Limit(format!(
                "it decompresses to {needed} bytes, past the limit of {MAX_DECOMPRESSED_BYTES}: \
                 extract a band or a window with gdal_translate"
            )));
        }
        let (first, offset) = if self.planar { (band * across * down, 0) } else { (0, band) };
        let pieces = self
            .pieces
            .get(first..first + across * down)
            .ok_or_else(|| corrupt("strips or tiles are missing"))?;
        let broken = || corrupt("a strip or tile does not decompress");

        pixels.par_chunks_mut(nx * self.height.min(ny)).zip(pieces.par_chunks(across)).try_for_each(
            |(rows, pieces)| {
                for (piece, left) in pieces.iter().zip((0..nx).step_by(self.width)) {
                    let length = rows.len() / nx * row_bytes;
                    let cells = rows.chunks_mut(nx).map(|row| &mut row[left..nx.min(left + self.width)]);
                    if piece.is_empty() {
                        cells.flatten().for_each(|pixel| store(pixel, absent));
                        continue;
                    }
                    let mut bytes = memory::zeros(
                        (length / BEST_RATIO <= piece.len()).then_some(length).ok_or_else(broken)?,
                    )?;
                    decompress(piece, &mut bytes).ok_or_else(broken)?;
                    for (cells, row) in cells.zip(bytes.chunks_mut(row_bytes)) {
                        cells
                            .iter_mut()
                            .zip(self.values(row, offset))
                            .for_each(|(pixel, value)| store(pixel, value));
                    }
                }
                Ok(())
            },
        )
    }
}
