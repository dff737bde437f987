//! Reads arcs as edges: an arc and a reverse arc of the same weight are one edge.

use super::instance::Edges;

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
        if arcs.ends.get(arc + 1) == Some(&[v, u]) && arcs.weight_key(arc + 1) == weight {
            keep[arc + 1] = false;
            arc += 2;
        } else {
            apart.push(((u.min(v), u.max(v), weight), u > v, arc as u32));
            arc += 1;
        }
    }
    apart.sort_unstable();
    let mut single = Vec::new();
    for group in apart.chunk_by(|a, b| a.0 == b.0) {
        let (up, down) = group.split_at(group.partition_point(|&(_, down, _)| !down));
        for (a, b) in up.iter().zip(down) {
            keep[a.2.max(b.2) as usize] = false;
        }
        let pairs = up.len().min(down.len());
        single.extend(up[pairs..].iter().chain(&down[pairs..]).map(|arc| arc.2));
    }
    ArcPairs { keep, single }
}

/// Merges the pairs among the arcs from position `first` on, and returns the note that says so.
pub(super) fn undirect(arcs: &mut Edges, first: usize) -> String {
    let count = arcs.len() - first;
    let ArcPairs { keep, single } = pair(arcs, first);
    arcs.retain(&keep);
    let edges = arcs.len() - first;
    let mut note =
        format!("a directed graph was read as undirected: {count} arcs gave {edges} edges");
    if !single.is_empty() {
        note += &format!(
            ", {} of them from an arc with no reverse arc of the same weight",
            single.len()
        );
    }
    note
}

/// Whether every arc has a partner, and not all are loops.
pub(super) fn are_all_paired(arcs: &Edges) -> bool {
    // As many must lead up as down, which rules most files out without a sort.
    let up = arcs.ends.iter().filter(|[u, v]| u < v).count();
    let down = arcs.ends.iter().filter(|[u, v]| u > v).count();
    let is_loop = |&arc: &u32| matches!(arcs.ends[arc as usize], [u, v] if u == v);
    up > 0 && up == down && pair(arcs, 0).single.iter().all(is_loop)
}
