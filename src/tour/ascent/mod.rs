//! Held and Karp's ascent on the terminals' distances, whose best bound is the tour LP's value.
//!
//! A round spans the terminals in the whole network, which proves a bound. It then takes many
//! cheap steps on a sketch that holds only the terminals.

mod sketch;
mod steps;
mod tree;

use super::TourBound;
use super::edges::Rows;
use super::network::Network;
use crate::memory::{Alloc, collected, filled};
use crate::meter::{Meter, Step};
use sketch::Sketch;
use steps::Stepper;
use tree::Tree;

/// The rounds, and the steps in each, are as many as keep steps times terminals near this.
const EFFORT: usize = 20_000_000;
const FEWEST_ROUNDS: usize = 20;
const MOST_ROUNDS: usize = 45;

pub(super) fn run(network: &Network, bound: &mut TourBound, meter: &mut Meter) -> Step {
    let (roads, terminals) = (&network.roads, &network.terminals);
    let (mut rows, mut tree) = (Rows::default(), Tree::default());
    rows.fill(roads.vertex_count, &roads.edges, meter)?;
    let mut penalties = filled(terminals.len(), 0)?;
    let mut best = tree.span(&rows.view(), terminals, &mut penalties, meter)?;
    publish(network, best, &penalties, bound, meter)?;
    if terminals.len() <= 2 {
        return Ok(());
    }
    let rounds = (EFFORT / terminals.len())
        .isqrt()
        .clamp(FEWEST_ROUNDS, MOST_ROUNDS);
    let mut sketch = Sketch::new(terminals.len())?;
    let mut stepper = Stepper::new(&tree.chosen, rounds * rounds)?;
    let mut finest = collected(penalties.iter().copied())?;
    for _ in 0..rounds {
        sketch.absorb(&mut tree, &finest, meter)?;
        let mut highest = i128::MIN;
        for _ in 0..rounds {
            let value = sketch.span(&mut tree, &mut penalties, meter)?;
            if value > highest {
                highest = value;
                finest.copy_from_slice(&penalties);
            }
            stepper.step(&tree.chosen, &mut penalties, meter)?;
            meter.advance(stepper.progress());
        }
        let value = tree.span(&rows.view(), terminals, &mut finest, meter)?;
        if value > best {
            best = value;
            publish(network, best, &finest, bound, meter)?;
        }
    }
    Ok(())
}

/// Puts a bound into the caller's terms. A terminal in a dead end has the penalty of its home less
/// its depth, which adds just the dead ends, twice, to the bound.
fn publish(
    network: &Network,
    value: i128,
    penalties: &[u64],
    bound: &mut TourBound,
    meter: &mut Meter,
) -> Alloc {
    let mut by_vertex = filled(network.roads.vertex_count, 0)?;
    for (&terminal, &penalty) in network.terminals.iter().zip(penalties) {
        by_vertex[terminal as usize] = penalty;
    }
    let penalty = |&(home, depth): &(u32, u64)| {
        let units = i128::from(by_vertex[home as usize]) - i128::from(depth);
        network.unit.at_most(units)
    };
    bound.penalties = collected(network.roads.homes.iter().map(penalty))?;
    bound.lower = network.lower(value);
    meter.lower = bound.lower;
    Ok(())
}
