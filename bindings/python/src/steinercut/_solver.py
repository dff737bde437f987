"""Solving on arrays, with scratch memory that is kept between calls."""

import ctypes
import math
import threading
from collections.abc import Iterable
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _arrays, _raw
from ._arrays import Ids, Numbers, Weights, lend
from ._errors import InvalidArgumentError, OutOfMemoryError, call
from ._graph import Graph
from ._handle import Handle
from ._results import Cut, CutList, Flow, TourBound, copy_cut
from ._tree import CutTree
from ._watch import Report, Watch

Algorithm: TypeAlias = Literal["auto", "divide", "general"]
BoundMethod: TypeAlias = Literal["ascent", "packing"]

DEFAULT_MAX_CUTS = 100

_ALGORITHMS = {
    "auto": _raw.STC_ALGORITHM_AUTO,
    "divide": _raw.STC_ALGORITHM_DIVIDE,
    "general": _raw.STC_ALGORITHM_GENERAL,
}
_BOUND_METHODS = {"ascent": _raw.STC_BOUND_ASCENT, "packing": _raw.STC_BOUND_PACKING}


class Solver:
    """Solves on one graph, with new weights and terminals at each call.

    Integer weights give the exact answer. Floats give one within 1e-9 of it, relatively, and `inf`
    marks an uncuttable edge. Contiguous `int64` and `float64` weights are not copied. `terminals`
    of None means every vertex.

    Calls release the GIL and answer Ctrl-C. Threads that share a solver take turns.

    Args:
        algorithm: "auto", "divide" (needs a planar graph) or "general". All are exact.
        threads: The most threads that a call may use, or 0 for all cores.
        tolerance: Float weights down to minus this count as 0.
        time_limit: The seconds after which a call returns its best so far, not `proven`.
        progress: Called about every 10 ms. A true result ends the search as the time limit does.
            An exception ends it too, and is raised by the solving call.
    """

    def __init__(
        self,
        graph: Graph,
        *,
        algorithm: Algorithm = "auto",
        threads: int = 1,
        tolerance: float = 1e-9,
        time_limit: float | None = None,
        progress: Report | None = None,
    ) -> None:
        if not isinstance(graph, Graph):
            raise TypeError(f"graph must be a steinercut.Graph, not {type(graph)}")
        self._graph = graph
        self._weight_count = graph.weight_count
        self._progress = progress
        self._settings = [
            (_raw.stc_options_set_algorithm, _arrays.choice("algorithm", algorithm, _ALGORITHMS)),
            (_raw.stc_options_set_threads, _arrays.integer("threads", threads)),
            (_raw.stc_options_set_tolerance, float(tolerance)),
            (
                _raw.stc_options_set_time_limit,
                math.inf if time_limit is None else float(time_limit),
            ),
        ]
        self._turn = threading.RLock()
        self._state = self._open()

    def _open(self) -> tuple[Handle, Watch]:
        options = Handle(_raw.stc_options, _raw.stc_options_free)
        made = _raw.stc_options_new()
        if not made:
            raise OutOfMemoryError("out of memory")
        options.pointer.contents = made.contents
        for setter, value in self._settings:
            call(setter, options.pointer, value)
        watch = Watch(self._progress)
        callback = ctypes.cast(watch.callback, ctypes.c_void_p)
        call(_raw.stc_options_set_progress, options.pointer, callback, None)
        solver = Handle(_raw.stc_solver, _raw.stc_solver_free)
        call(_raw.stc_solver_new, self._graph._handle.pointer, options.pointer, solver.pointer)
        return solver, watch

    def min_cut(self, weights: Numbers, terminals: Numbers | None = None) -> Cut[Ids, Ids]:
        """Finds the lightest cut that has terminals on both sides."""
        values = _arrays.weights("weights", weights)
        integral = values.dtype == np.int64
        function = _raw.stc_solver_min_cut_i64 if integral else _raw.stc_solver_min_cut_f64
        cut = Handle(_raw.stc_cut, _raw.stc_cut_free)
        self._ask(function, values, *_terminals(terminals), cut.pointer)
        return copy_cut(cut.pointer.contents, integral)

    def cuts_below(
        self,
        weights: Numbers,
        terminals: Numbers | None = None,
        *,
        threshold: float,
        max_cuts: int = DEFAULT_MAX_CUTS,
    ) -> CutList[Ids, Ids]:
        """Finds distinct cuts that separate terminals and are strictly lighter than `threshold`.

        They are spread over the graph, and are not all that exist. A `proven` list is empty exactly
        when there is no such cut.
        """
        twins = _raw.stc_solver_cuts_below_i64, _raw.stc_solver_cuts_below_f64
        return self._list(twins, weights, terminals, threshold, max_cuts)

    def odd_cuts_below(
        self,
        weights: Numbers,
        terminals: Numbers | None = None,
        *,
        threshold: float,
        max_cuts: int = DEFAULT_MAX_CUTS,
    ) -> CutList[Ids, Ids]:
        """As `cuts_below`, for cuts with an odd number of the terminals on each side.

        The first is a lightest one. The number of distinct terminals must be even.
        """
        twins = _raw.stc_solver_odd_cuts_below_i64, _raw.stc_solver_odd_cuts_below_f64
        return self._list(twins, weights, terminals, threshold, max_cuts)

    def _list(
        self,
        twins: tuple[Any, Any],
        weights: Numbers,
        terminals: Numbers | None,
        threshold: float,
        max_cuts: int,
    ) -> CutList[Ids, Ids]:
        values = _arrays.weights("weights", weights)
        integral = values.dtype == np.int64
        function = twins[0] if integral else twins[1]
        limit = _arrays.integer_threshold(threshold) if integral else float(threshold)
        most = _arrays.integer("max_cuts", max_cuts)
        cuts = Handle(_raw.stc_cut_list, _raw.stc_cut_list_free)
        proven = self._ask(function, values, *_terminals(terminals), limit, most, cuts.pointer)
        count = _raw.stc_cut_list_len(cuts.pointer)
        items = (_raw.stc_cut_list_get(cuts.pointer, at).contents for at in range(count))
        return CutList((copy_cut(item, integral) for item in items), proven)

    def group_cut(self, weights: Numbers, groups: Iterable[Numbers]) -> Cut[Ids, Ids]:
        """Finds the lightest cut that splits no group and has groups on both sides.

        Its side is without the first group. There are at least two groups, none is empty, and no
        vertex is in two. A group need not be connected.
        """
        values = _arrays.weights("weights", weights)
        integral = values.dtype == np.int64
        function = _raw.stc_solver_group_cut_i64 if integral else _raw.stc_solver_group_cut_f64
        parts = [_arrays.ids(f"groups[{at}]", group) for at, group in enumerate(groups)]
        offsets = _arrays.ids("group_offsets", np.cumsum([0, *map(len, parts)]))
        members = np.concatenate([np.empty(0, np.int32), *parts])
        cut = Handle(_raw.stc_cut, _raw.stc_cut_free)
        self._ask(function, values, len(parts), lend(offsets), lend(members), cut.pointer)
        return copy_cut(cut.pointer.contents, integral)

    def max_flow(
        self, weights: Numbers, sources: Numbers, sinks: Numbers
    ) -> Flow[Ids, Ids, Weights]:
        """Finds a maximum flow from the sources to the sinks, with a minimum cut.

        An edge carries up to its weight, in either direction. Integer flows are exact, and float
        flows are conserved to 1e-9 of their value. If edges of weight `inf` join a source to a
        sink, it raises `TooLargeError`.
        """
        values = _arrays.weights("weights", weights)
        integral = values.dtype == np.int64
        function = _raw.stc_solver_max_flow_i64 if integral else _raw.stc_solver_max_flow_f64
        ends = *_counted("sources", sources), *_counted("sinks", sinks)
        flow = Handle(_raw.stc_flow, _raw.stc_flow_free)
        proven = self._ask(function, values, *ends, flow.pointer)
        raw = flow.pointer.contents
        cut = copy_cut(raw.cut.contents, integral)
        amounts = _arrays.copy_either(raw.amounts, raw.amounts_i64, raw.amount_count)
        return Flow(cut.weight if proven else type(cut.weight)(0), cut, amounts, proven)

    def cut_tree(self, weights: Numbers, terminals: Numbers | None = None) -> CutTree[Ids, Ids]:
        """Finds the minimum cuts between all pairs of terminals.

        Terminals in different components are joined by edges of weight 0.
        """
        values = _arrays.weights("weights", weights)
        integral = values.dtype == np.int64
        function = _raw.stc_solver_cut_tree_i64 if integral else _raw.stc_solver_cut_tree_f64
        tree = Handle(_raw.stc_cut_tree, _raw.stc_cut_tree_free)
        proven = self._ask(function, values, *_terminals(terminals), tree.pointer)
        raw = tree.pointer.contents
        return CutTree(
            terminals=_arrays.copy(raw.terminals, raw.node_count, np.int32),
            parent=_arrays.copy(raw.parent, raw.node_count, np.int32),
            weight=_arrays.copy_either(raw.weight, raw.weight_i64, raw.node_count),
            node_of=_arrays.copy(raw.node_of, raw.vertex_count, np.int32),
            proven=proven,
            _handle=tree,
            _name=lambda cut: cut,
        )

    def tour_bound(
        self,
        lengths: Numbers,
        terminals: Numbers | None = None,
        *,
        method: BoundMethod = "ascent",
        epsilon: float = _raw.STC_DEFAULT_EPSILON,
    ) -> TourBound[NDArray[np.float64]]:
        """Proves how short a closed tour through the terminals can be.

        "ascent" is fast, and gives `lower` and `penalties`. "packing" gives `lower`, `upper` and
        `solution`, and ends once `upper` is within a factor `1 + epsilon` of `lower`.
        """
        values = _arrays.weights("lengths", lengths)
        integral = values.dtype == np.int64
        function = _raw.stc_solver_tour_bound_i64 if integral else _raw.stc_solver_tour_bound_f64
        number = _arrays.choice("method", method, _BOUND_METHODS)
        bound = Handle(_raw.stc_tour_bound, _raw.stc_tour_bound_free)
        proven = self._ask(
            function, values, *_terminals(terminals), number, float(epsilon), bound.pointer
        )
        raw = bound.pointer.contents
        solution = _arrays.copy(raw.solution, raw.solution_count, np.float64)
        penalties = _arrays.copy(raw.penalties, raw.penalty_count, np.float64)
        return TourBound(raw.lower, raw.upper, solution, penalties, proven)

    def _ask(self, function: Any, weights: Weights, *rest: Any) -> bool:
        if len(weights) != self._weight_count:
            raise InvalidArgumentError(
                f"weights has {len(weights)} entries, but the graph needs {self._weight_count}"
            )
        with self._turn:
            # A watch serves until its first exception, and a C solver keeps its watch for life.
            if self._state[1].raised:
                self._state = self._open()
            solver, watch = self._state
            proven = call(function, solver.pointer, lend(weights), *rest)
            if watch.raised:
                raise watch.raised[0]
            return proven


def _counted(name: str, vertices: Numbers) -> tuple[int, Any]:
    ids = _arrays.ids(name, vertices)
    return len(ids), lend(ids)


def _terminals(terminals: Numbers | None) -> tuple[int, Any]:
    return (_raw.STC_ALL_VERTICES, None) if terminals is None else _counted("terminals", terminals)
