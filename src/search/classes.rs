//! The order of a search that takes the widest links first.

use crate::support::{Alloc, List};

/// Items in 64 classes. The highest class goes first, and within it the earliest item.
#[derive(Default)]
pub(crate) struct ClassQueue<T: Copy> {
    /// Each with its front. An array has a default only up to a length of 32.
    queues: [[(List<T>, usize); 32]; 2],
    /// One bit for each queue that is not empty.
    occupied: u64,
}

impl<T: Copy> ClassQueue<T> {
    pub(crate) fn clear(&mut self) {
        for (items, front) in self.queues.as_flattened_mut() {
            items.clear();
            *front = 0;
        }
        self.occupied = 0;
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, class: u32, item: T) -> Alloc {
        self.queues.as_flattened_mut()[class as usize]
            .0
            .push(item)?;
        self.occupied |= 1 << class;
        Ok(())
    }

    /// Takes an item, after its class.
    #[inline(always)]
    pub(crate) fn pop(&mut self) -> Option<(u32, T)> {
        let class = self.occupied.checked_ilog2()?;
        let (items, front) = &mut self.queues.as_flattened_mut()[class as usize];
        *front += 1;
        self.occupied ^= u64::from(*front == items.len()) << class;
        Some((class, items[*front - 1]))
    }
}
