//! The worker's side: searches one lane at a time, and listens between stretches of search.

use super::message::{BUILD, Body, Reply, Request, pack, unpack};
use crate::classroom::Recorder;
use crate::model::{Instance, Problem};
use crate::settings::Settings;
use crate::solve::{Event, Flow, Job, Lane, Run};
use gloo::events::EventListener;
use js_sys::{Function, Promise};
use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::DedicatedWorkerGlobalScope;
use web_time::Instant;

/// How long a lane searches before it looks at its messages.
const STRETCH: Duration = Duration::from_millis(5);

#[derive(Default)]
struct Inbox {
    heard: Vec<Body>,
    stopped: bool,
}

/// The worker's entry point.
pub fn serve() {
    std::panic::set_hook(Box::new(|panic| {
        reply(&Reply::Panicked(panic.to_string()), &Body::default())
    }));
    let inbox = Rc::new(RefCell::new(Inbox::default()));
    let listener = EventListener::new(&scope(), "message", move |message| match unpack(message) {
        Some((Request::Solve { lane, settings }, instance)) => {
            inbox.take();
            let inbox = Rc::clone(&inbox);
            spawn_local(async move {
                search(&job(&instance, settings), lane, &inbox).await;
                reply(&Reply::Done, &Body::default());
            });
        }
        Some((Request::Hear, event)) => inbox.borrow_mut().heard.push(event),
        Some((Request::Stop, _)) => inbox.borrow_mut().stopped = true,
        None => panic!("the page sent a message that this worker cannot read"),
    });
    listener.forget();
    reply(&Reply::Ready { build: BUILD.into() }, &Body::default());
}

fn job(instance: &Body, settings: Settings) -> Job {
    const CHECKED: &str = "the page sends only jobs that it has checked";
    let began = Instant::now();
    let problem = Problem::new(instance.read::<Instance>().expect(CHECKED)).expect(CHECKED);
    let mut job = Job::new(problem, settings).expect(CHECKED);
    job.settings.deduct(began.elapsed(), 0.5);
    job
}

async fn search(job: &Job, lane: Lane, inbox: &RefCell<Inbox>) {
    let mut recorder = Recorder::default();
    {
        let mut run = Run::new(job, lane, |event| {
            match &event {
                Event::Step(_) => {}
                Event::Schedule(found) => reply(&Reply::Found(found.score), &Body::of(&event)),
                _ => reply(&Reply::Event, &Body::of(&event)),
            }
            if job.settings.steps {
                recorder.hear(&job.problem, event);
            }
        });
        let mut search = job.start(&mut run);
        let channel = MessageChannel::new();
        let mut listened = Instant::now();
        while search.advance(&mut run) == Flow::Continue && !run.should_stop() {
            if listened.elapsed() >= STRETCH {
                next_turn(&channel).await;
                let Inbox { heard, stopped } = inbox.take();
                heard.iter().filter_map(Body::read).for_each(|event| run.hear(&event));
                if stopped || run.should_stop() {
                    break;
                }
                listened = Instant::now();
            }
        }
        channel.port1().close();
    }
    if job.settings.steps {
        reply(&Reply::Trace, &Body::of(&recorder.finish(&job.problem)));
    }
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn reply(head: &Reply, body: &Body) {
    scope().post_message(&pack(head, body)).ok();
}

#[wasm_bindgen]
extern "C" {
    type MessageChannel;
    #[wasm_bindgen(constructor)]
    fn new() -> MessageChannel;
    #[wasm_bindgen(method, getter)]
    fn port1(channel: &MessageChannel) -> Port;
    #[wasm_bindgen(method, getter)]
    fn port2(channel: &MessageChannel) -> Port;

    type Port;
    #[wasm_bindgen(method, setter = onmessage)]
    fn on_message(port: &Port, listener: &Function);
    #[wasm_bindgen(method, js_name = postMessage)]
    fn post(port: &Port, message: u8);
    #[wasm_bindgen(method)]
    fn close(port: &Port);
}

/// Lets waiting messages in. A timer would do it too, but browsers stretch each to 4 ms.
async fn next_turn(channel: &MessageChannel) {
    let turn = Promise::new(&mut |resolve, _| channel.port1().on_message(&resolve));
    channel.port2().post(0);
    JsFuture::from(turn).await.ok();
}
