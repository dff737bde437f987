"""The library's statuses as exceptions."""

from typing import Any

from . import _raw


class Error(Exception):
    """A failed call. Graphs and solvers stay usable after one.

    `status` is the number of the status in the C API.
    """

    status: int = _raw.STC_ERROR_INTERNAL


class InvalidArgumentError(Error, ValueError):
    """An option or a count is out of range, or an array has the wrong shape."""

    status = _raw.STC_ERROR_INVALID_ARGUMENT


class InvalidGraphError(Error, ValueError):
    """The input does not describe an undirected graph."""

    status = _raw.STC_ERROR_INVALID_GRAPH


class NotAnEmbeddingError(Error, ValueError):
    """The order of the neighbors is not a plane embedding."""

    status = _raw.STC_ERROR_NOT_AN_EMBEDDING


class NotPlanarError(Error, ValueError):
    """The call needs a planar graph."""

    status = _raw.STC_ERROR_NOT_PLANAR


class InvalidWeightError(Error, ValueError):
    """A weight is negative or NaN, or differs between the two ends of its edge."""

    status = _raw.STC_ERROR_INVALID_WEIGHT


class InvalidTerminalsError(Error, ValueError):
    """A terminal is not in the graph, fewer than two are distinct, or they do not suit the call."""

    status = _raw.STC_ERROR_INVALID_TERMINALS


class DisconnectedError(Error, ValueError):
    """No tour exists, because two terminals lie in different components."""

    status = _raw.STC_ERROR_DISCONNECTED


class TooLargeError(Error, OverflowError):
    """The answer, or a number in the input, does not fit in the library's type for it."""

    status = _raw.STC_ERROR_OVERFLOW


class OutOfMemoryError(Error, MemoryError):
    """The library ran out of memory."""

    status = _raw.STC_ERROR_OUT_OF_MEMORY


_CLASSES = {kind.status: kind for kind in Error.__subclasses__()}


def call(function: Any, *arguments: Any) -> bool:
    """Makes a C call with an `stc_error` appended. Returns whether it ran to its end."""
    outcome = _raw.stc_error()
    status: int = function(*arguments, outcome)
    if status not in (_raw.STC_OK, _raw.STC_STOPPED):
        error = _CLASSES.get(status, Error)(outcome.message.decode())
        error.status = status
        raise error
    return status == _raw.STC_OK
