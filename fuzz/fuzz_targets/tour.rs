//! The stops of a route, in each of their forms.
#![no_main]

use steinercut::formats::{ReadOptions, TourStops, read_places, read_tour};
use steinercut_fuzz::files::{NAMINGS, check_message, check_places};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let options = ReadOptions::default();
    let places = b"name,lat,lon\na,1,2\n7,3,4\nb,5,6\nb,7,8\n";
    let places = read_places(&places[..], &options, &mut Vec::new()).unwrap();
    for (names, known) in NAMINGS.iter().zip([&places[..], &[], &places[..2]]) {
        let check = |stops: &[u32], count| {
            assert!(!stops.is_empty() && stops.iter().all(|&stop| (stop as usize) < count));
        };
        match read_tour(file, names, known, &options, &mut Vec::new()) {
            Ok(TourStops::Located(places)) => check_places(&places),
            Ok(TourStops::Named(stops)) => check(&stops, known.len()),
            Ok(TourStops::Vertices(stops)) => check(&stops, names.count()),
            Err(error) => check_message(&error.to_string()),
        }
    }
});
