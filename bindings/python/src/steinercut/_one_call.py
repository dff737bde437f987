"""Solving once on a NetworkX graph or an adjacency matrix, in its own names."""

import warnings
from collections.abc import Hashable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any, TypedDict, Unpack

import numpy as np

from . import _raw
from ._arrays import Ids
from ._errors import DisconnectedError, InvalidTerminalsError, InvalidWeightError
from ._results import Cut, CutList, TourBound
from ._solver import DEFAULT_MAX_CUTS, Algorithm, BoundMethod, Solver
from ._sources import Edge, Source, read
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
        options: The keywords of `Solver`.

    Returns:
        A cut whose edges are `(u, v)`, or `(u, v, key)` in a multigraph, with `u` in `side`.
    """
    with _prepared(graph, terminals, weight, options) as (source, solver, ids):
        return _name_cut(source, solver.min_cut(source.weights, ids))


def cuts_below(
    graph: Any,
    terminals: Iterable[Hashable] | None = None,
    *,
    threshold: float,
    max_cuts: int = DEFAULT_MAX_CUTS,
    weight: Weigh = DEFAULT,
    **options: Unpack[Options],
) -> CutList[set[Any], list[Edge]]:
    """`Solver.cuts_below`, on the input of `min_cut`."""
    with _prepared(graph, terminals, weight, options) as (source, solver, ids):
        cuts = solver.cuts_below(source.weights, ids, threshold=threshold, max_cuts=max_cuts)
    return CutList((_name_cut(source, cut) for cut in cuts), cuts.proven)


def tour_bound(
    graph: Any,
    terminals: Iterable[Hashable] | None = None,
    *,
    method: BoundMethod = "ascent",
    epsilon: float = _raw.STC_DEFAULT_EPSILON,
    weight: Weigh = DEFAULT,
    **options: Unpack[Options],
) -> TourBound[dict[Any, float]]:
    """`Solver.tour_bound`, on the input of `min_cut`.

    For a matrix, `solution` has each edge as both `(u, v)` and `(v, u)`.
    """
    with _prepared(graph, terminals, weight, options) as (source, solver, ids):
        bound = solver.tour_bound(source.weights, ids, method=method, epsilon=epsilon)
    edges = source.edges(range(len(bound.solution)))
    solution = dict(zip(edges, bound.solution.tolist(), strict=True))
    nodes = source.nodes if ids is None else [source.nodes[at] for at in dict.fromkeys(ids)]
    penalties = dict(zip(nodes, bound.penalties.tolist(), strict=len(bound.penalties) > 0))
    return TourBound(bound.lower, bound.upper, solution, penalties, bound.proven)


@contextmanager
def _prepared(
    graph: Any, terminals: Iterable[Hashable] | None, weight: Weigh, options: Options
) -> Iterator[tuple[Source, Solver, Ids | None]]:
    """Also says what the numbers in the library's messages mean, as the caller never saw them."""
    source = read(graph, weight)
    if source.warning:
        # Past this function, contextlib and the public function.
        warnings.warn(source.warning, stacklevel=4)
    ids = None if terminals is None else source.ids(terminals)
    try:
        yield source, Solver(source.graph, **options), ids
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


def _name_cut(source: Source, cut: Cut[Ids, Ids]) -> Cut[set[Any], list[Edge]]:
    side = {source.nodes[at] for at in cut.side.tolist()}
    edges = [
        (u, v, *key) if u in side else (v, u, *key)
        for u, v, *key in source.edges(cut.edges.tolist())
    ]
    return Cut(cut.weight, side, edges, cut.method, cut.proven)
