//! An XML input of any encoding as UTF-8. It counts lines, and limits what one tag or text may take.

use std::io::{self, BufRead, Read};

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8};

use super::bytes::unreadable;
use super::error::ReadResult;
use super::text::{MAX_LINE_BYTES, not_encoded, unmarked_utf16};

const CHUNK_BYTES: usize = 64 << 10;

pub(super) struct Utf8Stream<'a> {
    input: Box<dyn Read + 'a>,
    /// `None` for UTF-8, which the parser checks.
    decoder: Option<Decoder>,
    chunk: Vec<u8>,
    at: usize,
    ended: bool,
    pub(super) line: usize,
    item_bytes: usize,
}

impl<'a> Utf8Stream<'a> {
    pub(super) fn new(
        mut input: Box<dyn Read + 'a>,
        chosen: Option<&'static Encoding>,
    ) -> ReadResult<Self> {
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
    pub(super) fn begin_item(&mut self) -> usize {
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
