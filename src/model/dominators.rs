//! Where paths through an acyclic network meet.

/// By node, the last one before it that every path to it passes.
///
/// `arcs` must list all that enter a node before any that leaves it.
pub fn dominators(
    nodes: usize,
    arcs: &mut dyn Iterator<Item = (usize, usize)>,
) -> Vec<Option<usize>> {
    let mut dominator: Vec<Option<usize>> = vec![None; nodes];
    // 0 until an arc enters the node.
    let mut depth = vec![0_usize; nodes];
    for (from, to) in arcs {
        let level = |node: Option<usize>| node.map_or(0, |node| depth[node].max(1));
        let mut one = Some(from);
        let mut other = if depth[to] == 0 { one } else { dominator[to] };
        while one != other {
            let deeper = if level(one) > level(other) { &mut one } else { &mut other };
            *deeper = deeper.and_then(|node| dominator[node]);
        }
        (dominator[to], depth[to]) = (one, level(one) + 1);
    }
    dominator
}

#[test]
fn paths_meet_at_their_split_and_nowhere_if_they_have_two_sources() {
    let arcs = [(0, 1), (1, 2), (1, 3), (2, 4), (3, 4), (4, 6), (5, 6), (1, 6), (6, 7)];
    let expected = [None, Some(0), Some(1), Some(1), Some(1), None, None, Some(6)];
    assert_eq!(dominators(8, &mut arcs.into_iter()), expected);
}
