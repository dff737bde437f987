//! Tells a name such as `#rust` at the start of a row from a comment.

use std::collections::HashSet;

use crate::formats::error::{ReadResult, quoted};
use crate::formats::options::ReadOptions;
use crate::formats::table::{Separator, Table};

/// The table of an edge list, in which `#` begins names if the user or the file shows that it does.
pub fn table<'a>(
    text: &'a str,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> ReadResult<Table<'a>> {
    let mut marks = memchr::memchr_iter(b'#', text.as_bytes());
    let may_have_names = marks.any(|at| {
        text.as_bytes()
            .get(at + 1)
            .is_some_and(|b| !b.is_ascii_whitespace())
    });
    match options.comments {
        Some(false) => return Table::with_hash_names(text, options.separator),
        None if may_have_names => {
            if let Ok(table) = Table::with_hash_names(text, options.separator)
                && let Some(name) = hash_name(&table)
            {
                notes.push(format!(
                    "{} was read as a name, and not as a comment; if that is wrong, pass --comments yes",
                    quoted(&name)
                ));
                return Ok(table);
            }
        }
        _ => {}
    }
    Table::new(text, options.separator)
}

/// A name that begins with `#`, and that cannot well be a row that somebody has commented out.
fn hash_name(table: &Table) -> Option<String> {
    let width = table.width();
    let rows = || {
        table
            .rows_from(0)
            .flatten()
            .filter(|row| !row.comment && row.width() == width)
    };
    // Those that begin a row, each with whether NetworkX wrote that row.
    let mut hashed = Vec::new();
    for row in rows() {
        // As a comment, it would leave an edge with one end.
        if table.separator() == Separator::Space && !row.hashed && row.field(1).starts_with('#') {
            return Some(row.field(1).to_owned());
        }
        if row.hashed {
            hashed.push((row.field(0).to_owned(), row.field(2).starts_with('{')));
        }
    }
    let wanted: HashSet<_> = hashed
        .iter()
        .flat_map(|(name, _)| [&name[..], &name[1..]])
        .collect();
    if wanted.is_empty() {
        return None;
    }
    let mut vertices = HashSet::new();
    for row in rows() {
        let ends = [0, 1].into_iter().skip(usize::from(row.hashed));
        vertices.extend(ends.filter_map(|end| wanted.get(row.field(end)).copied()));
    }
    let is_name = |(name, generated): &&(String, bool)| {
        let word = &name[1..];
        let is_new_word =
            !vertices.contains(word) && !word.starts_with(|c: char| c.is_ascii_digit());
        vertices.contains(&name[..]) || (*generated && is_new_word)
    };
    hashed.iter().find(is_name).map(|(name, _)| name.clone())
}
