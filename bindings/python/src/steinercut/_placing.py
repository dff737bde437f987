"""What `positions=` makes of the nodes of a graph."""

from collections.abc import Mapping
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _arrays
from ._arrays import Numbers
from ._errors import InvalidArgumentError

Place: TypeAlias = str | tuple[str, str] | Mapping[Any, Any] | Numbers


def by_node(positions: Place, nodes: Mapping[Any, Mapping[Any, Any]]) -> NDArray[np.float64]:
    """A finite row (x, y) for each node, given the attributes of each."""
    rows: Any = positions
    names = positions if isinstance(positions, tuple) else (positions,)
    if isinstance(positions, Mapping):
        rows = [_entry(positions, node, node, "position") for node in nodes]
    elif all(isinstance(name, str) for name in names):
        found = (
            [_entry(data, name, node, f"attribute {name!r}") for name in names]
            for node, data in nodes.items()
        )
        rows = [row[0] if len(names) == 1 else row for row in found]
    xy = _arrays.positions(rows, len(nodes))
    for at in np.flatnonzero(~np.isfinite(xy).all(axis=1)):
        raise InvalidArgumentError(f"the position of the node {list(nodes)[at]!r} is not finite")
    return xy


def _entry(entries: Mapping[Any, Any], key: Any, node: Any, what: str) -> Any:
    if key not in entries:
        raise InvalidArgumentError(f"the node {node!r} has no {what}")
    return entries[key]


def by_angle(offsets: Any, columns: Any, xy: NDArray[np.float64]) -> NDArray[np.intp]:
    """The order that turns each CSR row round its vertex, which is how rows tell of a drawing."""
    rows = np.repeat(np.arange(len(xy)), np.diff(offsets))
    # Halves, so that no difference overflows.
    x, y = (xy[columns] / 2 - xy[rows] / 2).T
    return np.lexsort((np.arctan2(y, x), rows))
