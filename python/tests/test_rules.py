"""A user's escape rule, and the values that runs log."""

import os
import random
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pytest

import vlr

SAME = ["instance", "run", "best", "evaluations_to_best", "climbs", "revisits", "solution"]
SMALL = {"instances": ["G11"], "runs": 3, "budget": {"evaluations": 1e6}, "trace_every": 3e5}


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def papers(climb):
    return climb.visits * climb.d


def test_the_papers_rule_gives_the_papers_bits_in_a_solve_and_in_a_study():
    real = vlr.Model.qubo(np.random.default_rng(1).normal(size=(40, 40)))
    options = {"algorithm": "vlr", "evaluations": 1e5, "solutions": 20}
    assert repr(vlr.solve(real, escape=papers, **options).solutions) == repr(
        vlr.solve(real, **options).solutions
    )
    formula = vlr.Model.maxsat([(k, [k, -k - 1, k + 2]) for k in range(1, 20)], [[1, 2]])
    results = vlr.study(
        **SMALL | {"instances": {"G11": "G11", "real": real, "formula": formula}},
        variants={
            "ours": {"algorithm": "vlr", "escape": None, "watch": True},
            "mine": {"algorithm": "vlr", "escape": papers, "watch": True},
        },
        pair_seeds=True,
    )
    for frame, columns in (
        (results.runs, SAME),
        (results.improvements, ["instance", "run", "evaluations", "best"]),
        (results.logs, ["instance", "run", "effort", "name", "value"]),
    ):
        ours, mine = (frame[frame.variant == v][columns].values.tolist() for v in ("ours", "mine"))
        assert ours == mine != []
    assert set(results.logs.name) == {"value", "threshold", "escape_count", "list_size"}
    assert "dynamics" in results.figures
    trace = "results/study/traces/G11/{}/2.csv"
    assert Path(trace.format("mine")).read_text() == Path(trace.format("ours")).read_text().replace(
        "ours", "mine"
    )
    results.archive("full", full=True)
    again = [sys.executable, "-m", "vlr", "run", "study.json", "--out", "../again"]
    subprocess.run([*again, "--reference", "."], cwd="full", check=True)


def test_a_climb_that_ties_with_the_best_has_just_its_value():
    weights, climbs = np.random.default_rng(0).normal(size=(12, 12)), []
    box = vlr.Model.black_box(lambda x: x @ weights @ x, 12, maximize=False)

    def rule(climb):
        climbs.append(climb)
        return climb.d

    vlr.solve(box, algorithm="vlr", runs=1, evaluations=3000, escape=rule)
    ties = [climb for climb in climbs if abs(climb.value - climb.best) < 1e-6]
    assert ties and all(climb.value == climb.best for climb in ties)
    assert repr(climbs[0]).startswith("Climb(value=")


def test_each_run_has_its_own_state_and_generators(monkeypatch):
    Path("counter_module.py").write_text("import threading\nlock = threading.Lock()\ncalls = []\n")
    monkeypatch.syspath_prepend(".")
    import counter_module

    class Rule:
        calls = 0

        def __call__(self, climb, power):
            Rule.calls += 1
            with counter_module.lock:
                counter_module.calls.append(climb.run)
            assert counter_module.calls == [climb.run] * Rule.calls
            return climb.d * (random.random() + np.random.rand()) ** power

    def runs(**keywords):
        variants = {"r": {"algorithm": "vlr", "escape": Rule(), "power": [1, 2]}}
        return vlr.study(**SMALL, variants=variants, **keywords).runs

    together, apart = runs(threads=1, out="a"), runs(kernel="scalar", out="b")
    assert set(together.status) == {"ok"} and list(together.power) == [1, 1, 1, 2, 2, 2]
    assert together.climbs.min() > 1
    assert list(together.check) == list(apart.check)


def test_runs_share_no_generator_of_numba_and_no_module_that_a_rule_imports(monkeypatch):
    monkeypatch.syspath_prepend(".")
    Path("late_module.py").write_text(
        "import numba, numpy as np\ncalls = []\ndraw = numba.njit(lambda: np.random.normal())\n"
    )

    def rule(climb):
        import late_module

        late_module.calls.append(climb.run)
        assert set(late_module.calls) == {climb.run}
        return climb.d * abs(late_module.draw() + np.random.normal())

    keywords = SMALL | {"variants": {"r": {"escape": rule}}, "threads": 1}
    together, apart = (vlr.study(**keywords, kernel=k, out=k).runs for k in ("auto", "scalar"))
    assert set(together.status) == {"ok"} and together.climbs.min() > 1
    assert list(together.check) == list(apart.check)
    assert Path("auto/functions/imports/r/late_module.py").exists()


@pytest.mark.parametrize("kind", ["seconds", "core_seconds"])
def test_a_rules_imports_are_not_charged(kind, monkeypatch):
    monkeypatch.syspath_prepend(".")
    Path("slow_module.py").write_text(
        "import time\nend = time.process_time() + 0.3\nwhile time.process_time() < end:\n    pass\n"
    )

    def rule(climb):
        import slow_module  # noqa: F401

        return climb.d

    timed = {"instances": ["G11"], "runs": 1, "budget": {kind: 0.1}, "kernel": "scalar"}
    run = vlr.study(**timed, variants={"r": {"escape": rule}}).runs.iloc[0]
    assert run.climbs > 1 and run[kind] < 0.25


def test_a_bad_rule_fails_its_own_runs_with_the_cause():
    def rule(climb, fault):
        if climb.run != 2:
            return papers(climb)
        if fault == "hang":
            time.sleep(99)
        if fault == "crash":
            os._exit(3)
        return {"none": None, "negative": -1, "nan": float("nan"), "flag": True}[fault]

    causes = {
        "none": "must return a number, not None",
        "flag": "must return a number, not True",
        "negative": "0 or more, not -1",
        "nan": "not nan",
        "raises": "KeyError: 'raises' (in rule, line ",
        "hang": "hung",
        "crash": "exit status 3",
    }
    variant = {"algorithm": "vlr", "escape": rule, "fault": list(causes), "grace_seconds": 1}
    with pytest.warns(UserWarning, match="runs failed"):
        runs = vlr.study(**SMALL, variants={"r": variant}).runs
    for row in runs.itertuples():
        if row.run == 2:
            assert row.status == "failed" and causes[row.fault] in row.reason
        elif row.fault not in ("hang", "crash"):
            assert row.status == "ok"
    subprocess.run([os.environ["VLR_PROGRAM"], "verify", "results/study"], check=True)
    with pytest.raises(ZeroDivisionError):
        vlr.solve(vlr.read("G11"), algorithm="vlr", escape=lambda climb: 1 / 0)
    with pytest.raises(ValueError, match="auto takes no escape rule"):
        vlr.solve(vlr.read("G11"), escape=papers)


def test_an_edited_rule_is_refused_and_a_timed_one_pays_for_its_work():
    def slow(climb):
        began = time.process_time()
        while time.process_time() < began + 1e-3:
            pass
        return papers(climb)

    timed = SMALL | {"budget": {"core_seconds": 0.003}, "runs": 64}
    runs = vlr.study(**timed, variants={"a": {"escape": papers}, "b": {"escape": slow}}).runs
    work = runs.groupby("variant").evaluations.mean()
    assert work["a"] > 3 * work["b"]
    with pytest.raises(ValueError, match="escape rule that has the digest"):
        vlr.study(**timed, variants={"a": {"escape": slow}})


def test_a_function_logs_prints_and_finishes():
    def solve(run, claims):
        for k in range(3000):
            run.evaluate([1, 0, 0])
            run.log(step=k, half=k / 2)
        print("finished", run.seed)
        run.done(optimal=claims == "a proof")
        assert not run.running()

    triangle = vlr.Model.max_cut([(0, 1, 1), (1, 2, 2), (0, 2, 4)])
    variants = {"f": {"function": solve, "claims": ["nothing", "a proof"]}}
    with pytest.warns(UserWarning, match="false claim: it says that 5 is optimal"):
        results = vlr.study(
            instances={"t": triangle}, variants=variants, runs=1, budget={"evaluations": 1e4}
        )
    assert list(results.runs.status) == ["ok", "failed"]
    steps = results.logs.query("name == 'step' and variant == 'f claims=nothing'")
    assert 500 <= len(steps) <= 1000 and (steps.effort == steps.value + 1).all()
    printed = {path.read_text() for path in Path("results/study/logs").rglob("1.txt")}
    assert printed == {f"finished {seed}\n" for seed in results.runs.seed}
