//! Tour bounds. Running out of memory is with the other calls, in `out_of_memory.rs`.

#[cfg(feature = "cli")]
mod data;
mod input;
mod oracle;
mod properties;
mod shapes;
mod stopping;
