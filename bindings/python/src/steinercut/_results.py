"""What calls return. Results own their data, and can be pickled."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

import numpy as np

from . import _arrays, _raw
from ._arrays import Ids

Side = TypeVar("Side")
Edges = TypeVar("Edges")
Values = TypeVar("Values")


@dataclass(frozen=True, eq=False)
class Cut(Generic[Side, Edges]):
    """A cut with terminals on both sides.

    From a `Solver`, `side` and `edges` are ascending arrays of vertices and of positions in the
    weights. From the functions, they are a set of nodes and a list of edges.
    """

    weight: float
    """The sum of the weights of `edges`: an exact `int` if the weights are integers."""
    side: Side
    """For a minimum cut, the side without the first terminal. In a list, the smaller side."""
    edges: Edges
    """The edges that leave `side`, those of weight zero included."""
    method: str
    """What ran: "planar", "divide" or "general"."""
    proven: bool
    """False if the time limit or the progress callback ended the search."""


def copy_cut(raw: Any, integral: bool) -> Cut[Ids, Ids]:
    return Cut(
        weight=raw.weight_i64 if integral else raw.weight,
        side=_arrays.copy(raw.side, raw.side_count, np.int32),
        edges=_arrays.copy(raw.edges, raw.edge_count, np.int32),
        method=_raw.stc_method_name(raw.method).decode(),
        proven=bool(raw.proven),
    )


class CutList(list[Cut[Side, Edges]]):
    """Cuts, lightest first. If it is not `proven`, an empty list proves nothing."""

    def __init__(self, cuts: Iterable[Cut[Side, Edges]], proven: bool) -> None:
        super().__init__(cuts)
        self.proven = proven


@dataclass(frozen=True, eq=False)
class Flow(Generic[Side, Edges, Values]):
    """A maximum flow, with the cut that proves it. If it is not `proven`, it carries nothing."""

    value: float
    """What flows from the sources to the sinks: an exact `int` if the weights are integers."""
    cut: Cut[Side, Edges]
    """As heavy as a `proven` flow is large. Its side has the sinks."""
    amounts: Values
    """From a `Solver`, an array like the weights: the net flow from an edge's first end to its
    second, or out of its CSR row's vertex. From `max_flow`, a dict of the edges that carry flow,
    each turned to point along it."""
    proven: bool
    """False if the time limit or the progress callback ended the search."""


@dataclass(frozen=True, eq=False)
class TourBound(Generic[Values]):
    """Bounds on the tour LP.

    From a `Solver`, `solution` and `penalties` are arrays. From `tour_bound`, they are dicts by
    edge and by terminal. Each is empty if the method gives none.
    """

    lower: float
    """No closed tour through the terminals is shorter, even if the bound is not `proven`."""
    upper: float
    """The LP's value is at most this, which is infinite if unknown. It does not bound the tour."""
    solution: Values
    """The fractional solution behind `upper`."""
    penalties: Values
    """The penalty behind `lower` for each distinct terminal, in the order given."""
    proven: bool
    """False if the time limit or the progress callback ended the search."""


@dataclass(frozen=True)
class Progress:
    """The state of a running call."""

    elapsed: float
    """The seconds since the call began."""
    fraction: float
    """A rough share of the work that is done, from 0 to 1."""
    lower: float
    """The value sought is at least this."""
    upper: float
    """The value sought is at most this, which is infinite if unknown."""
