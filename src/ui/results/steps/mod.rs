//! The Steps view: records the real run of the chosen method, and leads through it.

mod player;
mod tree;

use super::{Stage, summary};
use crate::settings::Settings;
use crate::solve::Method;
use crate::solve::{Job, method_named, methods};
use crate::ui::widgets::fields;
use crate::ui::{Action, Shared};
use crate::worker::{self, Progress};
use player::Player;
use yew::prelude::*;

/// For a method that would go on until its time is up.
const OPEN_ENDED_SECONDS: f64 = 2.0;

#[component]
pub fn StepsView(stage: &Stage) -> Html {
    let recording = use_state(|| None::<(Shared<Job>, Progress)>);
    let (solved, no_trace) = (stage.solved(), use_state(Shared::default));
    let job = use_memo((solved.clone(), stage.settings.clone()), |(_, settings)| {
        let is_open_ended = settings.iterations.is_none()
            && method_named(&settings.method).is_some_and(|method| method.uses_lanes);
        let seconds = settings.seconds.or(is_open_ended.then_some(OPEN_ENDED_SECONDS));
        Some(
            stage
                .question
                .as_ref()?
                .job(&Settings { steps: true, seconds, ..Settings::clone(settings) })
                .map(Shared::new),
        )
    });
    use_effect_with(job.clone(), {
        let recording = recording.setter();
        move |job| {
            let ticket = Option::clone(job).and_then(Result::ok).map(|job| {
                worker::start_quietly(&job.clone(), move |progress| {
                    recording.set(Some((job.clone(), progress)))
                })
            });
            move || drop(ticket)
        }
    });
    let picker = use_memo((solved, stage.settings.clone()), |_| method_picker(stage));
    let recorded = recording.as_ref().filter(|(recorded, _)| *job == Some(Ok(recorded.clone())));
    let trace = recorded.and_then(|(_, progress)| progress.trace.clone()).map(Shared);
    let words = match (&*job, recorded) {
        (None, _) => return summary::errors_first(),
        (Some(Err(refusal)), _) => refusal.to_string(),
        (_, None) => "Recording the run…".into(),
        (_, Some((_, Progress { failure: Some(failure), .. }))) => failure.to_string(),
        _ => "The run did not end in time. Try a smaller project.".into(),
    };
    html! { <Player stage={stage.clone()} trace={trace.unwrap_or_else(|| Shared::clone(&no_trace))} excuse={words}>{Html::clone(&picker)}</Player> }
}

fn method_picker(stage: &Stage) -> Html {
    let settings = stage.settings.clone();
    let takes = |method: &Method| {
        stage.question.as_ref().is_none_or(|question| method.declines(&question.solved).is_none())
    };
    let able: Vec<_> =
        methods().filter(|method| method.name == settings.method || takes(method)).collect();
    let chosen = able.iter().position(|method| method.name == settings.method).unwrap_or(0);
    let titles: Vec<&str> = able.iter().map(|method| method.title).collect();
    let choose = move |index: usize| {
        Action::SetSettings(Settings {
            method: able[index].name.into(),
            parameters: Default::default(),
            ..Settings::clone(&settings)
        })
    };
    fields::choice("Steps of", titles, chosen, stage.dispatch.reform(choose))
}
