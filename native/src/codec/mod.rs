//! File formats, from and to bytes.
