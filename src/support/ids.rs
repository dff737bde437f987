//! Ids of 32 bits, one type for each thing that is numbered, and ranges of them.

use std::fmt::Debug;
use std::marker::PhantomData;

/// The number of something, which indexes the [`IdVec`](super::IdVec)s of its own type alone.
pub(crate) trait Id: Copy + Ord + Debug + Default {
    /// The id that refers to nothing. It is above all others.
    const NONE: Self;
    const ZERO: Self;

    fn new(index: usize) -> Self;
    fn index(self) -> usize;

    #[inline(always)]
    fn raw(self) -> u32 {
        self.index() as u32
    }

    #[inline(always)]
    fn is_none(self) -> bool {
        self == Self::NONE
    }

    #[inline(always)]
    fn some(self) -> Option<Self> {
        (self != Self::NONE).then_some(self)
    }

    #[inline(always)]
    fn plus(self, steps: usize) -> Self {
        Self::new(self.index() + steps)
    }

    /// The first `count` ids.
    #[inline(always)]
    fn range(count: usize) -> Span<Self> {
        Span(0, count, PhantomData)
    }

    /// The ids from this one up to `end`, which is left out.
    #[inline(always)]
    fn until(self, end: Self) -> Span<Self> {
        Span(self.index(), end.index(), PhantomData)
    }
}

/// Declares types of [`Id`].
macro_rules! ids {
    ($($(#[$doc:meta])* $visibility:vis $name:ident;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
        $visibility struct $name(u32);

        impl $crate::support::Id for $name {
            const NONE: Self = Self(u32::MAX);
            const ZERO: Self = Self(0);

            #[inline(always)]
            fn new(index: usize) -> Self {
                Self(index as u32)
            }

            #[inline(always)]
            fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}
pub(crate) use ids;

/// Consecutive ids.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Span<I>(usize, usize, PhantomData<I>);

impl<I: Id> Span<I> {
    #[inline(always)]
    pub(crate) fn start(self) -> I {
        I::new(self.0)
    }

    #[inline(always)]
    pub(crate) fn end(self) -> I {
        I::new(self.1)
    }

    #[inline(always)]
    pub(crate) fn indices(self) -> std::ops::Range<usize> {
        self.0..self.1
    }

    pub(crate) fn is_empty(self) -> bool {
        self.0 == self.1
    }

    pub(crate) fn contains(self, id: I) -> bool {
        self.indices().contains(&id.index())
    }

    /// Consecutive spans of at most `size` ids.
    #[inline]
    pub(crate) fn blocks(self, size: usize) -> impl Iterator<Item = Self> {
        let block = move |start: usize| Self(start, self.1.min(start + size), PhantomData);
        self.indices().step_by(size).map(block)
    }
}

impl<I: Id> Iterator for Span<I> {
    type Item = I;

    #[inline(always)]
    fn next(&mut self) -> Option<I> {
        (self.0 < self.1).then(|| {
            self.0 += 1;
            I::new(self.0 - 1)
        })
    }

    #[inline(always)]
    fn nth(&mut self, skipped: usize) -> Option<I> {
        self.0 = self.0.saturating_add(skipped).min(self.1);
        self.next()
    }

    #[inline(always)]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.1 - self.0, Some(self.1 - self.0))
    }
}

impl<I: Id> DoubleEndedIterator for Span<I> {
    #[inline(always)]
    fn next_back(&mut self) -> Option<I> {
        (self.0 < self.1).then(|| {
            self.1 -= 1;
            I::new(self.1)
        })
    }
}

impl<I: Id> ExactSizeIterator for Span<I> {}
