//! Who does a pool's changeovers. The inspector and the Setups tab both show it.

use super::EditorHandle;
use crate::edit::{Field, ResourceField};
use yew::prelude::*;

pub fn fields(editor: &EditorHandle, pool: usize) -> Html {
    let Some(setups) = &editor.instance().resources[pool].setups else { return Html::default() };
    let amount =
        |id: &String| editor.field(&format!("{id} per setup"), Field::Crew(pool, id.clone()));
    let label = if setups.demands.is_empty() { "Changeover by" } else { "Also needs" };
    let add = editor.field(label, Field::Resource(pool, ResourceField::NewCrew));
    Html::from_iter([setups.demands.keys().map(amount).collect(), add])
}
