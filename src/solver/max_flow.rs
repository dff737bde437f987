//! A maximum flow: find the minimum cut, send that much, and hand it out among the caller's edges.

use super::minimum::{Engine, Purpose};
use crate::cut::{Flow, Groups, Input};
use crate::flow::Backflow;
use crate::graph::{Dart, Position};
use crate::support::{Alloc, Id, IdVec, List, Meter, Result, Step, filled, refuse, stop_of};
use crate::weight::{Scale, Total, Weight};

/// The scratch of a maximum flow.
#[derive(Default)]
pub(super) struct Router {
    /// The net flow along each dart, in lengths. It is empty for one source and one sink.
    along: IdVec<Dart, i64>,
    bundle: List<(u64, Position)>,
    backflow: Backflow,
}

impl Router {
    pub(super) fn max_flow<W: Weight>(
        &mut self,
        engine: &mut Engine,
        input: Input,
        groups: &mut Groups,
        meter: &mut Meter,
    ) -> Result<Flow<W>> {
        let method = engine.methods.name_for(input.graph, groups)?;
        let (total, mut stopped) = engine.min_cut(input, Some(groups), Purpose::Flow, meter)?;
        let zero = W::from_total(Total::Integer(0));
        let mut amounts = filled(input.graph.slots.count, zero)?;
        if stopped.is_none() && total.to_f64().is_infinite() {
            refuse!(
                Overflow,
                "edges of infinite weight join a source to a sink, so no flow is maximum"
            );
        }
        if stopped.is_none() && total.key() > 0 {
            stopped = stop_of(self.send(engine, input, groups, meter))?;
            let (graph, flow) = (input.graph.rows(), &engine.methods.flow);
            let along = |dart| {
                self.along
                    .get(dart)
                    .unwrap_or_else(|| flow.along(graph, dart))
            };
            if stopped.is_none() {
                hand_out(input, along, engine.scale, &mut self.bundle, &mut amounts)?;
            }
        }
        Ok(Flow {
            cut: engine.draft.finish(total, method, stopped)?,
            amounts,
        })
    }

    fn send(
        &mut self,
        engine: &mut Engine,
        input: Input,
        groups: &mut Groups,
        meter: &mut Meter,
    ) -> Step {
        let (graph, lengths) = (input.graph.rows(), input.weights.lengths(engine.scale));
        let (shape, whole) = groups.resolve(input.graph, lengths, input.terminals, meter)?;
        engine.methods.send(shape, whole, meter)?;
        self.along.clear();
        if groups.members().len() == 2 {
            return Ok(());
        }
        let (flow, (resolved, shift)) = (&engine.methods.flow, groups.resolved(graph));
        self.along.reserve(graph.link_count())?;
        for vertex in graph.nodes() {
            meter.spend(1 + graph.row(vertex).len())?;
            let shift = shift(vertex);
            let along = |dart: Dart| flow.along(resolved, dart.plus(shift));
            self.along.extend(graph.row(vertex).map(along))?;
        }
        let members = groups
            .members()
            .chunk_by(|&u, &v| groups.are_together(u, v));
        for (members, sign) in members.zip([1, -1]) {
            // What flows within a group is no part of the answer.
            for (dart, head) in members.iter().flat_map(|&member| graph.out(member)) {
                self.along[dart] *= i64::from(!groups.are_together(members[0], head));
            }
            self.backflow
                .cancel(graph, &mut self.along, (members, sign), meter)?;
        }
        Ok(())
    }
}

/// Writes the flow `along` each dart to the caller's edges that it stands for.
fn hand_out<W: Weight>(
    input: Input,
    along: impl Fn(Dart) -> i64,
    scale: Scale,
    bundle: &mut List<(u64, Position)>,
    amounts: &mut [W],
) -> Alloc {
    let (graph, slots, weights) = (input.graph.rows(), &input.graph.slots, input.weights);
    let total = |units: i64| {
        if weights.are_floats() {
            Total::Real(scale.weight(units as f64))
        } else {
            Total::Integer(units)
        }
    };
    for (dart, twin) in graph.twin.pairs() {
        // In an edge list, a position takes the dart that runs as its edge does.
        let runs_along = |at| {
            slots
                .ends
                .get(at)
                .is_none_or(|[u, v]| (u > v) == (twin < dart))
        };
        let (mut left, bundled) = match slots.position(dart) {
            Ok(at) if runs_along(at) => {
                amounts[at.index()] = W::from_total(total(along(dart)));
                continue;
            }
            Ok(_) => continue,
            Err(bundled) => (total(along(dart).abs()), slots.bundle(bundled)),
        };
        // Parallel edges fill lightest first, so the two ends of each agree.
        bundle.assign(bundled.iter().map(|&at| (weights.key_at(at), at)))?;
        bundle.sort_unstable();
        let sign = along(dart).signum();
        for &(key, at) in bundle.iter() {
            let share = match &mut left {
                Total::Integer(left) => {
                    let share = (*left).min(key as i64);
                    *left -= share;
                    Total::Integer(sign * share)
                }
                Total::Real(left) => {
                    let share = left.min(f64::from_bits(key));
                    *left -= share;
                    Total::Real(sign as f64 * share + 0.0)
                }
            };
            if runs_along(at) {
                amounts[at.index()] = W::from_total(share);
            }
        }
    }
    Ok(())
}
