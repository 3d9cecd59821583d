//! The bar across the top: the document, what to minimise and how, and the main buttons.

mod history;
mod method;
mod objective;

pub use history::history_command;

use super::lectern::LessonsMenu;
use super::question::Question;
use super::widgets::Icon;
use super::{Action, Shared, files};
use crate::classroom::Staging;
use crate::edit::{Command, Session};
use crate::settings::Settings;
use crate::ui::widgets::markup::button_if;
use history::History;
use std::rc::Rc;
use web_sys::HtmlInputElement;
use yew::prelude::*;

#[derive(Clone, PartialEq, Properties)]
pub struct HeaderProps {
    pub session: Session,
    pub question: Option<Question>,
    pub settings: Rc<Settings>,
    pub staging: Shared<Staging>,
    pub busy: bool,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn Header(props: &HeaderProps) -> Html {
    let HeaderProps { session, question, settings, staging, busy, dispatch } = props;
    let instance = Shared(session.instance().clone());
    use_effect_with(instance.name.clone(), |name| {
        let title =
            if name.is_empty() { "Changeover".into() } else { format!("{name} · Changeover") };
        gloo::utils::document().set_title(&title);
    });
    html! {
        <header class="header">
            <h1>{"Changeover"}</h1>
            <Name name={instance.name.clone()} {dispatch} />
            <nav class="row">
                <files::ExamplesMenu {dispatch} />
                <LessonsMenu staging={staging.clone()} {dispatch} />
                <div class="editing">
                    <files::FileMenu instance={instance.clone()} {dispatch} />
                    <History can_undo={session.can_undo()} can_redo={session.can_redo()} {dispatch} />
                </div>
            </nav>
            <div class="row solving">
                <div class="choices">
                    {objective::menu(&instance, dispatch)}
                    <method::MethodMenu question={question.clone()} {settings} {dispatch} />
                </div>
                {button_if(question.is_some(), "primary", "Solve", dispatch.reform(|_| Action::Solve))}
                {button_if(*busy, "", "Stop", dispatch.reform(|_| Action::Stop))}
                <files::Share {instance} {settings} staging={staging.clone()} />
                {size_button(staging, dispatch)}
            </div>
        </header>
    }
}

fn size_button(staging: &Staging, dispatch: &Callback<Action>) -> Html {
    let next =
        Staging { present: !staging.present && !staging.embed, embed: false, ..staging.clone() };
    let (icon, name) = match staging {
        Staging { embed: true, .. } => (Icon::ENLARGE, "Show all tools"),
        Staging { present: true, .. } => (Icon::CLOSE, "Stop presenting"),
        _ => (Icon::SCREEN, "Present"),
    };
    icon.button(name, true, dispatch.reform(move |_| Action::SetStaging(next.clone())))
}

#[derive(PartialEq, Properties)]
struct NameProps {
    name: String,
    dispatch: Callback<Action>,
}

/// A component of its own, so that news from the solver does not wipe what is being typed.
#[component]
fn Name(NameProps { name, dispatch }: &NameProps) -> Html {
    let rename = |event: Event| {
        Action::Edit(Command::SetName(event.target_unchecked_into::<HtmlInputElement>().value()))
    };
    html! { <input class="name" aria-label="Name of the project" placeholder="Untitled" title={name.clone()} value={name.clone()} onchange={dispatch.reform(rename)} /> }
}
