//! The lower panel: the schedule, and the teaching views.

mod attempt;
mod compare;
mod convergence;
mod critical;
mod playback;
mod schedule;
mod stage;
mod steps;
mod summary;
mod table;
mod trade_off;

pub use stage::Stage;
pub use table::table;

use super::Action;
use super::widgets::{Icon, Menu, Tabs};
use crate::classroom::{Staging, View};
use crate::draw::gantt::Layout;
use yew::prelude::*;

const VIEWS: [(View, &str); 5] = [
    (View::Schedule, "Schedule"),
    (View::Steps, "Steps"),
    (View::Compare, "Compare"),
    (View::TradeOff, "Trade-off"),
    (View::Try, "Try it yourself"),
];
const LAYOUTS: [(Layout, &str); 3] = [
    (Layout::ByResource, "By resource"),
    (Layout::ByActivity, "By activity"),
    (Layout::Load, "Load"),
];

#[component]
pub fn Results(stage: &Stage) -> Html {
    // Each view is enlarged for itself, so that a change of view brings the network back.
    let enlarged = use_state(|| None::<View>);
    let is_enlarged = *enlarged == Some(stage.staging.view);
    let enlarge = use_callback((enlarged.setter(), stage.staging.view), |(), (enlarged, view)| {
        enlarged.set(Some(*view))
    });
    let (staging, dispatch) = (Staging::clone(&stage.staging), &stage.dispatch);
    let views = if staging.challenge { &VIEWS[4..] } else { &VIEWS[..] };
    let chosen = views.iter().position(|(view, _)| *view == staging.view).unwrap_or(0);
    let toggled = Staging { critical_path: !staging.critical_path, ..staging.clone() };
    let layout = LAYOUTS.iter().find(|(layout, _)| *layout == stage.layout).map(|(_, name)| *name);
    let layouts = LAYOUTS.map(|(layout, name)| html! { <button onclick={dispatch.reform(move |_| Action::SetLayout(layout))}>{name}</button> });
    let (icon, verb) = if is_enlarged {
        (Icon::SHRINK, "Show the network again")
    } else {
        (Icon::ENLARGE, "Enlarge this panel")
    };
    let toggle = if is_enlarged {
        enlarged.setter().to_callback().reform(|_| None)
    } else {
        enlarge.reform(|_| ())
    };
    let given = Stage { enlarge, ..stage.clone() };
    html! {
        <section class={classes!("panel", "results", is_enlarged.then_some("enlarged"))} aria-label="Results">
            <div class="panel-head">
                <Tabs label="Views of the schedule" names={views.iter().map(|(_, name)| *name).collect::<Vec<_>>()} {chosen}
                    on_choose={dispatch.reform(move |index: usize| Action::SetStaging(Staging { view: views[index].0, ..staging.clone() }))} />
                if views[chosen].0 == View::Schedule {
                    <button class="quiet" aria-pressed={(!toggled.critical_path).to_string()} onclick={dispatch.reform(move |_| Action::SetStaging(toggled.clone()))}>{"Critical path"}</button>
                }
                // The other views say so in place of their verdict.
                if let (View::Steps | View::Compare, Some(words)) = (views[chosen].0, summary::not_final(stage)) {
                    <p class="pill warning" role="status">{words}</p>
                }
                <Menu label="Rows" value={layout} from_right=true>{for layouts}</Menu>
                {icon.button(verb, true, toggle)}
            </div>
            <div class="panel-body" role="tabpanel" aria-label={views[chosen].1}>
                {match views[chosen].0 {
                    View::Schedule => html! { <schedule::ScheduleView ..given /> },
                    View::Steps => html! { <steps::StepsView ..given /> },
                    View::Compare => html! { <compare::CompareView ..given /> },
                    View::TradeOff => html! { <trade_off::TradeOffView ..given /> },
                    View::Try => html! { <attempt::TryView ..given /> },
                }}
            </div>
        </section>
    }
}
