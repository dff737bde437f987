//! A maximum flow: find the minimum cut, send that much, and hand it out among the caller's edges.

use super::minimum::Engine;
use crate::cut::{Flow, Groups, Input, Network};
use crate::flow::PairFlow;
use crate::graph::{Dart, Position, Vertex};
use crate::support::{Alloc, Id, IdVec, List, Meter, Result, Step, filled, refuse, stop_of};
use crate::weight::{Given, Lengths, Scale, Total, Weight, denoised};

/// The scratch of a maximum flow.
#[derive(Default)]
pub(super) struct Router {
    /// The net flow along each dart, in lengths.
    along: IdVec<Dart, i64>,
    /// What is left to hand out of the flow from the vertex at hand to each of its neighbors.
    left: IdVec<Vertex, i64>,
    bundle: List<(u64, Position)>,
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
        let (total, mut stopped) = engine.min_cut(input, Some(groups), false, meter)?;
        let mut amounts = filled(input.graph.slots.count, W::from_total(Total::Integer(0)))?;
        if stopped.is_none() && total.to_f64().is_infinite() {
            refuse!(
                Overflow,
                "edges of infinite weight join a source to a sink, so no flow is maximum"
            );
        }
        if stopped.is_none() && total.key() > 0 {
            stopped = stop_of(self.send(engine, input, groups, meter))?;
            if stopped.is_none() {
                self.hand_out(input, engine.scale, &mut amounts)?;
            }
        }
        Ok(Flow {
            cut: engine.draft.finish(total, method, stopped)?,
            amounts,
        })
    }

    /// Fills `along`.
    fn send(
        &mut self,
        engine: &mut Engine,
        input: Input,
        groups: &mut Groups,
        meter: &mut Meter,
    ) -> Step {
        let (graph, lengths) = (input.graph.rows(), input.weights.lengths(engine.scale));
        let structure = groups.are_connected.then_some(input.graph);
        let (resolved, resolved_lengths, ends) =
            groups.resolve(graph, lengths, input.terminals, meter)?;
        engine.methods.send(
            structure,
            Network::new(resolved, resolved_lengths, ends),
            meter,
        )?;
        let flow = &engine.methods.flow;
        if !groups.are_connected {
            return self.expand(input, lengths, groups, flow, meter);
        }
        meter.tabulate(&mut self.along, graph.links(), |dart| {
            flow.along(graph, dart)
        })?;
        for (dart, head) in groups
            .members()
            .iter()
            .flat_map(|&member| graph.out(member))
        {
            if groups.are_together(head, graph.tail(dart)) {
                self.along[dart] = 0;
            }
        }
        Ok(())
    }

    /// Hands out a flow of the graph in which the groups are contracted.
    fn expand(
        &mut self,
        input: Input,
        lengths: Lengths,
        groups: &Groups,
        flow: &PairFlow,
        meter: &mut Meter,
    ) -> Step {
        let (graph, (contracted, image)) = (input.graph.rows(), groups.contracted());
        meter.refill(&mut self.along, graph.link_count(), 0)?;
        meter.refill(&mut self.left, contracted.count(), 0)?;
        let [source, sink] = [0, 1].map(|end| image(input.terminals[end]));
        for vertex in graph.nodes().filter(|&vertex| image(vertex) != sink) {
            meter.spend(1 + graph.row(vertex).len())?;
            // An edge at a group is seen from its other end. One between the two is in the cut.
            let is_source = image(vertex) == source;
            for (dart, head) in contracted.out(image(vertex)).take_while(|_| !is_source) {
                self.left[head] = flow.along(contracted, dart);
            }
            for (dart, head) in graph
                .out(vertex)
                .filter(|out| !is_source || image(out.1) == sink)
            {
                let (most, left) = (
                    lengths.at(dart).min(i64::MAX as u64) as i64,
                    &mut self.left[image(head)],
                );
                let amount = if is_source {
                    most
                } else {
                    (*left).clamp(-most, most)
                };
                *left -= if is_source { 0 } else { amount };
                (self.along[dart], self.along[graph.twin[dart]]) = (amount, -amount);
            }
        }
        Ok(())
    }

    fn hand_out<W: Weight>(&mut self, input: Input, scale: Scale, amounts: &mut [W]) -> Alloc {
        let (graph, slots) = (input.graph.rows(), &input.graph.slots);
        for (dart, along) in self.along.pairs().filter(|dart| dart.1 > 0) {
            for (dart, sign) in [(dart, 1), (graph.twin[dart], -1)]
                .into_iter()
                .take(1 + usize::from(slots.two_sided))
            {
                // Parallel edges fill lightest first, so the two ends of each agree.
                self.bundle.assign(
                    slots
                        .positions(dart)
                        .map(|at| (input.weights.key_at(at), at)),
                )?;
                self.bundle.sort_unstable();
                let (mut units, mut real) = (along, scale.weight(along as f64));
                for &(_, at) in self.bundle.iter() {
                    let is_against = slots
                        .descends
                        .get(at)
                        .is_some_and(|descends| descends != (graph.head[dart] < graph.tail(dart)));
                    let sign = if is_against { -sign } else { sign };
                    amounts[at.index()] = W::from_total(match input.weights.given {
                        Given::Integers(weights) => {
                            let share = units.min(weights[at.index()]);
                            units -= share;
                            Total::Integer(sign * share)
                        }
                        Given::Reals(weights) => {
                            let share = real.min(denoised(weights[at.index()]));
                            real -= share;
                            Total::Real(sign as f64 * share + 0.0)
                        }
                    });
                }
            }
        }
        Ok(())
    }
}
