//! The nodes that the roads use, and where they lie.

use super::ways::RoadWays;
use crate::formats::error::{ReadError, ReadResult};
use crate::formats::sphere::is_on_earth;

pub struct RoadNodes {
    /// Ascending.
    pub ids: Vec<i64>,
    /// Longitude and latitude, or NaN for a node that the file has not given.
    pub spots: Vec<[f64; 2]>,
    /// Where the last search ended.
    next: usize,
}

impl RoadNodes {
    /// Refuses a map without roads.
    pub fn of(ways: &mut RoadWays) -> ReadResult<Self> {
        if ways.roads.is_empty() {
            return Err(ReadError::new(match ways.seen {
                0 => "the map has no ways; it may be cut short, as they come after the nodes"
                    .to_owned(),
                seen => format!(
                    "none of the map's {seen} ways is a road; --roads walk and --roads all take more kinds"
                ),
            }));
        }
        let mut ids = ways.nodes.clone();
        ids.sort_unstable();
        ids.dedup();
        ids.shrink_to_fit();
        let spots = vec![[f64::NAN; 2]; ids.len()];
        let mut nodes = Self {
            ids,
            spots,
            next: 0,
        };
        for (id, spot) in std::mem::take(&mut ways.located) {
            if let Some(node) = nodes.find(id).filter(|_| is_on_earth(spot)) {
                nodes.spots[node] = spot;
            }
        }
        Ok(nodes)
    }

    /// The position of an id. Most files ascend, so it is usually where the last search ended.
    #[inline]
    pub fn find(&mut self, id: i64) -> Option<usize> {
        let is_after_previous = self.next == 0 || self.ids[self.next - 1] < id;
        if !is_after_previous || self.ids.get(self.next).is_some_and(|&next| next < id) {
            self.next = self.ids.partition_point(|&other| other < id);
        }
        let found = Some(self.next).filter(|&at| self.ids.get(at) == Some(&id));
        self.next += usize::from(found.is_some());
        found
    }

    pub fn locate(&mut self, node: usize, spot: [f64; 2]) -> ReadResult<()> {
        if !is_on_earth(spot) {
            let (id, [lon, lat]) = (self.ids[node], spot);
            return Err(ReadError::new(format!(
                "node {id} has the latitude {lat:?} and the longitude {lon:?}, which are not on Earth"
            )));
        }
        self.spots[node] = spot;
        Ok(())
    }
}
