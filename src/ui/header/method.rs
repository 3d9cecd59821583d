//! The choice of method, its own settings and its budget, all built from the registry.

use crate::settings::Settings;
use crate::solve::{Formulation, Method, Program, method_named, methods};
use crate::ui::Action;
use crate::ui::question::Question;
use crate::ui::results::table;
use crate::ui::widgets::Menu;
use crate::ui::widgets::fields::{self, Number};
use crate::ui::widgets::markup::{remark, text};
use std::rc::Rc;
use yew::prelude::*;

#[derive(Clone, PartialEq, Properties)]
pub struct MethodProps {
    pub question: Option<Question>,
    pub settings: Rc<Settings>,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn MethodMenu(props: &MethodProps) -> Html {
    let name = &props.settings.method;
    let title = method_named(name).map_or(name.as_str(), |method| method.title).to_owned();
    html! { <Menu label="Method" value={title} from_right=true><MethodForm ..props.clone() /></Menu> }
}

/// Only rendered while the menu is open, since asking each method what it declines takes time.
#[component]
fn MethodForm(MethodProps { question, settings, dispatch }: &MethodProps) -> Html {
    fn setter<T: 'static>(
        settings: &Rc<Settings>,
        dispatch: &Callback<Action>,
        set: fn(&mut Settings, T),
    ) -> Callback<T> {
        let settings = Rc::clone(settings);
        dispatch.reform(move |value| {
            let mut next = Settings::clone(&settings);
            set(&mut next, value);
            Action::SetSettings(next)
        })
    }
    let choose = setter(settings, dispatch, |settings, name: &'static str| {
        (settings.method, settings.parameters) = (name.into(), Default::default());
    });
    let chosen = method_named(&settings.method);
    let is_chosen = |method: &Method| chosen.is_some_and(|chosen| chosen.name == method.name);
    let declines = |method: &Method| method.declines(&question.as_ref()?.solved);
    let (able, unable): (Vec<_>, Vec<_>) = (methods().map(|method| (method, declines(method))))
        .partition(|(_, declined)| declined.is_none());
    let is_unable_chosen = unable.iter().any(|(method, _)| is_chosen(method));
    let option = |(method, declined): (&'static Method, Option<String>)| {
        html! {
            <label class={classes!("check", declined.is_some().then_some("soft"))} title={method.summary}>
                <input type="radio" name="method" checked={is_chosen(method)} onchange={choose.reform(|_| method.name)} />
                <span>{method.title}{for declined.map(|features| text("small", "", &format!("cannot handle {features}")))}</span>
            </label>
        }
    };
    let default_seconds = if settings.iterations.is_some() {
        "no limit".into()
    } else {
        Settings::DEFAULT_SECONDS.to_string()
    };
    let number = |label, value, range, whole, placeholder| Number {
        label,
        value,
        range,
        whole,
        placeholder,
    };
    html! {
        <div class="method-form">
            <div class="stack" role="radiogroup" aria-label="Method">
                {for able.into_iter().map(&option)}
                if !unable.is_empty() {
                    <details open={is_unable_chosen}>
                        <summary class="soft">{format!("{} more, for other kinds of project", unable.len())}</summary>
                        {for unable.into_iter().map(&option)}
                    </details>
                }
            </div>
            <div class="stack">
                if let Some(method) = chosen {
                    {text("p", "soft", method.summary)}
                    <>
                        <div class="stack" key={method.name}>
                            {fields::parameters(method.parameters, &settings.parameters, &setter(settings, dispatch, |settings, values| settings.parameters = values))}
                        </div>
                    </>
                }
                {for question.iter().filter_map(|question| program_size(question, settings))}
                {text("h3", "", "Budget")}
                {number("Seconds", settings.seconds, [0.01, Settings::MOST_SECONDS], false, &default_seconds)
                    .html(setter(settings, dispatch, |settings, seconds| settings.seconds = seconds))}
                {number("Iterations", settings.iterations.map(|count| count as f64), [1.0, 1e15], true, "no limit")
                    .html(setter(settings, dispatch, |settings, count| settings.iterations = count.map(|count| count as u64)))}
                {number("Workers", settings.threads.map(|count| count as f64), [1.0, Settings::MOST_THREADS as f64], true, "automatic")
                    .html(setter(settings, dispatch, |settings, count| settings.threads = count.map(|count| count as usize)))}
                {fields::seed(settings.seed, setter(settings, dispatch, |settings, seed| settings.seed = seed))}
                {remark("With a number of iterations, a run repeats exactly on every machine.")}
            </div>
        </div>
    }
}

/// For the method that builds a linear program: how large that is, by family of constraints.
fn program_size(question: &Question, settings: &Settings) -> Option<Html> {
    let formulation =
        settings.parameters.get("formulation").and_then(|name| Formulation::named(name));
    let size = (settings.method == "milp")
        .then(|| Program::new(&question.solved, formulation))?
        .ok()?
        .size();
    Some(table(&size.title, &size.columns, &size.rows, None))
}
