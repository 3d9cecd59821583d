//! The drafts in this browser: the one that a visit starts with, and the list of all.

use super::address::from_link;
use super::{close, storage};
use crate::formats::drafts::Draft;

use crate::ui::widgets::markup::{counted, entry, remark, text};
use crate::ui::widgets::{Dialog, Icon};
use crate::ui::{Action, Notice, Opening};
use yew::prelude::*;

/// After a reload the tab's own draft, and in a new tab the last one that was edited.
pub fn resumed() -> Option<Result<Action, Notice>> {
    let last_edited = || Some(storage::drafts()?.list().into_iter().find(|draft| draft.edited)?.id);
    open(&storage::current().or_else(last_edited)?)
}

fn open(id: &str) -> Option<Result<Action, Notice>> {
    let unreadable = |error| {
        Notice::new(format!(
            "A saved document cannot be opened; it stays under File, Recent. {error}"
        ))
    };
    Some(storage::drafts()?.open(id)?.map_err(unreadable).and_then(|(draft, content)| {
        Ok(Action::Open(Box::new(Opening { draft: Some(draft), ..from_link(content)? })))
    }))
}

#[derive(PartialEq, Properties)]
pub struct RecentProps {
    pub current: Option<String>,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn Recent(RecentProps { current, dispatch }: &RecentProps) -> Html {
    let list = || storage::drafts().map(|drafts| drafts.list());
    let (drafts, doubted) = (use_state(list), use_state(|| None));
    let item = |draft: &Draft| {
        let name = if draft.name.is_empty() { "Untitled" } else { &draft.name };
        let is_current = current.as_ref() == Some(&draft.id);
        let id = draft.id.clone();
        let choose = dispatch.reform(move |_| {
            let gone = || Err(Notice::new("That document has been deleted in another tab."));
            open(&id).unwrap_or_else(gone).unwrap_or_else(Action::from)
        });
        let (id, needs_asking) =
            (draft.id.clone(), draft.edited && doubted.as_ref() != Some(&draft.id));
        let is_doubted = draft.edited && !needs_asking;
        let (drafts, doubted, dispatch) = (drafts.setter(), doubted.setter(), dispatch.clone());
        let delete = move |_| {
            if needs_asking {
                return doubted.set(Some(id.clone()));
            }
            storage::drafts().iter().for_each(|drafts| drafts.remove(&id));
            drafts.set(list());
            dispatch.emit(Action::SaveDraft);
        };
        html! {
            <li key={draft.id.clone()}>
                {entry("quiet", name, &describe(draft), choose)}
                if is_current {
                    {text("span", "pill small", "On screen")}
                } else {
                    <button class={if is_doubted { "danger" } else { "quiet" }} aria-label={(!is_doubted).then(|| format!("Delete {name}"))} onclick={delete}>
                        if is_doubted { {"Delete for good"} } else { {Icon::CLOSE.html()} }
                    </button>
                }
            </li>
        }
    };
    let note = match drafts.as_deref() {
        None => "This browser blocks storage for the page, so no document is kept.",
        Some([]) => "Nothing yet. Each document that you open or edit will be kept here.",
        Some(_) => "These are kept in this browser only. Save a file to keep one for good.",
    };
    html! {
        <Dialog title="Recent documents" on_close={close(dispatch)}>
            <ul class="recent">{for drafts.iter().flatten().map(item)}</ul>
            {remark(note)}
        </Dialog>
    }
}

fn describe(draft: &Draft) -> String {
    let minutes = (js_sys::Date::now() as u64).saturating_sub(draft.saved) / 60_000;
    let age = match minutes {
        0 => "just now".to_owned(),
        1..120 => format!("{minutes} min ago"),
        120..2880 => format!("{} hours ago", minutes / 60),
        _ => format!("{} days ago", minutes / 1440),
    };

    format!(
        "{} · {} {age}",
        counted(draft.activities, "activity", "activities"),
        if draft.edited { "edited" } else { "opened" }
    )
}
