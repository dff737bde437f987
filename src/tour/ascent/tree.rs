//! The minimum spanning tree of the terminals' penalised distances, without listing them.
//!
//! One search starts from every terminal at its penalty, and parts the graph into regions. The
//! edges between regions hold a minimum spanning tree (Mehlhorn's construction).

use crate::dual::{Label, Queue, Rules, Search, View};
use crate::graph::NONE;
use crate::memory::{Alloc, Grow};
use crate::meter::{Meter, Step};
use crate::sets::Sets;
use crate::tour::edges::{Edge, add};

#[derive(Default)]
pub(super) struct Tree {
    search: Search,
    queue: Queue,
    sets: Sets,
    /// Paths between terminals, which are named by their places in the list. The lengths include
    /// the penalties at both ends. One that has been chosen is left as a self-loop.
    pub(super) links: Vec<Edge>,
    /// The links of the tree, shortest first.
    pub(super) chosen: Vec<Edge>,
}

struct Borders<'a>(&'a mut Vec<Edge>);

impl Rules for Borders<'_> {
    #[inline]
    fn meets(&self, tag: u32, there: Label) -> bool {
        tag != there.tag()
    }

    #[inline]
    fn meet(&mut self, _: usize, tag: u32, there: Label, length: u128) -> Alloc {
        add(self.0, [tag, there.tag()], length as u64).map(drop)
    }
}

impl Tree {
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
        graph: &View,
        terminals: &[u32],
        penalties: &mut [u64],
        meter: &mut Meter,
    ) -> Step<i128> {
        let search = &mut self.search;
        search.attach(graph.dual.face_count(), meter)?;
        search.restart(graph.least);
        for (place, (&terminal, &penalty)) in (0..).zip(terminals.iter().zip(&*penalties)) {
            meter.spend(1)?;
            search.seed(terminal, penalty, NONE, place)?;
        }
        self.links.clear();
        search.run(graph.dual, graph, &mut Borders(&mut self.links), meter)?;
        let mut bound = 0;
        for (place, (&terminal, penalty)) in (0..).zip(terminals.iter().zip(penalties)) {
            meter.spend(1)?;
            let label = search.label(terminal);
            *penalty = label.distance;
            bound -= 2 * i128::from(label.distance);
            if label.tag() != place {
                add(&mut self.links, [place, label.tag()], 2 * label.distance)?;
            }
        }
        self.choose(terminals.len(), meter)?;
        let edges = self.chosen.iter().chain(self.chosen.last());
        Ok(bound + edges.map(|edge| i128::from(edge.length)).sum::<i128>())
    }

    /// Moves a minimum spanning forest from `links` to `chosen`, by Kruskal's method. The queue
    /// sorts, so that a stop need not wait for it.
    pub(super) fn choose(&mut self, terminal_count: usize, meter: &mut Meter) -> Step {
        self.queue.restart(0);
        for (number, link) in (0..).zip(&self.links) {
            meter.spend(1)?;
            if link.ends != [0, 0] {
                self.queue.push(link.length, number)?;
            }
        }
        self.sets.restart(terminal_count)?;
        self.chosen.clear();
        while self.chosen.len() + 1 < terminal_count
            && let Some((_, number)) = self.queue.pop()?
        {
            meter.spend(2)?;
            let link = self.links[number as usize];
            if self.sets.join(link.ends[0], link.ends[1]) {
                self.chosen.try_push(link)?;
                self.links[number as usize].ends = [0, 0];
            }
        }
        Ok(())
    }
}
