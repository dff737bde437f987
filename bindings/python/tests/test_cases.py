"""The table of cases that every binding runs, and a check of the table itself."""

from collections.abc import Iterator
from itertools import combinations
from pathlib import Path
from typing import Any

import networkx as nx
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

    def groups(self) -> list[list[int]]:
        """What a cut must part, with each terminal as a group of its own."""
        if "groups" in self:
            return [[*map(int, group.split())] for group in self.fields["groups"].split("|")]
        if "sources" in self:
            return [self.numbers("sources"), self.numbers("sinks")]
        vertices = self.numbers("pair") if "pair" in self else self.all_terminals()
        return [[vertex] for vertex in vertices]

    def all_terminals(self) -> list[int]:
        return list(dict.fromkeys(self.terminals or range(self.arcs()[0])))

    def arcs(self) -> tuple[int, list[tuple[int, int, int]]]:
        """The number of vertices, and each edge from both ends as (position, tail, head)."""
        if "ends" in self:
            [count], ends = self.numbers("vertices"), self.numbers("ends")
            return count, [(at // 2, ends[at], ends[at ^ 1]) for at in range(len(ends))]
        offsets = self.numbers("offsets")
        heads = self.numbers("rotation" if "rotation" in self else "neighbors")
        rows = range(len(offsets) - 1)
        return len(rows), [(at, v, heads[at]) for v in rows for at in range(*offsets[v : v + 2])]

    def keywords(self, **kinds: type) -> dict[str, Any]:
        return {key: kind(self.fields[key]) for key, kind in kinds.items() if key in self}


BLOCKS = (Path(__file__).parents[2] / "cases.txt").read_text().split("\n\n")
CASES = [Case(block) for block in BLOCKS if not block.startswith("#")]
SOLVED = [case for case in CASES if "error" not in case]


def build(case: Case) -> Graph:
    if "ends" in case:
        [count], ends = case.numbers("vertices"), np.reshape(case.numbers("ends"), (-1, 2))
        if "xy" in case:
            return Graph.from_drawing(count, ends, np.reshape(case.numbers("xy", float), (-1, 2)))
        return Graph.from_edges(count, ends)
    if "rotation" in case:
        return Graph.from_rotation(case.numbers("offsets"), case.numbers("rotation"))
    return Graph.from_csr(case.numbers("offsets"), case.numbers("neighbors"))


def cut_of_flow(case: Case, flow: steinercut.Flow[Any, Any, Any]) -> Any:
    assert flow.proven
    assert flow.value == flow.cut.weight
    assert flow.amounts.tolist() == case.numbers("amounts", case.number)
    return flow.cut


def cut_of_tree(case: Case, tree: steinercut.CutTree[Any, Any]) -> Any:
    value, cut = tree.value(*case.numbers("pair")), tree.cut(*case.numbers("pair"))
    assert (tree.proven, value, type(value)) == (True, cut.weight, case.number)
    assert sorted(tree.weight[1:].tolist()) == case.numbers("tree", case.number)
    assert tree.node_of[tree.terminals].tolist() == list(range(len(tree.terminals)))
    values = map(tree.value, tree.terminals[1:], tree.terminals[tree.parent[1:]])
    assert (tree.parent[0], list(values)) == (-1, tree.weight[1:].tolist())
    return cut


def solve(case: Case) -> Any:
    solver = Solver(build(case), **case.keywords(algorithm=str, threads=int, tolerance=float))
    if "groups" in case:
        return solver.group_cut(case.weights, case.groups())
    if "sources" in case:
        return cut_of_flow(case, solver.max_flow(case.weights, *case.groups()))
    if "pair" in case:
        return cut_of_tree(case, solver.cut_tree(case.weights, case.terminals))
    if "threshold" in case:
        limits = case.keywords(threshold=case.number, max_cuts=int)
        cuts_below = solver.odd_cuts_below if "odd" in case else solver.cuts_below
        return cuts_below(case.weights, case.terminals, **limits)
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


def every_cut(case: Case, groups: list[list[int]]) -> Iterator[Triple]:
    """Each cut that separates groups, by the side that the case's call would return."""
    count, arcs = case.arcs()
    for size in range(1, count // 2 + 1 if "threshold" in case else count):
        for side in combinations(range(count), size):
            inside = [group for group in groups if {*group} & {*side}]
            separates = 0 < len(inside) < len(groups) and all({*g} <= {*side} for g in inside)
            is_wanted = "odd" not in case or len(inside) % 2 == 1
            if separates and is_wanted and ("threshold" in case or groups[0] not in inside):
                edges = [at for at, u, v in arcs if u in side and v not in side]
                yield sum(max(case.weights[at], 0) for at in edges), list(side), edges


@pytest.mark.parametrize("case", SOLVED, ids=str)
def test_the_table_is_right(case: Case) -> None:
    cuts = sorted(every_cut(case, case.groups()))
    if "bound" in case:
        rows = [[-(at in edges) for at in range(len(case.weights))] for _, _, edges in cuts]
        value = linprog(case.weights, A_ub=rows, b_ub=[-2] * len(rows)).fun
        assert value == pytest.approx(float(case.fields["lp"]))
    elif "threshold" in case:
        assert case.cuts == [cut for cut in cuts if cut[0] < case.number(case.fields["threshold"])]
    else:
        assert case.cuts == [cut for cut in cuts if cut[0] == cuts[0][0]]


@pytest.mark.parametrize("case", [case for case in SOLVED if "tree" in case], ids=str)
def test_the_trees_of_the_table_are_right(case: Case) -> None:
    pairs: Any = nx.Graph()
    for s, t in combinations(case.all_terminals(), 2):
        pairs.add_edge(s, t, weight=min(every_cut(case, [[s], [t]]))[0])
    heaviest: Any = nx.maximum_spanning_tree(pairs).edges(data="weight")
    assert sorted(weight for *_, weight in heaviest) == case.numbers("tree", case.number)
