//! The order that a drawing gives to the edges at each vertex.

use super::csr::{Adjacency, Dart};
use crate::support::{Id, IdVec, List, Meter, Step};

/// Each dart's place in its row, by the angle of a straight line to its head.
pub(super) fn places(
    graph: Adjacency,
    positions: &[[f64; 2]],
    meter: &mut Meter,
) -> Step<IdVec<Dart, Dart>> {
    let (mut place, mut row) = (
        IdVec::<Dart, _>::filled(graph.link_count(), Dart::NONE)?,
        List::default(),
    );
    for vertex in graph.nodes() {
        meter.spend(1 + graph.row(vertex).len())?;
        let [x, y] = positions[vertex.index()];
        row.assign(graph.out(vertex).map(|(dart, head)| {
            let [to_x, to_y] = positions[head.index()];
            (turn(to_x / 4.0 - x / 4.0, to_y / 4.0 - y / 4.0), dart)
        }))?;
        row.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        row.iter()
            .zip(graph.row(vertex))
            .for_each(|(&(_, dart), new)| place[dart] = new);
    }
    Ok(place)
}

/// A number that rises with the angle of a direction, and is cheaper than that.
fn turn(x: f64, y: f64) -> f64 {
    let cosine = x / (x.abs() + y.abs()).max(f64::from_bits(1));
    if y < 0.0 { 3.0 + cosine } else { 1.0 - cosine }
}
