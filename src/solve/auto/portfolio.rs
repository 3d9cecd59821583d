//! Lets the helpers of one lane take turns, each for its share of the time.

use crate::solve::{Flow, Run, Search};

/// In seconds.
const TYPICAL_TURN: f64 = 0.003;

/// One search among several in a lane.
pub trait Helper {
    /// Does a fixed amount of work, a few milliseconds' worth, and counts its iterations.
    fn take_turn(&mut self, run: &mut Run<'_>);

    fn is_of_use(&self, _run: &Run<'_>) -> bool {
        true
    }
}

struct Member<'a> {
    helper: Box<dyn Helper + 'a>,
    /// Its share before and after there is a schedule.
    shares: [f64; 2],
    first_turn: f64,
    /// The time that it has had, divided by its share.
    served: f64,
}

impl Member<'_> {
    fn due(&self, phase: usize) -> f64 {
        self.served.max(self.first_turn / self.shares[phase])
    }
}

#[derive(Default)]
pub struct Portfolio<'a> {
    members: Vec<Member<'a>>,
}

impl<'a> Portfolio<'a> {
    /// `first_turn` is how many seconds that may take: the helper waits until its share comes to so much.
    pub fn add(&mut self, shares: [f64; 2], first_turn: f64, helper: Box<dyn Helper + 'a>) {
        self.members.push(Member { helper, shares, first_turn, served: 0.0 });
    }
}

impl Search for Portfolio<'_> {
    fn advance(&mut self, run: &mut Run<'_>) -> Flow {
        let phase = usize::from(run.best().is_some());
        let ready = self
            .members
            .iter_mut()
            .filter(|member| member.shares[phase] > 0.0 && member.helper.is_of_use(run));
        let Some(member) = ready.min_by(|one, other| one.due(phase).total_cmp(&other.due(phase)))
        else {
            return Flow::Done;
        };
        if run.should_stop() {
            return Flow::Done;
        }
        let (began, served) = (run.stop.elapsed(), member.due(phase));
        member.helper.take_turn(run);
        // A run that must repeat cannot ask the clock, and counts turns instead.
        let spent = if run.settings.iterations.is_some() {
            TYPICAL_TURN
        } else {
            (run.stop.elapsed() - began).max(1e-4)
        };
        (member.served, member.first_turn) = (served + spent / member.shares[phase], 0.0);
        // One that has sat out gets no claim on the time that it missed.
        self.members.iter_mut().for_each(|member| member.served = member.served.max(served));
        Flow::Continue
    }
}
