//! Walks through XML of any size in any encoding, and refuses what would expand or pile up.

use std::borrow::Cow;
use std::io::{self, BufRead, Read};
use std::ops::ControlFlow;

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8};
use quick_xml::events::{BytesRef, BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::bytes::{unpack, unreadable};
use super::error::{ReadError, ReadResult, quoted, refuse_line};
use super::options::ReadOptions;
use super::text::{MAX_LINE_BYTES, unmarked_utf16};

const MAX_DEPTH: usize = 100;
const CHUNK_BYTES: usize = 64 << 10;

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
            Event::Eof if depth > 0 || !has_root => {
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

fn not_encoded(encoding: &'static Encoding) -> String {
    format!(
        "it is cut short or is not {} text; --encoding names another encoding",
        encoding.name()
    )
}

/// An input as UTF-8. It counts lines, and limits what one tag or text may take.
struct Utf8Stream<'a> {
    input: Box<dyn Read + 'a>,
    /// `None` for UTF-8, which the parser checks.
    decoder: Option<Decoder>,
    chunk: Vec<u8>,
    at: usize,
    ended: bool,
    line: usize,
    item_bytes: usize,
}

impl<'a> Utf8Stream<'a> {
    fn new(mut input: Box<dyn Read + 'a>, chosen: Option<&'static Encoding>) -> ReadResult<Self> {
        let mut head = Vec::new();
        let fault = input.by_ref().take(512).read_to_end(&mut head).err();
        if let Some(error) = fault {
            return Err(unreadable(error));
        }
        let marked = Encoding::for_bom(&head).map(|(encoding, _)| encoding);
        let encoding = marked
            .or(chosen)
            .or(unmarked_utf16(&head))
            .or(declared_encoding(&head));
        Ok(Self {
            input: Box::new(io::Cursor::new(head).chain(input)),
            decoder: encoding
                .filter(|&encoding| encoding != UTF_8)
                .map(Encoding::new_decoder),
            chunk: Vec::new(),
            at: 0,
            ended: false,
            line: 1,
            item_bytes: 0,
        })
    }

    /// Returns the line on which the next tag or text begins.
    fn begin_item(&mut self) -> usize {
        self.item_bytes = 0;
        self.line
    }

    fn refill(&mut self) -> io::Result<()> {
        if self.item_bytes > MAX_LINE_BYTES {
            let limit = MAX_LINE_BYTES >> 20;
            return Err(io::Error::other(format!(
                "one tag or text is longer than the limit of {limit} MiB"
            )));
        }
        self.at = 0;
        self.chunk.clear();
        let count = self
            .input
            .by_ref()
            .take(CHUNK_BYTES as u64)
            .read_to_end(&mut self.chunk)?;
        self.ended = count < CHUNK_BYTES;
        if let Some(decoder) = &mut self.decoder {
            // No byte, with what the decoder held back, gives more than four.
            let mut text = vec![0; 4 * count + 16];
            let (outcome, _, length) =
                decoder.decode_to_utf8_without_replacement(&self.chunk, &mut text, self.ended);
            text.truncate(length);
            self.chunk = text;
            if outcome != DecoderResult::InputEmpty {
                self.line += memchr::memchr_iter(b'\n', &self.chunk).count();
                return Err(io::Error::other(not_encoded(decoder.encoding())));
            }
        }
        Ok(())
    }
}

fn declared_encoding(head: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(head);
    let declaration = head
        .trim_start()
        .strip_prefix("<?xml")?
        .split("?>")
        .next()?;
    let label = declaration
        .split_once("encoding")?
        .1
        .split(['"', '\''])
        .nth(1)?;
    // Bytes in which the declaration is legible are not UTF-16, whatever it says.
    Encoding::for_label(label.as_bytes()).map(Encoding::output_encoding)
}

impl Read for Utf8Stream<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}

impl BufRead for Utf8Stream<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.at == self.chunk.len() && !self.ended {
            self.refill()?;
        }
        Ok(&self.chunk[self.at..])
    }

    fn consume(&mut self, count: usize) {
        self.line += memchr::memchr_iter(b'\n', &self.chunk[self.at..][..count]).count();
        self.at += count;
        self.item_bytes += count;
    }
}
