//! What a file calls its vertices.

use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::Range;

use unicode_normalization::UnicodeNormalization;

use super::error::quoted;
use super::number::{EXACT_IN_F64, whole_number};

pub(super) const UNKNOWN: &str = "the graph has no vertex";

/// The name of one vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Name<'a> {
    /// The file names every vertex by a plainly written integer that JSON readers keep exact.
    Number(i64),
    /// Any other name, as the file first spells it.
    Text(&'a str),
}

impl std::fmt::Display for Name<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Text(text) => text.fmt(f),
        }
    }
}

/// The names of the vertices 0, 1, 2, ...
#[derive(Clone, Debug, PartialEq)]
pub struct Names(Naming);

#[derive(Clone, Debug, PartialEq)]
enum Naming {
    Range(Range<u32>),
    /// Ascending.
    Numbers(Vec<i64>),
    Texts(Vec<String>, HashMap<String, u32>),
}

impl Names {
    pub(super) fn numbered(ids: Range<u32>) -> Self {
        Self(Naming::Range(ids))
    }

    pub(super) fn ascending(numbers: Vec<i64>) -> Self {
        Self(Naming::Numbers(numbers))
    }

    /// The number of vertices.
    pub fn count(&self) -> usize {
        match &self.0 {
            Naming::Range(ids) => ids.len(),
            Naming::Numbers(numbers) => numbers.len(),
            Naming::Texts(texts, _) => texts.len(),
        }
    }

    /// The name of a vertex.
    pub fn name(&self, vertex: u32) -> Name<'_> {
        match &self.0 {
            Naming::Range(ids) => Name::Number(i64::from(ids.start + vertex)),
            Naming::Numbers(numbers) => Name::Number(numbers[vertex as usize]),
            Naming::Texts(texts, _) => Name::Text(&texts[vertex as usize]),
        }
    }

    /// The vertex of a name.
    pub fn find(&self, name: &str) -> Option<u32> {
        match &self.0 {
            Naming::Range(ids) => {
                let id = u32::try_from(whole_number(name)?).ok()?;
                ids.contains(&id).then(|| id - ids.start)
            }
            Naming::Numbers(numbers) => {
                let vertex = numbers.binary_search(&whole_number(name)?).ok()?;
                Some(vertex as u32)
            }
            Naming::Texts(_, vertices) => vertices.get(key(name).as_ref()).copied(),
        }
    }

    /// Says that a name is unknown, and what may have been meant.
    pub(super) fn unknown(&self, name: &str) -> String {
        let unknown = format!("{UNKNOWN} {}", quoted(name));
        match &self.0 {
            Naming::Range(ids) if !ids.is_empty() => {
                format!("{unknown}; they run from {} to {}", ids.start, ids.end - 1)
            }
            Naming::Texts(texts, _) => {
                let wanted = likeness(name);
                match texts.iter().find(|text| likeness(text) == wanted) {
                    Some(text) => format!("{unknown}, but it has {}", quoted(text)),
                    None => unknown,
                }
            }
            _ => unknown,
        }
    }

    pub(super) fn texts(&self) -> &[String] {
        match &self.0 {
            Naming::Texts(texts, _) => texts,
            _ => &[],
        }
    }

    /// A name that spreadsheets and data frames write where a value is missing.
    pub(super) fn placeholder(&self) -> Option<&str> {
        #[rustfmt::skip]
        const WORDS: [&str; 11] = [
            "NaN", "nan", "NA", "<NA>", "N/A", "n/a", "NULL", "None", "#N/A", "#DIV/0!", "#REF!",
        ];
        self.texts()
            .iter()
            .map(String::as_str)
            .find(|text| WORDS.contains(text))
    }

    /// Two names that may be one name typed in two ways.
    pub(super) fn lookalikes(&self) -> Option<[&str; 2]> {
        let mut seen = HashMap::new();
        let mut texts = self.texts().iter().map(String::as_str);
        texts.find_map(|text| Some([seen.insert(likeness(text), text)?, text]))
    }
}

/// Spellings with one key are one vertex: `é` composed or not, a space that breaks or not, and `7`
/// exported as `7.0`, or 100000 as `1e+05`.
fn key(name: &str) -> Cow<'_, str> {
    if !name.is_ascii() {
        return Cow::Owned(name.replace('\u{a0}', " ").nfc().collect());
    }
    let is_float = name.bytes().skip(1).any(|b| b == b'.' || b == b'+') || name.starts_with('.');
    match is_float.then(|| whole_number(name)).flatten() {
        Some(number) => Cow::Owned(number.to_string()),
        None => Cow::Borrowed(name),
    }
}

/// A name without letter case, letter width, invisible characters, leading zeros or a closing mark.
fn likeness(name: &str) -> String {
    let name = name.trim_start_matches('0');
    let letters = name.trim_end_matches(['.', ',', ';']).nfkc();
    let visible = letters.filter(|&c| !c.is_control() && !('\u{200b}'..='\u{200f}').contains(&c));
    visible.flat_map(char::to_lowercase).collect()
}

/// Numbers the names of an edge list as they appear.
pub(super) struct Interner {
    /// The vertices of the small numbers, which most files use, without hashing.
    small: Vec<Option<u32>>,
    small_limit: usize,
    others: HashMap<String, u32>,
    texts: Vec<String>,
}

fn plain_number(name: &str) -> Option<i64> {
    let plain = name == "0" || !name.trim_start_matches('-').starts_with(['0', '+']);
    let number = name.parse::<i64>().ok()?;
    (plain && number.unsigned_abs() <= EXACT_IN_F64 as u64).then_some(number)
}

impl Interner {
    /// The table of small numbers stays in proportion to the text.
    pub(super) fn new(text_length: usize) -> Self {
        Self {
            small: Vec::new(),
            small_limit: text_length / 4,
            others: HashMap::new(),
            texts: Vec::new(),
        }
    }

    pub(super) fn vertex(&mut self, name: &str) -> u32 {
        let key = key(name);
        let fresh = self.texts.len() as u32;
        let vertex = match plain_number(&key).map(usize::try_from) {
            Some(Ok(number)) if number < self.small_limit => {
                if number >= self.small.len() {
                    self.small.resize(number + 1, None);
                }
                *self.small[number].get_or_insert(fresh)
            }
            _ => match self.others.get(key.as_ref()) {
                Some(&vertex) => vertex,
                None => *self.others.entry(key.into_owned()).or_insert(fresh),
            },
        };
        if vertex == fresh {
            self.texts.push(name.to_owned());
        }
        vertex
    }

    /// If all names are numbers, renumbers the vertices, in `lists` too, so that they ascend.
    pub(super) fn finish(mut self, lists: &mut [&mut [u32]]) -> Names {
        let numbers = self.texts.iter().zip(0..);
        let numbers = numbers.map(|(text, vertex)| Some((plain_number(text)?, vertex)));
        let Some(mut numbers) = numbers.collect::<Option<Vec<(i64, usize)>>>() else {
            let small = self.small.iter().enumerate();
            let small = small.filter_map(|(number, &vertex)| Some((number.to_string(), vertex?)));
            self.others.extend(small);
            return Names(Naming::Texts(self.texts, self.others));
        };
        numbers.sort_unstable();
        let mut rank = vec![0; numbers.len()];
        for (position, &(_, vertex)) in (0..).zip(&numbers) {
            rank[vertex] = position;
        }
        for vertex in lists.iter_mut().flat_map(|list| list.iter_mut()) {
            *vertex = rank[*vertex as usize];
        }
        Names(Naming::Numbers(numbers.iter().map(|pair| pair.0).collect()))
    }
}
