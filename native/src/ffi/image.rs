//! Entries for `image`.
