//! The table of `stc_concorde_mincut` and `stc_concorde_mincut_st` on a few vertices, where the
//! set-up is most of a call.

use std::collections::BTreeMap;

use crate::common::abi::Point;
use crate::common::builds::Builds;
use crate::common::families::Random;
use crate::common::table;

/// Each row has this many different graphs, so that no branch is learnt by heart.
const GRAPHS: usize = 1000;

pub fn table(rows: &[String], builds: &Builds) -> Result<(), String> {
    let size = |row: &String| {
        let size = row.parse().ok().filter(|&size| size >= 3);
        size.ok_or(format!("{row:?} is not a number of vertices from 3 up"))
    };
    let mut sizes: Vec<usize> = rows.iter().map(size).collect::<Result<_, _>>()?;
    if sizes.is_empty() {
        sizes.extend(4..10);
    }
    builds.header(&[
        "Vertices",
        "`mincut`, µs",
        "Gain",
        "`mincut_st`, µs",
        "Gain",
    ]);
    for vertex_count in sizes {
        let mut random = Random::new(vertex_count as u64);
        let graphs: Vec<_> = (0..GRAPHS)
            .map(|_| two_factors(vertex_count, &mut random))
            .collect();
        let mut cells = vec![vertex_count.to_string()];
        for terminals in [None, Some([0, vertex_count as i32 - 1])] {
            let values = builds.time(&builds.each(|library| library), |library| {
                let value = |(edges, x): &(Vec<_>, Vec<_>)| {
                    let point = Point {
                        vertex_count,
                        edges,
                        x,
                    };
                    library.concorde_mincut(point, terminals)
                };
                graphs.iter().map(value).collect::<Vec<_>>()
            });
            values.agreed();
            cells.extend(values.cells(1e-6 * GRAPHS as f64));
        }
        table::row(&cells);
    }
    Ok(())
}

/// A point with degrees of 2: a mixture of three random sets of cycles. Its sums are exact.
fn two_factors(vertex_count: usize, random: &mut Random) -> (Vec<[u32; 2]>, Vec<f64>) {
    let mut x = BTreeMap::new();
    for share in [0.5, 0.375, 0.125] {
        let order = random.sample(vertex_count, vertex_count);
        let split =
            Some(random.below(vertex_count)).filter(|&at| at >= 3 && at + 3 <= vertex_count);
        let (first, second) = order.split_at(split.unwrap_or(0));
        for cycle in [first, second] {
            for (&u, &v) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
                *x.entry([u.min(v), u.max(v)]).or_insert(0.0) += share;
            }
        }
    }
    x.into_iter().unzip()
}
