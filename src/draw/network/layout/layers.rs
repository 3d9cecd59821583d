//! Puts the linked activities in layers, with a bend node wherever an arc passes through one.

use crate::order::Order;

/// Past this many, the longest arcs get no bends, and so no room of their own.
const MOST_BENDS: usize = 20_000;
/// With more links than this to an activity, their room would dwarf the activities, so none get any.
const DENSE: usize = 5;

/// Nodes are the activities, then the bends. Every edge joins neighbouring layers.
pub struct Layers {
    activities: usize,
    pub layers: Vec<Vec<usize>>,
    /// By node, its neighbours in the layer before and in the layer after.
    pub neighbours: [Vec<Vec<usize>>; 2],
    /// By link.
    pub first_bend: Vec<Option<usize>>,
}

impl Layers {
    pub fn new(activities: usize, links: &[Option<(usize, usize)>]) -> Self {
        let mut rank = ranks(activities, links);
        let spans: Vec<usize> = (links.iter())
            .map(|ends| ends.map_or(0, |(from, to)| rank[to].saturating_sub(rank[from])))
            .collect();
        let longest =
            if links.len() > DENSE * activities { 1 } else { longest_affordable(spans.clone()) };
        let mut layers = Self {
            activities,
            layers: vec![Vec::new(); rank.iter().max().map_or(0, |last| last + 1)],
            neighbours: [vec![Vec::new(); activities], vec![Vec::new(); activities]],
            first_bend: vec![None; links.len()],
        };
        let mut linked = vec![false; activities];
        for (link, ends) in links.iter().enumerate() {
            let Some((from, to)) = *ends else { continue };
            (linked[from], linked[to]) = (true, true);
            if (1..=longest).contains(&spans[link]) {
                let bends = rank.len()..rank.len() + spans[link] - 1;
                layers.first_bend[link] = bends.clone().next();
                rank.extend(rank[from] + 1..rank[to]);
                layers.join(from, bends.chain([to]), rank.len());
            }
        }
        // Depth first, so that each branch starts out in one band.
        let mut roots: Vec<usize> = (0..activities).filter(|node| linked[*node]).collect();
        roots.retain(|node| layers.neighbours[0][*node].is_empty());
        for node in finishing_order(&layers.neighbours[1], roots) {
            layers.layers[rank[node]].push(node);
        }
        layers
    }

    pub fn node_count(&self) -> usize {
        self.neighbours[0].len()
    }

    pub fn is_bend(&self, node: usize) -> bool {
        node >= self.activities
    }

    /// By node, its place in its layer.
    pub fn places(&self) -> Vec<usize> {
        let mut places = vec![0; self.node_count()];
        for layer in &self.layers {
            layer.iter().enumerate().for_each(|(place, node)| places[*node] = place);
        }
        places
    }

    fn join(&mut self, mut last: usize, path: impl Iterator<Item = usize>, nodes: usize) {
        self.neighbours.iter_mut().for_each(|side| side.resize(nodes, Vec::new()));
        for node in path {
            self.neighbours[0][node].push(last);
            self.neighbours[1][last].push(node);
            last = node;
        }
    }
}

/// As early as the links allow, or later where that shortens them. Links that close a cycle are ignored.
fn ranks(activities: usize, links: &[Option<(usize, usize)>]) -> Vec<usize> {
    let mut successors = vec![Vec::new(); activities];
    links.iter().flatten().for_each(|(from, to)| successors[*from].push(*to));
    let backwards = finishing_order(&successors, (0..activities).collect());
    let (mut rank, mut entering) = (vec![0; activities], vec![0; activities]);
    let mut done = vec![false; activities];
    for &node in backwards.iter().rev() {
        done[node] = true;
        successors[node].retain(|next| !done[*next]);
        for &next in &successors[node] {
            rank[next] = rank[next].max(rank[node] + 1);
            entering[next] += 1;
        }
    }
    for node in backwards.into_iter().filter(|node| successors[*node].len() > entering[*node]) {
        rank[node] = successors[node].iter().map(|next| rank[*next] - 1).min().unwrap_or(0);
    }
    rank
}

/// The nodes as a depth-first search from the roots leaves them.
fn finishing_order(successors: &[Vec<usize>], roots: Vec<usize>) -> Vec<usize> {
    let mut seen = vec![false; successors.len()];
    let mut order = Vec::new();
    let mut stack = vec![(None, roots.iter())];
    while let Some((node, rest)) = stack.last_mut() {
        if let Some(&next) = rest.find(|next| !seen[**next]) {
            seen[next] = true;
            stack.push((Some(next), successors[next].iter()));
        } else {
            order.extend(*node);
            stack.pop();
        }
    }
    order
}

fn longest_affordable(mut spans: Vec<usize>) -> usize {
    spans.order();
    let mut bends = 0;
    let too_long = spans.into_iter().find(|span| {
        bends += span.saturating_sub(1);
        bends > MOST_BENDS
    });
    too_long.map_or(usize::MAX, |span| span - 1)
}
