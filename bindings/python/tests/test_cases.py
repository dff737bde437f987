"""The table of cases that every binding runs, and a check of the table itself."""

from collections.abc import Iterator
from itertools import combinations
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from scipy.optimize import linprog

import steinercut
from steinercut import Graph, Solver, _raw

Triple = tuple[float, list[int], list[int]]


class Case:
    def __init__(self, block: str) -> None:
        lines = [line.partition(" ")[::2] for line in block.splitlines()]
        self.fields = dict(lines)
        self.number = int if "integers" in self else float
        self.weights = self.numbers("integers" if "integers" in self else "floats", self.number)
        self.terminals = self.numbers("terminals") if "terminals" in self else None
        self.cuts = [self._cut(*text.split("|")) for key, text in lines if key == "cut"]

    def _cut(self, weight: str, side: str, edges: str) -> Triple:
        return self.number(weight), [*map(int, side.split())], [*map(int, edges.split())]

    def __contains__(self, key: str) -> bool:
        return key in self.fields

    def __str__(self) -> str:
        return self.fields["case"]

    def numbers(self, key: str, kind: type = int) -> list[Any]:
        return [kind(word) for word in self.fields[key].split()]

    def keywords(self, **kinds: type) -> dict[str, Any]:
        return {key: kind(self.fields[key]) for key, kind in kinds.items() if key in self}


BLOCKS = (Path(__file__).parents[2] / "cases.txt").read_text().split("\n\n")
CASES = [Case(block) for block in BLOCKS if not block.startswith("#")]
SOLVED = [case for case in CASES if "error" not in case]


def solve(case: Case) -> Any:
    if "ends" in case:
        ends = np.reshape(case.numbers("ends"), (-1, 2))
        graph = Graph.from_edges(case.numbers("vertices")[0], ends)
    elif "rotation" in case:
        graph = Graph.from_rotation(case.numbers("offsets"), case.numbers("rotation"))
    else:
        graph = Graph.from_csr(case.numbers("offsets"), case.numbers("neighbors"))
    solver = Solver(graph, **case.keywords(algorithm=str, threads=int, tolerance=float))
    if "threshold" in case:
        limits = case.keywords(threshold=case.number, max_cuts=int)
        return solver.cuts_below(case.weights, case.terminals, **limits)
    if "bound" in case:
        settings = case.keywords(epsilon=float) | {"method": case.fields["bound"]}
        return solver.tour_bound(case.weights, case.terminals, **settings)
    return solver.min_cut(case.weights, case.terminals)


@pytest.mark.parametrize("case", [case for case in SOLVED if "bound" not in case], ids=str)
def test_cuts(case: Case) -> None:
    result = solve(case)
    cuts = result if "threshold" in case else [result]
    least = int(case.fields.get("at_least", "cut" in case))
    assert result.proven
    assert least <= len(cuts) <= int(case.fields.get("max_cuts", 1))
    assert [cut.weight for cut in cuts] == sorted(cut.weight for cut in cuts)
    allowed = list(case.cuts)
    for cut in cuts:
        allowed.remove((cut.weight, cut.side.tolist(), cut.edges.tolist()))
        assert type(cut.weight) is case.number
        assert cut.method == case.fields.get("ran", cut.method)


@pytest.mark.parametrize("case", [case for case in SOLVED if "bound" in case], ids=str)
def test_bounds(case: Case) -> None:
    bound = solve(case)
    lp, factor = float(case.fields["lp"]), 1 + float(case.fields["epsilon"])
    assert bound.proven
    assert lp / factor <= bound.lower <= lp <= bound.upper
    if case.fields["bound"] == "ascent":
        assert len(bound.penalties) > 0
    else:
        assert bound.solution @ case.weights == pytest.approx(bound.upper, rel=1e-6)
        assert bound.upper <= factor * bound.lower


@pytest.mark.parametrize("case", [case for case in CASES if "error" in case], ids=str)
def test_errors(case: Case) -> None:
    name, _, text = case.fields["error"].partition(" ")
    with pytest.raises(steinercut.Error) as caught:
        solve(case)
    assert caught.value.status == type(caught.value).status == getattr(_raw, name)
    assert text in str(caught.value)


def every_cut(case: Case) -> Iterator[Triple]:
    """Each cut that separates terminals, by the side that the case's call would return."""
    if "ends" in case:
        [count], ends = case.numbers("vertices"), case.numbers("ends")
        arcs = [(at // 2, ends[at], ends[at ^ 1]) for at in range(len(ends))]
    else:
        offsets = case.numbers("offsets")
        heads = case.numbers("rotation" if "rotation" in case else "neighbors")
        count = len(offsets) - 1
        arcs = [(at, v, heads[at]) for v in range(count) for at in range(*offsets[v : v + 2])]
    terminals = case.terminals or range(count)
    for size in range(1, count // 2 + 1 if "threshold" in case else count):
        for side in combinations(range(count), size):
            separates = 0 < len({*terminals} & {*side}) < len({*terminals})
            if separates and ("threshold" in case or terminals[0] not in side):
                edges = [at for at, u, v in arcs if u in side and v not in side]
                yield sum(max(case.weights[at], 0) for at in edges), list(side), edges


@pytest.mark.parametrize("case", SOLVED, ids=str)
def test_the_table_is_right(case: Case) -> None:
    cuts = sorted(every_cut(case))
    if "bound" in case:
        rows = [[-(at in edges) for at in range(len(case.weights))] for _, _, edges in cuts]
        value = linprog(case.weights, A_ub=rows, b_ub=[-2] * len(rows)).fun
        assert value == pytest.approx(float(case.fields["lp"]))
    elif "threshold" in case:
        assert case.cuts == [cut for cut in cuts if cut[0] < case.number(case.fields["threshold"])]
    else:
        assert case.cuts == [cut for cut in cuts if cut[0] == cuts[0][0]]
