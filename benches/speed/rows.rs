//! The rows of the tables, and their instances.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use crate::common::families::Family::{self, *};
use crate::common::families::Instance;
use crate::common::{cache, networks};
use crate::{Settings, Table};

/// The size at which the targets hold.
pub const TARGET_SIZE: usize = 1_000_000;

/// The family, its terminals (`None` for all vertices), and the target in passes.
const GENERATED: [(Family, Option<usize>, Option<f64>); 18] = [
    (Grid, Some(2), Some(0.12)),
    (Grid, Some(1000), Some(0.12)),
    (Grid, None, Some(0.10)),
    (Delaunay, None, Some(0.12)),
    (Support, Some(1000), Some(0.5)),
    (Support, None, Some(1.5)),
    (Ladder, None, Some(1.5)),
    (Towns, Some(2), Some(2.0)),
    (Wells, Some(2), Some(1.2)),
    (Tube, Some(2), Some(1.2)),
    (Towns, Some(32), Some(4.0)),
    (Wells, Some(32), Some(4.0)),
    (Wells, Some(1000), Some(4.0)),
    (Tube, Some(32), Some(3.0)),
    (Photo, Some(2), None),
    (Photo, Some(32), None),
    (Hexagons, Some(1000), None),
    (Hexagons, None, None),
];

/// The name, the file in the data folder, and the terminals of each of its rows.
const NETWORKS: [(&str, &str, &[usize]); 4] = [
    ("new-york", "roads/USA-road-d.NY.gr.gz", &[2, 32, 1000]),
    ("luxembourg", "roads/luxembourg.osm.graph.gz", &[32]),
    ("vienna", "vienna/G304.stp.gz", &[32]),
    ("circuit", "steinlib/alut2625.stp.gz", &[32]),
];

#[derive(Clone, PartialEq)]
enum Source {
    Family(Family),
    Network(PathBuf),
    File(PathBuf),
}

#[derive(Clone, PartialEq)]
pub struct Row {
    pub name: String,
    source: Source,
    terminals: Option<usize>,
    target: Option<f64>,
}

impl Row {
    /// The rows that the command line names, or all that suit its table.
    pub fn chosen(settings: &Settings) -> Result<Vec<Self>, String> {
        let generated = GENERATED.map(|(family, terminals, target)| Self {
            name: family.name(),
            source: Source::Family(family),
            terminals,
            target,
        });
        let mut usual = generated.to_vec();
        for (name, file, counts) in NETWORKS {
            let Some(path) = networks::locate(file) else {
                continue;
            };
            usual.extend(counts.iter().map(|&count| Self {
                name: name.into(),
                source: Source::Network(path.clone()),
                terminals: Some(count),
                target: None,
            }));
        }
        if !settings.rows.is_empty() {
            let named = settings.rows.iter().map(|word| Self::named(word, &usual));
            return Ok(named.collect::<Result<Vec<_>, _>>()?.concat());
        }
        // A network has one size, and its own crossings.
        if !settings.has_targets() || settings.table == Table::Growth {
            usual.truncate(GENERATED.len());
        }
        if settings.table == Table::Build {
            let mut seen = HashSet::new();
            usual.retain(|row| seen.insert(row.name.clone()));
        }
        Ok(usual)
    }

    fn named(word: &str, usual: &[Self]) -> Result<Vec<Self>, String> {
        let matches = |row: &&Self| row.name == word || row.label() == word;
        let found: Vec<Self> = usual.iter().filter(matches).cloned().collect();
        if !found.is_empty() {
            return Ok(found);
        }
        if Path::new(word).is_file() {
            return Ok(vec![Self {
                name: word.into(),
                source: Source::File(word.into()),
                terminals: None,
                target: None,
            }]);
        }
        let with_other_terminals = word.rsplit_once('-').and_then(|(name, count)| {
            let row = usual.iter().find(|row| row.name == name)?.clone();
            let terminals = count.parse().ok().filter(|&count| count >= 2);
            (terminals.is_some() || count == "all").then_some(Self {
                terminals,
                target: None,
                ..row
            })
        });
        with_other_terminals.map(|row| vec![row]).ok_or_else(|| {
            let labels: Vec<String> = usual.iter().map(Self::label).collect();
            format!("{word:?} is no file and no row like {}", labels.join(", "))
        })
    }

    pub fn label(&self) -> String {
        match (&self.source, self.terminals) {
            (Source::File(_), _) => self.name.clone(),
            (_, Some(count)) => format!("{}-{count}", self.name),
            (_, None) => format!("{}-all", self.name),
        }
    }

    /// The target in passes, where the settings are those that it was set for.
    pub fn target(&self, settings: &Settings) -> Option<f64> {
        self.target.filter(|_| settings.has_targets())
    }

    pub fn float_unit(&self) -> f64 {
        match self.source {
            Source::Family(family) => family.float_unit(),
            _ => Grid.float_unit(),
        }
    }

    /// The file of this row's instance, generated if need be.
    pub fn file(&self, size: usize, settings: &Settings) -> PathBuf {
        let (seed, terminals) = (settings.seed, self.terminals);
        let varied = |name: String, generate: &dyn Fn() -> Instance| {
            let crossed = settings.crossed.map(|reach| format!("-{reach:?}"));
            let shuffled = if settings.shuffled { "-shuffled" } else { "" };
            let name = format!("{name}-seed{seed}{}{shuffled}", crossed.unwrap_or_default());
            cache::file(&name, || {
                let mut instance = generate();
                if let Some(crossings) = settings.crossed.filter(|_| instance.is_rotation) {
                    instance = instance.crossed(crossings, seed);
                }
                if settings.shuffled {
                    instance = instance.shuffled(seed);
                }
                instance
            })
        };
        match &self.source {
            Source::File(path) => path.clone(),
            Source::Family(family) => varied(format!("{}-{size}", self.label()), &|| {
                family.generate(size, terminals, seed)
            }),
            Source::Network(path) => varied(self.label(), &|| {
                networks::with_districts(path, terminals.unwrap_or(usize::MAX), seed)
            }),
        }
    }
}
