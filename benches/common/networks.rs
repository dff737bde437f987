//! Real networks, from the data folder beside the repository where there is one.

use std::collections::{BTreeMap, VecDeque};
use std::path::{Path, PathBuf};

use steinercut::formats::{self, Format, Weights, read_path};

use super::families::{Instance, Random};

/// The path of a file in the data folder, if it is there.
pub fn locate(file: &str) -> Option<PathBuf> {
    super::shared(&format!("data/{file}")).ok()
}

/// A network with `count` terminals, which are drawn from the file's own if it has any.
pub fn with_terminals(path: &Path, count: usize, seed: u64) -> Instance {
    let mut network = read(path);
    Random::new(seed).shuffle(&mut network.terminals);
    network.terminals.truncate(count);
    network
}

/// Adds a heavy district round each terminal, so that no dead end or single terminal is the answer.
pub fn with_districts(mut network: Instance) -> Instance {
    let district = districts(&network);
    let heavy = 100 * network.weights.iter().copied().max().unwrap_or(0);
    for (vertex, own) in district.iter().enumerate() {
        for entry in network.entries(vertex as u32) {
            if own.is_some() && *own == district[network.neighbors[entry] as usize] {
                network.weights[entry] += heavy;
            }
        }
    }
    network
}

/// The file's graph with its parallel edges summed, in rotation order if it is planar. Otherwise
/// a map's rows are in the order of its drawing.
fn read(path: &Path) -> Instance {
    let file = read_path(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    let Weights::Integers(weights) = &file.weights else {
        panic!("{}: the peers need integer weights", path.display());
    };
    let mut rows = vec![BTreeMap::new(); file.vertex_count()];
    for (&[a, b], weight) in file.edges.iter().zip(weights).filter(|([a, b], _)| a != b) {
        *rows[a as usize].entry(b).or_insert(0) += weight;
        *rows[b as usize].entry(a).or_insert(0) += weight;
    }
    let every_vertex = || (0..file.vertex_count() as u32).collect();
    let terminals = file.terminals.clone().unwrap_or_else(every_vertex);
    let mut network = Instance::from_rows(rows, terminals, false);
    if file.format == Format::Osm {
        network = as_drawn(&network, &file);
    }
    let Ok(rotation) = network.graph().rotation() else {
        return network;
    };
    let weight = |&position: &u32| network.weights[position as usize];
    Instance {
        weights: rotation.positions.iter().map(weight).collect(),
        offsets: rotation.offsets,
        neighbors: rotation.neighbors,
        terminals: network.terminals,
        is_rotation: true,
    }
}

/// A map with each row turned round its vertex, and only its largest part as terminals.
fn as_drawn(map: &Instance, file: &formats::Instance) -> Instance {
    let mut places = vec![[0.0; 2]; map.vertex_count()];
    for &(vertex, place) in &file.points {
        places[vertex as usize] = place;
    }
    let row = |tail: u32| {
        let angle = |head: u32| {
            let [from, to] = [tail, head].map(|end| places[end as usize]);
            (to[1] - from[1]).atan2(to[0] - from[0])
        };
        let mut row: Vec<_> = map.row(tail).collect();
        row.sort_by(|a, b| angle(a.0).total_cmp(&angle(b.0)));
        row
    };
    let rows = (0..map.vertex_count() as u32).map(row);
    Instance::from_rows(rows, largest_part(map), false)
}

fn largest_part(network: &Instance) -> Vec<u32> {
    let mut is_seen = vec![false; network.vertex_count()];
    let part_from = |start: u32| {
        let (mut part, mut waiting) = (Vec::new(), vec![start]);
        while let Some(vertex) = waiting.pop() {
            if !std::mem::replace(&mut is_seen[vertex as usize], true) {
                part.push(vertex);
                waiting.extend(network.row(vertex).map(|(head, _)| head));
            }
        }
        part
    };
    let parts = (0..network.vertex_count() as u32).map(part_from);
    parts.max_by_key(Vec::len).unwrap_or_default()
}

/// By vertex: its terminal. The districts grow breadth first, to equal shares of an eighth of the
/// network, or until they are hemmed in.
pub fn districts(network: &Instance) -> Vec<Option<usize>> {
    let share = (network.vertex_count() / 8 / network.terminals.len()).max(1);
    let mut room = vec![share; network.terminals.len()];
    let mut district = vec![None; network.vertex_count()];
    let mut queue: VecDeque<_> = network.terminals.iter().copied().zip(0..).collect();
    while let Some((vertex, terminal)) = queue.pop_front() {
        if district[vertex as usize].is_none() && room[terminal] > 0 {
            district[vertex as usize] = Some(terminal);
            room[terminal] -= 1;
            queue.extend(network.row(vertex).map(|(head, _)| (head, terminal)));
        }
    }
    district
}
