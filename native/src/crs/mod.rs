//! Coordinate systems and projections.
