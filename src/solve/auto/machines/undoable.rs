//! An array whose changes can be taken back.

use std::ops::Deref;

#[derive(Clone, Debug)]
pub struct Undoable<T> {
    values: Vec<T>,
    log: Vec<(usize, T)>,
}

impl<T: Copy> Undoable<T> {
    pub fn new(values: Vec<T>) -> Self {
        Self { values, log: Vec::new() }
    }

    #[inline]
    pub fn set(&mut self, index: usize, value: T) {
        self.log.push((index, std::mem::replace(&mut self.values[index], value)));
    }

    /// Neither may have changes that are yet to be settled.
    pub fn copy_from(&mut self, other: &Self) {
        self.values.copy_from_slice(&other.values);
    }

    /// Keeps the changes since the last call, or takes them back.
    #[inline]
    pub fn settle(&mut self, keep: bool) {
        if !keep {
            self.log.iter().rev().for_each(|(index, value)| self.values[*index] = *value);
        }
        self.log.clear();
    }
}

impl<T> Deref for Undoable<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        &self.values
    }
}
