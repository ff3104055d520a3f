//! Entries for `smooth`.
