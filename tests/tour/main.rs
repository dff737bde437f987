//! Tour bounds.

#[path = "../common/mod.rs"]
mod common;

mod oracle;
mod properties;
