//! The stops of a user's own route, in their order.

use std::io::Read;

use super::error::{ReadError, ReadResult, quoted};
use super::lines::{Line, Lines};
use super::names::{Interner, Names, UNKNOWN};
use super::options::ReadOptions;
use super::places::{self, Place};
use super::{sttsp, terminals, text};

/// How a file gives the stops.
#[derive(Clone, Debug, PartialEq)]
pub enum TourStops {
    /// By latitude and longitude.
    Located(Vec<Place>),
    /// By the names of places. These are their positions among those that were known.
    Named(Vec<u32>),
    /// By the names of vertices.
    Vertices(Vec<u32>),
}

/// Reads places, or a list of the names of `known` places or of vertices, or a TSPLIB tour.
pub fn read_tour(
    mut input: impl Read,
    names: &Names,
    known: &[Place],
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> ReadResult<TourStops> {
    text::parse_with(&mut input, options.encoding, |text| {
        let content = text.content.as_str();
        let mut lines = Lines::new(content);
        let section = lines
            .by_ref()
            .take(100)
            .find(|line| sttsp::keyword(line).0 == "TOUR_SECTION");
        if let Some(start) = section {
            return tsplib_tour(lines, &start, names).map(TourStops::Vertices);
        }
        if places::are_places(content) {
            return places::places_in(text, options, notes).map(TourStops::Located);
        }
        // Of the ways to read a list, the first is the one to complain about.
        let mut complaint = None;
        for way in usize::from(known.is_empty())..3 {
            let mut own = Vec::new();
            let outcome = match way {
                0 => named_places(content, known, &mut own).map(TourStops::Named),
                1 => terminals::listed_in(content, names, &mut own).map(TourStops::Vertices),
                _ => places::places_in(text, options, &mut own).map(TourStops::Located),
            };
            match outcome {
                Ok(stops) => {
                    notes.append(&mut own);
                    return Ok(stops);
                }
                Err(error) => complaint = complaint.or(Some(error)),
            }
        }
        Err(complaint.expect("a way has failed"))
    })
}

fn tsplib_tour(mut lines: Lines, start: &Line, names: &Names) -> ReadResult<Vec<u32>> {
    let mut stops = Vec::new();
    sttsp::read_section(&mut lines, start, &mut |line| {
        let name = line.word("a vertex")?;
        stops.push(
            names
                .find(name)
                .ok_or_else(|| ReadError::at(line.number, names.unknown(name)))?,
        );
        Ok(())
    })?;
    match stops.is_empty() {
        true => Err(ReadError::at(start.number, "the tour has no stops")),
        false => Ok(stops),
    }
}

fn named_places(text: &str, known: &[Place], notes: &mut Vec<String>) -> ReadResult<Vec<u32>> {
    let mut interner = Interner::new(0);
    let mut name_of: Vec<_> = known
        .iter()
        .map(|place| interner.vertex(&place.name))
        .collect();
    let names = interner.finish(&mut [&mut name_of]);
    let mut bearers = vec![Vec::new(); names.count()];
    for (place, &name) in (0..).zip(&name_of) {
        bearers[name as usize].push(place);
    }
    let reword = |error: ReadError| {
        ReadError::new(error.to_string().replacen(UNKNOWN, "--places has no", 1))
    };
    let listed = terminals::listed_in(text, &names, notes).map_err(reword)?;
    let place = |&name: &u32| match bearers[name as usize][..] {
        [only] => Ok(only),
        _ => Err(ReadError::new(format!(
            "several places are named {}; give the tour their latitudes and longitudes",
            quoted(&names.name(name).to_string())
        ))),
    };
    listed.iter().map(place).collect()
}
