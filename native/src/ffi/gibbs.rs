//! Entries for `gibbs`.
