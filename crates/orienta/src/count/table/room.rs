//! The memory that a level of a table may still take.

use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

/// The limit is reached, or the system has no more to give.
pub(super) struct NoRoom;

pub(super) struct Room(AtomicU64);

impl Room {
    pub(super) fn new(bytes: u64) -> Self {
        Self(bytes.into())
    }

    fn take(&self, bytes: u64) -> Result<(), NoRoom> {
        let taken = self
            .0
            .fetch_update(Relaxed, Relaxed, |left| left.checked_sub(bytes));
        taken.map(drop).map_err(|_| NoRoom)
    }

    /// Empties a vector, gives it a capacity of `length` or a little more, and takes that off the
    /// room.
    pub(super) fn fit<T>(&self, vector: &mut Vec<T>, length: usize) -> Result<(), NoRoom> {
        // What is taken depends on the length alone, so that a refusal does not depend on chance.
        let most = length + length / 8;
        self.take((most * size_of::<T>()) as u64)?;
        vector.clear();
        if !(length..=most).contains(&vector.capacity()) {
            *vector = Vec::new();
            *vector = allocate(length + length / 16)?;
        }
        Ok(())
    }
}

pub(super) fn allocate<T>(capacity: usize) -> Result<Vec<T>, NoRoom> {
    let mut vector = Vec::new();
    vector.try_reserve_exact(capacity).map_err(|_| NoRoom)?;
    Ok(vector)
}

pub(super) fn bytes_of<T>(vector: &Vec<T>) -> u64 {
    (vector.capacity() * size_of::<T>()) as u64
}
