//! Small line drawings for buttons. Fonts differ too much in their symbols to rely on them.

use yew::prelude::*;

/// A path in a square of 16 by 16.
#[derive(Clone, Copy)]
pub struct Icon(&'static str);

impl Icon {
    pub const UNDO: Self = Self("M5.5 3 2.5 6l3 3M2.5 6h7a3.5 3.5 0 0 1 0 7H7");
    pub const REDO: Self = Self("m10.5 3 3 3-3 3m3-3h-7a3.5 3.5 0 0 0 0 7H9");
    pub const CLOSE: Self = Self("m4 4 8 8m0-8-8 8");
    pub const DOWN: Self = Self("m5 7 3 3 3-3");
    pub const TICK: Self = Self("m3 8.5 3.2 3.2L13 4.5");
    pub const PLAY: Self = Self("M5 3v10l8-5z");
    pub const PAUSE: Self = Self("M5.5 3v10m5-10v10");
    pub const BACK: Self = Self("m10 3-5 5 5 5");
    pub const FORWARD: Self = Self("m6 3 5 5-5 5");
    pub const FIRST: Self = Self("M4 3v10m8-10L7 8l5 5");
    pub const LAST: Self = Self("M12 3v10M4 3l5 5-5 5");
    pub const ENLARGE: Self = Self("M9.5 2.5h4v4m0-4L9 7M6.5 13.5h-4v-4m0 4L7 9");
    pub const SHRINK: Self = Self("M13 7H9V3m0 4 4.5-4.5M3 9h4v4m0-4-4.5 4.5");
    pub const SCREEN: Self = Self("M2 3h12v8H2zm3.5 11L8 11l2.5 3");
    pub const PLUS: Self = Self("M8 3v10M3 8h10");
    pub const COPY: Self = Self("M6 6h7.5v7.5H6zM10 3.5v-1H2.5V10h1");
    pub const BIN: Self = Self("M3 4.5h10m-6.5 0v-2h3v2m-5.2 0 .7 9h6l.7-9");
    pub const MINUS: Self = Self("M3 8h10");

    pub fn html(self) -> Html {
        html! { <svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d={self.0} /></svg> }
    }

    /// A button that shows only the icon, and is known by `name` to tooltips and screen readers.
    pub fn button(self, name: &'static str, enabled: bool, onclick: Callback<MouseEvent>) -> Html {
        html! {
            <button class="quiet" aria-label={name} title={name} disabled={!enabled} {onclick}>{self.html()}</button>
        }
    }
}
