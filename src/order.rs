//! Stable sorting with one copy of the code.
//!
//! The standard sorts are compiled anew for each type and key, which adds kilobytes to the download
//! every time. Only the innermost loops of a search are worth that.

use std::cmp::Ordering;

pub trait Order<T> {
    fn order_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K);

    fn order(&mut self)
    where
        T: Ord;
}

impl<T> Order<T> for [T] {
    fn order_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        sort(self.len(), &mut Slice(self, |one: &T, other: &T| key(one).cmp(&key(other))));
    }

    fn order(&mut self)
    where
        T: Ord,
    {
        sort(self.len(), &mut Slice(self, T::cmp));
    }
}

trait Items {
    fn compare(&self, one: usize, other: usize) -> Ordering;
    fn swap(&mut self, one: usize, other: usize);
}

struct Slice<'a, T, Compare>(&'a mut [T], Compare);

impl<T, Compare: Fn(&T, &T) -> Ordering> Items for Slice<'_, T, Compare> {
    fn compare(&self, one: usize, other: usize) -> Ordering {
        self.1(&self.0[one], &self.0[other])
    }

    fn swap(&mut self, one: usize, other: usize) {
        self.0.swap(one, other);
    }
}

/// Up to this length, sorting in place is quicker than allocating.
const SHORT: usize = 12;

#[inline(never)]
fn sort(count: usize, items: &mut dyn Items) {
    if count <= SHORT {
        for next in 1..count {
            let mut place = next;
            while place > 0 && items.compare(place - 1, place).is_gt() {
                items.swap(place - 1, place);
                place -= 1;
            }
        }
        return;
    }
    let mut sources: Vec<usize> = (0..count).collect();
    sources.sort_by(|one, other| items.compare(*one, *other));
    for first in 0..count {
        let mut place = first;
        while sources[place] != first {
            let source = std::mem::replace(&mut sources[place], place);
            items.swap(place, source);
            place = source;
        }
        sources[place] = place;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;
    use rand::{RngExt, SeedableRng};

    #[test]
    fn agrees_with_the_standard_stable_sort() {
        let mut random = Random::seed_from_u64(1);
        for count in (0..60).chain([1000]) {
            let mut items: Vec<(u32, u32)> =
                (0..count).map(|place| (random.random_range(0..9), count - place)).collect();
            let mut expected = items.clone();
            items.order_by_key(|item| item.0);
            expected.sort_by_key(|item| item.0);
            assert_eq!(items, expected);
            items.order();
            expected.sort();
            assert_eq!(items, expected);
        }
    }
}
