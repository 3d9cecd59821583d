//! Random choices that come out the same on every platform.

use crate::solve::Random;
use rand::RngExt;

/// An index below `count`, which is not 0.
#[inline]
pub fn below(random: &mut Random, count: usize) -> usize {
    random.random_range(0..count as u32) as usize
}
