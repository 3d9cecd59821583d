//! Orders each layer by the mean place of its nodes' neighbours, sweeping to and fro.

use super::layers::Layers;
use crate::order::Order;

/// Edges visited over all sweeps.
const EFFORT: usize = 150_000;

pub fn untangle(graph: &mut Layers) {
    let edges: usize = graph.neighbours[0].iter().map(Vec::len).sum();
    let mut places = graph.places();
    let mut best = (usize::MAX, Vec::new());
    for round in 0..(EFFORT / edges.max(1)).clamp(2, 24) {
        sweep(graph, &mut places, round % 2);
        let count = crossings(graph, &places);
        if count < best.0 {
            best = (count, graph.layers.clone());
        }
        if count == 0 {
            break;
        }
    }
    graph.layers = best.1;
}

fn sweep(graph: &mut Layers, places: &mut [usize], side: usize) {
    let (count, neighbours) = (graph.layers.len(), &graph.neighbours[side]);
    for step in 1..count {
        let layer = &mut graph.layers[if side == 0 { step } else { count - 1 - step }];
        // A node with no neighbour on that side keeps its place. Ties keep their order.
        let movable = |node: &usize| !neighbours[*node].is_empty();
        let key = |node: usize| {
            let sum: u64 = neighbours[node].iter().map(|other| places[*other] as u64).sum();
            ((sum << 10) / neighbours[node].len() as u64, places[node], node)
        };
        let mut sorted: Vec<_> = layer.iter().copied().filter(movable).map(key).collect();
        sorted.order();
        for (slot, (_, _, node)) in layer.iter_mut().filter(|node| movable(node)).zip(sorted) {
            *slot = node;
        }
        layer.iter().enumerate().for_each(|(place, node)| places[*node] = place);
    }
}

/// Counts, for each edge, the earlier ones that end further down, in a Fenwick tree.
fn crossings(graph: &Layers, places: &[usize]) -> usize {
    let mut total = 0_usize;
    for pair in graph.layers.windows(2) {
        let size = pair[1].len();
        let mut tree = vec![0; size + 1];
        for &node in &pair[0] {
            let ends = graph.neighbours[1][node].iter().map(|next| size - places[*next]);
            for mut index in ends.clone().map(|end| end - 1) {
                while index > 0 {
                    total = total.saturating_add(tree[index]);
                    index &= index - 1;
                }
            }
            for mut index in ends {
                while index <= size {
                    tree[index] += 1;
                    index += index & index.wrapping_neg();
                }
            }
        }
    }
    total.min(usize::MAX - 1)
}
