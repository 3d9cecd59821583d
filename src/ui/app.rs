//! The root component: holds the store, and hands each panel its part of it.

use super::editor::{EditorPanel, Inspector};
use super::header::Header;
use super::results::{Results, Stage};
use super::{Action, Store, files};
use gloo::events::EventListener;
use yew::prelude::*;

pub struct App {
    pub store: Store,
    _listeners: Vec<EventListener>,
}

impl Component for App {
    type Message = Action;
    type Properties = ();

    fn create(context: &Context<Self>) -> Self {
        let dispatch = context.link().callback(|action| action);
        let mut store = Store::new(dispatch.clone());
        files::at_start().into_iter().for_each(|action| store.reduce(action));
        Self { store, _listeners: files::listen(&dispatch) }
    }

    fn update(&mut self, _: &Context<Self>, action: Action) -> bool {
        self.store.reduce(action);
        true
    }

    fn view(&self, _: &Context<Self>) -> Html {
        let store = &self.store;
        let (dispatch, scene) = (&store.dispatch, store.scene());
        let stage = Stage::new(store, scene.clone());
        let (on_command, on_hover) =
            (dispatch.reform(Action::Edit), dispatch.reform(Action::Hover));
        html! {
            <div class="page">
                <Header session={store.session.clone()} question={store.question.clone()} settings={store.settings.clone()}
                    staging={store.staging.clone()} busy={store.live.answer.busy} {dispatch} />
                {for store.notice.iter().map(|notice| notice.html(dispatch))}
                <>
                    <main class="workspace" key={store.opened}>
                        <EditorPanel session={store.session.clone()} scene={scene.clone()} on_command={&on_command} on_hover={&on_hover} />
                        <Results ..stage />
                        <Inspector session={store.session.clone()} {scene} {on_command} {on_hover} />
                    </main>
                </>
            </div>
        }
    }
}
