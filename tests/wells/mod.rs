//! A grid on which no shortcut finds the cut at once.

use crate::common::Instance;

/// A `width` by `width` grid with some parallel edges. Its weights fall with the distance from the
/// nearest terminal, so the lightest terminal is not the answer.
pub fn wells(width: u32, terminal_count: u32) -> Instance {
    let n = width * width;
    let terminals: Vec<u32> = (1..=terminal_count).map(|i| i * 7919 % n).collect();
    let distance =
        |u: u32, v: u32| (u % width).abs_diff(v % width) + (u / width).abs_diff(v / width);
    let across = (0..n).filter(|v| (v + 1) % width != 0).map(|v| [v, v + 1]);
    let down = (0..n - width).map(|v| [v, v + width]);
    let edges: Vec<[u32; 2]> = across
        .clone()
        .step_by(9)
        .chain(across)
        .chain(down)
        .collect();
    let weight = |&[u, v]: &[u32; 2]| {
        let nearest = terminals.iter().map(|&t| distance(u, t)).min().unwrap();
        i64::from(100_000 / (2 + nearest).pow(2) + (u * 31 + v) % 50 + 1)
    };
    let weights = edges.iter().map(weight).collect();
    Instance {
        vertex_count: n as usize,
        edges,
        weights,
        terminals,
    }
}
