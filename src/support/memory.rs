//! Allocation that fails with a value, and hints to the memory system.
#![allow(unsafe_code)]

use std::alloc::{Layout, alloc, dealloc};
use std::ptr::NonNull;

use super::error::{Alloc, OutOfMemory};

/// `Vec::with_capacity`, without the abort.
#[inline]
pub(crate) fn reserved<T>(capacity: usize) -> Alloc<Vec<T>> {
    let mut vector = Vec::new();
    vector
        .try_reserve_exact(capacity)
        .map_err(|_| OutOfMemory)?;
    Ok(vector)
}

/// A vector for a result, with `items`. `collect` would abort the host when memory runs out.
pub(crate) fn collected<T>(items: impl IntoIterator<Item = T>) -> Alloc<Vec<T>> {
    let mut items = items.into_iter();
    let (least, most) = items.size_hint();
    let mut vector = reserved(least)?;
    if most == Some(least) {
        vector.extend(items);
    } else {
        items.try_for_each(|item| pushed(&mut vector, item))?;
    }
    Ok(vector)
}

/// A vector for a result, with `len` copies of `value`.
pub(crate) fn filled<T: Clone>(len: usize, value: T) -> Alloc<Vec<T>> {
    collected(std::iter::repeat_n(value, len))
}

/// `Vec::push`, without the abort.
pub(crate) fn pushed<T>(vector: &mut Vec<T>, item: T) -> Alloc {
    vector.try_reserve(1).map_err(|_| OutOfMemory)?;
    vector.push(item);
    Ok(())
}

/// Memory for items of one size.
///
/// A large block is a mapping of its own with huge pages, which spare it most page faults and TLB
/// misses. That advice goes with the mapping, where on the heap it would stay with the host.
pub(super) struct Block {
    pub(super) start: NonNull<u8>,
    pub(super) capacity: usize,
    bytes: usize,
}

impl Block {
    pub(super) const ALIGN: usize = align_of::<u128>();
    pub(super) const EMPTY: Self = Self {
        start: NonNull::<u128>::dangling().cast(),
        capacity: 0,
        bytes: 0,
    };

    /// Moves the first `len` items to a block with room for `extra` more.
    #[cold]
    pub(super) fn enlarge(&mut self, len: usize, extra: usize, item_size: usize) -> Alloc {
        let capacity = len.saturating_add(extra).max(2 * self.capacity).max(16);
        let bytes = capacity.saturating_mul(item_size);
        let layout = Layout::from_size_align(bytes, Self::ALIGN).map_err(|_| OutOfMemory)?;
        let start = if pages::suit(bytes) {
            pages::map(bytes)
        } else {
            // SAFETY: the layout is not empty.
            unsafe { alloc(layout) }
        };
        let start = NonNull::new(start).ok_or(OutOfMemory)?;
        // SAFETY: the new block is another one, and both have room for `len` items.
        unsafe { start.copy_from_nonoverlapping(self.start, len.min(self.capacity) * item_size) };
        *self = Self {
            start,
            capacity,
            bytes,
        };
        Ok(())
    }
}

impl Drop for Block {
    #[inline(never)]
    fn drop(&mut self) {
        let (start, bytes) = (self.start.as_ptr(), self.bytes);
        // SAFETY: it was made in the same way for this size, and nothing refers to it any more.
        unsafe {
            if pages::suit(bytes) {
                pages::unmap(start, bytes);
            } else if bytes > 0 {
                dealloc(start, Layout::from_size_align_unchecked(bytes, Self::ALIGN));
            }
        }
    }
}

#[cfg(not(target_os = "linux"))]
mod pages {
    pub(super) fn suit(_bytes: usize) -> bool {
        false
    }

    pub(super) fn map(_bytes: usize) -> *mut u8 {
        std::ptr::null_mut()
    }

    pub(super) unsafe fn unmap(_start: *mut u8, _bytes: usize) {}
}

#[cfg(target_os = "linux")]
mod pages {
    use std::ptr::null_mut;

    const HUGE_PAGE: usize = 2 << 20;
    /// Arrays that all began at a page would compete for the same lines of the cache.
    const STAGGER: usize = 17 * 64;
    const STAGGERS: usize = 61;

    pub(super) fn suit(bytes: usize) -> bool {
        bytes >= HUGE_PAGE
    }

    fn mapped_size(bytes: usize) -> usize {
        (bytes + STAGGERS * STAGGER).next_multiple_of(HUGE_PAGE)
    }

    /// Returns an address in the first huge page of a new mapping, or NULL.
    pub(super) fn map(bytes: usize) -> *mut u8 {
        let (size, access) = (mapped_size(bytes), libc::PROT_READ | libc::PROT_WRITE);
        let kind = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS;
        // SAFETY: a new anonymous mapping touches nothing that exists, and the other calls are on
        // parts of it. It is made one huge page too long, and trimmed to begin at one.
        unsafe {
            let base = libc::mmap(null_mut(), size + HUGE_PAGE, access, kind, -1, 0);
            if base == libc::MAP_FAILED {
                return null_mut();
            }
            let before = base.addr().next_multiple_of(HUGE_PAGE) - base.addr();
            let page = base.byte_add(before);
            if before > 0 {
                libc::munmap(base, before);
            }
            libc::munmap(page.byte_add(size), HUGE_PAGE - before);
            let stagger = page.addr() / HUGE_PAGE % STAGGERS * STAGGER;
            // A last huge page that would be mostly empty is left to small ones.
            let advised = (stagger + bytes + HUGE_PAGE * 3 / 4) / HUGE_PAGE * HUGE_PAGE;
            libc::madvise(page, advised, libc::MADV_HUGEPAGE);
            page.byte_add(stagger).cast()
        }
    }

    /// # Safety
    ///
    /// `start` came from `map(bytes)`, and is not used again.
    pub(super) unsafe fn unmap(start: *mut u8, bytes: usize) {
        let page = start.map_addr(|address| address / HUGE_PAGE * HUGE_PAGE);
        // SAFETY: that is the whole of the mapping.
        unsafe { libc::munmap(page.cast(), mapped_size(bytes)) };
    }
}

/// Starts loading `items[index]` into the cache. An index out of range is harmless.
#[inline(always)]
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
