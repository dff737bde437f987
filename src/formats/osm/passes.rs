//! The two passes over a map.

use super::nodes::RoadNodes;
use super::ways::RoadWays;
use super::{blocks, graph, pbf, xml};
use crate::formats::bytes::Tape;
use crate::formats::error::{ReadError, ReadResult, quoted};
use crate::formats::instance::{Instance, WeightUnit};
use crate::formats::options::ReadOptions;

pub fn read(tape: &mut Tape, options: &ReadOptions) -> ReadResult<Instance> {
    let unit = weight_unit(options)?;
    let mut ways = RoadWays::new(options.roads.unwrap_or_default());
    let nodes = if blocks::is_pbf(&tape.head()?) {
        let has_nodes = pbf::read_ways(tape.pass()?, &mut ways)?;
        let mut nodes = RoadNodes::of(&mut ways)?;
        pbf::read_nodes(tape.last_pass()?, &has_nodes, &mut nodes)?;
        nodes
    } else {
        xml::read_ways(tape.pass()?, options, &mut ways)?;
        let mut nodes = RoadNodes::of(&mut ways)?;
        xml::read_nodes(tape.last_pass()?, options, &mut nodes)?;
        nodes
    };
    graph::build(ways, &nodes, unit)
}

fn weight_unit(options: &ReadOptions) -> ReadResult<WeightUnit> {
    match options.weight.as_deref().map(str::to_lowercase).as_deref() {
        None if options.lengths => Ok(WeightUnit::Metres),
        Some("length") => Ok(WeightUnit::Metres),
        None | Some("roads" | "none") => Ok(WeightUnit::Roads),
        Some("lanes") => Ok(WeightUnit::Lanes),
        Some(name) => Err(ReadError::new(format!(
            "--weight for a map is length, roads or lanes, and not {}",
            quoted(name)
        ))),
    }
}
