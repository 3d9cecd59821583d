//! A partial schedule: the graph, and the modes that each job may still take.

use super::decision::Decision;
use super::graph::{FINISH, Graph, ORIGIN, event};
use crate::model::{ActivityId, Placement, Problem, Schedule, Time, Way};
use crate::order::Order;
use crate::solve::Run;

/// A job in one of its modes, which are numbered here from the shortest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pair {
    pub job: ActivityId,
    pub way: u8,
}

pub struct Node<'a> {
    pub problem: &'a Problem,
    /// By job, the modes that fit the capacities, the shortest first.
    pub ways: Vec<Vec<Way>>,
    /// By job, a bit for each way that is left.
    pub open: Vec<u64>,
    pub graph: Graph,
}

impl<'a> Node<'a> {
    /// The recipe graph; none if it has no schedule even with ample resources. If time runs out it
    /// lacks some arcs.
    pub fn root(run: &Run<'a>) -> Option<Self> {
        let problem = run.problem;
        let usable = |job| {
            let mut ways: Vec<Way> =
                problem.ways(job).filter(|way| problem.fits(job, way)).collect();
            ways.order_by_key(|way| way.duration);
            ways
        };
        let ways: Vec<Vec<Way>> = problem.activities().map(usable).collect();
        let open = ways.iter().map(|ways| (0..ways.len()).map(|way| 1 << way).sum()).collect();
        let mut node = Self { problem, ways, open, graph: Graph::new(problem.tasks.len()) };
        node.graph.add(ORIGIN, FINISH, 0)?;
        for (job, task) in problem.activities().zip(&problem.tasks) {
            node.graph.add(ORIGIN, event(job, false), task.release)?;
            node.graph.add(event(job, true), FINISH, 0)?;
            if let Some(deadline) = task.deadline {
                node.graph.add(event(job, true), ORIGIN, -deadline)?;
            }
        }
        node.tighten()?;
        for link in
            problem.arcs.iter().chain(&problem.lags).take_while(|_| !run.stop.is_out_of_time())
        {
            let from = event(link.from, link.kind.leaves_finish());
            let to = event(link.to, link.kind.enters_finish());
            node.graph.add(from, to, link.lag)?;
            if let Some(most) = link.max_lag {
                node.graph.add(to, from, -most)?;
            }
            node.graph.forget_trail();
        }
        node.tighten()?;
        Some(node)
    }

    /// The longest path, which no schedule below this node can beat.
    pub fn bound(&self) -> Time {
        self.graph.time(FINISH)
    }

    pub fn way(&self, pair: Pair) -> &Way {
        &self.ways[pair.job][usize::from(pair.way)]
    }

    #[inline]
    pub fn is_open(&self, pair: Pair) -> bool {
        self.open[pair.job] >> pair.way & 1 == 1
    }

    /// The mode that the bound assumes.
    #[inline]
    pub fn shortest(&self, job: ActivityId) -> Pair {
        Pair { job, way: self.open[job].trailing_zeros() as u8 }
    }

    pub fn pairs(&self, job: ActivityId) -> impl Iterator<Item = Pair> {
        (0..self.ways[job].len() as u8)
            .map(move |way| Pair { job, way })
            .filter(|pair| self.is_open(*pair))
    }

    /// None if it contradicts the graph.
    pub fn apply(&mut self, decision: Decision) -> Option<()> {
        match decision {
            Decision::Avoid(pair) => self.open[pair.job] &= !(1 << pair.way),
            Decision::Assign(pair) => self.open[pair.job] &= 1 << pair.way,
            Decision::Arc(wait) => self.graph.add(wait.from, wait.to, wait.weight)?,
        }
        Some(())
    }

    /// Makes the recipe arcs agree with the open modes, and closes modes for which the graph has no
    /// room. None if a job has none left.
    pub fn tighten(&mut self) -> Option<()> {
        loop {
            let mark = self.graph.mark();
            for job in self.problem.activities() {
                let (start, end) = (event(job, false), event(job, true));
                let room = self.graph.path(start, end)..=-self.graph.path(end, start);
                let (mut open, mut shortest, mut longest) = (0, None, 0);
                for pair in self.pairs(job).filter(|pair| room.contains(&self.way(*pair).duration))
                {
                    open |= 1 << pair.way;
                    longest = self.way(pair).duration;
                    shortest.get_or_insert(longest);
                }
                self.graph.add(start, end, shortest?)?;
                self.graph.add(end, start, -longest)?;
                self.open[job] = open;
            }
            if self.graph.mark() == mark {
                return Some(());
            }
        }
    }

    /// Every job as early as the graph allows, in its shortest open mode.
    pub fn schedule(&self) -> Schedule {
        let placement = |job: ActivityId| {
            let way = self.ways[job].get(usize::from(self.shortest(job).way))?;
            let start = self.graph.time(event(job, false));
            let next =
                self.problem.successors(job).next().filter(|_| self.problem.tasks[job].chooses);
            Some(Placement {
                mode: way.mode,
                start,
                end: start + way.duration,
                next,
                ..Placement::default()
            })
        };
        Schedule { placements: self.problem.activities().map(placement).collect() }
    }
}
