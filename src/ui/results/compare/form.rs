//! What to compare, on what, and for how long.

use crate::classroom::comparison::Contender;
use crate::model::Problem;
use crate::solve::method_named;
use crate::ui::files::Recipe;
use crate::ui::results::Stage;
use crate::ui::widgets::Dialog;
use crate::ui::widgets::fields::{self, Number};
use yew::prelude::*;

#[derive(Clone, PartialEq)]
pub struct Plan {
    pub contenders: Vec<Contender>,
    pub seconds: f64,
    pub in_batch: bool,
    pub recipe: Recipe,
    /// Of instances in the batch.
    pub count: usize,
    is_open: bool,
}

pub fn declined(contender: &Contender, problem: &Problem) -> Option<String> {
    method_named(contender.method)?.declines(problem)
}

impl Plan {
    /// A spread from a simple rule to a proof, of those that take the instance.
    pub fn for_start(stage: &Stage) -> Self {
        let is_usual = |contender: &Contender| match contender.rule {
            Some(rule) => contender.method == "serial" && matches!(rule, "lft" | "spt"),
            None => matches!(contender.method, "auto" | "stoal" | "tabu" | "genetic"),
        };
        let is_able = |contender: &Contender| {
            stage.solved().is_none_or(|problem| declined(contender, &problem).is_none())
        };
        let contenders = Contender::all().into_iter().filter(is_usual).filter(is_able).collect();
        Self {
            contenders,
            seconds: 1.0,
            in_batch: false,
            recipe: Recipe::default(),
            count: 10,
            is_open: false,
        }
    }

    fn setter<T: 'static>(
        &self,
        on_change: &Callback<Self>,
        set: impl Fn(&mut Self, T) + 'static,
    ) -> Callback<T> {
        let plan = self.clone();
        on_change.reform(move |value| {
            let mut next = plan.clone();
            set(&mut next, value);
            next
        })
    }

    pub fn form(&self, stage: &Stage, on_change: &Callback<Self>) -> Html {
        let open = self.setter(on_change, |plan, is_open| plan.is_open = is_open);
        let instances = if self.in_batch {
            format!("{} generated instances", self.count)
        } else {
            "this instance".into()
        };
        let seconds = Number {
            label: "Seconds for each run",
            value: Some(self.seconds),
            range: [0.01, 3600.0],
            whole: false,
            placeholder: "1",
        };
        let count = Number {
            label: "Instances",
            value: Some(self.count as f64),
            range: [2.0, 500.0],
            whole: true,
            placeholder: "10",
        };
        html! {
            <>
                <button onclick={open.reform(|_| true)}>{"Choose…"}</button>
                <span>{format!("{} methods on {instances}, {} s each", self.contenders.len(), self.seconds)}</span>
                if self.is_open {
                    <Dialog title="What to compare" wide=true on_close={open.reform(|()| false)}>
                        <div class="compare-form">
                            <div class="contenders">{for Contender::all().into_iter().map(|contender| self.tick_box(contender, stage, on_change))}</div>
                            <div class="stack">
                                {seconds.html(self.setter(on_change, |plan, seconds: Option<f64>| plan.seconds = seconds.unwrap_or(1.0)))}
                                {fields::choice("On", ["This instance", "A generated batch"], self.in_batch.into(), self.setter(on_change, |plan, index| plan.in_batch = index == 1))}
                                if self.in_batch {
                                    {count.html(self.setter(on_change, |plan, count: Option<f64>| plan.count = count.unwrap_or(10.0) as usize))}
                                    {self.recipe.form(&self.setter(on_change, |plan, recipe| plan.recipe = recipe))}
                                }
                            </div>
                        </div>
                        <div class="row"><span class="spacer" /><button class="primary" onclick={open.reform(|_| false)}>{"Done"}</button></div>
                    </Dialog>
                }
            </>
        }
    }

    fn tick_box(&self, contender: Contender, stage: &Stage, on_change: &Callback<Self>) -> Html {
        let is_unable = !self.in_batch
            && stage.solved().is_some_and(|problem| declined(&contender, &problem).is_some());
        if is_unable && !self.contenders.contains(&contender) {
            return Html::default();
        }
        let (label, is_chosen) = (
            contender.title.clone() + if is_unable { " (not for this instance)" } else { "" },
            self.contenders.contains(&contender),
        );
        let toggle = self.setter(on_change, move |plan, on| {
            let is_wanted = |other: &Contender| {
                if *other == contender { on } else { plan.contenders.contains(other) }
            };
            plan.contenders = Contender::all().into_iter().filter(is_wanted).collect();
        });
        fields::switch(&label, is_chosen, toggle)
    }
}
