"""Numbers arrive unchanged, or are refused."""

import math
import tracemalloc
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np
import pytest

from steinercut import Graph, InvalidArgumentError, Solver, TooLargeError

PATH = Graph.from_edges(3, [(0, 1), (1, 2)])


@pytest.mark.parametrize(
    ("weights", "lightest"),
    [
        (np.array([200, 130], np.uint8), 130),
        (np.array([2**63 - 1, 2**62 + 1], np.uint64), 2**62 + 1),
        (np.array([7, 0, 5, 0])[::2], 5),
        (np.array([7, 5], ">i8"), 5),
        (np.frombuffer(b"\0" + np.array([7.0, 5.0]).tobytes(), offset=1), 5.0),
        (np.array([2**62 + 1, 2**62 + 3], object), 2**62 + 1),
        ([np.uint64(2**62 + 3), np.int64(2**62 + 1)], 2**62 + 1),
        (np.array([1.5, 0.5], np.float16), 0.5),
        (np.array([True, True]), 1),
        ([Fraction(1, 4), Decimal("0.5")], 0.25),
        ([3, math.inf], 3.0),
        ({"a": 7, "b": 5}.values(), 5),
        (range(4, 6), 4),
    ],
)
def test_weights_keep_their_values(weights: Any, lightest: float) -> None:
    weight = Solver(PATH).min_cut(weights).weight
    assert (weight, type(weight)) == (lightest, type(lightest))


@pytest.mark.parametrize(
    "weights",
    [[1, 2**63], [-1, 2**63], [1, 2**64 + 1], [1, -(2**63) - 1], np.array([1, 2**63], np.uint64)],
)
def test_a_weight_that_does_not_fit_is_refused(weights: Any) -> None:
    with pytest.raises(OverflowError, match=rf"weights\[1\] = {weights[1]} "):
        Solver(PATH).min_cut(weights)


def test_a_huge_number_does_not_become_uncuttable() -> None:
    with pytest.raises(TooLargeError):
        Solver(PATH).min_cut([0.5, 10**400])


def test_ids_and_counts_that_would_wrap_are_refused() -> None:
    two = 2**32 + 2
    solver = Solver(PATH)
    attempts: dict[str, Callable[[], object]] = {
        "vertex_count": lambda: Graph.from_edges(two, [(0, 1)]),
        r"edges\[1, 0\]": lambda: Graph.from_edges(3, np.array([(0, 1), (two, 1)])),
        r"offsets\[2\]": lambda: Graph.from_csr([0, 1, two], [1, 0]),
        r"neighbors\[0\]": lambda: Graph.from_rotation([0, 1, 1, 2], [two, 0]),
        r"terminals\[1\]": lambda: solver.min_cut([1, 1], [0, two]),
        "threads": lambda: Solver(PATH, threads=two),
        "max_cuts": lambda: solver.cuts_below([1, 1], threshold=2, max_cuts=two),
        "threshold": lambda: solver.cuts_below([1, 1], threshold=2**64 + 2),
    }
    for name, attempt in attempts.items():
        with pytest.raises(TooLargeError, match=name):
            attempt()


@pytest.mark.parametrize(
    "weights",
    [["1", "2"], [1, None], [1j, 2], {0: 5, 1: 7}, {5, 7}, np.ma.array([1, 2], mask=[True, False])],
)
def test_weights_are_real_numbers(weights: Any) -> None:
    with pytest.raises(TypeError, match="weights"):
        Solver(PATH).min_cut(weights)


@pytest.mark.parametrize("terminals", [[0, 1.5], np.array([0.0, 2.0]), [True, False, True]])
def test_ids_are_integers(terminals: Any) -> None:
    with pytest.raises(TypeError, match="terminals"):
        Solver(PATH).min_cut([1, 1], terminals)


def test_shapes_and_choices_are_checked() -> None:
    wrong: Any = "fast"
    for attempt in (
        lambda: Graph.from_edges(3, [0, 1, 1, 2]),
        lambda: Graph.from_edges(3, [(0, 1, 5)]),
        lambda: Solver(PATH).min_cut([[1], [1]]),
        lambda: Solver(PATH).min_cut([1, 1], 2),
        lambda: Solver(PATH, algorithm=wrong),
        lambda: Solver(PATH).tour_bound([1, 1], method=wrong),
        lambda: Solver(PATH).cuts_below([1, 1], threshold=math.nan),
    ):
        with pytest.raises(InvalidArgumentError):
            attempt()


@pytest.mark.parametrize(
    ("threshold", "found"), [(4.0, 0), (4.5, 1), (math.inf, 1), (-math.inf, 0)]
)
def test_a_float_threshold_serves_integer_weights(threshold: float, found: int) -> None:
    assert len(Solver(PATH).cuts_below([4, 9], threshold=threshold, max_cuts=1)) == found


@pytest.mark.parametrize("dtype", [np.int64, np.float64])
def test_native_weights_are_not_copied(dtype: type) -> None:
    count = 100_000
    solver = Solver(Graph.from_edges(count + 1, np.arange(count)[:, None] + [0, 1]))
    weights: Any = np.arange(count, 0, -1).astype(dtype)
    weights.flags.writeable = False
    tracemalloc.start()
    cut = solver.min_cut(weights)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert cut.side.tolist() == [count]
    assert peak < count
