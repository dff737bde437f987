//! Chooses the weight among a file's named columns, keys or attributes, and tells what it left.

use super::error::{ReadError, ReadResult, counted, listed, quoted};
use super::options::ReadOptions;
use super::table::column_key;

#[rustfmt::skip]
pub(super) const WEIGHTS: [&str; 19] = [
    "weight", "weights", "edgeweight", "w", "wt", "cost", "capacity", "cap", "length", "len",
    "distance", "dist", "value", "gewicht", "kosten", "länge", "poids", "peso", "coût",
];
const CAPACITIES: [&str; 2] = ["capacity", "cap"];
const LENGTHS: [&str; 5] = ["length", "len", "distance", "dist", "cost"];
/// Names of numbers that are not weights. Data frames leave their index unnamed.
#[rustfmt::skip]
pub(super) const LABELS: [&str; 16] = [
    "", "unnamed0", "id", "index", "key", "edge", "edgeid", "name", "label", "type", "gid", "fid",
    "osmid", "linktype", "oneway", "reversed",
];

/// A column, key or attribute.
pub(super) struct Measure<'a> {
    pub(super) name: &'a str,
    /// Some of its values are numbers.
    pub(super) numeric: bool,
}

impl Measure<'_> {
    pub(super) fn is_among(&self, keys: &[&str]) -> bool {
        keys.contains(&column_key(self.name).as_str())
    }

    pub(super) fn may_be_weight(&self) -> bool {
        self.numeric && !self.is_among(&LABELS)
    }
}

/// Where the weights come from.
#[derive(Clone, Copy, Default)]
pub(super) struct Weighing {
    pub(super) source: Option<usize>,
    /// Every edge is to weigh 1. `source` then only tells which arcs are a pair.
    pub(super) counts: bool,
}

pub(super) fn position_of<'a>(wanted: &str, names: impl Iterator<Item = &'a str>) -> Option<usize> {
    let names: Vec<_> = names.collect();
    let same = |name: &&str| name.to_lowercase() == wanted.to_lowercase();
    let exact = names.iter().position(|&name| name == wanted);
    exact.or_else(|| names.iter().position(same))
}

/// What `--weight` says, if it is given.
pub(super) fn asked(measures: &[Measure], options: &ReadOptions) -> ReadResult<Option<Weighing>> {
    let Some(wanted) = &options.weight else {
        return Ok(None);
    };
    let key = column_key(wanted);
    let source = position_of(wanted, measures.iter().map(|measure| measure.name));
    let source = source.or_else(|| {
        measures
            .iter()
            .position(|m| !key.is_empty() && m.is_among(&[&key]))
    });
    let counts = source.is_none() && options.counts_edges();
    if source.is_none() && !counts {
        let numeric = measures.iter().filter(|measure| measure.may_be_weight());
        let names: Vec<_> = numeric.map(|measure| measure.name).collect();
        let choice = match names[..] {
            [] => "no numbers in the file have a name".to_owned(),
            _ => format!("--weight may be {}, or none", listed(&names)),
        };
        return Err(ReadError::new(format!(
            "the edges have no {}; {choice}",
            quoted(wanted)
        )));
    }
    let length = || {
        measures
            .iter()
            .position(|m| m.numeric && m.is_among(&["length"]))
    };
    let source = source.or_else(length);
    Ok(Some(Weighing { source, counts }))
}

/// The measures with a customary name. One that is called `weight` outranks the others.
pub(super) fn customary(measures: &[Measure]) -> Vec<usize> {
    let mut found: Vec<_> = (0..measures.len()).collect();
    found.retain(|&at| measures[at].is_among(&WEIGHTS));
    prefer(&mut found, &|at| measures[at].is_among(&["weight"]));
    found
}

/// Keeps the preferred candidates, if there are any.
pub(super) fn prefer(candidates: &mut Vec<usize>, is_preferred: &dyn Fn(usize) -> bool) {
    if candidates.iter().any(|&at| is_preferred(at)) {
        candidates.retain(|&at| is_preferred(at));
    }
}

/// A cut wants a capacity, and a tour a length.
pub(super) fn prefer_for_purpose(
    candidates: &mut Vec<usize>,
    measures: &[Measure],
    options: &ReadOptions,
) {
    let fitting: &[_] = if options.lengths {
        &LENGTHS
    } else {
        &CAPACITIES
    };
    prefer(candidates, &|at| measures[at].is_among(fitting));
}

/// The only candidate, if there is any.
pub(super) fn only(candidates: &[usize], measures: &[Measure]) -> Result<Option<usize>, String> {
    if candidates.len() > 1 {
        let names: Vec<_> = candidates.iter().map(|&at| measures[at].name).collect();
        return Err(format!(
            "the weight may be any of {}; --weight NAME chooses",
            listed(&names)
        ));
    }
    Ok(candidates.first().copied())
}

/// Names the weight, and what else could have been it.
pub(super) fn choice_note(chosen: Option<&str>, others: &[&str]) -> Option<String> {
    let outcome = match chosen {
        Some(name) => format!("the weights are {}", quoted(name)),
        None => "every edge weighs 1".to_owned(),
    };
    (!others.is_empty()).then(|| {
        format!(
            "{outcome}, and not {}; --weight NAME chooses",
            listed(others)
        )
    })
}

/// Chooses among the attributes of edges.
pub(super) fn choose(
    measures: &[Measure],
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> ReadResult<Weighing> {
    if let Some(weighing) = asked(measures, options)? {
        return Ok(weighing);
    }
    let mut candidates = customary(measures);
    candidates.retain(|&at| measures[at].numeric || measures[at].is_among(&["weight"]));
    prefer_for_purpose(&mut candidates, measures, options);
    let source = only(&candidates, measures).map_err(ReadError::new)?;
    let others =
        (0..measures.len()).filter(|&at| Some(at) != source && measures[at].may_be_weight());
    let others: Vec<_> = others.map(|at| measures[at].name).collect();
    notes.extend(choice_note(source.map(|at| measures[at].name), &others));
    Ok(Weighing {
        source,
        counts: false,
    })
}

/// The note for edges that lack the chosen attribute.
pub(super) fn missing_note(missing: usize, name: &str) -> Option<String> {
    let edges = counted(missing, "edge", "edges");
    (missing > 0).then(|| {
        format!(
            "{} is missing on {edges}, and counts as 1 there",
            quoted(name)
        )
    })
}
