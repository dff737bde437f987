//! Loads what the command line names: the graph, its coordinates, its terminals and a route.

use std::collections::HashMap;
use std::path::Path;

use steinercut::formats::{self, Coordinates, Instance, Place, TourStops, quoted};

use crate::args::Common;
use crate::atlas::Atlas;
use crate::failure::{Failure, Outcome};
use crate::files::{add_notes, failure_in, read_beside, read_graph};
use crate::monitor::Monitor;
use crate::problem::{ChosenBy, LoadedProblem};
use crate::sites::{Gazetteer, Site};
use crate::words::label;

/// The problem, and the stops of `--tour` in their order.
pub fn load(args: &Common, monitor: &Monitor) -> Outcome<(LoadedProblem, Option<Vec<u32>>)> {
    monitor.begin("reading");
    let mut instance = read_graph(&args.file, &args.reading)?;
    monitor.notes(&instance.notes);
    let mut notes = Vec::new();
    let atlas = atlas(args, &mut instance, &mut notes)?;
    let mut loader = Loader {
        args,
        instance: &instance,
        atlas,
        gazetteer: None,
        sites: Vec::new(),
        notes,
    };
    let outcome = loader.terminals_and_tour();
    // A note may be what explains an error.
    monitor.notes(&loader.notes);
    let (origin, chosen, tour) = outcome?;
    let Loader {
        atlas,
        sites,
        mut notes,
        ..
    } = loader;
    instance.notes.append(&mut notes);

    monitor.begin("testing planarity");
    let graph = atlas.graph(&instance.edges, instance.vertex_count())?;
    let mut site_at = HashMap::new();
    for (at, site) in sites.iter().enumerate() {
        site_at.entry(site.anchor()).or_insert(at);
    }
    Ok((
        LoadedProblem {
            instance,
            graph,
            origin,
            chosen,
            sites,
            site_at,
            atlas,
        },
        tour,
    ))
}

fn atlas(args: &Common, instance: &mut Instance, notes: &mut Vec<String>) -> Outcome<Atlas> {
    let mut coordinates = match &args.coordinates {
        Some(path) => read_beside(path, notes, |input, notes| {
            formats::read_coordinates(input, &instance.names, &args.reading, notes)
        })?,
        None => Coordinates {
            points: std::mem::take(&mut instance.points),
            geographic: instance.geographic,
        },
    };
    // OSMnx calls its longitudes x.
    coordinates.geographic |= instance.credit.is_some();
    let atlas = Atlas::new(&coordinates, instance.vertex_count());
    for (flag, output) in [("--svg", &args.svg), ("--geojson", &args.geojson)] {
        if output.is_some() {
            atlas
                .check(flag, instance)
                .map_err(|fault| failure_in(coordinates_file(args), fault))?;
        }
    }
    if args.geojson.is_some() && !atlas.may_be_degrees() {
        notes.push("--geojson writes the coordinates as they are, and they are not degrees; set their system in the viewer".to_owned());
    }
    Ok(atlas)
}

fn coordinates_file(args: &Common) -> &Path {
    args.coordinates.as_ref().unwrap_or(&args.file)
}

/// Who chose the terminals, which they are unless they are all, and the stops of a tour.
type TerminalsAndTour = (ChosenBy, Option<Vec<u32>>, Option<Vec<u32>>);

struct Loader<'a> {
    args: &'a Common,
    instance: &'a Instance,
    atlas: Atlas,
    gazetteer: Option<Gazetteer>,
    sites: Vec<Site>,
    notes: Vec<String>,
}

impl Loader<'_> {
    fn terminals_and_tour(&mut self) -> Outcome<TerminalsAndTour> {
        let (args, names) = (self.args, &self.instance.names);
        let mut listed = self.listed_terminals()?;
        let mut tour = None;
        if let Some(path) = &args.tour {
            let gives_terminals = listed.is_none() && !args.all;
            let stops = self.tour(path, gives_terminals)?;
            if gives_terminals {
                listed = Some((ChosenBy::Tour, label(path), stops.clone()));
            }
            tour = Some(stops);
        }
        let Some((origin, source, mut listed)) = listed else {
            let count = names.count();
            if count < 2 {
                let message =
                    format!("two terminals are needed, and the number of vertices is {count}");
                return Err(failure_in(&args.file, message));
            }
            let origin = if args.all {
                ChosenBy::AllByFlag
            } else {
                ChosenBy::AllByDefault
            };
            return Ok((origin, None, tour));
        };
        let mut seen = vec![false; names.count()];
        listed.retain(|&vertex| !std::mem::replace(&mut seen[vertex as usize], true));
        let found = match (&listed[..], self.sites.first()) {
            ([], _) => "none".to_owned(),
            ([_], Some(site)) => format!("only the vertex of {}", site.place.title()),
            (&[only], None) => format!("only {}", quoted(&names.name(only).to_string())),
            _ => return Ok((origin, Some(listed), tour)),
        };
        Err(Failure(format!(
            "two distinct terminals are needed, and {source} gives {found}"
        )))
    }

    /// With who chose them, and the name of that in a message.
    fn listed_terminals(&mut self) -> Outcome<Option<(ChosenBy, String, Vec<u32>)>> {
        let (args, names) = (self.args, &self.instance.names);
        Ok(if let Some(list) = &args.terminals {
            let listed = formats::parse_terminals(list, names);
            let listed = listed.map_err(|error| Failure(format!("--terminals: {error}")))?;
            Some((ChosenBy::Flag, "--terminals".to_owned(), listed))
        } else if let Some(path) = &args.terminals_file {
            let listed = read_beside(path, &mut self.notes, |input, notes| {
                formats::read_terminals(input, names, &args.reading, notes)
            })?;
            Some((ChosenBy::TerminalsFile, label(path), listed))
        } else if let Some(path) = &args.places {
            let places = read_beside(path, &mut self.notes, |input, notes| {
                formats::read_places(input, &args.reading, notes)
            })?;
            Some((
                ChosenBy::Places,
                label(path),
                self.settle("--places", path, places)?,
            ))
        } else {
            let listed = self.instance.terminals.clone().filter(|_| !args.all);
            listed.map(|listed| (ChosenBy::File, label(&args.file), listed))
        })
    }

    fn tour(&mut self, path: &Path, gives_terminals: bool) -> Outcome<Vec<u32>> {
        let known: Vec<_> = self.sites.iter().map(|site| site.place.clone()).collect();
        let stops = read_beside(path, &mut self.notes, |input, notes| {
            formats::read_tour(
                input,
                &self.instance.names,
                &known,
                &self.args.reading,
                notes,
            )
        })?;
        match stops {
            TourStops::Vertices(stops) => Ok(stops),
            TourStops::Named(stops) => Ok(stops
                .iter()
                .map(|&at| self.sites[at as usize].anchor())
                .collect()),
            TourStops::Located(mut places) if gives_terminals => {
                if let [first, .., last] = &places[..]
                    && (first.center, &first.extent) == (last.center, &last.extent)
                {
                    places.pop();
                }
                self.settle("--tour", path, places)
            }
            TourStops::Located(places) => Ok(self
                .locate("--tour", path, places, false)?
                .iter()
                .map(Site::anchor)
                .collect()),
        }
    }

    /// Makes places the terminals, and returns their anchors.
    fn settle(&mut self, flag: &str, path: &Path, places: Vec<Place>) -> Outcome<Vec<u32>> {
        self.sites = self.locate(flag, path, places, true)?;
        Ok(self.sites.iter().map(Site::anchor).collect())
    }

    fn locate(
        &mut self,
        flag: &str,
        path: &Path,
        places: Vec<Place>,
        are_terminals: bool,
    ) -> Outcome<Vec<Site>> {
        let gazetteer = match self.gazetteer.take() {
            Some(gazetteer) => gazetteer,
            None => {
                self.require_degrees(flag)
                    .map_err(|fault| failure_in(coordinates_file(self.args), fault))?;
                Gazetteer::new(&self.atlas, &self.instance.edges, self.args.max_move)
            }
        };
        let mut own = Vec::new();
        let sites = self
            .gazetteer
            .insert(gazetteer)
            .locate(places, are_terminals, &mut own);
        add_notes(path, &own, &mut self.notes);
        sites.map_err(|fault| failure_in(path, fault))
    }

    fn require_degrees(&mut self, flag: &str) -> Result<(), String> {
        self.atlas.check(flag, self.instance)?;
        if self.instance.edges.is_empty() {
            return Err(format!("{flag} needs roads, and the graph has no edges"));
        }
        if !self.atlas.may_be_degrees() {
            return Err(format!(
                "{flag} needs longitudes and latitudes, and these coordinates are not degrees"
            ));
        }
        if !std::mem::replace(&mut self.atlas.geographic, true) {
            self.notes
                .push("the graph's x and y were read as longitude and latitude".to_owned());
        }
        Ok(())
    }
}
