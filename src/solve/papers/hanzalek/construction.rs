//! Builds a schedule by priority. When an activity misses its window, what blocks it is
//! unscheduled, or its branch is given up, and the building goes on.

mod selection;
mod story;

use super::branches::Branches;
use super::guide::Guide;
use super::sequences::Sequences;
use super::shop::{Draft, NEVER, Shop, Spot};
use crate::model::{ActivityId, ArcId, Time};
use crate::random::Random;
use crate::settings::{Parameter, ParameterKind};
use crate::solve::Run;
use crate::solve::papers::trace::Trace;
use rand::RngExt;

pub const BUDGET: Parameter = Parameter {
    name: "budget",
    title: "Placements allowed per activity",
    default: "10",
    kind: ParameterKind::Whole { least: 1, most: 10_000 },
};

/// Constructions to try for a first schedule. A small instance gets more, up to this many activities in all.
const ATTEMPTS: usize = 6;
const ATTEMPTED_ACTIVITIES: usize = 1000;
/// An activity gives up its branch every time that it has missed its window this often.
const PATIENCE: u32 = 3;

/// A first schedule, under no bound on the makespan.
pub fn first_schedule(
    shop: &Shop<'_>,
    branches: &Branches,
    run: &mut Run<'_>,
    trace: &mut Trace,
) -> Option<Draft> {
    let longest = shop.problem.tasks.iter().map(|task| task.longest_duration()).max().unwrap_or(0);
    for attempt in 0..ATTEMPTS.max(ATTEMPTED_ACTIVITIES / shop.problem.tasks.len().max(1)) {
        let noise = (attempt % ATTEMPTS) as Time * longest;
        let mut guide = Guide::new(shop, 2 * shop.problem.horizon, noise, &mut run.random);
        guide.shortlist = 1 + attempt % 5;
        let draft = construct(shop, branches, &guide, run, trace);
        if draft.is_some() || run.stop.is_out_of_time() {
            return draft;
        }
    }
    run.give_up("The budget of placements ran out before every activity fitted its window.".into());
    None
}

pub fn construct(
    shop: &Shop<'_>,
    branches: &Branches,
    guide: &Guide,
    run: &mut Run<'_>,
    trace: &mut Trace,
) -> Option<Draft> {
    let mut construction = Construction::new(shop, branches, guide);
    for _ in 0..run.settings.whole(&BUDGET) * shop.problem.tasks.len() as i64 {
        let Some(activity) = construction.next_activity() else { break };
        if run.stop.is_out_of_time() {
            return None;
        }
        construction.unscheduled.clear();
        let turn = construction.take(activity, &mut run.random)?;
        while let Some(stranded) = construction.sequences.stranded() {
            construction.unschedule(stranded);
        }
        trace.tell(run, || construction.describe(activity, turn));
    }
    construction.waiting.is_empty().then_some(construction.draft)
}

/// What came of taking an activity.
#[derive(Clone, Copy)]
enum Turn {
    Placed {
        start: Time,
    },
    Forced {
        start: Time,
        latest: Time,
    },
    /// What it waits for must be placed earlier.
    Urged {
        latest: Time,
    },
    Abandoned(ArcId),
}

struct Construction<'a> {
    shop: &'a Shop<'a>,
    branches: &'a Branches,
    guide: &'a Guide,
    draft: Draft,
    sequences: Sequences<'a>,
    /// By activity, the active arcs that enter it.
    entered: Vec<u32>,
    /// The ranks of the selected activities that are not placed, the most urgent last.
    waiting: Vec<usize>,
    misses: Vec<u32>,
    /// By arc, how often it was given up.
    failures: Vec<u32>,
    /// By activity, a latest start that holds for its next placement only.
    urged: Vec<Time>,
    /// In this turn.
    unscheduled: Vec<ActivityId>,
}

impl<'a> Construction<'a> {
    fn new(shop: &'a Shop<'a>, branches: &'a Branches, guide: &'a Guide) -> Self {
        let problem = shop.problem;
        let count = problem.tasks.len();
        let mut construction = Self {
            shop,
            branches,
            guide,
            draft: Draft { spots: vec![None; count], next: vec![None; count] },
            sequences: Sequences::new(shop),
            entered: vec![0; count],
            waiting: Vec::new(),
            misses: vec![0; count],
            failures: vec![0; problem.arcs.len()],
            urged: vec![NEVER; count],
            unscheduled: Vec::new(),
        };
        for activity in problem.activities() {
            if problem.tasks[activity].entering.is_empty() {
                construction.select(activity);
            }
        }
        construction
    }

    /// Where it stands among the waiting, or where it would.
    fn place_in_line(&self, activity: ActivityId) -> Result<usize, usize> {
        self.waiting.binary_search_by(|rank| self.guide.rank[activity].cmp(rank))
    }

    fn set_waiting(&mut self, activity: ActivityId, waits: bool) {
        match self.place_in_line(activity) {
            Err(place) if waits => self.waiting.insert(place, self.guide.rank[activity]),
            Ok(place) if !waits => _ = self.waiting.remove(place),
            _ => {}
        }
    }

    /// The most urgent, or of the few most urgent the one that can start first. On a crowded
    /// resource that is often the one with the shortest setup.
    fn next_activity(&self) -> Option<ActivityId> {
        let urgent = self
            .waiting
            .iter()
            .rev()
            .take(self.guide.shortlist)
            .map(|rank| self.guide.order[*rank]);
        let first = urgent.clone().next()?;
        let start = |activity: ActivityId| {
            let mut predecessors = self.shop.problem.predecessors(activity);
            let is_ready = predecessors.all(|other| self.place_in_line(other).is_err());
            let latest =
                Some(self.guide.latest[activity]).filter(|latest| is_ready && *latest >= 0)?;
            Some((self.slot(activity, 0, latest)?.start, self.guide.rank[activity]))
        };
        if self.guide.shortlist == 1 || start(first).is_none() {
            return Some(first);
        }
        urgent.filter_map(start).min().map(|(_, rank)| self.guide.order[rank])
    }

    /// None if the activity can never be placed and cannot be avoided either.
    fn take(&mut self, activity: ActivityId, random: &mut Random) -> Option<Turn> {
        let enclosing = self.branches.enclosing[activity];
        if self.guide.latest[activity] < 0 {
            return Some(self.abandon(enclosing?));
        }
        let latest = self.choose_branch(activity).min(self.guide.latest[activity]);
        let urged = std::mem::replace(&mut self.urged[activity], NEVER);
        let latest = latest.min(urged.max(self.shop.problem.tasks[activity].release));
        let ways = 0..self.shop.ways[activity].len();
        let slots = ways.clone().filter_map(|way| self.slot(activity, way, latest));
        // A short mode may have to start so late that it breaks a link which a longer one keeps.
        let breaks_a_link = |spot: &Spot| {
            let mut limits = self.shop.limits(&self.draft, activity, spot.end - spot.start);
            ways.len() > 1 && limits.any(|limit| limit.most < spot.start)
        };
        if let Some(spot) = slots.min_by_key(|spot| (breaks_a_link(spot), spot.end)) {
            return Some(Turn::Placed { start: self.place(activity, spot) });
        }

        self.misses[activity] += 1;
        if self.misses[activity].is_multiple_of(PATIENCE)
            && let Some(arc) = self.branch_to_blame(activity, random)
        {
            return Some(self.abandon(arc));
        }
        let way = random.random_range(0..ways.end as u32) as usize;
        let [from, until] = self.window(activity, way, latest);
        if from > until {
            self.urge(activity, way, until);
            return Some(Turn::Urged { latest: until });
        }
        let times = [from, until, random.random_range(from..=until)];
        let way_taken = &self.shop.ways[activity][way];
        let choices = times.map(|time| self.sequences.blockers(activity, way_taken, time));
        // Those that have often missed their own windows are hard to place again.
        let trouble = |blockers: &Vec<ActivityId>| -> u32 {
            blockers.iter().map(|blocker| 1 + self.misses[*blocker]).sum()
        };
        for blocker in choices.into_iter().flatten().min_by_key(trouble).unwrap_or_default() {
            self.unschedule(blocker);
        }
        Some(match self.slot(activity, way, latest) {
            Some(spot) => Turn::Forced { start: self.place(activity, spot), latest: until },
            None => Turn::Urged { latest: until },
        })
    }

    /// Placed activities push it later, but do not hold it back: they make way instead.
    fn window(&self, activity: ActivityId, way: usize, latest: Time) -> [Time; 2] {
        let duration = self.shop.ways[activity][way].duration;
        let limits = self.shop.limits(&self.draft, activity, duration);
        let (from, _) = self.shop.range(activity, duration, limits);
        [
            from,
            latest.min(self.guide.bound - duration).min(self.shop.last_start(activity, duration)),
        ]
    }

    fn slot(&self, activity: ActivityId, way: usize, latest: Time) -> Option<Spot> {
        let taken = &self.shop.ways[activity][way];
        let (start, units) =
            self.sequences.slot(activity, taken, self.window(activity, way, latest))?;
        Some(Spot { way, start, end: start + taken.duration, units })
    }

    fn place(&mut self, activity: ActivityId, spot: Spot) -> Time {
        let start = spot.start;
        let limits = self.shop.limits(&self.draft, activity, spot.end - start);
        let broken: Vec<_> = limits.filter(|limit| limit.most < start).collect();
        self.sequences.insert(activity, &spot);
        self.draft.spots[activity] = Some(spot);
        self.set_waiting(activity, false);
        broken.into_iter().for_each(|limit| self.unschedule(limit.by));
        start
    }

    /// Unschedules the activities whose links keep this one from starting by `until`.
    fn urge(&mut self, activity: ActivityId, way: usize, until: Time) {
        let limits =
            self.shop.limits(&self.draft, activity, self.shop.ways[activity][way].duration);
        for limit in limits.filter(|limit| limit.least > until).collect::<Vec<_>>() {
            if let Some(spot) = &self.draft.spots[limit.by] {
                self.urged[limit.by] = spot.start - (limit.least - until);
                self.unschedule(limit.by);
            }
        }
    }

    fn unschedule(&mut self, activity: ActivityId) {
        if let Some(spot) = self.draft.spots[activity].take() {
            self.sequences.remove(&spot);
            self.set_waiting(activity, true);
            self.unscheduled.push(activity);
        }
    }
}
