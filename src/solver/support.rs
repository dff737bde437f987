//! Global cuts in the support of an LP, straight from a list of its edges.
//!
//! Building a graph, and weighing each cut again in it, would take half of the time. So weights are
//! read back from lengths, and whatever that cannot do precisely is left to the solver.

use super::minimum::NOISE_BITS;
use crate::cut::{Draft, General, most_volume};
use crate::support::{Id, List, Meter, Step, collected, pushed};
use crate::weight::Scale;

/// Rounding takes less than 1e-12 of a length that is this long.
const FINE: u64 = 1 << 40;

type WeighedSide = (f64, Vec<u32>);

/// The smaller sides of cuts, each after its weight, lightest first. They are those below a
/// `threshold`, or without one a minimum cut. The edges are in range, and no weight is NaN.
pub(super) fn cuts(
    vertex_count: usize,
    edges: (&[[u32; 2]], &[f64]),
    threshold: Option<f64>,
    meter: &mut Meter,
) -> Step<Option<Vec<WeighedSide>>> {
    let limit = match threshold {
        Some(threshold) => threshold,
        // No minimum cut is above the mean degree.
        None => {
            2.0 * edges.1.iter().map(|weight| weight.max(0.0)).sum::<f64>() / vertex_count as f64
        }
    };
    if !(limit.is_normal() && limit > 0.0) {
        return Ok(None);
    }
    let (scale, mut general, mut coarse) = (Scale::for_bound(limit), General::default(), 0);
    let degrees = general.take_edges(vertex_count, edges, |weight| {
        let length = scale.length(weight);
        coarse += u64::from(length < FINE);
        length
    })?;
    let bound = if threshold.is_some() {
        scale.length(limit)
    } else {
        u64::MAX
    };
    let (mut singles, mut next) = (List::default(), u64::MAX);
    let limit = if threshold.is_some() { bound } else { 0 };
    for (vertex, degree) in degrees.pairs() {
        if degree < limit {
            singles.push((vertex, degree))?;
        } else {
            next = next.min(degree);
        }
    }
    if threshold.is_none() {
        singles.extend(degrees.pairs().find(|single| single.1 == next))?;
        general.begin(next + 1, next >> NOISE_BITS, false);
    } else {
        // As for any list, the bound rises by what merges may add.
        let room = (next - bound) / 2;
        let allowance = room.min(bound >> NOISE_BITS);
        general.begin(bound + allowance, allowance, true);
    }
    for &(vertex, degree) in singles.iter() {
        general.found.keep_vertices(degree, &[vertex])?;
    }
    if !general.finish_edges(meter)? {
        return Ok(None);
    }

    let found = &mut general.found;
    found.cuts.sort_unstable();
    let (mut cuts, mut draft) = (Vec::new(), Draft::default());
    draft.clear(vertex_count)?;
    let mut room = most_volume(vertex_count);
    for (at, cut) in found.cuts.iter().enumerate().take(vertex_count) {
        let doubt = coarse
            + if at == 0 && cut.length > 0 {
                found.tolerated
            } else {
                0
            };
        if doubt > cut.length >> (NOISE_BITS - 1)
            || cut.length >= bound - (bound >> (NOISE_BITS - 2))
        {
            return Ok(None);
        }
        draft.list(found.side(cut))?;
        let side = collected(draft.smaller.iter().map(|vertex| vertex.raw()))?;
        pushed(&mut cuts, (scale.weight(cut.length as f64), side))?;
        let Some(left) = room.checked_sub(draft.smaller.len()) else {
            break;
        };
        room = left;
    }
    cuts.sort_unstable_by(|a, b| {
        (a.0.to_bits(), a.1.len(), &a.1).cmp(&(b.0.to_bits(), b.1.len(), &b.1))
    });
    cuts.dedup_by(|a, b| a.1 == b.1);
    Ok(Some(cuts))
}
