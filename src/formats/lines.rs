//! The tokenizer of the formats that are made of words, and the counts that their headers declare.

use std::ops::Range;

use super::error::{ReadError, ReadResult, quoted, refuse_line};
use super::number::{self, Numeral};

const MAX_VERTICES: usize = 100_000_000;
const MAX_ITEMS: usize = 500_000_000;

/// The lines of a text, blank ones included, but for comments.
#[derive(Clone)]
pub(super) struct Lines<'a> {
    rest: &'a str,
    number: usize,
}

impl<'a> Lines<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self {
            rest: text,
            number: 0,
        }
    }

    pub(super) fn filled(self) -> impl Iterator<Item = Line<'a>> + Clone {
        self.filter(|line| !line.is_blank())
    }

    /// Whether nothing but blank lines and comments is left.
    pub(super) fn at_end(&self) -> bool {
        self.clone().filled().next().is_none()
    }

    /// The number of the last line that was passed.
    pub(super) fn number(&self) -> usize {
        self.number
    }
}

impl<'a> Iterator for Lines<'a> {
    type Item = Line<'a>;

    #[inline]
    fn next(&mut self) -> Option<Line<'a>> {
        while !self.rest.is_empty() {
            let rest = self.rest;
            let end = memchr::memchr(b'\n', rest.as_bytes()).unwrap_or(rest.len());
            self.rest = rest.get(end + 1..).unwrap_or_default();
            self.number += 1;
            let rest = rest[..end].trim_ascii();
            if !is_comment(rest) {
                let number = self.number;
                return Some(Line { rest, number });
            }
        }
        None
    }
}

/// A code fence counts too: it comes along when a graph is copied from a page.
#[inline]
pub(super) fn is_comment(text: &str) -> bool {
    matches!(
        text.as_bytes(),
        [b'#' | b'%', ..] | [b'/', b'/', ..] | [b'`', b'`', b'`', ..]
    )
}

/// What is left of a line. It yields its words, up to a comment.
#[derive(Clone)]
pub(super) struct Line<'a> {
    pub(super) rest: &'a str,
    pub(super) number: usize,
}

impl<'a> Iterator for Line<'a> {
    type Item = &'a str;

    #[inline]
    fn next(&mut self) -> Option<&'a str> {
        if self.is_blank() {
            return None;
        }
        // A comment may follow a number without a space.
        let is_number = self.rest.starts_with(|c: char| c.is_ascii_digit());
        let ends_word = |b: u8| b.is_ascii_whitespace() || (b == b'#' && is_number);
        let end = self.rest.bytes().position(ends_word);
        let (word, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        self.rest = rest.trim_ascii_start();
        Some(word)
    }
}

impl<'a> Line<'a> {
    #[inline]
    pub(super) fn is_blank(&self) -> bool {
        self.rest.is_empty() || is_comment(self.rest)
    }

    #[inline]
    pub(super) fn word(&mut self, what: &str) -> ReadResult<&'a str> {
        match self.next() {
            Some(word) => Ok(word),
            None => refuse_line!(self.number, "{what} is missing"),
        }
    }

    /// Reads one of `ids`, and returns its position among them.
    #[inline]
    pub(super) fn vertex(&mut self, ids: &Range<u32>) -> ReadResult<u32> {
        let word = self.word("a vertex")?;
        match number::whole_number(word).map(u32::try_from) {
            Some(Ok(id)) if ids.contains(&id) => Ok(id - ids.start),
            Some(_) => refuse_line!(
                self.number,
                "vertex {} is out of range: the {} vertices are numbered from {}",
                quoted(word),
                ids.len(),
                ids.start
            ),
            None => refuse_line!(self.number, "{} is not a vertex number", quoted(word)),
        }
    }

    #[inline]
    pub(super) fn ends(&mut self, ids: &Range<u32>) -> ReadResult<[u32; 2]> {
        Ok([self.vertex(ids)?, self.vertex(ids)?])
    }

    #[inline]
    pub(super) fn weight(&mut self) -> ReadResult<Numeral> {
        number::weight(self.word("the weight")?, self.number)
    }

    pub(super) fn point(&mut self) -> ReadResult<[f64; 2]> {
        let mut next = || number::coordinate(self.word("a coordinate")?, self.number);
        Ok([next()?, next()?])
    }

    /// Reads a header's count of vertices.
    pub(super) fn vertex_count(&mut self) -> ReadResult<Declared> {
        self.count_up_to("vertices", MAX_VERTICES)
    }

    /// Reads a header's count of anything else.
    pub(super) fn count_of(&mut self, what: &'static str) -> ReadResult<Declared> {
        self.count_up_to(what, MAX_ITEMS)
    }

    fn count_up_to(&mut self, what: &'static str, limit: usize) -> ReadResult<Declared> {
        let line = self.number;
        let word = self.word(&format!("the number of {what}"))?;
        match number::whole_number(word).map(usize::try_from) {
            Some(Ok(declared)) if declared <= limit => Ok(Declared {
                what,
                declared,
                line,
            }),
            _ if number::is_digits(word) => refuse_line!(
                line,
                "it declares {word:.60} {what}, and the limit is {limit}"
            ),
            _ => refuse_line!(line, "{} is not a number of {what}", quoted(word)),
        }
    }

    /// Refuses any further word: it may be half of a number, or mean something that we would miss.
    #[inline]
    pub(super) fn finish(&mut self) -> ReadResult<()> {
        match self.next() {
            Some(word) => refuse_line!(self.number, "{} is one word too many", quoted(word)),
            None => Ok(()),
        }
    }
}

/// A count that a header declares. Nothing is allocated on its word.
#[derive(Clone, Copy)]
pub(super) struct Declared {
    what: &'static str,
    pub(super) declared: usize,
    line: usize,
}

impl Declared {
    pub(super) fn ids_from(self, first: u32) -> Range<u32> {
        first..first + self.declared as u32
    }

    pub(super) fn check(self, found: usize) -> ReadResult<()> {
        let Self { what, declared, .. } = self;
        if found != declared {
            refuse_line!(
                self.line,
                "it declares {declared} {what}, but the file has {found}"
            );
        }
        Ok(())
    }

    /// A bad last line is most likely where the file was cut short, so its error gets the counts.
    pub(super) fn explain(self, error: ReadError, found: usize, rest: &Lines) -> ReadError {
        let Self { what, declared, .. } = self;
        if found + 1 < declared && rest.at_end() {
            return error.and(format_args!(
                "the file ends there, after {found} of the {declared} {what} that line {} declares",
                self.line
            ));
        }
        error
    }
}

/// The note for text above a header.
pub(super) fn title_note(lines: usize, header: usize) -> Option<String> {
    let plural = if lines == 1 { "" } else { "s" };
    (lines > 0).then(|| format!("skipped {lines} line{plural} of text above line {header}"))
}

/// Passes the title of a file that opens with a line of counts, and returns that line.
pub(super) fn counts_line<'a>(
    lines: &mut Lines<'a>,
    notes: &mut Vec<String>,
) -> ReadResult<Line<'a>> {
    const MAX_TITLE_LINES: usize = 20;
    let filled = lines.filter(|line| !line.is_blank());
    for (titles, line) in filled.take(MAX_TITLE_LINES).enumerate() {
        if line.clone().all(number::is_numeric) {
            notes.extend(title_note(titles, line.number));
            return Ok(line);
        }
    }
    Err(ReadError::new(
        "the line with the numbers of vertices and edges is missing",
    ))
}
