//! Cut trees (Gomory and Hu). `docs/cut-trees.md` explains the method.

mod arrange;
mod builder;
mod ceiling;
mod keys;
mod parts;

pub(crate) use arrange::{ArrangedTree, TreeNode};
pub(crate) use builder::{LongCuts, split_up};
pub(crate) use parts::Partition;
