//! What the page can say about the schedule on screen: why an activity is where it is, and the critical path.

use super::Shared;
use crate::analysis::{CriticalPath, Explainer, Reason, Times};
use crate::edit::Command;
use crate::model::{ActivityId, Problem, Schedule, Subject};
use crate::ui::Action;
use std::collections::BTreeSet;
use std::rc::Rc;
use yew::prelude::*;

/// Of a longer chain, the rest is only marked.
const MOST_LISTED_REASONS: usize = 30;

/// All that an insight depends on.
#[derive(Clone, PartialEq)]
pub struct Topic {
    pub problem: Shared<Problem>,
    /// A valid one.
    pub schedule: Shared<Schedule>,
    pub selected: Option<ActivityId>,
    pub critical_path: bool,
}

#[derive(Default)]
pub struct Insight {
    pub topic: Option<Topic>,
    /// The selected activity's reason, then its holder's, and so on.
    pub reasons: Vec<Reason>,
    /// The times without resources, and the chain that sets the makespan with them.
    pub critical: Option<(CriticalPath, Vec<ActivityId>)>,
    /// Why that chain does not reach back to the beginning, if it does not.
    pub loose_end: Option<String>,
    pub marked: Rc<BTreeSet<ActivityId>>,
    pub considered: Rc<BTreeSet<ActivityId>>,
    pub labels: Shared<Vec<String>>,
}

impl Insight {
    pub fn new(topic: Option<Topic>) -> Self {
        let Some(Topic { problem, schedule, selected, critical_path }) = &topic else {
            return Self::default();
        };
        let explainer = Explainer::new(problem, schedule);
        let reasons = selected.map(|activity| explainer.chain(activity)).unwrap_or_default();
        let mut insight = Self {
            marked: Rc::new(reasons.iter().skip(1).map(|reason| reason.activity).collect()),
            reasons,
            ..Self::default()
        };
        if *critical_path {
            let path = CriticalPath::new(problem, schedule);
            let reasons = explainer.critical_chain();
            let chain: Vec<ActivityId> =
                reasons.iter().rev().map(|reason| reason.activity).collect();
            let first = reasons.last().filter(|first| first.could_start.is_some());
            insight.loose_end = first.map(|first| first.text.clone());
            let label = |times: Times| {
                let [earliest, latest, slack] =
                    [times.earliest_start, times.latest_start, times.slack()]
                        .map(|time| problem.scale().show(time));
                format!("ES {earliest} · LS {latest} · slack {slack}")
            };
            insight.labels = Shared::new(
                path.times.iter().map(|times| times.map(label).unwrap_or_default()).collect(),
            );
            insight.considered = Rc::new(
                problem
                    .activities()
                    .filter(|activity| {
                        path.times[*activity].is_some_and(|times| times.is_critical())
                    })
                    .collect(),
            );
            if selected.is_none() {
                insight.marked = Rc::new(chain.iter().copied().collect());
            }
            insight.critical = Some((path, chain));
        }
        Self { topic, ..insight }
    }

    pub fn sentence(&self) -> Option<&str> {
        let is_rejected = self.topic.as_ref()?.selected.is_some() && self.reasons.is_empty();
        let rejected =
            is_rejected.then_some("It does not run: this schedule takes another branch.");
        self.reasons.first().map(|reason| reason.text.as_str()).or(rejected)
    }

    /// For the side panel.
    pub fn why_here(&self, dispatch: &Callback<Action>) -> Html {
        let Some(sentence) = self.sentence() else { return Html::default() };
        let earlier = |reason: &Reason| {
            let subject = Subject::Activity(reason.activity.index());
            html! { <li><button class="link" onclick={dispatch.reform(move |_| Action::Edit(Command::Select(vec![subject])))}>{&reason.text}</button></li> }
        };
        html! {
            <section class="stack why" aria-label="Why here?">
                <h3>{"Why here?"}</h3>
                <p class="callout">{sentence}</p>
                if self.reasons.len() > 1 {
                    <details>
                        <summary>{"The chain behind it"}</summary>
                        <ol class="small">{for self.reasons.iter().skip(1).take(MOST_LISTED_REASONS).map(earlier)}</ol>
                    </details>
                }
            </section>
        }
    }
}
