//! `steinercut cut`.

use serde_json::{Value, json};
use steinercut::formats::{WeightUnit, Weights};
use steinercut::{ErrorKind, Solver, Weight};

use crate::amount::Amount;
use crate::args::CutArgs;
use crate::failure::{Failure, Outcome};
use crate::geojson::Features;
use crate::json::{self, Members};
use crate::load::load;
use crate::map::Map;
use crate::monitor::Monitor;
use crate::parting::{EdgeFlow, Parting};
use crate::picture;
use crate::problem::LoadedProblem;
use crate::report::{self, Report, Summary, labelled, listable, some_names};
use crate::words::{SHOWN, counted, first_few, printable};

/// The roads of a cut are its point, so a summary shows more of them than of other lists.
const SHOWN_ROADS: usize = 50;

pub fn run(args: &CutArgs) -> Outcome<()> {
    let monitor = Monitor::start();
    let (problem, _) = load(&args.common, &monitor)?;
    if args.flow && problem.terminal_count() != 2 {
        return Err(Failure(format!(
            "--flow needs two terminals or places, and there are {}; --terminals S,T names them",
            problem.terminal_count()
        )));
    }
    let mut options = monitor.search(&args.common, |progress, _| match progress.upper {
        f64::INFINITY => "searching".to_owned(),
        weight => format!("lightest cut so far: {}", Amount::Float(weight)),
    });
    options.set_algorithm(args.algorithm);
    let mut solver = Solver::new(&problem.graph, &options);
    let report = match &problem.instance.weights {
        Weights::Integers(weights) => solve(&mut solver, weights, &problem, args.flow),
        Weights::Floats(weights) => solve(&mut solver, weights, &problem, args.flow),
    };
    drop(monitor);
    let report = report.map_err(|error| match error.kind() {
        ErrorKind::NotPlanar => {
            Failure("the graph is not planar, which --algorithm divide needs".to_owned())
        }
        _ => error.into(),
    })?;
    report::deliver(&report, &problem, &args.common)
}

fn solve<'a, W: Weight + Into<Amount>>(
    solver: &mut Solver,
    weights: &[W],
    problem: &'a LoadedProblem,
    wants_flow: bool,
) -> steinercut::Result<Parting<'a>> {
    Ok(if wants_flow {
        let groups = problem.groups();
        let flow = solver.max_flow(weights, &groups[0], &groups[1])?;
        Parting::new(problem, flow.cut).with_flow(&mut flow.amounts.into_iter().map(W::into))
    } else if problem.has_areas() {
        Parting::new(problem, solver.group_cut(weights, &problem.groups())?)
    } else {
        Parting::new(problem, solver.min_cut(weights, problem.terminals())?)
    })
}

impl Parting<'_> {
    /// The value of the flow, then the edges that carry the most.
    fn flow_rows(&self, flow: &[EdgeFlow]) -> Vec<String> {
        let problem = self.problem;
        let terminals = problem.terminal_list();
        let [source, sink] = [0, 1].map(|at| listable(&problem.title(terminals[at])));
        let (value, edges) = (
            problem.measured(self.flow_value()),
            counted(flow.len(), "edge", "edges"),
        );
        let mut rows = vec![format!("{value} from {source} to {sink}, along {edges}")];
        let heaviest = first_few(flow.len(), &|a, b| flow[b].amount.compare(flow[a].amount));
        for EdgeFlow { edge, ends, amount } in heaviest.iter().map(|&at| &flow[at]) {
            let [u, v] = ends.map(|end| listable(&problem.name(end).to_string()));
            let road = self
                .road(*edge)
                .map_or(String::new(), |road| format!(" on {}", printable(&road)));
            rows.push(format!(
                "{u} -> {v}{road} ({amount} of {})",
                problem.weight(*edge)
            ));
        }
        if flow.len() > SHOWN {
            rows.push("... which --json lists".to_owned());
        }
        rows
    }

    fn edge_rows(&self) -> Vec<String> {
        let shown = if self.problem.instance.streets.is_empty() {
            SHOWN
        } else {
            SHOWN_ROADS
        };
        let edges = self.edges.iter().take(shown);
        let mut rows: Vec<_> = edges.map(|&edge| self.describe_edge(edge)).collect();
        match self.edges.len() {
            0 => rows.push("none: the terminals lie in different components".to_owned()),
            count if count > shown => rows.push(format!("... {count} in all, which --json lists")),
            _ => {}
        }
        rows
    }

    /// The name of an edge's road, or what stands in for it.
    fn road(&self, edge: u32) -> Option<String> {
        let street = self.problem.instance.streets.of(edge)?;
        Some(match (street.name.as_str(), street.class.as_str()) {
            ("", "") => "unnamed".to_owned(),
            ("", class) => format!("unnamed ({class})"),
            (name, _) => name.to_owned(),
        })
    }

    fn describe_edge(&self, edge: u32) -> String {
        let problem = self.problem;
        let ends = self.ends(edge);
        let [u, v] = ends.map(|end| listable(&problem.name(end).to_string()));
        let weight = problem.measured(problem.weight(edge));
        let Some(road) = self.road(edge) else {
            return format!("{u} - {v} (weight {weight})");
        };
        let mut details = match problem.instance.unit {
            None => vec![format!("weight {weight}")],
            Some(WeightUnit::Roads) => Vec::new(),
            Some(_) => vec![weight],
        };
        let way = problem
            .instance
            .streets
            .of(edge)
            .and_then(|street| street.way);
        details.extend(way.map(|way| format!("way {way}")));
        details.push(format!("nodes {u} - {v}"));
        let point = problem
            .atlas
            .point(ends[0])
            .filter(|_| problem.atlas.geographic);
        let near = point.map_or(String::new(), |[lon, lat]| {
            format!(" at {lat:.5}, {lon:.5}")
        });
        format!("{}{near} ({})", printable(&road), details.join(", "))
    }

    /// The size of a side, with its places, or else with its vertices if they are `wanted`.
    fn side_row(&self, inside: bool, wanted: bool) -> String {
        let problem = self.problem;
        let mut named = match problem.sites.is_empty() {
            true if !wanted => return self.describe_side(inside),
            true => (0..problem.instance.vertex_count() as u32).collect(),
            false => problem.terminal_list(),
        };
        let in_side = self.marks();
        named.retain(|&vertex| in_side[vertex as usize] == inside);
        format!(
            "{}: {}",
            self.describe_side(inside),
            some_names(problem, &named)
        )
    }
}

impl Report for Parting<'_> {
    fn summary(&self) -> Summary {
        let weight = self.problem.measured(self.weight);
        let mut rows = vec![match self.stopped {
            None => ("minimum cut", weight),
            Some(stop) => (
                "best cut",
                format!("{weight}, unproven: {}", report::stop_text(stop)),
            ),
        }];
        let has_roads = !self.problem.instance.streets.is_empty();
        rows.extend(labelled(
            if has_roads { "cut roads" } else { "cut edges" },
            self.edge_rows(),
        ));
        if let Some(flow) = &self.flow {
            rows.extend(labelled("flow", self.flow_rows(flow)));
        }
        rows.push(("side", self.side_row(true, true)));
        rows.push((
            "other side",
            self.side_row(false, self.other_side_is_smaller()),
        ));
        rows.push(("method", self.method.name().to_owned()));
        rows
    }

    fn json(&self) -> Members {
        let problem = self.problem;
        let name = |vertex| json::name(problem, vertex);
        let edge = |&edge: &u32| {
            let [u, v] = self.ends(edge).map(name);
            json!([u, v, problem.weight(edge).json()])
        };
        let mut members = vec![
            ("weight", self.weight.json()),
            ("proven", json!(self.stopped.is_none())),
            ("stopped", json::stop(self.stopped)),
            ("method", json!(self.method.name())),
            ("side", self.side.iter().copied().map(name).collect()),
            ("edges", self.edges.iter().map(edge).collect()),
        ];
        if let Some(flow) = &self.flow {
            let carried = |flow: &EdgeFlow| {
                let [u, v] = flow.ends.map(name);
                json!([u, v, flow.amount.json(), problem.weight(flow.edge).json()])
            };
            members.push(("flow_value", self.flow_value().json()));
            members.push(("flow", flow.iter().map(carried).collect()));
        }
        if !problem.instance.streets.is_empty() {
            let roads = self
                .edges
                .iter()
                .map(|&edge| json::nested(json::street(problem, edge)));
            members.push(("roads", roads.collect()));
        }
        if !problem.sites.is_empty() {
            let inside = problem
                .sites
                .iter()
                .filter(|site| self.is_in_side(site.anchor()));
            members.push((
                "side_places",
                inside
                    .map(|site| Value::from(site.place.name.as_str()))
                    .collect(),
            ));
        }
        members
    }

    fn picture(&self, map: &Map) -> String {
        picture::of_cut(map, self)
    }

    fn features(&self, features: &mut Features) {
        for flow in self.flow.iter().flatten() {
            features.edge(
                "flow",
                flow.edge,
                flow.ends,
                vec![("amount", flow.amount.json())],
            );
        }
        for &edge in &self.edges {
            features.edge("cut", edge, self.ends(edge), Vec::new());
        }
        let terminals = self.problem.chosen.as_deref().unwrap_or_default();
        features.terminals(terminals, &|vertex| {
            vec![("in_side", json!(self.is_in_side(vertex)))]
        });
    }
}
