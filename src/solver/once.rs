//! Solves once on an edge list of floats, as Concorde's calls ask: negative weights count as 0, and
//! only the weight and one side of each cut are wanted.

use std::ops::ControlFlow;

use super::graph::Graph;
use super::handle::Solver;
pub(crate) use super::small::Question;
use super::small::SmallProblem;
use super::support;
use crate::cut::{SMALL, Terminals, members};
use crate::graph::check;
use crate::support::{List, Options, Result, collected, refuse, unstoppable};

/// Takes a cut's weight and side.
pub(crate) type Receiver<'a> = &'a mut dyn FnMut(f64, &mut [u32]) -> ControlFlow<()>;

pub(crate) fn answer(
    vertex_count: usize,
    edges: &[[u32; 2]],
    weights: &[f64],
    question: Question,
    receive: Receiver,
) -> Result<()> {
    let small = SmallProblem {
        vertex_count,
        edges,
        weights,
    };
    let receive_bits = &mut |weight, side: u32| {
        let mut vertices = [0; SMALL];
        for (place, vertex) in vertices.iter_mut().zip(members(side)) {
            *place = vertex as u32;
        }
        receive(weight, &mut vertices[..side.count_ones() as usize])
    };
    if vertex_count <= SMALL
        && check::are_in_range(vertex_count, edges)
        && small.answer(question, receive_bits)
    {
        return Ok(());
    }
    check::edges(vertex_count, edges)?;
    if weights
        .iter()
        .fold(false, |any, weight| any | weight.is_nan())
    {
        refuse!(InvalidWeight, "a weight is NaN");
    }
    let global = |threshold| {
        unstoppable(|meter| support::cuts(vertex_count, (edges, weights), threshold, meter))
    };
    let cuts = match question {
        Question::Global if vertex_count > SMALL => global(None)?,
        Question::Below(threshold) if vertex_count > SMALL => global(Some(threshold))?,
        _ => None,
    };
    match cuts {
        Some(mut cuts) => {
            _ = cuts
                .iter_mut()
                .try_for_each(|(weight, side)| receive(*weight, side))
        }
        None => answer_by_solver(vertex_count, (edges, weights), question, receive)?,
    }
    Ok(())
}

fn answer_by_solver(
    vertex_count: usize,
    (ends, weights): (&[[u32; 2]], &[f64]),
    question: Question,
    receive: Receiver,
) -> Result<()> {
    let (mut edges, given) = (List::default(), ends.iter().zip(weights));
    edges
        .extend_if(given.map(|(&[u, v], &weight)| ((weight > 0.0) & (u != v), ([u, v], weight))))?;
    let positive = List::collected(edges.iter().map(|edge| edge.1))?;
    // The graph serves one call, so its planarity is tested only if shrinking leaves enough of it.
    let graph = Graph::from_edges_untested(
        vertex_count,
        &List::collected(edges.iter().map(|edge| edge.0))?,
    )?;
    let mut solver = Solver::new(&graph, &Options::new());
    let mut cut = match question {
        Question::Global => solver.min_cut(&positive, Terminals::All)?,
        Question::Between(ends) => solver.min_cut(&positive, &ends)?,
        Question::Below(threshold) => {
            let list =
                solver.cuts_below(&positive, Terminals::All, threshold, vertex_count.max(1))?;
            let _ = list
                .cuts
                .into_iter()
                .try_for_each(|mut cut| receive(cut.weight, &mut cut.side));
            return Ok(());
        }
    };
    if matches!(question, Question::Global) && 2 * cut.side.len() > vertex_count {
        let mut inside = cut.side.iter().peekable();
        cut.side = collected((0..vertex_count as u32).filter(|v| inside.next_if_eq(&v).is_none()))?;
    }
    let _ = receive(cut.weight, &mut cut.side);
    Ok(())
}
