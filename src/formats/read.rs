//! Hands a graph file to the reader of its format.

use std::io::Read;
use std::path::Path;

use super::bytes::{self, Tape};
use super::error::{ReadError, ReadResult, quoted};
use super::instance::{Instance, Weights};
use super::options::{Format, ReadOptions};
use super::text::{self, Text};
use super::{
    concorde, detect, dimacs, edge_list, foreign, graphml, matrix_market, metis, osm, stp, sttsp,
    tntp,
};

/// Reads a graph, gzipped or not. A map is held in memory meanwhile, which [`read_file`] avoids.
pub fn read(mut input: impl Read, options: &ReadOptions) -> ReadResult<Instance> {
    read_tape(Tape::of_stream(&mut input), options)
}

/// Reads a graph file, gzipped or not.
pub fn read_file(path: &Path, options: &ReadOptions) -> ReadResult<Instance> {
    let mut file = bytes::open(path)?;
    match file.metadata().is_ok_and(|about| about.is_file()) {
        true => read_tape(Tape::File(file), options),
        false => read_tape(Tape::of_stream(&mut file), options),
    }
}

/// Reads a graph file, with everything told from its content.
pub fn read_path(path: impl AsRef<Path>) -> ReadResult<Instance> {
    read_file(path.as_ref(), &ReadOptions::default())
}

fn read_tape(mut tape: Tape, options: &ReadOptions) -> ReadResult<Instance> {
    let format = match options.format {
        None => detect::streamed_format(&mut tape, options)?,
        named => named,
    };
    let mut instance = match format {
        Some(Format::Osm) => osm::read(&mut tape, options),
        Some(Format::GraphMl) => graphml::read(tape.last_pass()?, options),
        _ => {
            tape.check_size()?;
            text::parse_with(tape.last_pass()?, options.encoding, |text| {
                read_text(text, options)
            })
        }
    }?;
    apply_options(&mut instance, options)?;
    Ok(instance)
}

fn read_text(text: &Text, options: &ReadOptions) -> ReadResult<Instance> {
    let mut notes = Vec::new();
    let content = text.content.as_str();
    let format = match options.format {
        Some(format) => format,
        None => detect::format_of(content, options, &mut notes)?,
    };
    let instance = match format {
        Format::Stp => stp::read(content),
        Format::Dimacs => dimacs::read(content, options),
        Format::Metis => metis::read(content),
        Format::Concorde => concorde::read(content, options),
        Format::MatrixMarket => matrix_market::read(content, options),
        Format::Tntp => tntp::read(content, options),
        Format::Sttsp => sttsp::read(content, options),
        _ => edge_list::read(content, options),
    };
    let mut instance = instance.map_err(|error| match (format, options.format) {
        (Format::Metis | Format::Concorde, None) => {
            foreign::explain(error, content).and(format_args!(
                "it was read as {}, and --format names another format",
                format.title()
            ))
        }
        (Format::Edges, None) => foreign::explain(error, content),
        _ => error,
    })?;
    let mut names = instance.names.texts().iter();
    if let Some(name) = names.find(|name| text.guessed && !name.is_ascii()) {
        notes.push(text::guess_note(name));
    }
    instance.notes.append(&mut notes);
    Ok(instance)
}

/// Deals with the options that the format's reader had no use for.
fn apply_options(instance: &mut Instance, options: &ReadOptions) -> ReadResult<()> {
    let (format, title) = (instance.format, instance.format.title());
    let names_weights = matches!(
        format,
        Format::Edges | Format::Osm | Format::GraphMl | Format::Tntp
    );
    if let Some(name) = options.weight.as_deref().filter(|_| !names_weights) {
        if options.counts_edges() {
            instance.weights = Weights::Integers(vec![1; instance.edges.len()]);
        } else if !name.eq_ignore_ascii_case("weight") {
            return Err(ReadError::new(format!(
                "it was read as {title}, whose weights have no names, so none is {}; \
                 leave --weight out, or pass --weight none for 1 on each edge",
                quoted(name)
            )));
        }
    }
    let mut unused = |is_unused: bool, flags: &str| {
        if is_unused {
            instance.notes.push(format!(
                "{flags} had no effect, as the file was read as {title}"
            ));
        }
    };
    unused(options.roads.is_some() && format != Format::Osm, "--roads");
    let is_oriented = options.directed || options.undirected;
    unused(
        is_oriented && !format.may_list_arcs(),
        "--directed or --undirected",
    );
    let is_table = format == Format::Edges;
    unused(
        options.describe_edge_list() && !is_table,
        "--separator, --header, --columns or --comments",
    );
    Ok(())
}
