//! Heights that keep long arcs straight and splits centred, after Brandes and Köpf, "Fast and simple
//! horizontal coordinate assignment": the balance of four layouts, each pressed into one corner.

use super::layers::Layers;
use crate::draw::network::ROW;
use crate::model::topological_order;
use crate::order::Order;

/// The room that an arc takes in a layer that it passes.
const LANE: f64 = 12.0;

pub fn assign(graph: &Layers) -> Vec<f64> {
    let mut corners = [(0, false), (1, false), (0, true), (1, true)]
        .map(|(side, upside_down)| (upside_down, cornered(graph, side, upside_down)));
    let extent = |heights: &[f64]| heights.iter().copied().fold(0.0, f64::max);
    let narrowest = corners.iter().map(|(_, heights)| extent(heights)).fold(f64::MAX, f64::min);
    for (_, heights) in corners.iter_mut().filter(|(upside_down, _)| *upside_down) {
        heights.iter_mut().for_each(|height| *height = narrowest - *height);
    }
    let balanced = |node: usize| {
        let [a, b, c, d] = [0, 1, 2, 3].map(|corner| corners[corner].1[node]);
        let (least, most) = (a.min(b).min(c).min(d), a.max(b).max(c).max(d));
        ((a + b + c + d - least - most) / 2.0).floor()
    };
    (0..graph.node_count()).map(balanced).collect()
}

fn cornered(graph: &Layers, side: usize, upside_down: bool) -> Vec<f64> {
    let mut layers = graph.layers.clone();
    let mut places = graph.places();
    if side == 1 {
        layers.reverse();
    }
    for layer in layers.iter_mut().filter(|_| upside_down) {
        layer.reverse();
        layer.iter().enumerate().for_each(|(place, node)| places[*node] = place);
    }
    let mut block: Vec<usize> = (0..graph.node_count()).collect();
    for layer in &layers {
        align(graph, layer, &graph.neighbours[side], &places, &mut block);
    }
    let heights = compact(graph, &layers, &block);
    block.iter().map(|block| heights[*block]).collect()
}

/// Joins each node to the block of a median neighbour, unless that would cross an earlier join or
/// a long arc.
fn align(
    graph: &Layers,
    layer: &[usize],
    neighbours: &[Vec<usize>],
    places: &[usize],
    block: &mut [usize],
) {
    let mut next_long_arc = vec![usize::MAX; layer.len()];
    for (place, &node) in layer.iter().enumerate().skip(1).rev() {
        let bend = neighbours[node].first().filter(|other| graph.is_bend(node.min(**other)));
        next_long_arc[place - 1] = bend.map_or(next_long_arc[place], |bend| places[*bend]);
    }
    let mut first_free = 0;
    let mut sorted = Vec::new();
    for (&node, limit) in layer.iter().zip(next_long_arc) {
        sorted.clone_from(&neighbours[node]);
        sorted.order_by_key(|other| places[*other]);
        let mut medians =
            sorted.iter().take(sorted.len() / 2 + 1).skip(sorted.len().max(1).div_ceil(2) - 1);
        if let Some(&other) = medians.find(|other| (first_free..limit).contains(&places[**other])) {
            block[node] = block[other];
            first_free = places[other] + 1;
        }
    }
}

/// By block, as high as those above allow; then down again to the nearest one below.
fn compact(graph: &Layers, layers: &[Vec<usize>], block: &[usize]) -> Vec<f64> {
    let half = |node: usize| if graph.is_bend(node) { LANE / 2.0 } else { ROW / 2.0 };
    let mut below = vec![Vec::new(); block.len()];
    let mut pairs = Vec::new();
    for pair in layers.iter().flat_map(|layer| layer.windows(2)) {
        below[block[pair[0]]].push((block[pair[1]], half(pair[0]) + half(pair[1])));
        pairs.push((block[pair[0]], block[pair[1]]));
    }
    let order = topological_order(block.len(), &pairs);
    let mut heights = vec![0.0_f64; block.len()];
    for &upper in &order {
        for &(lower, gap) in &below[upper] {
            heights[lower] = heights[lower].max(heights[upper] + gap);
        }
    }
    for &upper in order.iter().rev() {
        let room = below[upper].iter().map(|(lower, gap)| heights[*lower] - gap).reduce(f64::min);
        heights[upper] = room.unwrap_or(heights[upper]);
    }
    heights
}
