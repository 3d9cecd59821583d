//! Keeps the page in step with input that comes faster than it follows.
//!
//! After 16 ms of work Yew lets the browser deliver input, with updates and moves of the focus still to
//! come. A key would then land in a field that is about to close, or act on the selection before last.

use gloo::events::{EventListener, EventListenerOptions, EventListenerPhase};
use std::pin::pin;
use std::task::{Context, Waker};

/// Does all of Yew's pending work now. Never call it from within a component.
pub fn catch_up() {
    // The first poll does the work; later ones only wait for a timer that finds none left.
    let _ = pin!(yew::scheduler::flush()).poll(&mut Context::from_waker(Waker::noop()));
}

/// Before each input, so that it meets the page as it is; and after, while its default can still be prevented.
pub fn around_each_input() {
    for kind in ["keydown", "input", "click", "dblclick", "cut", "paste", "wheel"] {
        for phase in [EventListenerPhase::Capture, EventListenerPhase::Bubble] {
            let options = EventListenerOptions { phase, passive: false };
            let listener =
                EventListener::new_with_options(&gloo::utils::window(), kind, options, |event| {
                    // One that a script sends may come from within a component.
                    if event.is_trusted() {
                        catch_up();
                    }
                });
            listener.forget();
        }
    }
}
