//! Cut trees (Gomory and Hu). `docs/cut-trees.md` explains the method.

mod arrange;
mod builder;
mod ceiling;
mod chains;
mod drawer;
mod keys;
mod order;
mod parts;
mod rooted;

pub(crate) use arrange::{ArrangedTree, TreeNode};
pub(crate) use builder::build_tree;
pub(crate) use drawer::LongCuts;
