//! Splits text into rows of fields, with quotes as in RFC 4180.

use std::borrow::Cow;

use super::separator::Separator;
use crate::formats::error::{ReadResult, refuse_line};
use crate::formats::lines::is_comment;
use crate::formats::number::is_numeric;
use crate::formats::python::{self, without_numpy_type};

const MAX_FIELDS: usize = 10_000;

#[derive(Clone, Debug)]
pub struct Row<'a> {
    pub line: usize,
    /// Trimmed, unquoted, and without the empty ones at the end.
    pub fields: Vec<Cow<'a, str>>,
    /// The row is a comment, and the fields are what follows its mark.
    pub comment: bool,
    /// The row begins with `#` and a word, which may be a name.
    pub hashed: bool,
    /// Its first field stands in quotes.
    pub quoted: bool,
}

impl Row<'_> {
    pub fn width(&self) -> usize {
        self.fields.len()
    }

    pub fn field(&self, column: usize) -> &str {
        self.fields.get(column).map_or("", |field| field)
    }

    pub fn has_number_in(&self, column: usize) -> bool {
        is_numeric(self.field(column))
    }

    pub fn has_numbers(&self) -> bool {
        self.fields.iter().any(|field| is_numeric(field))
    }

    /// The column that bears the earliest of these names.
    pub fn column_named(&self, names: &[&str]) -> Option<usize> {
        let keys: Vec<_> = self.fields.iter().map(|field| column_key(field)).collect();
        names
            .iter()
            .find_map(|name| keys.iter().position(|key| key == name))
    }

    /// The columns that bear one of these names.
    pub fn columns_named(&self, names: &[&str]) -> Vec<usize> {
        let named = |&column: &usize| names.contains(&column_key(self.field(column)).as_str());
        (0..self.width()).filter(named).collect()
    }
}

/// The rows of a text that are not empty.
#[derive(Clone)]
pub struct RowReader<'a> {
    rest: &'a str,
    line: usize,
    separator: Separator,
    max_fields: usize,
    /// `#` just before a word begins a name, and not a comment.
    pub(super) hash_names: bool,
}

impl<'a> RowReader<'a> {
    pub fn new(text: &'a str, separator: Separator) -> Self {
        let rest = Separator::declared(text).map_or(text, |(_, rest)| rest);
        Self {
            rest,
            line: 1,
            separator,
            max_fields: MAX_FIELDS,
            hash_names: false,
        }
    }

    /// The fields of a list, which may be of any length and stand on several lines.
    pub fn list(text: &'a str, separator: Separator) -> ReadResult<Vec<Cow<'a, str>>> {
        let mut rows = Self::new(text, separator);
        rows.max_fields = usize::MAX;
        let mut fields = rows.fields()?;
        while let Some(rest) = rows.rest.strip_prefix('\n') {
            rows.rest = rest;
            fields.append(&mut rows.fields()?);
        }
        Ok(fields)
    }

    pub(super) fn separator(&self) -> Separator {
        self.separator
    }

    /// The fields of a single line; none if it is malformed.
    pub(super) fn split(line: &'a str, separator: Separator) -> Vec<Cow<'a, str>> {
        Self::new(line, separator).fields().unwrap_or_default()
    }

    fn read(&mut self) -> ReadResult<Row<'a>> {
        let line = self.line;
        self.skip_spaces();
        let (hashed, quoted) = (is_hashed(self.rest), self.rest.starts_with('"'));
        let comment = self.is_at_comment();
        let fields = if comment {
            let text = self.take_until(|letter| letter == '\n');
            Self::split(text.trim_start_matches(['#', '%', '/']), self.separator)
        } else {
            self.fields()?
        };
        self.rest = self.rest.strip_prefix('\n').unwrap_or(self.rest);
        self.line += 1;
        Ok(Row {
            line,
            fields,
            comment,
            hashed,
            quoted,
        })
    }

    fn is_at_comment(&self) -> bool {
        is_comment(self.rest) && !(self.hash_names && is_hashed(self.rest))
    }

    /// Reads up to the end of the row.
    fn fields(&mut self) -> ReadResult<Vec<Cow<'a, str>>> {
        let mut fields = Vec::new();
        loop {
            self.skip_spaces();
            if self.separator == Separator::Space && self.is_at_comment() {
                self.take_until(|letter| letter == '\n');
            }
            if self.rest.is_empty() || self.rest.starts_with('\n') {
                break;
            }
            if fields.len() == self.max_fields {
                refuse_line!(self.line, "it has more than {MAX_FIELDS} columns");
            }
            fields.push(self.field()?);
            let separator = self.separator;
            let rest = self.rest.strip_prefix(|letter| separator.parts(letter));
            self.rest = rest.unwrap_or(self.rest);
        }
        while fields.last().is_some_and(|field| field.is_empty()) {
            fields.pop();
        }
        Ok(fields)
    }

    fn field(&mut self) -> ReadResult<Cow<'a, str>> {
        let separator = self.separator;
        if self.rest.starts_with('"')
            && let Some(field) = self.quoted_field()?
        {
            return Ok(field);
        }
        if let Some(length) = self.bracketed_length() {
            let field;
            (field, self.rest) = self.rest.split_at(length);
            self.rest = self.after_spaces(self.rest);
            return Ok(Cow::Borrowed(field));
        }
        let field = self.take_until(|letter| letter == '\n' || separator.parts(letter));
        Ok(Cow::Borrowed(without_numpy_type(field.trim())))
    }

    /// NetworkX writes tuples as names, and a dictionary of attributes, both without quotes.
    fn bracketed_length(&self) -> Option<usize> {
        /// Keeps a line of brackets that never close from taking quadratic time.
        const MAX_TUPLE_BYTES: usize = 200;
        let closed_within = |limit: usize, closing: &[u8]| {
            let inside = &self.rest.as_bytes()[1..self.rest.len().min(limit)];
            let length = 1 + python::end_of_item(inside, closing)? + 1;
            self.ends_field(self.after_spaces(&self.rest[length..]))
                .then_some(length)
        };
        match self.rest.as_bytes() {
            // A damaged dictionary takes the rest of its line, for its reader to refuse.
            [b'{', b'\'' | b'"', ..] => {
                closed_within(usize::MAX, b"}").or_else(|| Some(self.rest.lines().next()?.len()))
            }
            [b'(', ..] => closed_within(MAX_TUPLE_BYTES, b")")
                .filter(|&length| self.rest[..length].contains(',')),
            _ => None,
        }
    }

    fn ends_field(&self, rest: &str) -> bool {
        let mut letters = rest.chars();
        letters
            .next()
            .is_none_or(|letter| letter == '\n' || self.separator.parts(letter))
    }

    /// Passes the spaces between the closing mark of a field and its end.
    fn after_spaces(&self, rest: &'a str) -> &'a str {
        rest.trim_start_matches(|c: char| {
            c.is_whitespace() && c != '\n' && !self.separator.parts(c)
        })
    }

    /// `None` if the quotes are part of a longer field, as in `"Alps" roads`.
    fn quoted_field(&mut self) -> ReadResult<Option<Cow<'a, str>>> {
        let inside = &self.rest[1..];
        let mut end = 0;
        loop {
            let Some(quote) = inside[end..].find('"') else {
                refuse_line!(self.line, "a quote is opened and never closed");
            };
            end += quote;
            if !inside[end + 1..].starts_with('"') {
                break;
            }
            end += 2;
        }
        let (field, after) = (&inside[..end], &inside[end + 1..]);
        let after = self.after_spaces(after);
        let line_breaks = field.matches('\n').count();
        if !self.ends_field(after) {
            if line_breaks > 0 {
                refuse_line!(self.line, "a quote is opened and never closed");
            }
            return Ok(None);
        }
        self.rest = after;
        self.line += line_breaks;
        Ok(Some(match field.contains('"') {
            true => Cow::Owned(field.trim().replace("\"\"", "\"")),
            false => Cow::Borrowed(field.trim()),
        }))
    }

    fn skip_spaces(&mut self) {
        let tabs_part = self.separator == Separator::Tab;
        self.take_until(|c| !c.is_whitespace() || c == '\n' || (tabs_part && c == '\t'));
    }

    fn take_until(&mut self, stop: impl Fn(char) -> bool) -> &'a str {
        let end = self.rest.find(stop).unwrap_or(self.rest.len());
        let taken;
        (taken, self.rest) = self.rest.split_at(end);
        taken
    }
}

fn is_hashed(text: &str) -> bool {
    let word = text.strip_prefix('#');
    word.is_some_and(|word| word.starts_with(|c: char| c.is_alphanumeric() || c == '_'))
}

impl<'a> Iterator for RowReader<'a> {
    type Item = ReadResult<Row<'a>>;

    fn next(&mut self) -> Option<Self::Item> {
        while !self.rest.is_empty() {
            match self.read() {
                Ok(row) if row.fields.is_empty() => {}
                Ok(row) => return Some(Ok(row)),
                Err(error) => {
                    self.rest = "";
                    return Some(Err(error));
                }
            }
        }
        None
    }
}

/// A column's name without letter case, punctuation or a unit: `Length (km)` is `length`.
pub fn column_key(name: &str) -> String {
    let name = name.split(['(', '[']).next().unwrap_or_default();
    let letters = name.chars().filter(|letter| letter.is_alphanumeric());
    letters.flat_map(char::to_lowercase).collect()
}
