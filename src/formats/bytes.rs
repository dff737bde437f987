//! The bytes of an input: unpacked within limits, and read again where a format needs that.

use std::fs::File;
use std::io::{self, BufReader, Read, Seek, Take};
use std::path::Path;

use flate2::bufread::MultiGzDecoder;

use super::error::{ReadError, ReadResult};

/// The most that is held in memory.
const MAX_BYTES: u64 = 2 << 30;
/// Graphs and maps pack by a factor of 3 to 20, so a far higher one shows a bomb early.
const MAX_INFLATION: u64 = 64;
const FREE_INFLATED_BYTES: u64 = 32 << 20;

/// Opens a file.
pub fn open(path: &Path) -> ReadResult<File> {
    File::open(path).map_err(unreadable)
}

pub(super) fn check_size(bytes: u64) -> ReadResult<()> {
    if bytes > MAX_BYTES {
        return Err(ReadError::new(format!(
            "the input is larger than the limit of {} GiB",
            MAX_BYTES >> 30
        )));
    }
    Ok(())
}

pub(super) fn unreadable(error: impl std::fmt::Display) -> ReadError {
    ReadError::new(format!("cannot read it: {error}"))
}

pub(super) fn check_inflation(packed: u64, inflated: u64) -> ReadResult<()> {
    if inflated > FREE_INFLATED_BYTES.max(packed * MAX_INFLATION) {
        return Err(ReadError::new(format!(
            "{packed} packed bytes inflate to {inflated}, past the limit of {MAX_INFLATION} times \
             their size; if that is meant, unpack the file first"
        )));
    }
    Ok(())
}

/// The content of an input that may be gzipped.
pub(super) fn unpack<'a>(input: &'a mut dyn Read) -> ReadResult<Box<dyn Read + 'a>> {
    let mut magic = Vec::new();
    input.take(2).read_to_end(&mut magic).map_err(unreadable)?;
    let is_gzip = magic == b"\x1f\x8b";
    let whole: Box<dyn Read> = Box::new(io::Cursor::new(magic).chain(input));
    if !is_gzip {
        return Ok(whole);
    }
    let counted = BufReader::with_capacity(32 << 10, whole.take(u64::MAX));
    Ok(Box::new(Inflater {
        gzip: MultiGzDecoder::new(counted),
        inflated: 0,
    }))
}

struct Inflater<'a> {
    /// `Take` counts the bytes that pass through it.
    gzip: MultiGzDecoder<BufReader<Take<Box<dyn Read + 'a>>>>,
    inflated: u64,
}

impl Read for Inflater<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.gzip.read(buffer)?;
        self.inflated += count as u64;
        let packed = u64::MAX - self.gzip.get_ref().get_ref().limit();
        check_inflation(packed, self.inflated).map_err(io::Error::other)?;
        Ok(count)
    }
}

/// An input that can be read again from its start. A stream is kept in memory for that.
pub(super) enum Tape<'a> {
    File(File),
    Stream {
        input: &'a mut dyn Read,
        kept: io::Cursor<Vec<u8>>,
        keeps: bool,
    },
}

impl<'a> Tape<'a> {
    pub(super) fn of_stream(input: &'a mut dyn Read) -> Self {
        Self::Stream {
            input,
            kept: io::Cursor::default(),
            keeps: true,
        }
    }

    /// Starts a pass that another will follow.
    pub(super) fn pass(&mut self) -> ReadResult<&mut dyn Read> {
        match self {
            Self::File(file) => file.rewind().map_err(unreadable)?,
            Self::Stream { kept, .. } => kept.set_position(0),
        }
        Ok(self)
    }

    pub(super) fn last_pass(&mut self) -> ReadResult<&mut dyn Read> {
        if let Self::Stream { keeps, .. } = self {
            *keeps = false;
        }
        self.pass()
    }

    /// The first unpacked bytes. A fault among them is left for the reader to meet.
    pub(super) fn head(&mut self) -> ReadResult<Vec<u8>> {
        let mut head = Vec::new();
        let _ = unpack(self.pass()?)?.take(4096).read_to_end(&mut head);
        Ok(head)
    }

    /// Refuses a file that is already known not to fit in memory.
    pub(super) fn check_size(&self) -> ReadResult<()> {
        match self {
            Self::File(file) => check_size(file.metadata().map_err(unreadable)?.len()),
            Self::Stream { .. } => Ok(()),
        }
    }
}

impl Read for Tape<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let (input, kept, keeps) = match self {
            Self::File(file) => return file.read(buffer),
            Self::Stream { input, kept, keeps } => (input, kept, *keeps),
        };
        if let count @ 1.. = kept.read(buffer)? {
            return Ok(count);
        }
        let count = input.read(buffer)?;
        if keeps {
            let size = kept.position() + count as u64;
            let hint = |error: ReadError| error.and("a map has none if it is named as a file");
            check_size(size).map_err(hint).map_err(io::Error::other)?;
            kept.get_mut().try_reserve(count)?;
            kept.get_mut().extend_from_slice(&buffer[..count]);
            kept.set_position(size);
        }
        Ok(count)
    }
}
