//! Figures to pixels.
