//! A cut as C reads it.

use std::ffi::c_char;

use super::handle::{Backed, address, free};
use crate::weight::Given;
use crate::{Cut, Method, Stop, Weight};

/// The tuned path for planar graphs ran.
pub const STC_METHOD_PLANAR: i32 = 0;
/// Divide and conquer ran, without the shortcuts.
pub const STC_METHOD_DIVIDE: i32 = 1;
/// The method for any graph ran.
pub const STC_METHOD_GENERAL: i32 = 2;

/// A cut with terminals on both sides. It does not depend on its solver or graph, and threads may
/// share it. Only the library allocates one, so fields can be added at the end.
#[repr(C)]
pub struct stc_cut {
    /// The sum of the weights of `edges`.
    pub weight: f64,
    /// The exact weight, from the `_i64` calls. 0 from the `_f64` calls.
    pub weight_i64: i64,
    /// `side_count` vertices, ascending. For a minimum cut, the side without the first terminal
    /// (vertex 0 with `STC_ALL_VERTICES`). In a list, the smaller side.
    pub side: *const i32,
    /// `edge_count` positions in the caller's weights, ascending: one for each edge that leaves
    /// `side`, those of weight zero included. In a CSR graph, the entry in the row of the end that
    /// is in `side`.
    pub edges: *const i32,
    /// The length of `side`.
    pub side_count: i32,
    /// The length of `edges`.
    pub edge_count: i32,
    /// One of the `STC_METHOD_` constants.
    pub method: i32,
    /// 1 if the search ran to its end. 0 after `STC_STOPPED`: a lighter cut may exist.
    pub proven: i32,
}

pub(super) type OwnedCut = Backed<stc_cut, [Vec<u32>; 2]>;

/// "planar", "divide" or "general" for an `STC_METHOD_` constant, or "unknown". The string is static.
#[unsafe(no_mangle)]
pub extern "C" fn stc_method_name(method: i32) -> *const c_char {
    match method {
        STC_METHOD_PLANAR => c"planar".as_ptr(),
        STC_METHOD_DIVIDE => c"divide".as_ptr(),
        STC_METHOD_GENERAL => c"general".as_ptr(),
        _ => c"unknown".as_ptr(),
    }
}

/// Frees a cut and its arrays. NULL is accepted, but a cut that belongs to a list is not.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stc_cut_free(cut: *mut stc_cut) {
    // SAFETY: the contract.
    unsafe { free(cut.cast::<OwnedCut>()) }
}

/// The cut for C, and whether its search was stopped. The arrays are moved, not copied.
pub(super) fn export<W: Weight>(cut: Cut<W>) -> (OwnedCut, Option<Stop>) {
    let (weight, weight_i64) = match W::erase(&[cut.weight]) {
        Given::Integers(weight) => (weight[0] as f64, weight[0]),
        Given::Reals(weight) => (weight[0], 0),
    };
    let view = stc_cut {
        weight,
        weight_i64,
        side: address(&cut.side),
        edges: address(&cut.edges),
        side_count: cut.side.len() as i32,
        edge_count: cut.edges.len() as i32,
        method: match cut.method {
            Method::Planar => STC_METHOD_PLANAR,
            Method::Divide => STC_METHOD_DIVIDE,
            Method::General => STC_METHOD_GENERAL,
        },
        proven: cut.stopped.is_none().into(),
    };
    let _owner = [cut.side, cut.edges];
    (Backed { view, _owner }, cut.stopped)
}
