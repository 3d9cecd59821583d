//! Searches a job's lanes on native threads, and passes each lane's news to the others.

use super::{Event, Flow, Job, Lane, Run, Standing};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;

impl Job {
    /// Searches to the end. The observer runs on this thread, and hears only news and steps.
    pub fn solve(&self, mut observer: impl FnMut(Event)) -> Standing {
        let count = self.lane_count(thread::available_parallelism().map_or(1, usize::from));
        if count == 1 {
            return self.solve_here(observer);
        }
        let (inboxes, receivers): (Vec<_>, Vec<_>) = (0..count).map(|_| mpsc::channel()).unzip();
        let (reports, reported) = mpsc::channel();
        let mut standing = Standing::default();
        thread::scope(|scope| {
            for (index, inbox) in receivers.into_iter().enumerate() {
                let (reports, inboxes) = (reports.clone(), &inboxes);
                scope.spawn(move || {
                    self.search_lane(Lane { index, count }, &inbox, inboxes, &reports)
                });
            }
            drop(reports);
            reported.into_iter().filter(|event| standing.absorb(event)).for_each(&mut observer);
        });
        standing
    }

    fn search_lane(
        &self,
        lane: Lane,
        inbox: &Receiver<Event>,
        inboxes: &[Sender<Event>],
        reports: &Sender<Event>,
    ) {
        // Sending fails only to a lane that has ended, which has no use for news.
        let mut run = Run::new(self, lane, |event: Event| {
            for (_, other) in inboxes
                .iter()
                .enumerate()
                .filter(|(index, _)| *index != lane.index && event.is_shared())
            {
                other.send(event.clone()).ok();
            }
            reports.send(event).ok();
        });
        let mut search = self.start(&mut run);
        while search.advance(&mut run) == Flow::Continue {
            inbox.try_iter().for_each(|event| run.hear(&event));
            if run.should_stop() {
                break;
            }
        }
    }
}
