//! Rows that stand for no resource, in which each activity takes one lane.

use super::draft::Draft;
use super::stack::{Slice, depth, stack};
use crate::model::ActivityId;

pub fn add(draft: &mut Draft<'_>, label: &str, note: String, activities: &[ActivityId]) {
    let spans = activities.iter().flat_map(|&activity| {
        let spans = draft.schedule.get(activity).into_iter().flat_map(|own| own.spans());
        spans.filter(|[start, end]| start < end).map(move |time| (activity, time, 1))
    });
    let slices = stack(spans.collect(), &[]);
    add_slices(draft, label, note, slices);
}

/// The work that has no bar yet, and then the milestones.
pub fn add_the_rest(draft: &mut Draft<'_>, label: &str) {
    let mut is_drawn = vec![false; draft.problem.tasks.len()];
    draft.chart.bars.iter().for_each(|bar| is_drawn[bar.activity] = true);
    let left: Vec<_> = draft.problem.activities().filter(|one| !is_drawn[*one]).collect();
    let label = if draft.chart.rows.is_empty() { "Activities" } else { label };
    add(draft, label, String::new(), &left);
    milestones(draft);
}

/// A split that takes no time is a decision, not an event: it is left out unless it has a window.
fn milestones(draft: &mut Draft<'_>) {
    let instants = draft.schedule.placed().filter(|(activity, placement)| {
        let stated = &draft.problem.instance.activities[*activity];
        placement.start == placement.end
            && (!draft.problem.tasks[*activity].chooses || stated.deadline.or(stated.due).is_some())
    });
    let slices = instants.map(|(owner, placement)| Slice {
        owner,
        time: [placement.start; 2],
        levels: [0, 1],
    });
    add_slices(draft, "Milestones", String::new(), slices.collect());
}

fn add_slices(draft: &mut Draft<'_>, label: &str, note: String, slices: Vec<Slice<ActivityId>>) {
    if slices.is_empty() {
        return;
    }
    let top = draft.add_row(label.into(), note, depth(&slices) as f64, None);
    for Slice { owner, time, levels } in slices {
        draft.add_bar(owner, None, time, levels.map(|level| top + level as f64));
    }
}
