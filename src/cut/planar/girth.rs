//! A lower bound on the cycles through a face, from two steps round it and without a search.
//!
//! Where the lightest cut is about a terminal's degree, that settles nearly every face, at about
//! half the cost of the smallest search.

use crate::dual::View;
use crate::graph::{Arc, Face};
use crate::search::{Metric, Search};
use crate::support::Id;

/// No face with more arcs is looked at.
const MOST_ARCS: usize = 8;

/// Whether every cycle through `face` that avoids the deleted faces is `bound` or longer. Adds the
/// arcs that it reads to `work`.
///
/// Such a cycle leaves the face by two arcs, and goes on from the head of each by another. That
/// one is counted half if it could be shared, in a triangle, and not at all if it leads back.
#[inline]
pub(super) fn has_no_short_cycle(
    view: &View<impl Metric<Arc>>,
    face: Face,
    bound: u64,
    search: &Search<Face>,
    work: &mut usize,
) -> bool {
    let (dual, row) = (view.dual, view.dual.row(face));
    if row.len() > MOST_ARCS {
        return false;
    }
    let bit = |face: Face| 1u64 << (face.index() % 64);
    let neighbors = &dual.head[row];
    let filter = neighbors.iter().fold(0, |bits, &head| bits | bit(head));
    *work += row.len();
    let mut least = [bound; 2];
    for (arc, next) in dual
        .out(face)
        .filter(|out| !search.label(out.1).is_deleted())
    {
        let mut way = view.metric.length(arc);
        if next == face {
            way /= 2;
        } else if way <= bound / 2 && dual.row(next).len() <= MOST_ARCS {
            *work += dual.row(next).len();
            let (back, mut onward) = (dual.twin[arc], bound);
            for (arc, head) in dual.out(next) {
                if arc == back || search.label(head).is_deleted() {
                    continue;
                }
                let is_shared = filter & bit(head) != 0 && neighbors.contains(&head);
                let length = if head == face {
                    0
                } else {
                    view.metric.length(arc) >> u32::from(is_shared)
                };
                onward = onward.min(length);
            }
            way += onward;
        }
        least = [least[0].min(way), least[1].min(least[0].max(way))];
    }
    least[0] >= bound - least[1]
}
