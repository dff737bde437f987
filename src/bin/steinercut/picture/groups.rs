//! The picture of a cut tree: the groups of terminals that hold together, and the cuts between.

use super::page::{CUT_COLOR, Page, Pen};
use super::panel::Panel;
use crate::grouping::Grouping;
use crate::map::Map;
use crate::problem::LoadedProblem;
use crate::report::{describe_size, listable};
use crate::words::counted;

/// For the edges and the terminals of the largest groups. All other groups share the last pair.
const COLORS: [[&str; 2]; 8] = [
    ["#6ba3d6", "#17508f"],
    ["#f2a33c", "#b35c00"],
    ["#5cbf91", "#11704a"],
    ["#b48ad9", "#6a2fa3"],
    ["#cbbf3a", "#7d7300"],
    ["#4fc6d6", "#0b7482"],
    ["#b98a6a", "#6b3d1e"],
    ["#b4bcc6", "#59636e"],
];
const REST: usize = COLORS.len() - 1;
/// With the cuts and the marks, this keeps a picture under 5 MB.
const STROKES: usize = 90_000;
const LEAST_STROKES: usize = 2_000;
const NAME_LETTERS: usize = 24;

pub fn draw(map: &Map, problem: &LoadedProblem, grouping: &Grouping, is_proven: bool) -> String {
    let title = format!(
        "{} that no cut up to {} splits{}",
        counted(grouping.members.len(), "group", "groups"),
        problem.measured(grouping.threshold),
        if is_proven { "" } else { ", unproven" }
    );
    let mut page = Page::new(&title, &describe_size(problem), map, false);
    let frame = page.map_frame;
    let mut panel = Panel::new(&mut page, frame, map, map.area);
    let group = |vertex: u32| grouping.group_of[vertex as usize] as usize;
    let color = |vertex| group(vertex).min(REST);

    let (mut within, mut between) = (vec![Vec::new(); COLORS.len()], Vec::new());
    for &[u, v] in &problem.instance.edges {
        match group(u) == group(v) {
            true => within[color(u)].push([u, v]),
            false => between.push([u, v]),
        }
    }
    let count = problem.instance.edges.len().max(1);
    // Among many small groups, as dead ends are, cuts in red would hide the large ones.
    let is_fragmented = grouping.members.len() > 10 * COLORS.len();
    if is_fragmented {
        within[REST].extend(between.extract_if(.., |&mut [u, v]| color(u).max(color(v)) == REST));
    }
    for (edges, [tint, _]) in within.iter().zip(COLORS).rev() {
        let budget = (STROKES * edges.len() / count).max(LEAST_STROKES);
        panel.edges(
            &mut edges.iter().copied(),
            Pen::round(tint, panel.line_width()),
            budget,
        );
    }
    panel.areas(problem);
    let is_road_map = !problem.instance.streets.is_empty();
    panel.cut(&between, is_road_map);
    let terminals = problem.terminal_list();
    for (at, [_, shade]) in COLORS.into_iter().enumerate().rev() {
        let mut here = terminals
            .iter()
            .copied()
            .filter(|&terminal| color(terminal) == at);
        match problem.chosen {
            Some(_) => panel.terminals(
                &mut here,
                Pen::square(shade, panel.terminal_size(&terminals)),
            ),
            None if !is_road_map => panel.dots(&mut here, shade),
            None => {}
        }
    }
    panel.scale_bar();
    panel.names(problem, &terminals);

    let mut legend = legend(problem, grouping);
    if !between.is_empty() {
        let edges = counted(between.len(), "edge", "edges");
        let groups = if is_fragmented {
            "the largest groups"
        } else {
            "groups"
        };
        legend.push((
            Pen::round(CUT_COLOR, 5.0),
            format!("{edges} between {groups}"),
        ));
    }
    page.legend(&legend);
    page.finish(problem.instance.credit.as_deref())
}

fn legend(problem: &LoadedProblem, grouping: &Grouping) -> Vec<(Pen, String)> {
    let pen = |at: usize| Pen::round(COLORS[at][0], 4.0);
    let describe = |(at, group): (usize, &Vec<u32>)| {
        let first: String = listable(&problem.title(group[0]))
            .chars()
            .take(NAME_LETTERS)
            .collect();
        match group.len() - 1 {
            0 => (pen(at), first),
            more => (pen(at), format!("{first} and {more} more")),
        }
    };
    let mut entries: Vec<_> = grouping
        .members
        .iter()
        .take(REST)
        .enumerate()
        .map(describe)
        .collect();
    if let rest @ 1.. = grouping.members.len().saturating_sub(REST) {
        entries.push((pen(REST), counted(rest, "other group", "other groups")));
    }
    entries
}
