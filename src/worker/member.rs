//! One worker of the pool. Dropping it ends the worker, whatever it is doing.

use super::message::{Body, Request, pack, unpack};
use super::pool::with_pool;
use super::progress::Failure;
use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use js_sys::Function;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{ErrorEvent, Worker};

const PATIENCE_FOR_LOADING_MS: u32 = 60_000;
const PATIENCE_FOR_STOPPING_MS: u32 = 100;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Duty {
    Loading,
    Idle,
    /// On the job with this number.
    Busy(u64),
    Stopping,
}

pub struct Member {
    pub number: u64,
    duty: Duty,
    worker: Worker,
    patience: Option<Timeout>,
    _listeners: [EventListener; 2],
}

impl Member {
    pub fn spawn(number: u64, start_worker: &Function) -> Result<Self, Failure> {
        let started = start_worker.call0(&JsValue::NULL).map_err(|_| Failure::NotLoaded)?;
        let worker: Worker = started.unchecked_into();
        let on_message = EventListener::new(&worker, "message", move |message| {
            with_pool(|pool| match unpack(message) {
                Some((reply, body)) => pool.receive(number, reply, body),
                None => pool.lose(number, Failure::OtherBuild),
            });
        });
        let on_error = EventListener::new(&worker, "error", move |error| {
            let cause = error.dyn_ref::<ErrorEvent>().map(ErrorEvent::message).unwrap_or_default();
            with_pool(|pool| pool.lose(number, Failure::Crashed(cause)));
        });
        let mut member = Self {
            number,
            duty: Duty::Loading,
            worker,
            patience: None,
            _listeners: [on_message, on_error],
        };
        member.assign(Duty::Loading);
        Ok(member)
    }

    pub fn duty(&self) -> Duty {
        self.duty
    }

    /// A worker that takes too long to load or to stop is given up.
    pub fn assign(&mut self, duty: Duty) {
        let patience = match duty {
            Duty::Loading => Some(PATIENCE_FOR_LOADING_MS),
            Duty::Stopping => Some(PATIENCE_FOR_STOPPING_MS),
            Duty::Idle | Duty::Busy(_) => None,
        };
        let number = self.number;
        self.duty = duty;
        self.patience = patience.map(|wait| {
            Timeout::new(wait, move || with_pool(|pool| pool.lose(number, Failure::NotLoaded)))
        });
    }

    pub fn send(&self, request: &Request, body: &Body) {
        self.worker.post_message(&pack(request, body)).ok();
    }
}

impl Drop for Member {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}
