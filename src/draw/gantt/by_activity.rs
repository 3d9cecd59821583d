//! A row for each selected activity, in the order of the instance, with the setup that precedes it.

use super::chart::BlockKind;
use super::draft::Draft;

pub fn lay_out(draft: &mut Draft<'_>) {
    let (problem, schedule) = (draft.problem, draft.schedule);
    let mut longest_setup = vec![0; problem.tasks.len()];
    for pool in problem.pool_ids() {
        for changeover in schedule.changeovers(problem, pool, &draft.users[pool]) {
            longest_setup[changeover.after] = changeover.time.max(longest_setup[changeover.after]);
        }
    }
    for (activity, placement) in schedule.placed() {
        let place = placement
            .location
            .map(|location| format!("at {}", problem.instance.locations[location]));
        let top =
            draft.add_row(problem.name(activity).to_owned(), place.unwrap_or_default(), 1.0, None);
        let lanes = [top, top + 1.0];
        draft.add_block(
            BlockKind::Setup,
            [placement.start - longest_setup[activity], placement.start],
            lanes,
        );
        placement.spans().for_each(|time| draft.add_bar(activity, None, time, lanes));
    }
}
