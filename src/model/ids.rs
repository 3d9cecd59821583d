//! Typed indices, so that an activity's number is never used to look up a pool.

use serde::{Deserialize, Serialize};
use std::ops::{Index, IndexMut};

macro_rules! typed_index {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
        pub struct $name(u32);

        impl $name {
            #[inline]
            pub const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            #[inline]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }

        typed_index!(@index $name, [T]);
        typed_index!(@index $name, Vec<T>);
    };
    (@index $name:ident, $container:ty) => {
        impl<T> Index<$name> for $container {
            type Output = T;

            #[inline]
            fn index(&self, id: $name) -> &T {
                &self[id.index()]
            }
        }

        impl<T> IndexMut<$name> for $container {
            #[inline]
            fn index_mut(&mut self, id: $name) -> &mut T {
                &mut self[id.index()]
            }
        }
    };
}

typed_index!(
    /// A position in the instance's `activities`.
    ActivityId
);
typed_index!(
    /// A position in the instance's `arcs`.
    ArcId
);
typed_index!(
    /// A position in the instance's `resources`: one resource at one location, or shared by all.
    PoolId
);
typed_index!(
    /// One distinct resource id, however many locations have a pool of it.
    ResourceId
);
typed_index!(
    /// A position in the instance's `locations`.
    LocationId
);
typed_index!(
    /// A position in the problem's `jobs`.
    JobId
);
