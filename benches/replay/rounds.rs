//! The table of our own loops: one pass over all the rounds of each. The peers find one minimum
//! cut in each round, and must agree with ours.

use std::path::Path;

use crate::common::abi::{Point, Solver};
use crate::common::builds::{Builds, Timed};
use crate::common::families::Instance;
use crate::common::peers::{self, Peer};
use crate::common::table::{self, figure, optional};
use crate::common::{cache, networks};
use crate::loops::{Loop, THRESHOLD, UNIT};

/// The files of the data folder that have under 250 vertices.
const FILES: [&str; 15] = [
    "steinlib/b01.stp",
    "steinlib/berlin52.stp",
    "steinlib/brasil58.stp",
    "steinlib/dmxa0296.stp",
    "steinlib/dmxa0628.stp",
    "steinlib/lin01.stp",
    "pace2018/track1-instance027.gr",
    "pace2018/track1-instance029.gr",
    "pace2018/track1-instance056.gr",
    "pace2018/track1-instance068.gr",
    "pace2018/track1-instance115.gr",
    "pace2018/track2-instance001.gr",
    "pace2018/track2-instance002.gr",
    "pace2018/track2-instance003.gr",
    "pace2018/track2-instance067.gr",
];
const PEER_SECONDS: f64 = 60.0;

fn chosen(rows: &[String]) -> Vec<Loop> {
    let named = |word: &String| {
        word.parse()
            .map_or_else(|_| Loop::steiner(Path::new(word)), Loop::subtour)
    };
    if !rows.is_empty() {
        return rows.iter().map(named).collect();
    }
    let sample = Path::new(env!("CARGO_MANIFEST_DIR")).join("samples/rivertown.stp");
    let files = FILES.into_iter().filter_map(networks::locate);
    let steiner = [sample].into_iter().chain(files);
    let subtours = [1000, 10_000].map(Loop::subtour);
    steiner
        .map(|path| Loop::steiner(&path))
        .chain(subtours)
        .collect()
}

/// Without `builds`, the loops are only recorded.
pub fn table(rows: &[String], most_rounds: usize, builds: Option<&Builds>, has_peers: bool) {
    let columns = [
        "Loop",
        "Rounds, many cuts",
        "One cut",
        "`min_cut`, ms",
        "Gain",
        "`cuts_below`, ms",
        "Gain",
        "Concorde's call, ms",
        "Gain",
        "Fastest peer, ms",
        "Times faster",
        "Peer on the support, ms",
    ];
    match builds {
        Some(builds) => builds.header(&columns),
        None => table::header(&columns[..3]),
    }
    for problem in chosen(rows) {
        let rounds = problem.recording();
        let with_one = match problem.rounds_with_one_cut(most_rounds + 1) {
            count if count > most_rounds => format!("over {most_rounds}"),
            count => count.to_string(),
        };
        let mut cells = vec![problem.name.clone(), rounds.len().to_string(), with_one];
        if let Some(builds) = builds {
            cells.extend(replay(&problem, &rounds, builds, has_peers));
        }
        table::row(&cells);
    }
}

fn replay(problem: &Loop, rounds: &[Vec<f64>], builds: &Builds, has_peers: bool) -> Vec<String> {
    let (terminals, max_cuts) = (Some(&problem.terminals[..]), problem.terminals.len());
    let graphs =
        builds.each(|library| library.graph_from_edges(problem.vertex_count, &problem.edges));
    let solvers: Vec<Solver> = graphs.iter().map(|graph| graph.solver(None)).collect();
    let one = builds.time(&solvers, |solver| {
        let weight = |x: &Vec<f64>| solver.min_cut(x, terminals).weight();
        rounds.iter().map(weight).collect::<Vec<f64>>()
    });
    let minima = &one.results[0];
    // Of two cuts that differ by an LP's noise, either may be returned.
    let is_close = |a: f64, b: f64| (a - b).abs() <= 1e-9 * a.max(b);
    for other in &one.results[1..] {
        let agree = minima.iter().zip(other).all(|(&a, &b)| is_close(a, b));
        assert!(agree, "the two builds differ");
    }
    let many = builds.time(&solvers, |solver| {
        for (x, &minimum) in rounds.iter().zip(minima) {
            let list = solver.cuts_below(x, terminals, THRESHOLD, max_cuts);
            let lightest = list.lightest();
            assert_eq!(lightest.is_some(), minimum < THRESHOLD);
            assert!(lightest.is_none_or(|lightest| is_close(lightest, minimum)));
        }
    });
    let mut cells: Vec<String> = one.cells(1e-3).chain(many.cells(1e-3)).collect();
    match problem.is_subtour {
        true => cells.extend(through_concorde(problem, rounds, minima, builds).cells(1e-3)),
        false => cells.extend(builds.each(|_| "-".into())),
    }
    // The peers take integers, on which the answer is exact.
    let exact = |(x, &minimum): (&Vec<f64>, &f64)| {
        let units: Vec<_> = x.iter().map(|weight| (weight / UNIT) as i64).collect();
        let exact: i64 = solvers[0].min_cut(&units, terminals).weight();
        assert!(is_close(exact as f64 * UNIT, minimum));
        exact
    };
    let minima: Vec<_> = rounds.iter().zip(minima).map(exact).collect();
    let fastest_peer = |keeps_zeros| {
        let instance = |x: &Vec<f64>| instance(problem, x, keeps_zeros);
        let instances: Vec<_> = rounds.iter().map(instance).collect();
        let file = cache::path("replayed", &[]);
        cache::write(&file, &instances).expect("the target folder is writable");
        peers::fastest(&Peer::suited(&instances), &file, &minima, PEER_SECONDS)
    };
    let [whole, support] = [true, false].map(|zeros| has_peers.then(|| fastest_peer(zeros))?);
    let named =
        |(peer, seconds): (Peer, f64)| format!("{} ({})", figure(seconds * 1e3), peer.name());
    cells.extend([
        optional(whole.map(named)),
        optional(whole.map(|(_, seconds)| figure(seconds / one.seconds()))),
        optional(support.map(named)),
    ]);
    cells
}

fn instance(problem: &Loop, x: &[f64], keeps_zeros: bool) -> Instance {
    let mut rows = vec![Vec::new(); problem.vertex_count];
    for (&[u, v], &weight) in problem.edges.iter().zip(x) {
        if keeps_zeros || weight > 0.0 {
            rows[u as usize].push((v, (weight / UNIT) as i64));
            rows[v as usize].push((u, (weight / UNIT) as i64));
        }
    }
    Instance::from_rows(rows, problem.terminals.clone(), false)
}

/// Times `stc_concorde_violated_cuts` on each round's support, its set-up included.
fn through_concorde(
    problem: &Loop,
    rounds: &[Vec<f64>],
    minima: &[f64],
    builds: &Builds,
) -> Timed<()> {
    let support = |x: &Vec<f64>| {
        let edges = problem.edges.iter().copied().zip(x.iter().copied());
        edges.filter(|&(_, weight)| weight > 0.0).unzip()
    };
    let supports: Vec<(Vec<[u32; 2]>, Vec<f64>)> = rounds.iter().map(support).collect();
    builds.time(&builds.each(|library| library), |library| {
        for ((edges, x), &minimum) in supports.iter().zip(minima) {
            let (vertex_count, mut has_cut) = (problem.vertex_count, false);
            let point = Point {
                vertex_count,
                edges,
                x,
            };
            library.concorde_violated_cuts(point, THRESHOLD, |_, _| has_cut = true);
            assert_eq!(has_cut, minimum < THRESHOLD);
        }
    })
}
