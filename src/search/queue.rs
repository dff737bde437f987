//! The priority queue of every shortest-path search: a radix heap in base 64.
//!
//! An entry moves down at most once per digit, so an operation costs O(1) on 64-bit keys. Two
//! things make the usual case cheaper. A few entries are kept in a sorted array, which is all that
//! a small search ever uses. And keys are only ordered to within the shortest arc, since no entry
//! can then improve another of its own tick (Dinitz's observation).

use crate::support::{Alloc, Id, IdVec, List, ids};

const DIGIT: u32 = 6;
const SLOTS: usize = 1 << DIGIT;
const LEVELS: usize = u64::BITS.div_ceil(DIGIT) as usize;
/// The most entries that are sorted instead of being filed.
const FEW: usize = 48;
/// Keeps a tick well below the keys at which a search lowers them.
const MAX_SHIFT: u32 = 60;

ids! {
    /// A place among the entries that are filed in buckets.
    Cell;
}

#[derive(Clone, Copy)]
struct Entry<I> {
    key: u64,
    item: I,
    /// The next entry of the same bucket, or the next free one.
    next: Cell,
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
    filed: IdVec<Cell, Entry<I>>,
    free: Cell,
    occupied: [u64; LEVELS],
    buckets: [[Cell; SLOTS]; LEVELS],
}

impl<I: Id> Default for Queue<I> {
    fn default() -> Self {
        Self {
            shift: 0,
            floor: 0,
            ready: List::default(),
            horizon: u64::MAX,
            filed: IdVec::default(),
            free: Cell::NONE,
            occupied: [0; LEVELS],
            buckets: [[Cell::NONE; SLOTS]; LEVELS],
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
        if !self.filed.is_empty() {
            self.filed.clear();
            (self.free, self.occupied) = (Cell::NONE, [0; LEVELS]);
        }
    }

    /// The least key that can still come out after `key` has.
    #[inline]
    pub(crate) fn round_down(&self, key: u64) -> u64 {
        key >> self.shift << self.shift
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, key: u64, item: I) -> Alloc {
        let entry = Entry {
            key,
            item,
            next: Cell::NONE,
        };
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
        if self.ready.is_empty() && !self.filed.is_empty() {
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
        while let Some((level, slot)) = self.lowest_bucket() {
            self.unfile(level, slot)?;
        }
        self.ready.iter_mut().for_each(|entry| entry.key -= step);
        self.floor = 0;
        self.spill()
    }

    #[inline(always)]
    fn file(&mut self, mut entry: Entry<I>) -> Alloc {
        let tick = entry.key >> self.shift;
        let level = ((tick ^ self.floor) | 1).ilog2() / DIGIT;
        let slot = (tick >> (level * DIGIT)) as usize % SLOTS;
        let (occupied, bucket) = (
            &mut self.occupied[level as usize],
            &mut self.buckets[level as usize][slot],
        );
        entry.next = if *occupied >> slot & 1 == 1 {
            *bucket
        } else {
            Cell::NONE
        };
        if let Some(reused) = self.filed.get(self.free) {
            *bucket = std::mem::replace(&mut self.free, reused.next);
            self.filed[*bucket] = entry;
        } else {
            *bucket = self.filed.add(entry)?;
        }
        *occupied |= 1 << slot;
        Ok(())
    }

    fn lowest_bucket(&self) -> Option<(usize, usize)> {
        let level = self.occupied.iter().position(|&slots| slots != 0)?;
        Some((level, self.occupied[level].trailing_zeros() as usize))
    }

    /// Moves a bucket's entries to `ready`, and returns their least key.
    fn unfile(&mut self, level: usize, slot: usize) -> Alloc<u64> {
        self.occupied[level] &= !(1 << slot);
        let (mut at, mut least) = (self.buckets[level][slot], u64::MAX);
        while let Some(entry) = self.filed.get(at) {
            self.ready.push(entry)?;
            least = least.min(entry.key);
            self.filed[at].next = self.free;
            (self.free, at) = (at, entry.next);
        }
        Ok(least)
    }

    /// Fills the empty `ready` from the lowest bucket.
    fn advance(&mut self) -> Alloc {
        let Some((level, slot)) = self.lowest_bucket() else {
            return Ok(());
        };
        self.floor = self.unfile(level, slot)? >> self.shift;
        self.horizon = self.floor | ((1 << (level as u32 * DIGIT)) - 1);
        if level == 0 {
            Ok(())
        } else if self.ready.len() <= FEW {
            self.ready
                .sort_unstable_by_key(|entry| std::cmp::Reverse(entry.key));
            Ok(())
        } else {
            self.spill()
        }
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
