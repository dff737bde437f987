//! Memory as the system sees it, which takes in what a build maps for itself.
#![allow(unsafe_code)]

use std::fs;

/// Gives back the pages that the heap has kept from earlier work.
pub fn trim() {
    #[cfg(target_env = "gnu")]
    // SAFETY: it touches only memory that is free.
    unsafe {
        libc::malloc_trim(0)
    };
}

/// The most resident bytes that `work` adds to the process, where the system tells.
pub fn peak<T>(work: impl FnOnce() -> T) -> Option<usize> {
    trim();
    // This sets the high-water mark back to the present size.
    fs::write("/proc/self/clear_refs", "5").ok()?;
    let before = high_water_mark()?;
    let _kept = work();
    Some(high_water_mark()?.saturating_sub(before))
}

fn high_water_mark() -> Option<usize> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let line = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:"))?;
    let kilobytes: usize = line.split_whitespace().next()?.parse().ok()?;
    Some(kilobytes << 10)
}
