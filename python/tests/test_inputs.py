"""Every container gives the optimum that enumeration of the user's own formula gives."""

import itertools
import json
import pickle
from fractions import Fraction
from pathlib import Path

import dimod
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse as sp

import vlr

CASES = Path(__file__).parents[2] / "instances/tests/cases"
SPARSE = [sp.coo_array, sp.csr_matrix, sp.csc_array, sp.dok_array, sp.lil_matrix, sp.dia_array]


def states(size, values):
    return [np.array(state) for state in itertools.product(values, repeat=size)]


def random_matrix(seed, size=7):
    random = np.random.default_rng(seed)
    matrix = random.integers(-9, 10, (size, size)) * (random.random((size, size)) < 0.6)
    matrix[-1] = matrix[:, -1] = 0
    return matrix if seed % 2 == 0 else matrix * np.pi


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("form", [np.array, np.asfortranarray, np.ndarray.tolist, *SPARSE])
def test_a_matrix_means_x_q_x(seed, form):
    Q = random_matrix(seed)
    values = [x @ Q @ x + 2.5 for x in states(7, (0, 1))]
    for maximize, best in (False, min(values)), (True, max(values)):
        answer = vlr.qubo(form(Q), offset=2.5, maximize=maximize)
        assert answer.value == pytest.approx(best)
        assert answer.solution @ Q @ answer.solution + 2.5 == pytest.approx(best)
        assert answer.optimal


@pytest.mark.parametrize("dtype", [bool, np.int8, np.uint8, np.uint64, np.float16, ">f8", object])
def test_any_real_dtype_serves(dtype):
    Q = np.full((3, 3), 100).astype(dtype)
    assert vlr.qubo(Q, maximize=True).value == 9 * int(Q[0, 0])


def test_a_dict_adds_both_orders_and_keeps_any_label():
    a, b, c, alone = ("x", 1), frozenset([2]), None, 1.5
    Q = {(a, a): -3, (b, b): -2, (a, b): 1, (b, a): 2, (c, c): Fraction(-1, 2), (alone, a): 0}
    answer = vlr.qubo(Q)
    assert answer.value == -3.5
    assert answer.solution.keys() == {a, b, c, alone}
    assert [answer.solution[label] for label in (a, b, c)] == [1, 0, 1]


def test_a_table_is_read_by_its_labels():
    table = pd.DataFrame([[5, -1], [2, 0]], index=["a", "b"], columns=["b", "a"])
    assert vlr.qubo(table).solution == {"a": 1, "b": 0}


def test_whole_values_stay_exact_past_a_double():
    assert vlr.qubo({(0, 0): -(2**55), (1, 1): -1}).value == -(2**55) - 1


@pytest.mark.parametrize("seed", range(4))
def test_an_ising_model_means_h_s_plus_s_j_s(seed):
    J = random_matrix(seed)
    h = np.random.default_rng(seed).integers(-5, 6, 7)
    best = min(h @ s + s @ J @ s + 1 for s in states(7, (-1, 1)))
    as_dict = {(i, j): J[i, j] for i, j in np.argwhere(J)}
    for fields, couplings in itertools.product(
        [h, dict(enumerate(h))], [J, sp.coo_array(J), as_dict]
    ):
        answer = vlr.ising(fields, couplings, offset=1)
        s = np.array([answer.solution[i] for i in range(7)])
        assert answer.value == pytest.approx(best)
        assert h @ s + s @ J @ s + 1 == pytest.approx(best)


def test_every_form_of_a_graph_has_the_same_cut():
    graph = nx.petersen_graph()
    matrix = nx.to_numpy_array(graph)
    forms = [graph, list(graph.edges), dict.fromkeys(graph.edges, 1), matrix, matrix.tolist()]
    forms += [np.tril(matrix), sp.csr_array(matrix), pd.DataFrame(matrix), iter(graph.edges)]
    forms += [graph.edges, graph.edges(data=True), vlr.Model.max_cut(graph)]
    for form in forms:
        answer = vlr.max_cut(form)
        assert answer.value == 12 == nx.cut_size(graph, [v for v in graph if answer.solution[v]])


def test_a_graph_keeps_lone_vertices_and_adds_repeated_edges():
    graph = nx.MultiGraph([("a", "b", {"cost": 5}), ("a", "b"), ("a", "a", {"weight": 9})])
    graph.add_node((0, 0))
    assert vlr.max_cut(graph).solution.keys() == {"a", "b", (0, 0)}
    assert [vlr.max_cut(graph, weight=name).value for name in ("weight", "cost", None)] == [2, 6, 2]
    assert vlr.max_cut([[0, 1, 4], [1, 2, 5], [2, 0, 6]]).value == 11


def test_a_model_keeps_its_sense_unless_it_is_turned():
    model = vlr.Model.qubo([[2, 0], [0, -3]], offset=1, maximize=True)
    assert vlr.qubo(model).value == 3
    assert vlr.qubo(model, maximize=False, offset=10).value == 8
    with pytest.raises(ValueError, match="qubo"):
        vlr.max_cut(model)


def test_empty_problems_have_their_offset():
    assert vlr.qubo({}, offset=3).value == 3
    assert vlr.qubo(np.zeros((0, 0))).solution.shape == (0,)
    assert vlr.max_cut(nx.Graph()).solution == {}
    assert vlr.ising(None, None).value == 0


def test_models_and_answers_can_be_pickled():
    model = vlr.Model("ising", [0, 1], [1, 1], [2, 0.5], variables="abc", offset=1, maximize=True)
    answer = pickle.loads(pickle.dumps(vlr.solve(pickle.loads(pickle.dumps(model)))))
    assert answer.value == 3.5 == model.value(answer.solution)


@pytest.mark.parametrize(
    ("call", "kind", "message"),
    [
        (lambda: vlr.qubo([[0, np.nan], [0, 0]]), ValueError, r"\(0, 1\).*NaN"),
        (lambda: vlr.qubo(sp.csr_array([[0, 0], [np.inf, 0]])), ValueError, r"\(1, 0\).*inf"),
        (lambda: vlr.qubo({("a", "b"): np.nan}), ValueError, r"\('a', 'b'\).*NaN"),
        (lambda: vlr.qubo({("a", "b"): "3"}), TypeError, r"\('a', 'b'\).*'3'"),
        (lambda: vlr.qubo({"ab": 1}), ValueError, "pair.*'ab'"),
        (lambda: vlr.qubo(np.ones((2, 3))), ValueError, r"square.*\(2, 3\)"),
        (lambda: vlr.qubo([[1, 2], [3]]), ValueError, "square"),
        (lambda: vlr.qubo(np.eye(2) * 1j), TypeError, "real"),
        (lambda: vlr.qubo({}, offset=np.nan), ValueError, "offset"),
        (lambda: vlr.qubo(np.full((3, 3), 2**62)), ValueError, "overflow"),
        (lambda: vlr.ising({"a": np.nan}, {}), ValueError, "field of 'a'"),
        (lambda: vlr.ising([1], np.eye(2)), ValueError, "h has 1"),
        (lambda: vlr.max_cut(np.array([[0, 1], [2, 0]])), ValueError, "symmetric"),
        (lambda: vlr.max_cut("G1"), TypeError, "vlr.read"),
        (lambda: vlr.Model("qubo", [-1], [0], [1]), ValueError, "from 0"),
        (lambda: vlr.Model("qubo", [2**32], [0], [1]), ValueError, "at most"),
        (lambda: vlr.qubo({}, secnds=1), TypeError, "secnds"),
        (lambda: vlr.qubo({}, parameters={"tenur": 1}), ValueError, "tenur"),
        (lambda: vlr.qubo({}, algorithm="tabo"), ValueError, "tabo"),
        (lambda: vlr.qubo({}, seconds=0), ValueError, "seconds"),
        (lambda: vlr.qubo({}, seed=-1), ValueError, "seed"),
        (lambda: vlr.qubo({("a", "b"): 1}, starts=[{"a": 1}]), ValueError, "lacks.*'b'"),
        (lambda: vlr.qubo(np.eye(2), starts=[[0, 2]]), ValueError, "0 and 1"),
    ],
)
def test_a_fault_is_named(call, kind, message):
    with pytest.raises(kind, match=message):
        call()


@pytest.mark.parametrize("rows", [list, tuple, np.array])
def test_a_small_triangular_matrix_is_no_list_of_edges(rows):
    assert vlr.max_cut([rows(row) for row in ([0, 5, 7], [0, 0, 9], [0, 0, 0])]).value == 16
    assert vlr.max_cut([rows(row) for row in ([0, 0], [5, 0])]).value == 5


def test_three_edges_are_edges_and_an_ambiguous_square_raises():
    assert vlr.max_cut([[0, 1, 2], [1, 2, 3], [2, 3, 4]]).value == 9
    assert vlr.max_cut([(0, 1, 5), (2, 0, 3), (1, 2, 0)]).value == 8
    for square in [[1, 5, 7], [5, 1, 9], [7, 9, 1]], [[0, 5, 7], [4, 0, 9], [7, 9, 0]]:
        with pytest.raises(ValueError, match="matrix or a list"):
            vlr.max_cut(square)


def test_what_is_masked_counts_as_zero():
    hidden = np.ma.array([1.0, -50.0], mask=[False, True])
    assert vlr.ising(hidden, {}).value == -1
    assert vlr.solve(vlr.Model("qubo", [0, 1], [0, 1], hidden)).value == 0
    assert vlr.qubo([hidden, hidden]).value == 0
    with pytest.raises(ValueError, match="masked"):
        vlr.Model("qubo", np.ma.array([0, 1], mask=[False, True]), [0, 1], [1, 1])


def test_a_weight_that_no_edge_has_raises():
    graph = nx.Graph([(0, 1, {"Weight": 5}), (1, 2, {"Weight": 7})])
    for form in graph, graph.edges, graph.edges(data=True):
        for name in "cost", "weight":
            with pytest.raises(ValueError, match=f"no edge has the attribute '{name}'.*Weight"):
                vlr.max_cut(form, weight=name)
        assert vlr.max_cut(form, weight="Weight").value == 12
        assert vlr.max_cut(form, weight=None).value == 2


def test_a_dict_of_neighbours_is_not_taken_for_edges():
    with pytest.raises(ValueError, match="neighbours"):
        vlr.max_cut(nx.to_dict_of_dicts(nx.grid_2d_graph(3, 3)))


def test_a_model_in_a_graph_is_not_taken_for_max_cut():
    graph = dimod.to_networkx_graph(dimod.BQM({"a": 1}, {("a", "b"): 2}, 0, "SPIN"))
    for form in graph, graph.copy():
        with pytest.raises(ValueError, match=r"dimod|bias"):
            vlr.solve(form)


def test_terms_that_cancel_keep_the_small_one():
    model = vlr.Model("qubo", [0, 0, 0], [0, 0, 0], [-1e12, 1e12, -0.3972245])
    assert vlr.solve(model).value == -0.3972245
    assert vlr.bound(model).proved_value <= -0.3972245
    assert vlr.ising(None, np.diag([-1e12, -0.3972245, 1e12])).value == -0.3972245


def test_the_labels_of_a_json_file_keep_their_types():
    labels = vlr.read(CASES / "tuple_labels.json").variables
    assert labels == ((0, 1), -1, "5", ((0, 1), "a"), (7,))
    path = CASES / "colliding_labels.json"
    bqm = dimod.BQM.from_serializable(json.loads(path.read_text()))
    answer = vlr.solve(vlr.read(path))
    assert list(answer.solution) == [1, "1"]
    assert bqm.energy(answer.solution) == answer.value


@pytest.mark.parametrize("form", [sp.coo_array, sp.csr_matrix, sp.csc_array])
@pytest.mark.parametrize("seed", range(2))
def test_a_saved_sparse_matrix_is_read(form, seed, tmp_path):
    Q = random_matrix(seed)
    sp.save_npz(tmp_path / "Q.npz", form(Q), compressed=seed == 0)
    model = vlr.read(tmp_path / "Q.npz", problem="qubo")
    for x in states(7, (0, 1)):
        assert model.value(x) == pytest.approx(x @ Q @ x)


def test_comments_may_be_rows():
    assert vlr.solve(vlr.read(CASES / "hashtag_first.edgelist", comments=False)).value == 14
