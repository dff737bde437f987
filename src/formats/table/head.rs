//! A table with its first rows, from which its shape is judged.

use super::guess::separator_of;
use super::rows::{Row, RowReader};
use super::separator::Separator;
use crate::formats::error::{ReadError, ReadResult};

/// The rows from which a table's shape is judged.
const HEAD_ROWS: usize = 1000;
/// The rows among which a header is looked for.
pub const MAX_TITLE_ROWS: usize = 30;

pub struct Table<'a> {
    rows: RowReader<'a>,
    /// The first rows, without comments. Never empty.
    pub head: Vec<Row<'a>>,
    /// The comment just above them, where several programs write the header.
    pub caption: Option<Row<'a>>,
}

impl<'a> Table<'a> {
    pub fn new(text: &'a str, separator: Option<Separator>) -> ReadResult<Self> {
        Self::of(RowReader::new(
            text,
            separator.unwrap_or_else(|| separator_of(text)),
        ))
    }

    /// A table in which `#` just before a word begins a name.
    pub fn with_hash_names(text: &'a str, separator: Option<Separator>) -> ReadResult<Self> {
        let mut rows = RowReader::new(text, separator.unwrap_or_else(|| separator_of(text)));
        rows.hash_names = true;
        Self::of(rows)
    }

    fn of(rows: RowReader<'a>) -> ReadResult<Self> {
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
        if lacks_row_names(&head) {
            head[0].fields.insert(0, "".into());
        }
        Ok(Self {
            rows,
            head,
            caption,
        })
    }

    pub fn separator(&self) -> Separator {
        self.rows.separator()
    }

    /// The rows from `head[start]` on, with the comments among them.
    pub fn rows_from(&self, start: usize) -> impl Iterator<Item = ReadResult<Row<'a>>> + use<'a> {
        let above = start.checked_sub(1).map_or(0, |row| self.head[row].line);
        let rows = self.rows.clone();
        rows.skip_while(move |row| row.as_ref().is_ok_and(|row| row.line <= above))
    }

    /// The rows that may be a header, each with the position of the first row below it.
    pub fn headers(&self) -> impl Iterator<Item = (&Row<'a>, usize)> {
        let caption = self
            .caption
            .iter()
            .filter(|row| row.width() == self.width());
        let rows = self.head.iter().zip(1..).take(MAX_TITLE_ROWS);
        rows.chain(caption.map(|caption| (caption, 0)))
    }

    /// The commonest number of fields; of several, the largest.
    pub fn width(&self) -> usize {
        let mut widths: Vec<_> = self.head.iter().map(Row::width).collect();
        widths.sort_unstable();
        let runs = widths.chunk_by(|a, b| a == b);
        runs.max_by_key(|run| run.len()).map_or(0, |run| run[0])
    }
}

/// R's `write.table` begins each row with its name in quotes, and gives that column no header.
fn lacks_row_names(head: &[Row]) -> bool {
    let fits = |row: &Row| row.quoted && row.width() == head[0].width() + 1 && row.has_number_in(0);
    head.len() >= 2
        && head[0].quoted
        && head[0].width() >= 2
        && !head[0].has_numbers()
        && head[1..].iter().all(fits)
}
