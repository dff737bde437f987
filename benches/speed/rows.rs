//! The rows of the tables, and their instances.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use crate::common::families::Family::{self, *};
use crate::common::families::{Hubs, Instance, Random};
use crate::common::{cache, networks, printed, python, shared};
use crate::settings::{Settings, Table};

const USUAL_SIZE: usize = 1_000_000;

/// The family and its terminals (`None` for all vertices).
const PLANAR: [(Family, Option<usize>); 18] = [
    (Grid, Some(2)),
    (Grid, Some(1000)),
    (Grid, None),
    (Delaunay, None),
    (Support, Some(1000)),
    (Support, None),
    (Ladder, None),
    (Towns, Some(2)),
    (Wells, Some(2)),
    (Tube, Some(2)),
    (Towns, Some(32)),
    (Wells, Some(32)),
    (Wells, Some(1000)),
    (Tube, Some(32)),
    (Photo, Some(2)),
    (Photo, Some(32)),
    (Hexagons, Some(1000)),
    (Hexagons, None),
];

const BRIDGED: [(Family, Option<usize>); 6] = [
    (Towns, Some(2)),
    (Wells, Some(2)),
    (Tube, Some(2)),
    (Towns, Some(32)),
    (Wells, Some(32)),
    (Support, None),
];

/// The kind, its terminals and its size.
const HUBS: [(Hubs, Option<usize>, usize); 5] = [
    (Hubs::Star, Some(2500), 80_000),
    (Hubs::Wheel, Some(2500), 80_000),
    (Hubs::Depot, Some(1000), 100_000),
    (Hubs::Depot, None, 100_000),
    (Hubs::Depots, None, 100_000),
];

/// The family, its terminals and its size.
const TREES: [(Family, Option<usize>, usize); 6] = [
    (Grid, None, 10_000),
    (Grid, None, USUAL_SIZE),
    (Delaunay, None, USUAL_SIZE),
    (Grid, Some(1000), USUAL_SIZE),
    (Wells, Some(32), USUAL_SIZE),
    (Tube, Some(32), USUAL_SIZE),
];

/// A picture that scikit-image ships, and the middle of its seed as shares of the width and height.
const PHOTOGRAPHS: [&str; 16] = [
    "camera@0.3,0.45",
    "camera@0.65,0.3",
    "gravel@0.4,0.6",
    "gravel@0.7,0.3",
    "coins@0.55,0.42",
    "coins@0.27,0.65",
    "astronaut@0.43,0.24",
    "astronaut@0.35,0.65",
    "coffee@0.48,0.38",
    "coffee@0.75,0.7",
    "brick@0.5,0.5",
    "grass@0.45,0.55",
    "chelsea@0.4,0.4",
    "moon@0.6,0.4",
    "rocket@0.5,0.6",
    "retina@0.45,0.5",
];

/// The name, the file in the data folder, and the terminals of each of its rows.
const NETWORKS: [(&str, &str, &[usize]); 4] = [
    ("new-york", "roads/USA-road-d.NY.gr.gz", &[2, 32, 1000]),
    ("luxembourg", "roads/luxembourg.osm.graph.gz", &[32]),
    ("vienna", "vienna/G304.stp.gz", &[32]),
    ("circuit", "steinlib/alut2625.stp.gz", &[32]),
];

/// The same for extracts of OpenStreetMap, which have bridges.
const MAPS: [(&str, &str, &[usize]); 3] = [
    ("andorra", "maps/andorra.osm.pbf", &[2, 32]),
    ("malta", "maps/malta.osm.pbf", &[2, 32]),
    ("milan", "maps/milan.osm.pbf", &[2, 32]),
];

#[derive(Clone)]
enum Source {
    Family(Family),
    Bridged(Family),
    Hubs(Hubs),
    Network(PathBuf),
    Photograph,
    File,
}

#[derive(Clone)]
pub struct Row {
    pub name: String,
    pub size: usize,
    source: Source,
    terminals: Option<usize>,
    /// `None` where there is only one to choose from.
    seed: Option<u64>,
}

impl Row {
    fn new(name: impl ToString, source: Source, terminals: Option<usize>) -> Self {
        Self {
            name: name.to_string(),
            size: USUAL_SIZE,
            source,
            terminals,
            seed: None,
        }
    }

    fn generated(family: Family, terminals: Option<usize>) -> Self {
        Self::new(family.name(), Source::Family(family), terminals)
    }

    fn bridged(family: Family, terminals: Option<usize>) -> Self {
        let name = family.name() + "+bridges";
        Self::new(name, Source::Bridged(family), terminals)
    }

    /// The graph that a row with hubs is compared with.
    pub fn without_hubs(&self) -> Self {
        Self {
            size: self.size,
            seed: self.seed,
            ..Self::generated(Support, None)
        }
    }

    /// All the rows that have a name of their own.
    fn usual() -> Vec<Self> {
        let mut rows = Vec::from(PLANAR.map(|(family, count)| Self::generated(family, count)));
        for (name, file, counts) in NETWORKS.into_iter().chain(MAPS) {
            if let Some(path) = networks::locate(file) {
                let row = |&count| Self::new(name, Source::Network(path.clone()), Some(count));
                rows.extend(counts.iter().map(row));
            }
        }
        rows.extend(BRIDGED.map(|(family, count)| Self::bridged(family, count)));
        rows.extend(HUBS.map(|(kind, count, size)| Self {
            size,
            ..Self::new(kind.name(), Source::Hubs(kind), count)
        }));
        rows.extend(PHOTOGRAPHS.map(|name| Self::new(name, Source::Photograph, None)));
        rows
    }

    fn group(&self) -> &'static str {
        match self.source {
            Source::Family(_) => "planar",
            Source::Bridged(_) => "bridges",
            Source::Hubs(_) => "hubs",
            Source::Network(_) if MAPS.iter().any(|map| map.0 == self.name) => "maps",
            Source::Network(_) => "networks",
            Source::Photograph => "photos",
            Source::File => "files",
        }
    }

    /// The rows that the command line names, or those that suit its table.
    pub fn chosen(settings: &Settings) -> Result<Vec<Self>, String> {
        let mut rows = Self::usual();
        if settings.rows.is_empty() && settings.table == Table::Tree {
            let roads = Self::named("new-york-all", &rows).unwrap_or_default();
            let generated = TREES.map(|(family, count, size)| Self {
                size,
                ..Self::generated(family, count)
            });
            rows = [&generated[..], &roads].concat();
        } else if settings.rows.is_empty() {
            // A network has one size, and its own crossings.
            let groups: &[&str] = match (settings.table, settings.size()) {
                (Table::Hubs, _) => &["hubs"],
                (Table::Growth, _) | (_, Some(_)) => &["planar"],
                (_, None) => &["planar", "networks"],
            };
            let mut seen = HashSet::new();
            let mut is_new =
                |row: &Self| settings.table != Table::Build || seen.insert(row.name.clone());
            rows.retain(|row| groups.contains(&row.group()) && is_new(row));
        } else {
            let named = settings.rows.iter().map(|word| Self::named(word, &rows));
            rows = named.collect::<Result<Vec<_>, _>>()?.concat();
        }
        if settings.table == Table::Flow {
            rows.retain(|row| row.terminals == Some(2) || row.group() == "photos");
        }
        if settings.table == Table::Groups {
            rows.retain(|row| row.terminals.is_some());
        }
        if settings.script {
            // The script has none of these.
            rows.retain(|row| {
                !matches!(
                    row.source,
                    Source::Family(Photo | Hexagons) | Source::Hubs(Hubs::Star | Hubs::Depots)
                )
            });
        }
        Ok(rows.iter().flat_map(|row| row.variants(settings)).collect())
    }

    fn named(word: &str, usual: &[Self]) -> Result<Vec<Self>, String> {
        let matches = |row: &&Self| {
            let kind = row.name.split('@').next();
            kind == Some(word) || row.group() == word || row.label() == word
        };
        let found: Vec<Self> = usual.iter().filter(matches).cloned().collect();
        if !found.is_empty() {
            return Ok(found);
        }
        if Path::new(word).is_file() {
            return Ok(vec![Self::new(word, Source::File, None)]);
        }
        if word.contains('@') {
            return Ok(vec![Self::new(word, Source::Photograph, None)]);
        }
        let with_other_terminals = word.rsplit_once('-').and_then(|(name, count)| {
            let bridged = Family::ALL.map(|family| Self::bridged(family, None));
            let row = usual.iter().chain(&bridged).find(|row| row.name == name)?;
            let terminals = count.parse().ok().filter(|&count| count >= 2);
            (terminals.is_some() || count == "all").then_some(Self {
                terminals,
                ..row.clone()
            })
        });
        with_other_terminals.map(|row| vec![row]).ok_or_else(|| {
            let labels: Vec<String> = usual.iter().map(Self::label).collect();
            format!("{word:?} is no file and no row like {}", labels.join(", "))
        })
    }

    /// This row at the size and with each seed that is asked for.
    fn variants(&self, settings: &Settings) -> Vec<Self> {
        let variant = |seed| Self {
            size: settings.size().unwrap_or(self.size),
            seed,
            ..self.clone()
        };
        match (&self.source, &settings.seeds[..]) {
            (Source::Photograph | Source::File, _) | (_, [_]) => vec![variant(None)],
            (_, seeds) => seeds.iter().copied().map(Some).map(variant).collect(),
        }
    }

    fn kind_and_terminals(&self) -> String {
        match (&self.source, self.terminals) {
            (Source::Photograph | Source::File, _) => self.name.clone(),
            (_, Some(count)) => format!("{}-{count}", self.name),
            (_, None) => format!("{}-all", self.name),
        }
    }

    pub fn label(&self) -> String {
        let seed = self.seed.map(|seed| format!(", seed {seed}"));
        self.kind_and_terminals() + &seed.unwrap_or_default()
    }

    pub fn float_unit(&self) -> f64 {
        match self.source {
            Source::Family(family) | Source::Bridged(family) => family.float_unit(),
            _ => Grid.float_unit(),
        }
    }

    /// The file of this row's instance, generated if need be.
    pub fn file(&self, size: usize, settings: &Settings) -> Result<PathBuf, String> {
        let seed = self.seed.unwrap_or(settings.seeds[0]);
        let mut file = self.plain_file(size, seed, settings)?;
        if matches!(self.source, Source::File) {
            return Ok(file);
        }
        let mut vary = |suffix: String, vary: &dyn Fn(Instance) -> Instance| {
            let name = file.file_name().expect("a name").to_string_lossy();
            file = cache::file(&format!("{name}-{suffix}{seed}"), || {
                vary(cache::read(&file))
            });
        };
        if let Some(reach) = settings.crossed {
            vary(
                format!("{reach:?}"),
                &|instance| match instance.is_rotation {
                    true => instance.crossed(reach, seed),
                    false => instance,
                },
            );
        }
        if let Some(percent) = settings.spoiled {
            vary(format!("spoiled{percent}-"), &|instance| {
                spoiled(&instance, percent, seed)
            });
        }
        if settings.shuffled {
            vary("shuffled".into(), &|instance| instance.shuffled(seed));
        }
        Ok(file)
    }

    fn plain_file(&self, size: usize, seed: u64, settings: &Settings) -> Result<PathBuf, String> {
        let (terminals, label) = (self.terminals, self.kind_and_terminals());
        let name = format!("{label}-{size}-seed{seed}");
        Ok(match &self.source {
            Source::File => self.name.clone().into(),
            Source::Photograph => {
                let arguments: Vec<&str> = self.name.split(['@', ',']).collect();
                scripted("photos.py", &arguments, None)?
            }
            Source::Network(path) => {
                let bare = || networks::with_terminals(path, terminals.unwrap_or(usize::MAX), seed);
                if settings.no_districts {
                    cache::file(&format!("{label}-bare-seed{seed}"), bare)
                } else {
                    let with_districts = || networks::with_districts(bare());
                    cache::file(&format!("{label}-seed{seed}"), with_districts)
                }
            }
            _ if settings.script => {
                let count = terminals.map_or("all".into(), |count| count.to_string());
                scripted(
                    "families.py",
                    &[&self.name, &size.to_string(), &count],
                    Some(seed),
                )?
            }
            Source::Family(family) => cache::file(&name, || family.generate(size, terminals, seed)),
            Source::Hubs(kind) => cache::file(&name, || kind.generate(size, terminals, seed)),
            Source::Bridged(family) => {
                let bridges = settings.bridges();
                let name = format!("{name}-{:?}{:e}", bridges.reach, bridges.share);
                cache::file(&name, || family.bridged(size, terminals, seed, bridges))
            }
        })
    }
}

/// The file that a script of `../shared/bench` writes. It takes the seed after the file's name.
fn scripted(script: &str, arguments: &[&str], seed: Option<u64>) -> Result<PathBuf, String> {
    let script = shared(&format!("bench/{script}"))?;
    let text = fs::read_to_string(&script).map_err(|error| error.to_string())?;
    let name = format!("{}-seed{}", arguments.join("-"), seed.unwrap_or(0));
    let file = cache::path(&name, &[&text]);
    if !file.exists() {
        let partial = cache::partial(&file);
        let mut command = python::script(&script);
        command.args(arguments).arg(&partial);
        printed(command.args(seed.map(|seed| seed.to_string())))?;
        fs::rename(partial, &file).map_err(|error| error.to_string())?;
    }
    Ok(file)
}

/// The same problem, with some of its rows in random order.
fn spoiled(instance: &Instance, percent: f64, seed: u64) -> Instance {
    let random = &mut Random::new(seed);
    let row = |vertex| {
        let mut row = Vec::from_iter(instance.row(vertex));
        if random.uniform(0.0, 100.0) < percent {
            random.shuffle(&mut row);
        }
        row
    };
    let vertices = 0..instance.vertex_count() as u32;
    Instance::from_rows(vertices.map(row), instance.terminals.clone(), false)
}
