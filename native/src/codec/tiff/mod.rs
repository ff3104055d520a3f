//! The tags and pixels of a TIFF file's first image. TypeScript gives the geographic tags their meaning.

mod chunks;

use super::json;
use crate::error::{Error, Result};
use chunks::Chunks;
use std::io::{Cursor, ErrorKind};
use tiff::TiffError;
use tiff::decoder::{ChunkType, Decoder, Limits, ifd::Value};
use tiff::tags::Tag;

/// A mask is looked for among this many of the file's images.
const SEARCHED_IMAGES: usize = 32;
const MASK_SUBFILE: usize = 4;

type File<'a> = Decoder<Cursor<&'a [u8]>>;

const DESCRIBED_TAGS: [(&str, u16); 14] = [
    ("width", 256),
    ("height", 257),
    ("bitsPerSample", 258),
    ("samplesPerPixel", 277),
    ("extraSamples", 338),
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
            TiffError::LimitsExceeded => corrupt("a tag is longer than the file"),
            TiffError::IoError(cause) if cause.kind() == ErrorKind::UnexpectedEof => corrupt("it ends early"),
            _ => corrupt(error),
        }
    }
}

/// The decoder asserts some of what a corrupt file can break.
fn decoding<T>(bytes: &[u8], work: impl FnOnce(&mut File) -> Result<T>) -> Result<T> {
    let mut limits = Limits::default();
    limits.decoding_buffer_size = size_of::<Value>() * bytes.len();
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

/// A tag's first value, or `default`.
fn whole(file: &mut File, tag: Tag, default: usize) -> Result<usize> {
    Ok(file.find_tag(tag)?.and_then(|value| numbers(value).first().copied()).map_or(default, |n| n as usize))
}

/// Where the current image's pixels are, and how they are packed.
fn chunks_of<'a>(file: &mut File, bytes: &'a [u8]) -> Result<Chunks<'a>> {
    let (offsets, lengths) = match file.get_chunk_type() {
        ChunkType::Strip => (Tag::StripOffsets, Tag::StripByteCounts),
        ChunkType::Tile => (Tag::TileOffsets, Tag::TileByteCounts),
    };
    let piece = |(offset, length): (u64, u64)| match length {
        0 => Some(&[][..]),
        _ => bytes.get(offset as usize..)?.get(..length as usize),
    };
    let places = file.get_tag_u64_vec(offsets)?.into_iter().zip(file.get_tag_u64_vec(lengths)?);
    if whole(file, Tag::FillOrder, 1)? != 1 {
        return Err(chunks::unsupported("order of bits".into()));
    }
    let (width, height) = file.chunk_dimensions();
    Ok(Chunks {
        pieces: places.map(piece).collect::<Option<_>>().ok_or_else(|| corrupt("it ends early"))?,
        nx: whole(file, Tag::ImageWidth, 0)?,
        width: width as usize,
        height: height as usize,
        bands: whole(file, Tag::SamplesPerPixel, 1)?,
        planar: whole(file, Tag::PlanarConfiguration, 1)? == 2,
        bits: whole(file, Tag::BitsPerSample, 1)?,
        format: whole(file, Tag::SampleFormat, 1)?,
        compression: whole(file, Tag::Compression, 1)?,
        predictor: whole(file, Tag::Predictor, 1)?,
        big_endian: bytes[0] == b'M',
    })
}

/// One band, from 0, in the file's order of rows. Chunks that a sparse file leaves out hold `absent`,
/// and pixels that the file's mask hides hold NaN.
pub fn read_band(bytes: &[u8], band: usize, absent: f64, pixels: &mut [f64]) -> Result<()> {
    decoding(bytes, |file| {
        let size = file.dimensions()?;
        chunks_of(file, bytes)?.read(band, absent, pixels, |pixel, value| *pixel = value)?;
        for _ in 0..SEARCHED_IMAGES {
            if !file.more_images() {
                break;
            }
            file.next_image()?;
            if whole(file, Tag::NewSubfileType, 0)? == MASK_SUBFILE && file.dimensions()? == size {
                let hide = |pixel: &mut f64, shown| *pixel = if shown == 0.0 { f64::NAN } else { *pixel };
                return chunks_of(file, bytes)?.read(0, 0.0, pixels, hide);
            }
        }
        Ok(())
    })
}
