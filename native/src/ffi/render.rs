//! Entries for `render`.
