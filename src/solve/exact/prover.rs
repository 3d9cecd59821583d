//! Minimises one objective after another on the engine, and reports what it proves.

use super::encode::{Question, TooLarge};
use super::engine::{Engine, Verdict, compacted};
use super::explain::explain;
use crate::model::Score;
use crate::solve::survey::Survey;
use crate::solve::{Flow, Run, Search, Solution};
use std::rc::Rc;

/// The engine first allows for few pieces, and for more only when that settles nothing.
pub const FIRST_PIECES: usize = 8;
const MOST_PIECES: usize = 512;
const CONFLICTS_PER_TURN: u64 = 60;
/// Every so many turns, one goes to a probe for a better bound.
const TURNS_PER_PROBE: u64 = 8;

pub struct Prover {
    survey: Rc<Survey>,
    stage: Option<Stage>,
    most_pieces: usize,
    turns: u64,
    /// Where between the bound and the best value the next probe goes, from 0 to 1.
    reach: f64,
    /// Why it can do no more.
    pub obstacle: Option<&'static str>,
}

struct Stage {
    engine: Engine,
    /// Which objective it minimises, and the score that it has to beat; none if any schedule will do.
    rival: Option<(usize, Score)>,
}

impl Prover {
    pub fn new(survey: Rc<Survey>) -> Self {
        Self {
            survey,
            stage: None,
            most_pieces: FIRST_PIECES,
            turns: 0,
            reach: 0.5,
            obstacle: None,
        }
    }

    /// Makes the engine ask for a schedule that beats the best on the first objective that is not yet proved.
    fn catch_up(&mut self, run: &Run<'_>) -> Result<&mut Stage, TooLarge> {
        let problem = run.problem;
        let bound = run.findings().bound().unwrap_or_default();
        let first_open = |best: &Solution| {
            (0..problem.objective.len()).find(|rank| bound.0[*rank] < best.score.0[*rank])
        };
        let rival = run.best().and_then(|best| Some((first_open(best)?, best.score)));
        let mut kept = self.stage.take().and_then(|mut stage| match (stage.rival, rival) {
            (old, new) if old == new => Some(stage),
            (Some((old, _)), Some((rank, score))) if old == rank => {
                stage.engine.require_at_most(score.0[rank] - 1).then_some(stage)
            }
            _ => None,
        });
        let is_news = kept.as_ref().is_none_or(|stage| stage.rival != rival);
        let mut engine = match kept.take() {
            Some(stage) => stage.engine,
            None => {
                let limit = |(rank, score): (usize, Score)| {
                    (0..=rank).map(move |index| {
                        (problem.objective[index], score.0[index] - i64::from(index == rank))
                    })
                };
                let mut limits: Vec<_> = rival.into_iter().flat_map(limit).collect();
                let ceiling = run
                    .settings
                    .ceiling
                    .filter(|(capped, _)| limits.iter().all(|(limited, _)| limited != capped));
                limits.splice(..0, ceiling);
                Engine::new(
                    problem,
                    &self.survey,
                    &Question { limits, ..Question::any_schedule(self.most_pieces) },
                    &run.stop,
                )?
            }
        };
        if let Some(best) = run.best().filter(|_| is_news) {
            engine.aim_at(problem, &best.schedule);
        }
        Ok(self.stage.insert(Stage { engine, rival }))
    }

    fn search_on(&mut self, run: &mut Run<'_>) -> Result<(), &'static str> {
        self.turns += 1;
        let (turns, reach) = (self.turns, self.reach);
        let Stage { engine, rival } = match self.catch_up(run) {
            Ok(stage) => stage,
            Err(TooLarge) if run.stop.is_out_of_time() => return Ok(()),
            Err(TooLarge) => return Err("the instance is too large for it"),
        };
        let proved = run.findings().bound().unwrap_or_default();
        let probe = rival.filter(|_| turns % TURNS_PER_PROBE == 0 && engine.is_complete()).map(
            |(rank, score)| {
                proved.0[rank] + ((score.0[rank] - 1 - proved.0[rank]) as f64 * reach) as i64
            },
        );
        let before = engine.conflicts();
        let verdict = engine.search(
            run.problem,
            CONFLICTS_PER_TURN << (turns.trailing_zeros() / 2).min(3),
            probe,
        );
        run.stop.count(1 + engine.conflicts() - before);

        let (rival, is_complete) = (*rival, engine.is_complete());
        let bound = match verdict {
            Verdict::Exhausted => probe.map(|probe| probe + 1).or(Some(i64::MAX)),
            _ => engine.lower_bound(),
        };
        if let (Some((rank, mut score)), Some(bound), true) = (rival, bound, is_complete) {
            score.0[rank] = score.0[rank].min(bound);
            score.0[rank + 1..].fill(0);
            run.prove_bound(score);
        }
        if probe.is_some() {
            self.reach = if matches!(verdict, Verdict::Paused) {
                reach / 2.0
            } else {
                (2.0 * reach).clamp(0.02, 0.5)
            };
        }
        match verdict {
            Verdict::Found(schedule) => {
                let schedule = compacted(run.problem, &self.survey, schedule, &run.stop);
                run.offer(schedule).ok_or("it has a fault")?;
            }
            Verdict::Exhausted if !is_complete && self.most_pieces < MOST_PIECES => {
                (self.most_pieces, self.stage) = (2 * self.most_pieces, None)
            }
            Verdict::Exhausted if !is_complete => {
                return Err("it cannot try every way to run and split the activities");
            }
            Verdict::Exhausted if rival.is_none() && run.settings.ceiling.is_some() => {
                return Err("no schedule stays under the ceiling");
            }
            Verdict::Exhausted if rival.is_none() => {
                run.prove_infeasible(explain(run.problem, &run.stop))
            }
            Verdict::Broken if !run.stop.is_out_of_time() => {
                return Err("its reasoning on these times does not come to rest");
            }
            _ => {}
        }
        Ok(())
    }
}

impl Search for Prover {
    fn advance(&mut self, run: &mut Run<'_>) -> Flow {
        if self.obstacle.is_none() && !run.findings().is_settled() && !run.stop.is_out_of_time() {
            self.obstacle = self.search_on(run).err();
        }
        if self.obstacle.is_none() {
            return Flow::Continue;
        }
        self.stage = None;
        Flow::Done
    }
}
