//! Tables as people save them: what edge lists, coordinates and lists of terminals have in common.

mod decimal;
mod rows;
mod separator;

pub(super) use decimal::Numbers;
pub(super) use rows::{Row, Rows};
pub use separator::Separator;

use super::error::{ReadError, Result};

/// The rows from which a table's shape is judged.
const HEAD_ROWS: usize = 1000;
/// The rows among which a header is looked for.
pub(super) const MAX_TITLE_ROWS: usize = 30;

pub(super) struct Table<'a> {
    rows: Rows<'a>,
    /// The first rows, without comments. Never empty.
    pub(super) head: Vec<Row<'a>>,
    /// The comment just above them, where several programs write the header.
    pub(super) caption: Option<Row<'a>>,
}

impl<'a> Table<'a> {
    pub(super) fn new(text: &'a str, separator: Option<Separator>) -> Result<Self> {
        let rows = Rows::new(text, separator.unwrap_or_else(|| Separator::of(text)));
        let (mut head, mut caption) = (Vec::new(), None);
        for row in rows.clone() {
            let row = row?;
            if !row.comment {
                head.push(row);
            } else if head.is_empty() {
                caption = Some(row);
            }
            if head.len() == HEAD_ROWS {
                break;
            }
        }
        if head.is_empty() {
            return Err(ReadError::new("the file is empty, or holds only comments"));
        }
        Ok(Self {
            rows,
            head,
            caption,
        })
    }

    pub(super) fn separator(&self) -> Separator {
        self.rows.separator()
    }

    /// The rows from `head[start]` on, with the comments among them.
    pub(super) fn rows_from(
        &self,
        start: usize,
    ) -> impl Iterator<Item = Result<Row<'a>>> + use<'a> {
        let above = start.checked_sub(1).map_or(0, |row| self.head[row].line);
        let rows = self.rows.clone();
        rows.skip_while(move |row| row.as_ref().is_ok_and(|row| row.line <= above))
    }

    /// The commonest number of fields; of several, the largest.
    pub(super) fn width(&self) -> usize {
        let mut widths: Vec<_> = self.head.iter().map(Row::width).collect();
        widths.sort_unstable();
        let runs = widths.chunk_by(|a, b| a == b);
        runs.max_by_key(|run| run.len()).map_or(0, |run| run[0])
    }
}

/// A column's name without letter case, punctuation or a unit: `Length (km)` is `length`.
pub(super) fn column_key(name: &str) -> String {
    let name = name.split(['(', '[']).next().unwrap_or_default();
    let letters = name.chars().filter(|letter| letter.is_alphanumeric());
    letters.flat_map(char::to_lowercase).collect()
}
