"""Ownership of what the library allocates."""

import ctypes
from functools import partial
from operator import attrgetter
from typing import Any, NoReturn


class Handle:
    """An out-pointer that frees its target once nothing refers to the handle.

    It exists before the call that fills it, so an interrupt after that call leaks nothing.
    """

    # What runs if an interrupt cuts `__init__` short: `int()` does nothing.
    _free: Any = int

    # Python drops a KeyboardInterrupt that is raised in a finalizer. This one is made only of
    # built-in callables, in which no signal handler runs.
    __del__ = property(attrgetter("_free"))

    def __init__(self, target: Any, free: Any) -> None:
        self.pointer = ctypes.POINTER(target)()
        self._free = partial(free, self.pointer)

    def __reduce__(self) -> NoReturn:
        raise TypeError("a graph, solver or tree cannot be pickled or deep-copied: build it again")
