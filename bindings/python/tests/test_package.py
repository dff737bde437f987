"""What the installed package holds and promises."""

import copy
import doctest
import pickle
import subprocess
import sys
from functools import partial
from importlib import metadata
from pathlib import Path
from typing import Any

import pytest

import steinercut
from steinercut import Graph, Solver, _raw


def test_the_readme_runs() -> None:
    results = doctest.testfile(str(Path(__file__).parents[1] / "README.md"), module_relative=False)
    assert results.attempted > 0
    assert results.failed == 0


def test_the_package_is_typed_and_has_the_version_of_its_library() -> None:
    assert Path(steinercut.__file__).with_name("py.typed").exists()
    assert steinercut.__version__ == metadata.version("steinercut")


def test_only_numpy_is_imported() -> None:
    script = "import sys, steinercut; print({'networkx', 'scipy'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "set()\n"


def test_a_graph_describes_itself() -> None:
    graph = Graph.from_edges(4, [(0, 1), (1, 1), (1, 2)])
    assert (graph.vertex_count, graph.edge_count, graph.weight_count) == (4, 2, 3)
    assert graph.is_planar


def test_results_and_errors_outlive_their_solver_and_can_be_pickled() -> None:
    solver = Solver(Graph.from_edges(3, [(0, 1), (1, 2)]))
    cuts = solver.cuts_below([4, 9], threshold=5)
    with pytest.raises(steinercut.InvalidWeightError) as caught:
        solver.min_cut([4, -9])
    del solver
    cuts, error = pickle.loads(pickle.dumps((cuts, caught.value)))
    assert (cuts.proven, cuts[0].side.tolist()) == (True, [0])
    assert (error.status, str(error)) == (caught.value.status, str(caught.value))


def test_what_the_library_allocates_is_freed_at_once(monkeypatch: pytest.MonkeyPatch) -> None:
    kinds = ["cut", "cut_list", "cut_tree", "flow", "graph", "options", "solver", "tour_bound"]
    freed = []

    def record(kind: str, free: Any, pointer: Any) -> None:
        freed.append((kind, bool(pointer)))
        free(pointer)

    for kind in kinds:
        name = f"stc_{kind}_free"
        monkeypatch.setattr(_raw, name, partial(record, kind, getattr(_raw, name)))
    solver = Solver(Graph.from_edges(2, [(0, 1)]))
    solver.min_cut([1])
    solver.cuts_below([1], threshold=2)
    solver.tour_bound([1])
    solver.max_flow([1], [0], [1])
    solver.cut_tree([1])
    del solver
    assert sorted(freed) == [(kind, True) for kind in kinds]


def test_a_handle_is_never_duplicated() -> None:
    graph = Graph.from_edges(2, [(0, 1)])
    with pytest.raises(TypeError, match="cannot be pickled"):
        copy.deepcopy(graph)
    assert copy.copy(graph).vertex_count == graph.vertex_count == 2
