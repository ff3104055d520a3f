//! Operations on pixel images.
