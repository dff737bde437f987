"""Exact minimum Steiner cuts: the lightest cut that has terminals on both sides.

`min_cut`, `cuts_below` and `tour_bound` take a NetworkX graph or an adjacency matrix. To solve on
one graph many times, build a `Graph` and a `Solver`, which work on NumPy arrays.
"""

from . import _raw
from ._errors import (
    DisconnectedError,
    Error,
    InvalidArgumentError,
    InvalidGraphError,
    InvalidTerminalsError,
    InvalidWeightError,
    NotAnEmbeddingError,
    NotPlanarError,
    OutOfMemoryError,
    TooLargeError,
)
from ._graph import Graph
from ._one_call import cuts_below, min_cut, tour_bound
from ._results import Cut, CutList, Progress, TourBound
from ._solver import Solver

__version__: str = _raw.stc_version().decode()

__all__ = [
    "Cut",
    "CutList",
    "DisconnectedError",
    "Error",
    "Graph",
    "InvalidArgumentError",
    "InvalidGraphError",
    "InvalidTerminalsError",
    "InvalidWeightError",
    "NotAnEmbeddingError",
    "NotPlanarError",
    "OutOfMemoryError",
    "Progress",
    "Solver",
    "TooLargeError",
    "TourBound",
    "cuts_below",
    "min_cut",
    "tour_bound",
]
