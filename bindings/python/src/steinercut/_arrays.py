"""Python's numbers as C's, refusing what NumPy and ctypes would silently wrap or truncate."""

import ctypes
import math
import operator
from collections.abc import Iterable, Mapping, Sequence, Set
from decimal import Decimal
from numbers import Integral, Real
from typing import Any, SupportsIndex, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import InvalidArgumentError, TooLargeError

T = TypeVar("T")
Ids: TypeAlias = NDArray[np.int32]
Weights: TypeAlias = NDArray[np.int64] | NDArray[np.float64]
Numbers: TypeAlias = ArrayLike | Iterable[Any]

_POINTERS: dict[Any, Any] = {
    np.dtype(item): ctypes.POINTER(item)
    for item in (ctypes.c_int32, ctypes.c_int64, ctypes.c_double)
}


def integer(name: str, value: SupportsIndex, bits: int = 32) -> int:
    value = operator.index(value)
    if not -(1 << bits - 1) <= value < 1 << bits - 1:
        raise TooLargeError(f"{name} = {value} does not fit in a signed {bits}-bit integer")
    return value


def integer_threshold(threshold: float) -> int:
    """The integer that the same integers are strictly below."""
    if isinstance(threshold, Integral):
        return integer("threshold", int(threshold), 64)
    if math.isnan(threshold):
        raise InvalidArgumentError("threshold is NaN")
    return math.ceil(max(0, min(threshold, 2**63 - 1)))


def choice(name: str, value: str, choices: Mapping[str, T]) -> T:
    if value not in choices:
        raise InvalidArgumentError(f"{name} = {value!r} is none of {', '.join(map(repr, choices))}")
    return choices[value]


def _entry(name: str, array: NDArray[Any], position: SupportsIndex) -> str:
    index = np.unravel_index(operator.index(position), array.shape)
    return f"{name}[{', '.join(map(str, index))}]" if index else name


def _numbers(name: str, values: Numbers) -> tuple[NDArray[Any], bool]:
    """The values with none changed, and whether all are integers."""
    if isinstance(values, np.ma.MaskedArray):
        raise TypeError(f"{name} is masked: fill it first")
    typed = hasattr(values, "__array__")
    if not typed and isinstance(values, Iterable) and not isinstance(values, Sequence):
        values = list(values)
    array = np.asarray(values)
    # NumPy makes floats of a list of integers that no one type holds, and of an empty list.
    if array.dtype.kind in "biu" or (typed and array.dtype.kind == "f"):
        return array, array.dtype.kind != "f" or array.size == 0
    array = np.asarray(values, dtype=object)
    kinds = set(map(type, array.flat))
    for kind in kinds:
        if not issubclass(kind, Real | Decimal | np.bool_):
            at = next(at for at, value in enumerate(array.flat) if type(value) is kind)
            raise TypeError(f"{_entry(name, array, at)} = {array.flat[at]!r} is not a real number")
    return array, all(issubclass(kind, Integral | np.bool_) for kind in kinds)


def _narrow(name: str, array: NDArray[Any], target: type[np.signedinteger[Any]]) -> NDArray[Any]:
    if array.size and not np.can_cast(array.dtype, target):
        for at in (array.argmin(), array.argmax()):
            integer(_entry(name, array, at), int(array.flat[at]), np.iinfo(target).bits)
    return np.require(array, target, ["C", "A"])


def _check_shape(name: str, array: NDArray[Any], row: tuple[int, ...] = ()) -> None:
    if array.shape != (0,) and (array.ndim == 0 or array.shape[1:] != row):
        wanted = f"the shape (m, {row[0]})" if row else "one dimension"
        raise InvalidArgumentError(f"{name} has the shape {array.shape}, but needs {wanted}")


def ids(name: str, values: Numbers, row: tuple[int, ...] = ()) -> Ids:
    array, integral = _numbers(name, values)
    _check_shape(name, array, row)
    if not integral or (array.dtype.kind == "b" and array.size):
        raise TypeError(f"{name} must hold integer ids, not floats or a mask")
    integer(f"the size of {name}", array.size)
    return _narrow(name, array, np.int32)


def weights(name: str, values: Numbers) -> Weights:
    """Integers if all the values are, and otherwise floats."""
    if isinstance(values, Mapping | Set):
        raise TypeError(f"{name} must be in the order of the edges, not a {type(values).__name__}")
    array, integral = _numbers(name, values)
    _check_shape(name, array)
    if integral:
        return _narrow(name, array, np.int64)
    try:
        with np.errstate(over="raise"):
            floats: Weights = np.require(array, np.float64, ["C", "A"])
    except (OverflowError, FloatingPointError):
        raise TooLargeError(f"{name} holds a number that does not fit in a 64-bit float") from None
    return floats


def positions(values: Numbers, vertex_count: int) -> NDArray[np.float64]:
    """A row (x, y) for each vertex."""
    array, _ = _numbers("positions", values)
    _check_shape("positions", array, row=(2,))
    if len(array) != vertex_count:
        raise InvalidArgumentError(
            f"there are {len(array)} positions, but the graph has {vertex_count} vertices"
        )
    return np.require(weights("positions", array.ravel()), np.float64).reshape(-1, 2)


def lend(array: NDArray[Any]) -> Any:
    """A pointer that keeps its array alive."""
    return array.ctypes.data_as(_POINTERS[array.dtype])


def copy(pointer: Any, count: int, dtype: type[np.generic]) -> NDArray[Any]:
    array = np.empty(count, dtype)
    ctypes.memmove(array.ctypes.data, pointer, array.nbytes)
    return array


def copy_either(floats: Any, integers: Any, count: int) -> Weights:
    """Copies a result's array of doubles, or its `_i64` twin if it has one."""
    return copy(integers, count, np.int64) if integers else copy(floats, count, np.float64)
