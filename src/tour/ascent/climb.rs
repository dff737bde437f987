//! The rounds of the ascent.

use super::cone;
use super::sketch::Sketch;
use super::steps::Stepper;
use super::tree::{Penalties, SpanningTree};
use crate::graph::{Vertex, Weighted};
use crate::support::{IdVec, Meter, Step, collected};
use crate::tour::edges::Searchable;
use crate::tour::reduced::Reduced;
use crate::tour::result::TourBound;

/// The rounds, and the steps in each, are as many as keep steps times terminals near this.
const EFFORT: usize = 20_000_000;
const FEWEST_ROUNDS: usize = 20;
const MOST_ROUNDS: usize = 45;
/// If the second half of the rounds still gains one part in so many, all are run again, with
/// smaller steps.
const UNSETTLED: i128 = 200;
const MOST_REPEATS: usize = 2;

struct Ascent<'a> {
    network: &'a Reduced<'a>,
    graph: Searchable<'a>,
    tree: SpanningTree,
    /// The penalties to prove next.
    finest: Penalties,
    /// The best bound so far, in units, and its penalties by vertex.
    best: i128,
    by_vertex: IdVec<Vertex, u64>,
    bound: &'a mut TourBound,
}

pub(in crate::tour) fn run(network: &Reduced, bound: &mut TourBound, meter: &mut Meter) -> Step {
    let (roads, mut rows) = (&network.roads, Weighted::default());
    let mut ascent = Ascent {
        network,
        graph: Searchable::new(&mut rows, roads.vertex_count, roads.edges.as_slice(), meter)?,
        tree: SpanningTree::default(),
        finest: IdVec::filled(network.terminals.len(), 0)?,
        best: i128::MIN,
        by_vertex: IdVec::filled(roads.vertex_count, 0)?,
        bound,
    };
    ascent.prove(meter)?;
    if network.terminals.len() > 2 {
        ascent.climb(meter)?;
    }
    Ok(())
}

impl Ascent<'_> {
    fn climb(&mut self, meter: &mut Meter) -> Step {
        let (roads, terminals) = (&self.network.roads, &self.network.terminals[..]);
        let rounds = (EFFORT / terminals.len())
            .isqrt()
            .clamp(FEWEST_ROUNDS, MOST_ROUNDS);
        let mut sketch = Sketch::if_smaller(terminals.len(), roads.edges.len())?;
        let mut stepper = Stepper::new(&self.tree.chosen, rounds * rounds)?;
        self.finest = cone::best(&self.graph, terminals, &mut self.tree, self.best, meter)?;
        self.prove(meter)?;
        let mut penalties = Penalties::collected(self.finest.values())?;
        for _ in 0..=MOST_REPEATS {
            let mut halfway = self.best;
            for round in 0..rounds {
                let (graph, terminals) = match &mut sketch {
                    Some(sketch) => sketch.absorb(&mut self.tree, &self.finest, meter)?,
                    None => (self.graph, terminals),
                };
                let mut highest = i128::MIN;
                for _ in 0..rounds {
                    let value = self.tree.span(&graph, terminals, &mut penalties, meter)?;
                    if value > highest {
                        highest = value;
                        meter.copy(&mut self.finest, penalties.as_slice())?;
                    }
                    stepper.step(&self.tree.chosen, &mut penalties, meter)?;
                    meter.advance(stepper.progress());
                }
                self.prove(meter)?;
                if round < rounds / 2 {
                    halfway = self.best;
                }
            }
            if (self.best - halfway) * UNSETTLED <= self.best + roads.fixed {
                break;
            }
            stepper.repeat();
        }
        Ok(())
    }

    /// Spans the terminals in the network, and hands the bound over if it is the best.
    ///
    /// A terminal in a dead end gets the penalty of its home less its depth. That adds just the
    /// dead ends, twice, to the bound.
    fn prove(&mut self, meter: &mut Meter) -> Step {
        let (roads, terminals) = (&self.network.roads, &self.network.terminals);
        let value = self
            .tree
            .span(&self.graph, terminals, &mut self.finest, meter)?;
        if value <= self.best {
            return Ok(());
        }
        for (&terminal, penalty) in terminals.iter().zip(self.finest.values()) {
            self.by_vertex[terminal] = penalty;
        }
        let penalty = |&(home, depth): &(Vertex, u64)| {
            self.network
                .scale
                .at_most(i128::from(self.by_vertex[home]) - i128::from(depth))
        };
        self.bound.penalties = collected(roads.homes.iter().map(penalty))?;
        (self.best, self.bound.lower) = (value, self.network.lower(value));
        meter.lower = self.bound.lower;
        Ok(())
    }
}
