//! The network that the import would give.

use crate::draw::network;
use crate::formats::table::size;
use crate::model::Instance;
use crate::ui::widgets::markup::text;
use base64::prelude::*;
use yew::prelude::*;

/// A larger one takes long to lay out at each change, and shows nothing in so small a frame.
const MOST_DRAWN: usize = 200;

pub fn picture(instance: &Instance) -> Html {
    let is_drawn = (1..=MOST_DRAWN).contains(&instance.activities.len())
        && instance.arcs.len() <= 4 * MOST_DRAWN;
    let source = is_drawn.then(|| {
        format!(
            "data:image/svg+xml;base64,{}",
            BASE64_STANDARD.encode(network::svg(instance, None))
        )
    });
    html! {
        <figure>
            {text("figcaption", "", &size(instance))}
            if let Some(src) = source {
                <div tabindex="0" role="group" aria-label="Network as read"><img {src} alt="The activities and the links between them" /></div>
            }
        </figure>
    }
}
