//! Hands a kernel that turns out to be planar to the planar solver.

use super::finds::Finds;
use super::network::Network;
use crate::cut::best::Best;
use crate::cut::planar::Planar;
use crate::cut::terminals::stray_terminal;
use crate::graph::{Adjacency, Structure};
use crate::memory::{Grow, collected};
use crate::meter::{Meter, Step};
use crate::weight::Lengths;

/// Finishes the search if `network` is planar and connects its terminals, and returns whether so.
pub(super) fn solve(
    network: Network,
    planar: &mut Planar,
    finds: &mut Finds,
    meter: &mut Meter,
) -> Step<bool> {
    let mut adjacency = Adjacency::default();
    meter.copy(&mut adjacency.offsets, &network.adjacency.offsets)?;
    meter.copy(&mut adjacency.head, &network.adjacency.head)?;
    meter.copy(&mut adjacency.twin, &network.adjacency.twin)?;
    let graph = Structure::from_adjacency(adjacency, meter)?;
    // Contraction drops edges of length 0, which may part the terminals. Flows see that at once.
    let is_connected = stray_terminal(&graph.forest, network.terminals).is_none();
    let Some(faces) = graph.faces.as_ref().filter(|_| is_connected) else {
        return Ok(false);
    };
    let mut length = Vec::new();
    for dart in 0..graph.adjacency.head.len() {
        meter.spend(1)?;
        length.try_push(network.lengths.at(graph.slots.slot(dart)))?;
    }
    let mut best = Best::default();
    best.start(finds.bound, network.terminals[0])?;
    let outcome = planar.solve(
        &graph,
        faces,
        Lengths::plain(&length),
        network.terminals,
        &mut best,
        meter,
    );
    if best.length < finds.bound {
        let mut marks = Vec::new();
        best.mark_side(&graph, &mut marks)?;
        let mut side = collected((0..marks.len() as u32).filter(|&vertex| marks[vertex as usize]))?;
        network.report(best.length, &mut side, finds)?;
    }
    outcome.map(|_| true)
}
