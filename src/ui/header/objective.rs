//! The choice of what to minimise, most important first.

use crate::classroom::words::title;
use crate::edit::Command;
use crate::model::{Criterion, Instance, Objective};
use crate::ui::Action;
use crate::ui::widgets::markup::remark;
use crate::ui::widgets::{Menu, fields};
use yew::prelude::*;

fn meaning(criterion: Criterion) -> &'static str {
    let Some(objective) = criterion.single() else { return "" };
    match objective {
        Objective::Makespan => "Makespan is the time at which the last activity ends.",
        Objective::Setup => "Setup time is all the time lost to changing over and restarting.",
        Objective::Tardiness => "Tardiness is the weighted time by which due dates are missed.",
        Objective::Cost => "Cost is the price of the chosen modes.",
        _ => "",
    }
}

pub fn menu(instance: &Instance, dispatch: &Callback<Action>) -> Html {
    let mut chosen = Vec::new();
    for objective in &instance.objective {
        if !chosen.contains(objective) {
            chosen.push(*objective);
        }
    }
    if chosen.is_empty() {
        chosen.push(Objective::Makespan.into());
    }
    let later: String = chosen[1..]
        .iter()
        .map(|objective| format!(", then {}", title(*objective).to_lowercase()))
        .collect();
    let meanings: String = chosen.iter().flat_map(|objective| [meaning(*objective), " "]).collect();
    let ranks = 0..(chosen.len() + 1).min(4);
    html! {
        <Menu label="Minimise" value={format!("{}{later}", title(chosen[0]))} from_right=true>
            <div class="stack">
                {for ranks.map(|rank| field(&chosen, rank, dispatch))}
                {remark(&(meanings + "A later objective only breaks ties."))}
            </div>
        </Menu>
    }
}

fn field(chosen: &[Criterion], rank: usize, dispatch: &Callback<Action>) -> Html {
    let open = Objective::ALL
        .into_iter()
        .map(Criterion::from)
        .filter(|objective| !chosen[..rank].contains(objective))
        .map(Some);
    let options: Vec<Option<Criterion>> =
        (rank > 0).then_some(None).into_iter().chain(open).collect();
    let titles: Vec<&str> =
        options.iter().map(|option| option.map_or("Nothing more", title)).collect();
    let at = options.iter().position(|option| option.as_ref() == chosen.get(rank)).unwrap_or(0);
    let chosen = chosen.to_vec();
    let choose = move |index: usize| {
        let mut list = chosen.clone();
        match options[index]
            .map(|objective| (objective, list.iter().position(|other| *other == objective)))
        {
            None => list.truncate(rank),
            Some((_, Some(other))) => list.swap(rank, other),
            Some((objective, None)) => {
                drop(list.splice(rank..list.len().min(rank + 1), [objective]))
            }
        }
        Action::Edit(Command::SetObjective(list))
    };
    fields::choice(
        ["First", "Second", "Third", "Fourth"][rank],
        titles,
        at,
        dispatch.reform(choose),
    )
}
