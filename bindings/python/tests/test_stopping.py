"""Time limits, callbacks, signals and threads."""

import gc
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import networkx as nx
import numpy as np
import pytest

from steinercut import Graph, InvalidArgumentError, Progress, Solver

SIDE = 100
GRID = Graph.from_edges(
    SIDE**2, nx.convert_node_labels_to_integers(nx.grid_2d_graph(SIDE, SIDE)).edges()
)
ONES = np.ones(GRID.weight_count, np.int64)

needs_signals = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")


def endless(solver: Solver) -> Any:
    """A search that runs far longer than any test."""
    lengths = np.random.default_rng(0).integers(1, 1000, len(ONES))
    return solver.tour_bound(lengths, method="packing", epsilon=1e-6)


@pytest.mark.parametrize("options", [{"time_limit": 0}, {"progress": lambda _: True}])
def test_a_stopped_call_returns_its_best_so_far(options: Any) -> None:
    solver = Solver(GRID, **options)
    cut = solver.min_cut(ONES)
    assert not cut.proven
    assert cut.weight == len(cut.edges) >= 2
    assert not solver.cuts_below(ONES, threshold=3).proven
    assert not solver.odd_cuts_below(ONES, threshold=3).proven
    assert not solver.group_cut(ONES, [[150], [5050]]).proven
    flow = solver.max_flow(ONES, [150], [5050])
    assert (flow.proven, flow.value, set(flow.amounts)) == (False, 0, {0})
    tree = solver.cut_tree(ONES)
    assert not tree.proven
    assert tree.value(0, 5050) == len(tree.cut(0, 5050).edges)
    assert not endless(solver).proven


def test_progress_is_reported_on_the_calling_thread() -> None:
    seen: list[tuple[Progress, int]] = []

    def stop_at_the_third(progress: Progress) -> bool:
        seen.append((progress, threading.get_ident()))
        return len(seen) == 3

    solver = Solver(GRID, progress=stop_at_the_third, threads=2)
    assert not endless(solver).proven
    assert seen[0][0].elapsed < seen[2][0].elapsed
    assert all(0 <= p.fraction <= 1 and p.lower <= p.upper for p, _ in seen)
    assert {thread for _, thread in seen} == {threading.get_ident()}
    assert solver.min_cut(ONES).proven


@pytest.mark.parametrize("kind", [KeyError, SystemExit, StopIteration, GeneratorExit])
def test_an_exception_in_the_callback_reaches_the_caller(kind: type[BaseException]) -> None:
    pending = [kind(), kind()]

    def fail(_: Progress) -> None:
        if pending:
            raise pending.pop()

    solver = Solver(GRID, progress=fail)
    for _ in range(2):
        with pytest.raises(kind):
            endless(solver)
    assert solver.min_cut(ONES).weight == 2


def test_a_callback_cannot_use_its_own_solver() -> None:
    solver: Solver = Solver(GRID, progress=lambda _: solver.min_cut(ONES))
    with pytest.raises(InvalidArgumentError, match="another call"):
        solver.min_cut(ONES)


@needs_signals
def test_ctrl_c_interrupts_a_search() -> None:
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    # If the interrupt is lost, the limit ends the search and the test fails.
    solver = Solver(GRID, time_limit=30)
    try:
        for _ in range(3):
            sender = subprocess.Popen(["sh", "-c", "sleep 0.2; kill -INT $PPID"])
            with sender, pytest.raises(KeyboardInterrupt):
                endless(solver)
    finally:
        signal.signal(signal.SIGINT, previous)
    assert solver.min_cut(ONES).proven


@needs_signals
def test_no_interrupt_is_lost_wherever_it_lands() -> None:
    def solve_until_interrupted(delay: float) -> None:
        signal.setitimer(signal.ITIMER_REAL, delay)
        for _ in range(1000):
            Solver(Graph.from_edges(2, [(0, 1)])).min_cut([1])

    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    # The finalizers of other code could drop an interrupt.
    gc.disable()
    try:
        for microseconds in range(1, 1000):
            with pytest.raises(KeyboardInterrupt):
                solve_until_interrupted(microseconds * 1e-6)
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)
        gc.enable()


def test_other_threads_run_during_a_search() -> None:
    began, answered = threading.Event(), threading.Event()

    def stop_once_answered(_: Progress) -> bool:
        began.set()
        return answered.is_set()

    # With so long an interval, this thread runs only if the search gives up the GIL of itself.
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        with ThreadPoolExecutor(1) as pool:
            search = pool.submit(endless, Solver(GRID, time_limit=30, progress=stop_once_answered))
            assert began.wait(30)
            assert search.running()
            answered.set()
    finally:
        sys.setswitchinterval(interval)


def test_threads_that_share_a_solver_take_turns() -> None:
    solver = Solver(GRID)
    with ThreadPoolExecutor(4) as pool:
        weights = pool.map(lambda scale: solver.min_cut(ONES * scale).weight, range(12))
    assert list(weights) == [2 * scale for scale in range(12)]
