//! A parallel counting sort. Within a bucket items keep their order, so sums over one keep their bits.

use crate::error::Result;
use crate::memory;
use rayon::prelude::*;
use std::ops::Range;

const PIECE: usize = 1 << 16;

struct Piece<T> {
    items: Vec<T>,
    starts: Vec<u32>,
}

pub struct Buckets<T> {
    pieces: Vec<Piece<T>>,
}

impl<T: Copy + Default + Send> Buckets<T> {
    /// Sorts into `count` buckets what `item` gives for each index below `len`.
    pub fn new(len: usize, count: usize, item: impl Fn(usize) -> Option<(usize, T)> + Sync) -> Result<Self> {
        let sort = |piece: usize| {
            let items = || (piece * PIECE..len.min((piece + 1) * PIECE)).filter_map(&item);
            // Bucket b is counted at b + 2, so that filling leaves its start at b and its end at b + 1.
            let mut starts: Vec<u32> = memory::zeros(count + 2)?;
            items().for_each(|(bucket, _)| starts[bucket + 2] += 1);
            (1..starts.len()).for_each(|bucket| starts[bucket] += starts[bucket - 1]);
            let mut sorted = memory::collect((0..starts[count + 1]).map(|_| T::default()))?;
            for (bucket, item) in items() {
                sorted[starts[bucket + 1] as usize] = item;
                starts[bucket + 1] += 1;
            }
            Ok(Piece { items: sorted, starts })
        };
        Ok(Buckets { pieces: (0..len.div_ceil(PIECE)).into_par_iter().map(sort).collect::<Result<_>>()? })
    }

    /// The items of a range of buckets, in runs.
    #[inline(always)]
    pub fn runs(&self, Range { start, end }: Range<usize>) -> impl Iterator<Item = &[T]> {
        self.pieces
            .iter()
            .map(move |piece| &piece.items[piece.starts[start] as usize..piece.starts[end] as usize])
    }
}
