//! Entries for `codec`.
