//! The search tree of a branch and bound, as far as it has grown.

use crate::draw::plot::rounded;
use crate::draw::tree::lay_out;
use crate::model::TimeScale;
use crate::solve::{NodeFate, Step, TreeNode};
use indexmap::IndexMap;
use yew::prelude::*;

const WIDTH: f64 = 280.0;
const MOST_HEIGHT: f64 = 170.0;
/// Room for a node with its bound written in it.
const CELL: f64 = 28.0;

pub fn search_tree<'a>(
    steps: impl Iterator<Item = &'a Step>,
    current: Option<&TreeNode>,
    scale: TimeScale,
) -> Html {
    // A later step may tell a node's fate.
    let nodes: IndexMap<u64, &TreeNode> =
        steps.filter_map(|step| step.node.as_ref()).map(|node| (node.number, node)).collect();
    let nodes: Vec<&TreeNode> = nodes.into_values().collect();
    if nodes.is_empty() {
        return Html::default();
    }
    let tree = lay_out(&nodes);
    let (column, level) =
        ((WIDTH / tree.size[0]).min(2.0 * CELL), (MOST_HEIGHT / tree.size[1]).min(1.2 * CELL));
    let point = |index: usize| {
        let [x, depth] = tree.places[index];
        [WIDTH / 2.0 + (x - tree.size[0] / 2.0) * column, 2.0 + (depth + 0.5) * level].map(rounded)
    };
    let radius = (column.min(level) * 0.42).clamp(2.0, 12.0);
    let edge = |(index, parent): (usize, &Option<usize>)| {
        parent.map(point).map(|[x, y]| format!("M{x} {y}L{} {}", point(index)[0], point(index)[1]))
    };
    let node = |(index, node): (usize, &&TreeNode)| {
        let ([x, y], is_current) =
            (point(index), current.is_some_and(|current| current.number == node.number));
        let fate = match node.fate {
            NodeFate::Branched => "branched",
            NodeFate::Pruned => "pruned",
            NodeFate::Schedule => "schedule",
        };
        html! {
            <g class={classes!(fate, is_current.then_some("current"))} transform={format!("translate({x} {y})")}>
                <title>{format!("{}: bound {}, {fate}", node.label, scale.show(node.bound))}</title>
                <circle r={radius.to_string()} />
                if radius >= 8.0 { <text y="3.5">{scale.show(node.bound)}</text> }
            </g>
        }
    };
    html! {
        <figure class="tree">
            <figcaption>{"Search tree, with bounds"}<span class="soft small">{" dashed: pruned; filled: a schedule"}</span></figcaption>
            <svg viewBox={format!("0 0 {WIDTH} {}", 4.0 + tree.size[1] * level)} role="img" aria-label={format!("A search tree of {} nodes", nodes.len())}>
                <path d={tree.parents.iter().enumerate().filter_map(edge).collect::<String>()} />
                {for nodes.iter().enumerate().map(node)}
            </svg>
        </figure>
    }
}
