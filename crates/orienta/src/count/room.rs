//! Allocations that may fail, and the memory that a table has taken.

use std::collections::TryReserveError;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

/// The limit is reached, or the system has no more to give.
pub(crate) struct NoRoom;

impl From<TryReserveError> for NoRoom {
    fn from(_: TryReserveError) -> Self {
        Self
    }
}

/// Bytes that threads take, up to a limit.
#[derive(Default)]
pub(crate) struct Room {
    pub(crate) limit: u64,
    taken: AtomicU64,
}

impl Room {
    pub(crate) fn taken(&self) -> u64 {
        self.taken.load(Relaxed)
    }

    pub(crate) fn take(&self, bytes: u64) -> Result<(), NoRoom> {
        if self.taken.fetch_add(bytes, Relaxed) + bytes > self.limit {
            return Err(NoRoom);
        }
        Ok(())
    }

    pub(crate) fn give_back(&self, bytes: u64) {
        self.taken.fetch_sub(bytes, Relaxed);
    }

    /// Gives a vector at least this length, and takes what it grows by.
    #[inline]
    pub(crate) fn lengthen<T: Clone + Default>(
        &self,
        vector: &mut Vec<T>,
        length: usize,
    ) -> Result<(), NoRoom> {
        if vector.len() < length {
            let added = length + length / 4 - vector.len();
            self.take((added * size_of::<T>()) as u64)?;
            vector.try_reserve_exact(added)?;
            vector.resize(vector.len() + added, T::default());
        }
        Ok(())
    }
}

pub(crate) fn allocate<T>(capacity: usize) -> Result<Vec<T>, NoRoom> {
    let mut vector = Vec::new();
    vector.try_reserve_exact(capacity)?;
    Ok(vector)
}

pub(crate) fn filled<T: Clone>(value: T, length: usize) -> Result<Vec<T>, NoRoom> {
    let mut vector = allocate(length)?;
    vector.resize(length, value);
    Ok(vector)
}

pub(crate) fn bytes_of<T>(vector: &Vec<T>) -> u64 {
    (vector.capacity() * size_of::<T>()) as u64
}
