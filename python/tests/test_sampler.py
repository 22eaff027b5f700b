"""dimod's contract."""

import signal
import unittest

import dimod
import dimod.testing
import numpy as np
import pytest

from vlr.dimod import Sampler


@dimod.testing.load_sampler_bqm_tests(Sampler)
class TestGeneratedByDimod(unittest.TestCase):
    pass


def random_bqm(seed, size, vartype="SPIN"):
    bqm = dimod.generators.gnp_random_bqm(size, 0.6, vartype, random_state=seed)
    bqm.add_linear_from((v, -0.7) for v in range(0, size, 2))
    bqm.relabel_variables({v: ("x", (v, str(v))) for v in range(size)})
    bqm.add_variable("alone")
    bqm.offset = seed - 2.5
    return bqm


def test_it_has_the_interface():
    dimod.testing.assert_sampler_api(Sampler())
    assert {"num_reads", "time_limit", "initial_states_generator"} <= set(Sampler().parameters)


@pytest.mark.parametrize("vartype", ["SPIN", "BINARY"])
@pytest.mark.parametrize("seed", range(10))
def test_its_reads_are_the_exact_solvers_lowest(seed, vartype):
    bqm = random_bqm(seed, 4 + seed, vartype)
    ours = Sampler().sample(bqm, num_reads=20, seed=seed)
    exact = np.sort(dimod.ExactSolver().sample(bqm).record.energy)
    dimod.testing.assert_sampleset_energies(ours, bqm)
    assert ours.record.energy == pytest.approx(exact[:20])
    assert (ours.vartype, len(ours.aggregate())) == (bqm.vartype, 20)


@pytest.mark.parametrize("size", [0, 2])
def test_there_are_as_many_rows_as_reads(size):
    sampleset = Sampler().sample_ising(dict.fromkeys(range(size), 1), {}, num_reads=9)
    assert len(sampleset) == sampleset.record.num_occurrences.sum() == 9
    assert sampleset.first.energy == -size


def test_a_seed_fixes_the_default_call():
    bqm = random_bqm(1, 150)
    first, second = (Sampler().sample(bqm, num_reads=5, seed=3) for _ in range(2))
    assert (first.record.sample == second.record.sample).all()
    assert first.info["stop_reason"] == "evaluations"


def test_an_unknown_keyword_gives_dimods_warning():
    with pytest.warns(dimod.exceptions.SamplerUnknownArgWarning, match="num_sweeps"):
        assert Sampler().sample_qubo({(0, 0): -1}, num_sweeps=5).first.energy == -1


def test_initial_states_may_have_any_order_and_type():
    bqm = random_bqm(2, 300)
    good = Sampler().sample(bqm, num_reads=2, seed=1, evaluations=1e8)
    assert Sampler().sample(bqm, evaluations=1, seed=1).first.energy > good.first.energy
    backwards = dict(reversed(list(good.first.sample.items())))
    for states, rows in (
        (good, 2),
        (good.change_vartype("BINARY", inplace=False), 2),
        (backwards, 1),
    ):
        sampleset = Sampler().sample(bqm, initial_states=states, evaluations=1)
        assert sampleset.first.energy <= good.first.energy + 1e-9
        assert len(sampleset) == rows
    with pytest.raises(ValueError, match="differ in the variable"):
        Sampler().sample(bqm, initial_states={"other": 1})


@pytest.mark.parametrize("name", ["num_reads", "time_limit"])
def test_a_bad_value_is_named(name):
    with pytest.raises(ValueError, match=name):
        Sampler().sample_qubo({}, **{name: 0})


def test_it_serves_under_composites():
    bqm = random_bqm(3, 8)
    lowest = dimod.ExactSolver().sample(bqm).first.energy
    structured = dimod.StructureComposite(Sampler(), list(bqm.variables), list(bqm.quadratic))
    composed = dimod.TrackingComposite(dimod.TruncateComposite(structured, 3), copy=True)
    dimod.testing.assert_composite_api(composed)
    sampleset = composed.sample(bqm, num_reads=10)
    assert (len(sampleset), sampleset.first.energy) == (3, pytest.approx(lowest))
    cubic = dimod.HigherOrderComposite(Sampler()).sample_hubo(
        {(0, 1, 2): -2, (0,): 1}, penalty_strength=9
    )
    assert cubic.first.energy == -1


def test_ctrl_c_keeps_a_sampleset():
    bqm = random_bqm(4, 200)
    with pytest.raises(KeyboardInterrupt) as raised:
        Sampler().sample(bqm, time_limit=1000, interrupt_function=lambda: signal.raise_signal(2))
    dimod.testing.assert_sampleset_energies(raised.value.sampleset, bqm)


def test_it_takes_the_annealers_positional_arguments_and_gives_its_timing():
    with pytest.warns(dimod.exceptions.SamplerUnknownArgWarning, match="num_sweeps"):
        sampleset = Sampler().sample(random_bqm(1, 8), None, 7, 1000, None, None, 42)
    assert (len(sampleset), sampleset.info["seed"]) == (7, 42)
    timing = sampleset.info["timing"]
    assert list(timing) == ["preprocessing_ns", "sampling_ns", "postprocessing_ns"]
    assert timing["sampling_ns"] >= sampleset.info["seconds"] * 1e9


@pytest.mark.parametrize("vartype", ["SPIN", "BINARY"])
def test_reads_lie_the_given_distance_apart(vartype):
    bqm = random_bqm(3, 80, vartype)
    sampleset = Sampler().sample(bqm, num_reads=10, min_distance=15, seed=1, evaluations=2e7)
    rows = sampleset.record.sample
    assert len(rows) == 10
    assert min((a != b).sum() for k, a in enumerate(rows) for b in rows[:k]) >= 15
    dimod.testing.assert_sampleset_energies(sampleset, bqm)
    assert len(Sampler().sample(bqm, num_reads=10, min_distance=200, evaluations=1e6)) == 1


@pytest.mark.parametrize(
    "labels", [range(1200), range(1200, 0, -1), [f"v{k}" for k in range(1200)]]
)
def test_a_limit_shorter_than_the_conversion_still_gives_true_energies(labels):
    bqm = dimod.generators.gnm_random_bqm(list(labels), 3000, "SPIN", random_state=1)
    sampleset = Sampler().sample(bqm, time_limit=1e-6, num_reads=2)
    assert list(sampleset.variables) == sorted(labels)
    dimod.testing.assert_sampleset_energies(sampleset, bqm)
