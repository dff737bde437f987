//! Hands a file of places to the reader of its kind.

use std::io::Read;

use super::place::Place;
use super::{geojson, table};
use crate::formats::error::{ReadError, ReadResult};
use crate::formats::options::ReadOptions;
use crate::formats::text::{self, Text};

/// Reads at least one place.
pub fn read_places(
    mut input: impl Read,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> ReadResult<Vec<Place>> {
    text::parse_with(&mut input, options.encoding, |text| {
        places_in(text, options, notes)
    })
}

/// Whether a text shows by its form or its header that it has places.
pub fn are_places(text: &str) -> bool {
    geojson::opens(text) || table::has_header(text)
}

pub fn places_in(
    text: &Text,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> ReadResult<Vec<Place>> {
    let mut places = match geojson::opens(&text.content) {
        true => geojson::read(&text.content)?,
        false => table::read(&text.content, options, notes)?,
    };
    if places.is_empty() {
        return Err(ReadError::new("the file lists no places"));
    }
    if let Some(place) = places
        .iter()
        .find(|place| text.guessed && !place.name.is_ascii())
    {
        notes.push(text::guess_note(&place.name));
    }
    for (number, place) in (1..).zip(&mut places) {
        if place.name.is_empty() {
            place.name = usize::to_string(&number);
        }
    }
    Ok(places)
}
