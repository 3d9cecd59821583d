//! The lower panel: the schedule, and the other views of it.

mod convergence;
mod playback;
mod schedule;
mod stage;
mod summary;

pub use stage::Stage;

use super::Action;
use super::widgets::{Menu, Tabs};
use crate::classroom::View;
use crate::draw::gantt::Layout;
use schedule::ScheduleView;
use yew::prelude::*;

const VIEWS: [(View, &str); 1] = [(View::Schedule, "Schedule")];
const LAYOUTS: [(Layout, &str); 3] = [
    (Layout::ByResource, "By resource"),
    (Layout::ByActivity, "By activity"),
    (Layout::Load, "Load"),
];

#[component]
pub fn Results(stage: &Stage) -> Html {
    let chosen = VIEWS.iter().position(|(view, _)| *view == stage.staging.view).unwrap_or(0);
    let layout = LAYOUTS.iter().find(|(layout, _)| *layout == stage.layout).map(|(_, name)| *name);
    let layouts = LAYOUTS.map(|(layout, name)| html! { <button onclick={stage.dispatch.reform(move |_| Action::SetLayout(layout))}>{name}</button> });
    html! {
        <section class="panel results" aria-label="Results">
            <div class="panel-head">
                <Tabs label="Views of the schedule" names={VIEWS.map(|(_, name)| name).to_vec()} {chosen}
                    on_choose={stage.dispatch.reform(|index: usize| Action::SetView(VIEWS[index].0))} />
                <Menu label="Rows" value={layout} from_right=true>{for layouts}</Menu>
            </div>
            <div class="panel-body" role="tabpanel" aria-label={VIEWS[chosen].1}>
                <ScheduleView ..stage.clone() />
            </div>
        </section>
    }
}
