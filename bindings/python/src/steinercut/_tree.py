"""A cut tree, which keeps the library's copy to answer questions."""

import ctypes
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Generic, SupportsIndex

from . import _arrays, _raw
from ._arrays import Ids, Weights
from ._errors import call
from ._handle import Handle
from ._results import Cut, Edges, Side, copy_cut


@dataclass(frozen=True, eq=False)
class CutTree(Generic[Side, Edges]):
    """The minimum cuts between all pairs of terminals (Gomory and Hu).

    Each terminal is a node, and every vertex lies in one. The vertices of a node's subtree are a
    minimum cut between its terminal and its parent's. Threads may share a tree. Its arrays can be
    pickled, but it cannot.
    """

    terminals: Ids
    """By node. Node 0 has the first terminal."""
    parent: Ids
    """By node: an earlier node, or -1 for node 0."""
    weight: Weights
    """By node: the weight of the cut round its subtree, or 0 for node 0."""
    node_of: Ids
    """By vertex."""
    proven: bool
    """False if the search was stopped. Each edge is then a true cut, but maybe no minimum one."""
    _handle: Handle = field(repr=False)
    _name: Callable[[Cut[Ids, Ids]], Cut[Side, Edges]] = field(repr=False)

    def value(self, s: SupportsIndex, t: SupportsIndex) -> float:
        """The weight of a minimum cut between two terminals, in O(log k) time."""
        real, exact = ctypes.c_double(), ctypes.c_int64()
        call(_raw.stc_cut_tree_value, self._handle.pointer, *_pair(s, t), real, exact)
        return exact.value if self._integral else real.value

    def cut(self, s: SupportsIndex, t: SupportsIndex) -> Cut[Side, Edges]:
        """A minimum cut between two terminals, in linear time. Its side has `t`."""
        cut = Handle(_raw.stc_cut, _raw.stc_cut_free)
        call(_raw.stc_cut_tree_cut, self._handle.pointer, *_pair(s, t), cut.pointer)
        return self._name(copy_cut(cut.pointer.contents, self._integral))

    @property
    def _integral(self) -> bool:
        return bool(self._handle.pointer.contents.weight_i64)


def _pair(s: SupportsIndex, t: SupportsIndex) -> tuple[int, int]:
    return _arrays.integer("s", s), _arrays.integer("t", t)
