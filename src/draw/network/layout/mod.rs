//! Automatic layout from left to right, after Sugiyama, Tagawa and Toda: activities go in layers,
//! each layer is ordered for few crossings, and then gets its heights.
//!
//! The work is bounded at each stage. The `rust-sugiyama` crate takes seconds for a few thousand
//! activities, which would freeze the page.

mod heights;
mod layers;
mod order;

use super::route::Lane;
use super::{BOX, COLUMN, Point, ROW, link_label};
use crate::analysis::structure::Graph;
use crate::model::{Instance, Link, Subject};
use layers::Layers;
use std::collections::HashMap;

/// By link, its two activities, if it is to be drawn.
pub type Ends = Vec<Option<(usize, usize)>>;

pub struct Layout {
    /// By activity.
    pub centres: Vec<Point>,
    /// By ordering link, the height that is kept free for it in the layers that it passes.
    pub lanes: Vec<Option<Lane>>,
}

impl Layout {
    pub fn new(instance: &Instance, graph: &Graph) -> Self {
        let (_, links) = ordering_links(instance, graph);
        let mut layers = Layers::new(graph.activity_count(), &links);
        order::untangle(&mut layers);
        let heights = heights::assign(&layers);

        let labelled =
            instance.arcs.iter().any(|arc| link_label(arc, false, instance.scale()).is_some());
        let least = if labelled || graph.arcs.is_empty() { COLUMN + 30.0 } else { COLUMN };
        // A tall network is spread out to the shape of a screen, which also parts its steep arcs.
        let height = heights.iter().copied().fold(0.0, f64::max);
        let column =
            (2.6 * height / layers.layers.len().max(2) as f64).round().clamp(least, 12.0 * COLUMN);
        let mut centres = vec![None; graph.activity_count()];
        for (index, layer) in layers.layers.iter().enumerate() {
            for &node in layer.iter().filter(|node| !layers.is_bend(**node)) {
                centres[node] = Some(Point::new(index as f64 * column, heights[node]));
            }
        }
        let lane = |arc: usize| {
            layers.first_bend[arc].map(|node| Lane { y: heights[node], bend: column - BOX.x })
        };
        let linked = centres.iter().any(Option::is_some);
        Self {
            centres: with_loose_ones_below(
                &centres,
                layers.layers.len(),
                if linked { column } else { COLUMN },
            ),
            lanes: (0..links.len()).map(lane).collect(),
        }
    }
}

/// The kind of link that runs from left to right, and the ends of each that does.
///
/// These are the arcs. Some benchmark files have lags only; those that point forwards then serve.
pub fn ordering_links(instance: &Instance, graph: &Graph) -> (fn(usize) -> Subject, Ends) {
    if !graph.arcs.is_empty() {
        return (Subject::Arc, graph.arcs.clone());
    }

    let mut first = HashMap::new();
    let forwards = |(index, (ends, lag)): (usize, (&Option<_>, &Link))| {
        ends.filter(|ends| lag.lag >= 0 && *first.entry(*ends).or_insert(index) == index)
    };
    (Subject::Lag, graph.lags.iter().zip(&instance.lags).enumerate().map(forwards).collect())
}

/// Activities without any link fill rows under the rest.
fn with_loose_ones_below(centres: &[Option<Point>], layers: usize, column: f64) -> Vec<Point> {
    let top = centres.iter().flatten().map(|centre| centre.y + ROW).fold(0.0, f64::max);
    let loose = centres.iter().filter(|centre| centre.is_none()).count();
    let width = layers.max(loose.isqrt()).max(4);
    let mut spot = 0;
    let mut next_spot = || {
        let (x, y) = ((spot % width) as f64 * column, (spot / width) as f64 * ROW);
        spot += 1;
        Point::new(x, top + y)
    };
    centres.iter().map(|centre| centre.unwrap_or_else(&mut next_spot)).collect()
}
