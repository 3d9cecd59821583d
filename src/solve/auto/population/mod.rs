//! A genetic search for the least makespan of a classic project, with modes, budgets and branches.
//!
//! Lists are crossed at two points and justified in alternating directions, after Debels and
//! Vanhoucke, "A decomposition-based genetic algorithm for the resource-constrained project-scheduling
//! problem". Members must keep a distance from each other that shrinks to nothing as the budget runs out.

mod breeding;
mod individual;
mod network;
mod pass;
mod profile;

use super::Helper;
use super::cycle::Cycle;
use crate::model::{Problem, Score};
use crate::solve::precedence::order_by;
use crate::solve::stop::StopRule;
use crate::solve::survey::Survey;
use crate::solve::{Run, Solution};
use breeding::Breeder;
use individual::Individual;
use network::Network;
use pass::{ModeSearch, Passes};
use profile::{ByMoment, ByStep, Profile};
use rand::RngExt;

const SIZE: usize = 60;
/// As a share of the mean distance between random schedules.
const FIRST_SPACING: f64 = 0.4;
/// How far above the worst member a child may be after its first pass, and after later ones, and still get another.
const MARGINS: [f64; 2] = [0.04, 0.01];
/// About how many placements make one turn.
const PLACEMENTS_PER_TURN: u64 = 60_000;
/// The placements in the first cycle, at most. A longer run starts afresh with twice as many.
const FIRST_CYCLE: f64 = 4e8;

/// None if the problem is not of this kind.
pub fn helper<'a>(problem: &'a Problem, survey: &Survey) -> Option<Box<dyn Helper + 'a>> {
    let network = Network::new(problem, survey)?;
    Some(match ByMoment::suits(&network) {
        true => Box::new(Population::<ByMoment>::new(problem, survey, network)),
        false => Box::new(Population::<ByStep>::new(problem, survey, network)),
    })
}

/// On a small network a whole turn is short, and reading the clock after each pass would slow it.
fn is_out_of_time(network: &Network, stop: &StopRule) -> bool {
    network.count > 200 && stop.is_out_of_time()
}

struct Population<'a, P> {
    problem: &'a Problem,
    network: Network,
    passes: Passes<P>,
    breeder: Breeder,
    members: Vec<Individual>,
    grades: Vec<(i32, u32)>,
    child: Individual,
    /// The least distance between members at the start of a cycle, and now.
    first_spacing: f64,
    spacing: u64,
    cycle: Cycle,
    least_makespan: u32,
}

impl<'a, P: Profile> Population<'a, P> {
    fn new(problem: &'a Problem, survey: &Survey, network: Network) -> Self {
        Self {
            problem,
            passes: Passes::new(&network),
            breeder: Breeder::new(&survey.latest.end),
            members: Vec::new(),
            grades: Vec::new(),
            child: Individual::new(&network),
            first_spacing: 0.0,
            spacing: 0,
            cycle: Cycle::first(FIRST_CYCLE / network.count as f64),
            least_makespan: u32::MAX,
            network,
        }
    }

    fn add_random_member(&mut self, run: &mut Run<'_>) {
        self.breeder.randomise(self.problem, &self.network, &mut self.child, &mut run.random);
        self.develop_child(run, 0, u32::MAX);
        self.grades.push(self.child.grade(&self.network));
        self.members.push(self.child.clone());
        if self.members.len() == SIZE {
            let distances = self.members.windows(2).map(|pair| pair[0].distance(&pair[1]));
            self.first_spacing =
                FIRST_SPACING * distances.sum::<u64>() as f64 / self.members.len() as f64;
        }
    }

    fn breed(&mut self, run: &mut Run<'_>) {
        let mut pick = || run.random.random_range(0..self.members.len());
        let (father, rivals) = (pick(), [pick(), pick()]);
        let mother = rivals[usize::from(self.grades[rivals[1]] < self.grades[rivals[0]])];
        let parents = [&self.members[father], &self.members[mother]];
        let direction = 1 - parents[0].direction;
        self.breeder.cross(&self.network, parents, direction, &mut self.child, &mut run.random);
        self.breeder.mutate(
            self.problem,
            &self.network,
            direction,
            &mut self.child,
            &mut run.random,
        );
        let worst =
            self.grades.iter().max().map_or(u32::MAX, |(excess, makespan)| {
                if *excess > 0 { u32::MAX } else { *makespan }
            });
        if self.develop_child(run, direction, worst) {
            self.admit_child();
        }
    }

    /// Schedules the child, and justifies it to and fro while that helps. False if it stays above `useful`.
    fn develop_child(&mut self, run: &mut Run<'_>, mut direction: usize, useful: u32) -> bool {
        let (network, child, random) = (&self.network, &mut self.child, &mut run.random);
        self.passes.build(network, child, direction, &ModeSearch::default(), random);
        let mut margin = useful as f64 * MARGINS[0];
        while f64::from(child.makespan) <= f64::from(useful) + margin {
            let before = child.makespan;
            let search = ModeSearch::random(network, before, random);
            self.passes.turn_around(child);
            direction = 1 - direction;
            self.passes.build(network, child, direction, &search, random);
            margin = useful as f64 * MARGINS[1];
            if child.makespan >= before || is_out_of_time(network, &run.stop) {
                break;
            }
        }
        if child.makespan > useful {
            return false;
        }
        self.passes.record(child);
        if child.grade(network) < (0, self.least_makespan) {
            self.least_makespan = child.makespan;
            self.report_child(run);
        }
        true
    }

    /// Reports the child with everything as early as it can be, which is what people expect to see.
    fn report_child(&mut self, run: &mut Run<'_>) {
        if run.would_improve(Score::of_first(self.child.makespan.into())) {
            let mut shown = self.child.clone();
            self.passes.build(
                &self.network,
                &mut shown,
                0,
                &ModeSearch::default(),
                &mut run.random,
            );
            self.passes.record(&mut shown);
            run.offer(self.network.unpack(
                self.problem,
                &shown.branches,
                &shown.modes,
                &shown.starts,
            ));
        }
    }

    /// The child replaces a member that is too near, unless one of those is better; or else the worst.
    fn admit_child(&mut self) {
        let grade = self.child.grade(&self.network);
        let mut replaced = None;
        for (index, member) in self.members.iter().enumerate() {
            if member.is_within(self.spacing, &self.child) {
                if self.grades[index] < grade {
                    return;
                }
                // Further near members stay until they are the worst, so mark them as such.
                if let Some(earlier) = replaced.replace(index) {
                    self.grades[earlier].1 = self
                        .grades
                        .iter()
                        .map(|grade| grade.1)
                        .max()
                        .unwrap_or(0)
                        .saturating_add(1);
                }
            }
        }
        let worst = || (0..self.grades.len()).max_by_key(|index| self.grades[*index]);
        if let Some(index) = replaced.or_else(worst).filter(|index| grade <= self.grades[*index]) {
            std::mem::swap(&mut self.members[index], &mut self.child);
            self.grades[index] = grade;
        }
    }

    /// Takes in a better schedule from another helper or lane.
    fn adopt(&mut self, run: &mut Run<'_>, found: &Solution) {
        self.least_makespan = found.values.makespan as u32;
        let start = |activity| found.schedule.get(activity).map_or(0, |placement| placement.start);
        self.child.orders[0] = order_by(self.problem, &start)
            .into_iter()
            .map(|activity| activity.index() as u16)
            .collect();
        self.child.branches = crate::solve::opening::branches_of(self.problem, &found.schedule)
            .into_iter()
            .map(|branch| branch as u16)
            .collect();
        for (activity, placement) in found.schedule.placed() {
            let mode = self.network.modes[activity]
                .iter()
                .position(|mode| mode.original == placement.mode);
            self.child.modes[activity] = mode.unwrap_or(0) as u8;
        }
        self.child.settle(self.problem, &self.network);
        self.develop_child(run, 0, u32::MAX);
        self.admit_child();
    }
}

impl<P: Profile> Helper for Population<'_, P> {
    fn take_turn(&mut self, run: &mut Run<'_>) {
        if self.cycle.renew(run, self.passes.count) {
            self.members.clear();
            self.grades.clear();
        }
        let progress = self.cycle.progress(run, self.passes.count);
        self.spacing = (self.first_spacing * (1.0 - progress / 0.95).max(0.0)) as u64;
        let is_news = |found: &&Solution| found.values.makespan < self.least_makespan.into();
        if let Some(found) = run
            .best()
            .filter(is_news)
            .filter(|_| progress > 0.5 && !self.members.is_empty())
            .cloned()
        {
            self.adopt(run, &found);
        }
        let first = self.passes.count;
        while (self.passes.count - first) * (self.network.count as u64) < PLACEMENTS_PER_TURN {
            if self.members.len() < SIZE {
                self.add_random_member(run);
            } else {
                self.breed(run);
            }
            if is_out_of_time(&self.network, &run.stop) {
                break;
            }
        }
        run.stop.count(self.passes.count - first);
    }
}
