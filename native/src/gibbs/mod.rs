//! Point-process models: pair sums, Newton steps and simulation.
