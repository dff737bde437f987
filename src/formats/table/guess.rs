//! Tells from a table's lines what parts its fields.

use super::rows::RowReader;
use super::separator::Separator;
use crate::formats::lines::is_comment;
use crate::formats::number::is_numeric;

const SAMPLE_LINES: usize = 200;

/// The separator of a table.
pub fn separator_of(text: &str) -> Separator {
    if let Some((mark, _)) = Separator::declared(text) {
        return mark;
    }
    let filled = |line: &&str| line.contains(char::is_alphanumeric) && !is_comment(line.trim());
    let sample: Vec<_> = text.lines().filter(filled).take(SAMPLE_LINES).collect();
    if is_padded(&sample) {
        return Separator::Space;
    }
    // Titles stand at the top, so the lower half speaks for the table.
    let sample = &sample[sample.len() / 2..];
    let mut marks = Separator::MARKS.into_iter();
    marks
        .find(|mark| fits(*mark, sample))
        .unwrap_or(Separator::Space)
}

fn fits(mark: Separator, lines: &[&str]) -> bool {
    let split = |line: &&&str| {
        let fields = RowReader::split(line, mark);
        let words = RowReader::split(line, Separator::Space);
        let incidental = match mark {
            // One tab before the weight, and a space between the ends.
            Separator::Tab => fields.len() == 2 && words.len() == 3 && is_numeric(&words[2]),
            // Decimal commas, tuples, or a dictionary, in a table of words.
            Separator::Comma => {
                let is_tuple = |word: &str| word.starts_with('(') && word.ends_with(')');
                let is_value = |word: &str| word.starts_with('{') || is_decimal(word);
                let is_inside = |at, word: &str| {
                    is_tuple(word) || (at > 0 && words.len() >= 3 && is_value(word))
                };
                let mut with_comma = words.iter().enumerate().filter(|(_, w)| w.contains(','));
                words.len() >= 2 && with_comma.all(|(at, word)| is_inside(at, word))
            }
            _ => false,
        };
        fields.len() >= 2 && !incidental
    };
    let split = lines.iter().filter(split).count();
    split > 0 && 2 * split >= lines.len()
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
