//! `window.changeover`: the page for scripts. It uses the same readers and workers as the buttons.

use super::app::App;
use super::catch_up::catch_up;
use super::{Action, files};
use crate::formats::Source;
use crate::model::{Criterion, Outcome};
use crate::settings::Settings;
use crate::solve::Job;
use crate::worker::{self, Progress};

use js_sys::{JSON, Object, Promise, Reflect};
use serde::Serialize;
use serde_json::{Map, Value};
use std::cell::Cell;
use std::rc::Rc;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, future_to_promise};
use web_time::Instant;
use yew::AppHandle;

const OPTIONS: [&str; 8] =
    ["method", "objective", "seconds", "iterations", "seed", "threads", "parameters", "unlimited"];

#[derive(Debug, thiserror::Error)]
enum Misuse {
    #[error("The first argument must be text: the content of a file.")]
    NotText,
    #[error("The options must be an object, such as {{ seconds: 1 }}.")]
    NotAnObject,
    #[error("There is no option \"{0}\". Choose from {known}.", known = OPTIONS.join(", "))]
    UnknownOption(String),
    #[error("The option {0} cannot be used: {1}.")]
    BadOption(String, String),
}

pub fn interface(app: AppHandle<App>) -> JsValue {
    let (app, object) = (Rc::new(app), Object::new());
    let publish =
        |name: &str, function: JsValue| Reflect::set(&object, &name.into(), &function).ok();
    let dispatch = app.callback(|action: Action| action);
    let solve = |text, options| {
        future_to_promise(async move { Ok(to_script(&solve(text, options).await?)) })
    };
    let open = move |text: JsValue| {
        let dispatch = dispatch.clone();
        future_to_promise(async move {
            let opened = files::opening(
                text.as_string().ok_or(Misuse::NotText).map_err(JsError::from)?.as_bytes(),
                None,
            );
            let refusal = opened.as_ref().err().map(|notice| JsError::new(&notice.text));
            dispatch.emit(opened.unwrap_or_else(Action::from));
            catch_up();
            refusal.map_or(Ok(JsValue::UNDEFINED), |error| Err(error.into()))
        })
    };
    let instance = move || {
        app.get_component().map_or(JsValue::NULL, |app| to_script(app.store.session.instance()))
    };
    publish("solve", Closure::<dyn Fn(JsValue, JsValue) -> Promise>::new(solve).into_js_value());
    publish("open", Closure::<dyn Fn(JsValue) -> Promise>::new(open).into_js_value());
    publish("instance", Closure::<dyn Fn() -> JsValue>::new(instance).into_js_value());
    object.into()
}

fn to_script(value: &impl Serialize) -> JsValue {
    serde_json::to_string(value)
        .ok()
        .and_then(|text| JSON::parse(&text).ok())
        .unwrap_or(JsValue::NULL)
}

#[derive(Serialize)]
struct Solved {
    #[serde(flatten)]
    outcome: Outcome,
    /// What reading assumed or left out, which the preview would have shown.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    remarks: Vec<String>,
}

async fn solve(text: JsValue, options: JsValue) -> Result<Solved, JsError> {
    let began = Instant::now();
    let text = text.as_string().ok_or(Misuse::NotText)?;
    let mut source = Source::new(text.as_bytes(), None)?;
    let Options { settings, unlimited } = read_options(&options)?;
    source.answers.is_unlimited = unlimited;
    let (problem, remarks) = source.problem_and_remarks()?;
    let mut job = Job::new(if unlimited { problem.unlimited() } else { problem }, settings)?;
    job.settings.deduct(began.elapsed(), 0.5);
    let (last, mut ticket) = (Rc::new(Cell::new(Progress::default())), None);
    let ended = Promise::new(&mut |resolve, _| {
        let last = Rc::clone(&last);
        ticket = Some(worker::start_quietly(&job, move |progress| {
            last.set(progress);
            resolve.call0(&JsValue::NULL).ok();
        }));
    });
    JsFuture::from(ended).await.ok();
    let Progress { findings, failure, .. } = last.take();
    let outcome = findings.outcome(&job.problem);
    match failure {
        Some(failure) if findings.best.is_none() && !findings.is_settled() => Err(failure.into()),
        failure => {
            let reason = outcome.reason.or(failure.map(|failure| failure.to_string()));
            Ok(Solved { outcome: Outcome { reason, ..outcome }, remarks })
        }
    }
}

#[derive(Default)]
struct Options {
    settings: Settings,
    unlimited: bool,
}

fn read_options(options: &JsValue) -> Result<Options, JsError> {
    if options.is_undefined() || options.is_null() {
        return Ok(Options::default());
    }
    let text = JSON::stringify(options).ok().and_then(|text| text.as_string());
    let given: Map<String, Value> =
        text.and_then(|text| serde_json::from_str(&text).ok()).ok_or(Misuse::NotAnObject)?;
    let (mut fields, mut read) = (Map::new(), Options::default());
    for (name, value) in given.into_iter().filter(|(_, value)| !value.is_null()) {
        let as_text =
            |value: Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
        let value = match (name.as_str(), value) {
            (name, _) if !OPTIONS.contains(&name) => {
                return Err(Misuse::UnknownOption(name.into()).into());
            }
            ("unlimited", value) => {
                read.unlimited = value
                    .as_bool()
                    .ok_or_else(|| Misuse::BadOption(name, "expected true or false".into()))?;
                continue;
            }
            ("objective", Value::String(list)) => {
                let objectives: Vec<Criterion> =
                    list.split(',').map(str::parse).collect::<Result<_, _>>()?;
                serde_json::json!(objectives)
            }
            ("parameters", Value::Object(values)) => {
                values.into_iter().map(|(name, value)| (name, as_text(value))).collect()
            }
            (_, value) => value,
        };
        // Reading after each field finds the one at fault.
        fields.insert(name.clone(), value);
        read.settings =
            serde_json::from_str(&Value::Object(fields.clone()).to_string()).map_err(|error| {
                Misuse::BadOption(name, error.to_string().split(" at line").take(1).collect())
            })?;
    }
    Ok(read)
}
