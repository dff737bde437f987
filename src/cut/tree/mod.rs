//! Cut trees (Gomory and Hu). `docs/cut-trees.md` explains the method.

mod arrange;
mod builder;
mod ceiling;
mod chains;
mod keys;
mod parts;
mod rooted;

pub(crate) use arrange::{ArrangedTree, TreeNode};
pub(crate) use builder::{LongCuts, build_tree};
