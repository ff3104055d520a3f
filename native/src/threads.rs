//! The library's own thread pool. Work is split by the input alone, so its size never changes a result.

use crate::error::{Error, Result};
use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::sync::{Arc, Mutex, PoisonError};

static POOL: Mutex<Option<Arc<ThreadPool>>> = Mutex::new(None);

fn build(threads: usize) -> Result<Arc<ThreadPool>> {
    let pool =
        ThreadPoolBuilder::new().num_threads(threads).thread_name(|i| format!("pointfield-{i}")).build();
    pool.map(Arc::new)
        .map_err(|why| Error::Limit(format!("Cannot start threads ({why}): ask for fewer `threads`")))
}

/// Replaces the pool; calls under way finish on the old one.
pub fn set_count(threads: usize) -> Result<()> {
    *POOL.lock().unwrap_or_else(PoisonError::into_inner) = Some(build(threads)?);
    Ok(())
}

/// Runs `work` so that rayon's parallel iterators inside it use the pool.
pub fn run<T: Send>(work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
    let pool = {
        let mut slot = POOL.lock().unwrap_or_else(PoisonError::into_inner);
        match &*slot {
            Some(pool) => pool.clone(),
            None => slot.insert(build(std::thread::available_parallelism().map_or(1, usize::from))?).clone(),
        }
    };
    pool.install(work)
}

/// Sets each result from its index, in tasks of `per_task`. A single task does not wake the pool.
pub fn fill(results: &mut [f64], per_task: usize, value_at: impl Fn(usize) -> f64 + Sync) -> Result<()> {
    let fill_task = |(task, chunk): (usize, &mut [f64])| {
        (task * per_task..).zip(chunk).for_each(|(index, result)| *result = value_at(index));
    };
    if results.len() <= per_task {
        fill_task((0, results));
        return Ok(());
    }
    run(|| {
        results.par_chunks_mut(per_task).enumerate().for_each(fill_task);
        Ok(())
    })
}
