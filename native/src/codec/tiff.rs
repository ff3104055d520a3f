//! The tags and pixels of a TIFF file's first image. TypeScript gives the geographic tags their meaning.

use super::json;
use crate::error::{Error, Result};
use std::borrow::Cow;
use std::io::{Cursor, ErrorKind};
use tiff::TiffError;
use tiff::decoder::{ChunkType, Decoder, DecodingResult, Limits, ifd::Value};
use tiff::tags::Tag;

/// The most that one strip or tile may hold once decompressed.
const MAX_CHUNK_BYTES: usize = 1 << 31;

const DESCRIBED_TAGS: [(&str, u16); 14] = [
    ("width", 256),
    ("height", 257),
    ("bitsPerSample", 258),
    ("compression", 259),
    ("samplesPerPixel", 277),
    ("sampleFormat", 339),
    ("pixelScale", 33550),
    ("tiepoints", 33922),
    ("transformation", 34264),
    ("geoKeys", 34735),
    ("geoDoubles", 34736),
    ("geoText", 34737),
    ("metadata", 42112),
    ("noData", 42113),
];

fn corrupt(cause: impl std::fmt::Display) -> Error {
    Error::Malformed(format!("it is truncated or corrupt ({cause}): copy or export it again"))
}

impl From<TiffError> for Error {
    fn from(error: TiffError) -> Self {
        match error {
            TiffError::UnsupportedError(what) => Error::Unsupported(format!(
                "its layout is not supported ({what}): convert it with gdal_translate -co COMPRESS=DEFLATE"
            )),
            TiffError::LimitsExceeded => Error::Limit(format!(
                "a tag, strip or tile claims more than the file or the limit of {MAX_CHUNK_BYTES} bytes: \
                 if it is not corrupt, convert it with gdal_translate -co TILED=YES"
            )),
            TiffError::IoError(cause) if cause.kind() == ErrorKind::UnexpectedEof => corrupt("it ends early"),
            _ => corrupt(error),
        }
    }
}

/// The decoder asserts some of what a corrupt file can break.
fn decoding<T>(bytes: &[u8], work: impl FnOnce(&mut Decoder<Cursor<&[u8]>>) -> Result<T>) -> Result<T> {
    let mut limits = Limits::default();
    (limits.decoding_buffer_size, limits.intermediate_buffer_size) = (MAX_CHUNK_BYTES, bytes.len());
    limits.ifd_value_size = bytes.len();
    let run = || work(&mut Decoder::new(Cursor::new(bytes))?.with_limits(limits));
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(run))
        .unwrap_or_else(|_| Err(corrupt("its tags contradict each other")))
}

fn numbers(value: Value) -> Vec<f64> {
    match value {
        Value::List(items) => items.into_iter().flat_map(numbers).collect(),
        Value::Double(number) => vec![number],
        Value::Float(number) => vec![number.into()],
        other => vec![other.into_u64().map_or(f64::NAN, |number| number as f64)],
    }
}

/// The tags of `DESCRIBED_TAGS` that the file has, as JSON: each is a text or a list of numbers.
pub fn describe(bytes: &[u8]) -> Result<String> {
    decoding(bytes, |decoder| {
        let mut members = Vec::new();
        for (name, code) in DESCRIBED_TAGS {
            let tag = Tag::from_u16_exhaustive(code);
            let Some(entry) = decoder.image_ifd().find_entry(tag) else { continue };
            if entry.count() > bytes.len() as u64 {
                return Err(corrupt(format!("tag {code} is longer than the file")));
            }
            if entry.field_type() == tiff::tags::Type::ASCII {
                // Read as bytes, as names of systems are often neither ASCII nor UTF-8.
                let mut text = vec![0; entry.count() as usize];
                decoder.image_ifd().find_tag_bytes(tag, &mut text, 0)?;
                members.push((name, json::string(&text.into_iter().map(char::from).collect::<String>())));
            } else {
                members
                    .push((name, json::list(numbers(decoder.get_tag(tag)?).into_iter().map(json::number))));
            }
        }
        Ok(json::object(members))
    })
}

/// The file, relabelled as plain numbers if it calls its samples palette entries or shades of white:
/// the decoder refuses the first and inverts the second, where a map wants the numbers as they are.
fn as_plain_numbers(bytes: &[u8]) -> Result<Cow<'_, [u8]>> {
    const WHITE_IS_ZERO: u8 = 0;
    const BLACK_IS_ZERO: u8 = 1;
    const PALETTE: u8 = 3;
    let directory = decoding(bytes, |decoder| Ok(decoder.ifd_pointer()))?.map_or(0, |at| at.0 as usize);
    let (little, big_tiff) = (bytes[0] == b'I', bytes[2] == 43 || bytes[3] == 43);
    let (first, size, value) = if big_tiff { (8, 20, 12) } else { (2, 12, 8) };
    let photometric: &[u8] = if little { &[6, 1, 3, 0] } else { &[1, 6, 0, 3] };
    let entries = bytes.get(directory + first..).unwrap_or_default().chunks_exact(size);
    let found = entries.take(64).position(|entry| entry.starts_with(photometric));
    let mut plain = Cow::Borrowed(bytes);
    if let Some(at) = found.map(|entry| directory + first + entry * size + value + usize::from(!little))
        && matches!(bytes[at], WHITE_IS_ZERO | PALETTE)
    {
        plain.to_mut()[at] = BLACK_IS_ZERO;
    }
    Ok(plain)
}

fn sample(chunk: &DecodingResult, index: usize) -> f64 {
    match chunk {
        DecodingResult::U8(samples) => samples[index].into(),
        DecodingResult::U16(samples) => samples[index].into(),
        DecodingResult::U32(samples) => samples[index].into(),
        DecodingResult::U64(samples) => samples[index] as f64,
        DecodingResult::I8(samples) => samples[index].into(),
        DecodingResult::I16(samples) => samples[index].into(),
        DecodingResult::I32(samples) => samples[index].into(),
        DecodingResult::I64(samples) => samples[index] as f64,
        DecodingResult::F16(samples) => samples[index].into(),
        DecodingResult::F32(samples) => samples[index].into(),
        DecodingResult::F64(samples) => samples[index],
    }
}

/// One band, from 0, in the file's order of rows. Chunks that a sparse file leaves out hold `absent`.
pub fn read_band(bytes: &[u8], band: usize, absent: f64, pixels: &mut [f64]) -> Result<()> {
    decoding(&as_plain_numbers(bytes)?, |decoder| {
        let mut whole = |tag| Ok::<_, Error>(decoder.get_tag_u64_vec(tag).map_or(1, |all| all[0] as usize));
        let (nx, bits) = (whole(Tag::ImageWidth)?, whole(Tag::BitsPerSample)?);
        let (bands, planar) = (whole(Tag::SamplesPerPixel)?, whole(Tag::PlanarConfiguration)? == 2);
        let (width, height) = decoder.chunk_dimensions();
        let (width, height) = (width as usize, height as usize);
        let sizes = decoder.get_tag_u64_vec(match decoder.get_chunk_type() {
            ChunkType::Strip => Tag::StripByteCounts,
            ChunkType::Tile => Tag::TileByteCounts,
        })?;
        let (across, down) = (nx.div_ceil(width), (pixels.len() / nx).div_ceil(height));
        let mut index = if planar { band * across * down } else { 0 };

        for rows in pixels.chunks_mut(nx * height) {
            for left in (0..nx).step_by(width) {
                let (columns, count) = (width.min(nx - left), rows.len() / nx);
                let mut chunk = (sizes[index] > 0).then(|| decoder.read_chunk(index as u32)).transpose()?;
                // The decoder may leave out a colour image's extra bands, so count what it gave.
                let stride = match &mut chunk {
                    Some(chunk) if !planar && bands > 1 => {
                        chunk.as_buffer(0).byte_len() * 8 / bits / (columns * count)
                    }
                    _ => 1,
                };
                let offset = if planar { 0 } else { band };
                if chunk.is_some() && offset >= stride {
                    return Err(Error::Unsupported(
                        "that band of a colour image is not supported: extract it with gdal_translate -b"
                            .into(),
                    ));
                }
                for (row, cells) in rows.chunks_mut(nx).enumerate() {
                    for (column, cell) in cells[left..left + columns].iter_mut().enumerate() {
                        *cell = match &chunk {
                            None => absent,
                            Some(DecodingResult::U8(packed)) if bits < 8 => {
                                let row_bits = (columns * bits).next_multiple_of(8);
                                let at = row * row_bits + column * bits;
                                (packed[at / 8] << (at % 8) >> (8 - bits)).into()
                            }
                            Some(chunk) => sample(chunk, (row * columns + column) * stride + offset),
                        };
                    }
                }
                index += 1;
            }
        }
        Ok(())
    })
}
