//! Entries for `crs`.
