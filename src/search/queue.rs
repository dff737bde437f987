//! The priority queue of every shortest-path search: a radix heap in base 64.
//!
//! An entry moves down at most once per digit, so an operation costs O(1) on 64-bit keys. Two
//! things make the usual case cheaper. A few entries are kept in a sorted array, which is all that
//! a small search ever uses. And keys are only ordered to within the shortest arc, since no entry
//! can then improve another of its own tick (Dinitz's observation).

use crate::support::{Alloc, Id, List};

const DIGIT: u32 = 6;
const SLOTS: usize = 1 << DIGIT;
const LEVELS: usize = u64::BITS.div_ceil(DIGIT) as usize;
/// The most entries that are sorted instead of being filed.
const FEW: usize = 48;
/// A bucket is a stack of chunks of this many entries, so that all share one array.
const CHUNK: usize = 16;
/// Keeps a tick well below the keys at which a search lowers them.
const MAX_SHIFT: u32 = 60;

#[derive(Clone, Copy)]
struct Entry<I> {
    key: u64,
    item: I,
}

/// A monotone queue: no key pushed may be below the tick of the last key popped.
pub(crate) struct Queue<I: Id> {
    /// A key's tick is `key >> shift`.
    shift: u32,
    /// No tick is below this. An entry is filed by the highest digit in which it differs.
    floor: u64,
    /// The entries with ticks up to `horizon`, the next one last.
    ready: List<Entry<I>>,
    horizon: u64,
    /// A bit for each level that has entries, and one for each of its buckets that has.
    levels: u32,
    occupied: [u64; LEVELS],
    /// Level by level: where the bucket's top chunk ends in `filed`, or 0.
    buckets: [usize; LEVELS * SLOTS],
    filed: List<Entry<I>>,
    /// The same for what lies below each chunk, and the chunks that are free.
    below: List<usize>,
    free: List<usize>,
}

impl<I: Id> Default for Queue<I> {
    fn default() -> Self {
        Self {
            shift: 0,
            floor: 0,
            ready: List::default(),
            horizon: u64::MAX,
            levels: 0,
            occupied: [0; LEVELS],
            buckets: [0; LEVELS * SLOTS],
            filed: List::default(),
            below: List::default(),
            free: List::default(),
        }
    }
}

impl<I: Id> Queue<I> {
    /// Empties the queue for a search in which no arc is shorter than `least`. Keys come out in
    /// exact order if that is 0 or 1.
    #[inline]
    pub(crate) fn restart(&mut self, least: u64) {
        self.shift = least.max(1).ilog2().min(MAX_SHIFT);
        (self.floor, self.horizon) = (0, u64::MAX);
        self.ready.clear();
        while let Some((_, bucket)) = self.take_lowest() {
            self.buckets[bucket] = 0;
        }
        self.filed.clear();
        self.below.clear();
        self.free.clear();
    }

    /// The least key that can still come out after `key` has.
    #[inline]
    pub(crate) fn round_down(&self, key: u64) -> u64 {
        key >> self.shift << self.shift
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, key: u64, item: I) -> Alloc {
        let entry = Entry { key, item };
        if key >> self.shift > self.horizon {
            return self.file(entry);
        }
        self.ready.push(entry)?;
        if self.floor == self.horizon {
            return Ok(());
        }
        if self.ready.len() > FEW {
            return self.spill();
        }
        let mut at = self.ready.len() - 1;
        while at > 0 && self.ready[at - 1].key < key {
            self.ready[at] = self.ready[at - 1];
            at -= 1;
        }
        self.ready[at] = entry;
        Ok(())
    }

    #[inline(always)]
    pub(crate) fn pop(&mut self) -> Alloc<Option<(u64, I)>> {
        if self.ready.is_empty() && self.levels != 0 {
            self.advance()?;
        }
        Ok(self.ready.pop().map(|entry| (entry.key, entry.item)))
    }

    /// The item that is due after `skipped` more pops, if that is known.
    #[inline(always)]
    pub(crate) fn upcoming(&self, skipped: usize) -> Option<I> {
        let at = self.ready.len().wrapping_sub(skipped + 1);
        self.ready.get(at).map(|entry| entry.item)
    }

    /// Subtracts `step`, a whole number of ticks, from every key.
    #[cold]
    pub(crate) fn lower(&mut self, step: u64) -> Alloc {
        while let Some((_, bucket)) = self.take_lowest() {
            self.unfile(bucket)?;
        }
        self.ready.iter_mut().for_each(|entry| entry.key -= step);
        self.floor = 0;
        self.spill()
    }

    #[inline(always)]
    fn file(&mut self, entry: Entry<I>) -> Alloc {
        let tick = entry.key >> self.shift;
        let level = ((tick ^ self.floor) | 1).ilog2() / DIGIT;
        let slot = (tick >> (level * DIGIT)) as usize % SLOTS;
        let end = &mut self.buckets[level as usize * SLOTS + slot];
        if end.is_multiple_of(CHUNK) {
            let chunk = self.free.pop().unwrap_or(self.below.len());
            self.below.pad(chunk + 1, 0)?;
            self.filed.pad((chunk + 1) * CHUNK, entry)?;
            self.below[chunk] = std::mem::replace(end, chunk * CHUNK);
        }
        (self.filed[*end], *end) = (entry, *end + 1);
        self.occupied[level as usize] |= 1 << slot;
        self.levels |= 1 << level;
        Ok(())
    }

    /// Marks the lowest bucket as empty, and returns it after its level.
    #[inline]
    fn take_lowest(&mut self) -> Option<(u32, usize)> {
        let level = self.levels.trailing_zeros();
        let occupied = self.occupied.get_mut(level as usize)?;
        let slot = occupied.trailing_zeros();
        *occupied &= *occupied - 1;
        self.levels ^= u32::from(*occupied == 0) << level;
        Some((level, level as usize * SLOTS + slot as usize))
    }

    /// Moves a bucket's entries to `ready`, to come out in the order in which they were filed.
    #[inline]
    fn unfile(&mut self, bucket: usize) -> Alloc {
        let mut end = std::mem::take(&mut self.buckets[bucket]);
        while end > 0 {
            let chunk = (end - 1) / CHUNK;
            self.ready
                .extend(self.filed[chunk * CHUNK..end].iter().rev().copied())?;
            self.free.push(chunk)?;
            end = self.below[chunk];
        }
        Ok(())
    }

    /// Fills the empty `ready` from the lowest bucket.
    fn advance(&mut self) -> Alloc {
        let Some((level, bucket)) = self.take_lowest() else {
            return Ok(());
        };
        self.unfile(bucket)?;
        if level == 0 {
            self.floor = self.ready[0].key >> self.shift;
            self.horizon = self.floor;
            return Ok(());
        }
        let keys = self.ready.iter().map(|entry| entry.key);
        self.floor = keys.fold(u64::MAX, u64::min) >> self.shift;
        self.horizon = self.floor | ((1 << (level * DIGIT)) - 1);
        if self.ready.len() > FEW {
            return self.spill();
        }
        self.ready
            .sort_unstable_by_key(|entry| std::cmp::Reverse(entry.key));
        Ok(())
    }

    /// Files all of `ready` that lies above the floor.
    fn spill(&mut self) -> Alloc {
        self.horizon = self.floor;
        let mut kept = 0;
        for at in 0..self.ready.len() {
            let entry = self.ready[at];
            if entry.key >> self.shift == self.floor {
                self.ready[kept] = entry;
                kept += 1;
            } else {
                self.file(entry)?;
            }
        }
        self.ready.truncate(kept);
        Ok(())
    }
}
