//! Assembles a [`Structure`] from a simple graph.

use super::simple::Simple;
use super::{Adjacency, Faces, Slots, Structure, forest, pairing, planarity};
use crate::memory::filled;
use crate::meter::{Meter, Step};

/// Whether to look for a plane embedding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Planarity {
    Test,
    Skip,
}

/// The proof that a rotation is not plane: too few faces for Euler's formula.
pub(super) struct Twisted {
    pub(super) faces: usize,
    pub(super) faces_if_plane: usize,
}

impl Structure {
    /// Builds from edges whose ends are known to be in range. Positions are edge numbers.
    pub(crate) fn from_edges(
        vertex_count: usize,
        edges: &[[u32; 2]],
        planarity: Planarity,
        meter: &mut Meter,
    ) -> Step<Self> {
        let simple = Simple::from_edges(vertex_count, edges, meter)?;
        Self::new(simple.adjacency, simple.slots, planarity, meter)
    }

    /// Tests a simple graph for planarity. The rows of a planar one are reordered, so positions
    /// are the darts of `adjacency` as it was given.
    pub(crate) fn from_adjacency(adjacency: Adjacency, meter: &mut Meter) -> Step<Self> {
        let slots = Slots {
            count: adjacency.head.len(),
            two_sided: true,
            ..Slots::default()
        };
        Self::new(adjacency, slots, Planarity::Test, meter)
    }

    pub(super) fn new(
        mut adjacency: Adjacency,
        mut slots: Slots,
        planarity: Planarity,
        meter: &mut Meter,
    ) -> Step<Self> {
        if planarity == Planarity::Test
            && let Some(place) = planarity::embed(&adjacency, meter)?
        {
            reorder(&mut adjacency, &mut slots, place, meter)?;
            return Self::traced(adjacency, slots, meter);
        }
        let (forest, _) = forest::span(&adjacency, meter)?;
        Ok(Self {
            adjacency,
            slots,
            forest,
            faces: None,
            is_tested: planarity == Planarity::Test,
        })
    }

    /// Builds from rows that the caller claims to be in rotation order.
    pub(super) fn from_rotation(simple: Simple, meter: &mut Meter) -> Step<Result<Self, Twisted>> {
        let (mut adjacency, mut slots) = (simple.adjacency, simple.slots);
        let mut faces_with_parallels = None;
        if slots.bundle_count() > 0 {
            let pairing = pairing::pair(&adjacency, &slots, meter)?;
            faces_with_parallels = Some((pairing.face_count, pairing.edge_count));
            reorder(&mut adjacency, &mut slots, pairing.place, meter)?;
        }
        let structure = Self::traced(adjacency, slots, meter)?;
        let traced = structure.faces.as_ref().map_or(0, |f| f.first.len() - 1);
        let (faces, edges) =
            faces_with_parallels.unwrap_or((traced, structure.adjacency.head.len() / 2));
        let faces_if_plane = structure.faces_if_plane(edges);
        Ok(if faces == faces_if_plane {
            Ok(structure)
        } else {
            Err(Twisted {
                faces,
                faces_if_plane,
            })
        })
    }

    fn traced(adjacency: Adjacency, slots: Slots, meter: &mut Meter) -> Step<Self> {
        let (forest, by_rank) = forest::span(&adjacency, meter)?;
        let faces = Some(Faces::trace(&adjacency, &forest, &by_rank, meter)?);
        Ok(Self {
            adjacency,
            slots,
            forest,
            faces,
            is_tested: true,
        })
    }

    /// Euler's formula: a face for each component with an edge, and one for each edge outside the
    /// forest. No component can have more, so the total is reached only if all are plane.
    pub(super) fn faces_if_plane(&self, edge_count: usize) -> usize {
        let parents = &self.forest.parent;
        let is_root = |parent: u32| parent == super::NONE;
        let forest_edges = parents.iter().filter(|&&parent| !is_root(parent)).count();
        let pairs = parents.windows(2);
        let trees = pairs.filter(|pair| is_root(pair[0]) && !is_root(pair[1]));
        trees.count() + edge_count - forest_edges
    }
}

/// Moves each dart to `place[dart]`, which lies in the same row.
fn reorder(graph: &mut Adjacency, slots: &mut Slots, place: Vec<u32>, meter: &mut Meter) -> Step {
    let mut scatter = |value: &dyn Fn(usize) -> u32| -> Step<Vec<u32>> {
        let mut moved = filled(place.len(), 0)?;
        for (dart, &place) in place.iter().enumerate() {
            meter.spend(1)?;
            moved[place as usize] = value(dart);
        }
        Ok(moved)
    };
    graph.head = scatter(&|dart| graph.head[dart])?;
    graph.twin = scatter(&|dart| place[graph.twin[dart] as usize])?;
    slots.of_dart = scatter(&|dart| slots.slot(dart) as u32)?;
    Ok(())
}
