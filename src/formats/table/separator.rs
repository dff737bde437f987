//! Tells what stands between the fields of a table.

use super::Rows;
use crate::formats::lines::is_comment;
use crate::formats::number::is_numeric;

/// What stands between the fields of a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Separator {
    /// ,
    #[value(alias = ",")]
    Comma,
    /// ;
    #[value(alias = ";")]
    Semicolon,
    /// One tab
    #[value(alias = "\t", alias = "\\t")]
    Tab,
    /// |
    #[value(alias = "|")]
    Pipe,
    /// Any run of spaces and tabs
    #[value(alias = " ")]
    Space,
}

const SAMPLE_LINES: usize = 200;

impl Separator {
    /// In the order of trust: a name or a number may well hold a comma, and seldom a tab.
    pub(crate) const MARKS: [Self; 4] = [Self::Tab, Self::Semicolon, Self::Comma, Self::Pipe];

    #[inline]
    pub(super) fn parts(self, letter: char) -> bool {
        match self {
            Self::Comma => letter == ',',
            Self::Semicolon => letter == ';',
            Self::Tab => letter == '\t',
            Self::Pipe => letter == '|',
            Self::Space => letter.is_whitespace() && letter != '\n',
        }
    }

    /// Reads the first line `sep=;` that tells Excel the separator, and returns what follows it.
    pub(super) fn declared(text: &str) -> Option<(Self, &str)> {
        let mut letters = text.strip_prefix("sep=")?.chars();
        let letter = letters.next()?;
        let mark = Self::MARKS.into_iter().find(|mark| mark.parts(letter))?;
        let rest = letters.as_str();
        rest.starts_with('\n').then_some((mark, rest))
    }

    /// The separator of a table.
    pub(crate) fn of(text: &str) -> Self {
        if let Some((mark, _)) = Self::declared(text) {
            return mark;
        }
        let filled = |line: &&str| line.contains(char::is_alphanumeric) && !is_comment(line.trim());
        let sample: Vec<_> = text.lines().filter(filled).take(SAMPLE_LINES).collect();
        if is_padded(&sample) {
            return Self::Space;
        }
        // Titles stand at the top, so the lower half speaks for the table.
        let sample = &sample[sample.len() / 2..];
        let mut marks = Self::MARKS.into_iter();
        marks.find(|mark| mark.fits(sample)).unwrap_or(Self::Space)
    }

    fn fits(self, lines: &[&str]) -> bool {
        let split = |line: &&&str| {
            let fields = Rows::split(line, self);
            let words = Rows::split(line, Self::Space);
            let incidental = match self {
                // One tab before the weight, and a space between the ends.
                Self::Tab => fields.len() == 2 && words.len() == 3 && is_numeric(&words[2]),
                // Decimal commas, or a dictionary, in a table of words.
                Self::Comma => {
                    let inside = |word: &str| word.starts_with('{') || is_decimal(word);
                    let mut with_comma = words.iter().enumerate().filter(|(_, w)| w.contains(','));
                    words.len() >= 3 && with_comma.all(|(at, word)| at > 0 && inside(word))
                }
                _ => false,
            };
            fields.len() >= 2 && !incidental
        };
        let split = lines.iter().filter(split).count();
        split > 0 && 2 * split >= lines.len()
    }
}

fn is_decimal(word: &str) -> bool {
    is_numeric(word) && !word.starts_with(',') && !word.ends_with(',')
}

/// Whether runs of tabs align the columns: the lines have one number of words, but not of tabs.
fn is_padded(lines: &[&str]) -> bool {
    let same = |count: fn(&str) -> usize| lines.iter().all(|line| count(line) == count(lines[0]));
    lines.iter().any(|line| line.trim().contains("\t\t"))
        && same(|line| line.split_whitespace().count())
        && !same(|line| line.matches('\t').count())
}
