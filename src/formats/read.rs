//! Hands a graph file to the reader of its format.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::error::{ReadResult, quoted};
use super::instance::Instance;
use super::options::{Format, ReadOptions};
use super::{concorde, detect, dimacs, edge_list, metis, stp, text};

/// Reads a graph, gzipped or not.
pub fn read(input: impl Read, options: &ReadOptions) -> ReadResult<Instance> {
    text::parse_with(input, options.encoding, |text| {
        let mut notes = Vec::new();
        let content = text.content.as_str();
        let format = match options.format {
            Some(format) => format,
            None => detect::format_of(content, options.describe_edge_list(), &mut notes)?,
        };
        let instance = match format {
            Format::Stp => stp::read(content),
            Format::Dimacs => dimacs::read(content),
            Format::Metis => metis::read(content),
            Format::Concorde => concorde::read(content),
            Format::Edges => edge_list::read(content, options),
        };
        let mut instance = instance.map_err(|error| match (format, options.format) {
            (Format::Metis | Format::Concorde, None) => error.and(format_args!(
                "it was read as {}, and --format names another format",
                format.title()
            )),
            _ => error,
        })?;
        let mut names = instance.names.texts().iter();
        if let Some(name) = names.find(|name| text.guessed && !name.is_ascii()) {
            notes.push(format!(
                "the file is not UTF-8, and was read as Windows-1252; \
                 if names such as {} look wrong, --encoding names the right encoding",
                quoted(name)
            ));
        }
        instance.notes.append(&mut notes);
        Ok(instance)
    })
}

/// Reads a graph file, with everything told from its content.
pub fn read_path(path: impl AsRef<Path>) -> ReadResult<Instance> {
    read(open(path.as_ref())?, &ReadOptions::default())
}

/// Opens a file, unless it is already known to be over the size limit.
pub fn open(path: &Path) -> ReadResult<File> {
    let file = File::open(path).map_err(text::unreadable)?;
    text::check_size(file.metadata().map_err(text::unreadable)?.len())?;
    Ok(file)
}
