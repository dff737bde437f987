"""The structure of a graph."""

from typing import Any, Self, SupportsIndex

from . import _arrays, _raw
from ._arrays import Numbers, lend
from ._errors import InvalidArgumentError, InvalidGraphError, call
from ._handle import Handle


class Graph:
    """An undirected graph without its weights. It never changes, and threads may share it.

    Ids start at 0. Parallel edges, self-loops, isolated vertices and several components are
    ordinary input.
    """

    _handle: Handle

    def __init__(self) -> None:
        raise TypeError("use Graph.from_edges, from_drawing, from_csr or from_rotation")

    @classmethod
    def from_edges(cls, vertex_count: SupportsIndex, edges: Numbers) -> Self:
        """Builds any graph from pairs of ends. Weights will be given by edge."""
        ends = _arrays.ids("edges", edges, row=(2,))
        vertices = _arrays.integer("vertex_count", vertex_count)
        return cls._build(_raw.stc_graph_from_edges, vertices, len(ends), lend(ends))

    @classmethod
    def from_drawing(cls, vertex_count: SupportsIndex, edges: Numbers, positions: Numbers) -> Self:
        """As `from_edges`, with a finite `(x, y)` for each vertex.

        Edges may cross. The positions only help speed, on a graph that is nearly planar.
        """
        ends = _arrays.ids("edges", edges, row=(2,))
        vertices = _arrays.integer("vertex_count", vertex_count)
        xy = _arrays.positions(positions, vertices)
        return cls._build(_raw.stc_graph_from_drawing, vertices, len(ends), lend(ends), lend(xy))

    @classmethod
    def from_csr(cls, offsets: Numbers, neighbors: Numbers) -> Self:
        """Builds any graph from its rows, such as a CSR matrix's `indptr` and `indices`.

        Each edge appears at both ends. Weights will be given by entry of `neighbors`, equal at the
        two ends of an edge.
        """
        return cls._from_rows(_raw.stc_graph_from_csr, offsets, neighbors)

    @classmethod
    def from_rotation(cls, offsets: Numbers, neighbors: Numbers) -> Self:
        """As `from_csr`, in the order of a plane drawing, which spares the planarity test."""
        return cls._from_rows(_raw.stc_graph_from_rotation, offsets, neighbors)

    @classmethod
    def _from_rows(cls, function: Any, offsets: Numbers, neighbors: Numbers) -> Self:
        starts, entries = _arrays.ids("offsets", offsets), _arrays.ids("neighbors", neighbors)
        # C takes the lengths on trust.
        last = len(starts) - 1
        if last < 0:
            raise InvalidArgumentError("offsets needs one entry more than there are vertices")
        if starts[last] != len(entries):
            raise InvalidGraphError(
                f"offsets[{last}] = {starts[last]} must be the length of neighbors, {len(entries)}"
            )
        return cls._build(function, last, lend(starts), lend(entries))

    @classmethod
    def _build(cls, function: Any, *arguments: Any) -> Self:
        graph = cls.__new__(cls)
        graph._handle = Handle(_raw.stc_graph, _raw.stc_graph_free)
        call(function, *arguments, graph._handle.pointer)
        return graph

    @property
    def vertex_count(self) -> int:
        """The number of vertices."""
        return int(_raw.stc_graph_vertex_count(self._handle.pointer))

    @property
    def edge_count(self) -> int:
        """The number of edges that join two different vertices."""
        return int(_raw.stc_graph_edge_count(self._handle.pointer))

    @property
    def weight_count(self) -> int:
        """The length that an array of weights must have."""
        return int(_raw.stc_graph_weight_count(self._handle.pointer))

    @property
    def is_planar(self) -> bool:
        """Whether the graph can be drawn in the plane without crossings."""
        return bool(_raw.stc_graph_is_planar(self._handle.pointer))

    def __repr__(self) -> str:
        return f"<steinercut.Graph of {self.vertex_count} vertices and {self.edge_count} edges>"
