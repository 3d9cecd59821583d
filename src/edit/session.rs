//! One open document. Every change to it is a [`Command`].

use super::history::{History, State};
use super::pins::{self, Pin};
use crate::model::{Activity, Instance, Objective, Subject};
use std::rc::Rc;
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq)]
pub enum Command {
    /// Replaces the selection. Positions are those of [`Session::instance`].
    Select(Vec<Subject>),
    Undo,
    Redo,
    SetObjective(Vec<Objective>),
    SetName(String),
    /// Pins the branch that this arc opens, or lets it go.
    TogglePin(usize),
    ClearPins,
}

/// Cheap to clone, and to compare: two sessions are equal if one is an unchanged copy of the other.
#[derive(Clone, Debug, Default)]
pub struct Session {
    state: State,
    to_solve: Arc<Instance>,
    history: Rc<History>,
}

impl PartialEq for Session {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(self.instance(), other.instance())
            && Rc::ptr_eq(&self.history, &other.history)
            && self.selection() == other.selection()
    }
}

impl Session {
    pub fn new(instance: Instance) -> Self {
        let instance = Arc::new(instance);
        let to_solve = Arc::clone(&instance);
        Self { state: State { instance, ..State::default() }, to_solve, ..Self::default() }
    }

    pub fn instance(&self) -> &Arc<Instance> {
        &self.state.instance
    }

    /// The instance without the branches that pins rule out, so its positions may differ.
    ///
    /// It stays the same `Arc` until a change matters to a solver; its name, notes, time unit and
    /// positions may therefore be out of date.
    pub fn to_solve(&self) -> Arc<Instance> {
        Arc::clone(&self.to_solve)
    }

    pub fn selection(&self) -> &[Subject] {
        &self.state.selection
    }

    pub fn pinned_arcs(&self) -> Vec<usize> {
        self.state.pins.iter().filter_map(|pin| pin.arc(self.instance())).collect()
    }

    pub fn can_undo(&self) -> bool {
        self.history.can_undo()
    }

    pub fn can_redo(&self) -> bool {
        self.history.can_redo()
    }

    pub fn apply(&mut self, command: Command) {
        match command {
            Command::Select(subjects) => self.state.selection = subjects.into(),
            Command::Undo => self.travel(History::undo),
            Command::Redo => self.travel(History::redo),
            Command::SetObjective(objective) => self.change(|all| all.objective = objective),
            Command::SetName(name) => self.change(|all| all.name = name),
            Command::TogglePin(arc) => self.toggle_pin(arc),
            Command::ClearPins => self.commit(State { pins: Rc::default(), ..self.state.clone() }),
        }
    }

    fn change(&mut self, change: impl FnOnce(&mut Instance)) {
        let mut next = self.state.clone();
        change(Arc::make_mut(&mut next.instance));
        self.commit(next);
    }

    fn toggle_pin(&mut self, arc: usize) {
        let Some(arc) = self.instance().arcs.get(arc) else { return };
        let pin = Pin { from: arc.from.clone(), to: arc.to.clone() };
        let mut pins = self.state.pins.to_vec();
        match pins.iter().position(|other| *other == pin) {
            Some(index) => drop(pins.remove(index)),
            None => pins.push(pin),
        }
        self.commit(State { pins: pins.into(), ..self.state.clone() });
    }

    fn travel(&mut self, step: fn(&mut History, &State) -> Option<State>) {
        if let Some(state) = step(Rc::make_mut(&mut self.history), &self.state) {
            self.state = self.settled(state);
        }
    }

    /// Makes one step of the history, unless nothing changed.
    fn commit(&mut self, next: State) {
        let next = self.settled(next);
        if next.instance == self.state.instance && next.pins == self.state.pins {
            self.state.selection = next.selection;
        } else {
            Rc::make_mut(&mut self.history).record(&self.state, &next);
            self.state = next;
        }
    }

    /// Drops the pins that no longer hold, and brings `to_solve` up to date.
    fn settled(&mut self, mut state: State) -> State {
        let mut to_solve = Arc::clone(&state.instance);
        if !state.pins.is_empty() {
            let (pins, pruned) = pins::prune(&state.instance, &state.pins);
            (state.pins, to_solve) = (pins.into(), Arc::new(pruned));
        }
        if !solved_alike(&to_solve, &self.to_solve) {
            self.to_solve = to_solve;
        }
        state
    }
}

fn solved_alike(one: &Instance, other: &Instance) -> bool {
    let bare =
        |activity: &Activity| Activity { position: None, note: String::new(), ..activity.clone() };
    let mut activities = one.activities.iter().zip(&other.activities);
    (one.version, &one.objective, &one.extra) == (other.version, &other.objective, &other.extra)
        && (&one.locations, &one.travel) == (&other.locations, &other.travel)
        && (&one.resources, &one.arcs, &one.lags) == (&other.resources, &other.arcs, &other.lags)
        && one.activities.len() == other.activities.len()
        && activities.all(|(one, other)| one == other || bare(one) == bare(other))
}
