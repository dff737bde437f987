//! Walks through XML of any size in any encoding, and refuses what would expand or pile up.

use std::borrow::Cow;
use std::io::{self, Read};
use std::ops::ControlFlow;

use encoding_rs::UTF_8;
use quick_xml::events::{BytesRef, BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::bytes::{unpack, unreadable};
use super::error::{ReadError, ReadResult, quoted, refuse_line};
use super::options::ReadOptions;
use super::text::{not_encoded, unmarked_utf16};
use super::utf8_stream::Utf8Stream;

const MAX_DEPTH: usize = 100;

pub(super) enum Markup<'a> {
    Open(&'a Element<'a>),
    /// Some of an element's text.
    Text(&'a str),
    Close(&'a str),
}

pub(super) struct Element<'a> {
    tag: &'a BytesStart<'a>,
    /// Without its namespace.
    pub(super) name: &'a str,
    pub(super) line: usize,
    /// 0 for the root.
    pub(super) depth: usize,
}

impl<'a> Element<'a> {
    /// The values of some attributes.
    pub(super) fn get<const N: usize>(
        &self,
        names: [&str; N],
    ) -> ReadResult<[Option<Cow<'a, str>>; N]> {
        let mut values = [const { None }; N];
        self.fill(&names, &mut values)?;
        Ok(values)
    }

    fn fill(&self, names: &[&str], values: &mut [Option<Cow<'a, str>>]) -> ReadResult<()> {
        for attribute in self.tag.attributes().with_checks(false) {
            let attribute = attribute.map_err(|error| malformed(self.line, &error))?;
            if let Some(at) = names.iter().position(|&name| name == attribute.key.0) {
                let value = attribute.normalized_value(XmlVersion::Implicit1_0);
                values[at] = Some(value.map_err(|error| malformed(self.line, &error))?);
            }
        }
        Ok(())
    }

    pub(super) fn lacks(&self, attribute: &str) -> ReadError {
        ReadError::at(
            self.line,
            format_args!("<{}> has no {attribute}", self.name),
        )
    }

    /// Refuses a root of another name.
    pub(super) fn check_root(&self, name: &str) -> ReadResult<()> {
        if self.depth == 0 && self.name != name {
            refuse_line!(
                self.line,
                "the root is {}, and not <{name}>",
                quoted(self.name)
            );
        }
        Ok(())
    }
}

fn malformed(line: usize, error: &dyn std::fmt::Display) -> ReadError {
    let reason = error.to_string();
    let reason: String = reason
        .chars()
        .take(200)
        .map(|c| if c.is_control() { ' ' } else { c })
        .collect();
    ReadError::at(
        line,
        format_args!("the XML is damaged or cut short ({reason})"),
    )
}

/// Whether the first bytes of a file are XML. An edge list may have a vertex such as `<a>`.
pub(super) fn opens(head: &[u8]) -> bool {
    let text = unmarked_utf16(head).unwrap_or(UTF_8).decode(head).0;
    let Some(tag) = text
        .trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}')
        .strip_prefix('<')
    else {
        return false;
    };
    let name = tag
        .split([' ', '\t', '\r', '\n', '>'])
        .next()
        .unwrap_or_default();
    let known = [
        "?xml",
        "!doctype",
        "osm",
        "osmchange",
        "graphml",
        "gexf",
        "html",
    ];
    tag.starts_with("!--") || known.iter().any(|known| name.eq_ignore_ascii_case(known))
}

/// The name of the root element.
pub(super) fn root(input: &mut dyn Read, options: &ReadOptions) -> ReadResult<String> {
    let mut name = String::new();
    walk_until(input, options, &mut |markup| match markup {
        Markup::Open(element) => {
            name = element.name.to_owned();
            Ok(ControlFlow::Break(()))
        }
        _ => Ok(ControlFlow::Continue(())),
    })?;
    Ok(name)
}

/// Visits a whole document.
pub(super) fn walk(
    input: &mut dyn Read,
    options: &ReadOptions,
    visit: &mut dyn FnMut(Markup) -> ReadResult<()>,
) -> ReadResult<()> {
    walk_until(input, options, &mut |markup| {
        visit(markup).map(ControlFlow::Continue)
    })
}

fn walk_until(
    input: &mut dyn Read,
    options: &ReadOptions,
    visit: &mut dyn FnMut(Markup) -> ReadResult<ControlFlow<()>>,
) -> ReadResult<()> {
    let mut reader = Reader::from_reader(Utf8Stream::new(unpack(input)?, options.encoding)?);
    reader.config_mut().allow_dangling_amp = true;
    let (mut buffer, mut depth, mut has_root) = (Vec::new(), 0, false);
    loop {
        buffer.clear();
        let line = reader.get_mut().begin_item();
        let event = reader
            .read_event_into(&mut buffer)
            .map_err(|error| match error {
                quick_xml::Error::Io(error) if error.kind() != io::ErrorKind::UnexpectedEof => {
                    ReadError::at(reader.get_ref().line, unreadable(error))
                }
                quick_xml::Error::Encoding(_) => ReadError::at(line, not_encoded(UTF_8)),
                _ => malformed(line, &error),
            })?;
        let flow = match &event {
            Event::Start(tag) | Event::Empty(tag) => {
                if depth == 0 && std::mem::replace(&mut has_root, true) {
                    refuse_line!(line, "a second document begins here");
                }
                if depth == MAX_DEPTH {
                    refuse_line!(line, "elements nest deeper than the limit of {MAX_DEPTH}");
                }
                let name = tag.local_name().into_inner();
                let flow = visit(Markup::Open(&Element {
                    tag,
                    name,
                    line,
                    depth,
                }))?;
                if matches!(event, Event::Empty(_)) && flow.is_continue() {
                    visit(Markup::Close(name))?
                } else {
                    depth += 1;
                    flow
                }
            }
            Event::End(tag) => {
                depth -= 1;
                visit(Markup::Close(tag.local_name().into_inner()))?
            }
            Event::Text(text) => visit(Markup::Text(text))?,
            Event::CData(text) => visit(Markup::Text(text))?,
            Event::GeneralRef(entity) => visit(Markup::Text(
                resolve(entity, line)?.encode_utf8(&mut [0; 4]),
            ))?,
            Event::DocType(text) if text.contains("<!ENTITY") => {
                refuse_line!(
                    line,
                    "it declares XML entities, which are refused, as they can expand without limit"
                )
            }
            Event::Eof if !has_root => refuse_line!(
                line,
                "it has no XML element, so it is no XML or is cut short"
            ),
            Event::Eof if depth > 0 => {
                refuse_line!(line, "the XML is cut short: its root element is not closed")
            }
            Event::Eof => return Ok(()),
            _ => continue,
        };
        if flow.is_break() {
            return Ok(());
        }
    }
}

fn resolve(entity: &BytesRef, line: usize) -> ReadResult<char> {
    let named = quick_xml::escape::resolve_xml_entity(entity).and_then(|text| text.chars().next());
    match named.or(entity.resolve_char_ref().ok().flatten()) {
        Some(letter) => Ok(letter),
        None => refuse_line!(line, "the XML entity {} is unknown", quoted(entity)),
    }
}
