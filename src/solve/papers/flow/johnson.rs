//! Johnson, *Optimal two- and three-stage production schedules with setup times included*.

use super::{explain, order_words, prove, shop_of, step};
use crate::model::{Feature, Objective, Score, Time, TimeScale, quoted};
use crate::order::Order;
use crate::solve::flow_shop::{FlowShop, johnson_rank};
use crate::solve::papers::trace::{MOST_ROWS, Trace};
use crate::solve::{Method, Run, Search, Step, Table};

pub const METHOD: Method = Method {
    name: "johnson",
    title: "Johnson's rule",
    summary: "Puts jobs that are quick on the first machine at the front, and those that are quick on the last at the back: optimal for two machines.",
    takes: &[&[Feature::JobOrder, Feature::Minimising(Objective::Makespan)]],
    limit: |problem| match FlowShop::of(problem) {
        Some(shop) => (shop.machines.len() > 3).then(|| "more than three machines".into()),
        None => super::limit(problem),
    },
    parameters: &[],
    uses_lanes: false,
};

const WHY: &str = "No schedule is shorter. On two machines overtaking gains nothing, and swapping two neighbours into the order of this rule never delays the end. Such swaps turn any order into this one.";

pub fn start(_: &mut Run<'_>) -> impl Search + use<> {
    solve
}

fn solve(run: &mut Run<'_>) {
    let (shop, mut trace, scale) = (shop_of(run), Trace::new(run), run.problem.scale());
    let stages = Stages::new(&shop);
    let mut waiting: Vec<usize> = shop.jobs().collect();
    waiting.order_by_key(|job| stages.times[*job].into_iter().min());
    let (mut order, mut at_front) = (Vec::new(), 0);
    for (done, &job) in waiting.iter().enumerate() {
        let [first, second] = stages.times[job];
        let (goes_back, _) = johnson_rank(first, second);
        order.insert(at_front, job);
        at_front += usize::from(!goes_back);
        trace.tell(run, || {
            let text = format!(
                "The shortest time left is {}: job {} on {}. It takes the {} free place, which gives {}.",
                scale.show(first.min(second)),
                quoted(shop.job_name(job)),
                stages.names[usize::from(goes_back)],
                if goes_back { "last" } else { "first" },
                with_gap(&shop, &order, at_front),
            );
            let tables = vec![stages.table(&shop, &waiting[done..], scale)];
            Step { tables, ..step(&shop, &order, &[job], "Ordering", text) }
        });
    }
    run.stop.count(1);
    let found = run.offer(shop.schedule(&order));
    if let Some(found) = found.filter(|_| shop.machines.len() == 2) {
        run.prove_bound(run.problem.least_score(Score::default(), 0, found.first()));
        trace.milestone(run, || step(&shop, &order, &[], "Proof", WHY.into()));
    } else {
        let bound = shop.bound();
        prove(run, bound);
        explain(run, &mut trace, &shop, bound);
    }
    trace.finish(run);
}

fn with_gap(shop: &FlowShop<'_>, order: &[usize], at_front: usize) -> String {
    let gap = if order.len() < shop.jobs().len() { "…" } else { "" };
    let [front, back] =
        [&order[..at_front], &order[at_front..]].map(|part| order_words(shop, part));
    let parts: Vec<&str> =
        [&front, gap, &back].into_iter().filter(|part| !part.is_empty()).collect();
    parts.join(", ")
}

/// The two machines. Of three, the middle one is added to each of the others.
struct Stages {
    names: [String; 2],
    times: Vec<[Time; 2]>,
}

impl Stages {
    fn new(shop: &FlowShop<'_>) -> Self {
        let width = shop.machines.len() - 1;
        let name = |first: usize| {
            let names = (first..first + width).map(|machine| shop.machine_name(machine));
            names.collect::<Vec<_>>().join(" + ")
        };
        let time = |job, first: usize| shop.times(job)[first..][..width].iter().sum::<i32>().into();
        let times = shop.jobs().map(|job| [0, 1].map(|first| time(job, first))).collect();
        Self { names: [0, 1].map(name), times }
    }

    fn table(&self, shop: &FlowShop<'_>, waiting: &[usize], scale: TimeScale) -> Table {
        let rows = waiting.iter().take(MOST_ROWS).map(|job| {
            let [first, second] = self.times[*job].map(|time| scale.show(time));
            [shop.job_name(*job).to_owned(), first, second]
        });
        Table::new("Jobs without a place", ["Job", &self.names[0], &self.names[1]], rows)
            .choosing(0)
    }
}
