//! Small seeded instances, made to have cuts that are not just one terminal.

use std::collections::HashMap;

use super::Instance;

/// SplitMix64.
pub struct Rng(pub u64);

impl Rng {
    pub fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    }

    pub fn below(&mut self, limit: usize) -> usize {
        (self.bits() % limit as u64) as usize
    }

    pub fn chance(&mut self, percent: usize) -> bool {
        self.below(100) < percent
    }

    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for end in (1..items.len()).rev() {
            items.swap(end, self.below(end + 1));
        }
    }
}

/// A planar instance of up to about `size` vertices. It may have ties, zeros, bridges, parallel
/// edges, self-loops, repeated terminals and several components.
pub fn planar(rng: &mut Rng, size: usize) -> Instance {
    let size = 4 + rng.below(size - 3);
    let (vertex_count, mut edges) = if rng.chance(50) {
        triangulation(rng, size)
    } else {
        lattice(rng, size)
    };
    let dropped = rng.pick(&[0, 0, 0, 5, 15, 30]);
    edges.retain(|_| !rng.chance(dropped));
    if rng.chance(15) {
        for at in 0..edges.len() / 4 {
            let [u, v] = edges[at * 4];
            edges.push(if rng.chance(80) { [v, u] } else { [u, u] });
        }
    }
    let mut names: Vec<u32> = (0..vertex_count as u32).collect();
    rng.shuffle(&mut names);
    rng.shuffle(&mut edges);
    edges
        .iter_mut()
        .for_each(|ends| *ends = ends.map(|end| names[end as usize]));
    weighted(rng, vertex_count, edges)
}

/// A new instance on the same graph with edges added at random, and so seldom planar.
pub fn crossed(rng: &mut Rng, planar: Instance) -> Instance {
    let (count, mut edges) = (planar.vertex_count, planar.edges);
    for _ in 0..rng.pick(&[2, 4, 8, count / 2, 2 * count]) {
        edges.push([(); 2].map(|()| rng.below(count) as u32));
    }
    weighted(rng, count, edges)
}

/// A new instance like a map: each edge becomes a chain, and some of those end before they arrive.
pub fn chained(rng: &mut Rng, graph: &Instance) -> Instance {
    let (mut count, mut edges) = (graph.vertex_count as u32, Vec::new());
    let dead_ends = rng.pick(&[0, 5, 20]);
    for &[mut last, end] in &graph.edges {
        for _ in 0..rng.below(5) {
            edges.push([last, count]);
            (last, count) = (count, count + 1);
        }
        if !rng.chance(dead_ends) {
            edges.push([last, end]);
        }
    }
    weighted(rng, count as usize, edges)
}

/// Chooses terminals and weights for a graph.
pub fn weighted(rng: &mut Rng, vertex_count: usize, edges: Vec<[u32; 2]>) -> Instance {
    let mut terminals: Vec<u32> = (0..vertex_count as u32).collect();
    rng.shuffle(&mut terminals);
    terminals.truncate(rng.pick(&[2, 2, 3, 3, 4, 4, 5, 5, 6, 8, 12, vertex_count]));
    let range = rng.pick(&[1, 2, 3, 10, 100, 1000]);
    let (least, skewed) = (rng.pick(&[0, 1, 1, 1, range]), rng.chance(30));
    let mut weight =
        |_| (least + rng.below(range)) as i64 * if skewed { 1 << rng.below(7) } else { 1 };
    let mut weights: Vec<i64> = edges.iter().map(&mut weight).collect();

    // Unless the terminals' surroundings are heavy, the lightest terminal nearly always wins.
    let mut heavy = vec![false; vertex_count];
    terminals
        .iter()
        .for_each(|&terminal| heavy[terminal as usize] = true);
    for _ in 0..rng.pick(&[0, 1, 1, 1, 1, 1, 2, 2, 2, 3]) {
        let (before, factor) = (heavy.clone(), rng.pick(&[2, 3, 5, 10, 50]));
        for (ends, weight) in edges.iter().zip(&mut weights) {
            if ends.iter().any(|&end| before[end as usize]) {
                *weight *= factor;
                ends.iter()
                    .for_each(|&end| heavy[end as usize] |= rng.chance(70));
            }
        }
    }
    if rng.chance(10) {
        terminals.push(rng.pick(&terminals));
    }
    Instance {
        vertex_count,
        edges,
        weights,
        terminals,
    }
}

/// Stacks vertices into triangles, then flips edges to even out the degrees.
fn triangulation(rng: &mut Rng, size: usize) -> (usize, Vec<[u32; 2]>) {
    // The third corner of the triangle to the left of each dart.
    let mut apex = HashMap::new();
    let set = |apex: &mut HashMap<_, _>, [a, b, c]: [u32; 3]| {
        apex.extend([([a, b], c), ([b, c], a), ([c, a], b)])
    };
    set(&mut apex, [0, 1, 2]);
    set(&mut apex, [2, 1, 0]);
    let mut edges = vec![[0, 1], [1, 2], [2, 0]];
    for new in 3..size as u32 {
        let [a, b] = rng.pick(&edges);
        let c = apex[&[a, b]];
        for [u, v] in [[a, b], [b, c], [c, a]] {
            set(&mut apex, [u, v, new]);
            edges.push([u, new]);
        }
    }
    for _ in 0..rng.pick(&[0, 2, 6]) * size {
        let at = rng.below(edges.len());
        let [a, b] = edges[at];
        let (c, d) = (apex[&[a, b]], apex[&[b, a]]);
        if c != d && !apex.contains_key(&[c, d]) {
            apex.retain(|&dart, _| dart != [a, b] && dart != [b, a]);
            set(&mut apex, [c, a, d]);
            set(&mut apex, [d, b, c]);
            edges[at] = [c, d];
        }
    }
    (size, edges)
}

/// A grid or a cylinder, with some diagonals.
fn lattice(rng: &mut Rng, size: usize) -> (usize, Vec<[u32; 2]>) {
    let width = 2 + rng.below(size.isqrt() + 1);
    let (height, wraps, diagonals) = (
        size.div_ceil(width),
        rng.chance(40),
        rng.pick(&[0, 0, 30, 100]),
    );
    let at = |x: usize, y: usize| (y * width + x % width) as u32;
    let mut edges = Vec::new();
    for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
        let (right, down) = (wraps || x + 1 < width, y + 1 < height);
        edges.extend(right.then_some([at(x, y), at(x + 1, y)]));
        edges.extend(down.then_some([at(x, y), at(x, y + 1)]));
        if right && down && rng.chance(diagonals) {
            edges.push(rng.pick(&[[at(x, y), at(x + 1, y + 1)], [at(x + 1, y), at(x, y + 1)]]));
        }
    }
    (width * height, edges)
}
