//! Choosing objectives, and weighing them in sums.

use super::*;
use crate::edit::objectives::with_choice;
use crate::model::Objective::{self, *};

fn weigh(session: &mut Session, objective: Objective, factor: i64) -> String {
    session.make(Edit::Weigh { rank: 0, objective, factor }).objective[0].to_string()
}

#[test]
fn a_choice_replaces_swaps_appends_or_cuts_and_sets_the_version() {
    let mut session = Session::new(two_frames());
    let mut choose = |rank, choice| {
        session.apply(Command::SetObjective(with_choice(session.instance(), rank, choice)));
        let names: Vec<_> = session.instance().objective.iter().map(ToString::to_string).collect();
        format!("{} {}", session.instance().version, names.join(","))
    };
    assert_eq!(choose(0, Some(Makespan)), "1 makespan,setup");
    assert_eq!(choose(2, Some(Late)), "2 makespan,setup,late");
    assert_eq!(choose(1, Some(Peak)), "2 makespan,peak,late");
    assert_eq!(choose(1, None), "1 makespan");
}

#[test]
fn a_factor_means_the_same_in_any_ticks() {
    let mut session = Session::new(two_frames());
    let duration = Field::Mode(0, 0, ModeField::Duration);
    session.set(duration.clone(), "2.5");
    assert_eq!(weigh(&mut session, Cost, 3), "setup+6*cost");
    assert_eq!(weigh(&mut session, Late, 1), "setup+6*cost+2*late");
    assert_eq!(weigh(&mut session, Setup, 0), "3*cost+late");
    assert_eq!(weigh(&mut session, Makespan, 4), "4*makespan+6*cost+2*late");
    assert_eq!(session.set(duration, "3").objective[0].to_string(), "4*makespan+3*cost+late");
    assert_eq!(weigh(&mut session, Late, 0), "4*makespan+3*cost");
    assert_eq!(weigh(&mut session, Makespan, 0), "cost");
    assert_eq!(session.instance().version, 1);
    let too_much = Edit::Weigh { rank: 0, objective: Late, factor: 1_000_001 };
    assert!(session.refusal_of(too_much).contains("limit"));
}
