"""What `weight=` makes of the attributes of edges."""

from collections.abc import Callable, Hashable, Sequence
from typing import Any, Final, TypeAlias

from ._errors import InvalidArgumentError

Weigh: TypeAlias = Hashable | Callable[[Any, Any, dict[Any, Any]], Any]

# The names under which flow codes and road maps keep their weights.
_LIKELY = ("capacity", "length")


class _Unnamed(str):
    """A name that the caller did not give."""


DEFAULT: Final[str] = _Unnamed("weight")


def by_attribute(name: Hashable, edges: Sequence[dict[Any, Any]]) -> tuple[list[Any], str | None]:
    """The weight of each edge, and a warning if they are probably not those that were meant."""
    if name is None:
        return [1] * len(edges), None
    if not edges or any(name in edge for edge in edges):
        return [edge.get(name, 1) for edge in edges], None
    present = dict.fromkeys(key for edge in edges for key in edge)
    if name is not DEFAULT:
        raise InvalidArgumentError(
            f"no edge has the attribute {name!r}"
            f"; they have {', '.join(map(repr, present)) or 'none'}"
            ". To make every edge weigh 1, pass weight=None"
        )
    choices = "".join(f"weight={key!r} or " for key in _LIKELY if key in present)
    warning = f"no edge has the attribute 'weight', so each weighs 1: pass {choices}weight=None"
    return [1] * len(edges), warning if choices else None
