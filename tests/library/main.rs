//! The Rust API from outside. It is one program, as each costs seconds to compile and link.

#[path = "../common/mod.rs"]
mod common;
#[path = "../families/mod.rs"]
mod families;
#[path = "../heap/mod.rs"]
mod heap;
#[path = "../wells/mod.rs"]
mod wells;

mod certificates;
mod cut_trees;
mod cuts_below;
mod drawn;
mod embedding;
mod flows;
mod graph;
mod graph_families;
mod large_graphs;
mod layout;
mod min_cut;
mod out_of_memory;
mod shared_cases;
#[cfg(feature = "cli")]
mod shared_data;
mod tour;
