"""Rows with huge, tiny and float32 coefficients, against exact arithmetic."""

import itertools
import math
import random
from fractions import Fraction

import dimod
import numpy as np
import pandas as pd
import pytest

import vlr
from vlr.dimod import Sampler

N = 6
POINTS = list(itertools.product((0, 1), repeat=N))
KINDS = ["big M", "big Ms that cancel", "unlike big Ms", "tiny", "float32", "decimals", "huge"]


def random_row(rng, kind, hidden):
    """A row as it is meant, in fractions, and as a tool rounds it. Each is (a, lower, upper)."""
    unit = Fraction(1, rng.choice([1, 2, 10]))
    unit *= Fraction(10) ** rng.choice(
        {"tiny": [-7, -12, -30], "float32": [-3, -1, 0, 2], "huge": [17, 23, 40]}.get(kind, [0])
    )
    unit += unit / 100 if kind == "float32" else 0
    a = [unit * rng.choice([-1, 1]) * rng.randint(1, 9) * (rng.random() < 0.8) for _ in range(N)]
    big = rng.sample(range(N), {"big M": 1, KINDS[1]: 3, KINDS[2]: 2}.get(kind, 0))
    limit = sum(a[k] * hidden[k] for k in range(N) if k not in big) + unit * rng.choice([0, 0, 1])
    size = Fraction(10.0 ** rng.choice([9, 14, 18, 20, 30, 200]))
    for k in big:
        a[k] = size * rng.choice([-1, 1, 2])
        size = Fraction(rng.random() * 1e25) if kind == KINDS[2] else size
    if big and rng.random() < 0.3:
        limit = a[big[0]]
    lower, upper = rng.choice([(limit, limit), (limit, math.inf), (-math.inf, limit)])
    rounded = (lambda v: float(np.float32(float(v)))) if kind == "float32" else float
    return (a, lower, upper), ([rounded(v) for v in a], float(lower), float(upper))


def holds(row, x):
    a, lower, upper = row
    return lower <= sum(itertools.compress(a, x)) <= upper


def check(answer, costs, feasible):
    assert answer.stop_reason == ("optimal" if feasible else "infeasible")
    assert answer.feasible == bool(feasible)
    assert not feasible or answer.value == min(np.dot(costs, x) for x in feasible)


def lp_text(costs, rows, bounds):
    def total(weights):
        return (
            " ".join(f"{w:+} {v}" for w, v in zip(weights, "abcdefz", strict=False) if w) or "0 a"
        )

    lines = [f" {total(a)} >= {lower}\n {total(a)} <= {upper}" for a, lower, upper in rows]
    head = ["Minimize", total(costs), "Subject To"]
    return "\n".join([*head, *lines, "Bounds", bounds, "General", *"abcdef", "End"])


@pytest.mark.parametrize("kind", KINDS)
def test_a_row_holds_just_where_the_row_that_was_meant_does(kind, seeds=range(15)):
    for seed in seeds:
        rng = random.Random(seed)
        hidden, costs = rng.choice(POINTS), [rng.randint(-9, 9) for _ in range(N)]
        meant, given = zip(*(random_row(rng, kind, hidden) for _ in range(2)), strict=True)
        model = vlr.Model.constrained(costs, *map(list, zip(*given, strict=True)))
        feasible = [x for x in POINTS if all(holds(row, x) for row in meant)]
        assert [x for x in POINTS if not model.broken(x)] == feasible, seed
        check(vlr.solve(model, threads=1), costs, feasible)


@pytest.mark.parametrize("algorithm", ["auto", "tabu"])
def test_a_search_sees_the_rows_that_a_big_m_switches(algorithm):
    """In each triple, x needs y or the absence of z. All zeros are at the limit of every row."""
    A = np.kron(np.eye(30), [1, -1e20, 1e20])
    model = vlr.Model.constrained([-2, 3, -1] * 30, A, upper=0)
    assert vlr.solve(model, algorithm=algorithm, evaluations=1e6, seed=1, threads=1).value == 0


@pytest.mark.filterwarnings("ignore:.*fixed by their bounds")
def test_an_idle_row_changes_nothing_and_a_bound_is_like_a_row(tmp_path, seeds=range(40)):
    path = tmp_path / "model.lp"
    for seed in seeds:
        rng = random.Random(seed)
        costs, rows, bounds = [rng.choice([-3, -2, -1, 1, 2, 3]) for _ in range(N)], [], []
        feasible = POINTS
        for k, name in enumerate("abcdef"):
            size = rng.choice([1, 0.1, 3e-12, 7e20, -0.3, -1e9])
            noise = rng.choice([0, 1e-16, 3e-16]) if abs(size) > 1 else rng.choice([1e-10, 6e-8])
            noise *= rng.choice([-1, 1]) if abs(size) < 1e20 else 0
            low, high = rng.choice([(0, 1), (0, 1), (1, 1), (0, 0), (0, 0.99), (0.01, 1)])
            limits = sorted([size * low * (1 + noise), size * high * (1 + noise)])
            rows.append(([size * (j == k) for j in range(N)], *limits))
            bounds.append(f" {low + noise} <= {name} <= {high + noise}")
            feasible = [x for x in feasible if low <= x[k] <= high]
        binary = "\n".join(f" {name} <= 1" for name in "abcdef")
        for idle in [], [([1] * N, -1, N + 1)]:
            for text in (
                lp_text(costs, rows + idle, binary),
                lp_text(costs, idle, "\n".join(bounds)),
            ):
                path.write_text(text)
                check(vlr.solve(vlr.read(path), threads=1), costs, feasible)


@pytest.mark.filterwarnings("ignore:.*fixed by their bounds")
def test_a_fixed_variable_brings_its_rounding_into_the_row(tmp_path, seeds=range(30)):
    path = tmp_path / "model.lp"
    for seed in seeds:
        rng = random.Random(seed)
        hidden, costs = rng.choice(POINTS), [rng.choice([-3, -2, -1, 1, 2, 3]) for _ in range(N)]
        meant, (a, _, _) = random_row(rng, "decimals", hidden)
        weight, value = Fraction(rng.randint(1, 99), 10) * 10 ** rng.choice([0, 8, 11]), 3
        limits = [float(limit + weight * value) for limit in meant[1:]]
        bounds = "\n".join([f" z = {value}", *(f" {name} <= 1" for name in "abcdef")])
        path.write_text(lp_text(costs, [([*a, float(weight)], *limits)], bounds))
        check(vlr.solve(vlr.read(path), threads=1), costs, [x for x in POINTS if holds(meant, x)])


@pytest.mark.parametrize("kind", KINDS)
def test_the_sampler_judges_as_dimod_does(kind, seeds=range(5)):
    for seed in seeds:
        rng = random.Random(seed)
        hidden, cqm = rng.choice(POINTS), dimod.ConstrainedQuadraticModel()
        cqm.set_objective(sum(rng.randint(1, 9) * x for x in dimod.Binaries("abcdef")))
        for label in "", 1, "1":
            _, (a, lower, upper) = random_row(rng, kind, hidden)
            sense = "==" if lower == upper else "<=" if lower == -math.inf else ">="
            limit = lower if sense == ">=" else upper
            row = dimod.BQM(dict(zip("abcdef", a, strict=True)), {}, 0, "BINARY")
            row.offset = -limit if seed % 2 else 0
            cqm.add_constraint(row, sense, limit + row.offset, label=label)
        found = Sampler().sample_cqm(cqm, num_reads=3, seed=seed, threads=1)
        theirs = dimod.SampleSet.from_samples_cqm(found, cqm).record
        assert (found.record.is_satisfied == theirs.is_satisfied).all(), seed
        assert found.first.is_feasible == cqm.check_feasible(found.first.sample)
        if found.info["stop_reason"] == "optimal" and "Ms" not in kind and kind != "huge":
            assert found.record.is_feasible.all(), seed


@pytest.mark.parametrize(
    ("weights", "sense", "limit"),
    [
        ([0.666667] * 3, "<=", 2),
        ([33.3333] * 3, "==", 100),
        ([3333.33] * 3, "==", 10000),
        ([0.166667] * 3, "<=", 0.5),
        (np.float32([2500000.2, 1500000.1]).tolist(), "<=", 4000000.3),
        ([2000000, 1000001], "==", 3000000),
        ([2000000, 1000009], "==", 3000000),
    ],
)
def test_the_sampler_finds_the_best_sample_that_dimod_accepts(weights, sense, limit):
    cqm = dimod.ConstrainedQuadraticModel()
    cqm.set_objective(-sum(dimod.Binaries(range(len(weights)))))
    cqm.add_constraint(dimod.BQM(dict(enumerate(weights)), {}, 0, "BINARY"), sense, limit)
    best = dimod.ExactCQMSolver().sample_cqm(cqm).filter(lambda row: row.is_feasible)
    found = Sampler().sample_cqm(cqm, threads=1)
    assert found.info["stop_reason"] == ("optimal" if best else "infeasible")
    assert found.first.is_feasible == bool(best)
    assert not best or found.first.energy == best.first.energy


def test_a_whole_number_beside_a_float_is_never_rounded():
    rows = [[2**53 + 1, 0.5], [-(2**53), 0.5]]
    for given in rows, pd.DataFrame(rows):
        with pytest.raises(ValueError, match="would be rounded"):
            vlr.constrained([1, 1], given, upper=2**53)
        with pytest.raises(ValueError, match="would be rounded"):
            vlr.qubo(given)
    with pytest.raises(ValueError, match="would be rounded"):
        vlr.qubo({("a", "b"): 2**53 + 1, ("b", "a"): -(2**53), ("c", "c"): 0.5})


@pytest.mark.parametrize("top", [1e4, 1e6, 4e6, 1e7, 1e9])
def test_an_equation_holds_in_float32s_of_any_size(top):
    rng = np.random.default_rng(1)
    for _ in range(50):
        a = rng.uniform(top / 4, top, (1, 3))
        model = vlr.Model.constrained([1] * 3, a.astype(np.float32), a.sum(), a.sum())
        assert not model.broken([1, 1, 1])
        assert model.broken([1, 1, 0])
