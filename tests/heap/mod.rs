//! An allocator that counts each thread's requests, and can refuse one of them.
// Each test target uses its own part of this.
#![allow(dead_code, unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

/// Requests below this are of fixed size, such as a message or an `Arc`, and are never refused:
/// stable Rust cannot make those fail with a value.
const LARGE: usize = 1024;

thread_local! {
    static REQUESTS: Cell<usize> = const { Cell::new(0) };
    static HELD: Cell<isize> = const { Cell::new(0) };
    /// How many large requests to grant before refusing one.
    static FUSE: Cell<Option<usize>> = const { Cell::new(None) };
}

struct Watched;

#[global_allocator]
static ALLOCATOR: Watched = Watched;

// SAFETY: every request goes to the system's allocator unchanged, or is refused with NULL.
unsafe impl GlobalAlloc for Watched {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if layout.size() >= LARGE
            && FUSE.replace(FUSE.get().and_then(|left| left.checked_sub(1))) == Some(0)
        {
            return std::ptr::null_mut();
        }
        REQUESTS.set(REQUESTS.get() + 1);
        HELD.set(HELD.get() + layout.size() as isize);
        // SAFETY: the caller's promise is passed on.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        HELD.set(HELD.get() - layout.size() as isize);
        // SAFETY: the caller's promise is passed on.
        unsafe { System.dealloc(pointer, layout) }
    }
}

/// The number of allocations that this thread has made.
pub fn requests() -> usize {
    REQUESTS.get()
}

/// The bytes that this thread has allocated and not freed.
pub fn held() -> isize {
    HELD.get()
}

/// Runs `body` with its large request number `turn` refused, and says whether it got that far.
pub fn refusing<T>(turn: usize, body: impl FnOnce() -> T) -> (T, bool) {
    FUSE.set(Some(turn));
    let result = body();
    (result, FUSE.take().is_none())
}
