//! Allocation that fails with a value, and hints to the memory system.
//!
//! `Vec::push`, `vec![]`, `collect` and the stable sorts abort the host when memory runs out, so
//! every buffer whose size depends on the input grows through [`Grow`].

use crate::error::OutOfMemory;

/// The result of anything that can only fail by running out of memory.
pub(crate) type Alloc<T = ()> = Result<T, OutOfMemory>;

/// The growing methods of `Vec`, without the abort.
pub(crate) trait Grow<T> {
    /// Makes room for `extra` more items, after which that many `push` calls cannot allocate.
    fn make_room(&mut self, extra: usize) -> Alloc;

    /// Appends one item.
    fn try_push(&mut self, item: T) -> Alloc;

    /// Appends all of `items`.
    fn try_extend(&mut self, items: impl IntoIterator<Item = T>) -> Alloc;

    /// Replaces the contents with `items`.
    fn assign(&mut self, items: impl IntoIterator<Item = T>) -> Alloc;

    /// Replaces the contents with `len` copies of `value`.
    fn refill(&mut self, len: usize, value: T) -> Alloc
    where
        T: Clone;

    /// Pads with `value` to at least `len` items.
    fn pad(&mut self, len: usize, value: T) -> Alloc
    where
        T: Clone;
}

impl<T> Grow<T> for Vec<T> {
    #[inline]
    fn make_room(&mut self, extra: usize) -> Alloc {
        if self.capacity() - self.len() < extra {
            enlarge(self, extra)?;
        }
        Ok(())
    }

    #[inline]
    fn try_push(&mut self, item: T) -> Alloc {
        if self.len() == self.capacity() {
            enlarge(self, 1)?;
        }
        self.push(item);
        Ok(())
    }

    #[inline]
    fn try_extend(&mut self, items: impl IntoIterator<Item = T>) -> Alloc {
        let mut items = items.into_iter();
        let (least, most) = items.size_hint();
        self.make_room(least)?;
        if most == Some(least) {
            self.extend(items);
            return Ok(());
        }
        items.try_for_each(|item| self.try_push(item))
    }

    #[inline]
    fn assign(&mut self, items: impl IntoIterator<Item = T>) -> Alloc {
        self.clear();
        self.try_extend(items)
    }

    fn refill(&mut self, len: usize, value: T) -> Alloc
    where
        T: Clone,
    {
        self.clear();
        self.pad(len, value)
    }

    fn pad(&mut self, len: usize, value: T) -> Alloc
    where
        T: Clone,
    {
        if len > self.len() {
            self.make_room(len - self.len())?;
            self.resize(len, value);
        }
        Ok(())
    }
}

/// A new vector of `len` copies of `value`.
pub(crate) fn filled<T: Clone>(len: usize, value: T) -> Alloc<Vec<T>> {
    let mut items = Vec::new();
    items.pad(len, value)?;
    Ok(items)
}

/// A new vector that holds `items`.
pub(crate) fn collected<T>(items: impl IntoIterator<Item = T>) -> Alloc<Vec<T>> {
    let mut vector = Vec::new();
    vector.try_extend(items)?;
    Ok(vector)
}

#[cold]
fn enlarge<T>(items: &mut Vec<T>, extra: usize) -> Alloc {
    items.try_reserve(extra).map_err(|_| OutOfMemory)?;
    advise_huge_pages(items.as_ptr() as usize, items.capacity() * size_of::<T>());
    Ok(())
}

/// Asks for huge pages behind a large buffer, which spares it most page faults and TLB misses.
#[cfg(target_os = "linux")]
#[allow(unsafe_code)]
fn advise_huge_pages(address: usize, bytes: usize) {
    const HUGE_PAGE: usize = 2 << 20;
    if bytes < HUGE_PAGE {
        return;
    }
    let start = address.next_multiple_of(HUGE_PAGE);
    let end = (address + bytes) / HUGE_PAGE * HUGE_PAGE;
    if start < end {
        // SAFETY: the range lies inside a buffer of ours, and this advice changes no contents.
        unsafe { libc::madvise(start as *mut libc::c_void, end - start, libc::MADV_HUGEPAGE) };
    }
}

#[cfg(not(target_os = "linux"))]
fn advise_huge_pages(_address: usize, _bytes: usize) {}

/// Starts loading `items[index]` into the cache. An index out of range is harmless.
#[inline(always)]
#[allow(unsafe_code)]
pub(crate) fn prefetch<T>(items: &[T], index: usize) {
    let address = items.as_ptr().wrapping_add(index);
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch never faults and has no effect that a program can observe.
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(address.cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = address;
}
