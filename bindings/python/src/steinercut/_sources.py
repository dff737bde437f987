"""NetworkX graphs and adjacency matrices as arrays, and the way back to their own names."""

import sys
from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Sequence
from typing import Any, TypeAlias

import numpy as np

from . import _arrays
from ._arrays import Ids, Weights
from ._errors import (
    InvalidArgumentError,
    InvalidGraphError,
    InvalidTerminalsError,
    TooLargeError,
)
from ._graph import Graph
from ._placing import Place, by_angle, by_node
from ._weighing import Weigh, by_attribute

Edge: TypeAlias = tuple[Any, ...]


class Source(ABC):
    graph: Graph
    weights: Weights
    nodes: Sequence[Any]
    warning: str | None = None

    @abstractmethod
    def ids(self, terminals: Iterable[Hashable]) -> Ids:
        """The vertices of the terminals."""

    @abstractmethod
    def edges(self, positions: Iterable[int]) -> list[Edge]:
        """The edges at these positions in the weights."""

    def group(self, group: Any) -> Ids:
        """The vertices of one node, or of several."""
        is_one = isinstance(group, str) or not isinstance(group, Iterable) or self._is_node(group)
        return self.ids([group] if is_one else group)

    def _is_node(self, group: Any) -> bool:
        return False


def read(graph: Any, weight: Weigh, positions: Place | None) -> Source:
    # Neither package is required, and whoever passes one of their objects has imported it.
    networkx, sparse = sys.modules.get("networkx"), sys.modules.get("scipy.sparse")
    if networkx is not None and isinstance(graph, networkx.Graph):
        return _Network(graph, weight, positions)
    if sparse is not None and sparse.issparse(graph):
        _check_square(graph.shape)
        return _Matrix(*_sparse_rows(graph, sparse), weight, positions)
    if isinstance(graph, np.ndarray):
        _check_square(graph.shape)
        return _Matrix(*_dense_rows(graph), weight, positions)
    raise TypeError(
        f"graph must be a NetworkX graph, a SciPy sparse matrix or a NumPy array, not {type(graph)}"
        "; for a list of edges, use Solver(Graph.from_edges(...))"
    )


class _Network(Source):
    def __init__(self, graph: Any, weight: Weigh, positions: Place | None) -> None:
        if graph.is_directed():
            raise InvalidGraphError(f"the graph is directed: pass {_undirecting(graph)}")
        self.nodes = list(graph)
        self._ids = {node: at for at, node in enumerate(self.nodes)}
        rows = list(graph.edges(data=True, **({"keys": True} if graph.is_multigraph() else {})))
        if callable(weight):
            values = [weight(row[0], row[1], row[-1]) for row in rows]
            rows = [row for row, value in zip(rows, values, strict=True) if value is not None]
            values = [value for value in values if value is not None]
        else:
            values, self.warning = by_attribute(weight, [row[-1] for row in rows])
        self._edges = [row[:-1] for row in rows]
        try:
            self.weights = _arrays.weights("weights", values)
        except (TypeError, TooLargeError) as error:
            error.add_note("The positions are those of list(graph.edges), less any left out.")
            raise
        ends = (self._ids[node] for row in rows for node in row[:2])
        pairs = np.fromiter(ends, np.int32).reshape(-1, 2)
        if positions is None:
            self.graph = Graph.from_edges(len(self.nodes), pairs)
        else:
            self.graph = Graph.from_drawing(len(self.nodes), pairs, by_node(positions, graph.nodes))

    def _is_node(self, group: Any) -> bool:
        # A tuple is Hashable by its type, whatever it holds.
        try:
            return group in self._ids
        except TypeError:
            return False

    def ids(self, terminals: Iterable[Hashable]) -> Ids:
        ids = []
        for node in terminals:
            if node not in self._ids:
                raise InvalidTerminalsError(f"the terminal {node!r} is not a node of the graph")
            ids.append(self._ids[node])
        return np.array(ids, np.int32)

    def edges(self, positions: Iterable[int]) -> list[Edge]:
        return [self._edges[at] for at in positions]


class _Matrix(Source):
    def __init__(
        self, offsets: Any, columns: Any, values: Weights, weight: Weigh, positions: Place | None
    ) -> None:
        self.nodes = range(len(offsets) - 1)
        if positions is not None:
            xy = by_node(positions, {node: {} for node in self.nodes})
            order = by_angle(offsets, columns, xy)
            columns, values = columns[order], values[order]
        if callable(weight):
            offsets, columns, values = _reweighed(offsets, columns, values, weight)
        self._offsets, self._columns = offsets, columns
        self.weights = np.ones(len(values), np.int64) if weight is None else values
        try:
            self.graph = Graph.from_csr(offsets, columns)
        except InvalidGraphError as error:
            error.add_note("The matrix must be symmetric. For one triangle A, pass A + A.T.")
            raise

    def ids(self, terminals: Iterable[Hashable]) -> Ids:
        return _arrays.ids("terminals", terminals)

    def edges(self, positions: Iterable[int]) -> list[Edge]:
        entries = np.fromiter(positions, np.intp)
        rows = np.searchsorted(self._offsets, entries, side="right") - 1
        return list(zip(rows.tolist(), self._columns[entries].tolist(), strict=True))


def _undirecting(graph: Any) -> str:
    """The call that makes a graph undirected. NetworkX's own mixes up OSMnx's streets."""
    if graph.is_multigraph() and any("osmid" in data for *_, data in graph.edges(data=True)):
        return 'osmnx.convert.to_undirected(graph), and weight="length" for metres'
    return "graph.to_undirected()"


def _reweighed(offsets: Any, columns: Any, values: Weights, weigh: Any) -> tuple[Any, Any, Weights]:
    """Both entries of an edge are weighed with the lower end first, so that they agree."""
    rows = np.repeat(np.arange(len(offsets) - 1), np.diff(offsets))
    entries = zip(rows.tolist(), columns.tolist(), values.tolist(), strict=True)
    weights = [weigh(min(u, v), max(u, v), {"weight": value}) for u, v, value in entries]
    kept = np.flatnonzero([weight is not None for weight in weights])
    values = _arrays.weights("weights", [weights[at] for at in kept])
    return np.searchsorted(kept, offsets), columns[kept], values


def _check_square(shape: tuple[int, ...]) -> None:
    if len(shape) != 2 or shape[0] != shape[1]:
        raise InvalidArgumentError(
            f"an adjacency matrix must be square, but the shape is {shape}"
            "; for an array of edges, use Solver(Graph.from_edges(...))"
        )


def _dense_rows(matrix: Any) -> tuple[Any, Any, Weights]:
    if np.ma.isMaskedArray(matrix):
        raise TypeError("the matrix is masked: pass matrix.filled(0)")
    entries = _arrays.weights("matrix.flat", np.ravel(matrix))
    positions = np.flatnonzero(entries)
    rows, columns = np.divmod(positions, max(len(matrix), 1))
    return np.searchsorted(rows, np.arange(len(matrix) + 1)), columns, entries[positions]


def _sparse_rows(matrix: Any, sparse: Any) -> tuple[Any, Any, Weights]:
    if matrix.format in ("csr", "csc") and matrix.has_canonical_format:
        matrix = matrix.tocsr()
        return matrix.indptr, matrix.indices, _arrays.weights("matrix.data", matrix.data)

    # SciPy adds up repeated entries in the matrix's own type, so widen it first.
    entries = matrix.tocoo()
    # These formats fill their blocks and diagonals up with zeros, which nobody stored.
    kept = entries.data != 0 if matrix.format in ("bsr", "dia") else slice(None)
    values = _arrays.weights("matrix.data", entries.data[kept])
    places = (entries.row[kept], entries.col[kept])

    def add_up(data: Weights) -> Any:
        return sparse.coo_matrix((data, places), shape=matrix.shape).tocsr()

    rows = add_up(values)
    if matrix.dtype == np.bool_:
        # True and True is True, as it is to SciPy.
        return rows.indptr, rows.indices, np.minimum(rows.data, 1)
    if values.dtype == np.int64 and rows.nnz < len(values):
        # A sum that wrapped is a multiple of 2**64 away from the same sum in floats.
        wrapped = np.abs(add_up(values.astype(np.float64)).data - rows.data) > 2.0**63
        if wrapped.any():
            row, column = (int(axis[wrapped][0]) for axis in (rows.tocoo().row, rows.indices))
            raise TooLargeError(f"the entries at [{row}, {column}] add up to more than 64 bits")
    return rows.indptr, rows.indices, rows.data
