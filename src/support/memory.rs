//! Allocation that fails with a value, and hints to the memory system.
#![allow(unsafe_code)]

use std::alloc::{Layout, alloc, dealloc};
use std::ptr::NonNull;

use super::error::{Alloc, OutOfMemory};

/// A vector for a result, with `items`. `collect` would abort the host when memory runs out.
pub(crate) fn collected<T>(items: impl IntoIterator<Item = T>) -> Alloc<Vec<T>> {
    let (mut items, mut vector) = (items.into_iter(), Vec::new());
    let (least, most) = items.size_hint();
    vector.try_reserve_exact(least).map_err(|_| OutOfMemory)?;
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

/// Memory without contents.
///
/// A large block is a mapping of its own with huge pages, which spare it most page faults and TLB
/// misses. That advice goes with the mapping, where on the heap it would stay with the host.
pub(super) enum Block {
    Heap(NonNull<u8>, Layout),
    #[cfg(target_os = "linux")]
    Mapped(pages::Mapping),
}

impl Block {
    pub(super) fn for_array<T>(capacity: usize) -> Alloc<Self> {
        const { assert!(size_of::<T>() > 0 && align_of::<T>() <= 64) };
        let layout = Layout::array::<T>(capacity.max(1)).map_err(|_| OutOfMemory)?;
        #[cfg(target_os = "linux")]
        if layout.size() >= pages::HUGE_PAGE {
            return pages::Mapping::new(layout.size()).map(Self::Mapped);
        }
        // SAFETY: the layout is not empty.
        let start = NonNull::new(unsafe { alloc(layout) }).ok_or(OutOfMemory)?;
        Ok(Self::Heap(start, layout))
    }

    pub(super) fn start(&self) -> NonNull<u8> {
        match self {
            Self::Heap(start, _) => *start,
            #[cfg(target_os = "linux")]
            Self::Mapped(mapping) => mapping.start,
        }
    }
}

impl Drop for Block {
    fn drop(&mut self) {
        #[allow(irrefutable_let_patterns)]
        if let Self::Heap(start, layout) = *self {
            // SAFETY: it was allocated with this layout.
            unsafe { dealloc(start.as_ptr(), layout) };
        }
    }
}

#[cfg(target_os = "linux")]
mod pages {
    use std::ptr::{NonNull, null_mut};

    use crate::support::error::{Alloc, OutOfMemory};

    pub(super) const HUGE_PAGE: usize = 2 << 20;
    /// Arrays that all began at a page would compete for the same lines of the cache.
    const STAGGER: usize = 17 * 64;
    const STAGGERS: usize = 61;

    pub(in crate::support) struct Mapping {
        pub(super) start: NonNull<u8>,
        base: *mut libc::c_void,
        size: usize,
    }

    impl Mapping {
        pub(super) fn new(bytes: usize) -> Alloc<Self> {
            // The margins allow both ends to be rounded to huge pages.
            let size = bytes + 2 * HUGE_PAGE;
            let access = libc::PROT_READ | libc::PROT_WRITE;
            let kind = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS;
            // SAFETY: a new anonymous mapping touches nothing that exists.
            let base = unsafe { libc::mmap(null_mut(), size, access, kind, -1, 0) };
            if base == libc::MAP_FAILED {
                return Err(OutOfMemory);
            }
            let page = base.map_addr(|address| address.next_multiple_of(HUGE_PAGE));
            let stagger = page.addr() / HUGE_PAGE % STAGGERS * STAGGER;
            // A last huge page that would be mostly empty is left to small ones.
            let advised = (stagger + bytes + HUGE_PAGE * 3 / 4) / HUGE_PAGE * HUGE_PAGE;
            // SAFETY: the range lies inside the mapping, and this advice changes no contents.
            unsafe { libc::madvise(page, advised, libc::MADV_HUGEPAGE) };
            let start = NonNull::new(page.cast::<u8>().wrapping_add(stagger)).ok_or(OutOfMemory)?;
            Ok(Self { start, base, size })
        }
    }

    impl Drop for Mapping {
        fn drop(&mut self) {
            // SAFETY: this is the whole of a mapping of ours, which nothing refers to any more.
            unsafe { libc::munmap(self.base, self.size) };
        }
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
