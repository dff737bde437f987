//! An exact solver that shares nothing with the library: one plain maximum flow per terminal.

use std::collections::VecDeque;

use super::Instance;

/// The weight of a minimum Steiner cut.
pub fn min_cut(instance: &Instance) -> u128 {
    wide_min_cut(&instance.reweighed(|&weight| weight as u128))
}

/// The same for weights of up to about 2^110.
pub fn wide_min_cut(instance: &Instance<u128>) -> u128 {
    let mut darts = vec![Vec::new(); instance.vertex_count];
    for (edge, ends) in instance.edges.iter().enumerate() {
        darts[ends[0] as usize].push(2 * edge);
        darts[ends[1] as usize].push(2 * edge + 1);
    }
    let source = instance.terminals[0];
    let sinks = instance.terminals.iter().filter(|&&sink| sink != source);
    sinks.fold(u128::MAX, |best, &sink| {
        max_flow(instance, &darts, source as usize, sink as usize, best)
    })
}

/// Shortest augmenting paths, until the flow reaches `enough`.
fn max_flow(
    instance: &Instance<u128>,
    darts: &[Vec<usize>],
    source: usize,
    sink: usize,
    enough: u128,
) -> u128 {
    let tail = |dart: usize| instance.edges[dart / 2][dart % 2] as usize;
    let mut room: Vec<u128> = instance
        .weights
        .iter()
        .flat_map(|&weight| [weight; 2])
        .collect();
    let mut flow = 0;
    while flow < enough {
        let mut entered_by = vec![None; darts.len()];
        let mut queue = VecDeque::from([source]);
        while let (Some(vertex), None) = (queue.pop_front(), entered_by[sink]) {
            for &dart in &darts[vertex] {
                let next = tail(dart ^ 1);
                if room[dart] > 0 && next != source && entered_by[next].is_none() {
                    entered_by[next] = Some(dart);
                    queue.push_back(next);
                }
            }
        }
        let path = std::iter::successors(entered_by[sink], |&dart| entered_by[tail(dart)]);
        let Some(amount) = path.clone().map(|dart| room[dart]).min() else {
            return flow;
        };
        for dart in path {
            room[dart] -= amount;
            room[dart ^ 1] += amount;
        }
        flow += amount;
    }
    enough
}
