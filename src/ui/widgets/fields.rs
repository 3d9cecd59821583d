//! Labelled form fields. Each reports a value only once it is complete and within its range.

use crate::settings::{Parameter, ParameterKind};
use std::collections::BTreeMap;
use web_sys::{HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

pub struct Number<'a> {
    pub label: &'a str,
    pub value: Option<f64>,
    pub range: [f64; 2],
    pub whole: bool,
    /// What an empty field means.
    pub placeholder: &'a str,
}

impl Number<'_> {
    pub fn html(&self, on_change: Callback<Option<f64>>) -> Html {
        let onchange = move |event: Event| {
            let input: HtmlInputElement = event.target_unchecked_into();
            if input.report_validity() {
                on_change.emit(input.value().parse().ok());
            }
        };
        // As a default value, so that a render does not wipe what is being typed.
        let value = self.value.map(|value| value.to_string()).unwrap_or_default();
        html! {
            <label class="field">{self.label}

                    <input type="number" ~defaultValue={value} min={self.range[0].to_string()} max={self.range[1].to_string()}
                        step={if self.whole { "1" } else { "any" }} placeholder={self.placeholder.to_owned()} {onchange} />

            </label>
        }
    }
}

pub fn choice<'a>(
    label: &str,
    titles: impl IntoIterator<Item = &'a str>,
    chosen: usize,
    on_choose: Callback<usize>,
) -> Html {
    let onchange = on_choose.reform(|event: Event| {
        event.target_unchecked_into::<HtmlSelectElement>().selected_index().max(0) as usize
    });
    // An option that the user has touched ignores its attribute, so each new choice gets new options.
    let options = titles.into_iter().enumerate().map(|(index, title)| html! { <option key={format!("{chosen} {index} {title}")} selected={index == chosen}>{title}</option> });
    html! { <label class="field"><span>{label}</span><select aria-label={label.to_owned()} {onchange}>{for options}</select></label> }
}

pub fn switch(label: &str, checked: bool, on_change: Callback<bool>) -> Html {
    let onchange = on_change
        .reform(|event: Event| event.target_unchecked_into::<HtmlInputElement>().checked());
    html! { <label class="check"><input type="checkbox" {checked} {onchange} />{label}</label> }
}

/// A field for each parameter of a method or a generator.
pub fn parameters(
    all: &'static [Parameter],
    values: &BTreeMap<String, String>,
    on_change: &Callback<BTreeMap<String, String>>,
) -> Html {
    let field = |parameter: &'static Parameter| {
        let value = values.get(parameter.name).map_or(parameter.default, String::as_str);
        let others = values.clone();
        let set = on_change.reform(move |value: String| {
            let mut values = others.clone();
            values.insert(parameter.name.into(), value);
            values
        });
        match parameter.kind {
            ParameterKind::Choice(options) => {
                let chosen = options.iter().position(|(name, _)| *name == value).unwrap_or(0);
                choice(
                    parameter.title,
                    options.iter().map(|(_, title)| *title),
                    chosen,
                    set.reform(|index: usize| options[index].0.into()),
                )
            }
            ParameterKind::Whole { least, most } => {
                let range = [least as f64, most as f64];
                let field = Number {
                    label: parameter.title,
                    value: value.parse().ok(),
                    range,
                    whole: true,
                    placeholder: parameter.default,
                };
                field.html(set.reform(|number: Option<f64>| {
                    number.map_or(parameter.default.into(), |number| number.to_string())
                }))
            }
            ParameterKind::Switch => {
                switch(parameter.title, value == "true", set.reform(|on: bool| on.to_string()))
            }
        }
    };
    all.iter().map(field).collect()
}

/// A field for the seed of a random generator.
pub fn seed(value: u64, on_change: Callback<u64>) -> Html {
    let field = Number {
        label: "Seed",
        value: Some(value as f64),
        range: [0.0, 1e15],
        whole: true,
        placeholder: "0",
    };
    field.html(on_change.reform(|seed: Option<f64>| seed.unwrap_or(0.0) as u64))
}
