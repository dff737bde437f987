//! `steinercut bound`.

use std::sync::Mutex;
use std::time::Duration;

use serde_json::json;
use steinercut::formats::{WeightUnit, Weights, quoted};
use steinercut::{BoundMethod, BoundOptions, ErrorKind, Options, Progress, Solver, Stop};

use crate::amount::{Amount, at_least, at_most};
use crate::args::BoundArgs;
use crate::bar::Bar;
use crate::failure::{Failure, Outcome, say};
use crate::files::failure_in;
use crate::geojson::Features;
use crate::json::{self, Members};
use crate::load::load;
use crate::map::Map;
use crate::monitor::Monitor;
use crate::picture::{self, BoundView};
use crate::problem::LoadedProblem;
use crate::report::{self, Report, Summary};
use crate::route::UserRoute;

const DIGITS: usize = 8;
const FIRST_LINE: Duration = Duration::from_millis(250);
const LONGEST_SILENCE: Duration = Duration::from_secs(30);

struct BoundReport<'a> {
    problem: &'a LoadedProblem,
    args: &'a BoundArgs,
    lower: f64,
    /// A bound on the LP, not on the tour.
    upper: Option<f64>,
    /// Each terminal with its penalty.
    penalties: Vec<(u32, f64)>,
    /// The edges that the fractional solution uses, each with how much.
    solution: Vec<(u32, f64)>,
    stopped: Option<Stop>,
    route: Option<UserRoute>,
}

pub fn run(args: &BoundArgs) -> Outcome<()> {
    let monitor = Monitor::start();
    let (mut problem, stops) = load(&args.common, &monitor)?;
    if problem.has_areas() {
        let note =
            ["a tour may touch an area anywhere, and travel within it counts as 0".to_owned()];
        monitor.notes(&note);
        problem.instance.notes.extend(note);
    }
    let mut route = None;
    if let Some((path, stops)) = args.common.tour.as_ref().zip(stops) {
        monitor.begin("measuring the tour");
        route =
            Some(UserRoute::measure(&problem, &stops).map_err(|fault| failure_in(path, fault))?);
    }
    let log = Mutex::new(BoundLog {
        due: FIRST_LINE,
        lower: 0.0,
    });
    let options = monitor.search(&args.common, move |progress, bar| {
        if let Ok(mut log) = log.lock() {
            log.write(progress, bar);
        }
        describe(progress)
    });
    let report = solve(&problem, args, route, &options);
    drop(monitor);
    let report = report.map_err(|error| explain(error, &problem))?;
    if let Some(length) = args.tour_length.filter(|&length| length < report.lower) {
        return Err(Failure(format!(
            "--tour-length {length} is too short: every tour is at least {} long",
            report.lower
        )));
    }
    let is_shown = args.common.svg.is_some() || args.common.geojson.is_some();
    if is_shown && report.route.is_none() && args.method == BoundMethod::Ascent {
        say("note: ascent has no fractional solution to draw; --method packing has");
    }
    report::deliver(&report, &problem, &args.common)
}

/// The one place that speaks to the library's tour bound.
fn solve<'a>(
    problem: &'a LoadedProblem,
    args: &'a BoundArgs,
    route: Option<UserRoute>,
    options: &Options,
) -> steinercut::Result<BoundReport<'a>> {
    let mut settings = BoundOptions::new();
    settings.set_epsilon(args.epsilon)?;
    settings.set_method(args.method);
    let mut solver = Solver::new(&problem.contracted_graph()?, options);
    let bound = match &problem.instance.weights {
        Weights::Integers(lengths) => solver.tour_bound(lengths, problem.terminals(), &settings),
        Weights::Floats(lengths) => solver.tour_bound(lengths, problem.terminals(), &settings),
    }?;
    let used = (0..).zip(bound.solution).filter(|&(_, share)| share > 0.0);
    Ok(BoundReport {
        problem,
        args,
        lower: bound.lower,
        upper: Some(bound.upper).filter(|upper| upper.is_finite()),
        penalties: problem
            .terminal_list()
            .into_iter()
            .zip(bound.penalties)
            .collect(),
        solution: used.collect(),
        stopped: bound.stopped,
        route,
    })
}

/// The library numbers vertices from 0, so its message is told again under the file's names.
fn explain(error: steinercut::Error, problem: &LoadedProblem) -> Failure {
    let name = |vertex: u32| quoted(&problem.title(vertex));
    match (error.kind() == ErrorKind::Disconnected).then(|| parted_terminals(problem)) {
        Some(Some([u, v])) => Failure(format!(
            "no tour exists: no path joins the terminals {} and {}",
            name(u),
            name(v)
        )),
        _ => error.into(),
    }
}

/// Two terminals that a cut without any usable edge parts.
fn parted_terminals(problem: &LoadedProblem) -> Option<[u32; 2]> {
    let lengths = problem.instance.weights.to_f64();
    let usable: Vec<_> = lengths.iter().map(|l| i64::from(l.is_finite())).collect();
    let mut solver = Solver::new(&problem.contracted_graph().ok()?, &Options::new());
    let side = solver.min_cut(&usable, problem.terminals()).ok()?.side;
    let terminals = problem.terminal_list();
    let other = terminals.iter().find(|t| side.binary_search(t).is_ok())?;
    Some([terminals[0], *other])
}

/// A gap that only rounding leaves is shown as a thousandth of a percent.
fn percent(gap: f64) -> f64 {
    if gap > 0.0 {
        (100.0 * gap).max(0.001)
    } else {
        0.0
    }
}

fn describe(progress: &Progress) -> String {
    let lower = format!("lower bound {}", at_most(progress.lower, DIGITS));
    match progress.upper {
        f64::INFINITY => lower,
        upper => format!("{lower}, LP at most {}", at_least(upper, DIGITS)),
    }
}

/// Writes the rising bound at doubling intervals, so that a log file shows it too.
struct BoundLog {
    due: Duration,
    lower: f64,
}

impl BoundLog {
    fn write(&mut self, progress: &Progress, bar: &Bar) {
        let elapsed = progress.elapsed;
        if elapsed >= self.due && progress.lower > self.lower {
            let seconds = elapsed.as_secs_f64();
            bar.say(&format!("{seconds:7.1} s  {}", describe(progress)));
            self.due = elapsed + elapsed.min(LONGEST_SILENCE);
            self.lower = progress.lower;
        }
    }
}

impl BoundReport<'_> {
    fn lower_text(&self) -> String {
        self.problem.with_unit(&at_most(self.lower, self.digits()))
    }

    /// Whole metres are enough for any tour of a kilometre or more.
    fn digits(&self) -> usize {
        match self.problem.instance.unit {
            Some(WeightUnit::Metres) => 4,
            _ => DIGITS,
        }
    }

    fn tour_length(&self) -> Option<f64> {
        self.route
            .as_ref()
            .map(|route| route.length)
            .or(self.args.tour_length)
    }

    /// The length of the user's tour, and what the bound says of it.
    fn tour_text(&self) -> Option<String> {
        let claim = match self.gap()? {
            f64::INFINITY => "and a bound of 0 says nothing of it".to_owned(),
            gap => format!("at most {}% above the optimum", at_least(percent(gap), 3)),
        };
        let length = match &self.route {
            Some(route) if self.digits() < DIGITS => at_least(route.length, self.digits()),
            _ => Amount::Float(self.tour_length()?).to_string(),
        };
        Some(format!("{}, {claim}", self.problem.with_unit(&length)))
    }

    /// By what share of the optimum the user's tour may exceed it. Infinite if nothing is proved.
    fn gap(&self) -> Option<f64> {
        let excess = self.tour_length()? - self.lower;
        Some(if excess > 0.0 {
            excess / self.lower
        } else {
            0.0
        })
    }

    fn method(&self) -> &'static str {
        match self.args.method {
            BoundMethod::Packing => "packing",
            _ => "ascent",
        }
    }
}

impl Report for BoundReport<'_> {
    fn summary(&self) -> Summary {
        let lower = self.lower_text();
        let terminals = self.problem.terminal_nouns()[1];
        let claim = format!("{lower} (no tour through the {terminals} is shorter)");
        let mut rows = vec![("lower bound", claim)];
        if let Some(upper) = self.upper {
            let upper = self.problem.with_unit(&at_least(upper, self.digits()));
            let claim = format!("{upper} (this bounds the LP, not the tour, which may be longer)");
            rows.push(("LP at most", claim));
        }
        rows.extend(self.tour_text().map(|text| ("your tour", text)));
        if let Some(stop) = self.stopped {
            let why = report::stop_text(stop);
            rows.push((
                "stopped",
                format!("{why}; the bound is valid, but may be weak"),
            ));
        }
        rows.push(("method", self.method().to_owned()));
        rows
    }

    fn json(&self) -> Members {
        let name = |vertex| json::name(self.problem, vertex);
        let penalty = |&(terminal, penalty): &(u32, f64)| json!([name(terminal), penalty]);
        let used = |&(edge, share): &(u32, f64)| {
            let [u, v] = self.problem.instance.edges[edge as usize].map(name);
            json!([u, v, self.problem.weight(edge).json(), share])
        };
        vec![
            ("lower", json!(self.lower)),
            ("upper", json!(self.upper)),
            ("gap", json!(self.gap().filter(|gap| gap.is_finite()))),
            ("tour_length", json!(self.tour_length())),
            ("stopped", json::stop(self.stopped)),
            ("method", json!(self.method())),
            ("penalties", self.penalties.iter().map(penalty).collect()),
            ("solution", self.solution.iter().map(used).collect()),
        ]
    }

    fn picture(&self, map: &Map) -> String {
        let route = self.route.as_ref().map(|route| &route.vertices[..]);
        let view = BoundView {
            lower: self.lower_text(),
            solution: self.upper.map(|_| &self.solution[..]),
            route: route.zip(self.tour_text()),
        };
        picture::of_bound(map, self.problem, &view)
    }

    fn features(&self, features: &mut Features) {
        for &(edge, share) in &self.solution {
            let ends = self.problem.instance.edges[edge as usize];
            features.edge("solution", edge, ends, vec![("x", json!(share))]);
        }
        if let Some(route) = self.route.as_ref().filter(|route| route.vertices.len() > 1) {
            features.path(
                "tour",
                &route.vertices,
                vec![("length", json!(route.length))],
            );
        }
        features.terminals(&self.problem.terminal_list(), &|_| Vec::new());
    }
}
