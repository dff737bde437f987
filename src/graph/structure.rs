//! What a graph holds once it is built. Nothing here depends on weights.

use std::sync::OnceLock;

use super::csr::{Adjacency, Arc, Csr, Dart, Dual, Vertex};
use super::drawing;
use super::faces::Faces;
use super::forest::Forest;
use super::pairing;
use super::planarity::Embedder;
use super::simple::Simple;
use super::slots::{Slot, Slots};
use crate::support::{Id, IdSlice, IdVec, Meter, Step};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Planarity {
    #[default]
    Untested,
    NotPlanar,
    Planar,
}

/// A simple graph: self-loops are gone, and parallel edges are one edge.
#[derive(Default)]
pub(crate) struct Structure {
    pub(crate) csr: Csr<Vertex>,
    pub(crate) slots: Slots,
    pub(crate) forest: Forest,
    pub(crate) planarity: Planarity,
    /// Traced only if the graph is planar.
    pub(super) faces: Faces,
    /// For a graph that is not planar, a plane spanning subgraph that has nearly all its edges.
    pub(crate) skeleton: Option<Box<Self>>,
    /// In its place, one that is looked for when a solve first needs it.
    pub(crate) late_skeleton: Option<OnceLock<Option<Box<Self>>>>,
}

/// A graph with its rows in a plane rotation, and its dual.
#[derive(Clone, Copy)]
pub(crate) struct Plane<'a> {
    pub(crate) graph: Adjacency<'a>,
    pub(crate) dual: Dual<'a>,
    pub(crate) forest: &'a Forest,
    pub(crate) faces: &'a Faces,
}

impl Plane<'_> {
    /// A corner of a vertex that has an edge.
    pub(crate) fn corner(&self, vertex: Vertex) -> Arc {
        let (arcs, rank) = (&self.faces.forest_arc, self.forest.rank[vertex]);
        // The rank after a root is its first child.
        arcs[rank]
            .some()
            .map_or_else(|| arcs[rank.plus(1)], |down| self.dual.twin[down])
    }
}

/// A plane spanning subgraph of a graph that is not planar.
#[derive(Clone, Copy)]
pub(crate) struct Skeleton<'a> {
    pub(crate) structure: &'a Structure,
    pub(crate) plane: Plane<'a>,
    /// Its darts, as those of the whole graph.
    pub(crate) darts: &'a IdSlice<Dart, Slot>,
}

impl Skeleton<'_> {
    #[inline]
    pub(crate) fn dart_in_whole(&self, dart: Dart) -> Dart {
        Dart::new(self.darts[dart].index())
    }
}

/// What is known of a graph besides its rows.
#[derive(Clone, Copy, Default)]
pub(crate) struct Shape<'a> {
    pub(crate) structure: Option<&'a Structure>,
    pub(crate) skeleton: Option<Skeleton<'a>>,
}

impl<'a> Shape<'a> {
    pub(crate) fn plane(self) -> Option<Plane<'a>> {
        self.structure.and_then(Structure::plane)
    }

    /// Whether it has a skeleton, or may get one.
    pub(crate) fn is_hinted(self) -> bool {
        self.skeleton.is_some()
            || self
                .structure
                .is_some_and(|graph| graph.late_skeleton.is_some())
    }
}

impl Structure {
    #[inline]
    pub(crate) fn rows(&self) -> Adjacency<'_> {
        self.csr.rows()
    }

    pub(crate) fn plane(&self) -> Option<Plane<'_>> {
        (self.planarity == Planarity::Planar).then(|| self.traced())
    }

    fn traced(&self) -> Plane<'_> {
        Plane {
            graph: self.rows(),
            dual: self.faces.dual.rows(),
            forest: &self.forest,
            faces: &self.faces,
        }
    }

    /// The graph on the surface that its traced faces make, and the handles of that.
    pub(crate) fn surface(&self) -> (Plane<'_>, usize) {
        (
            self.traced(),
            (self.most_faces() - self.traced().dual.count()) / 2,
        )
    }

    /// The number of faces that the graph would have if its rows were plane.
    pub(crate) fn most_faces(&self) -> usize {
        self.faces_if_plane(self.csr.head.len() / 2)
    }

    pub(crate) fn skeleton(&self) -> Option<Skeleton<'_>> {
        self.skeleton.as_deref()?.as_own_skeleton()
    }

    /// A plane graph, as part of the one that it was made from.
    pub(crate) fn as_own_skeleton(&self) -> Option<Skeleton<'_>> {
        self.as_skeleton(&self.slots.of_dart)
    }

    /// A plane graph, as part of another in which it has these darts.
    pub(crate) fn as_skeleton<'a>(
        &'a self,
        darts: &'a IdSlice<Dart, Slot>,
    ) -> Option<Skeleton<'a>> {
        self.plane().map(|plane| Skeleton {
            structure: self,
            plane,
            darts,
        })
    }

    pub(crate) fn shape(&self) -> Shape<'_> {
        Shape {
            structure: Some(self),
            skeleton: self.skeleton(),
        }
    }

    /// For a graph that was made from another, the dart that one of its own is a copy of.
    #[inline]
    pub(crate) fn dart_in_whole(&self, dart: Dart) -> Dart {
        Dart::new(self.slots.slot(dart).index())
    }

    /// Becomes a traced copy of a graph, whose darts are its positions.
    pub(crate) fn copy(
        &mut self,
        graph: Adjacency,
        arc_of: &mut IdVec<Dart, Arc>,
        meter: &mut Meter,
    ) -> Step {
        meter.copy(&mut self.csr.first, &graph.first[graph.first.ids()])?;
        meter.copy(&mut self.csr.head, &graph.head[graph.links()])?;
        meter.copy(&mut self.csr.twin, &graph.twin[graph.links()])?;
        meter.tabulate(&mut self.slots.of_dart, graph.links(), |dart| {
            Slot::new(dart.index())
        })?;
        self.trace(arc_of, meter)
    }

    /// Deletes edges, keeps the order of the rest, and traces them. The others are scratch.
    pub(crate) fn delete(
        &mut self,
        is_deleted: &IdSlice<Dart, bool>,
        place: &mut IdVec<Dart, Dart>,
        arc_of: &mut IdVec<Dart, Arc>,
        meter: &mut Meter,
    ) -> Step {
        let (csr, slots, mut count) = (&mut self.csr, &mut self.slots.of_dart, Dart::ZERO);
        meter.tabulate(place, Dart::range(is_deleted.len() + 1), |dart| {
            let next = count.plus(usize::from(is_deleted.get(dart) == Some(false)));
            std::mem::replace(&mut count, next)
        })?;
        csr.first
            .as_mut_slice()
            .iter_mut()
            .for_each(|first| *first = place[*first]);
        for (dart, _) in is_deleted.pairs().filter(|dart| !dart.1) {
            meter.spend(1)?;
            let new = place[dart];
            (csr.head[new], csr.twin[new], slots[new]) =
                (csr.head[dart], place[csr.twin[dart]], slots[dart]);
        }
        csr.head.truncate(count.index());
        csr.twin.truncate(count.index());
        slots.truncate(count.index());
        csr.rows().validate(|_, _| true);
        self.trace(arc_of, meter)
    }

    /// Puts the rows in the order of a drawing. Unless that is plane, tests the graph.
    pub(crate) fn draw(&mut self, positions: &[[f64; 2]], meter: &mut Meter) -> Step {
        self.reorder(&drawing::places(self.rows(), positions, meter)?, meter)?;
        self.trace(&mut IdVec::default(), meter)?;
        if self.surface().1 > 0 {
            self.faces = Faces::default();
            self.test(meter)?;
        }
        Ok(())
    }

    /// Takes a graph as it is.
    pub(crate) fn untested(Simple { csr, slots, .. }: Simple) -> Self {
        Self {
            csr,
            slots,
            ..Self::default()
        }
    }

    /// Tests the graph for planarity, and reorders the rows of a planar one.
    pub(crate) fn test(&mut self, meter: &mut Meter) -> Step {
        if !self.embed_rows(meter)? {
            self.forest.span(self.csr.rows(), meter)?;
        }
        Ok(())
    }

    /// The same for rows whose order is no hint. Those of a graph that is not planar are sorted.
    /// Where vertices are numbered by place, as pixels are, most rows then look alike, and a search
    /// takes the same branches in each.
    pub(crate) fn test_or_sort(&mut self, meter: &mut Meter) -> Step {
        if self.embed_rows(meter)? {
            return Ok(());
        }
        let graph = self.rows();
        let mut next = IdVec::<Vertex, _>::collected(graph.first.values())?;
        let mut place = IdVec::<Dart, _>::filled(graph.link_count(), Dart::ZERO)?;
        for (dart, head) in graph.head.pairs() {
            meter.spend(1)?;
            place[graph.twin[dart]] = next[head];
            next[head] = next[head].plus(1);
        }
        self.reorder(&place, meter)?;
        self.forest.span(self.csr.rows(), meter)
    }

    /// Returns whether the graph is planar, and has been put in order and traced.
    fn embed_rows(&mut self, meter: &mut Meter) -> Step<bool> {
        let mut embedder = Embedder::default();
        if !embedder.embed(self.rows(), meter)? {
            self.planarity = Planarity::NotPlanar;
            return Ok(false);
        }
        self.reorder(&embedder.into_places(), meter)?;
        self.trace(&mut IdVec::default(), meter).map(|()| true)
    }

    /// Becomes a plane form of a simple graph, whose darts are its positions, if there is one.
    /// Doing so again allocates nothing.
    pub(crate) fn embed(
        &mut self,
        graph: Adjacency,
        embedder: &mut Embedder,
        arc_of: &mut IdVec<Dart, Arc>,
        meter: &mut Meter,
    ) -> Step<Option<Plane<'_>>> {
        self.planarity = Planarity::NotPlanar;
        if embedder.embed(graph, meter)? {
            (self.slots.count, self.slots.two_sided) = (graph.link_count(), true);
            let slot = |dart: Dart| Slot::new(dart.index());
            scatter(
                graph,
                slot,
                embedder.places(),
                &mut self.csr,
                &mut self.slots.of_dart,
                meter,
            )?;
            self.trace(arc_of, meter)?;
        }
        Ok(self.plane())
    }

    /// Takes the rows to be in rotation order. If they are not plane, returns how many faces they
    /// trace, and how many a plane order would.
    pub(crate) fn keep_rotation(&mut self, meter: &mut Meter) -> Step<Result<(), [usize; 2]>> {
        let mut with_parallels = None;
        if self.slots.bundle_count() > 0 {
            let pairing = pairing::pair(self.rows(), &self.slots, meter)?;
            with_parallels = Some((pairing.face_count, pairing.edge_count));
            self.reorder(&pairing.place, meter)?;
        }
        self.trace(&mut IdVec::default(), meter)?;
        let traced = (self.faces.dual.rows().count(), self.csr.head.len() / 2);
        let (faces, edges) = with_parallels.unwrap_or(traced);
        let if_plane = self.faces_if_plane(edges);
        Ok(if faces == if_plane {
            Ok(())
        } else {
            Err([faces, if_plane])
        })
    }

    fn trace(&mut self, arc_of: &mut IdVec<Dart, Arc>, meter: &mut Meter) -> Step {
        self.forest.span(self.csr.rows(), meter)?;
        self.faces
            .trace(self.csr.rows(), &self.forest, arc_of, meter)?;
        self.planarity = Planarity::Planar;
        Ok(())
    }

    /// Euler's formula: a face for each component with an edge, and one for each edge outside the
    /// forest. No component can have more, so the total is reached only if all are plane.
    fn faces_if_plane(&self, edge_count: usize) -> usize {
        let (graph, components) = (self.rows(), self.forest.component_count);
        let isolated = graph.nodes().filter(|&vertex| graph.row(vertex).is_empty());
        edge_count + 2 * components - isolated.count() - graph.count()
    }

    fn reorder(&mut self, place: &IdSlice<Dart, Dart>, meter: &mut Meter) -> Step {
        let (mut csr, mut of_dart) = Default::default();
        scatter(
            self.rows(),
            |dart| self.slots.slot(dart),
            place,
            &mut csr,
            &mut of_dart,
            meter,
        )?;
        (self.csr, self.slots.of_dart) = (csr, of_dart);
        Ok(())
    }
}

/// Copies a graph with each dart at its `place`, which lies in the same row.
fn scatter(
    graph: Adjacency,
    slot: impl Fn(Dart) -> Slot,
    place: &IdSlice<Dart, Dart>,
    csr: &mut Csr<Vertex>,
    slots: &mut IdVec<Dart, Slot>,
    meter: &mut Meter,
) -> Step {
    meter.copy(&mut csr.first, &graph.first[graph.first.ids()])?;
    meter.refill(&mut csr.head, place.len(), Vertex::ZERO)?;
    meter.refill(&mut csr.twin, place.len(), Dart::ZERO)?;
    meter.refill(slots, place.len(), Slot::ZERO)?;
    for (dart, new) in place.pairs() {
        meter.spend(2)?;
        (csr.head[new], csr.twin[new]) = (graph.head[dart], place[graph.twin[dart]]);
        slots[new] = slot(dart);
    }
    csr.rows().validate(|_, _| true);
    Ok(())
}

impl Structure {
    /// Builds from edges whose ends are known to be in range, and tests it. Positions are edges.
    pub(crate) fn from_edges(
        vertex_count: usize,
        edges: &[[u32; 2]],
        meter: &mut Meter,
    ) -> Step<Self> {
        let mut structure = Self::untested(Simple::from_edges(vertex_count, edges, meter)?);
        structure.test(meter).map(|()| structure)
    }
}
