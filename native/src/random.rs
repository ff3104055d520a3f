//! The one source of random numbers. A seed gives the same stream on every platform.

use rand::SeedableRng;

pub type Generator = rand_xoshiro::Xoshiro256PlusPlus;

/// The generator for a user's `seed`; `stream` tells apart the independent draws of one job.
pub fn generator(seed: f64, stream: u64) -> Generator {
    let mut mixer = rand_xoshiro::SplitMix64::seed_from_u64(seed as i64 as u64);
    Generator::seed_from_u64(rand::Rng::next_u64(&mut mixer) ^ stream)
}
