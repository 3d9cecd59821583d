//! The setup matrix of one resource.

use super::TabProps;
use crate::edit::{Command, Edit, Sheet, Tab, pool_name, unlisted_classes};
use crate::model::{ResourceKind, Subject};
use crate::ui::editor::crew;
use crate::ui::widgets::fields;
use crate::ui::widgets::markup::{blank, counted, remark};
use yew::prelude::*;

#[component]
pub fn Setups(props: &TabProps) -> Html {
    let (editor, last) = (&props.editor, use_mut_ref(|| None));
    let resources = &editor.instance().resources;
    let pools: Vec<usize> = (0..resources.len())
        .filter(|pool| resources[*pool].kind == ResourceKind::Renewable)
        .collect();
    let selected =
        pools.iter().position(|pool| editor.session.selection() == [Subject::Resource(*pool)]);
    let remembered = last.borrow().filter(|position| *position < pools.len());
    let chosen = selected
        .or(remembered)
        .or_else(|| pools.iter().position(|pool| resources[*pool].setups.is_some()))
        .unwrap_or(0);
    last.replace(Some(chosen));
    let Some(&pool) = pools.get(chosen) else {
        let words = "A setup is the time that a machine needs between two kinds of work. It takes a renewable resource, and there is none yet.";
        return blank(words, editor.button("", "Go to Resources", Command::Show(Tab::Resources)));
    };

    let names: Vec<String> = pools.iter().map(|pool| pool_name(&resources[*pool])).collect();
    let on_choose = {
        let editor = editor.clone();
        Callback::from(move |position: usize| editor.select([Subject::Resource(pools[position])]))
    };
    let missing = match &unlisted_classes(editor.instance(), pool)[..] {
        [] => None,
        [class] => Some(format!("List the class {class}")),
        classes => {
            Some(format!("List {}", counted(classes.len(), "missing class", "missing classes")))
        }
    };
    let has_setups = resources[pool].setups.is_some();
    html! {
        <div class="table-tab setups" data-pool={pool.to_string()}>
            <div class="table-tools">
                {fields::choice("Resource", names.iter().map(String::as_str), chosen, on_choose)}
                if has_setups {
                    {remark("The time to change from the row's class to the column's. Initial: before a unit's first activity.")}
                    {missing.map(|name| editor.button("", &name, Edit::ListClasses(pool)))}
                    {editor.button("link danger", "Remove setup times", Edit::RemoveSetups(pool))}
                }
            </div>
            if has_setups {
                {props.grid("Setup times", Sheet::Setups(pool), None, crew::fields(editor, pool))}
            } else {
                {blank(&format!("{} needs no time to change from one kind of work to another. To give it some, paste a matrix or drop its file here.", names[chosen]), editor.button("", "Add setup times", Edit::ListClasses(pool)))}
            }
        </div>
    }
}
