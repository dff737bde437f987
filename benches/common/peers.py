"""Times the flow codes HPF and MBK, with the arguments and the output of peers.cpp.

    peers.py FILE METHOD CAP REPEAT

A flow uses up its graph, so one is built for each, outside the time. Both codes count in 32 bits:
heavy edges are made lighter to fit, and nothing is printed if that may have changed the value.
"""

import signal
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import BinaryIO

import numpy as np
import thinhpf  # type: ignore[import-untyped, import-not-found, unused-ignore]
import thinmaxflow  # type: ignore[import-untyped, import-not-found, unused-ignore]
from numpy.typing import NDArray


@dataclass
class Network:
    vertex_count: int
    tails: NDArray[np.uint32]
    heads: NDArray[np.uint32]
    capacities: NDArray[np.int32]
    terminals: list[int]
    # A value below this is that of the graph in the file.
    exact_below: float


# What is timed, and what reads its value afterwards.
Job = tuple[Callable[[], object], Callable[[], int]]
Method = Callable[[Network, int, int], Job]


def read(file: BinaryIO) -> Network:
    vertices, entries, terminal_count = np.fromfile(file, "<u4", 3).tolist()
    degrees = np.diff(np.fromfile(file, "<u4", vertices + 1))
    heads = np.fromfile(file, "<u4", entries)
    weights = np.fromfile(file, "<i8", entries)
    terminals = np.fromfile(file, "<u4", terminal_count)
    # No excess and no residual capacity is then larger than what can leave a terminal.
    most = (2**31 - 1) // max(2, int(degrees[terminals].max()))
    return Network(
        vertex_count=vertices,
        tails=np.repeat(np.arange(vertices, dtype=np.uint32), degrees),
        heads=heads,
        capacities=np.minimum(weights, most).astype(np.int32),
        terminals=terminals.tolist(),
        exact_below=most if weights.max() > most else np.inf,
    )


def hpf(root_order: str, network: Network, source: int, sink: int) -> Job:
    graph = thinhpf.hpf(network.vertex_count, len(network.heads), root_order=root_order)
    graph.add_node(network.vertex_count)
    graph.set_source(source)
    graph.set_sink(sink)
    graph.add_edges(network.tails, network.heads, network.capacities)
    return graph.mincut, graph.compute_maxflow


def mbk(network: Network, source: int, sink: int) -> Job:
    graph = thinmaxflow.GraphInt(network.vertex_count, len(network.heads) // 2)
    graph.add_node(network.vertex_count)
    once = network.tails < network.heads
    columns = (network.tails, network.heads, network.capacities)
    for tail, head, capacity in zip(*(column[once].tolist() for column in columns), strict=True):
        graph.add_edge(tail, head, capacity, capacity)
    graph.add_tweights(source, int(network.capacities[network.tails == source].sum()), 0)
    graph.add_tweights(sink, 0, int(network.capacities[network.tails == sink].sum()))
    # A second call finds nothing more to push, and returns the same value.
    return graph.maxflow, graph.maxflow


METHODS: dict[str, Method] = {
    "hpf-fifo": partial(hpf, "fifo"),
    "hpf-lifo": partial(hpf, "lifo"),
    "mbk": mbk,
}


def least_flow(network: Network, method: Method, cap: float) -> tuple[float, int]:
    """The seconds and the least value of the flows from the first terminal to each other."""
    seconds, values = 0.0, []
    for sink in network.terminals[1:]:
        solve, value = method(network, network.terminals[0], sink)
        # No handler would run inside a solve, so the signal is left to end the process.
        signal.setitimer(signal.ITIMER_REAL, max(cap - seconds, 1e-6))
        start = time.perf_counter()
        solve()
        seconds += time.perf_counter() - start
        signal.setitimer(signal.ITIMER_REAL, 0)
        values.append(value())
    return seconds, min(values)


def main(path: str, method: Method, cap: float, repeat: float) -> None:
    with open(path, "rb") as file:
        network = read(file)
    begun = time.perf_counter()
    least, value = least_flow(network, method, cap)
    while time.perf_counter() - begun < repeat:
        least = min(least, least_flow(network, method, cap + repeat)[0])
    if value < network.exact_below:
        print(least, value, sep="\n")


if __name__ == "__main__":
    if len(sys.argv) != 5 or sys.argv[2] not in METHODS:
        sys.exit(f"usage: peers.py FILE {'|'.join(METHODS)} CAP REPEAT")
    main(sys.argv[1], METHODS[sys.argv[2]], float(sys.argv[3]), float(sys.argv[4]))
