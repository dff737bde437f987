//! Reads arcs as edges: an arc and a reverse arc of the same weight are one edge.

use super::error::counted;
use super::instance::Edges;
use super::options::ReadOptions;

pub(super) struct ArcPairs {
    /// False for the later arc of each pair.
    pub(super) keep: Vec<bool>,
    /// The arcs without a partner.
    pub(super) single: Vec<u32>,
}

/// Pairs as many arcs as can be paired, among those from position `first` on.
pub(super) fn pair(arcs: &Edges, first: usize) -> ArcPairs {
    let mut keep = vec![true; arcs.len()];
    // Most files list the two arcs of a pair together, which spares sorting them.
    let mut apart = Vec::new();
    let mut arc = first;
    while let Some(&[u, v]) = arcs.ends.get(arc) {
        let weight = arcs.weight_key(arc);
        if arcs.ends.get(arc + 1) == Some(&[v, u])
            && arcs.weigh_alike(arcs.weight_key(arc + 1), weight)
        {
            keep[arc + 1] = false;
            arc += 2;
        } else {
            apart.push(([u.min(v), u.max(v)], u > v, weight, arc as u32));
            arc += 1;
        }
    }
    apart.sort_unstable();
    let mut single = Vec::new();
    for group in apart.chunk_by(|a, b| a.0 == b.0) {
        let (mut up, mut down) = group.split_at(group.partition_point(|arc| !arc.1));
        // Both ascend by weight, so the lighter of two unlike arcs has no partner left.
        while let ([a, ..], [b, ..]) = (up, down) {
            if arcs.weigh_alike(a.2, b.2) {
                keep[a.3.max(b.3) as usize] = false;
                (up, down) = (&up[1..], &down[1..]);
            } else {
                let lighter = if a.2 < b.2 { &mut up } else { &mut down };
                single.push(lighter[0].3);
                *lighter = &lighter[1..];
            }
        }
        single.extend(up.iter().chain(down).map(|arc| arc.3));
    }
    ArcPairs { keep, single }
}

/// Merges the pairs among the arcs from position `first` on, and returns the note that says so.
pub(super) fn undirect(arcs: &mut Edges, first: usize) -> String {
    format!(
        "a directed graph was read as undirected: {}",
        merge_pairs(arcs, first)
    )
}

/// Merges the pairs, and tells the counts.
pub(super) fn merge_pairs(arcs: &mut Edges, first: usize) -> String {
    let count = counted(arcs.len() - first, "arc", "arcs");
    let ArcPairs { keep, single } = pair(arcs, first);
    arcs.retain(&keep);
    let mut counts = format!(
        "{count} gave {}",
        counted(arcs.len() - first, "edge", "edges")
    );
    if !single.is_empty() {
        counts += &format!(
            ", {} of them from an arc with no reverse arc of the same weight",
            single.len()
        );
    }
    counts
}

/// What the rows of a format are, unless the user says otherwise.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Listing {
    Arcs,
    /// Edges, which many files list in both directions and mean once.
    Mirrored,
    /// Edges, each of which counts.
    Parallel,
}

/// Turns rows into edges, and returns the note that this calls for.
pub(super) fn settle(rows: &mut Edges, listing: Listing, options: &ReadOptions) -> Option<String> {
    if options.undirected {
        return None;
    }
    if listing == Listing::Parallel && !options.directed {
        return mirror_note(rows);
    }
    let count = rows.len();
    let note = undirect(rows, 0);
    (options.directed || listing == Listing::Arcs || rows.len() < count).then_some(note)
}

/// Warns if a tenth of the edges or more would pair up as arcs.
fn mirror_note(edges: &Edges) -> Option<String> {
    let is_many = |pairs: usize| pairs > 0 && 20 * pairs >= edges.len();
    // A pair leads up and down, which rules many files out without a sort.
    let up = edges.ends.iter().filter(|[u, v]| u < v).count();
    let down = edges.ends.iter().filter(|[u, v]| u > v).count();
    if !is_many(up.min(down)) {
        return None;
    }
    let kept = pair(edges, 0).keep.into_iter().zip(&edges.ends);
    let pairs = kept.filter(|(keep, [u, v])| !keep && u != v).count();
    is_many(pairs).then(|| {
        format!(
            "{} of the {} rows list an edge in both directions ({}), so that it counts twice; \
             --directed counts each pair once",
            2 * pairs,
            edges.len(),
            counted(pairs, "pair", "pairs")
        )
    })
}
