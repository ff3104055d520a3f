//! The inner loops of spreading: from points to positions on a lattice, and from those to its nodes.

use super::Lattice;
use super::stencil::with_width;
use crate::error::Result;
use crate::memory;
use crate::simd::{LANES, Select, Simd, SimdBase, SimdFloat, f64x8, indices, load, splat};
use crate::smooth::{points::Points, shape::Frame};

/// A point's place, in nodes.
pub type Position = [f64; 2];

/// The side of a tile of nodes that fits the first cache, with the windows that reach out of it.
const TILE: usize = 48;
/// So many points repay fetching a tile.
const LONGEST_QUEUE: usize = 336;
/// A lattice of up to so many nodes stays in the second cache, and needs no queues.
const MOST_NODES_UNTILED: usize = 40_000;
const BLOCK: usize = 2 * LANES;
const BATCH: usize = 32 * LANES;

/// The first eight of `values`, or all of them and then `spare`.
#[inline(always)]
fn load_padded<S: Simd>(simd: S, values: &[f64], spare: f64) -> f64x8<S> {
    if values.len() >= LANES {
        return load(simd, values);
    }
    let mut padded = [spare; LANES];
    padded[..values.len()].copy_from_slice(values);
    load(simd, &padded)
}

/// Up to a batch of points, located on a lattice.
struct Located {
    positions: [Position; BATCH],
    /// One past the last tile for a point beyond the lattice.
    tiles: [usize; BATCH],
}

impl Lattice {
    /// Positions along x and y are below these.
    #[inline(always)]
    fn limits(&self) -> [f64; 2] {
        [self.columns, self.rows].map(|nodes| (nodes - self.stencil.width() + 1) as i64 as f64)
    }

    /// Nothing for a point beyond the lattice.
    #[inline(always)]
    pub(super) fn position_of(&self, frame: &Frame, x: f64, y: f64) -> Option<Position> {
        let ([x, y], [right, top]) = (frame.apply(x, y), self.limits());
        let (x, y) =
            ((x - self.corner[0]) * self.stencil.density, (y - self.corner[1]) * self.stencil.density);
        ((x >= 0.0) & (y >= 0.0) & (x < right) & (y < top)).then_some([x, y])
    }

    /// A tile's side, how many lie across, and how many there are.
    fn tiling(&self) -> (usize, usize, usize) {
        let side = if self.nodes() <= MOST_NODES_UNTILED { self.nodes() } else { TILE };
        (side, self.columns.div_ceil(side), self.columns.div_ceil(side) * self.rows.div_ceil(side))
    }

    /// `position_of` for vectors of points.
    #[inline(always)]
    fn locate<S: Simd>(&self, simd: S, frame: Frame, points: &Points, out: &mut Located) {
        let ([right, top], density, corner) = (self.limits(), self.stencil.density, self.corner);
        let (side, across, tiles) = self.tiling();
        let per_side = (side as f64).recip();
        let outputs = out.positions.chunks_exact_mut(LANES).zip(out.tiles.chunks_exact_mut(LANES));
        for ((x, y), (positions, numbers)) in points.x.chunks(LANES).zip(points.y.chunks(LANES)).zip(outputs)
        {
            let (dx, dy) =
                (load_padded(simd, x, 0.0) - frame.origin[0], load_padded(simd, y, 0.0) - frame.origin[1]);
            let x = ((dx - dy * frame.shear) * frame.scale[0] - corner[0]) * density;
            let y = (dy * frame.scale[1] - corner[1]) * density;
            let inside = x.simd_ge(0.0) & y.simd_ge(0.0) & x.simd_lt(right) & y.simd_lt(top);
            let tile = (y * per_side).floor().mul_add(across as f64, (x * per_side).floor());
            numbers.copy_from_slice(&indices(inside.select(tile, splat(simd, tiles as f64))));
            let ((first, second), positions) = (x.interleave(y), positions.as_flattened_mut());
            first.store_slice(&mut positions[..LANES]);
            second.store_slice(&mut positions[LANES..]);
        }
    }

    /// Queues each point at its tile, and adds a tile's points when its queue is full.
    pub(super) fn add_points(&self, frame: &Frame, points: &Points, nodes: &mut [f64]) -> Result<()> {
        let (tiles, is_weighted) = (self.tiling().2, !points.weights.is_empty());
        let room = (points.len() / tiles).clamp(BLOCK, LONGEST_QUEUE);
        let (mut queues, mut counts) =
            (memory::zeros((tiles + 1) * room)?, memory::zeros::<usize>(tiles + 1)?);
        let mut weights = memory::zeros(if is_weighted { queues.len() } else { 0 })?;
        let mut drain = |tile: usize, count: usize, queues: &[Position], weights: &[f64]| {
            if tile < tiles {
                let queue = tile * room..tile * room + count;
                self.add_positions(&queues[queue.clone()], weights.get(queue).unwrap_or_default(), 0, nodes);
            }
        };
        let mut located = Located { positions: [[0.0; 2]; BATCH], tiles: [0; BATCH] };
        for start in (0..points.len()).step_by(BATCH) {
            let batch = points.slice(start..points.len().min(start + BATCH));
            crate::vectorized!(simd => self.locate(simd, *frame, &batch, &mut located));
            for (index, (&tile, &position)) in
                located.tiles[..batch.len()].iter().zip(&located.positions).enumerate()
            {
                let count = counts[tile];
                queues[tile * room + count] = position;
                if is_weighted {
                    weights[tile * room + count] = batch.weights[index];
                }
                counts[tile] = count + 1;
                if count + 1 == room {
                    counts[tile] = 0;
                    drain(tile, room, &queues, &weights);
                }
            }
        }
        counts.iter().enumerate().for_each(|(tile, &count)| drain(tile, count, &queues, &weights));
        Ok(())
    }

    /// `weights` is empty if all are 1, and `nodes` starts at `first_row`.
    #[inline(never)]
    pub(super) fn add_positions(
        &self,
        positions: &[Position],
        weights: &[f64],
        first_row: usize,
        nodes: &mut [f64],
    ) {
        with_width!(self.stencil, add_windows(self, positions, weights, first_row, nodes));
    }
}

/// Working out a block's windows before adding any keeps the additions flowing.
#[inline(always)]
fn add_windows<S: Simd, const V: usize>(
    simd: S,
    lattice: &Lattice,
    positions: &[Position],
    weights: &[f64],
    first_row: usize,
    nodes: &mut [f64],
) {
    let (stencil, stride, width) = (lattice.stencil, lattice.columns, V * LANES);
    let (mut cells, mut offsets) = ([[0; LANES]; 2 * BLOCK / LANES], [[0.0; LANES]; 2 * BLOCK / LANES]);
    let mut windows = [[splat(simd, 0.0); V]; 2 * BLOCK];
    for (number, block) in positions.chunks(BLOCK).enumerate() {
        for ((numbers, cells), offsets) in
            block.as_flattened().chunks(LANES).zip(&mut cells).zip(&mut offsets)
        {
            let numbers = load_padded(simd, numbers, 0.0);
            *cells = indices(numbers.floor());
            (numbers - numbers.floor() - 0.5).store_slice(offsets);
        }
        for (window, &offset) in windows[..2 * block.len()].iter_mut().zip(offsets.as_flattened()) {
            *window = stencil.weights_at::<S, V>(simd, offset);
        }
        let pairs = &mut windows.as_chunks_mut::<2>().0[..block.len()];
        for ([across, _], &weight) in pairs.iter_mut().zip(weights.get(number * BLOCK..).unwrap_or_default())
        {
            for vector in across {
                *vector *= weight;
            }
        }
        for ([across, up], &[column, row]) in pairs.iter().zip(cells.as_flattened().as_chunks::<2>().0) {
            let (across, window) = (*across, &mut nodes[(row - first_row) * stride + column..]);
            let window = &mut window[..(width - 1) * stride + width];
            for row in 0..width {
                let (line, share) = (
                    &mut window[row * stride..row * stride + width],
                    up[row / LANES].as_array()[row % LANES],
                );
                for (part, weights) in line.chunks_exact_mut(LANES).zip(across) {
                    weights.mul_add(share, load(simd, part)).store_slice(part);
                }
            }
        }
    }
}
