"""The progress callback, which is also where Ctrl-C is noticed."""

import ctypes
from collections.abc import Callable, Generator
from typing import Any, TypeAlias

from . import _raw
from ._results import Progress

Report: TypeAlias = Callable[[Progress], object]

# `send` takes one argument. C's calling convention lets it ignore the second, `user`.
_CALLBACK = ctypes.CFUNCTYPE(ctypes.c_int32, ctypes.POINTER(_raw.stc_progress))


class Watch:
    """Keeps the first exception raised during the library's callbacks, and stops the search.

    Python runs a pending signal handler as soon as a callback is entered. In a function that is
    before any `try`, and ctypes would print the KeyboardInterrupt and drop it. So the callback
    resumes a generator, which is already inside its `try`.
    """

    def __init__(self, report: Report | None) -> None:
        # A list, so that the generator need not refer to this object and keep it in a cycle.
        self.raised: list[BaseException] = []
        answers = _answers(report, self.raised)
        next(answers)
        self.callback = _CALLBACK(answers.send)


def _answers(report: Report | None, raised: list[BaseException]) -> Generator[int, Any, None]:
    stop = False
    try:
        state = None
        while True:
            state = (yield stop).contents
            if report is not None:
                progress = Progress(state.elapsed, state.fraction, state.lower, state.upper)
                stop = bool(report(progress))
            state = None
    except BaseException as error:
        # Nothing is called from here to the next yield, so a second signal cannot break in.
        if state is None and error.__class__ is GeneratorExit:
            return
        raised += [error]
    while True:
        yield True
