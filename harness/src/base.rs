//! What every layer stands on. Nothing here knows Lua.

pub mod error;
pub mod output;
pub mod platform;
pub mod text;

use error::{Doing, Result};

/// Threads for so many jobs, or for as many as there are cores if that is 0. They are not rayon's
/// global ones, which belong to whoever uses the library.
pub fn jobs(count: usize) -> Result<rayon::ThreadPool> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(count).build();
    pool.map_err(std::io::Error::other).doing(|| format!("start {count} jobs"))
}

/// A panic on another thread leaves none of luareq's shared values half made.
pub fn locked<T>(shared: &std::sync::Mutex<T>) -> std::sync::MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(std::sync::PoisonError::into_inner)
}
