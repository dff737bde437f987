//! The minimum spanning tree of the terminals' penalised distances, without listing them.
//!
//! One search starts from every terminal at its penalty, and parts the graph into regions. The
//! edges between regions hold a minimum spanning tree (Mehlhorn's construction).

use crate::graph::{Dart, Edge, EdgeArray, EdgeId, Vertex};
use crate::search::{Label, Queue, Rules, Search};
use crate::support::{Alloc, Id, IdVec, List, Meter, Sets, Step};
use crate::tour::edges::Searchable;

/// By terminal. The terminals are the vertices of the tree and of the sketch, in their order.
pub(super) type Penalties = IdVec<Vertex, u64>;

#[derive(Default)]
pub(super) struct SpanningTree {
    search: Search<Vertex>,
    queue: Queue<EdgeId>,
    sets: Sets<Vertex>,
    /// Paths between terminals, which are named by their places in the list. The lengths include
    /// the penalties at both ends. One that has been chosen is left as a self-loop.
    pub(super) links: EdgeArray,
    /// The links of the tree, shortest first.
    pub(super) chosen: List<Edge>,
}

struct Borders<'a>(&'a mut EdgeArray);

impl Rules<Vertex> for Borders<'_> {
    #[inline]
    fn meets(&self, tag: u32, there: Label<Vertex>) -> bool {
        tag != there.tag()
    }

    #[inline]
    fn meet(&mut self, _: Dart, tag: u32, there: Label<Vertex>, length: u128) -> Alloc {
        let (ends, length) = (
            [tag, there.tag()].map(|tag| Vertex::new(tag as usize)),
            length as u64,
        );
        self.0.push(Edge { ends, length })
    }
}

impl SpanningTree {
    /// Spans the terminals, and returns the bound that the penalties give.
    ///
    /// A penalty is first lowered to the least sum of another penalty and the distance to its
    /// terminal. Above that, its terminal is a leaf and the excess is only lost.
    ///
    /// For any level, the tree's edges below it part the terminals into some number of groups. If
    /// there are several, a tour has at least as many legs at or above the level, where the tree
    /// has one fewer. So a tour is no shorter than the tree with its longest edge counted twice.
    /// The same holds of a solution of the LP.
    pub(super) fn span(
        &mut self,
        network: &Searchable,
        terminals: &[Vertex],
        penalties: &mut Penalties,
        meter: &mut Meter,
    ) -> Step<i128> {
        let search = &mut self.search;
        search.attach(network.graph.count(), network.metric.least, meter)?;
        for (&terminal, (place, penalty)) in terminals.iter().zip(penalties.pairs()) {
            meter.spend(1)?;
            search.seed(terminal, penalty, Dart::NONE, place.raw())?;
        }
        self.links.clear();
        search.run(
            network.graph,
            network.metric,
            &mut Borders(&mut self.links),
            meter,
        )?;
        let mut bound = 0;
        for (&terminal, place) in terminals.iter().zip(penalties.ids()) {
            meter.spend(1)?;
            let label = search.label(terminal);
            penalties[place] = label.distance;
            bound -= 2 * i128::from(label.distance);
            let (ends, length) = (
                [place, Vertex::new(label.tag() as usize)],
                2 * label.distance,
            );
            self.links
                .push_if(ends[0] != ends[1], Edge { ends, length })?;
        }
        self.choose(terminals.len(), meter)?;
        let edges = self.chosen.iter().chain(self.chosen.last());
        Ok(bound + edges.map(|edge| i128::from(edge.length)).sum::<i128>())
    }

    /// Moves a minimum spanning forest from `links` to `chosen`, by Kruskal's method. The queue
    /// sorts, so that a stop need not wait for it.
    pub(super) fn choose(&mut self, terminal_count: usize, meter: &mut Meter) -> Step {
        self.queue.restart(0);
        for (number, link) in self.links.pairs() {
            meter.spend(1)?;
            if link.ends[0] != link.ends[1] {
                self.queue.push(link.length, number)?;
            }
        }
        self.sets.restart(terminal_count)?;
        self.chosen.clear();
        while self.chosen.len() + 1 < terminal_count
            && let Some((_, number)) = self.queue.pop()?
        {
            meter.spend(2)?;
            let link = self.links[number];
            if self.sets.join(link.ends[0], link.ends[1]) {
                self.chosen.push(link)?;
                self.links[number].ends = [Vertex::ZERO; 2];
            }
        }
        Ok(())
    }
}
