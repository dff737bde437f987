//! The reusable solver, and the one-call form.

use std::fmt;

use super::cut_tree::CutTree;
use super::graph::Graph;
use super::lists::{Lister, Wanted};
use super::max_flow::Router;
use super::minimum::{Engine, Purpose};
use super::{odd_cuts, trees};
use crate::cut::{Cut, CutList, Flow, GroupNames, Groups, Input, TerminalList, Terminals};
use crate::support::{Meter, Options, Result, Watch, threads};
use crate::tour::{self, BoundMethod, BoundOptions, TourBound};
use crate::weight::{Checker, Given, Lengths, Weight};

/// Finds cuts in one graph, for any number of weights and terminals.
///
/// A solver owns the scratch memory, so solving again allocates nothing but the result. It keeps
/// its graph alive, serves one thread at a time, and stays usable after any error.
pub struct Solver {
    graph: Graph,
    options: Options,
    checker: Checker,
    terminals: TerminalList,
    pub(super) scratch: Scratch,
}

#[derive(Default)]
pub(super) struct Scratch {
    pub(super) engine: Engine,
    lister: Lister,
    groups: Groups,
    router: Router,
    /// What the last call has counted.
    #[cfg(test)]
    pub(super) work: u64,
}

/// What a call is to part, not yet checked.
enum Parted<'a, 'b> {
    Terminals(Terminals<'a>),
    Groups(&'b mut dyn Iterator<Item = &'a [u32]>, GroupNames),
}

impl Solver {
    /// Makes a solver with a copy of the options. Its scratch grows as calls need it.
    pub fn new(graph: &Graph, options: &Options) -> Self {
        let mut scratch = Scratch::default();
        scratch
            .engine
            .methods
            .choose(options.algorithm, threads::allowed(options.threads));
        Self {
            graph: graph.clone(),
            options: options.clone(),
            checker: Checker::default(),
            terminals: TerminalList::default(),
            scratch,
        }
    }

    /// The graph that this solver works on.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// Finds the lightest cut that has terminals on both sides.
    ///
    /// `weights` has one entry for each entry of the graph's `neighbors`, or for each edge of its
    /// edge list. On a planar graph with n vertices and k terminals this takes O(n log n log k)
    /// time and is usually linear. The same input and options always give the same cut.
    ///
    /// Terminals in different components give a cut of weight 0. If every cut has an edge of
    /// weight `+inf`, the result is such a cut.
    ///
    /// # Errors
    ///
    /// A weight is negative or NaN, or differs between the ends of its edge; a terminal is out of
    /// range, or fewer than two are distinct; the answer does not fit in `W`; or memory runs out.
    ///
    /// # Examples
    ///
    /// ```
    /// use steinercut::{Graph, Options, Solver, Terminals};
    ///
    /// let square = Graph::from_edges(4, &[[0, 1], [1, 2], [2, 3], [3, 0]])?;
    /// let mut solver = Solver::new(&square, &Options::new());
    ///
    /// let cut = solver.min_cut(&[9, 2, 9, 3], &[0, 2])?;
    /// assert_eq!((cut.weight, cut.side, cut.edges), (5, vec![2, 3], vec![1, 3]));
    ///
    /// let cut = solver.min_cut(&[0.5, 0.25, 1.0, 1.0], Terminals::All)?;
    /// assert_eq!((cut.weight, cut.side), (0.75, vec![1]));
    /// # Ok::<(), steinercut::Error>(())
    /// ```
    pub fn min_cut<'a, W: Weight>(
        &mut self,
        weights: &[W],
        terminals: impl Into<Terminals<'a>>,
    ) -> Result<Cut<W>> {
        self.call(
            W::erase(weights),
            Parted::Terminals(terminals.into()),
            |Scratch { engine, .. }, input, meter| {
                let method = engine.methods.name(input.graph)?;
                if let Some(small) = engine.methods.small(input, meter)
                    && let Some(cut) = small.min_cut(input, method, &mut engine.incidence)?
                {
                    return Ok(cut);
                }
                let (total, stopped) = engine.min_cut(input, None, Purpose::Cut, meter)?;
                Ok(engine.draft.finish(total, method, stopped)?)
            },
        )
    }

    /// Finds up to `max_cuts` distinct cuts that separate terminals and are strictly lighter than
    /// `threshold`, lightest first.
    ///
    /// The list is empty exactly when there is no such cut, and otherwise begins with a minimum
    /// cut. The others are spread over the graph, and are not all that exist. If the edges of
    /// positive weight leave the terminals in several parts, the list has a cut round each part.
    /// This costs about as much as [`min_cut`](Self::min_cut), plus the size of the list.
    ///
    /// # Errors
    ///
    /// The threshold is NaN, `max_cuts` is 0, or the input is refused as by `min_cut`.
    ///
    /// # Examples
    ///
    /// ```
    /// use steinercut::{Graph, Options, Solver, Terminals};
    ///
    /// let path = Graph::from_edges(5, &[[0, 1], [1, 2], [2, 3], [3, 4]])?;
    /// let mut solver = Solver::new(&path, &Options::new());
    ///
    /// let list = solver.cuts_below(&[2.0, 1.5, 2.0, 0.5], Terminals::All, 2.0, 10)?;
    /// let found: Vec<_> = list.cuts.iter().map(|cut| (cut.weight, &cut.side[..])).collect();
    /// assert_eq!(found, [(0.5, &[4][..]), (1.5, &[0, 1])]);
    /// # Ok::<(), steinercut::Error>(())
    /// ```
    pub fn cuts_below<'a, W: Weight>(
        &mut self,
        weights: &[W],
        terminals: impl Into<Terminals<'a>>,
        threshold: W,
        max_cuts: usize,
    ) -> Result<CutList<W>> {
        let wanted = Wanted::new(threshold, max_cuts)?;
        self.call(
            W::erase(weights),
            Parted::Terminals(terminals.into()),
            |scratch, input, meter| {
                scratch
                    .lister
                    .cuts_below(&mut scratch.engine, input, wanted, meter)
            },
        )
    }

    /// Finds the lightest cut that splits no group and has groups on both sides. Its side is without
    /// the first group.
    ///
    /// A group need not be connected. This takes about as long as [`min_cut`](Self::min_cut) does
    /// with uncuttable edges that hold each group together.
    ///
    /// # Errors
    ///
    /// There are fewer than two groups, one is empty, a vertex is in two, or the input is refused
    /// as by `min_cut`.
    ///
    /// # Examples
    ///
    /// ```
    /// use steinercut::{Graph, Options, Solver};
    ///
    /// let path = Graph::from_edges(4, &[[0, 1], [1, 2], [2, 3]])?;
    /// let cut = Solver::new(&path, &Options::new()).group_cut(&[1, 5, 2], &[[0, 1], [2, 3]])?;
    /// assert_eq!((cut.weight, cut.side), (5, vec![2, 3]));
    /// # Ok::<(), steinercut::Error>(())
    /// ```
    pub fn group_cut<W: Weight>(
        &mut self,
        weights: &[W],
        groups: &[impl AsRef<[u32]>],
    ) -> Result<Cut<W>> {
        let groups = &mut groups.iter().map(AsRef::as_ref);
        self.call(
            W::erase(weights),
            Parted::Groups(groups, GroupNames::Numbered),
            |Scratch { engine, groups, .. }, input, meter| {
                let method = engine.methods.name_for(input.graph, groups)?;
                let (total, stopped) = engine.min_cut(input, Some(groups), Purpose::Cut, meter)?;
                Ok(engine.draft.finish(total, method, stopped)?)
            },
        )
    }

    /// Finds a maximum flow from the sources to the sinks, with a minimum cut between them.
    ///
    /// An edge carries up to its weight, in either direction. Integer flows are exact. Float flows
    /// fit their edges, and are conserved to 1e-9 of their value. An edge of weight `+inf` carries
    /// any amount. No source takes in more than it sends, and no sink sends more than it takes in.
    /// On a planar graph this takes about two shortest-path searches more than the cut.
    ///
    /// # Errors
    ///
    /// [`Overflow`](crate::ErrorKind::Overflow) if edges of weight `+inf` join a source to a sink,
    /// or the two are refused as the groups of [`group_cut`](Self::group_cut).
    ///
    /// # Examples
    ///
    /// ```
    /// use steinercut::{Graph, Options, Solver};
    ///
    /// let square = Graph::from_edges(4, &[[0, 1], [1, 2], [2, 3], [3, 0]])?;
    /// let flow = Solver::new(&square, &Options::new()).max_flow(&[9, 2, 9, 3], &[0], &[2])?;
    /// assert_eq!((flow.cut.weight, flow.amounts), (5, vec![2, 2, -3, -3]));
    /// # Ok::<(), steinercut::Error>(())
    /// ```
    pub fn max_flow<W: Weight>(
        &mut self,
        weights: &[W],
        sources: &[u32],
        sinks: &[u32],
    ) -> Result<Flow<W>> {
        let groups = &mut [sources, sinks].into_iter();
        self.call(
            W::erase(weights),
            Parted::Groups(groups, GroupNames::SourcesAndSinks),
            |scratch, input, meter| {
                scratch
                    .router
                    .max_flow(&mut scratch.engine, input, &mut scratch.groups, meter)
            },
        )
    }

    /// Finds the minimum cuts between all pairs of terminals, as a tree.
    ///
    /// Terminals in different components are joined by edges of weight 0. With floats, each edge is
    /// within 1e-9 of a minimum cut, relatively. The worst case is one maximum flow for each
    /// terminal, but nearly all of them usually stay close to it.
    ///
    /// # Errors
    ///
    /// [`Overflow`](crate::ErrorKind::Overflow) if the cut between some two terminals does not fit
    /// in `W`, or the input is refused as by [`min_cut`](Self::min_cut).
    ///
    /// # Examples
    ///
    /// ```
    /// use steinercut::{Graph, Options, Solver, Terminals};
    ///
    /// let square = Graph::from_edges(4, &[[0, 1], [1, 2], [2, 3], [3, 0]])?;
    /// let tree = Solver::new(&square, &Options::new()).cut_tree(&[9, 2, 9, 3], Terminals::All)?;
    /// assert_eq!((tree.value(0, 1)?, tree.value(1, 3)?), (11, 5));
    /// assert_eq!(tree.cut(1, 3)?.side, [2, 3]);
    /// # Ok::<(), steinercut::Error>(())
    /// ```
    pub fn cut_tree<'a, W: Weight>(
        &mut self,
        weights: &[W],
        terminals: impl Into<Terminals<'a>>,
    ) -> Result<CutTree<W>> {
        let graph = self.graph.clone();
        self.call(
            W::erase(weights),
            Parted::Terminals(terminals.into()),
            |scratch, input, meter| trees::cut_tree(&mut scratch.engine, &graph, input, meter),
        )
    }

    /// As [`cuts_below`](Self::cuts_below), for cuts with an odd number of the terminals on each
    /// side. The first is a lightest one. This separates blossoms and parity constraints exactly.
    ///
    /// # Errors
    ///
    /// The number of distinct terminals is odd, or the input is refused as by `cuts_below`.
    ///
    /// # Examples
    ///
    /// ```
    /// use steinercut::{Graph, Options, Solver, Terminals};
    ///
    /// let path = Graph::from_edges(4, &[[0, 1], [1, 2], [2, 3]])?;
    /// let mut solver = Solver::new(&path, &Options::new());
    /// let list = solver.odd_cuts_below(&[0.5, 0.25, 1.5], Terminals::All, 1.0, 10)?;
    /// assert_eq!((list.cuts.len(), &list.cuts[0].side[..]), (1, &[0][..]));
    /// # Ok::<(), steinercut::Error>(())
    /// ```
    pub fn odd_cuts_below<'a, W: Weight>(
        &mut self,
        weights: &[W],
        terminals: impl Into<Terminals<'a>>,
        threshold: W,
        max_cuts: usize,
    ) -> Result<CutList<W>> {
        let wanted = Wanted::new(threshold, max_cuts)?;
        self.call(
            W::erase(weights),
            Parted::Terminals(terminals.into()),
            |scratch, input, meter| {
                odd_cuts::odd_cuts_below(&mut scratch.engine, input, wanted, meter)
            },
        )
    }

    /// Proves how short a closed tour through the terminals can be. A tour may pass any vertex
    /// and any edge as often as it likes.
    ///
    /// `lengths` are as the weights of [`min_cut`](Self::min_cut), and no tour uses an edge of
    /// length `+inf`. A call that is stopped returns its best bounds so far. The same input and
    /// settings always give the same result.
    ///
    /// # Errors
    ///
    /// [`Disconnected`](crate::ErrorKind::Disconnected) if no path joins two of the terminals,
    /// [`Overflow`](crate::ErrorKind::Overflow) if a bound does not fit in `f64`, or the input is
    /// refused as by `min_cut`.
    ///
    /// # Examples
    ///
    /// ```
    /// use steinercut::{BoundMethod, BoundOptions, Graph, Options, Solver};
    ///
    /// let square = Graph::from_edges(4, &[[0, 1], [1, 2], [2, 3], [3, 0]])?;
    /// let mut solver = Solver::new(&square, &Options::new());
    /// let (lengths, stops) = ([3, 4, 3, 4], [0, 1, 2]);
    ///
    /// let mut settings = BoundOptions::new();
    /// let bound = solver.tour_bound(&lengths, &stops, &settings)?;
    /// assert!(13.99 < bound.lower && bound.lower <= 14.0);
    ///
    /// settings.set_method(BoundMethod::Packing).set_epsilon(0.01)?;
    /// let bound = solver.tour_bound(&lengths, &stops, &settings)?;
    /// assert!(bound.lower <= 14.0 && 14.0 <= bound.upper && bound.upper <= 1.01 * bound.lower);
    /// # Ok::<(), steinercut::Error>(())
    /// ```
    pub fn tour_bound<'a, W: Weight>(
        &mut self,
        lengths: &[W],
        terminals: impl Into<Terminals<'a>>,
        settings: &BoundOptions,
    ) -> Result<TourBound> {
        self.call(
            W::erase(lengths),
            Parted::Terminals(terminals.into()),
            |Scratch { engine, .. }, input, meter| {
                let method = engine.methods.name(input.graph);
                let by_flows = engine.methods.is_forced_general();
                let refusal = method
                    .err()
                    .filter(|_| settings.method == BoundMethod::Packing);
                let mut least_length =
                    |graph: &_, lengths: Lengths, terminals: &_, meter: &mut Meter| {
                        engine.least_length(graph, lengths, terminals, meter)
                    };
                let cuts = tour::ExactCuts {
                    least_length: &mut least_length,
                    by_flows,
                };
                refusal.map_or_else(|| tour::bound(input, settings, cuts, meter), Err)
            },
        )
    }

    /// Starts the clock of a call, checks its input, and runs its body.
    fn call<T>(
        &mut self,
        given: Given,
        parted: Parted,
        body: impl FnOnce(&mut Scratch, Input, &mut Meter) -> Result<T>,
    ) -> Result<T> {
        let graph = self.graph.structure();
        let watch = Watch::start(&self.options);
        let mut meter = watch.meter();
        let weights = self
            .checker
            .check(graph, given, self.options.tolerance, &mut meter)?;
        let terminals = match parted {
            Parted::Terminals(terminals) => {
                self.terminals.check(terminals, graph.rows().count())?
            }
            Parted::Groups(groups, names) => {
                self.scratch.groups.check(
                    graph.rows(),
                    groups,
                    names,
                    &mut self.terminals.distinct,
                )?;
                &self.terminals.distinct
            }
        };
        let input = Input {
            graph,
            weights,
            terminals,
        };
        let result = body(&mut self.scratch, input, &mut meter);
        #[cfg(test)]
        (self.scratch.work = meter.work());
        result
    }
}

impl fmt::Debug for Solver {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Solver")
            .field("graph", &self.graph)
            .field("options", &self.options)
            .finish_non_exhaustive()
    }
}
