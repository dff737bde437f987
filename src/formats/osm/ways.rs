//! Which ways are roads, and what is kept of them.

use std::ops::Range;

use crate::formats::error::{ReadError, ReadResult};
use crate::formats::options::RoadKinds;
use crate::formats::streets::{OSM_CREDIT, Street};

/// The most nodes that the roads may list, repeats included.
const MAX_ROAD_NODES: usize = 200_000_000;

const MAIN_ROADS: [&str; 5] = ["motorway", "trunk", "primary", "secondary", "tertiary"];
const MINOR_ROADS: [&str; 5] = [
    "unclassified",
    "residential",
    "living_street",
    "service",
    "road",
];
#[rustfmt::skip]
const PATHS: [&str; 8] = [
    "footway", "path", "pedestrian", "steps", "track", "cycleway", "bridleway", "corridor",
];
#[rustfmt::skip]
const UNBUILT: [&str; 8] = [
    "", "no", "proposed", "planned", "construction", "abandoned", "razed", "dismantled",
];

/// The tags of a way that matter here. One that is absent is empty.
#[derive(Default)]
pub struct WayTags {
    highway: String,
    area: String,
    name: String,
    number: String,
    lanes: String,
    oneway: String,
    junction: String,
}

impl WayTags {
    pub fn set(&mut self, key: &[u8], value: &[u8]) {
        let slot = match key {
            b"highway" => &mut self.highway,
            b"area" => &mut self.area,
            b"name" => &mut self.name,
            b"ref" => &mut self.number,
            b"lanes" => &mut self.lanes,
            b"oneway" => &mut self.oneway,
            b"junction" => &mut self.junction,
            _ => return,
        };
        // OpenStreetMap allows 255 characters. Many ways may share one string of a damaged file.
        let value = &value[..value.len().min(4 * 255)];
        *slot = String::from_utf8_lossy(value).trim().to_owned();
    }

    fn is_road(&self, kinds: RoadKinds) -> bool {
        let class = self.highway.as_str();
        let main = class.strip_suffix("_link").unwrap_or(class);
        let is_for_cars = MAIN_ROADS.contains(&main) || MINOR_ROADS.contains(&class);
        self.area != "yes"
            && match kinds {
                RoadKinds::Drive => is_for_cars,
                RoadKinds::Walk => (is_for_cars && main != "motorway") || PATHS.contains(&class),
                RoadKinds::All => !UNBUILT.contains(&class),
            }
    }

    /// The tagged number of lanes; of several, the least.
    fn lanes(&self) -> Option<u8> {
        let counts = self
            .lanes
            .split(';')
            .filter_map(|count| count.trim().parse().ok());
        counts.filter(|&count| count > 0).min()
    }

    fn is_one_way(&self) -> bool {
        match self.oneway.as_str() {
            "" => self.highway == "motorway" || self.junction == "roundabout",
            word => matches!(word, "yes" | "true" | "1" | "-1"),
        }
    }
}

pub struct RoadWay {
    pub street: Street,
    /// Its part of `RoadWays::nodes`.
    pub nodes: Range<usize>,
    pub lanes: Option<u8>,
    pub is_one_way: bool,
}

pub struct RoadWays {
    kinds: RoadKinds,
    pub roads: Vec<RoadWay>,
    pub nodes: Vec<i64>,
    /// Nodes that a way itself gives a longitude and a latitude.
    pub located: Vec<(i64, [f64; 2])>,
    pub credit: String,
    /// All ways, roads or not.
    pub seen: usize,
}

impl RoadWays {
    pub fn new(kinds: RoadKinds) -> Self {
        Self {
            kinds,
            roads: Vec::new(),
            nodes: Vec::new(),
            located: Vec::new(),
            credit: OSM_CREDIT.to_owned(),
            seen: 0,
        }
    }

    /// Counts a way, and says whether to `keep` it.
    pub fn wants(&mut self, tags: &WayTags) -> bool {
        self.seen += 1;
        tags.is_road(self.kinds)
    }

    /// `spots` has the places of the nodes, or is empty.
    pub fn keep(
        &mut self,
        id: i64,
        tags: &WayTags,
        nodes: &[i64],
        spots: &[[f64; 2]],
    ) -> ReadResult<()> {
        let start = self.nodes.len();
        check_node_count(start + nodes.len())?;
        self.nodes.extend_from_slice(nodes);
        self.located
            .extend(nodes.iter().copied().zip(spots.iter().copied()));
        let name = if tags.name.is_empty() {
            &tags.number
        } else {
            &tags.name
        };
        self.roads.push(RoadWay {
            street: Street {
                name: name.clone(),
                class: tags.highway.clone(),
                way: Some(id),
            },
            nodes: start..self.nodes.len(),
            lanes: tags.lanes(),
            is_one_way: tags.is_one_way(),
        });
        Ok(())
    }
}

pub fn check_node_count(count: usize) -> ReadResult<()> {
    if count > MAX_ROAD_NODES {
        return Err(ReadError::new(format!(
            "the roads list more nodes than the limit of {MAX_ROAD_NODES}; osmium extract cuts out a smaller region"
        )));
    }
    Ok(())
}
