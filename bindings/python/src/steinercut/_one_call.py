"""Solving once on a NetworkX graph or an adjacency matrix, in its own names."""

import sys
import warnings
from collections.abc import Hashable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from typing import Any, TypedDict, Unpack

import numpy as np

from . import _raw
from ._arrays import Ids
from ._errors import DisconnectedError, InvalidTerminalsError, InvalidWeightError
from ._placing import Place
from ._results import Cut, CutList, Flow, TourBound
from ._solver import DEFAULT_MAX_CUTS, Algorithm, BoundMethod, Solver
from ._sources import Edge, Source, read
from ._tree import CutTree
from ._watch import Report
from ._weighing import DEFAULT, Weigh


class Options(TypedDict, total=False):
    """The keywords of `Solver`."""

    algorithm: Algorithm
    threads: int
    tolerance: float
    time_limit: float | None
    progress: Report | None


def min_cut(
    graph: Any,
    terminals: Iterable[Hashable] | None = None,
    *,
    weight: Weigh = DEFAULT,
    positions: Place | None = None,
    **options: Unpack[Options],
) -> Cut[set[Any], list[Edge]]:
    """Finds the lightest cut that has terminals on both sides.

    Args:
        graph: An undirected NetworkX graph or multigraph, or a symmetric adjacency matrix. The
            edges of a SciPy sparse matrix are its stored entries, and those of a NumPy array are
            its non-zero ones.
        terminals: Nodes, at least two of them distinct. None means all, for the global cut.
        weight: The attribute that holds a NetworkX edge's weight; an edge without it weighs 1.
            If you name one, some edge must have it. Or a function of an edge's two ends and its
            own attributes, which returns its weight, or None to leave it out; a matrix's entry
            is the attribute "weight". None makes every edge weigh 1, in a matrix too.
        positions: Where the nodes are, which only helps speed on a graph that is nearly planar.
            A dict of `(x, y)` by node, an array of them in the order of the nodes, the name of a
            node attribute that holds them, or two names such as `("x", "y")`.
        options: The keywords of `Solver`.

    Returns:
        A cut whose edges are `(u, v)`, or `(u, v, key)` in a multigraph, with `u` in `side`.
    """
    with _prepared(graph, weight, positions, options) as (source, solver):
        ids = _ids(source, terminals)
        return _name_cut(source, solver.min_cut(source.weights, ids))


def cuts_below(
    graph: Any,
    terminals: Iterable[Hashable] | None = None,
    *,
    threshold: float,
    max_cuts: int = DEFAULT_MAX_CUTS,
    weight: Weigh = DEFAULT,
    positions: Place | None = None,
    **options: Unpack[Options],
) -> CutList[set[Any], list[Edge]]:
    """`Solver.cuts_below`, on the input of `min_cut`."""
    with _prepared(graph, weight, positions, options) as (source, solver):
        ids = _ids(source, terminals)
        cuts = solver.cuts_below(source.weights, ids, threshold=threshold, max_cuts=max_cuts)
    return CutList((_name_cut(source, cut) for cut in cuts), cuts.proven)


def odd_cuts_below(
    graph: Any,
    terminals: Iterable[Hashable] | None = None,
    *,
    threshold: float,
    max_cuts: int = DEFAULT_MAX_CUTS,
    weight: Weigh = DEFAULT,
    positions: Place | None = None,
    **options: Unpack[Options],
) -> CutList[set[Any], list[Edge]]:
    """`Solver.odd_cuts_below`, on the input of `min_cut`."""
    with _prepared(graph, weight, positions, options) as (source, solver):
        ids = _ids(source, terminals)
        cuts = solver.odd_cuts_below(source.weights, ids, threshold=threshold, max_cuts=max_cuts)
    return CutList((_name_cut(source, cut) for cut in cuts), cuts.proven)


def group_cut(
    graph: Any,
    groups: Iterable[Any],
    *,
    weight: Weigh = DEFAULT,
    positions: Place | None = None,
    **options: Unpack[Options],
) -> Cut[set[Any], list[Edge]]:
    """`Solver.group_cut`, on the input of `min_cut`. Each group is a node, or holds nodes."""
    if isinstance(groups, Mapping):
        raise TypeError("groups must be a collection of groups: for a dict, pass its values()")
    with _prepared(graph, weight, positions, options) as (source, solver):
        return _name_cut(source, solver.group_cut(source.weights, map(source.group, groups)))


def max_flow(
    graph: Any,
    sources: Any,
    sinks: Any,
    *,
    weight: Weigh = DEFAULT,
    positions: Place | None = None,
    **options: Unpack[Options],
) -> Flow[set[Any], list[Edge], dict[Edge, float]]:
    """`Solver.max_flow`, on the input of `min_cut`. Each end is a node, or holds nodes.

    `amounts` has the edges that carry flow, as `(u, v)` or `(u, v, key)` for a flow out of `u`.
    """
    with _prepared(graph, weight, positions, options) as (source, solver):
        flow = solver.max_flow(source.weights, source.group(sources), source.group(sinks))
    used = np.flatnonzero(flow.amounts).tolist()
    amounts = {
        (u, v, *key) if amount > 0 else (v, u, *key): abs(amount)
        for (u, v, *key), amount in zip(
            source.edges(used), flow.amounts[used].tolist(), strict=True
        )
    }
    return Flow(flow.value, _name_cut(source, flow.cut), amounts, flow.proven)


def cut_tree(
    graph: Any,
    terminals: Iterable[Hashable] | None = None,
    *,
    weight: Weigh = DEFAULT,
    positions: Place | None = None,
    **options: Unpack[Options],
) -> Any:
    """`Solver.cut_tree`, on the input of `min_cut`.

    Returns:
        For a matrix, a `CutTree`. For a NetworkX graph, a `networkx.Graph` on the terminals whose
        edges have a "weight", as from `networkx.gomory_hu_tree`. `tree.graph["proven"]` says
        whether the search ran to its end. If you name terminals, each has the set of the nodes
        that lie with it as its attribute "members".
    """
    with _prepared(graph, weight, positions, options) as (source, solver):
        tree: CutTree[Any, Any] = solver.cut_tree(source.weights, _ids(source, terminals))
    if isinstance(source.nodes, range):
        return replace(tree, _name=partial(_name_cut, source))
    return _name_tree(source, tree, with_members=terminals is not None)


def tour_bound(
    graph: Any,
    terminals: Iterable[Hashable] | None = None,
    *,
    method: BoundMethod = "ascent",
    epsilon: float = _raw.STC_DEFAULT_EPSILON,
    weight: Weigh = DEFAULT,
    positions: Place | None = None,
    **options: Unpack[Options],
) -> TourBound[dict[Any, float]]:
    """`Solver.tour_bound`, on the input of `min_cut`.

    For a matrix, `solution` has each edge as both `(u, v)` and `(v, u)`.
    """
    with _prepared(graph, weight, positions, options) as (source, solver):
        ids = _ids(source, terminals)
        bound = solver.tour_bound(source.weights, ids, method=method, epsilon=epsilon)
    edges = source.edges(range(len(bound.solution)))
    solution = dict(zip(edges, bound.solution.tolist(), strict=True))
    nodes = source.nodes if ids is None else [source.nodes[at] for at in dict.fromkeys(ids)]
    penalties = dict(zip(nodes, bound.penalties.tolist(), strict=len(bound.penalties) > 0))
    return TourBound(bound.lower, bound.upper, solution, penalties, bound.proven)


@contextmanager
def _prepared(
    graph: Any, weight: Weigh, positions: Place | None, options: Options
) -> Iterator[tuple[Source, Solver]]:
    """Also says what the numbers in the library's messages mean, as the caller never saw them."""
    source = read(graph, weight, positions)
    if source.warning:
        # Past this function, contextlib and the public function.
        warnings.warn(source.warning, stacklevel=4)
    try:
        yield source, Solver(source.graph, **options)
    except InvalidWeightError as error:
        refused = np.flatnonzero(~(source.weights >= -options.get("tolerance", 1e-9)))
        if len(refused):
            error.add_note(f"The edge is {source.edges(refused[:1])[0]!r}.")
        else:
            error.add_note("The matrix must be symmetric. Positions count its entries row by row.")
        raise
    except (InvalidTerminalsError, DisconnectedError) as error:
        if not isinstance(source.nodes, range):
            error.add_note("Vertices are numbered as in list(graph).")
        raise


def _ids(source: Source, terminals: Iterable[Hashable] | None) -> Ids | None:
    return None if terminals is None else source.ids(terminals)


def _name_tree(source: Source, tree: CutTree[Ids, Ids], with_members: bool) -> Any:
    labels = [source.nodes[at] for at in tree.terminals.tolist()]
    named = sys.modules["networkx"].Graph(proven=tree.proven)
    named.add_nodes_from(source.nodes[at] for at in np.sort(tree.terminals).tolist())
    above = (labels[node] for node in tree.parent[1:].tolist())
    named.add_weighted_edges_from(zip(labels[1:], above, tree.weight[1:].tolist(), strict=True))
    if with_members:
        for member, node in zip(source.nodes, tree.node_of.tolist(), strict=True):
            named.nodes[labels[node]].setdefault("members", set()).add(member)
    return named


def _name_cut(source: Source, cut: Cut[Ids, Ids]) -> Cut[set[Any], list[Edge]]:
    side = {source.nodes[at] for at in cut.side.tolist()}
    edges = [
        (u, v, *key) if u in side else (v, u, *key)
        for u, v, *key in source.edges(cut.edges.tolist())
    ]
    return Cut(cut.weight, side, edges, cut.method, cut.proven)
