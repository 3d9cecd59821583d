//! Where an activity can run, and the travel that this forces on its neighbours.

use crate::model::{Edge, LocationId, Time, Way};

/// A bit for each location.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Places(u64);

impl Places {
    pub const ALL: Self = Self(u64::MAX);

    /// A way without a location is as good as being everywhere: nothing travels to it.
    pub fn of(ways: &[Way]) -> Self {
        let bits = |way: &Way| way.location.map_or(u64::MAX, |place| 1 << place.index());
        Self(ways.iter().map(bits).fold(0, |all, bits| all | bits))
    }

    /// The shortest trip along the arc from `origin` to one of these; 0 if that is one of them.
    pub fn forced_trip_from(self, origin: LocationId, arc: &Edge) -> Time {
        self.nearest(origin, |target| arc.travel(Some(origin), Some(target)))
    }

    /// The same in the other direction.
    pub fn forced_trip_to(self, target: LocationId, arc: &Edge) -> Time {
        self.nearest(target, |origin| arc.travel(Some(origin), Some(target)))
    }

    fn nearest(self, here: LocationId, trip: impl Fn(LocationId) -> Time) -> Time {
        let has = |index: &usize| self.0 >> index & 1 == 1;
        if has(&here.index()) {
            return 0;
        }
        (0..u64::BITS as usize).filter(has).map(LocationId::new).map(trip).min().unwrap_or(0)
    }
}
