//! What every other module stands on: ids, memory, the meter, threads and union-find.

mod buffer;
pub(crate) mod error;
mod ids;
mod memory;
mod meter;
pub(crate) mod options;
mod sets;
pub(crate) mod threads;

pub(crate) use buffer::{IdSlice, IdVec, List};
pub(crate) use error::{Alloc, Error, ErrorKind, OutOfMemory, Result, refuse};
pub(crate) use ids::{Id, Span, ids};
pub(crate) use memory::{collected, filled, prefetch, pushed, reserved};
pub(crate) use meter::{Halt, Meter, Step, Watch, stop_of, unstoppable};
pub(crate) use options::{Algorithm, Options, Stop};
pub(crate) use sets::Sets;

/// Up to 64 answers as the bits of a word, the first lowest.
#[inline(always)]
pub(crate) fn bits(answers: impl DoubleEndedIterator<Item = bool>) -> u64 {
    answers.rfold(0, |word, answer| 2 * word + u64::from(answer))
}

/// Bits that look random, and are the same on every run.
pub(crate) fn scramble(number: usize) -> u32 {
    let bits = (number as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    ((bits ^ (bits >> 32)).wrapping_mul(0xd6e8_feb8_6659_fd93) >> 32) as u32
}
