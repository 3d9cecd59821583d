//! What a teacher can put in a link, and the link as a QR code.

use crate::classroom::{Staging, View};
use crate::ui::widgets::fields::switch;
use crate::ui::widgets::markup::remark;
use qrcodegen::{QrCode as Code, QrCodeEcc};
use std::fmt::Write;
use yew::prelude::*;

/// Phones cannot read a denser code off a screen.
const LONGEST_IN_A_CODE: usize = 1700;
const QUIET_ZONE: i32 = 4;

/// `shown` is the view on screen, and `staging` the one in the link.
pub fn link_options(
    shown: &Staging,
    staging: &Staging,
    link: &str,
    on_change: &Callback<Staging>,
) -> Html {
    let option =
        |label, on, toggled: Staging| switch(label, on, on_change.reform(move |_| toggled.clone()));
    let Staging { challenge, present, embed, .. } = *staging;
    // A new challenge must not give the teacher's attempt away; a student's answer must keep theirs.
    let other = match !challenge && !shown.challenge {
        true => Staging { view: View::Try, present, embed, ..Staging::default() },
        false => Staging { present, embed, ..shown.clone() },
    };
    html! {
        <><div>
            {option("As a challenge: hide the solution", challenge, Staging { challenge: !challenge, ..other })}
            {option("With large type, for a projector", present, Staging { present: !present, ..staging.clone() })}
            {option("Compact, for a frame in a course page", embed, Staging { embed: !embed, ..staging.clone() })}
        </div>
        if staging.embed {
            <input readonly=true aria-label="Code for a course page" value={format!(r#"<iframe src="{link}" title="Changeover" width="960" height="640"></iframe>"#)} />
        }
        <QrCode link={link.to_owned()} /></>
    }
}

#[derive(PartialEq, Properties)]
struct QrCodeProps {
    link: AttrValue,
}

/// A click makes it fill the screen, for the back of the room.
#[component]
fn QrCode(QrCodeProps { link }: &QrCodeProps) -> Html {
    let large = use_state(|| false);
    let code = (link.len() <= LONGEST_IN_A_CODE)
        .then(|| Code::encode_binary(link.as_bytes(), QrCodeEcc::Low).ok())
        .flatten();
    let Some(code) = code else {
        return remark("This link is too long for a QR code.");
    };
    let (size, mut path) = (code.size(), String::new());
    for (x, y) in (0..size * size)
        .map(|index| (index % size, index / size))
        .filter(|(x, y)| code.get_module(*x, *y))
    {
        write!(path, "M{} {}h1v1h-1z", x + QUIET_ZONE, y + QUIET_ZONE).ok();
    }
    let toggle = {
        let large = large.clone();
        move |_| large.set(!*large)
    };
    html! {
        <button class={classes!("qr", large.then_some("large"))} aria-label="QR code" title="Click to enlarge or shrink" onclick={toggle}>
            <svg viewBox={format!("0 0 {0} {0}", size + 2 * QUIET_ZONE)} shape-rendering="crispEdges"><path d={path} /></svg>
        </button>
    }
}
