//! Lays out a search tree: leaves side by side, and each parent above the middle of its children.

use crate::solve::TreeNode;
use std::collections::HashMap;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Tree {
    /// By node: its column and its depth.
    pub places: Vec<[f64; 2]>,
    /// By node; none for a root, or where the parent is not among the nodes.
    pub parents: Vec<Option<usize>>,
    /// The number of columns and of levels.
    pub size: [f64; 2],
}

/// Each node comes after its parent.
pub fn lay_out(nodes: &[&TreeNode]) -> Tree {
    let mut seen = HashMap::new();
    let parents: Vec<Option<usize>> = (nodes.iter().enumerate())
        .map(|(index, node)| {
            let parent = node.parent.and_then(|parent| seen.get(&parent).copied());
            seen.insert(node.number, index);
            parent
        })
        .collect();
    let mut widths = vec![0.0_f64; nodes.len()];
    for (index, parent) in parents.iter().enumerate().rev() {
        widths[index] = widths[index].max(1.0);
        parent.iter().for_each(|parent| widths[*parent] += widths[index]);
    }
    let (mut next_column, mut tree) = (vec![0.0; nodes.len()], Tree::default());
    for (index, parent) in parents.iter().enumerate() {
        let free = parent.map_or(&mut tree.size[0], |parent| &mut next_column[parent]);
        let left = std::mem::replace(free, *free + widths[index]);
        let depth = parent.map_or(0.0, |parent| tree.places[parent][1] + 1.0);
        next_column[index] = left;
        tree.places.push([left + widths[index] / 2.0, depth]);
        tree.size[1] = tree.size[1].max(depth + 1.0);
    }
    Tree { parents, ..tree }
}

#[test]
fn a_parent_stands_above_the_middle_of_its_leaves() {
    let nodes = [(1, None), (2, Some(1)), (3, Some(2)), (4, Some(2)), (5, Some(1))]
        .map(|(number, parent)| TreeNode { number, parent, ..TreeNode::default() });
    let tree = lay_out(&nodes.each_ref());
    assert_eq!(tree.places, [[1.5, 0.0], [1.0, 1.0], [0.5, 2.0], [1.5, 2.0], [2.5, 1.0]]);
    assert_eq!(tree.size, [3.0, 3.0]);
}
