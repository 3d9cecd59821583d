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
use crate::model::Instance;
use layers::Layers;

pub struct Layout {
    /// By activity.
    pub centres: Vec<Point>,
    /// By arc, the height that is kept free for it in the layers that it passes.
    pub lanes: Vec<Option<Lane>>,
}

impl Layout {
    pub fn new(instance: &Instance, graph: &Graph) -> Self {
        // Some benchmark files have lags only; those that point forwards then give the order.
        let forwards = graph.lags.iter().zip(&instance.lags);
        let lags: Vec<_> = forwards.map(|(ends, lag)| ends.filter(|_| lag.lag >= 0)).collect();
        let links = if graph.arcs.is_empty() { &lags } else { &graph.arcs };
        let mut layers = Layers::new(graph.activity_count(), links);
        order::untangle(&mut layers);
        let heights = heights::assign(&layers);

        let labelled = instance.arcs.iter().any(|arc| link_label(arc, false).is_some());
        let least = if labelled || graph.arcs.is_empty() { COLUMN + 30.0 } else { COLUMN };
        // A tall network is spread out to the shape of a screen, which also parts its steep arcs.
        let height = heights.iter().copied().fold(0.0, f64::max);
        let column =
            (2.6 * height / layers.layers.len().max(2) as f64).round().clamp(least, 4.0 * COLUMN);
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
            lanes: (0..graph.arcs.len()).map(lane).collect(),
        }
    }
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
