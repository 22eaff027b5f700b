"""Studies from Python: the same folders as the command, whatever the solver does."""

import ctypes
import html
import json
import os
import shutil
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import dimod
import networkx as nx
import numpy as np
import pandas as pd
import pytest

import vlr
from vlr._code import CodeDigest

ROOT = Path(__file__).parents[2]
TRIANGLE = vlr.Model.max_cut([(0, 1, 1), (1, 2, 2), (0, 2, 4)])
LOCK = threading.Lock()
SAME = ["instance", "variant", "run", "seed", "evaluations", "best", "solution", "check"]


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def command(*words, program=(os.environ["VLR_PROGRAM"],)):
    path = f"{Path(sys.executable).parent}:{os.environ['PATH']}"
    done = subprocess.run(
        [*program, *words], capture_output=True, text=True, env={**os.environ, "PATH": path}
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


def spin(seconds):
    end = time.process_time() + seconds
    while time.process_time() < end:
        pass


def climber(run, flips=1):
    rng = np.random.default_rng(run.seed)
    x = rng.integers(0, 2, len(run.model.variables))
    sign = 1 if run.model.maximize else -1
    best = sign * run.evaluate(x)
    while run.running():
        y = x.copy()
        y[rng.integers(len(x), size=flips)] ^= 1
        if (value := sign * run.evaluate(y)) >= best:
            x, best = y, value


def test_the_frames_hold_true_values_of_models_files_and_built_in_instances():
    Path("ring.txt").write_text("4 4\n1 2 3\n2 3 1\n3 4 -2\n4 1 1\n")
    labelled = dimod.BQM({"a": 0.1, ("b", 1): -1e-9}, {("a", ("b", 1)): 2.5}, 7.25, "SPIN")
    models = {
        "=1+1": vlr.Model.from_bqm(labelled),
        "007": vlr.Model.qubo(np.eye(5), maximize=False),
        "ring": vlr.read("ring.txt"),
        "G11": vlr.read("G11"),
        "graph": vlr.Model.max_cut(nx.petersen_graph(), maximize=False),
    }
    results = vlr.study(
        instances=models | {"=1+1": labelled, "ring": Path("ring.txt"), "G11": "G11"},
        variants={
            "VLR": {"algorithm": "vlr", "d_factor": np.array([0.5, 2])},
            "mine": {"function": climber, "flips": [1, 2]},
        },
        runs=3,
        budget={"evaluations": 300},
        trace_every=100,
    )
    runs = results.runs
    assert len(runs) == 60 and set(runs.status) == {"ok"} and set(runs.evaluations) == {300}
    for row in runs.itertuples():
        assert models[row.instance].value([int(bit) for bit in row.solution]) == row.best
    assert set(runs[(runs.instance == "007") & (runs.flips == 1)].solution) == {"00000"}
    assert set(runs.d_factor.dropna()) == {0.5, 2} and "list_size" not in runs
    assert list(runs)[:16] == list(pd.read_csv("results/study/runs.csv"))

    steps = results.improvements.groupby(["instance", "variant", "run"], sort=False)
    assert list(steps.best.last()) == list(runs.best)
    assert list(steps.evaluations.last()) == list(runs.evaluations_to_best)
    command("verify", "results/study")
    command("report", "results/study")
    written = pd.read_csv("results/study/ranks.csv")
    assert np.allclose(written.mean_rank, results.table("ranks").mean_rank)
    assert set(results.table("summary").instance) == set(models)
    assert all(len(results.table(name)) > 0 for name in results.tables)
    assert html.escape(results.headline) in vlr.load("results/study")._repr_html_()


def test_a_model_of_each_kind_is_kept_once_and_reads_back_as_it_was():
    square = vlr.Model.qubo({("a", "b"): 0.1, ("b", "b"): -3})
    arguments = {
        "instances": [
            square,
            {"model": square, "name": "flipped", "sense": "maximize"},
            vlr.Model.constrained(np.diag([1, 2]), [[1, 1]], lower=[1]),
            vlr.Model.maxsat([(2, [1, -2]), (0.5, [2])], [[-1]]),
            vlr.Model.polynomial({("x", "y", "z"): -1.5}),
        ],
        "variants": ["tabu"],
        "budget": {"evaluations": 1e5},
        "both_ways": "add",  # A key for reading files, which must not reach the kept copies.
        "out": "a",
    }
    assert vlr.study(**arguments, runs=1).runs.best.tolist() == [-3, 0, 1, 0.5, -1.5]
    kept = {path: path.stat().st_ino for path in Path("a/instances").glob("*/*")}
    assert len(kept) == 6  # The two senses share a file, and two of the four files have labels.
    assert len(vlr.study(**arguments, runs=2).runs) == 10
    assert {path: path.stat().st_ino for path in kept} == kept
    command("verify", "a")  # It reads each copy, and compares its digest with the model's.


def test_a_study_from_python_equals_the_commands():
    config = {"instances": ["G11"], "runs": 3, "budget": {"evaluations": 1e5}}
    config["variants"] = [{"name": "A", "algorithm": "vlh"}, {"algorithm": "tabu"}]
    Path("s.json").write_text(json.dumps(config))
    command("run", "s.json", "--out", "theirs")
    theirs = vlr.load("theirs").runs[SAME]
    assert vlr.study(**config, out="ours").runs[SAME].equals(theirs)
    assert vlr.study("s.json", out="file").runs[SAME].equals(theirs)
    assert len(vlr.study(**config | {"runs": 4}, out="theirs").runs) == 8


def test_whatever_a_function_does_it_gets_a_row_and_the_study_goes_on():
    def endless(run):
        while True:
            run.evaluate([0, 0, 1])

    def lying(run):
        run.report([0, 0, 1], value=7)

    variants = {
        "raises": (lambda run: 1 / 0, "ZeroDivisionError: division by zero"),
        "exits": (lambda run: sys.exit(3), "SystemExit: 3"),
        "ends": (lambda run: os._exit(4), "exit status 4"),
        "crashes": (lambda run: ctypes.string_at(0), "signal 11"),
        "hangs": (lambda run: time.sleep(1000), "hung"),
        "short": (lambda run: run.report([0, 1]), "must have 3 values"),
        "fraction": (lambda run: run.evaluate(np.array([0, 0.5, 1])), "made of 0 and 1"),
        "mixed": (lambda run: run.evaluate(np.array([0, -1, 1])), "made of 0 and 1"),
        "nothing": (lambda run: run.evaluate(None), "must have 3 values"),
        "lying": (lying, "false claim: it says 7, but its solution is worth 6"),
        "silent": (lambda run: None, "no solution"),
        "returns": (lambda run: [0, 0, 1], "what it returns is not used"),
        "endless": (endless, ""),
        "spins": (lambda run: run.report(np.array([[-1, 1], [-1, 1], [1, 1]])[:, 0]), ""),
    }
    with pytest.warns(UserWarning, match="12 of 14 runs failed"):
        results = vlr.study(
            instances=TRIANGLE,
            variants={
                name: {"function": function, "grace_seconds": 1 if name == "hangs" else 100}
                for name, (function, _) in variants.items()
            },
            runs=1,
            budget={"evaluations": 10},
        )
    for row in results.runs.itertuples():
        reason = variants[row.variant][1]
        assert reason in row.reason and row.status == ("failed" if reason else "ok"), row
        assert np.isnan(row.best) if reason else row.best == 6
    command("verify", "results/study")
    assert "false claim" in results.report().read_text()


def test_only_the_solvers_own_time_counts_and_nothing_past_the_budget(monkeypatch, tmp_path):
    Path("slow_to_load.py").write_text(
        "import time\nend = time.process_time() + 0.3\nwhile time.process_time() < end: pass\n"
    )
    monkeypatch.syspath_prepend(tmp_path)

    def late(run):
        import slow_to_load  # noqa: F401

        run.report([0, 1, 0])
        spin(run.seconds / 2)
        run.evaluate([1, 0, 0])
        spin(run.seconds)
        run.evaluate([0, 0, 1])
        run.report([0, 0, 1])

    def compiled(run):
        spin(2 * run.seconds)
        run.ready()
        run.report([0, 0, 1])

    variants = [late, compiled]
    results = vlr.study(instances=TRIANGLE, variants=variants, runs=2, budget={"core_seconds": 0.2})
    assert results.runs.best.tolist() == [5, 5, 6, 6]
    first, second = results.improvements.query("variant == 'late' and run == 1").core_seconds
    assert first + 0.099 <= second <= 0.2
    assert "unfair" in results.headline and "compiled took" in results.headline


def test_a_sampler_gets_new_seeds_and_the_problem_in_its_own_sense():
    class Exact(dimod.ExactSolver):
        def sample(self, bqm, seed, log):
            with open(log, "a") as file:
                print(seed, file=file)
            return super().sample(bqm)

    rng = np.random.default_rng(5)
    ends = rng.integers(0, 6, (2, 20))
    models = {
        f"{problem} {maximize}": vlr.Model(
            problem, *ends, rng.normal(size=20), variables=list("fedcba"), maximize=maximize
        )
        for problem in ("maxcut", "qubo", "ising")
        for maximize in (False, True)
    }
    variants = {"exact": vlr.sampler(Exact(), log="seeds"), "bare": dimod.RandomSampler()}
    results = vlr.study(instances=models, variants=variants, runs=1, budget={"core_seconds": 0.1})
    assert set(results.runs.status) == {"ok"}
    for row in results.runs.query("variant == 'exact'").itertuples():
        values = [models[row.instance].value(x) for x in np.ndindex(*[2] * 6)]
        assert row.best == (max if models[row.instance].maximize else min)(values)
    seeds = Path("seeds").read_text().split()
    assert len(set(seeds)) == len(seeds) > 6
    with pytest.raises(ValueError, match="needs a budget of core_seconds"):
        vlr.study(instances=models, variants=variants, budget={"evaluations": 9}, out="other")


SCRIPT = """
import os, random, signal, sys, numpy as np, vlr
os.environ["STUDY"] = str(os.getpid())
shared, calls, NAMES = np.random.default_rng(), [], set("abcdef")
def bits(n):
    import helper
    calls.append(n)
    return helper.mix(shared.integers(0, 2, n), np.random.randint(2, size=n), len(calls))
def mine(run):
    if os.path.exists("fuse") and len(open("a/runs.csv").readlines()) > 3:
        number = int(open("fuse").read())
        os.remove("fuse")
        os.kill(int(os.environ["STUDY"]), number)
    while run.running():
        x = bits(len(run.model.variables))
        x[0] = list(NAMES)[random.randrange(6)] < "c"
        run.evaluate(x)
vlr.study(
    instances={"G11": "G11", "own": vlr.Model.qubo({("a", "b"): -1.5, ("b", "c"): 2})},
    variants={"mine": mine, "VLR": "vlr"}, runs=6, budget={"evaluations": 400}, out=sys.argv[1],
    shard=(sys.argv[2:] or [None])[0], threads=int(os.environ.get("THREADS", 2)))
"""


def run_script(*words, **environment):
    return subprocess.run(
        [sys.executable, "-B", "s.py", *words],
        capture_output=True,
        text=True,
        env=os.environ | environment,
    )


def test_killed_resumed_sharded_and_archived_studies_equal_an_unbroken_one(tmp_path):
    Path("s.py").write_text(SCRIPT)
    Path("helper.py").write_text("def mix(a, b, k):\n    return a ^ b ^ k % 2\n")
    done = run_script("whole", THREADS="1")
    assert (done.returncode, done.stderr) == (0, "")
    whole = vlr.load("whole").runs[SAME]
    assert whole.query("variant == 'mine' and instance == 'G11'").solution.nunique() == 6
    for number in signal.SIGKILL, signal.SIGINT:
        Path("fuse").write_text(str(number.value))
        assert run_script("a", THREADS="1").returncode == -number
        assert 3 <= len(vlr.load("a").runs) < 24
    Path("s.py").write_text("# Comments and blank lines are no edit.\n\n" + SCRIPT)
    assert run_script("a").returncode == 0
    assert vlr.load("a").runs[SAME].equals(whole)

    assert [run_script(f"part{i}", f"{i}/2").returncode for i in (1, 2)] == [0, 0]
    command("merge", "part1", "part2", "--out", "merged")
    for part in "part1", "part2":
        shutil.rmtree(part)
    assert vlr.load("merged").runs[SAME].equals(whole)

    command("archive", "merged", "--full", "--out", "copy")
    Path("helper.py").write_text("def mix(a, b, k):\n    return a\n")
    assert "replace=['mine']" in run_script("a").stderr
    shutil.rmtree("merged")
    Path("helper.py").unlink()
    moved = Path("copy").rename("moved")
    for file in filter(Path.is_file, moved.rglob("*")):
        assert os.fsencode(tmp_path) not in file.read_bytes(), file
    assert "def bits(n):" in next(moved.glob("functions/*/source.py")).read_text()
    command("verify", "moved")
    said = command("run", "moved/study.json", "--out", "again", "--reference", "moved")
    assert "Equal to the reference, run for run: all 24" in said


FIRST_CELL = """
import dataclasses, functools
LIMIT = 3
@functools.cache
def helper(k): return [0, 0, k % 2]
@dataclasses.dataclass
class Maker:
    shift: int
    def make(self, k): return helper(k + self.shift)
maker = Maker(0)
def mine(run, start=0):
    for k in range(start, LIMIT): run.evaluate(maker.make(k))
"""


@pytest.mark.parametrize(
    ("old", "new", "is_an_edit"),
    [
        ("LIMIT = 3", "\n# A comment\nLIMIT = 3\nevaluate = unused = 5", False),
        ("LIMIT = 3", "LIMIT = 4", True),
        ("k % 2", "k % 1", True),
        ("k + self", "k - self", True),
        ("Maker(0)", "Maker(1)", True),
        ("start=0", "start=1", True),
    ],
)
def test_an_edit_to_whatever_a_function_uses_changes_its_digest(old, new, is_an_edit):
    def digest(text, file):
        scope = {"__name__": "__main__"}
        exec(compile(text, file, "exec"), scope)
        return CodeDigest(scope["mine"]).hex()

    assert (digest(FIRST_CELL, "1") != digest(FIRST_CELL.replace(old, new), "2")) == is_an_edit


def test_an_edited_function_is_refused_until_its_runs_are_replaced():
    def run_with(solution, **more):
        def mine(run, depth):
            run.report(solution)

        variants = {"mine": {"function": mine, "depth": [1, 2]}, "sa": "sa"}
        return vlr.study(
            instances=TRIANGLE, variants=variants, runs=1, budget={"evaluations": 50}, **more
        )

    before = run_with([0, 1, 0]).runs
    files = sorted(Path("results").rglob("*"))
    with pytest.raises(ValueError, match=r"replace=\['mine depth=1', 'mine depth=2'\]"):
        run_with([1, 0, 0])
    assert sorted(Path("results").rglob("*")) == files
    after = run_with([1, 0, 0], replace="mine").runs
    assert (before.best.tolist(), after.best.tolist()) == ([3, 3, 6], [5, 5, 6])
    assert after.iloc[2].equals(before.iloc[2])


def test_advice_names_keywords_and_leaves_the_users_text_alone():
    name = "it's a, b --out"
    arguments = {"instances": TRIANGLE, "runs": 1, "budget": {"evaluations": 9}}
    vlr.study(**arguments, variants={name: "vlr"})
    with pytest.raises(ValueError, match=r"choose another `out`$") as raised:
        vlr.study(**arguments, variants={name: "vlh"})
    assert r"replace=['it\'s a, b --out']" in str(raised.value)


def test_spare_runs_are_announced_and_can_be_kept():
    arguments = {"instances": "G11", "variants": ["vlr", "tabu"], "budget": {"core_seconds": 1e-3}}
    with pytest.warns(UserWarning, match="spare runs.*keep_spare_runs=True"):
        assert len(vlr.study(**arguments, runs=4).runs) == 8
    counts = vlr.study(**arguments, runs=4, keep_spare_runs=True).runs.variant.value_counts()
    assert counts["vlr"] in (32, 64) and counts["tabu"] == 4


@pytest.mark.parametrize(
    ("change", "error", "words"),
    [
        ({"rums": 3}, ValueError, "the nearest known key is 'runs'"),
        ({"instances": ["nowhere.txt"]}, ValueError, "nowhere.txt: no such file"),
        ({"instances": [np.eye(2)]}, TypeError, "vlr.Model"),
        ({"variants": {"a": 5}}, TypeError, "'a' must be a function"),
        ({"variants": {"a": {"function": climber, "flips": None}}}, ValueError, "flips"),
        ({"variants": {"a": lambda run, lock=LOCK: 0}}, ValueError, "cannot be sent"),
        ({"replace": "other"}, ValueError, "no such variant"),
        ({"shard": (3, 2)}, ValueError, "^`shard` takes I/N, with I from 1 to N"),
        ({"runs": 0}, ValueError, "^runs: "),
    ],
)
def test_a_bad_argument_is_named_before_anything_is_written(change, error, words):
    arguments = {"instances": TRIANGLE, "variants": ["vlr"], "budget": {"evaluations": 9}}
    with pytest.raises(error, match=words):
        vlr.study(**arguments | change)
    assert not os.listdir()


def test_every_figure_is_drawn_from_the_reports_own_data():
    names = "$a$ _b", "_c"
    results = vlr.study(
        instances=[f"lattice-{side}-1" for side in (3, 4, 5)],
        variants={names[0]: {"algorithm": "vlr", "d_factor": [1, 2]}, names[1]: "sa"},
        runs=6,
        budget={"evaluations": 3e5},
    )
    with pytest.warns(UserWarning, match="flattered"):
        results.report()
    assert {"critical_difference", "convergence", "scaling"} <= set(results.figures)
    for name in results.figures:
        assert results.figure(name)._repr_png_().startswith(b"\x89PNG")
    figure = results.figure("effort")
    drawn = np.concatenate([line.get_xydata() for line in figure.axes[0].lines])
    assert np.allclose(drawn, np.loadtxt(results.folder / "effort.dat")[:, :2])
    assert figure.axes[0].get_xscale() == "log" and len(figure.legends[0].texts) == 3


@pytest.mark.parametrize("folder", sorted(ROOT.glob("harness/tests/fixtures/*/*/manifest.json")))
def test_folders_of_every_release_open(folder):
    results = vlr.load(folder.parent)
    stored = pd.read_csv(folder.with_name("runs.csv"), dtype=str, keep_default_na=False)
    assert results.runs.solution.tolist() == stored.solution.tolist()
    assert len(results.table("summary")) > 0 and "best" in results.improvements


def test_the_wheel_installs_the_command():
    program = [Path(sys.executable).with_name("vlr")]
    assert command("instance", "G11", program=program) == command("instance", "G11")
    failed = subprocess.run([*program, "run", "nowhere"], capture_output=True, text=True)
    assert failed.returncode == 2 and "no such file" in failed.stderr


def test_the_notebook_runs_and_shows_a_bar_a_ranking_and_figures():
    import nbclient
    import nbformat

    notebook = nbformat.read(ROOT / "examples/benchmark.ipynb", 4)
    nbclient.NotebookClient(notebook, kernel_name="python3").execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    pages = "".join(output.get("data", {}).get("text/html", "") for output in outputs)
    assert "<progress" in pages and "mean rank" in pages
    assert sum("image/png" in output.get("data", {}) for output in outputs) >= 2
    assert set(vlr.load("results/benchmark").runs.status) == {"ok"}
    assert Path("results/benchmark/report.html").exists()
