use super::*;
use crate::model::{Activity, Branching, Instance, Link};
use crate::random::Random;
use crate::testing::two_frames;
use rand::{RngExt, SeedableRng};

fn network(count: usize, alternative: &[usize], arcs: &[(usize, usize)]) -> Graph {
    let activity = |index: usize| Activity {
        id: index.to_string(),
        out: if alternative.contains(&index) {
            Branching::Alternative
        } else {
            Branching::Parallel
        },
        ..Activity::default()
    };
    Graph::new(&Instance {
        activities: (0..count).map(activity).collect(),
        arcs: arcs.iter().map(|(from, to)| Link::new(from.to_string(), to.to_string())).collect(),
        ..Instance::default()
    })
}

fn enumerated(graph: &Graph, step: usize, reached: Vec<bool>) -> u64 {
    let Some(&activity) = graph.order.get(step) else { return 1 };
    let onwards = |arcs: &[(usize, usize)]| {
        let mut reached = reached.clone();
        arcs.iter().for_each(|(_, next)| reached[*next] = true);
        enumerated(graph, step + 1, reached)
    };
    if !reached[activity] && !graph.entering[activity].is_empty() {
        onwards(&[])
    } else if graph.is_choice(activity) {
        graph.leaving[activity].chunks(1).map(onwards).sum()
    } else {
        onwards(&graph.leaving[activity])
    }
}

#[test]
fn the_count_equals_enumeration_or_bounds_it() {
    let (mut nested, mut bounded) = (0, 0);
    for seed in 0..2000 {
        let mut random = Random::seed_from_u64(seed);
        let pairs = (0..8).flat_map(|to| (0..to).map(move |from| (from, to)));
        let arcs: Vec<_> = pairs.filter(|_| random.random_bool(0.27)).collect();
        let alternative: Vec<_> = (0..8).filter(|_| random.random_bool(0.5)).collect();
        let graph = network(8, &alternative, &arcs);
        let structure = Structure::new(&graph).unwrap();
        let Count::Whole(count) = structure.plans.count else { panic!("seed {seed}") };
        let truth = enumerated(&graph, 0, vec![false; 8]);
        assert!(if structure.plans.exact { count == truth } else { count >= truth }, "seed {seed}");
        assert!(structure.plans.exact || !structure.nested, "seed {seed}");
        nested += usize::from(structure.nested && truth > 1);
        bounded += usize::from(!structure.plans.exact);
    }
    assert!(nested > 50 && bounded > 50, "{nested} nested, {bounded} bounded");
}

#[test]
fn the_manuals_example_has_two_plans_that_meet_at_the_end() {
    let structure = Structure::new(&Graph::new(&two_frames())).unwrap();
    assert_eq!((structure.nested, &*structure.plans.to_string()), (true, "2 process plans"));
    assert_eq!(structure.alternative_joins, [false, false, false, false, true]);
}

#[test]
fn linked_branches_are_not_nested_but_their_join_is_alternative() {
    let graph = network(4, &[0], &[(0, 1), (0, 2), (1, 2), (1, 3), (2, 3)]);
    let structure = Structure::new(&graph).unwrap();
    assert!(!structure.nested && structure.alternative_joins[3]);
    assert_eq!(structure.plans.to_string(), "at most 2 process plans");
}

#[test]
fn thousands_of_choices_in_a_row_are_counted() {
    let splits: Vec<usize> = (0..2000).map(|block| 2 * block).collect();
    let arcs = splits.iter().flat_map(|&at| [(at, at + 1), (at, at + 2), (at + 1, at + 2)]);
    let structure = Structure::new(&network(4001, &splits, &arcs.collect::<Vec<_>>())).unwrap();
    assert_eq!(structure.plans.to_string(), "about 10⁶⁰² process plans");
}

#[test]
fn a_cycle_has_no_structure() {
    assert_eq!(Structure::new(&network(2, &[], &[(0, 1), (1, 0)])), None);
}
