"""What calls return. Results own their data, and can be pickled."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Generic, TypeVar

Side = TypeVar("Side")
Edges = TypeVar("Edges")
Values = TypeVar("Values")


@dataclass(frozen=True, eq=False)
class Cut(Generic[Side, Edges]):
    """A cut with terminals on both sides.

    From a `Solver`, `side` and `edges` are ascending arrays of vertices and of positions in the
    weights. From `min_cut` and `cuts_below`, they are a set of nodes and a list of edges.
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


class CutList(list[Cut[Side, Edges]]):
    """Cuts, lightest first. If it is not `proven`, an empty list proves nothing."""

    def __init__(self, cuts: Iterable[Cut[Side, Edges]], proven: bool) -> None:
        super().__init__(cuts)
        self.proven = proven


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
