//! The nodes and ways in the blocks of a PBF file. Fields go by their numbers in its schema.

use std::io::Read;

use protozero::field::FieldValue;
use protozero::{Error as Damaged, Message};

use super::blocks;
use super::nodes::RoadNodes;
use super::ways::{RoadWays, WayTags};
use crate::formats::error::ReadResult;

// The members of a group.
const NODE: u64 = 1;
const DENSE_NODES: u64 = 2;
const WAY: u64 = 3;

/// Returns for each block of data whether it has nodes.
pub fn read_ways(input: &mut dyn Read, ways: &mut RoadWays) -> ReadResult<Vec<bool>> {
    let mut has_nodes = Vec::new();
    blocks::for_each(input, &|_| true, &mut |message| {
        let (block, mut any_node) = (DataBlock::of(message)?, false);
        block.for_each_member(&mut |kind, member| {
            any_node |= matches!(kind, NODE | DENSE_NODES);
            match kind {
                WAY => block.read_way(member, ways),
                _ => Ok(()),
            }
        })?;
        has_nodes.push(any_node);
        Ok(())
    })?;
    Ok(has_nodes)
}

pub fn read_nodes(
    input: &mut dyn Read,
    has_nodes: &[bool],
    nodes: &mut RoadNodes,
) -> ReadResult<()> {
    let wanted = |block: usize| has_nodes.get(block) == Some(&true);
    blocks::for_each(input, &wanted, &mut |message| {
        let block = DataBlock::of(message)?;
        block.for_each_member(&mut |kind, member| match kind {
            NODE | DENSE_NODES => block.read_nodes(member, nodes),
            _ => Ok(()),
        })
    })
}

struct DataBlock<'a> {
    strings: Vec<&'a [u8]>,
    groups: Vec<Message<'a>>,
    /// In billionths of a degree, as are the offsets.
    granularity: f64,
    offsets: [f64; 2],
}

impl<'a> DataBlock<'a> {
    fn of(message: Message<'a>) -> Result<Self, Damaged> {
        let mut block = Self {
            strings: Vec::new(),
            groups: Vec::new(),
            granularity: 100.0,
            offsets: [0.0; 2],
        };
        for field in message.fields() {
            let field = field?;
            match field.number {
                1 => {
                    for string in field.value.get_message()?.fields() {
                        block.strings.push(string?.value.get_bytes()?);
                    }
                }
                2 => block.groups.push(field.value.get_message()?),
                17 => block.granularity = field.value.get_int64()? as f64,
                19 => block.offsets[1] = field.value.get_int64()? as f64,
                20 => block.offsets[0] = field.value.get_int64()? as f64,
                _ => {}
            }
        }
        Ok(block)
    }

    fn for_each_member(
        &self,
        visit: &mut dyn FnMut(u64, Message) -> ReadResult<()>,
    ) -> ReadResult<()> {
        for member in self.groups.iter().flat_map(Message::fields) {
            let member = member?;
            visit(member.number, member.value.get_message()?)?;
        }
        Ok(())
    }

    fn spot(&self, steps: [i64; 2]) -> [f64; 2] {
        [0, 1].map(|axis| (self.offsets[axis] + self.granularity * steps[axis] as f64) / 1e9)
    }

    /// A plain node has the fields of dense nodes, with one value in each.
    fn read_nodes(&self, member: Message, nodes: &mut RoadNodes) -> ReadResult<()> {
        let (ids, lats, lons) = (sums(member, 1)?, sums(member, 8)?, sums(member, 9)?);
        if lats.len() != ids.len() || lons.len() != ids.len() {
            return Err(Damaged.into());
        }
        for (at, &id) in ids.iter().enumerate() {
            if let Some(node) = nodes.find(id) {
                nodes.locate(node, self.spot([lons[at], lats[at]]))?;
            }
        }
        Ok(())
    }

    fn read_way(&self, way: Message, ways: &mut RoadWays) -> ReadResult<()> {
        let (mut id, mut keys, mut values) = (None, Vec::new(), Vec::new());
        for field in way.fields() {
            let field = field?;
            match field.number {
                1 => id = Some(field.value.get_int64()?),
                2 => self.look_up(&field.value, &mut keys)?,
                3 => self.look_up(&field.value, &mut values)?,
                _ => {}
            }
        }
        let id = id.filter(|_| keys.len() == values.len()).ok_or(Damaged)?;
        let mut tags = WayTags::default();
        for (key, value) in keys.into_iter().zip(values) {
            tags.set(key, value);
        }
        if !ways.wants(&tags) {
            return Ok(());
        }
        let steps = sums(way, 10)?.into_iter().zip(sums(way, 9)?);
        let spots: Vec<_> = steps.map(|(lon, lat)| self.spot([lon, lat])).collect();
        ways.keep(id, &tags, &sums(way, 8)?, &spots)
    }

    fn look_up(&self, indices: &FieldValue, found: &mut Vec<&'a [u8]>) -> Result<(), Damaged> {
        for index in indices.get_repeated_uint32()? {
            found.push(self.strings.get(index? as usize).ok_or(Damaged)?);
        }
        Ok(())
    }
}

/// The values of a field that holds each as its difference from the one before.
fn sums(message: Message, number: u64) -> Result<Vec<i64>, Damaged> {
    let (mut sums, mut sum) = (Vec::new(), 0_i64);
    for field in message.fields() {
        let field = field?;
        if field.number == number {
            for difference in field.value.get_repeated_sint64()? {
                sum = sum.checked_add(difference?).ok_or(Damaged)?;
                sums.push(sum);
            }
        }
    }
    Ok(sums)
}
