"""What `auto` and `bound` prove on 40 to 60 variables, against HiGHS on a linear form."""

import highspy
import numpy as np
import pytest

import vlr


def least_energy_by_highs(size, i, j, couplings, fields):
    highs = highspy.Highs()
    highs.silent()
    highs.setOptionValue("mip_rel_gap", 0)
    x = [highs.addBinary() for _ in range(size)]
    energy = sum(float(h) * (1 - 2 * x[v]) for v, h in enumerate(fields))
    for u, v, coupling in zip(i, j, couplings.tolist(), strict=True):
        differ = highs.addVariable(0, 1)
        highs.addConstrs(differ <= x[u] + x[v], differ <= 2 - x[u] - x[v])
        highs.addConstrs(differ >= x[u] - x[v], differ >= x[v] - x[u])
        energy += coupling * (1 - 2 * differ)
    highs.minimize(energy)
    return highs.getObjectiveValue()


def torus_with_a_flaw(width, height):
    sites = np.arange(width * height).reshape(height, width)
    ends = [np.roll(sites, 1, axis).ravel() for axis in (0, 1)]
    return np.r_[sites.ravel(), sites.ravel(), 0], np.r_[ends[0], ends[1], sites[3, 3]]


@pytest.mark.parametrize("seed", range(8))
def test_proofs_agree_with_highs(seed):
    random = np.random.default_rng(seed)
    size = 42 + 6 * (seed % 4)
    if seed < 4:
        i, j = np.nonzero(np.triu(random.random((size, size)) < 4.5 / size, 1))
    else:
        i, j = torus_with_a_flaw(6, size // 6)
    draws = random.normal(size=len(i) + size)
    weights = np.sign(draws) if seed % 2 else draws
    couplings, fields = weights[: len(i)], weights[len(i) :] * (seed % 3 == 0)
    least = pytest.approx(least_energy_by_highs(size, i, j, couplings, fields), abs=1e-6)

    every = np.arange(size)
    model = vlr.Model("ising", np.r_[i, every], np.r_[j, every], np.r_[couplings, fields])
    for algorithm in "auto", "semidefinite":
        answer = vlr.solve(model, algorithm=algorithm, evaluations=10**11)
        assert (answer.value, answer.optimal) == (least, True)
    assert vlr.bound(model).value <= answer.value
    early = vlr.solve(model, algorithm="semidefinite", evaluations=3 * 10**6)
    assert early.value - (early.gap or 0) <= answer.value + 1e-9
