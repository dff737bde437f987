//! Groups of vertices that no cut may split.

use super::input::Input;
use crate::graph::{Adjacency, Contraction, Dart, UNCUTTABLE, Vertex, Weighted};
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
    /// Each group is one of these.
    sets: Sets<Vertex>,
    /// Whether the edges within each group connect it. Then making those uncuttable keeps the graph
    /// as it is, and plane. Otherwise the groups are contracted.
    pub(crate) are_connected: bool,
    length: IdVec<Dart, u64>,
    contraction: Contraction,
    contracted: Weighted,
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

        self.sets.restart(graph.count())?;
        let mut parts = self.members.len();
        for &member in self.members.iter() {
            for (_, head) in graph
                .out(member)
                .filter(|out| self.group_of[out.1] == self.group_of[member])
            {
                parts -= usize::from(self.sets.join(member, head));
            }
        }
        self.are_connected = parts == terminals.len();
        join(&self.members, &self.group_of, terminals, &mut self.sets);
        Ok(())
    }

    /// Joins the members of each group.
    pub(crate) fn join(&self, terminals: &[Vertex], sets: &mut Sets<Vertex>) {
        join(&self.members, &self.group_of, terminals, sets);
    }

    pub(crate) fn members(&self) -> &[Vertex] {
        &self.members
    }

    pub(crate) fn are_together(&self, u: Vertex, v: Vertex) -> bool {
        !self.group_of[u].is_none() && self.group_of[u] == self.group_of[v]
    }

    /// The members of the group with the lightest cut, after the key of that.
    pub(crate) fn lightest(&self, input: Input) -> (u64, &[Vertex]) {
        let graph = input.graph.rows();
        let weighed = self
            .members
            .chunk_by(|&u, &v| self.are_together(u, v))
            .map(|group| {
                let darts = group.iter().flat_map(|&member| graph.out(member));
                let leaving = darts.filter(|out| !self.are_together(group[0], out.1));
                (input.weights.sum(leaving.map(|out| out.0)), group)
            });
        weighed.min_by_key(|group| group.0).unwrap_or_default()
    }

    /// The graph, lengths and terminals of the same problem without groups.
    pub(crate) fn resolve<'a>(
        &'a mut self,
        graph: Adjacency<'a>,
        lengths: Lengths<'a>,
        terminals: &'a [Vertex],
        meter: &mut Meter,
    ) -> Step<(Adjacency<'a>, Lengths<'a>, &'a [Vertex])> {
        if self.members.len() == terminals.len() {
            return Ok((graph, lengths, terminals));
        }
        if self.are_connected {
            meter.tabulate(&mut self.length, graph.links(), |dart| lengths.at(dart))?;
            for &member in self.members.iter() {
                meter.spend(graph.row(member).len())?;
                for (dart, _) in graph
                    .out(member)
                    .filter(|out| self.group_of[out.1] == self.group_of[member])
                {
                    self.length[dart] = UNCUTTABLE;
                }
            }
            return Ok((graph, Lengths::plain(&self.length), terminals));
        }
        let image = self
            .contraction
            .contract(graph, |dart| lengths.at(dart), &self.sets, meter)?;
        self.terminals
            .assign(terminals.iter().map(|&terminal| image[terminal]))?;
        self.contraction.build(&mut self.contracted, meter)?;
        Ok((
            self.contracted.csr.rows(),
            Lengths::plain(&self.contracted.length),
            &self.terminals,
        ))
    }

    /// The graph that groups which are not connected were last contracted to, and each vertex's
    /// number in it.
    pub(crate) fn contracted(&self) -> (Adjacency<'_>, impl Fn(Vertex) -> Vertex) {
        (self.contracted.csr.rows(), |vertex| {
            self.contraction.image(vertex)
        })
    }

    /// Lists the vertices that some vertices of that graph stand for.
    pub(crate) fn expand(
        &self,
        side: &[Vertex],
        marks: &mut IdVec<Vertex, bool>,
        vertices: &mut List<Vertex>,
    ) -> Alloc {
        marks.refill(self.group_of.len(), false)?;
        side.iter().for_each(|&vertex| marks[vertex] = true);
        vertices.assign(
            self.group_of
                .ids()
                .filter(|&vertex| marks[self.contraction.image(vertex)]),
        )
    }
}

fn join(
    members: &[Vertex],
    group_of: &IdSlice<Vertex, GroupId>,
    terminals: &[Vertex],
    sets: &mut Sets<Vertex>,
) {
    for &member in members {
        sets.join(member, terminals[group_of[member].index()]);
    }
}
