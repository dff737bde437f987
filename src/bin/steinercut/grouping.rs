//! A cut tree of the user's terminals, and the groups that hold together in it.

use steinercut::{CutTree, Stop};

use crate::amount::Amount;
use crate::problem::LoadedProblem;
use crate::words::SHOWN;

/// A node's parent comes before it, and node 0 is the root.
pub struct TerminalTree {
    pub terminals: Vec<u32>,
    pub parent: Vec<u32>,
    /// By node: of the cut round its subtree.
    pub weight: Vec<Amount>,
    /// By vertex.
    pub node_of: Vec<u32>,
    pub stopped: Option<Stop>,
}

impl TerminalTree {
    /// From the tree of the graph in which areas are contracted.
    pub fn new<W: Into<Amount>>(problem: &LoadedProblem, tree: CutTree<W>) -> Self {
        let anchors = problem.anchors();
        Self {
            node_of: anchors
                .iter()
                .map(|&anchor| tree.node_of[anchor as usize])
                .collect(),
            terminals: tree.terminals,
            parent: tree.parent,
            weight: tree.weight.into_iter().map(W::into).collect(),
            stopped: tree.stopped,
        }
    }

    /// The lightest few edges. Of equally light ones, the one that parts the most terminals leads,
    /// and stands for those inside its smaller side, such as the rest of a dead end.
    pub fn weakest(&self) -> Vec<WeakCut> {
        let count = self.terminals.len();
        let mut below = vec![1; count];
        for node in (1..count).rev() {
            below[self.parent[node] as usize] += below[node];
        }
        let parted = |node: usize| below[node].min(count - below[node]);
        let order = |&a: &usize, &b: &usize| {
            self.weight[a]
                .compare(self.weight[b])
                .then(parted(b).cmp(&parted(a)))
        };
        let (mut candidates, mut cuts): (Vec<_>, _) = ((1..count).collect(), Vec::new());
        while cuts.len() < SHOWN
            && let Some(node) = candidates.iter().copied().min_by(order)
        {
            let weight = self.weight[node];
            // The subtree is on one side, and all else on the other.
            let mut in_side = vec![2 * below[node] > count; count];
            in_side[node] ^= true;
            for later in node + 1..count {
                in_side[later] = in_side[self.parent[later] as usize];
            }
            let is_inside = |other: usize| in_side[other] && in_side[self.parent[other] as usize];
            candidates.retain(|&other| {
                other != node && !(is_inside(other) && self.weight[other].compare(weight).is_eq())
            });
            let mut side: Vec<_> = (0..count)
                .filter(|&other| in_side[other])
                .map(|other| self.terminals[other])
                .collect();
            side.sort_unstable();
            cuts.push(WeakCut { weight, side });
        }
        cuts
    }
}

pub struct WeakCut {
    pub weight: Amount,
    /// The terminals on the side that has fewer, ascending.
    pub side: Vec<u32>,
}

/// The groups of terminals that no cut up to a weight splits.
pub struct Grouping {
    pub threshold: Amount,
    /// The terminals of each, ascending, with the largest group first.
    pub members: Vec<Vec<u32>>,
    /// By vertex.
    pub group_of: Vec<u32>,
}

impl Grouping {
    pub fn new(tree: &TerminalTree, threshold: Amount) -> Self {
        let (mut members, mut of_node) = (Vec::<Vec<u32>>::new(), Vec::new());
        for (node, &terminal) in tree.terminals.iter().enumerate() {
            if node > 0 && tree.weight[node].compare(threshold).is_gt() {
                of_node.push(of_node[tree.parent[node] as usize]);
            } else {
                of_node.push(members.len());
                members.push(Vec::new());
            }
            members[of_node[node]].push(terminal);
        }
        members.iter_mut().for_each(|group| group.sort_unstable());
        members.sort_unstable_by_key(|group| (usize::MAX - group.len(), group[0]));
        let mut rank = vec![0; members.len()];
        for (position, group) in (0..).zip(&members) {
            rank[of_node[tree.node_of[group[0] as usize] as usize]] = position;
        }
        let group_of = tree
            .node_of
            .iter()
            .map(|&node| rank[of_node[node as usize]])
            .collect();
        Self {
            threshold,
            members,
            group_of,
        }
    }
}
