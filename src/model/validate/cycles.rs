//! Orders a graph along its arcs, or finds a cycle that prevents it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The nodes that no cycle leads to, each after its predecessors and otherwise by number.
pub fn topological_order(nodes: usize, arcs: &[(usize, usize)]) -> Vec<usize> {
    let mut waiting = vec![0_usize; nodes];
    let mut successors = vec![Vec::new(); nodes];
    for &(from, to) in arcs {
        waiting[to] += 1;
        successors[from].push(to);
    }
    let mut ready: BinaryHeap<_> =
        (0..nodes).filter(|node| waiting[*node] == 0).map(Reverse).collect();
    let mut order = Vec::with_capacity(nodes);
    while let Some(Reverse(node)) = ready.pop() {
        order.push(node);
        for &next in &successors[node] {
            waiting[next] -= 1;
            if waiting[next] == 0 {
                ready.push(Reverse(next));
            }
        }
    }
    order
}

/// Positions in `arcs` of one cycle, in order, from its lowest node.
pub fn find_cycle(nodes: usize, arcs: &[(usize, usize)]) -> Option<Vec<usize>> {
    let mut ordered = vec![false; nodes];
    topological_order(nodes, arcs).into_iter().for_each(|node| ordered[node] = true);
    // Each node that is left has a predecessor that is left too, so walking back must repeat.
    let mut entering = vec![0; nodes];
    for (position, (_, to)) in arcs.iter().enumerate().filter(|(_, (from, _))| !ordered[*from]) {
        entering[*to] = position;
    }
    let mut node = ordered.iter().position(|ordered| !ordered)?;
    let mut visited_at = vec![None; nodes];
    let mut walk = Vec::new();
    let first = loop {
        if let Some(step) = visited_at[node].replace(walk.len()) {
            break step;
        }
        walk.push(entering[node]);
        node = arcs[entering[node]].0;
    };
    let mut cycle = walk.split_off(first);
    cycle.reverse();
    let lowest = (0..cycle.len()).min_by_key(|step| arcs[cycle[*step]].0)?;
    cycle.rotate_left(lowest);
    Some(cycle)
}
