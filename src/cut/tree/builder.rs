//! The steps from a graph to its cut tree.

use super::arrange::ArrangedTree;
use super::chains::{Chains, Thinning, has_chains};
use super::drawer::{Drawer, LongCuts, PartTurn};
use super::keys::Keys;
use super::parts::{Part, Partition};
use crate::cut::general::Effort;
use crate::cut::input::Input;
use crate::graph::{Adjacency, Vertex, Weighted};
use crate::support::{Id, IdVec, Meter, Options, Step, Watch};

/// Flows are faster in a copy whose neighbors are close in memory, but so few are not worth its room.
const FEW_TERMINALS: usize = 64;

/// The tree of the cuts below the key `threshold`; terminals that none parts are joined by edges of
/// no meaning. After a stop, each terminal that is left becomes a leaf.
///
/// The scratch is not kept, so that the tree can have its room.
pub(crate) fn build_tree(
    input: Input,
    threshold: u64,
    effort: Effort,
    long_cuts: &mut dyn LongCuts,
    meter: &mut Meter,
) -> Step<ArrangedTree> {
    // Only the flows can be stopped, since the rest is needed for any tree at all.
    let options = Options::new();
    let watch = Watch::start(&options);
    let upkeep = &mut watch.meter();
    let (graph, keys, terminals) = (
        input.graph.rows(),
        Keys {
            weights: input.weights,
            listed: Default::default(),
        },
        input.terminals,
    );
    let mut is_node = IdVec::<Vertex, _>::filled(graph.count(), false)?;
    terminals.iter().for_each(|&node| is_node[node] = true);
    let keeps_order = terminals.len() <= FEW_TERMINALS || graph.is_numbered_locally();
    let forest = &input.graph.forest;
    let (mut chains, mut part_graph) = (Chains::default(), Weighted::default());
    let (mut partition, whole) = if has_chains(graph, keys, effort.shrink_ratio) {
        let mut thinning = Thinning::new(graph, keys, upkeep)?;
        chains = thinning.run(terminals, &mut is_node, threshold, upkeep)?;
        let kernel = match keeps_order {
            true => thinning.into_kernel(graph.nodes())?,
            false => thinning.into_kernel(forest.vertex.values())?,
        };
        (Partition::of_kernel(&is_node, kernel)?, None)
    } else if keeps_order {
        (
            Partition::of_whole(&is_node, |vertex| vertex)?,
            Some((graph, keys)),
        )
    } else {
        part_graph.renumber((graph, forest), |dart| keys.at(dart), upkeep)?;
        let order = forest.vertex.as_slice();
        let partition = Partition::of_whole(&is_node, |vertex| order[vertex.index()])?;
        let listed = &*part_graph.length;
        (
            partition,
            Some((part_graph.csr.rows(), Keys { listed, ..keys })),
        )
    };

    let mut drawer = Drawer::default();
    drawer.is_stopped = meter.poll().is_err();
    let terminal_count = is_node.values().filter(|&is_node| is_node).count() - chains.node_count();
    drawer
        .ceiling
        .start(terminal_count, effort.ceiling_patience);
    let mut solve =
        |graph: Adjacency, keys: Keys, part, partition: &mut Partition, upkeep: &mut Meter| {
            let mut turn = PartTurn {
                graph,
                keys,
                part,
                threshold,
                partition,
                long_cuts,
                upkeep,
                terminal_count,
            };
            let rest = drawer.solve(&mut turn, meter)?;
            if partition.is_large(graph.count()) {
                drawer.release();
            }
            partition.finish(graph, keys, rest, upkeep)
        };
    if let Some((graph, keys)) = whole {
        solve(graph, keys, Part::default(), &mut partition, upkeep)?;
    }
    part_graph = Weighted::default();
    while let Some(part) = partition.next(&mut part_graph, upkeep)? {
        let (graph, listed) = (part_graph.csr.rows(), &*part_graph.length);
        solve(graph, Keys { listed, ..keys }, part, &mut partition, upkeep)?;
    }
    drop((drawer, part_graph));

    meter.count(upkeep.work() as usize);
    let mut tree = partition.into_tree(terminals[0])?;
    chains.restore(&mut tree, keys, threshold)?;
    let mut tree = ArrangedTree::new(&tree, terminals)?;
    chains.place_others(&mut tree.node_of);
    Ok(tree)
}
