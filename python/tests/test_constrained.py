"""Models with rows, from arrays, tables and dimod, against enumeration."""

import itertools
import math
import pickle
import random

import dimod
import numpy as np
import pandas as pd
import pytest
import scipy.optimize
import scipy.sparse

import vlr
from vlr.dimod import Sampler


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def random_program(seed, n=8):
    """Costs, A, limits that one solution keeps, and the least cost by enumeration."""
    rng = np.random.default_rng(seed)
    costs, A = rng.integers(-9, 10, n), rng.integers(-4, 5, (4, n)) / (4 if seed % 2 else 1)
    sums = A @ rng.integers(0, 2, n)
    lower, upper = sums + np.array([0, -1, -np.inf, -2]), sums + np.array([0, np.inf, 1, 1])
    xs = np.array(list(itertools.product((0, 1), repeat=n)))
    feasible = xs[((lower <= xs @ A.T) & (xs @ A.T <= upper)).all(axis=1)]
    return costs, A, lower, upper, np.sort(feasible @ costs)


@pytest.mark.parametrize("seed", range(6))
def test_arrays_give_the_enumerated_best_solutions(seed):
    costs, A, lower, upper, values = random_program(seed)
    answer = vlr.constrained(costs, A, lower, upper, solutions=3)
    assert answer.optimal and answer.feasible
    assert [found.value for found in answer.solutions] == values[:3].tolist()
    rows = scipy.optimize.LinearConstraint(scipy.sparse.csc_array(A), lower, upper)
    model = vlr.Model.constrained(np.diag(costs), rows, maximize=True, offset=2)
    model = pickle.loads(pickle.dumps(model))
    assert vlr.solve(model).value == values[-1] + model.offset == values[-1] + 2
    assert (scipy.sparse.csr_array(model.rows()[:3], shape=model.rows().shape) == A).all()


def test_a_cut_can_be_balanced_and_keeps_its_labels():
    star = vlr.Model.max_cut([("hub", leaf) for leaf in "abc"])
    answer = vlr.constrained(star, np.ones((1, 4)), 2, 2)
    assert (answer.value, sum(answer.solution.values())) == (2, 2)


def test_an_infeasible_model_names_its_broken_row():
    answer = vlr.constrained([1, 1], [[1, 1], [1, 0]], lower=[3, 0], names=["too many", "easy"])
    assert (answer.feasible, answer.optimal, answer.stop_reason) == (False, False, "infeasible")
    assert (answer.broken, answer.solution.tolist()) == (["too many"], [1, 1])


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (([1, 1], [[1, 1]]), "need limits"),
        (([1, 1], [[1, 1, 1]], 0), "3 columns"),
        (([1, 1], [1, 1], 0), "must be a matrix"),
        (([1, 1], [[1, math.nan]], 0), r"A\[0, 1\] must be finite"),
        (([1, 1], [[1, 1]], [0, 0]), "one for each of the 1 rows"),
        (([1, 1], [[1, 1]], math.nan), "lower"),
        (([1, 1], [[1, 1]], 2, 1), "row 1: the lower limit"),
        ((vlr.Model.ising([1, 1], None), [[1, 1]], 0), "kind ising"),
    ],
)
def test_faulty_arrays_are_refused_with_their_cause(arguments, words):
    with pytest.raises(ValueError, match=words):
        vlr.Model.constrained(*arguments)


@pytest.mark.parametrize("seed", range(8))
def test_a_cqm_of_bits_spins_and_discrete_variables_is_solved_as_dimod_enumerates_it(seed):
    rng = random.Random(seed)
    x = [dimod.Binary(("x", k)) for k in range(4)] + list(dimod.Spins("st"))
    x += dimod.Binaries(["red", "green", "blue"])
    cqm = dimod.ConstrainedQuadraticModel()
    pairs = itertools.combinations(x, 2)
    cqm.set_objective(sum(rng.randint(-5, 5) / 2 * a * b for a, b in pairs) + sum(x) + 7)
    cqm.add_discrete(["red", "green", "blue"], label="colour")
    cqm.add_constraint(sum(rng.randint(-3, 3) * v for v in x) + 1 <= rng.randint(-9, 2), label=1)
    cqm.add_constraint(x[0] + x[4] - x[5] >= seed % 3)
    feasible = dimod.ExactCQMSolver().sample_cqm(cqm).filter(lambda row: row.is_feasible)
    found = Sampler().sample_cqm(cqm, seed=seed)
    first = found.first
    assert first.is_feasible == cqm.check_feasible(first.sample) == (len(feasible) > 0)
    assert first.energy == cqm.objective.energy(first.sample)
    assert len(feasible) == 0 or first.energy == feasible.first.energy
    violations = cqm.violations(first.sample)
    assert list(first.is_satisfied) == [violations[k] <= 0 for k in found.info["constraint_labels"]]
    assert vlr.solve(cqm, starts=[first.sample]).value == first.energy


def test_what_a_cqm_has_besides_is_refused_by_name():
    x, y = dimod.Binaries("xy")
    for row, keywords, words in [
        (x + dimod.Real("r") <= 1, {}, "'r' is continuous"),
        (x + dimod.Integer("i", upper_bound=5) <= 1, {}, "'i' is a general integer"),
        (x * y <= 0, {}, "'c' is quadratic"),
        (x + y <= 1, {"weight": 3}, "'c' is soft"),
    ]:
        cqm = dimod.ConstrainedQuadraticModel()
        cqm.add_constraint(row, label="c", **keywords)
        with pytest.raises(ValueError, match=words):
            vlr.solve(cqm)


def test_pandas_tables_and_series_are_matched_by_their_labels():
    costs, A, lower, upper, values = random_program(0)
    columns, rows = list("abcdefgh"), ["p", "q", "r", "s"]
    table = pd.DataFrame(A, rows, columns)
    Q = pd.DataFrame(np.diag(costs), columns, columns)
    limits = [pd.Series(lower, rows)[::-1], pd.Series(upper, rows).iloc[[1, 2, 3, 0]]]
    for objective in pd.Series(costs, columns), Q, {(v, v): Q[v][v] for v in columns}:
        answer = vlr.constrained(objective, table.iloc[[2, 0, 3, 1], ::-1], *limits)
        assert answer.value == values[0] == costs @ [answer.solution[v] for v in columns]
    assert vlr.constrained(costs, A, *limits, names=rows).value == values[0]
    assert vlr.constrained(costs, A[::-1], *limits).value == values[0]
    listed = [table.loc[row].sample(frac=1, random_state=k) for k, row in enumerate(rows)]
    assert vlr.constrained(Q, listed, *limits).value == values[0]
    assert (
        vlr.constrained(pd.Series(costs), pd.DataFrame(A).iloc[:, ::-1], lower, upper).value
        == values[0]
    )
    assert vlr.constrained(Q, table, [0, 99, -99, -99]).broken == ["q"]
    for arguments, words in [
        ((Q, table.rename(columns={"a": "z"}), 0), "columns of A must be those of the objective"),
        ((Q, table, pd.Series(lower)), "labels of lower must be those of the rows of A"),
        ((Q, pd.concat([table, table.a], axis=1), 0), "repeated"),
        ((costs, pd.DataFrame(A).iloc[:, ::-1], 0), "out of order"),
        ((pd.Series([1, 2], ["a", "a"]), [[1, 1]], 0), "same label"),
    ]:
        with pytest.raises(ValueError, match=words):
            vlr.Model.constrained(*arguments)


def test_a_study_reports_the_rate_and_ranks_infeasible_runs_last():
    def sometimes(run):
        """Its feasible runs are optimal, and its others have a value that is better still."""
        run.report([1, 0, 0] if run.seed % 8 == 0 else [0, 0, 0])

    def always(run):
        run.report([0, 0, 1])

    model = vlr.Model.constrained([1, 2, 3], [[1, 1, 1]], lower=1, names=["pick one"])
    with pytest.warns(UserWarning, match="no feasible solution"):
        results = vlr.study(
            instances={"m": model},
            variants={"sometimes": sometimes, "always": always},
            runs=24,
            budget={"evaluations": 10},
            out="s",
        )
    runs = results.runs
    feasible = (runs[runs.variant == "sometimes"].status == "ok").sum()
    assert 0 < feasible < 6
    assert results.table("feasibility").feasible.tolist() == [feasible, 24]
    assert results.table("summary").average.tolist() == [1, 3]
    assert results.table("tests").better.tolist() == ["always"]
    assert results.table("ranks").variant.tolist() == ["always", "sometimes"]
