//! Lower bounds for a closed tour through the terminals.
//!
//! The *tour LP* minimises length · x over x >= 0, with at least 2 on every cut that separates
//! terminals. Both methods prove a bound on it in integers, on a [`Network`] whose lengths were
//! rounded down, so no rounding can lift the bound above the LP.

mod ascent;
mod edges;
mod network;
mod packing;
mod settings;
mod shrink;
mod unit;

use crate::cut::{Solver, Terminals};
use crate::error::{Result, refuse};
use crate::meter::stop_of;
use crate::options::Stop;
use crate::weight::Weight;
use network::Network;
pub use settings::{BoundMethod, BoundOptions};

/// Bounds on the tour LP, with what proves them.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TourBound {
    /// No closed tour through the terminals is shorter, and the LP's value is no lower.
    pub lower: f64,
    /// The LP's value is at most this. It does **not** bound the tour, which may be longer. It is
    /// infinite if there is no `solution`.
    pub upper: f64,
    /// From packing: a feasible solution of the LP that costs `upper`, indexed like the lengths.
    /// In a CSR graph both entries of an edge hold its value. Empty if there is none.
    pub solution: Vec<f64>,
    /// From ascent: a penalty for each distinct terminal, in the caller's order. Empty if there
    /// are none.
    ///
    /// Let two terminals be as far apart as their shortest path plus both their penalties. Then
    /// `lower` is the length of a minimum spanning tree of the terminals, plus that of its longest
    /// edge once more, less twice the sum of the penalties.
    pub penalties: Vec<f64>,
    /// `None` if the method ran to its end. Otherwise the bounds are valid, but may be weak.
    pub stopped: Option<Stop>,
}

impl Solver {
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
            terminals.into(),
            |engine, input, meter| {
                let mut bound = TourBound {
                    lower: 0.0,
                    upper: f64::INFINITY,
                    solution: Vec::new(),
                    penalties: Vec::new(),
                    stopped: None,
                };
                let outcome = match Network::new(input, meter) {
                    Ok(network) => match settings.method {
                        BoundMethod::Ascent => ascent::run(&network?, &mut bound, meter),
                        BoundMethod::Packing => {
                            engine.method(input.graph)?;
                            packing::run(&network?, settings.epsilon, engine, &mut bound, meter)
                        }
                    },
                    Err(halt) => Err(halt),
                };
                bound.stopped = stop_of(outcome)?;
                let is_too_long = bound.upper.is_infinite() && !bound.solution.is_empty();
                if is_too_long || bound.lower.is_infinite() {
                    refuse!(Overflow, "{}", unit::TOO_LONG);
                }
                Ok(bound)
            },
        )
    }
}
