//! Plain checks of a bound, which share no code with the tour methods.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use steinercut::{BoundMethod, BoundOptions, Options, Result, Solver, TourBound, Weight};

use crate::common::Instance;

pub fn ascent() -> BoundOptions {
    BoundOptions::new()
}

pub fn packing(epsilon: f64) -> BoundOptions {
    let mut settings = BoundOptions::new();
    settings.set_method(BoundMethod::Packing);
    settings.set_epsilon(epsilon).unwrap();
    settings
}

pub fn solve<W: Weight>(instance: &Instance<W>, settings: &BoundOptions) -> Result<TourBound> {
    let mut solver = Solver::new(&instance.graph(), &Options::new());
    solver.tour_bound(&instance.weights, &instance.terminals, settings)
}

/// The distances between the distinct terminals, in their order. `None` if some are not joined.
pub fn distances(instance: &Instance) -> Option<Vec<Vec<i128>>> {
    let mut rows = vec![Vec::new(); instance.vertex_count];
    for (&[u, v], &length) in instance.edges.iter().zip(&instance.weights) {
        rows[u as usize].push((v, i128::from(length)));
        rows[v as usize].push((u, i128::from(length)));
    }
    let mut terminals = instance.terminals.clone();
    let mut seen = vec![false; rows.len()];
    terminals.retain(|&terminal| !std::mem::replace(&mut seen[terminal as usize], true));
    let from = |&source: &u32| {
        let mut distance = vec![None; rows.len()];
        let mut queue = BinaryHeap::from([(Reverse(0), source)]);
        while let Some((Reverse(here), vertex)) = queue.pop() {
            if distance[vertex as usize].is_none() {
                distance[vertex as usize] = Some(here);
                let row = rows[vertex as usize].iter();
                queue.extend(row.map(|&(head, length)| (Reverse(here + length), head)));
            }
        }
        terminals.iter().map(|&to| distance[to as usize]).collect()
    };
    terminals.iter().map(from).collect()
}

/// The length of an optimal tour, by dynamic programming over all subsets.
pub fn best_tour(distances: &[Vec<i128>]) -> i128 {
    let count = distances.len();
    let mut path = vec![vec![i128::MAX / 2; count]; 1 << count];
    path[1][0] = 0;
    for set in (1..1 << count).step_by(2) {
        for last in (0..count).filter(|last| set >> last & 1 == 1) {
            for next in (0..count).filter(|next| set >> next & 1 == 0) {
                let longer = path[set][last] + distances[last][next];
                path[set | 1 << next][next] = longer.min(path[set | 1 << next][next]);
            }
        }
    }
    let closed = |last: usize| path[(1 << count) - 1][last] + distances[last][0];
    (1..count).map(closed).min().unwrap()
}

/// Checks that the penalties give `lower` by the documented formula.
#[track_caller]
pub fn check_penalties(bound: &TourBound, distances: &[Vec<i128>]) {
    let penalties = &bound.penalties;
    assert_eq!(penalties.len(), distances.len());
    let mut outside: Vec<_> = (1..distances.len()).map(|to| (f64::INFINITY, to)).collect();
    let (mut newest, mut tree) = (0, Vec::new());
    while !outside.is_empty() {
        for (nearest, to) in &mut outside {
            let length = distances[newest][*to] as f64 + penalties[newest] + penalties[*to];
            *nearest = nearest.min(length);
        }
        let at = (0..outside.len()).min_by(|&a, &b| outside[a].0.total_cmp(&outside[b].0));
        let (length, to) = outside.swap_remove(at.unwrap());
        newest = to;
        tree.push(length);
    }
    let longest = tree.iter().copied().fold(f64::MIN, f64::max);
    let value = tree.iter().sum::<f64>() + longest - 2.0 * penalties.iter().sum::<f64>();
    let lower = bound.lower;
    assert!((value - lower).abs() <= 1e-9 * lower, "{value} for {lower}");
}

/// Checks that the solution costs `upper`, and that `min_cut` finds no cut of it below 2. The
/// values go to it as integers, rounded down, so the check has no tolerance.
#[track_caller]
pub fn check_solution(bound: &TourBound, instance: &Instance, min_cut: impl Fn(&Instance) -> u128) {
    const ONE: f64 = (1u64 << 50) as f64;
    assert_eq!(bound.solution.len(), instance.edges.len());
    assert!(bound.solution.iter().all(|x| (0.0..=2.0).contains(x)));
    let terms = instance.weights.iter().zip(&bound.solution);
    let cost: f64 = terms.map(|(&length, x)| length as f64 * x).sum();
    assert!(cost <= bound.upper && bound.upper <= cost * (1.0 + 1e-9));
    let mut shares = bound.solution.iter();
    let least = min_cut(&instance.reweighed(|_| (shares.next().unwrap() * ONE) as i64));
    assert!(least >= 2 * ONE as u128, "a cut has {}", least as f64 / ONE);
}
