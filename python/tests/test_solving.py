"""The options, the readers, and agreement with the command."""

import json
import os
import subprocess
import threading

import networkx as nx
import numpy as np
import pytest

import vlr

PROGRAM = os.environ.get("VLR_PROGRAM", "build/vlr")


def command(*words):
    done = subprocess.run([PROGRAM, *map(str, words)], capture_output=True, text=True, check=True)
    return done.stdout


def text_of(solution):
    return "".join("1" if value == 1 else "0" for value in solution)


NOT_FOR_GRAPHS = {"chains", "weighting", "exchange", "walk", "lns", "clusters"}


@pytest.mark.parametrize("algorithm", sorted(vlr.algorithms().keys() - NOT_FOR_GRAPHS))
def test_the_command_gives_the_same_answer(algorithm):
    budget = 3e7 if "islands" in vlr.algorithms()[algorithm].parameters else 3e4
    flags = "--seed", 7, "--evaluations", budget, "--algorithm", algorithm
    for name in "G14", "chains-40-1":
        theirs = json.loads(command("solve", name, "--json", *flags))
        ours = vlr.solve(vlr.read(name), seed=7, evaluations=budget, algorithm=algorithm, threads=3)
        assert (ours.value, text_of(ours.solution)) == (theirs["value"], theirs["solution"])


def test_so_it_does_for_an_array_and_a_graph_that_were_saved(tmp_path):
    Q = np.random.default_rng(1).normal(size=(150, 150))
    np.save(tmp_path / "q.npy", Q)
    flags = "--evaluations", 1e6, "--json"
    theirs = json.loads(command("solve", tmp_path / "q.npy", "--problem", "qubo", *flags))
    ours = vlr.qubo(Q, evaluations=1e6)
    assert (ours.value, text_of(ours.solution)) == (theirs["value"], theirs["solution"])

    edges = [tuple(map(int, line.split())) for line in command("instance", "G18").splitlines()[1:]]
    graph = nx.Graph()
    graph.add_weighted_edges_from(reversed(edges))
    sides = vlr.max_cut(graph, evaluations=1e6).solution
    theirs = json.loads(command("solve", "G18", *flags))
    assert text_of(sides[v] for v in range(1, 801)) == theirs["solution"]


def test_a_file_keeps_its_labels_and_its_faults_name_their_line(tmp_path):
    path = tmp_path / "tést.csv"
    path.write_text("source,target,weight\nNîmes,Lyon,2\nLyon,Metz,3\nMetz,Metz,1\n")
    with pytest.warns(UserWarning, match="loops"):
        answer = vlr.solve(vlr.read(path, problem="maxcut"))
    assert (answer.value, list(answer.solution)) == (5, ["Nîmes", "Lyon", "Metz"])
    path.write_text("3 2\n1 2 1\n2 3 oops\n")
    with pytest.raises(ValueError, match=r"tést\.csv:3.*oops"):
        vlr.read(path, format="gset")
    with pytest.raises(FileNotFoundError):
        vlr.read("G0")


def test_reading_takes_the_commands_flags_as_keywords(tmp_path):
    path = tmp_path / "table.csv"
    path.write_text("from,to,cost\na,b,1\nb,a,1\nb,c,2\nc,b,2\n")
    model = vlr.read(path, columns=["from", "to", 3], header=True, both_ways="once")
    assert vlr.solve(model).value == 3


def test_answers_and_algorithms_have_their_documented_types():
    seen = []
    model = vlr.Model.max_cut(nx.cycle_graph(5))
    answer = vlr.solve(model, kernel="scalar", solutions=2, bound=True, progress=seen.append)
    assert isinstance(answer, vlr.Answer) and isinstance(answer.bound, vlr.Bound)
    assert isinstance(seen[-1], vlr.Progress) and isinstance(answer.solutions[1], vlr.Solution)
    assert (answer.samples.shape, answer.lost_precision) == ((2, 5), 0)
    bound = vlr.bound(model, relaxation_only=True)
    assert (bound.relaxation, bound.stop_reason) == (pytest.approx(4.5225, abs=1e-3), "solved")
    algorithm = vlr.algorithms()["vlr"]
    assert isinstance(algorithm, vlr.Algorithm) and algorithm.description
    assert algorithm.revision == 1 and "d_factor" in algorithm.parameters


def test_each_limit_is_the_reason_that_it_stops():
    model = vlr.read("G14")
    stop = threading.Event()
    stop.set()
    for reason, options in [
        ("seconds", {"seconds": 0.01}),
        ("evaluations", {"evaluations": 1000}),
        ("target", {"seconds": 100, "target": 3000}),
        ("interrupted", {"seconds": 100, "stop": stop}),
    ]:
        answer = vlr.solve(model, **options)
        assert answer.stop_reason == reason
        assert answer.value == model.value(answer.solution)


def test_starts_and_several_solutions():
    model = vlr.read("G14")
    good = vlr.solve(model, evaluations=1e8)
    answer = vlr.solve(model, evaluations=1, starts=[good.solution], solutions=5)
    assert answer.value >= good.value > vlr.solve(model, evaluations=1).value
    assert len({text_of(solution) for _, solution in answer.solutions}) == 5
    assert all(model.value(solution) == value for value, solution in answer.solutions)


def test_progress_comes_on_the_callers_thread_and_may_raise():
    seen = []

    def follow(progress):
        seen.append((threading.get_ident(), progress.value))
        if len(seen) == 2:
            raise LookupError

    with pytest.raises(LookupError) as raised:
        vlr.solve(vlr.read("G22"), seconds=100, progress=follow)
    assert {thread for thread, _ in seen} == {threading.get_ident()}
    assert seen[0][1] <= seen[1][1] <= raised.value.answer.value


def test_the_bound_of_a_five_ring_is_the_textbooks():
    bound = vlr.bound(vlr.Model.max_cut(nx.cycle_graph(5)))
    assert bound.proved
    assert 0 <= bound.value - (25 + 5 * 5**0.5) / 8 < 1e-4
    answer = vlr.max_cut(nx.cycle_graph(5), algorithm="tabu", bound=True)
    assert (answer.value, answer.gap, answer.optimal, answer.bound.limit) == (4, 0, True, 4)


def test_an_answer_and_a_bound_name_their_proof():
    grid = nx.grid_2d_graph(40, 40)
    answer = vlr.max_cut(grid)
    assert (answer.value, answer.optimal, answer.proof) == (len(grid.edges), True, "colouring")
    wheel = nx.wheel_graph(
        200
    )  # Its rim is odd, so half its 199 triangles, rounded up, cost an edge.
    assert vlr.bound(wheel).value == 2 * 199 - 100
    relaxed = vlr.bound(wheel, relaxation_only=True)
    assert (relaxed.method, relaxed.value > 2 * 199 - 100) == ("relaxation", True)
