//! Tables as people save them: what edge lists, coordinates, terminals and places have in common.

mod decimal;
mod guess;
mod head;
mod rows;
mod separator;

pub(super) use decimal::Numbers;
pub(super) use guess::separator_of;
pub(super) use head::{MAX_TITLE_ROWS, Table};
pub(super) use rows::{Row, RowReader, column_key};
pub use separator::Separator;
