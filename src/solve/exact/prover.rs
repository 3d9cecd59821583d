//! Minimises one objective after another on the engine, and reports what it proves.

use super::encode::{FIRST_PIECES, Question, TooLarge, has_long_pieces};
use super::engine::{Engine, Verdict, compacted};
use super::explain::explain;
use super::spans::SpanProof;
use crate::model::{Criterion, Score};
use crate::solve::survey::Survey;
use crate::solve::{Flow, Run, Search, Solution};
use std::rc::Rc;

const MOST_PIECES: usize = 512;
const CONFLICTS_PER_TURN: u64 = 60;
/// Every so many turns, one goes to a probe for a better bound.
const TURNS_PER_PROBE: u64 = 8;
/// With long pieces each schedule tends to beat the last by a single step, and only probes gain ground.
const TURNS_PER_PROBE_OF_LONG_PIECES: u64 = 2;

pub struct Prover {
    survey: Rc<Survey>,
    stage: Option<Stage>,
    most_pieces: usize,
    spans: SpanProof,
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
    /// The engine has no schedule below this value. That proves nothing if it is incomplete.
    exhausted_below: i64,
}

impl Prover {
    pub fn new(survey: Rc<Survey>) -> Self {
        Self {
            survey,
            stage: None,
            most_pieces: FIRST_PIECES,
            spans: SpanProof::default(),
            turns: 0,
            reach: 0.5,
            obstacle: None,
        }
    }

    /// Makes the engine ask for a schedule that beats the best on the first objective that is not yet proved.
    fn catch_up(&mut self, run: &Run<'_>) -> Result<&mut Stage, TooLarge> {
        let problem = run.problem;
        let bound = proved(run);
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
        let exhausted_below = kept.as_ref().map_or(i64::MIN, |stage| stage.exhausted_below);
        let mut engine = match kept.take() {
            Some(stage) => stage.engine,
            None => {
                let limits = limits(run, rival);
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
        Ok(self.stage.insert(Stage { engine, rival, exhausted_below }))
    }

    fn search_on(&mut self, run: &mut Run<'_>) -> Result<(), &'static str> {
        self.turns += 1;
        let (turns, reach) = (self.turns, self.reach);
        let has_long_pieces = run.problem.tasks.iter().any(has_long_pieces);
        let Stage { engine, rival, exhausted_below } = match self.catch_up(run) {
            Ok(stage) => stage,
            Err(TooLarge) if run.stop.is_out_of_time() => return Ok(()),
            Err(TooLarge) => return Err("the instance is too large for it"),
        };
        let proved = proved(run);
        let is_time_to_probe = match has_long_pieces {
            true => turns % TURNS_PER_PROBE_OF_LONG_PIECES == 0,
            false => turns % TURNS_PER_PROBE == 0 && engine.is_complete(),
        };
        let probe = rival.filter(|_| is_time_to_probe).map(|(rank, score)| {
            let most = score.0[rank] - 1;
            let least = proved.0[rank].max(*exhausted_below).min(most);
            least + ((most - least) as f64 * reach) as i64
        });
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
        *exhausted_below = bound.unwrap_or(i64::MIN).max(*exhausted_below);
        if let (Some(rival), Some(bound), true) = (rival, bound, is_complete) {
            prove_bound(run, rival, bound);
        }
        if probe.is_some() {
            self.reach = if matches!(verdict, Verdict::Paused) {
                reach / 2.0
            } else {
                (2.0 * reach).clamp(0.02, 0.5)
            };
        }
        let tries_spans = (has_long_pieces || !is_complete) && self.survey.has_all_ways;
        if tries_spans
            && !matches!(verdict, Verdict::Found(_))
            && self.spans.refutes(limits(run, rival), &self.survey, run)
        {
            return conclude(run, rival);
        }
        match verdict {
            Verdict::Found(schedule) => {
                let schedule = compacted(run.problem, &self.survey, schedule, &run.stop);
                let is_better = |score: &Score| rival.is_none_or(|(_, rival)| *score < rival);
                run.offer(schedule).filter(is_better).ok_or("it has a fault")?;
            }
            Verdict::Exhausted if probe.is_some() => {}
            Verdict::Exhausted if !is_complete && self.most_pieces < MOST_PIECES => {
                (self.most_pieces, self.stage) = (2 * self.most_pieces, None)
            }
            Verdict::Exhausted if !is_complete => {
                return Err("it cannot try every way to run and split the activities");
            }
            Verdict::Exhausted => conclude(run, rival)?,
            Verdict::Broken if !run.stop.is_out_of_time() => {
                return Err("its reasoning on these times does not come to rest");
            }
            _ => {}
        }
        Ok(())
    }
}

/// What a schedule must keep within to beat the rival.
fn limits(run: &Run<'_>, rival: Option<(usize, Score)>) -> Vec<(Criterion, i64)> {
    let objectives = &run.problem.objective;
    let limit = |(rank, score): (usize, Score)| {
        (0..=rank).map(move |index| (objectives[index], score.0[index] - i64::from(index == rank)))
    };
    let mut limits: Vec<_> = rival.into_iter().flat_map(limit).collect();
    let ceiling = (run.settings.ceiling.map(|(capped, most)| (Criterion::from(capped), most)))
        .filter(|(capped, _)| limits.iter().all(|(limited, _)| limited != capped));
    limits.splice(..0, ceiling);
    limits
}

fn prove_bound(run: &mut Run<'_>, (rank, score): (usize, Score), bound: i64) {
    run.prove_bound(run.problem.least_score(score, rank, score.0[rank].min(bound)));
}

/// What is proved so far; before any proof, what holds for every problem.
fn proved(run: &Run<'_>) -> Score {
    run.findings().bound().unwrap_or_else(|| run.problem.floor().score(&run.problem.objective))
}

/// Reports what follows from a proof that no schedule beats the rival.
fn conclude(run: &mut Run<'_>, rival: Option<(usize, Score)>) -> Result<(), &'static str> {
    match rival {
        Some(rival) => prove_bound(run, rival, i64::MAX),
        None if run.settings.ceiling.is_some() => {
            return Err("no schedule stays under the ceiling");
        }
        None => run.prove_infeasible(explain(run.problem, &run.stop)),
    }
    Ok(())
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
