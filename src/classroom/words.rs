//! Results in a student's words.

pub use crate::analysis::title;
use crate::draw::gantt::with_unit;
use crate::model::{Criterion, Objective, Problem, Status};
use crate::solve::Findings;

/// A value, with the time unit if it is a time.
pub fn amount(problem: &Problem, criterion: impl Into<Criterion>, value: i64) -> String {
    let criterion: Criterion = criterion.into();
    match criterion.single() {
        Some(Objective::Makespan | Objective::Setup | Objective::MaxTardiness) => {
            with_unit(problem, value)
        }
        _ => problem.scale().of(criterion).grouped(value),
    }
}

/// How far a value is above a lower one, as a share of that one's size; rounded up, so that "at most" stays true.
pub fn excess(value: i64, lower: i64) -> Option<String> {
    let permille = (lower != 0 && value > lower).then(|| {
        (u128::from(value.abs_diff(lower)) * 1000).div_ceil(lower.unsigned_abs().into())
    })?;
    Some(if permille < 100 && permille % 10 != 0 {
        format!("{}.{}%", permille / 10, permille % 10)
    } else {
        format!("{}%", permille.div_ceil(10))
    })
}

pub fn verdict(problem: &Problem, findings: &Findings, searching: bool) -> String {
    let (best, bound) = (
        findings.best.as_ref().map(|best| best.score.first()),
        findings.bound().map(|bound| bound.first()),
    );
    let lead = if searching { "Best so far" } else { "Best found" };
    match (findings.status(), best.zip(bound)) {
        (Status::Optimal, _) => "Optimal, proved".into(),
        (Status::Infeasible, _) => "Impossible, proved".into(),
        (Status::Unknown, _) => {
            if searching { "None found yet" } else { "None found, and none ruled out" }.into()
        }
        (Status::Feasible, Some((best, bound))) if best == bound => {
            format!(
                "{lead}: {} is proved, the rest is not",
                title(problem.objective[0]).to_lowercase()
            )
        }
        // If the optimum may be 0, no share of it means anything.
        (Status::Feasible, values) => match values
            .and_then(|(best, bound)| excess(best, bound).filter(|_| best < 0 || best / 3 < bound))
        {
            Some(excess) => format!("{lead}, at most {excess} above the optimum"),
            None => format!("{lead}, not proved"),
        },
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Score, Values};
    use crate::solve::{Event, Solution};
    use crate::testing::two_frames;

    #[test]
    fn a_gap_is_never_understated() {
        let gaps = [(104, 100), (10_001, 10_000), (1101, 1000), (5, 0), (5, 5)]
            .map(|(value, lower)| excess(value, lower));
        assert_eq!(
            gaps.each_ref().map(Option::as_deref),
            [Some("4%"), Some("0.1%"), Some("11%"), None, None]
        );
    }

    #[test]
    fn a_gap_below_zero_is_a_share_of_the_bound_and_one_across_zero_is_none() {
        let problem = Problem::new(two_frames()).unwrap();
        let verdicts = [(-90, -100), (5, -100), (0, -100)].map(|(best, bound)| {
            let (mut findings, score) = (Findings::default(), Score::of_first(best));
            let (schedule, values) = Default::default();
            findings.absorb(&Event::Schedule(Solution { schedule, values, score }));
            findings.absorb(&Event::Bound(Score::of_first(bound)));
            verdict(&problem, &findings, false).replace("Best found, ", "")
        });
        assert_eq!(verdicts, ["at most 10% above the optimum", "not proved", "not proved"]);
    }

    #[test]
    fn only_a_bound_on_every_objective_is_called_optimal() {
        let (problem, mut findings) = (Problem::new(two_frames()).unwrap(), Findings::default());
        let mut after = |event| {
            findings.absorb(&event);
            verdict(&problem, &findings, false)
        };
        let score = Score([26, 9, 0, 0]);
        assert_eq!(
            after(Event::Schedule(Solution {
                schedule: Default::default(),
                values: Values::default(),
                score
            })),
            "Best found, not proved"
        );
        assert_eq!(
            after(Event::Bound(Score::of_first(25))),
            "Best found, at most 4% above the optimum"
        );
        assert_eq!(
            after(Event::Bound(Score::of_first(26))),
            "Best found: setup time is proved, the rest is not"
        );
        assert_eq!(after(Event::Bound(score)), "Optimal, proved");
    }
}
