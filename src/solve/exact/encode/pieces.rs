use super::{Encoder, Variables};
use crate::model::{ActivityId, Objective, Way};
use crate::order::Order;
use crate::solve::exact::formula::is_set;
use crate::solve::exact::point::{Level, Point};
use pumpkin_core::predicates::Predicate;

/// The activities that may hold a pool.
#[derive(Clone, Copy, Default)]
pub(super) struct Rivals {
    all: usize,
    splittable: usize,
}

impl Encoder<'_> {
    pub(super) fn count_rivals(&self) -> Vec<Rivals> {
        let mut rivals = vec![Rivals::default(); self.problem.pools.len()];
        for (task, ways) in self.problem.tasks.iter().zip(&self.survey.ways) {
            let mut pools: Vec<_> =
                ways.iter().flat_map(|way| &way.holds).map(|(pool, _)| *pool).collect();
            pools.order();
            pools.dedup();
            for pool in pools {
                rivals[pool].all += 1;
                rivals[pool].splittable += usize::from(task.can_split());
            }
        }
        rivals
    }

    /// How many pieces to allow for. Fewer than can be of use make the encoding incomplete.
    pub(super) fn count_pieces(
        &mut self,
        activity: ActivityId,
        ways: &[(Predicate, Way)],
        rivals: &[Rivals],
    ) -> usize {
        let Some(restart) = self.problem.tasks[activity].restart else { return 1 };
        let room = self.latest.end[activity] - self.survey.earliest.start[activity];
        let affordable = self
            .question
            .limit(Objective::Setup)
            .and_then(|limit| limit.checked_div(restart))
            .unwrap_or(i64::MAX);
        let of_use = |way: &Way| {
            // Pieces within one free stretch can be joined, but for the first and last. Only a rival's piece or
            // a change of capacity ends a stretch, and rivals that split can have any number of pieces.
            let breaks = way.holds.iter().map(|(pool, _)| match rivals[*pool] {
                Rivals { all, splittable: 0 | 1 } => {
                    (all - 1 + self.problem.pools[*pool].calendar.len() - 1) as i64
                }
                _ => way.duration,
            });
            let restarts = breaks
                .sum::<i64>()
                .max(1)
                .min((room - way.duration) / (restart + 1))
                .min(affordable);
            way.duration.min(1 + restarts)
        };
        let wanted = ways.iter().map(|(_, way)| of_use(way)).fold(1, i64::max) as usize;
        self.encoded.is_complete &= wanted <= self.question.most_pieces;
        wanted.min(self.question.most_pieces)
    }

    /// The activity runs in up to `count` pieces, at least 1 apart, each later one with a restart and some work.
    pub(super) fn add_pieces(
        &mut self,
        activity: ActivityId,
        variables: &mut Variables,
        duration: Level,
        count: usize,
    ) {
        let restart = self.problem.tasks[activity].restart.unwrap_or(0);
        let (start, end, always) = (variables.start, variables.end, Predicate::trivially_true());
        let formula = &mut self.formula;
        let (shortest, longest) = formula.range(duration);
        let level = |point: Point| Level::Variable(point.variable);

        let first_end = formula.point(start.first(), end.last(), variables.present);
        let first_work = Level::Variable(formula.variable(0, longest));
        formula.imply(duration.at_least(1), first_work.at_least(1));
        formula.order(start.shifted(shortest.min(1)), first_end, always, true);
        formula.equal(
            &[(1, level(first_end)), (-1, level(start)), (-1, first_work)],
            0,
            variables.present,
        );
        variables.pieces = vec![[start, first_end]];

        let mut balance = vec![(-1, duration), (1, first_work)];
        let (mut previous_end, mut previous_exists) = (first_end, variables.present);
        for number in 1..count as i64 {
            let flag = formula.flag();
            let exists = is_set(flag);
            let piece = [(); 2].map(|()| formula.point(start.first(), end.last(), exists));
            let work = Level::Variable(formula.variable(0, longest - number));
            formula.imply(exists, previous_exists);
            formula.imply(exists, work.at_least(1));
            formula.imply(work.at_least(1), exists);
            formula.order(previous_end.shifted(1), piece[0], always, true);
            formula.order(piece[0].shifted(restart + 1), piece[1], always, true);
            formula.equal(
                &[(1, level(piece[1])), (-1, level(piece[0])), (-1, work)],
                restart,
                exists,
            );
            formula.order(previous_end, end, always, number == 1);
            formula.order(end, previous_end, !exists, true);
            // Follows from the rest, but is not inferred from it soon enough.
            formula.order(start.shifted(shortest + number * (restart + 1)), end, exists, true);
            balance.push((1, work));
            self.decisions.shunned.push(flag);
            self.setup_terms.push((restart, Level::Variable(flag)));
            variables.pieces.push(piece);
            (previous_end, previous_exists) = (piece[1], exists);
        }
        formula.order(previous_end, end, always, false);
        formula.order(end, previous_end, always, true);
        formula.equal(&balance, 0, always);
    }
}
