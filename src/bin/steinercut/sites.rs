//! Puts places on the graph: a point on its nearest vertex, and an area on all that it holds.

use std::collections::HashMap;

use steinercut::formats::{Extent, Place, is_on_earth, metres_between};

use crate::atlas::{Atlas, Point};
use crate::nearest::KdTree;
use crate::words::{counted, distance};

/// A move of more metres gets a note.
const LONG_MOVE: f64 = 500.0;
/// A move of more metres is refused, unless it is short beside the map.
const MAX_MOVE: f64 = 2000.0;
const MAX_SHARE_OF_MAP: f64 = 0.1;
const MAX_NOTES: usize = 5;

/// A place with its vertices.
pub struct Site {
    pub place: Place,
    /// Never empty. The first is the nearest to the place's center.
    pub vertices: Vec<u32>,
    /// The metres from a point to its vertex. An area has not moved.
    pub moved: Option<f64>,
}

impl Site {
    /// The vertex that stands for the place.
    pub fn anchor(&self) -> u32 {
        self.vertices[0]
    }
}

/// The vertices that places may land on: those with an edge.
pub struct Gazetteer {
    tree: KdTree,
    /// By vertex.
    points: Vec<Point>,
    max_move: f64,
}

impl Gazetteer {
    /// There must be an edge, and the atlas must have the ends of all.
    pub fn new(atlas: &Atlas, edges: &[[u32; 2]], max_move: Option<f64>) -> Self {
        let points: Vec<_> = atlas
            .points()
            .iter()
            .map(|point| point.unwrap_or_default())
            .collect();
        let mut has_edge = vec![false; points.len()];
        for &end in edges.as_flattened() {
            has_edge[end as usize] = true;
        }
        let usable = (0..)
            .zip(points.iter().copied())
            .filter(|&(vertex, _)| has_edge[vertex as usize]);
        let usable: Vec<_> = usable.collect();
        let corner = |pick: fn(f64, f64) -> f64| {
            let all = usable.iter().map(|&(_, point)| point);
            all.reduce(|a, b| [pick(a[0], b[0]), pick(a[1], b[1])])
                .unwrap_or_default()
        };
        let diagonal = metres_between(corner(f64::min), corner(f64::max));
        Self {
            tree: KdTree::new(&usable),
            points,
            max_move: max_move.unwrap_or(MAX_MOVE.max(MAX_SHARE_OF_MAP * diagonal)),
        }
    }

    /// Terminals must lie apart. Of other places, only the anchors are kept.
    pub fn locate(
        &self,
        places: Vec<Place>,
        are_terminals: bool,
        notes: &mut Vec<String>,
    ) -> Result<Vec<Site>, String> {
        let (mut sites, mut held) = (Vec::new(), 0);
        for place in places {
            let mut site = self.site(place)?;
            if !are_terminals {
                site.vertices = vec![site.anchor()];
            }
            held += site.vertices.len() - 1;
            sites.push(site);
            // Then areas overlap, and many more of them could fill the memory.
            if held > self.points.len() {
                break;
            }
        }
        if are_terminals {
            notes.extend(check_apart(&sites)?);
        }
        let mut far = sites
            .iter()
            .filter_map(|site| Some((site, site.moved.filter(|&moved| moved > LONG_MOVE)?)));
        for (site, moved) in far.by_ref().take(MAX_NOTES) {
            let (title, hint) = (
                site.place.title(),
                self.swap_hint(site.place.center).unwrap_or_default(),
            );
            notes.push(format!(
                "{title} is far from the roads, and was moved {}{hint}",
                distance(moved)
            ));
        }
        if let more @ 1.. = far.count() {
            notes.push(format!(
                "{} moved over {LONG_MOVE} m too",
                counted(more, "other place was", "other places were")
            ));
        }
        Ok(sites)
    }

    /// The nearest vertex, and the metres to it.
    fn nearest(&self, point: Point) -> (u32, f64) {
        let vertex = self.tree.nearest(point).expect("the graph has an edge");
        (vertex, self.metres(vertex, point))
    }

    fn metres(&self, vertex: u32, point: Point) -> f64 {
        metres_between(self.points[vertex as usize], point)
    }

    fn site(&self, place: Place) -> Result<Site, String> {
        let center = place.center;
        let (nearest, gap) = self.nearest(center);
        let mut vertices = match &place.extent {
            Extent::Point if gap <= self.max_move => {
                return Ok(Site {
                    place,
                    vertices: vec![nearest],
                    moved: Some(gap),
                });
            }
            Extent::Point => {
                let hint = self.swap_hint(center);
                let hint =
                    hint.unwrap_or("; check that the map covers it, or allow that with --max-move");
                return Err(format!(
                    "{} is far from every road: the nearest vertex is {} away{hint}",
                    place.title(),
                    distance(gap)
                ));
            }
            &Extent::Radius(radius) => {
                let mut near = self.tree.around(center, radius);
                near.retain(|&vertex| self.metres(vertex, center) <= radius);
                near
            }
            Extent::Polygons(polygons) => polygons
                .iter()
                .flat_map(|rings| self.within(rings))
                .collect(),
        };
        vertices.sort_unstable();
        vertices.dedup();
        let gaps = vertices
            .iter()
            .map(|&vertex| self.metres(vertex, center))
            .enumerate();
        let Some((anchor, _)) = gaps.min_by(|a, b| a.1.total_cmp(&b.1)) else {
            return Err(format!(
                "{} is an empty area: it holds no vertex, and the nearest is {} from its middle{}",
                place.title(),
                distance(gap),
                self.swap_hint(center).unwrap_or_default()
            ));
        };
        vertices.swap(0, anchor);
        Ok(Site {
            place,
            vertices,
            moved: None,
        })
    }

    fn swap_hint(&self, [lon, lat]: Point) -> Option<&'static str> {
        let fits_better = || {
            let swapped = self.nearest([lat, lon]).1;
            swapped <= self.max_move && 4.0 * swapped < self.nearest([lon, lat]).1
        };
        (is_on_earth([lat, lon]) && fits_better())
            .then_some("; its latitude and longitude look swapped")
    }

    /// The vertices from which a line to the east crosses the rings an odd number of times.
    fn within(&self, rings: &[Vec<Point>]) -> Vec<u32> {
        // No way from a corner to the inside is longer than the sides of the bounds together.
        let corners = || rings.iter().flatten();
        let first = rings[0][0];
        let degrees = [0, 1].map(|axis| {
            corners()
                .map(|corner| (corner[axis] - first[axis]).abs())
                .fold(0.0, f64::max)
        });
        let mut near = self.tree.around(
            first,
            (degrees[0] + degrees[1]) * metres_between([0.0, 0.0], [0.0, 1.0]),
        );
        let point = |vertex: &u32| self.points[*vertex as usize];
        near.sort_unstable_by(|a, b| point(a)[1].total_cmp(&point(b)[1]));
        let mut inside = vec![false; near.len()];
        for ring in rings {
            for (&[x, y], &[to_x, to_y]) in ring.iter().zip(ring.iter().cycle().skip(1)) {
                let below = |lat: f64| near.partition_point(|vertex| point(vertex)[1] < lat);
                for at in below(y.min(to_y))..below(y.max(to_y)) {
                    let [lon, lat] = point(&near[at]);
                    inside[at] ^= lon < x + (lat - y) / (to_y - y) * (to_x - x);
                }
            }
        }
        near.into_iter()
            .zip(inside)
            .filter_map(|(vertex, inside)| inside.then_some(vertex))
            .collect()
    }
}

/// Refuses areas that share a vertex. Points that do are one terminal, which the note says.
fn check_apart(sites: &[Site]) -> Result<Option<String>, String> {
    let (mut owners, mut twins) = (HashMap::new(), Vec::new());
    for (at, site) in sites.iter().enumerate() {
        for &vertex in &site.vertices {
            let owner = *owners.entry(vertex).or_insert(at);
            if owner == at {
                continue;
            }
            let both = format!("{} and {}", sites[owner].place.title(), site.place.title());
            if site.moved.is_none() || sites[owner].moved.is_none() {
                let shared = site
                    .vertices
                    .iter()
                    .filter(|&vertex| owners.get(vertex) == Some(&owner));
                let shared = counted(shared.count(), "vertex", "vertices");
                return Err(format!(
                    "{both} overlap: they share {shared}; shrink one, or leave it out"
                ));
            }
            twins.push(both);
        }
    }
    Ok(twins.first().map(|both| {
        let repeats = counted(twins.len(), "such repeat", "such repeats");
        format!("{both} have the same nearest vertex, and count as one ({repeats} in all)")
    }))
}
