//! Encodings, line ends, gzip and the size limits.

use std::io::{self, Read, Write};

use flate2::Compression;
use flate2::write::GzEncoder;
use steinercut::formats::{self, Encoding, ReadOptions};

use crate::keywords::STP;
use crate::{assert_mentions, assert_noted, assert_refused, edges, options, read, read_with};

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn every_format_survives_every_way_of_saving() {
    for text in [
        STP,
        "c é\np sp 2 1\na 1 2 3\n",
        "3 1\n3\n\n1\n",
        "2 1\n0 1 0.5\n",
        "from,to\nZürich,東京\n",
    ] {
        let marked = format!("\u{feff}{text}");
        let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| -> Vec<u8> {
            text.encode_utf16().flat_map(unit).collect()
        };
        let (front, back) = text.as_bytes().split_at(7);
        for file in [
            marked.clone().into_bytes(),
            text.replace('\n', "\r\n").into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            format!("{text}\x1a").into_bytes(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(text, u16::to_le_bytes),
            utf16(text, u16::to_be_bytes),
            gzip(&utf16(&marked, u16::to_le_bytes)),
            [gzip(front), gzip(back)].concat(),
        ] {
            assert_eq!(read(&file), read(text));
        }
    }
}

#[test]
fn a_legacy_code_page_is_guessed_aloud_or_named() {
    assert_noted(b"Z\xfcrich,a\n", "Zürich-a:1", &["--encoding"]);
    assert_eq!(read(b"Z\xfcrich,a\nZ\xc3\xbcrich,b\n").vertex_count(), 3);
    let cyrillic = options(|o| o.encoding = Encoding::for_label(b"windows-1251"));
    assert_eq!(edges(&read_with(b"\xd3\xf4\xe0,a\n", &cyrillic)), "Уфа-a:1");
    assert_eq!(read(b"% Vo\xdf\n2 1\n2\n1\n").notes, [""; 0]);
}

#[test]
fn damaged_bytes_are_refused() {
    assert_refused(b"a,b\nb\0,c\n", &["line 2", "NUL"]);
    assert_refused(b"\xff\xfea\0,\0b\0\n\0c", &["line 2", "UTF-16"]);
    let lines: String = (0..5000).map(|w| format!("a 1 2 {w}\n")).collect();
    let mut packed = gzip(format!("p sp 2 5000\n{lines}").as_bytes());
    assert_refused(&packed[..packed.len() / 2], &["cut short", "5000"]);
    assert_refused(&packed[..packed.len() - 2], &["cut short"]);
    let checksum = packed.len() - 6;
    packed[checksum] ^= 1;
    assert_refused(packed, &["cannot read"]);
}

#[test]
fn a_huge_count_is_refused_before_anything_is_allocated() {
    for file in [
        "SECTION Graph\nNodes 2000000000\nEdges 1\nE 1 2 1\nEND\nEOF\n",
        "p sp 2000000000 1\na 1 2 1\n",
        "p sp 2 2000000000\na 1 2 1\n",
        "2000000000 1\n2\n1\n",
        "2000000000 3\n2 3\n1 3\n1 2\n",
        "2000000000 1\n0 1 1\n",
        "2000000000 3000000000\n",
    ] {
        assert_refused(file, &["2000000000", "limit"]);
    }
}

/// The same bytes again and again, with a count of how many were taken.
struct Endless(Vec<u8>, usize);

impl Read for Endless {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = (&self.0[self.1 % self.0.len()..]).read(buffer)?;
        self.1 += count;
        Ok(count)
    }
}

#[test]
fn endless_input_is_refused_early() {
    let long_line = (vec![b'7'; 1 << 16], "longer than the limit", 33 << 20);
    let bomb = (gzip(&b"1 2\n".repeat(1 << 18)), "inflate", 1 << 20);
    for (bytes, part, most) in [long_line, bomb] {
        let mut input = Endless(bytes, 0);
        let error = formats::read(&mut input, &ReadOptions::default()).unwrap_err();
        assert_mentions(&error.to_string(), &[part, "limit"]);
        assert!(input.1 <= most);
    }
}
