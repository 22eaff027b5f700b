"""Calls written against commit b30a40a. They must pass, unchanged, with every later release."""

import pickle
import threading

import dimod
import networkx as nx
import numpy as np

import vlr
import vlr.dimod

EVERY_OPTION = {
    "seconds": 30,
    "evaluations": 1e7,
    "target": None,
    "threads": 1,
    "seed": 2,
    "algorithm": "auto",
    "parameters": {"islands": 1},
    "runs": 1,
    "kernel": "auto",
    "starts": None,
    "solutions": 2,
    "bound": True,
    "progress": None,
    "stop": None,
}


def test_the_three_short_calls():
    ring = nx.cycle_graph(5)
    assert vlr.max_cut(graph=ring, weight=None, offset=1, maximize=True, **EVERY_OPTION).value == 5
    assert vlr.qubo(Q=[[-1, 3], [0, -2]], offset=1, maximize=False, **EVERY_OPTION).value == -1
    assert (
        vlr.ising(h={"a": 1}, J={("a", "b"): 2}, offset=1, maximize=False, **EVERY_OPTION).value
        == -2
    )


def test_a_model():
    model = vlr.Model(
        problem="qubo",
        rows=[0, 0],
        columns=[0, 1],
        weights=[-1, 3],
        variables=["a", "b"],
        offset=2,
        maximize=False,
    )
    model = pickle.loads(pickle.dumps(model))
    assert (model.problem, model.maximize, model.offset) == ("qubo", False, 2)
    assert list(model.variables) == ["a", "b"]
    assert [list(part) for part in model.terms()] == [[0, 0], [0, 1], [-1, 3]]
    assert model.value(solution={"a": 1, "b": 1}) == 4
    more = {"offset": 1, "maximize": True}
    made = [
        vlr.Model.max_cut(graph=nx.path_graph(2), weight="weight", **more),
        vlr.Model.qubo(Q={(0, 1): 1}, **more),
        vlr.Model.ising(h={}, J={(0, 1): 1}, **more),
        vlr.Model.from_bqm(bqm=dimod.BQM({}, {(0, 1): 1}, 0, "SPIN"), **more),
    ]
    assert [vlr.solve(each).value for each in made] == [2, 2, 2, 2]


def test_an_answer_and_a_bound():
    model = vlr.Model.max_cut(nx.cycle_graph(5))
    seen = []
    start = dict.fromkeys(range(5), 0)
    live = {"progress": seen.append, "stop": threading.Event(), "starts": [start]}
    answer = vlr.solve(model=model, **{**EVERY_OPTION, **live})
    assert isinstance(answer, vlr.Answer)
    assert (answer.value, answer.optimal, answer.stop_reason, answer.gap) == (4, True, "optimal", 0)
    assert (answer.runs, answer.seed, answer.lost_precision) == (1, 2, 0)
    assert answer.seconds > 0 and answer.evaluations <= 1e7 and answer.method
    assert list(answer.variables) == list(answer.solution) == [0, 1, 2, 3, 4]
    assert answer.samples.shape == (2, 5)
    value, solution = answer.solutions[1]
    assert answer.solutions[1] == vlr.Solution(value=model.value(solution), solution=solution)
    value, seconds, evaluations = seen[-1]
    assert seen[-1] == vlr.Progress(value=value, seconds=seconds, evaluations=evaluations)

    for bound in answer.bound, vlr.bound(model=model, seconds=30, stop=lambda: False):
        assert isinstance(bound, vlr.Bound)
        assert np.allclose([bound.value, bound.proved_value, bound.relaxation], 4.5225, atol=1e-3)
        assert (bound.proved, bound.limit, bound.stop_reason) == (True, 4, "solved")
        assert bound.seconds >= 0


def test_vlr_keeps_its_bits():
    answer = vlr.max_cut(
        nx.circulant_graph(41, [1, 5, 12]), algorithm="vlr", evaluations=300, runs=2
    )
    assert "".join(map(str, answer.samples[0])) == "01100101010110010011010001011001100100110"


def test_reading(tmp_path):
    path = tmp_path / "table.csv"
    path.write_text("from,to,cost\na,b,1\nb,a,1\nb,c,2\nc,b,2\n")
    model = vlr.read(
        path=path,
        format="edgelist",
        problem="maxcut",
        columns=["from", "to", 3],
        header=True,
        both_ways="once",
        pick=None,
        maximize=True,
    )
    assert vlr.solve(model).value == 3


def test_the_list_of_algorithms():
    description, revision, parameters = vlr.algorithms()["vlr"]
    assert vlr.algorithms()["vlr"] == vlr.Algorithm(
        description=description, revision=1, parameters=parameters
    )
    assert revision == 1 and "d_factor" in parameters and isinstance(vlr.__version__, str)


def test_the_sampler():
    bqm = dimod.BQM({"a": 1}, {("a", "b"): 2}, 0, "SPIN")
    arguments = {
        "num_reads": 2,
        "time_limit": 30,
        "seed": 1,
        "initial_states": [{"a": 1, "b": 1}],
        "initial_states_generator": "random",
        "interrupt_function": lambda: False,
        "evaluations": 1e7,
        "target": None,
        "threads": 1,
        "algorithm": "auto",
        "parameters": {"islands": 1},
    }
    sampler = vlr.dimod.Sampler()
    assert set(arguments) <= set(sampler.parameters) and isinstance(sampler.properties, dict)
    samples = sampler.sample(bqm=bqm, **arguments)
    assert (len(samples), samples.first.energy) == (2, -3)
    assert sampler.sample_qubo({(0, 0): -1}).first.energy == -1
    assert sampler.sample_ising({0: 1}, {}).first.energy == -1
