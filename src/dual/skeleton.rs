//! The skeleton of a graph that is nearly planar: a spanning subgraph in which its rows are plane.
//!
//! Any order of the rows draws the graph on a surface, with about one handle for each place where
//! edges cross. Dropping the edges of a cycle of the dual that is no cut removes a handle. Any plane
//! subgraph gives exact answers, and a poor one only costs time.

use std::sync::OnceLock;

use super::loops::{Limits, list_cycle, shortest_loop};
use super::view::View;
use super::windings::Windings;
use crate::graph::{Arc, Dart, Face, Planarity, Plane, Shape, Skeleton, Structure, Vertex};
use crate::search::{Label, Metric, Rules, Search};
use crate::support::{Alloc, Id, IdSlice, IdVec, List, Meter, Sets, Step, scramble};

/// With more than a handle for so many faces, the order of the rows says little about the graph.
/// The crate's tests take any order, to show that none does harm.
const FACES_PER_HANDLE: usize = if cfg!(test) { 1 } else { 8 };
/// Nor does a skeleton that has lost more than one edge in so many carry a useful flow.
const EDGES_PER_LOSS: usize = if cfg!(test) { 1 } else { 40 };
const FREE_HANDLES: usize = 4;
const MOST_ROUNDS: usize = 24;

type Dropped = IdSlice<Dart, bool>;

/// Takes the order of a tested graph's rows as a hint. A map that is mostly chains is nearly always
/// solved in a tenth of the time that its skeleton takes to find, so that is put off.
pub(crate) fn add_skeleton(graph: &mut Structure, meter: &mut Meter) -> Step {
    if graph.planarity != Planarity::NotPlanar {
        return Ok(());
    } else if graph.rows().is_sparse() && graph.rows().is_mostly_chains() {
        graph.late_skeleton = Some(OnceLock::new());
    } else {
        graph.skeleton = skeleton(graph, meter)?.map(Box::new);
    }
    Ok(())
}

/// The skeleton, even if it has been put off. Threads that need it at once may each look for it,
/// and find the same.
pub(crate) fn any_skeleton<'a>(shape: Shape<'a>, meter: &mut Meter) -> Step<Option<Skeleton<'a>>> {
    let Some(
        graph @ Structure {
            late_skeleton: Some(late),
            ..
        },
    ) = shape.structure
    else {
        return Ok(shape.skeleton);
    };
    if late.get().is_none() {
        meter.uncounted(|meter| {
            skeleton(graph, meter).map(|found| _ = late.set(found.map(Box::new)))
        })?;
    }
    Ok(late
        .get()
        .and_then(|found| found.as_deref()?.as_own_skeleton()))
}

/// Finds a skeleton, unless the order of the rows is far from plane. Its positions are darts of
/// the graph.
fn skeleton(graph: &Structure, meter: &mut Meter) -> Step<Option<Structure>> {
    let edges = graph.rows().link_count() / 2;
    let most_lost = 4 * FREE_HANDLES + edges / EDGES_PER_LOSS;
    let most = most_lost.min(FREE_HANDLES + graph.most_faces() / FACES_PER_HANDLE);
    if looks_tangled(graph) {
        return Ok(None);
    }
    let (mut kept, mut place, mut arc_of) =
        (Structure::default(), IdVec::default(), IdVec::default());
    kept.copy(graph.rows(), &mut arc_of, meter)?;
    let mut dropped = IdVec::<Dart, _>::default();
    for _ in 0..MOST_ROUNDS {
        let (surface, handles) = kept.surface();
        let lost = edges - kept.rows().link_count() / 2;
        // Each handle costs an edge at least.
        if handles > most || lost + handles > most_lost {
            return Ok(None);
        } else if handles == 0 {
            return Ok(Some(kept));
        }
        meter.refill(&mut dropped, surface.graph.link_count(), false)?;
        // Single edges are cheap to find, and are most of the handles.
        drop_chords(surface, &mut dropped, meter)?;
        reconnect(surface, &mut dropped, meter)?;
        let chords = dropped.values().filter(|&is_dropped| is_dropped).count() / 2;
        if 4 * chords < handles {
            meter.refill(&mut dropped, surface.graph.link_count(), false)?;
            drop_cycles(surface, &mut dropped, meter)?;
            reconnect(surface, &mut dropped, meter)?;
        }
        kept.delete(&dropped, &mut place, &mut arc_of, meter)?;
    }
    Ok(None)
}

/// Whether a sample of a large graph's faces shows that most of those it should have are missing.
/// That spares rows in no order their tracing, which misses the cache at every step.
fn looks_tangled(graph: &Structure) -> bool {
    const SAMPLES: usize = 256;
    const LONGEST: usize = 1024;
    let (rows, darts) = (graph.rows(), graph.rows().link_count());
    let size = |sample| {
        rows.around(Dart::new(scramble(sample) as usize % darts))
            .take(LONGEST)
            .count()
    };
    let shares = (0..SAMPLES).map(|sample| 1.0 / size(sample) as f64);
    darts > SAMPLES * LONGEST / 4
        && shares.sum::<f64>() * ((3 * darts / SAMPLES) as f64) < graph.most_faces() as f64
}

fn drop_edge(surface: Plane, arc: Arc, dropped: &mut Dropped) {
    let dart = surface.faces.dart[arc];
    (dropped[dart], dropped[surface.graph.twin[dart]]) = (true, true);
}

/// An edge with one face on both sides is a chord of the walk round that face, and dropping it
/// splits the face. So chords that do not cross can all go. Of two that do, the one whose ends have
/// more edges goes: it is likelier to be the bridge, and its ends miss it less.
fn drop_chords(surface: Plane, dropped: &mut Dropped, meter: &mut Meter) -> Step {
    const RIVALS: usize = 4;
    let (graph, dual) = (surface.graph, surface.dual);
    let degrees = |arc: Arc| {
        let dart = surface.faces.dart[arc];
        graph.row(graph.head[dart]).len() + graph.row(graph.tail(dart)).len()
    };
    // The first arcs of the chords that the walk has met once, and that may yet go.
    let (mut open, mut is_open) = (
        List::default(),
        IdVec::<Arc, _>::filled(dual.link_count(), false)?,
    );
    for face in dual.nodes() {
        meter.spend(dual.row(face).len())?;
        open.clear();
        for (arc, _) in dual.out(face).filter(|out| out.1 == face) {
            let first = dual.twin[arc];
            if arc < first {
                is_open[arc] = true;
                open.push(arc)?;
            } else if is_open.replace(first, false) {
                let mut rivals = open
                    .iter()
                    .rev()
                    .take(RIVALS)
                    .take_while(|&&rival| rival != first);
                if !rivals.any(|&rival| is_open[rival] && degrees(rival) > degrees(arc)) {
                    drop_edge(surface, arc, dropped);
                    while let Some(crossed) = open.pop().filter(|&crossed| crossed != first) {
                        is_open[crossed] = false;
                    }
                }
            }
        }
    }
    Ok(())
}

#[derive(Clone, Copy)]
struct Hops;

impl Metric<Arc> for Hops {
    fn length(self, _: Arc) -> u64 {
        1
    }
}

/// Lists the loops that are no cuts: their classes, lengths and closing arcs.
struct Handles<'a>(&'a IdSlice<Arc, i32>, List<(u32, u32, Arc)>);

impl Rules<Face> for Handles<'_> {
    fn windings(&self) -> &IdSlice<Arc, i32> {
        self.0
    }

    fn meets(&self, tag: u32, there: Label<Face>) -> bool {
        tag != there.tag()
    }

    fn meet(&mut self, arc: Arc, tag: u32, there: Label<Face>, length: u128) -> Alloc {
        self.1.push((there.class_with(tag), length as u32, arc))
    }
}

/// Where roads cross in pairs, no single edge is a handle. Under a random circulation, a cut has
/// the winding 0, and any other cycle of the dual almost surely does not. The first loop of each
/// class that one search meets is near a handle, and a search from there finds a short cycle.
fn drop_cycles(surface: Plane, dropped: &mut Dropped, meter: &mut Meter) -> Step {
    let (graph, dual, forest) = (surface.graph, surface.dual, surface.forest);
    let is_down = |dart: Dart| forest.dart[forest.rank[graph.head[dart]]] == dart;
    let amounts = surface.faces.dart.pairs().filter_map(|(arc, dart)| {
        let is_free = arc < dual.twin[arc] && !is_down(dart) && !is_down(graph.twin[dart]);
        is_free.then(|| (arc, dart, scramble(arc.index()) as i32))
    });
    let supplies = amounts.clone().flat_map(|(_, dart, amount)| {
        [
            (graph.tail(dart), amount),
            (graph.head[dart], amount.wrapping_neg()),
        ]
    });
    let mut windings = Windings::default();
    windings.route(surface, supplies, Vertex::ZERO, |_, _| true, meter)?;
    windings
        .found
        .extend(amounts.map(|(arc, _, amount)| (arc, amount)))?;
    windings.tabulate(dual, meter)?;

    let (mut search, mut handles) = (
        Search::default(),
        Handles(&windings.by_arc, List::default()),
    );
    search.attach(dual.count(), 1, meter)?;
    for face in dual.nodes() {
        search.resume(face)?;
        search.run(dual, Hops, &mut handles, meter)?;
    }
    let (mut loops, mut class) = (handles.1, None);
    loops.sort_unstable();
    loops.retain(|found| class.replace(found.0) != Some(found.0));

    let (view, mut cycle) = (View::whole(dual, Hops, &windings.by_arc), List::default());
    let work = 256 + 4 * (dual.link_count() / loops.len().max(1)) as u64;
    for &(_, _, arc) in loops.iter() {
        let limits = Limits {
            work,
            ..Limits::NONE
        };
        if let Some(closing) =
            shortest_loop(&view, dual.head[arc], limits, &mut search, meter)?.closing
        {
            list_cycle(dual, closing, &search, &mut cycle)?;
            for &arc in cycle.iter() {
                drop_edge(surface, arc, dropped);
                search.delete(dual.head[arc])?;
                search.delete(dual.tail(arc))?;
            }
        }
    }
    Ok(())
}

/// Takes back the edges that join two components, which never makes a handle.
fn reconnect(surface: Plane, dropped: &mut Dropped, meter: &mut Meter) -> Step {
    let (graph, mut sets) = (surface.graph, Sets::default());
    sets.restart(graph.count())?;
    for among_dropped in [false, true] {
        for (dart, twin) in graph.twin.pairs() {
            meter.spend(1)?;
            if dart < twin
                && dropped[dart] == among_dropped
                && sets.join(graph.head[dart], graph.head[twin])
            {
                (dropped[dart], dropped[twin]) = (false, false);
            }
        }
    }
    Ok(())
}
