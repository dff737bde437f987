//! Held and Karp's ascent on the terminals' distances, whose best bound is the tour LP's value.

mod tree;

use super::TourBound;
use super::edges::Rows;
use super::network::Network;
use super::unit::REACH_BITS;
use crate::memory::{collected, filled};
use crate::meter::{Meter, Step};
use tree::Tree;

/// Penalties are kept from 0 to twice this, and start in the middle.
const MIDDLE: u64 = 1 << (REACH_BITS + 3);
const STEPS: usize = 600;

pub(super) fn run(network: &Network, bound: &mut TourBound, meter: &mut Meter) -> Step {
    let (roads, terminals) = (&network.roads, &network.terminals);
    let (mut rows, mut tree) = (Rows::default(), Tree::default());
    rows.fill(roads.vertex_count, &roads.edges, meter)?;
    let mut penalties = filled(terminals.len(), MIDDLE)?;
    let mut by_vertex = filled(roads.vertex_count, MIDDLE)?;
    let mut direction = filled(terminals.len(), 0.0)?;
    let (mut best, mut size) = (-1, 0.0);
    for step in 0..STEPS {
        let value = match terminals.len() {
            1 => 0,
            _ => tree.span(&rows.view(), terminals, &mut penalties, meter)?,
        };
        if value > best {
            best = value;
            for (&terminal, &penalty) in terminals.iter().zip(&penalties) {
                by_vertex[terminal as usize] = penalty;
            }
            let penalty = |&(home, depth): &(u32, u64)| {
                let units = i128::from(by_vertex[home as usize]) - i128::from(MIDDLE + depth);
                network.unit.at_most(units)
            };
            bound.penalties = collected(roads.homes.iter().map(penalty))?;
            bound.lower = network.lower(value);
            meter.lower = bound.lower;
        }
        if terminals.len() <= 2 {
            break;
        }
        if step == 0 {
            size = value as f64 / terminals.len() as f64;
        }
        size *= 0.98;
        direction.iter_mut().for_each(|d| *d = 0.6 * *d - 0.8);
        for link in tree.chosen.iter().chain(tree.chosen.last()) {
            link.ends
                .iter()
                .for_each(|&end| direction[end as usize] += 0.4);
        }
        for (penalty, d) in penalties.iter_mut().zip(&direction) {
            *penalty = penalty
                .saturating_add_signed((size * d) as i64)
                .min(2 * MIDDLE);
        }
        meter.advance(step as f64 / STEPS as f64);
    }
    Ok(())
}
