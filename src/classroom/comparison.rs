//! Several methods with the same budget on the same instances, and the table that sums them up.

use super::words::{excess, title};
use crate::draw::plot::Curve;
use crate::model::{Criterion, Score, Status, TimeScale};
use crate::settings::{ParameterKind, Settings};
use crate::solve::{Method, Solution, methods};

/// A method, with one of its priority rules if it has any.
#[derive(Clone, Debug, PartialEq)]
pub struct Contender {
    pub title: String,
    pub method: &'static str,
    pub rule: Option<&'static str>,
}

const RULE: &str = "rule";

impl Contender {
    pub fn all() -> Vec<Self> {
        methods().flat_map(Self::of).collect()
    }

    fn of(method: &'static Method) -> Vec<Self> {
        let contender = |title, rule| Self { title, method: method.name, rule };
        match method
            .parameters
            .iter()
            .find(|parameter| parameter.name == RULE)
            .map(|parameter| &parameter.kind)
        {
            Some(ParameterKind::Choice(rules)) => rules
                .iter()
                .map(|(rule, title)| {
                    contender(format!("{}, {}", method.title, abbreviated(title)), Some(*rule))
                })
                .collect(),
            _ => vec![contender(method.title.into(), None)],
        }
    }

    /// Each gets one worker, so that a method that can use several has no advantage.
    pub fn settings(&self, budget: &Settings) -> Settings {
        let parameters = self.rule.iter().map(|rule| (RULE.into(), (*rule).into())).collect();
        Settings { method: self.method.into(), parameters, threads: Some(1), ..budget.clone() }
    }
}

fn abbreviated(title: &str) -> String {
    let letters = title.strip_suffix(')').and_then(|title| title.split_once('('));
    letters.map_or_else(|| title.to_lowercase(), |(_, letters)| letters.to_owned())
}

/// One contender on one instance.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Trial {
    pub status: Status,
    pub best: Option<Solution>,
    pub curve: Curve,
    /// Why it did not run, or did not run to its end.
    pub mishap: Option<String>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Comparison {
    pub contenders: Vec<Contender>,
    pub objective: Vec<Criterion>,
    pub instances: usize,
    /// Of the one instance. Those of a batch are generated, and have whole times.
    pub scale: TimeScale,
    /// All contenders on the first instance, then on the second, and so on.
    pub trials: Vec<Trial>,
}

impl Trial {
    fn score(&self) -> Option<Score> {
        self.best.as_ref().map(|best| best.score)
    }

    fn result(&self) -> &str {
        self.mishap.as_deref().unwrap_or(match self.status {
            Status::Optimal => "optimal, proved",
            Status::Feasible => "not proved",
            Status::Infeasible => "impossible, proved",
            Status::Unknown => "none found",
        })
    }
}

fn best_of(trials: &[Trial]) -> Option<Score> {
    trials.iter().filter_map(Trial::score).min()
}

fn mean(values: impl Iterator<Item = f64>, decimals: usize) -> String {
    let (count, sum) = values.fold((0.0, 0.0), |(count, sum), value| (count + 1.0, sum + value));
    if count == 0.0 { String::new() } else { format!("{:.decimals$}", sum / count) }
}

impl Comparison {
    /// The instance and the contender that are due; none at the end.
    pub fn next(&self) -> Option<(usize, &Contender)> {
        let (done, count) = (self.trials.len(), self.contenders.len());
        (done < self.instances * count).then(|| (done / count, &self.contenders[done % count]))
    }

    /// The headings, then a row for each contender.
    pub fn table(&self) -> Vec<Vec<String>> {
        if self.instances == 1 { self.single() } else { self.batch() }
    }

    fn single(&self) -> Vec<Vec<String>> {
        let objectives = self.objective.iter().map(|objective| title(*objective));
        let headings =
            ["Method"].into_iter().chain(objectives).chain(["Above best", "Seconds", "Result"]);
        let least = best_of(&self.trials).map(Score::first);
        let rows = self.contenders.iter().zip(&self.trials).map(|(contender, trial)| {
            let value = |objective: &Criterion| {
                trial
                    .best
                    .as_ref()
                    .map(|best| self.scale.of(*objective).show(best.values.get(*objective)))
                    .unwrap_or_default()
            };
            let above = trial.score().zip(least).and_then(|(score, least)| {
                excess(score.first(), least).or((score.first() == least).then(|| "0%".into()))
            });
            let last = [
                above.unwrap_or_default(),
                format!("{:.3}", trial.curve.seconds),
                trial.result().into(),
            ];
            [contender.title.clone()]
                .into_iter()
                .chain(self.objective.iter().map(value))
                .chain(last)
                .collect()
        });
        [headings.map(String::from).collect()].into_iter().chain(rows).collect()
    }

    /// Means are over the instances that all solved, so that failing on the hard ones flatters nobody.
    fn batch(&self) -> Vec<Vec<String>> {
        let first =
            self.objective.first().map_or("value", |objective| title(*objective)).to_lowercase();
        let headings = [
            "Method",
            "Instances",
            "Solved",
            "Proved",
            "Best",
            &format!("Mean {first}"),
            "Mean % above best",
            "Mean seconds",
        ];
        let rounds: Vec<&[Trial]> =
            self.trials.chunks_exact(self.contenders.len().max(1)).collect();
        let solves_any: Vec<bool> = (0..self.contenders.len())
            .map(|index| rounds.iter().any(|round| round[index].best.is_some()))
            .collect();
        let is_common = |round: &&&[Trial]| {
            round.iter().zip(&solves_any).all(|(trial, counts)| trial.best.is_some() || !counts)
        };
        let rows = self.contenders.iter().enumerate().map(|(index, contender)| {
            let count = |holds: &dyn Fn(&Trial, &[Trial]) -> bool| {
                rounds.iter().filter(|round| holds(&round[index], round)).count().to_string()
            };
            let pairs = || {
                rounds.iter().filter(is_common).filter_map(|round| {
                    Some((round[index].score()?.first() as f64, best_of(round)?.first() as f64))
                })
            };
            vec![
                contender.title.clone(),
                count(&|trial, _| trial.mishap.is_none() || trial.best.is_some()),
                count(&|trial, _| trial.best.is_some()),
                count(&|trial, _| matches!(trial.status, Status::Optimal | Status::Infeasible)),
                count(&|trial, round| trial.best.is_some() && trial.score() == best_of(round)),
                mean(pairs().map(|(value, _)| value), 1),
                mean(
                    pairs()
                        .filter(|(_, least)| *least != 0.0)
                        .map(|(value, least)| 100.0 * (value - least) / least.abs()),
                    2,
                ),
                mean(rounds.iter().map(|round| round[index].curve.seconds), 3),
            ]
        });
        [headings.map(String::from).to_vec()].into_iter().chain(rows).collect()
    }

    /// No cell holds a user's text, so none can be taken for a formula.
    pub fn csv(&self) -> String {
        let cell = |text: &String| {
            if text.contains([',', '"', '\n']) {
                format!("\"{}\"", text.replace('"', "\"\""))
            } else {
                text.clone()
            }
        };
        self.table()
            .iter()
            .map(|row| row.iter().map(cell).collect::<Vec<_>>().join(",") + "\r\n")
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Values;

    fn comparison(instances: usize, makespans: &[Option<i64>]) -> Comparison {
        let solution = |makespan| Solution {
            schedule: Default::default(),
            values: Values { makespan, ..Values::default() },
            score: Score::of_first(makespan),
        };
        let trial = |makespan: &Option<i64>| Trial {
            status: makespan.map_or(Status::Unknown, |_| Status::Feasible),
            best: makespan.map(solution),
            ..Trial::default()
        };
        let contenders = ["One, two", "Other"]
            .map(|title| Contender { title: title.into(), method: "auto", rule: None })
            .to_vec();
        Comparison {
            contenders,
            objective: vec![crate::model::Objective::Makespan.into()],
            instances,
            scale: TimeScale::default(),
            trials: makespans.iter().map(trial).collect(),
        }
    }

    #[test]
    fn one_instance_gives_a_row_for_each_method() {
        let lines = [
            "Method,Makespan,Above best,Seconds,Result",
            "\"One, two\",22,10%,0.000,not proved",
            "Other,20,0%,0.000,not proved",
            "",
        ];
        assert_eq!(comparison(1, &[Some(22), Some(20)]).csv(), lines.join("\r\n"));
    }

    #[test]
    fn a_batch_is_averaged_over_whole_rounds_that_all_solved() {
        let stopped =
            comparison(4, &[Some(12), Some(10), None, Some(90), Some(20), Some(20), Some(1)]);
        assert_eq!(stopped.table()[1][1..7], ["3", "2", "0", "1", "16.0", "10.00"]);
        assert_eq!(stopped.table()[2][1..7], ["3", "3", "0", "3", "15.0", "0.00"]);
        assert_eq!(
            stopped.next().map(|(instance, contender)| (instance, contender.title.as_str())),
            Some((3, "Other"))
        );
    }
}
