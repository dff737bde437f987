//! The frame of a PBF file: a run of blocks, each with its length, its type and its packing.

use std::io::{self, Read};

use flate2::{Decompress, FlushDecompress, Status};
use protozero::Message;

use crate::formats::bytes::{check_inflation, unpack, unreadable};
use crate::formats::error::{ReadError, ReadResult, quoted};

/// The format's own limits.
const MAX_HEADER_BYTES: usize = 64 << 10;
const MAX_BLOCK_BYTES: usize = 32 << 20;
const KNOWN_FEATURES: [&str; 3] = ["OsmSchema-V0.6", "DenseNodes", "LocationsOnWays"];

pub fn is_pbf(head: &[u8]) -> bool {
    // The length of a block's header comes first, then the key and the length of its type.
    let start = head.get(4..head.len().min(32)).unwrap_or_default();
    let has = |kind: &[u8]| start.windows(kind.len()).any(|window| window == kind);
    has(b"\x0a\x09OSMHeader") || has(b"\x0a\x07OSMData")
}

impl From<protozero::Error> for ReadError {
    fn from(_: protozero::Error) -> Self {
        Self::new("it is damaged")
    }
}

/// Hands `visit` the content of each block of data that is `wanted`. They are counted from 0.
pub fn for_each(
    input: &mut dyn Read,
    wanted: &dyn Fn(usize) -> bool,
    visit: &mut dyn FnMut(Message) -> ReadResult<()>,
) -> ReadResult<()> {
    let mut file = BlockFile {
        input: unpack(input)?,
        offset: 0,
        inflated: 0,
        packed: Vec::new(),
        content: Vec::new(),
    };
    let mut count = 0;
    loop {
        let start = file.offset;
        let mut read_block = || {
            match file.next()?.as_deref() {
                None => return Ok(false),
                Some("OSMHeader") => check_features(file.content()?)?,
                Some("OSMData") if start > 0 => {
                    if wanted(count) {
                        visit(file.content()?)?;
                    }
                    count += 1;
                }
                Some("OSMData") => {
                    return Err(ReadError::new("the header that comes before it is missing"));
                }
                // Skipping a type that only damage made would lose roads in silence.
                Some(kind) => {
                    return Err(ReadError::new(format!(
                        "its type {} is unknown",
                        quoted(kind)
                    )));
                }
            }
            Ok(true)
        };
        if !read_block()
            .map_err(|error| ReadError::new(format!("the PBF block at byte {start}: {error}")))?
        {
            return Ok(());
        }
    }
}

fn check_features(header: Message) -> ReadResult<()> {
    for field in header.fields() {
        let field = field?;
        if field.number == 4 && !KNOWN_FEATURES.contains(&field.value.get_string()?) {
            return Err(ReadError::new(match field.value.get_string()? {
                "HistoricalInformation" => {
                    "the file is a history, and osmium time-filter makes a map of it".to_owned()
                }
                feature => format!("the file needs the unknown feature {}", quoted(feature)),
            }));
        }
    }
    Ok(())
}

struct BlockFile<'a> {
    input: Box<dyn Read + 'a>,
    offset: u64,
    inflated: u64,
    /// What was read last.
    packed: Vec<u8>,
    content: Vec<u8>,
}

impl BlockFile<'_> {
    /// Reads a block, and returns its type.
    fn next(&mut self) -> ReadResult<Option<String>> {
        if self.read_up_to(4)? == 0 {
            return Ok(None);
        }
        let length = self.packed[..].try_into().map_err(|_| cut_short())?;
        self.read_claimed(u32::from_be_bytes(length).into(), MAX_HEADER_BYTES)?;
        let (mut kind, mut size) = (None, None);
        for field in Message::new(&self.packed).fields() {
            let field = field?;
            match field.number {
                1 => kind = Some(field.value.get_string()?.to_owned()),
                3 => size = Some(field.value.get_uint64()?),
                _ => {}
            }
        }
        let (kind, size) = kind.zip(size).ok_or(protozero::Error)?;
        self.read_claimed(size, MAX_BLOCK_BYTES)?;
        Ok(Some(kind))
    }

    fn read_claimed(&mut self, claimed: u64, limit: usize) -> ReadResult<()> {
        let size = check_claim(claimed, limit)?;
        match self.read_up_to(size)? == size {
            true => Ok(()),
            false => Err(cut_short()),
        }
    }

    fn read_up_to(&mut self, size: usize) -> ReadResult<usize> {
        self.packed.clear();
        let outcome = self
            .input
            .by_ref()
            .take(size as u64)
            .read_to_end(&mut self.packed);
        self.offset += self.packed.len() as u64;
        outcome.map_err(|error| match error.kind() {
            io::ErrorKind::UnexpectedEof => cut_short(),
            _ => unreadable(error),
        })
    }

    /// Unpacks the block that was read last.
    fn content(&mut self) -> ReadResult<Message<'_>> {
        let (mut size, mut zlib) = (None, None);
        for field in Message::new(&self.packed).fields() {
            let field = field?;
            match field.number {
                1 => return Ok(field.value.get_message()?),
                2 => size = Some(check_claim(field.value.get_uint64()?, MAX_BLOCK_BYTES)?),
                3 => zlib = Some(field.value.get_bytes()?),
                4..=7 => {
                    return Err(ReadError::new(
                        "it is not packed with zlib; osmium cat writes the file again, with zlib",
                    ));
                }
                _ => {}
            }
        }
        self.content.clear();
        self.content
            .reserve_exact(size.unwrap_or(MAX_BLOCK_BYTES) + 1);
        let zlib = zlib.ok_or(protozero::Error)?;
        let status =
            Decompress::new(true).decompress_vec(zlib, &mut self.content, FlushDecompress::Finish);
        if !matches!(status, Ok(Status::StreamEnd))
            || size.is_some_and(|size| size != self.content.len())
        {
            return Err(ReadError::new(
                "it is damaged, and does not unpack to the size that it claims",
            ));
        }
        self.inflated += self.content.len() as u64;
        check_inflation(self.offset, self.inflated)?;
        Ok(Message::new(&self.content))
    }
}

fn check_claim(claimed: u64, limit: usize) -> ReadResult<usize> {
    let size = usize::try_from(claimed).ok().filter(|&size| size <= limit);
    size.ok_or_else(|| {
        ReadError::new(format!(
            "it is damaged: it claims a size of {claimed} bytes, and the limit is {limit}"
        ))
    })
}

fn cut_short() -> ReadError {
    ReadError::new("the file is cut short")
}
