//! Turns the bytes of any input into text with `\n` line ends, within the size limits.

use std::borrow::Cow;
use std::io::{self, Read};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::bytes::{check_size, unpack, unreadable};
use super::error::{ReadError, ReadResult, quoted, refuse_line};

pub(super) const MAX_LINE_BYTES: usize = 32 << 20;
const CHUNK_BYTES: u64 = 256 << 10;

/// Containers that we do not open, by their first bytes.
const CONTAINERS: [(&[u8], &str); 8] = [
    (b"PK\x03\x04", "a zip archive or a workbook"),
    (b"SQLite format 3", "a GeoPackage or another database"),
    (b"\0\0\x27\x0a", "a shapefile"),
    (
        b"\xff\xe0\x04o5",
        "OpenStreetMap in o5m, which osmium turns into PBF",
    ),
    (b"\xd0\xcf\x11\xe0", "a workbook"),
    (b"\xfd7zXZ", "an xz archive"),
    (b"\x28\xb5\x2f\xfd", "a zstd archive"),
    (b"\x1f\x8b", "a gzip archive inside another"),
];

pub(super) struct Text {
    pub(super) content: String,
    /// Some bytes were not UTF-8, and were taken for Windows-1252.
    pub(super) guessed: bool,
}

/// The note for a name whose encoding was guessed.
pub(super) fn guess_note(name: &str) -> String {
    format!(
        "the file is not UTF-8, and was read as Windows-1252; \
         if names such as {} look wrong, --encoding names the right encoding",
        quoted(name)
    )
}

/// Reads an input, and hands its text to `parse`.
pub(super) fn parse_with<T>(
    input: &mut dyn Read,
    encoding: Option<&'static Encoding>,
    parse: impl FnOnce(&Text) -> ReadResult<T>,
) -> ReadResult<T> {
    let (bytes, whole) = load(input)?;
    let length = bytes.len();
    let parsed = decode(bytes, encoding).and_then(|text| parse(&text));
    if whole {
        return parsed;
    }
    // The part that was unpacked tells how much is missing.
    let error = ReadError::new(format!(
        "the gzip stream is cut short after {length} bytes of text"
    ));
    Err(match parsed {
        Ok(_) => error,
        Err(counts) => error.and(counts),
    })
}

/// Returns the unpacked bytes, and whether they are all there.
fn load(input: &mut dyn Read) -> ReadResult<(Vec<u8>, bool)> {
    let mut input = unpack(input)?;
    let mut buffer = LineBuffer::default();
    loop {
        match buffer.fill(&mut input) {
            Ok(true) => buffer.check()?,
            Ok(false) => return Ok((buffer.bytes, true)),
            Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => {
                return Ok((buffer.bytes, false));
            }
            Err(error) => return Err(unreadable(error)),
        }
    }
}

#[derive(Default)]
struct LineBuffer {
    bytes: Vec<u8>,
    last_line_start: usize,
}

impl LineBuffer {
    /// Appends a chunk, and says whether there was one.
    fn fill(&mut self, input: &mut impl Read) -> io::Result<bool> {
        let start = self.bytes.len();
        self.bytes.try_reserve(CHUNK_BYTES as usize)?;
        let count = input.take(CHUNK_BYTES).read_to_end(&mut self.bytes)?;
        if let Some(end) = memchr::memrchr2(b'\n', b'\r', &self.bytes[start..]) {
            self.last_line_start = start + end + 1;
        }
        Ok(count > 0)
    }

    fn check(&self) -> ReadResult<()> {
        if self.bytes.len() - self.last_line_start > MAX_LINE_BYTES {
            refuse_line!(
                line_after(&self.bytes),
                "it is longer than the limit of {} MiB",
                MAX_LINE_BYTES >> 20
            );
        }
        check_size(self.bytes.len() as u64)
    }
}

fn line_after(bytes: &[u8]) -> usize {
    1 + memchr::memchr_iter(b'\n', bytes).count()
}

fn decode(bytes: Vec<u8>, chosen: Option<&'static Encoding>) -> ReadResult<Text> {
    let is_bzip2 = matches!(bytes[..], [b'B', b'Z', b'h', _, b'1', b'A', b'Y', ..]);
    let container = CONTAINERS
        .iter()
        .find(|(magic, _)| bytes.starts_with(magic));
    if let Some(kind) = container
        .map(|found| found.1)
        .or(is_bzip2.then_some("a bzip2 archive"))
    {
        return Err(ReadError::new(format!(
            "this is {kind}; unpack it, or save it as text or CSV"
        )));
    }
    let marked = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding);
    let (content, guessed) = match marked.or(chosen).or_else(|| unmarked_utf16(&bytes)) {
        Some(encoding) if encoding != UTF_8 => (transcode(&bytes, encoding)?, false),
        _ => match String::from_utf8(bytes) {
            Ok(content) => (content, false),
            Err(error) => (with_legacy_bytes(error.as_bytes()), true),
        },
    };
    let content = tidy(content);
    if let Some(nul) = memchr::memchr(0, content.as_bytes()) {
        let line = line_after(&content.as_bytes()[..nul]);
        refuse_line!(line, "it holds a NUL byte, so this is not a text file");
    }
    Ok(Text { content, guessed })
}

/// ASCII characters in UTF-16 have a zero in every second byte.
pub(super) fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let units = || bytes.chunks_exact(2).take(256);
    let mostly_zero = |at: usize| 2 * units().filter(|u| u[at] == 0).count() > units().count();
    match (mostly_zero(0), mostly_zero(1)) {
        (false, true) => Some(UTF_16LE),
        (true, false) => Some(UTF_16BE),
        _ => None,
    }
}

pub(super) fn not_encoded(encoding: &'static Encoding) -> String {
    format!(
        "it is cut short or is not {} text; --encoding names another encoding",
        encoding.name()
    )
}

fn transcode(bytes: &[u8], encoding: &'static Encoding) -> ReadResult<String> {
    let (content, damaged) = encoding.decode_without_bom_handling(bytes);
    if damaged {
        let sound = content.split('\u{fffd}').next().unwrap_or_default();
        refuse_line!(line_after(sound.as_bytes()), "{}", not_encoded(encoding));
    }
    Ok(Cow::into_owned(content))
}

/// Keeps what is UTF-8, so that a file edited on two systems still spells each name one way.
fn with_legacy_bytes(bytes: &[u8]) -> String {
    let mut content = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        content += chunk.valid();
        content += &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
    }
    content
}

/// Drops byte-order marks (joined files have several) and DOS's end mark, and unifies line ends.
fn tidy(mut content: String) -> String {
    if memchr::memmem::find(content.as_bytes(), "\u{feff}".as_bytes()).is_some() {
        content = content.replace('\u{feff}', "");
    }
    if memchr::memchr(b'\r', content.as_bytes()).is_some() {
        content = content.replace("\r\n", "\n").replace('\r', "\n");
    }
    content.truncate(content.trim_end_matches('\x1a').len());
    content
}
