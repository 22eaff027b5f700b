"""MaxSAT, polynomials and black boxes, against enumeration and against counted calls."""

import itertools
import math
import os
import pickle
import random
import subprocess
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import dimod
import ioh
import numpy as np
import pytest

import vlr
from vlr.dimod import Sampler

GENERAL = ["auto", "vlr", "vlr-scaled", "vlh", "sa", "tabu", "ea"]


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def holds(clause, x):
    return any(x[abs(literal) - 1] == (literal > 0) for literal in clause)


@pytest.mark.parametrize("seed", range(20))
def test_maxsat_agrees_with_enumeration(seed):
    rng = random.Random(seed)

    def clause():
        return [rng.choice((-1, 1)) * rng.randint(1, 7) for _ in range(rng.randint(1, 3))]

    soft = [(rng.choice((rng.randint(0, 9), rng.random())), clause()) for _ in range(20)]
    hard = [clause() for _ in range(seed)]

    def standing(x):
        return sum(not holds(c, x) for c in hard), math.fsum(w for w, c in soft if not holds(c, x))

    answer = vlr.maxsat(soft, hard, variables=7)
    least = min(map(standing, itertools.product((0, 1), repeat=7)))
    assert standing(answer.solution) == (len(answer.broken), answer.value)
    assert (answer.feasible, answer.optimal) == (least[0] == 0,) * 2
    assert len(answer.broken) == least[0] and (least[0] > 0 or answer.value == least[1])
    assert answer.stop_reason == ("optimal" if answer.feasible else "infeasible")
    assert answer.broken == [
        f"clause {k + 1}" for k, c in enumerate(hard) if not holds(c, answer.solution)
    ]
    model = pickle.loads(pickle.dumps(vlr.Model.maxsat(soft, hard, variables=7)))
    assert (model.value(answer.solution), model.broken(answer.solution)) == (
        answer.value,
        answer.broken,
    )


@pytest.mark.parametrize("vartype", ["BINARY", "SPIN"])
@pytest.mark.parametrize("degree", [2, 5])
def test_polynomials_agree_with_dimods_exact_solver(vartype, degree):
    rng = random.Random(degree)
    labels = ["a", "b", 3, (4, 5), "e", 2.5, "g"]
    terms = {tuple(rng.sample(labels, rng.randint(0, degree))): rng.gauss(0, 1) for _ in range(40)}
    polynomial = dimod.BinaryPolynomial(terms, vartype)
    energies = sorted(dimod.ExactPolySolver().sample_poly(polynomial).record.energy)
    answer = vlr.polynomial(terms, vartype=vartype)
    assert answer.optimal and answer.value == pytest.approx(energies[0])
    assert polynomial.energy(answer.solution) == pytest.approx(answer.value)
    assert vlr.polynomial(polynomial, maximize=True, offset=2).value == pytest.approx(
        energies[-1] + 2
    )
    assert pickle.loads(pickle.dumps(vlr.Model.polynomial(polynomial))).value(answer.solution) == (
        pytest.approx(answer.value)
    )
    reads = Sampler().sample_poly(polynomial, num_reads=3)
    assert reads.vartype.name == vartype and reads.first.energy == pytest.approx(energies[0])
    assert np.allclose(polynomial.energies(reads), reads.record.energy)


@pytest.mark.parametrize("algorithm", GENERAL)
@pytest.mark.parametrize("scale", [1e-200, -3, 1e200])
def test_a_black_box_is_called_as_often_as_the_budget_says(algorithm, scale):
    seen = []

    def ones(x):
        seen.append(scale * (x @ (1 + np.arange(30) % 3)))
        x[:] = 9  # The array is its own.
        return seen[-1]

    model = vlr.Model.black_box(ones, 30, maximize=scale > 0)
    for budget in 1, 47, 6000:
        seen.clear()
        answer = vlr.solve(model, evaluations=budget, algorithm=algorithm)
        assert len(seen) == answer.evaluations == budget
        assert answer.value == (max if scale > 0 else min)(seen)
    assert answer.solution.all()
    seen.clear()
    vlr.solve(model, evaluations=6000, algorithm=algorithm, target=45 * scale)
    assert [value / scale > 44.5 for value in seen].index(True) == len(seen) - 1


def test_a_fault_of_a_black_box_names_its_input():
    def with_ones(outcome):
        return vlr.Model.black_box(lambda x: outcome() if x.all() else -x.sum(), 5)

    with pytest.raises(ValueError, match="gave NaN at the input 11111"):
        vlr.solve(with_ones(lambda: math.nan))
    with pytest.raises(ZeroDivisionError, match="at the input 11111") as raised:
        vlr.solve(with_ones(lambda: 1 / 0))
    assert raised.value.input.tolist() == [1] * 5
    with pytest.raises(TypeError, match="at the input 11111"):
        vlr.solve(with_ones(lambda: None))


def test_a_small_black_box_is_proved_and_its_run_ends_there():
    model = vlr.Model.black_box(lambda x: -7 if x.all() else x.sum(), 5)
    assert vlr.solve(model).optimal
    results = vlr.study(instances=model, variants="auto", runs=1, budget={"evaluations": 10**6})
    assert results.runs.best[0] == -7 and results.runs.evaluations[0] < 1000
    subprocess.run([os.environ["VLR_PROGRAM"], "verify", results.folder], check=True)


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: vlr.maxsat([(1, [0])]), r"soft\[0\] has 0"),
        (lambda: vlr.maxsat([(-1, [1])]), "negative"),
        (lambda: vlr.maxsat([[1, 2]]), r"\(weight, literals\)"),
        (lambda: vlr.maxsat([], [[1], [1.5]]), r"hard\[1\] has 1.5"),
        (lambda: vlr.polynomial({"ab": 1}), "tuple of variables"),
        (lambda: vlr.polynomial({("a",): math.nan}), "NaN"),
        (lambda: vlr.polynomial({("a",): 1}, "INTEGER"), "vartype"),
        (lambda: vlr.polynomial({(1, 2, 3): 1}, algorithm="population"), "needs a quadratic"),
        (lambda: vlr.bound(vlr.read("labs-9")), "needs a quadratic"),
        (lambda: vlr.solve(ioh.get_problem(1, 1, 5)), "not over bits"),
    ],
)
def test_bad_input_is_named(make, words):
    with pytest.raises(ValueError, match=words):
        make()


def at_random(run):
    rng = np.random.default_rng(run.seed)
    while run.running():
        run.evaluate(rng.integers(0, 2, len(run.model.variables)))


def test_a_study_over_the_pbo_suite():
    problems = [ioh.get_problem(f, 1, 16, ioh.ProblemClass.PBO) for f in range(1, 26)]
    arguments = {"instances": problems, "runs": 2, "budget": {"evaluations": 200}}
    results = vlr.study(variants=["vlr-scaled", "ea", "tabu"], **arguments)
    assert [problem.state.evaluations for problem in problems] == [3 * 2 * 200] * 25
    best = results.runs.groupby("instance", sort=False).best.max()
    assert best.tolist() == [problem.state.current_best.y for problem in problems]
    assert "Over 25 instances" in results.headline and "unlike" not in repr(results)
    assert set(vlr.study(variants=[at_random], **arguments).runs.status) == {"ok"}
    checked = subprocess.run(
        [os.environ["VLR_PROGRAM"], "verify", results.folder], capture_output=True
    )
    assert checked.returncode == 0 and b"is a black box" in checked.stderr


def test_a_study_ranks_a_feasible_run_above_a_cheaper_one_that_is_not():
    Path("f.wcnf").write_text("h 1 2 3 0\n5 -1 0\n6 -2 0\n7 -3 0\n")
    instances = {
        "file": "f.wcnf",
        "formula": vlr.Model.maxsat([(0.5, [-1]), (2, [-2]), (3, [-3])], [[1, 2, 3]]),
        "spins": dimod.BinaryPolynomial({("a", "b", "c"): 1}, "SPIN"),
        "labs": vlr.read("labs-3"),
    }
    variants = {"zeros": lambda run: run.report([0, 0, 0]), "random": at_random, "ea": "ea"}
    with pytest.warns(UserWarning, match="4 runs found no feasible solution"):
        results = vlr.study(
            instances=instances, variants=variants, runs=2, budget={"evaluations": 200}
        )
    runs = results.runs.query("run == 1")
    assert runs.best.tolist() == [0, 5, 5, 0, 0.5, 0.5, -1, -1, -1, 5, 1, 1]
    assert runs.reason.iloc[0] == "it breaks clause 1" and runs.status.iloc[0] == "infeasible"
    assert results.table("ranks").set_index("variant").mean_rank["zeros"] == (3 + 3 + 2 + 3) / 4
    results.report()
    subprocess.run([os.environ["VLR_PROGRAM"], "verify", results.folder], check=True)


@pytest.mark.parametrize("kind", [int, Fraction, Decimal, np.uint64])
def test_a_black_box_keeps_the_digits_of_whole_values(kind):
    box = vlr.Model.black_box(lambda x: kind(2**60 + int(x[0] + 2 * x[1])), 2, maximize=True)
    answer = vlr.solve(box, evaluations=50)
    assert (answer.solution.tolist(), answer.value, answer.optimal) == ([1, 1], 2**60 + 3, True)


def test_a_black_box_past_64_bits_is_solved_or_refused():
    def solve(base):
        return vlr.solve(vlr.Model.black_box(lambda x: base - int(x[1]), 2), evaluations=50)

    assert solve(10**25).solution[1] == 1
    with pytest.raises(Exception, match="too many digits"):
        solve(7**50)


@pytest.mark.parametrize("base", [2**60, 2**63, 10**30, Fraction(10**30)])
def test_whole_weights_of_any_length_are_told_apart(base):
    for sign in (1, -1):
        answer = vlr.maxsat(soft=[(base, [sign]), (base + 1, [-sign]), (0.5, [2])])
        assert (answer.solution.tolist(), answer.optimal) == ([int(sign < 0), 1], True)


def test_a_quadratic_model_never_rounds_a_whole_weight_unasked():
    assert vlr.qubo({(0, 0): 10**30, (1, 1): -0.5}).value == -0.5
    assert vlr.ising({0: 2**60 + 1}, {(0, 1): 1}).value == -(2**60) - 2
    for weight in (2**60 + 1, 2**64 + 1, Fraction(2**60 + 1)):
        with pytest.raises(ValueError, match="would be rounded"):
            vlr.qubo({(0, 0): weight, (1, 1): -0.5})
        with pytest.raises(ValueError, match="would be rounded"):
            vlr.ising({0: weight}, {(0, 1): 0.5})
