//! The table of jobs and machines.

use super::TabProps;
use crate::edit::{Edit, Sheet, keeps_one_order, machines};
use crate::model::Subject;
use crate::ui::widgets::fields;
use crate::ui::widgets::markup::remark;
use yew::prelude::*;

pub fn view(props: &TabProps) -> Html {
    let (editor, instance) = (&props.editor, props.editor.instance());
    let machines = machines(instance);
    let removal = match *editor.session.selection() {
        [Subject::Resource(pool)] if machines.contains(&&instance.resources[pool].id) => {
            let name = format!("Remove {} and its times", instance.resources[pool].id);
            editor.button("link danger", &name, Edit::RemoveMachine(pool))
        }
        _ => Html::default(),
    };
    let sender = editor.clone();
    let keep = Callback::from(move |keeps| sender.send(Edit::KeepOneOrder(keeps)));
    let order = (machines.len() > 1)
        .then(|| fields::switch("One job order on all machines", keeps_one_order(instance), keep));
    let words = remark("Each job's time on each machine. Leave a cell empty to skip the machine.");
    let tools = Html::from_iter([words, removal, order.unwrap_or_default()]);
    props.grid("Jobs", Sheet::Shop, Some(("Add machine", Edit::AddMachine)), tools)
}
