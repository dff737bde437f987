//! Minimum cuts: the two methods, and the forms that a cut takes.

mod best;
mod draft;
mod general;
mod groups;
mod input;
mod planar;
mod probe;
mod result;
mod selection;
mod small;
mod ties;
mod tree;

pub use input::Terminals;
pub use result::{Cut, CutList, Flow, Method};

pub(crate) use best::Best;
pub(crate) use draft::Draft;
pub(crate) use general::{Effort, General, Network, Trial, most_volume};
pub(crate) use groups::{GroupNames, Groups};
pub(crate) use input::{Input, TerminalList};
pub(crate) use planar::{Clusters, Ending, InSeries, Planar, Tuning};
pub(crate) use selection::Selection;
pub(crate) use small::{Incidence, SMALL, SmallGraph, members};
pub(crate) use tree::{ArrangedTree, LongCuts, TreeNode, build_tree};
