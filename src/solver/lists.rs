//! Many cuts below a threshold, from one search.
//!
//! The general method runs with a bound that does not fall, and keeps every cut that it meets. If
//! it gets through all the terminals, the lightest of those is a minimum. On an LP's support it
//! nearly always does, and is all that runs. Elsewhere a minimum cut is found first, and the search
//! for others gets about as much work as that took.

use super::minimum::{Engine, NOISE_BITS, Purpose, is_close, scale_for};
use crate::cut::{Cut, CutList, Input, Method, Network, Selection, most_volume};
use crate::graph::Vertex;
use crate::support::{Alloc, ErrorKind, List, Meter, Result, pushed, refuse, stop_of};
use crate::weight::{Scale, Weight};

/// The scratch of the search for a list.
#[derive(Default)]
pub(super) struct Lister {
    /// Terminals whose own cuts are below the threshold, each after the key of its weight.
    singles: List<(u64, Vertex)>,
    /// Those that may be.
    light: List<Vertex>,
    selection: Selection,
}

/// What a list is to hold.
#[derive(Clone, Copy)]
pub(super) struct Wanted<W> {
    pub(super) threshold: W,
    pub(super) max_cuts: usize,
}

impl<W: Weight> Wanted<W> {
    pub(super) fn new(threshold: W, max_cuts: usize) -> Result<Self> {
        if threshold.to_total().to_f64().is_nan() {
            refuse!(InvalidArgument, "threshold = NaN is not a number");
        }
        if max_cuts == 0 {
            refuse!(InvalidArgument, "max_cuts = 0 must be at least 1");
        }
        Ok(Self {
            threshold,
            max_cuts,
        })
    }
}

impl Lister {
    pub(super) fn cuts_below<W: Weight>(
        &mut self,
        engine: &mut Engine,
        input: Input,
        wanted: Wanted<W>,
        meter: &mut Meter,
    ) -> Result<CutList<W>> {
        let method = engine.methods.name(input.graph)?;
        let (mut cuts, mut minimum, threshold) =
            (Vec::new(), None, wanted.threshold.to_total().key());
        if let Some(small) = engine.methods.small(input, meter)
            && let Some(cuts) = small.cuts_below(
                wanted.threshold,
                wanted.max_cuts,
                method,
                &mut engine.incidence,
            )?
        {
            return Ok(CutList::sorted(cuts, None));
        } else if threshold > 0 {
            engine.degrees.take_up(input)?;
            let scale = Scale::for_bound(f64::from_bits(threshold).min(f64::MAX));
            let (is_many, lengths) = (wanted.max_cuts > 1, input.weights.lengths(scale));
            let is_support = is_many && lengths.has_many_zeros(input.graph.rows());
            let is_proven =
                is_support && self.gather(engine, input, wanted, None, &mut cuts, meter)?;
            if !is_proven && meter.stopped().is_none() {
                minimum = minimum_below(engine, input, wanted.threshold, method, meter)?;
            }
            if !is_support && is_many && minimum.is_some() && meter.stopped().is_none() {
                self.gather(engine, input, wanted, minimum.as_ref(), &mut cuts, meter)?;
            }
        }
        if let Some(cut) =
            minimum.filter(|cut| cuts.first().is_none_or(|first| cut.weight < first.weight))
        {
            pushed(&mut cuts, cut)?;
            cuts.rotate_right(1);
            cuts.truncate(wanted.max_cuts);
        }
        Ok(CutList::sorted(cuts, meter.stopped()))
    }

    /// Fills `cuts`, and returns whether the first is proven to be a minimum, or if there is none,
    /// that there is none. A `minimum` is the cut in the engine's draft.
    fn gather<W: Weight>(
        &mut self,
        engine: &mut Engine,
        input: Input,
        wanted: Wanted<W>,
        minimum: Option<&Cut<W>>,
        cuts: &mut Vec<Cut<W>>,
        meter: &mut Meter,
    ) -> Result<bool> {
        let (graph, method) = (input.graph.rows(), engine.methods.name(input.graph)?);
        let threshold = wanted.threshold.to_total().key();
        let (limit, next_degree) =
            self.choose_singles(input, engine, (threshold, wanted.max_cuts), meter)?;
        let (scale, bound) = scale_for(input, limit, meter);
        let (lengths, general, draft) = (
            input.weights.lengths(scale),
            &mut engine.methods.general,
            &mut engine.draft,
        );
        // The bound rises by what merges may add, so that no cut below the limit is lost. That must
        // not let in all the cuts that are as heavy as the other terminals.
        let room = scale
            .length(f64::from_bits(next_degree))
            .saturating_sub(bound)
            / 2;
        let allowance = if input.weights.are_floats() {
            room.min(bound >> NOISE_BITS)
        } else {
            0
        };
        general.begin(bound + allowance, allowance, true);
        let budget = match minimum {
            None => general
                .effort
                .for_flows(graph.link_count(), method != Method::General),
            // The search will end when it has listed the parts, and all of them are due.
            Some(cut) if cut.weight.to_total().key() == 0 => u64::MAX,
            Some(_) => {
                let length = lengths.sum(draft.darts.iter().copied());
                general.found.keep_vertices(length, &draft.smaller)?;
                general.effort.free_work + engine.methods.last_work
            }
        };
        for &(_, terminal) in self.singles.iter() {
            general
                .found
                .keep_vertices(lengths.sum(graph.row(terminal)), &[terminal])?;
        }
        let whole =
            Network::new(graph, lengths, input.terminals).taken_if(engine.degrees.is_listed);
        let outcome = meter
            .poll()
            .and_then(|()| general.attempt(whole, budget, meter));
        stop_of(outcome.map(drop))?;

        general.found.cuts.sort_unstable();
        self.selection.forget();
        draft.clear(graph.count())?;
        // Nested sides have many vertices each, and small ones that hold a hub many edges.
        let mut room = [graph.count(), graph.link_count()].map(most_volume);
        // An LP's support yields few cuts, and each is a row that its solver would want.
        let takes_all = minimum.is_none() && general.found.cuts.len() <= wanted.max_cuts;
        for candidate in general.found.cuts.iter() {
            if room.contains(&0) && general.found.side(candidate).nth(1).is_some() {
                continue;
            }
            draft.list(general.found.side(candidate))?;
            draft.outline(graph)?;
            room = [
                room[0].saturating_sub(draft.smaller.len()),
                room[1].saturating_sub(draft.darts.len()),
            ];
            if !self.selection.is_variant(draft, lengths, candidate.length)
                && let Some(total) = draft.weigh(input.graph, input.weights, None)?
                && W::from_total(total) < wanted.threshold
            {
                if !takes_all {
                    self.selection.accept(draft, graph)?;
                }
                pushed(cuts, draft.finish(total, method, None)?)?;
            }
            let work = 4 * draft.smaller.len() + draft.darts.len();
            if stop_of(meter.spend(work))?.is_some() || cuts.len() == wanted.max_cuts {
                break;
            }
        }
        cuts.sort_unstable_by(|a, b| {
            let [first, second] = [a, b].map(|cut| (cut.weight.to_total().key(), &cut.side));
            first.cmp(&second)
        });
        cuts.dedup_by(|a, b| a.side == b.side);
        let is_exact = match (general.found.cuts.first(), cuts.first()) {
            (Some(shortest), Some(lightest)) => is_close(
                lightest.weight.to_total(),
                shortest.length.saturating_sub(general.found.tolerated),
                scale,
            ),
            (shortest, _) => shortest.is_none(),
        };
        Ok(outcome == Ok(true) && is_exact)
    }

    /// Keeps the lightest single terminals. Returns the key that other cuts must be below: once
    /// the singles fill the list, or are all there, nothing heavier is of use. Also returns the
    /// least key of a terminal that is not below that, or about that. Edges that are to be listed
    /// are left at the scale of the first.
    fn choose_singles(
        &mut self,
        input: Input,
        Engine {
            degrees, methods, ..
        }: &mut Engine,
        (mut limit, max_cuts): (u64, usize),
        meter: &mut Meter,
    ) -> Alloc<(u64, u64)> {
        let (singles, wanted) = (&mut self.singles, max_cuts.min(input.terminals.len()));
        let trim = |singles: &mut List<(u64, Vertex)>| {
            let limit = singles.select_nth_unstable(wanted - 1).1.0;
            singles.truncate(wanted);
            limit
        };
        singles.clear();
        let mut next_degree = input.weights.unlimited();
        let mut light = input.terminals;
        if degrees.is_listed {
            // The margin is for the rounding of a sum of floats.
            let (scale, bound) = scale_for(input, limit, meter);
            let (near, mut next) = (bound + (bound >> 30), u64::MAX);
            self.light.clear();
            for (vertex, degree) in degrees.list(input, scale, &mut methods.general)?.pairs() {
                match degree <= near {
                    true => self.light.push(vertex)?,
                    false => next = next.min(degree),
                }
            }
            (light, next_degree) = (&self.light, scale.weight(next as f64).to_bits());
        }
        for &terminal in light {
            let degree = degrees.of(input, terminal);
            next_degree = next_degree.min(if degree < limit { u64::MAX } else { degree });
            singles.push_if(degree < limit, (degree, terminal))?;
            if singles.len() == 2 * wanted {
                limit = trim(singles);
            }
        }
        if singles.len() < wanted {
            return Ok((limit, next_degree));
        }
        let limit = trim(singles);
        if degrees.is_listed {
            degrees.list(
                input,
                scale_for(input, limit, meter).0,
                &mut methods.general,
            )?;
        }
        Ok((limit, limit))
    }
}

/// A minimum cut by its smaller side, if it is below the threshold.
fn minimum_below<W: Weight>(
    engine: &mut Engine,
    input: Input,
    threshold: W,
    method: Method,
    meter: &mut Meter,
) -> Result<Option<Cut<W>>> {
    match engine.search(input, None, Purpose::List, meter) {
        Err(error) if error.kind() != ErrorKind::Overflow => Err(error),
        Ok((total, _)) if W::from_total(total) < threshold => {
            let total = engine.draft.weigh(input.graph, input.weights, None)?;
            let total = total.filter(|&total| W::from_total(total) < threshold);
            Ok(total
                .map(|total| engine.draft.finish(total, method, None))
                .transpose()?)
        }
        _ => Ok(None),
    }
}
