//! Entries for `kernel`.
