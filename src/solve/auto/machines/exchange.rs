//! Exchanges two adjacent stretches of a machine's queue. Relocation, or-opt and the swap of neighbours are cases of it.

use super::queues::Queues;
use super::shop::Shop;
use crate::model::Time;
use crate::random::Random;
use rand::RngExt;

const NONE: usize = usize::MAX;
/// How many activities of the order are read for each one of the queue, at most.
const READ_PER_QUEUED: usize = 8;

#[derive(Default)]
pub struct Exchange {
    /// A node of the queue, those that follow it, and the node after them.
    queue: Vec<usize>,
    /// For each of those, the first of them that it waits for other than through the queue.
    blockers: Vec<usize>,
    /// The same for every node in between; [`NONE`] between calls.
    labels: Vec<usize>,
}

impl Exchange {
    /// Makes a random exchange that begins with `first` and adds at most `allowance` to the setup time, if there is one.
    pub fn attempt(
        &mut self,
        shop: &Shop<'_>,
        queues: &mut Queues,
        first: usize,
        allowance: Time,
        random: &mut Random,
    ) -> bool {
        let machine = queues.machine_of(first);
        self.read_queue(shop, queues, first, 4 << random.random_range(0..4));
        let (queue, setup) = (&self.queue, |before: usize, after: usize| {
            shop.setup(machine, self.queue[before], self.queue[after])
        });
        let (mut chosen, mut candidates) = (None, 0);
        for middle in 1..queue.len() - 2 {
            let opening = setup(0, middle + 1) - setup(0, 1) - setup(middle, middle + 1);
            let mut time = queues.timings[queue[0]].end;
            for last in
                (middle + 1..queue.len() - 1).take_while(|last| self.blockers[*last] > middle)
            {
                queues.work += 1;
                time = time.max(shop.earliest_start[queue[last]])
                    + queues.choices[queue[last]].station.duration;
                if time > shop.latest_end[first] && queues.totals.lateness == 0 {
                    break;
                }
                let change =
                    opening + setup(last, 1) + setup(middle, last + 1) - setup(last, last + 1);
                if change <= allowance {
                    candidates += 1;
                    chosen = if random.random_range(0..candidates) == 0 {
                        Some((middle, last))
                    } else {
                        chosen
                    };
                }
            }
        }
        chosen.is_some_and(|(middle, last)| {
            queues.exchange(shop, [first, queue[middle], queue[last]])
        })
    }

    fn read_queue(&mut self, shop: &Shop<'_>, queues: &mut Queues, first: usize, length: usize) {
        self.labels.resize(queues.next.len(), NONE);
        self.queue.clear();
        self.queue.push(queues.previous[first]);
        self.blockers.clear();
        self.blockers.push(NONE);
        let (from, mut awaited, mut read) = (queues.rank[first], first, 0);
        for &activity in queues.order[from..].iter().take(length * READ_PER_QUEUED) {
            read += 1;
            let label = shop.entering[activity]
                .iter()
                .map(|arc| self.labels[arc.tail])
                .min()
                .unwrap_or(NONE);
            if activity != awaited {
                self.labels[activity] = label.min(self.labels[queues.previous[activity]]);
                continue;
            }
            self.labels[activity] = label.min(self.queue.len());
            self.blockers.push(label);
            self.queue.push(activity);
            awaited = queues.next[activity];
            if awaited >= shop.count || self.queue.len() > length {
                break;
            }
        }
        self.queue.push(awaited);
        queues.order[from..from + read].iter().for_each(|activity| self.labels[*activity] = NONE);
        queues.work += read as u64;
    }
}
