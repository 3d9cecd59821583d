//! Makes a trace of any run. Of a method that reports no steps, each thing it finds or proves is one.

use super::Trace;
use super::words::{amount, title, verdict};
use crate::model::{Problem, Schedule, Values};
use crate::solve::{Event, Findings, Step};

#[derive(Default)]
pub struct Recorder {
    steps: Trace,
    recorded: Trace,
    findings: Findings,
}

impl Recorder {
    pub fn hear(&mut self, problem: &Problem, event: Event) {
        let earlier = self.findings.best.clone();
        self.findings.absorb(&event);
        let first = problem.objective[0];
        let step = match event {
            Event::Step(step) => return self.steps.push(*step),
            _ if self.steps.count() > 0 => return,
            Event::Schedule(found) => {
                let lead = if earlier.is_some() { "A better" } else { "A first" };
                let moved = |activity: &_| {
                    earlier.as_ref().is_some_and(|old| {
                        old.schedule.get(*activity) != found.schedule.get(*activity)
                    })
                };
                let focus =
                    found.schedule.placed().map(|(activity, _)| activity).filter(moved).collect();
                Step {
                    focus,
                    ..self.step(
                        "Search",
                        format!("{lead} schedule is found: {}.", values(problem, found.values)),
                    )
                }
            }
            Event::Bound(bound) if bound.0[1..] == [0; 3] => {
                let (name, least) =
                    (title(first).to_lowercase(), amount(problem, first, bound.first()));
                self.step(
                    "Proof",
                    format!("It is now proved that no schedule has a {name} below {least}."),
                )
            }
            _ => return,
        };
        self.recorded.push(step);
    }

    pub fn finish(mut self, problem: &Problem) -> Trace {
        if self.steps.count() > 0 {
            return self.steps;
        }
        let reason = self
            .findings
            .conflict()
            .map(|conflict| conflict.reason.clone())
            .or(self.findings.gave_up.clone());
        let detail =
            self.findings.best.as_ref().map(|best| values(problem, best.values) + ".").or(reason);
        let verdict = verdict(problem, &self.findings, false);
        let text =
            detail.map_or_else(|| format!("{verdict}."), |detail| format!("{verdict}: {detail}"));
        self.recorded.push(self.step("Result", text));
        self.recorded
    }

    fn step(&self, phase: &str, text: String) -> Step {
        let schedule = self.findings.best.as_ref().map(|best| Schedule::clone(&best.schedule));
        Step { phase: phase.into(), text, schedule, ..Step::default() }
    }
}

fn values(problem: &Problem, values: Values) -> String {
    let named = problem.objective.iter().map(|objective| {
        format!(
            "{} {}",
            title(*objective).to_lowercase(),
            amount(problem, *objective, values.get(*objective))
        )
    });
    named.collect::<Vec<_>>().join(", ")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::classroom::EXAMPLES;
    use crate::settings::Settings;
    use crate::solve::{Job, methods};
    use crate::testing::repeatable;

    #[test]
    fn no_step_of_any_method_tells_a_time_in_ticks() {
        let mut told = 0;
        for example in EXAMPLES {
            let mut instance = example.instance();
            assert!(instance.refine_ticks(1_000));
            instance.settle_version();
            let problem = Problem::new(instance).unwrap();
            // The program of `milp` grows with the ticks, and its steps count its rows.
            for method in methods().filter(|method| method.name != "milp") {
                let settings = Settings { steps: true, ..repeatable(method.name, 30) };
                let Ok(job) = Job::new(problem.clone(), settings) else { continue };
                let mut recorder = Recorder::default();
                job.solve_here(|event| recorder.hear(&problem, event));
                for step in recorder.finish(&problem).steps() {
                    let cells = step.tables.iter().flat_map(|table| table.rows.iter().flatten());
                    for text in cells.chain([&step.text]).filter(|text| !text.contains("penalty")) {
                        assert!(!text.contains("000"), "{}: {text}", method.name);
                        told += 1;
                    }
                }
            }
        }
        assert!(told > 1_000, "{told}");
    }

    #[test]
    fn the_last_step_of_every_method_shows_its_ordinary_result() {
        let problem = Problem::new(EXAMPLES[1].instance()).unwrap();
        for method in methods() {
            let settings = repeatable(method.name, 200);
            let Ok(ordinary) = Job::new(problem.clone(), settings.clone()) else { continue };
            let mut recorder = Recorder::default();
            let job = Job::new(problem.clone(), Settings { steps: true, ..settings }).unwrap();
            job.solve_here(|event| recorder.hear(&problem, event));
            let last = recorder.finish(&problem).steps().last().unwrap().schedule.clone();
            let best = ordinary.solve_here(|_| {}).best;
            assert_eq!(last.as_ref(), best.as_ref().map(|best| &*best.schedule), "{}", method.name);
        }
    }
}
