//! The parts of file formats that loop over many bytes.

pub mod ascii_grid;
pub mod json;
pub mod polygons;
pub mod table;
pub mod tiff;
