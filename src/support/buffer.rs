//! Growing arrays that only the right id can index, and that fail with a value when memory runs
//! out, where `Vec` would abort the host.
//!
//! They own their memory through [`Block`], since `Vec` cannot take it from the system directly.
#![allow(unsafe_code)]

use std::marker::PhantomData;
use std::ops::{Deref, DerefMut, Index, IndexMut};
use std::ptr::NonNull;

use super::error::Alloc;
use super::ids::{Id, Span};
use super::memory::{Block, prefetch};

/// An array by ids of type `I`.
pub(crate) struct IdVec<I, T: Copy> {
    /// The first `len` items are initialised.
    block: Block,
    len: usize,
    items: PhantomData<T>,
    index: PhantomData<fn(I)>,
}

/// An array by plain numbers, which is used as a slice.
pub(crate) type List<T> = IdVec<usize, T>;

// SAFETY: it owns its items, as a `Vec` does.
unsafe impl<I, T: Copy + Send> Send for IdVec<I, T> {}
// SAFETY: a shared reference gives only shared references to the items.
unsafe impl<I, T: Copy + Sync> Sync for IdVec<I, T> {}

impl<I, T: Copy> Default for IdVec<I, T> {
    fn default() -> Self {
        Self {
            block: Block::EMPTY,
            len: 0,
            items: PhantomData,
            index: PhantomData,
        }
    }
}

impl<I, T: Copy> IdVec<I, T> {
    pub(crate) fn filled(len: usize, value: T) -> Alloc<Self> {
        let mut array = Self::default();
        array.pad(len, value).map(|()| array)
    }

    pub(crate) fn collected(items: impl IntoIterator<Item = T>) -> Alloc<Self> {
        let mut array = Self::default();
        array.extend(items).map(|()| array)
    }

    #[inline(always)]
    pub(crate) fn as_slice(&self) -> &[T] {
        // SAFETY: so many items are initialised.
        unsafe { std::slice::from_raw_parts(self.start().as_ptr(), self.len) }
    }

    #[inline(always)]
    pub(crate) fn as_mut_slice(&mut self) -> &mut [T] {
        // SAFETY: so many items are initialised, and they are ours alone.
        unsafe { std::slice::from_raw_parts_mut(self.start().as_ptr(), self.len) }
    }

    #[inline(always)]
    pub(crate) fn clear(&mut self) {
        self.len = 0;
    }

    #[inline(always)]
    pub(crate) fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }

    #[inline(always)]
    pub(crate) fn pop(&mut self) -> Option<T> {
        let last = *self.as_slice().last()?;
        self.len -= 1;
        Some(last)
    }

    /// Makes room for `extra` more items.
    #[inline(always)]
    pub(crate) fn reserve(&mut self, extra: usize) -> Alloc {
        if self.block.capacity - self.len < extra {
            return self.block.enlarge(self.len, extra, size_of::<T>());
        }
        Ok(())
    }

    #[inline(always)]
    fn start(&self) -> NonNull<T> {
        const { assert!(size_of::<T>() > 0 && align_of::<T>() <= Block::ALIGN) };
        self.block.start.cast()
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, item: T) -> Alloc {
        self.push_if(true, item)
    }

    /// Appends an item or not, without a branch: for choices that are a toss-up.
    #[inline(always)]
    pub(crate) fn push_if(&mut self, is_kept: bool, item: T) -> Alloc {
        self.reserve(1)?;
        let len = self.len;
        // SAFETY: there is room for one more.
        unsafe { self.start().add(len).write(item) };
        self.len = len + usize::from(is_kept);
        Ok(())
    }

    #[inline]
    pub(crate) fn extend(&mut self, items: impl IntoIterator<Item = T>) -> Alloc {
        let mut items = items.into_iter();
        let promised = items.size_hint().0;
        self.reserve(promised)?;
        let (start, mut len) = (self.start(), self.len);
        for item in items.by_ref().take(promised) {
            // SAFETY: there is room for all that were promised.
            unsafe { start.add(len).write(item) };
            len += 1;
        }
        self.len = len;
        items.try_for_each(|item| self.push(item))
    }

    /// [`push_if`](Self::push_if) for each of some items.
    #[inline]
    pub(crate) fn extend_if(&mut self, items: impl ExactSizeIterator<Item = (bool, T)>) -> Alloc {
        let promised = items.len();
        self.reserve(promised)?;
        let (start, mut len) = (self.start(), self.len);
        for (is_kept, item) in items.take(promised) {
            // SAFETY: there is room for all that were promised.
            unsafe { start.add(len).write(item) };
            len += usize::from(is_kept);
        }
        self.len = len;
        Ok(())
    }

    #[inline]
    pub(crate) fn extend_from_slice(&mut self, items: &[T]) -> Alloc {
        self.reserve(items.len())?;
        let source = NonNull::from(items).cast();
        // SAFETY: there is room for them, and they cannot be ours, as we are borrowed uniquely.
        unsafe { (self.start().add(self.len)).copy_from_nonoverlapping(source, items.len()) };
        self.len += items.len();
        Ok(())
    }

    /// Replaces the contents with `items`.
    #[inline]
    pub(crate) fn assign(&mut self, items: impl IntoIterator<Item = T>) -> Alloc {
        self.clear();
        self.extend(items)
    }

    /// Replaces the contents with `len` copies of `value`.
    pub(crate) fn refill(&mut self, len: usize, value: T) -> Alloc {
        self.clear();
        self.pad(len, value)
    }

    /// Pads with `value` to at least `len` items.
    #[inline]
    pub(crate) fn pad(&mut self, len: usize, value: T) -> Alloc {
        if len > self.len {
            self.reserve(len - self.len)?;
            let start = self.start();
            for at in self.len..len {
                // SAFETY: there is room for `len` items.
                unsafe { start.add(at).write(value) };
            }
            self.len = len;
        }
        Ok(())
    }

    #[inline]
    pub(crate) fn retain(&mut self, mut is_kept: impl FnMut(&T) -> bool) {
        self.retain_mut(|item| is_kept(item));
    }

    #[inline]
    pub(crate) fn retain_mut(&mut self, mut is_kept: impl FnMut(&mut T) -> bool) {
        let (items, mut kept) = (self.as_mut_slice(), 0);
        for at in 0..items.len() {
            let mut item = items[at];
            let stays = is_kept(&mut item);
            items[kept] = item;
            kept += usize::from(stays);
        }
        self.len = kept;
    }
}

impl<I: Id, T: Copy> IdVec<I, T> {
    /// Appends an item, and returns its id.
    #[inline(always)]
    pub(crate) fn add(&mut self, item: T) -> Alloc<I> {
        self.push(item).map(|()| I::new(self.len - 1))
    }
}

impl<T: Copy> Deref for List<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        self.as_slice()
    }
}

impl<T: Copy> DerefMut for List<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        self.as_mut_slice()
    }
}

impl<I: Id, T: Copy> Deref for IdVec<I, T> {
    type Target = IdSlice<I, T>;

    #[inline(always)]
    fn deref(&self) -> &IdSlice<I, T> {
        IdSlice::new(self.as_slice())
    }
}

impl<I: Id, T: Copy> DerefMut for IdVec<I, T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut IdSlice<I, T> {
        // SAFETY: an `IdSlice` is a transparent wrapper of a slice.
        unsafe { &mut *(std::ptr::from_mut(self.as_mut_slice()) as *mut IdSlice<I, T>) }
    }
}

/// A slice by ids of type `I`.
#[repr(transparent)]
pub(crate) struct IdSlice<I, T>(PhantomData<fn(I)>, [T]);

impl<I: Id, T: Copy> IdSlice<I, T> {
    #[inline(always)]
    pub(crate) fn new(items: &[T]) -> &Self {
        // SAFETY: an `IdSlice` is a transparent wrapper of a slice.
        unsafe { &*(std::ptr::from_ref(items) as *const Self) }
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.1.len()
    }

    #[inline(always)]
    pub(crate) fn is_empty(&self) -> bool {
        self.1.is_empty()
    }

    #[inline(always)]
    pub(crate) fn ids(&self) -> Span<I> {
        I::range(self.len())
    }

    #[inline(always)]
    pub(crate) fn get(&self, id: I) -> Option<T> {
        self.1.get(id.index()).copied()
    }

    #[inline(always)]
    pub(crate) fn values(&self) -> std::iter::Copied<std::slice::Iter<'_, T>> {
        self.1.iter().copied()
    }

    /// The ids of a span, each with its item.
    #[inline(always)]
    pub(crate) fn within(&self, span: Span<I>) -> impl Iterator<Item = (I, T)> + Clone {
        let items = self[span].iter().enumerate();
        items.map(move |(at, &item)| (span.start().plus(at), item))
    }

    /// Each id with its item.
    #[inline(always)]
    pub(crate) fn pairs(&self) -> impl Iterator<Item = (I, T)> + Clone {
        self.within(self.ids())
    }

    /// Sets an item, and returns the one that was there.
    #[inline(always)]
    pub(crate) fn replace(&mut self, id: I, item: T) -> T {
        std::mem::replace(&mut self[id], item)
    }

    #[inline(always)]
    pub(crate) fn swap(&mut self, a: I, b: I) {
        self.1.swap(a.index(), b.index());
    }

    /// Starts loading an item into the cache. An id out of range is harmless.
    #[inline(always)]
    pub(crate) fn prefetch(&self, id: I) {
        prefetch(&self.1, id.index());
    }

    /// The same for each line of the cache that begins in a span.
    #[inline]
    pub(crate) fn prefetch_all(&self, span: Span<I>) {
        let step = (64 / size_of::<T>()).max(1);
        let lines = span.start().index().div_ceil(step)..span.end().index().div_ceil(step);
        lines.for_each(|line| prefetch(&self.1, line * step));
    }
}

impl<I: Id> IdSlice<I, u64> {
    /// The same bits. `as u64` gives each item back.
    pub(crate) fn as_signed(&self) -> &[i64] {
        // SAFETY: the two types have one layout, and any bits are a value of both.
        unsafe { std::slice::from_raw_parts(self.1.as_ptr().cast(), self.1.len()) }
    }
}

impl<I: Id, T: Copy> Default for &IdSlice<I, T> {
    fn default() -> Self {
        IdSlice::new(&[])
    }
}

impl<I: Id, T> Index<I> for IdSlice<I, T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, id: I) -> &T {
        &self.1[id.index()]
    }
}

impl<I: Id, T> IndexMut<I> for IdSlice<I, T> {
    #[inline(always)]
    fn index_mut(&mut self, id: I) -> &mut T {
        &mut self.1[id.index()]
    }
}

impl<I: Id, T> Index<Span<I>> for IdSlice<I, T> {
    type Output = [T];

    #[inline(always)]
    fn index(&self, span: Span<I>) -> &[T] {
        &self.1[span.indices()]
    }
}

impl<I: Id, T> IndexMut<Span<I>> for IdSlice<I, T> {
    #[inline(always)]
    fn index_mut(&mut self, span: Span<I>) -> &mut [T] {
        &mut self.1[span.indices()]
    }
}
