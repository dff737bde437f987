//! Tests that need the inside of the solver: its budgets, and its count of work.

#[path = "../../../../tests/common/mod.rs"]
mod common;
mod properties;
