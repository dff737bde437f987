"""Exact minimum Steiner cuts: the lightest cut that has terminals on both sides.

`min_cut` and the other functions take a NetworkX graph or an adjacency matrix. To solve on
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
from ._one_call import (
    cut_tree,
    cuts_below,
    group_cut,
    max_flow,
    min_cut,
    odd_cuts_below,
    tour_bound,
)
from ._results import Cut, CutList, Flow, Progress, TourBound
from ._solver import Solver
from ._tree import CutTree

__version__: str = _raw.stc_version().decode()

__all__ = [
    "Cut",
    "CutList",
    "CutTree",
    "DisconnectedError",
    "Error",
    "Flow",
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
    "cut_tree",
    "cuts_below",
    "group_cut",
    "max_flow",
    "min_cut",
    "odd_cuts_below",
    "tour_bound",
]
