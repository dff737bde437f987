//! Groups of vertices that no cut may split.

use super::general::Network;
use super::input::Input;
use super::ties::Ties;
use crate::graph::{Adjacency, Dart, Shape, Structure, UNCUTTABLE, Vertex, capped_sum};
use crate::support::{Alloc, Id, IdSlice, IdVec, List, Meter, Result, Sets, Step, ids, refuse};
use crate::weight::Lengths;

ids! {
    GroupId;
}

/// What a caller calls its groups.
#[derive(Clone, Copy)]
pub(crate) enum GroupNames {
    Numbered,
    SourcesAndSinks,
}

impl GroupNames {
    fn of(self, group: usize) -> String {
        match (self, group) {
            (Self::Numbered, _) => format!("groups[{group}]"),
            (Self::SourcesAndSinks, 0) => "sources".into(),
            (Self::SourcesAndSinks, _) => "sinks".into(),
        }
    }
}

#[derive(Default)]
pub(crate) struct Groups {
    /// The distinct members, group by group.
    members: List<Vertex>,
    group_of: IdVec<Vertex, GroupId>,
    /// The darts that leave their groups, group by group.
    leaving: List<Dart>,
    /// Where each group starts in `members` and in `leaving`, and where the last ends.
    starts: List<[usize; 2]>,
    /// The parts into which the edges within each group connect it.
    parts: Sets<Vertex>,
    /// Whether each group is one part. Then making those edges uncuttable keeps the graph as it is,
    /// and plane. Otherwise the parts are tied together.
    pub(crate) are_connected: bool,
    length: IdVec<Dart, u64>,
    /// By the root of a part: the length of the edges that leave its group from it.
    border: IdVec<Vertex, u64>,
    ties: Ties,
    /// For tied groups, the root of the part with the longest border.
    terminals: List<Vertex>,
}

impl Groups {
    /// Checks the groups, and lists a member of each as its terminal.
    pub(crate) fn check<'a>(
        &mut self,
        graph: Adjacency,
        groups: impl Iterator<Item = &'a [u32]>,
        names: GroupNames,
        terminals: &mut List<Vertex>,
    ) -> Result<()> {
        self.group_of.refill(graph.count(), GroupId::NONE)?;
        self.members.clear();
        terminals.clear();
        for (group, members) in groups.enumerate() {
            let (name, count) = (|| names.of(group), graph.count());
            for (at, &member) in members.iter().enumerate() {
                let vertex = Vertex::new(member as usize);
                match self.group_of.get(vertex).map(Id::some) {
                    None => refuse!(
                        InvalidTerminals,
                        "{}[{at}] = {member} is out of range: the graph has {count} vertices",
                        name()
                    ),
                    Some(Some(other)) if other.index() != group => refuse!(
                        InvalidTerminals,
                        "{}[{at}] = {member} is in {} too",
                        name(),
                        names.of(other.index())
                    ),
                    Some(old) => self.members.push_if(old.is_none(), vertex)?,
                }
                self.group_of[vertex] = GroupId::new(group);
            }
            let Some(&first) = members.first() else {
                refuse!(InvalidTerminals, "{} is empty", name());
            };
            terminals.push(Vertex::new(first as usize))?;
        }
        if let count @ ..2 = terminals.len() {
            refuse!(
                InvalidTerminals,
                "at least two groups are needed, but there are {count}"
            );
        }

        let parts = self.survey(graph)?;
        self.are_connected = parts == terminals.len();
        if graph.link_count() as u64 + 2 * (parts - terminals.len()) as u64 >= u32::MAX.into() {
            refuse!(
                InvalidTerminals,
                "the groups have {parts} separate parts, which is too many for a graph of this size"
            );
        }
        Ok(())
    }

    /// Lists the darts that leave the groups, and finds their parts. Returns how many there are.
    fn survey(&mut self, graph: Adjacency) -> Alloc<usize> {
        self.parts.restart(graph.count())?;
        self.leaving.clear();
        self.starts.assign([[0, 0]])?;
        let (group_of, mut parts, mut seen) = (&*self.group_of, self.members.len(), 0);
        for group in self.members.chunk_by(|&u, &v| group_of[u] == group_of[v]) {
            let own = group_of[group[0]];
            for &member in group {
                for (dart, head) in graph.out(member) {
                    if group_of[head] != own {
                        self.leaving.push(dart)?;
                    } else if head < member {
                        parts -= usize::from(self.parts.join(member, head));
                    }
                }
            }
            seen += group.len();
            self.starts.push([seen, self.leaving.len()])?;
        }
        Ok(parts)
    }

    /// Joins the members of each group.
    pub(crate) fn join(&self, terminals: &[Vertex], sets: &mut Sets<Vertex>) {
        for &member in self.members.iter() {
            sets.join(member, terminals[self.group_of[member].index()]);
        }
    }

    pub(crate) fn members(&self) -> &[Vertex] {
        &self.members
    }

    pub(crate) fn are_together(&self, u: Vertex, v: Vertex) -> bool {
        !self.group_of[u].is_none() && self.group_of[u] == self.group_of[v]
    }

    /// The members of the group with the lightest cut, after the key of that.
    pub(crate) fn lightest(&self, input: Input) -> (u64, &[Vertex]) {
        let weighed = by_group(&self.starts, &self.members, &self.leaving)
            .map(|(group, leaving)| (input.weights.sum(leaving.iter().copied()), group));
        weighed.min_by_key(|group| group.0).unwrap_or_default()
    }

    /// The same problem without groups. Its graph has the same vertices.
    pub(crate) fn resolve<'a>(
        &'a mut self,
        structure: &'a Structure,
        lengths: Lengths<'a>,
        terminals: &'a [Vertex],
        meter: &mut Meter,
    ) -> Step<(Shape<'a>, Network<'a>)> {
        let graph = structure.rows();
        if self.members.len() == terminals.len() {
            return Ok((structure.shape(), Network::new(graph, lengths, terminals)));
        } else if !self.are_connected {
            return self.tie(structure, lengths, meter);
        }
        lengths.tabulate(&mut self.length, graph.links(), |length| length, meter)?;
        harden(
            graph,
            (&self.members, &self.group_of),
            &mut self.length,
            meter,
        )?;
        let lengths = Lengths::plain(&self.length);
        Ok((structure.shape(), Network::new(graph, lengths, terminals)))
    }

    fn tie<'a>(
        &'a mut self,
        structure: &'a Structure,
        lengths: Lengths,
        meter: &mut Meter,
    ) -> Step<(Shape<'a>, Network<'a>)> {
        let graph = structure.rows();
        let has_skeleton = self.choose_ties(graph, lengths, meter)?
            && (structure.plane().is_some() || structure.skeleton().is_some())
            && structure.forest.stray(&self.terminals).is_none();
        self.ties.add_to(graph, |dart| lengths.at(dart), meter)?;
        let tied = &mut self.ties.tied;
        harden(
            tied.csr.rows(),
            (&self.members, &self.group_of),
            &mut tied.length,
            meter,
        )?;
        let mut shape = Shape::default();
        if has_skeleton {
            self.ties.follow(structure, meter)?;
            shape.skeleton = self.ties.skeleton(structure);
        }
        let (graph, lengths) = (
            self.ties.tied.csr.rows(),
            Lengths::plain(&self.ties.tied.length),
        );
        Ok((shape, Network::new(graph, lengths, &self.terminals)))
    }

    /// Ties each part to the main one of its group. Returns whether some group is little more than
    /// that part. If none is, the skeleton's cuts say next to nothing.
    fn choose_ties(&mut self, graph: Adjacency, lengths: Lengths, meter: &mut Meter) -> Step<bool> {
        meter.refill(&mut self.border, graph.count(), 0)?;
        self.terminals.clear();
        self.ties.ends.clear();
        let (border, mut has_main) = (&mut *self.border, false);
        for (group, leaving) in by_group(&self.starts, &self.members, &self.leaving) {
            meter.spend(group.len())?;
            let (mut main, mut total) = (self.parts.find(group[0]), 0);
            for &dart in leaving {
                meter.spend(1)?;
                let (length, part) = (lengths.at(dart), self.parts.find(graph.tail(dart)));
                border[part] = capped_sum(border[part], length);
                total = capped_sum(total, length);
                if border[part] > border[main] {
                    main = part;
                }
            }
            has_main |= border[main] >= total - total / 4;
            self.terminals.push(main)?;
            let others = group
                .iter()
                .filter(|&&member| member != main && self.parts.parent(member) == member);
            self.ties.ends.extend(others.map(|&part| [main, part]))?;
        }
        Ok(has_main)
    }

    /// The graph of the last [`resolve`](Self::resolve), and how many places the darts of each row
    /// have moved in it.
    pub(crate) fn resolved<'a>(
        &'a self,
        graph: Adjacency<'a>,
    ) -> (Adjacency<'a>, impl Fn(Vertex) -> usize) {
        let ties = (!self.are_connected).then_some(&self.ties);
        let shift = move |vertex| ties.map_or(0, |ties| ties.shift(graph, vertex));
        (ties.map_or(graph, |ties| ties.tied.csr.rows()), shift)
    }
}

/// The members of each group, and the darts that leave it.
fn by_group<'a>(
    starts: &'a [[usize; 2]],
    members: &'a [Vertex],
    leaving: &'a [Dart],
) -> impl Iterator<Item = (&'a [Vertex], &'a [Dart])> {
    starts.windows(2).map(|pair| {
        let range = |list: usize| pair[0][list]..pair[1][list];
        (&members[range(0)], &leaving[range(1)])
    })
}

/// Makes the edges within each group uncuttable.
fn harden(
    graph: Adjacency,
    (members, group_of): (&[Vertex], &IdSlice<Vertex, GroupId>),
    length: &mut IdSlice<Dart, u64>,
    meter: &mut Meter,
) -> Step {
    for &member in members {
        meter.spend(graph.row(member).len())?;
        for (dart, _) in graph
            .out(member)
            .filter(|out| group_of[out.1] == group_of[member])
        {
            length[dart] = UNCUTTABLE;
        }
    }
    Ok(())
}
