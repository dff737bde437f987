//! Turns the roads into a graph: an edge for each segment, and only the largest connected part.

use super::nodes::RoadNodes;
use super::ways::RoadWays;
use crate::formats::error::{ReadError, ReadResult, counted};
use crate::formats::instance::{Edges, Instance, WeightUnit};
use crate::formats::names::Names;
use crate::formats::number::Numeral;
use crate::formats::options::Format;
use crate::formats::parts::least_of_parts;
use crate::formats::sphere::metres_between;

const DROPPED: u32 = u32::MAX;

pub fn build(mut ways: RoadWays, nodes: &RoadNodes, unit: WeightUnit) -> ReadResult<Instance> {
    let mut notes = Vec::new();
    drop_repeats(&mut ways, &mut notes);
    let (segments, road_of) = segments(&ways, nodes, &mut notes)?;
    let vertex_of = largest_part(nodes.ids.len(), &segments, &mut notes);

    let (mut edges, mut untagged) = (Edges::new(), 0);
    for (ends, &road) in segments.iter().zip(&road_of) {
        let ([u, v], road) = (ends.map(|end| end as usize), &ways.roads[road as usize]);
        if vertex_of[u] == DROPPED {
            continue;
        }
        let usual_lanes = if road.is_one_way { 1 } else { 2 };
        let weight = match unit {
            WeightUnit::Metres => Numeral::Float(metres_between(nodes.spots[u], nodes.spots[v])),
            WeightUnit::Roads => Numeral::Integer(1),
            WeightUnit::Lanes => Numeral::Integer(road.lanes.unwrap_or(usual_lanes).into()),
        };
        untagged += usize::from(road.lanes.is_none());
        edges.push([vertex_of[u], vertex_of[v]], weight);
        edges.streets.push(&road.street);
    }
    if unit == WeightUnit::Lanes && untagged > 0 {
        notes.push(format!(
            "the map gives no number of lanes for {untagged} of the {} edges; those count 1 if they are one-way, and else 2",
            edges.len()
        ));
    }
    let kept = || (0..vertex_of.len()).filter(|&node| vertex_of[node] != DROPPED);
    let names = Names::ascending(kept().map(|node| nodes.ids[node]).collect());
    Ok(Instance {
        points: kept()
            .map(|node| (vertex_of[node], nodes.spots[node]))
            .collect(),
        geographic: true,
        unit: Some(unit),
        credit: Some(ways.credit),
        ..Instance::new(Format::Osm, names, edges, notes)
    })
}

/// Joined extracts hold the ways on their border twice, which would count as two roads.
fn drop_repeats(ways: &mut RoadWays, notes: &mut Vec<String>) {
    let mut order: Vec<_> = ways
        .roads
        .iter()
        .map(|road| road.street.way.unwrap_or(0))
        .zip(0_usize..)
        .collect();
    order.sort_unstable();
    let mut repeats = 0;
    for pair in order.windows(2).filter(|pair| pair[0].0 == pair[1].0) {
        ways.roads[pair[0].1].nodes = 0..0;
        repeats += 1;
    }
    if repeats > 0 {
        let repeats = counted(repeats, "way is", "ways are");
        notes.push(format!(
            "{repeats} listed again, and only the last listing counts"
        ));
    }
}

/// The ends of each segment, as positions among the nodes, and its road.
fn segments(
    ways: &RoadWays,
    nodes: &RoadNodes,
    notes: &mut Vec<String>,
) -> ReadResult<(Vec<[u32; 2]>, Vec<u32>)> {
    let (mut segments, mut road_of, mut lacking) = (Vec::new(), Vec::new(), 0);
    for (road, way) in (0..).zip(&ways.roads) {
        let mut previous: Option<usize> = None;
        for id in &ways.nodes[way.nodes.clone()] {
            let node = nodes.ids.partition_point(|other| other < id);
            match previous.replace(node).filter(|&from| from != node) {
                Some(from) if nodes.spots[from][0].is_nan() || nodes.spots[node][0].is_nan() => {
                    lacking += 1
                }
                Some(from) => {
                    segments.push([from as u32, node as u32]);
                    road_of.push(road);
                }
                None => {}
            }
        }
    }
    if segments.is_empty() {
        return Err(ReadError::new(
            "no road has two nodes in a row that the map locates; export the ways together with their nodes",
        ));
    }
    if lacking > 0 {
        let lacking = counted(lacking, "segment of a road was", "segments of roads were");
        notes.push(format!("{lacking} left out, as the map lacks a node"));
    }
    Ok((segments, road_of))
}

/// By node: its vertex in the part with the most vertices, or `DROPPED`.
fn largest_part(node_count: usize, segments: &[[u32; 2]], notes: &mut Vec<String>) -> Vec<u32> {
    let mut part = least_of_parts(node_count, segments);
    let mut sizes = vec![0_u32; node_count];
    for &least in &part {
        sizes[least as usize] += 1;
    }
    let largest = (0..node_count)
        .rev()
        .max_by_key(|&least| sizes[least])
        .unwrap_or(0);
    // A node on its own has no segment, and so is no vertex.
    let (parts, vertices) = sizes
        .iter()
        .filter(|&&size| size > 1)
        .fold((0, 0), |(parts, sum), size| (parts + 1, sum + size));
    if parts > 1 {
        let kept = sizes[largest];
        notes.push(format!("the roads form {parts} parts, and only the largest was kept, with {kept} of the {vertices} vertices"));
    }
    let mut count = 0;
    for entry in &mut part {
        let is_kept = *entry as usize == largest;
        *entry = if is_kept { count } else { DROPPED };
        count += u32::from(is_kept);
    }
    part
}
