//! Searches a job's lanes on native threads, and passes each lane's news to the others.

use super::{Event, Findings, Flow, Job, Lane, Run};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::{Duration, Instant};
use std::{panic, thread};

impl Job {
    /// Searches to the end. The observer runs on this thread, and hears only news.
    ///
    /// Some work cannot be interrupted, such as a batch of the simplex method or the freeing of a large
    /// formula. A lane that is held up in it past the time limit is left to end by itself, unheard.
    pub fn solve(&self, mut observer: impl FnMut(Event)) -> Findings {
        let patience = self.settings.time_limit().map(|seconds| 1.05 * seconds + 0.05);
        let deadline = patience.map(|seconds| Instant::now() + Duration::from_secs_f64(seconds));
        let count = self.lane_count(thread::available_parallelism().map_or(1, usize::from));
        let (inboxes, receivers): (Vec<_>, Vec<_>) = (0..count).map(|_| mpsc::channel()).unzip();
        let (reports, reported) = mpsc::channel();
        let job = Arc::new(self.clone());
        let spawn = move |(index, inbox)| {
            let (job, inboxes, reports) = (Arc::clone(&job), inboxes.clone(), reports.clone());
            thread::spawn(move || {
                job.search_lane(Lane { index, count }, &inbox, &inboxes, &reports)
            })
        };
        let lanes: Vec<_> = receivers.into_iter().enumerate().map(spawn).collect();
        let mut findings = Findings::default();
        loop {
            let left = deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()));
            match reported.recv_timeout(left.unwrap_or(Duration::MAX)) {
                Ok(event) if findings.absorb(&event) => observer(event),
                Ok(_) => {}
                Err(RecvTimeoutError::Timeout) => return findings,
                Err(RecvTimeoutError::Disconnected) => break,
            }
        }
        for lane in lanes {
            lane.join().unwrap_or_else(|cause| panic::resume_unwind(cause));
        }
        findings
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
