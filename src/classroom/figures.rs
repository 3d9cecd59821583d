//! The values of a schedule that are worth showing, each under its title.

use super::words::amount;
use crate::analysis::full_title;
use crate::model::{Criterion, Objective, Problem, Values};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Figure {
    /// As the command line spells it.
    pub name: String,
    pub title: String,
    pub amount: String,
    pub is_minimised: bool,
}

/// What is `minimised` in its order, the parts of its sums, and then the usual values that are not 0.
pub fn figures(problem: &Problem, minimised: &[Criterion], values: Values) -> Vec<Figure> {
    let parts = minimised.iter().flat_map(|entry| entry.terms()).map(|(_, objective)| objective);
    let usual = Objective::VERSION_1.into_iter().filter(|objective| values.get(*objective) != 0);
    let all: Vec<Criterion> =
        minimised.iter().copied().chain(parts.chain(usual).map(Criterion::from)).collect();
    let mut figures = Vec::new();
    for criterion in Criterion::distinct(&all) {
        let is_minimised = minimised.contains(&criterion);
        figures.push(Figure {
            name: criterion.to_string(),
            title: full_title(problem, criterion),
            amount: amount(problem, criterion, values.get(criterion)),
            is_minimised,
        });
        if criterion == Objective::Cost && problem.instance.discount > Some(0) {
            figures.push(Figure {
                name: "net-present-value".into(),
                title: "Net present value".into(),
                amount: amount(problem, criterion, -values.cost),
                is_minimised,
            });
        }
    }
    figures
}

#[test]
fn a_sum_comes_with_its_parts_and_a_discounted_cost_with_its_net_present_value() {
    let problem = crate::testing::problem(serde_json::json!({
        "version": 2, "ticks": 2, "deadline": 20, "discount": 100,
        "objective": [{"tardiness": 5, "cost": 2}, "peak"], "activities": [{"id": "a"}]
    }));
    let values = Values { makespan: 8, tardiness: 3, cost: -40, ..Values::default() };
    let shown = figures(&problem, &problem.objective, values);
    assert_eq!(
        shown.iter().map(|one| format!("{}: {}", one.title, one.amount)).collect::<Vec<_>>(),
        [
            "5 × Tardiness + Discounted cost: -32.5",
            "Peak load: 0",
            "Tardiness: 1.5",
            "Discounted cost: -40",
            "Net present value: 40",
            "Makespan: 4"
        ]
    );
}
