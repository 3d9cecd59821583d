//! Chooses what to decide next: the bound most active in recent conflicts, towards the best schedule.
//!
//! It draws no random numbers, so that it behaves alike on every platform.

use super::watchdog::Watchdog;
use pumpkin_core::branching::{Brancher, BrancherEvent, SelectionContext};
use pumpkin_core::containers::{HashMap, KeyValueHeap};
use pumpkin_core::predicate;
use pumpkin_core::predicates::Predicate;
use pumpkin_core::variables::DomainId;
use std::rc::Rc;

const CONFLICTS_PER_STYLE: u64 = 240;
const DECAY: f64 = 0.95;
const RESCALE_AT: f64 = 1e100;
/// A bound this much less active than a new one is forgotten.
const FORGOTTEN: f64 = 1e-30;

/// The variables in the order in which they are decided when no conflict suggests another.
#[derive(Clone, Debug, Default)]
pub struct Decisions {
    /// Flags of branches and ways.
    pub choices: Vec<DomainId>,
    /// Flags that are best left unset, such as those of further pieces.
    pub shunned: Vec<DomainId>,
    /// The earliest goes first.
    pub starts: Vec<DomainId>,
    pub all: Vec<DomainId>,
    /// Whether a start goes to its aim, and not as early as it can.
    pub waiting_pays: bool,
}

#[derive(Debug)]
pub struct ActivityBrancher {
    watchdog: Rc<Watchdog>,
    decisions: Decisions,
    /// By variable, the value to aim for.
    pub guide: Vec<Option<i32>>,
    /// Each `(variable, value)` stands for the question whether the variable is at least that.
    questions: Vec<(DomainId, i32)>,
    numbers: HashMap<(DomainId, i32), usize>,
    heap: KeyValueHeap<usize, f64>,
    increment: f64,
    /// By variable, the questions that left the heap for being answered.
    answered: Vec<Vec<usize>>,
    /// The variables of `choices`, `shunned` and `all` before these positions are fixed.
    cursors: [usize; 3],
}

impl ActivityBrancher {
    pub fn new(decisions: Decisions, watchdog: Rc<Watchdog>) -> Self {
        let count = decisions.all.len() + 1;
        Self {
            watchdog,
            decisions,
            guide: vec![None; count],
            questions: Vec::new(),
            numbers: HashMap::default(),
            heap: KeyValueHeap::default(),
            increment: 1.0,
            answered: vec![Vec::new(); count],
            cursors: [0; 3],
        }
    }

    fn bump(&mut self, variable: DomainId, value: i32) {
        let number = *self.numbers.entry((variable, value)).or_insert_with(|| {
            self.questions.push((variable, value));
            self.heap.grow(self.questions.len() - 1, 0.0);
            self.questions.len() - 1
        });
        self.heap.restore_key(number);
        self.heap.increment(number, self.increment);
    }

    fn most_active(&mut self, context: &SelectionContext<'_>) -> Option<Predicate> {
        loop {
            let (&number, &activity) = self.heap.peek_max()?;
            let (variable, value) = self.questions[number];
            if activity < FORGOTTEN * self.increment {
                return None;
            }
            if context.lower_bound(variable) < value && value <= context.upper_bound(variable) {
                let aims_higher =
                    self.guide[variable.id() as usize].is_some_and(|aim| aim >= value);
                return Some(if aims_higher {
                    predicate![variable >= value]
                } else {
                    predicate![variable <= value - 1]
                });
            }
            self.heap.pop_max();
            self.answered[variable.id() as usize].push(number);
        }
    }

    fn hinted(&self, context: &SelectionContext<'_>) -> Option<Predicate> {
        let hints = self.watchdog.hints.borrow();
        let flag = hints.iter().flatten().copied().find(|flag| !context.is_integer_fixed(*flag))?;
        Some(predicate![flag >= 1])
    }

    fn in_order(&mut self, context: &SelectionContext<'_>) -> Option<Predicate> {
        let first_open = |variables: &[DomainId], cursor: &mut usize| {
            *cursor += variables[*cursor..]
                .iter()
                .take_while(|variable| context.is_integer_fixed(**variable))
                .count();
            variables.get(*cursor).copied()
        };
        let aim = |variable: DomainId| self.guide[variable.id() as usize];
        if let Some(flag) = first_open(&self.decisions.choices, &mut self.cursors[0]) {
            return Some(if aim(flag) == Some(0) {
                predicate![flag <= 0]
            } else {
                predicate![flag >= 1]
            });
        }
        if let Some(flag) = first_open(&self.decisions.shunned, &mut self.cursors[1]) {
            return Some(predicate![flag <= 0]);
        }
        let open =
            self.decisions.starts.iter().copied().filter(|start| !context.is_integer_fixed(*start));
        let start = open.min_by_key(|start| {
            (aim(*start), context.lower_bound(*start), context.upper_bound(*start))
        });
        if let Some((start, aim)) = start.and_then(|start| Some((start, aim(start)?)))
            && self.decisions.waiting_pays
            && aim > context.lower_bound(start)
        {
            return Some(predicate![start >= aim.min(context.upper_bound(start))]);
        }
        let variable = start.or_else(|| first_open(&self.decisions.all, &mut self.cursors[2]))?;
        Some(predicate![variable <= context.lower_bound(variable)])
    }
}

impl Brancher for ActivityBrancher {
    fn next_decision(&mut self, context: &mut SelectionContext) -> Option<Predicate> {
        // A relaxation knows where good schedules are, and conflicts where the proof is. They take turns.
        let follows_hints = (self.watchdog.conflicts.get() / CONFLICTS_PER_STYLE).is_multiple_of(2);
        let hinted = follows_hints.then(|| self.hinted(context)).flatten();
        let decision =
            hinted.or_else(|| self.most_active(context)).or_else(|| self.in_order(context))?;
        self.watchdog.decide();
        Some(decision)
    }

    fn on_appearance_in_conflict_predicate(&mut self, predicate: Predicate) {
        let (variable, value) = (predicate.get_domain(), predicate.get_right_hand_side());
        if !predicate.is_upper_bound_predicate() {
            self.bump(variable, value);
        }
        if !predicate.is_lower_bound_predicate() {
            self.bump(variable, value + 1);
        }
    }

    fn on_conflict(&mut self) {
        self.watchdog.conflicts.set(self.watchdog.conflicts.get() + 1);
        self.increment /= DECAY;
        if self.increment > RESCALE_AT {
            self.heap.divide_values(RESCALE_AT);
            self.increment /= RESCALE_AT;
        }
    }

    fn on_backtrack(&mut self) {
        self.cursors = [0; 3];
    }

    fn on_unassign_integer(&mut self, variable: DomainId, _: i32) {
        self.answered[variable.id() as usize]
            .drain(..)
            .for_each(|number| self.heap.restore_key(number));
    }

    fn subscribe_to_events(&self) -> Vec<BrancherEvent> {
        use BrancherEvent::*;
        vec![Conflict, Backtrack, UnassignInteger, AppearanceInConflictPredicate]
    }
}
