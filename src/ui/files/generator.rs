//! The form of the instance generators, built from their registry.

use crate::generate::{Choices, GENERATORS, GenerateError};
use crate::model::Instance;
use crate::ui::widgets::markup::{remark, submit_row};
use crate::ui::widgets::{Dialog, fields};
use crate::ui::{Action, Notice};
use yew::prelude::*;

#[derive(Clone, PartialEq)]
pub struct Recipe {
    generator: usize,
    choices: Choices,
    pub seed: u64,
}

impl Default for Recipe {
    fn default() -> Self {
        Self { generator: 0, choices: Choices::default(), seed: 1 }
    }
}

impl Recipe {
    pub fn generate(&self) -> Result<Instance, GenerateError> {
        GENERATORS[self.generator].generate(&self.choices, self.seed)
    }

    pub fn form(&self, on_change: &Callback<Self>) -> Html {
        let (generator, seed) = (GENERATORS[self.generator], self.seed);
        let (one, other) = (self.clone(), self.clone());
        let choose = on_change.reform(move |generator| Self { generator, seed, ..Self::default() });
        html! {
            <>
                {fields::choice("Kind", GENERATORS.iter().map(|generator| generator.title), self.generator, choose)}
                {remark(generator.summary)}
                <>
                    <div class="stack" key={generator.name}>
                        {fields::parameters(generator.parameters, &self.choices.0, &on_change.reform(move |values| Self { choices: Choices(values), ..one.clone() }))}
                    </div>
                </>
                {fields::seed(seed, on_change.reform(move |seed| Self { seed, ..other.clone() }))}
            </>
        }
    }
}

#[derive(PartialEq, Properties)]
pub struct GeneratorProps {
    pub open: bool,
    pub on_close: Callback<()>,
    pub dispatch: Callback<Action>,
}

/// Remembers its choices while it is closed.
#[component]
pub fn GeneratorDialog(GeneratorProps { open, on_close, dispatch }: &GeneratorProps) -> Html {
    let recipe = use_state(Recipe::default);
    let onsubmit = {
        let (recipe, on_close, dispatch) = (recipe.clone(), on_close.clone(), dispatch.clone());
        move |event: SubmitEvent| {
            event.prevent_default();
            dispatch.emit(
                recipe.generate().map_or_else(|error| Notice::new(error).into(), Action::from),
            );
            on_close.emit(());
        }
    };
    html! {
        if *open {
            <Dialog title="Generate an instance" {on_close}>
                <form class="stack" {onsubmit}>
                    {recipe.form(&recipe.setter().to_callback())}
                    {submit_row("Generate", true)}
                </form>
            </Dialog>
        }
    }
}
