"""Python solvers on formulas, polynomials and models with rows, and under limits."""

import itertools
import shutil
import subprocess
import sys
from importlib import metadata
from pathlib import Path

import dimod
import numpy as np
import pytest

import vlr

SOFT, HARD = [(3, [-1, 2]), (2.5, [-2, -3, 4]), (1, [3]), (4, [-4])], [[1, 3], [-3, 2]]
CUBIC = {("a", "b", "c"): 2, ("a",): 1, ("b", "c"): -3, (): 5}


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def values_of(model):
    points = itertools.product((0, 1), repeat=len(model.variables))
    return [None if model.broken(x) else model.value(x) for x in points]


def test_clauses_and_products_make_the_same_model_again():
    formula = vlr.Model.maxsat(SOFT, HARD)
    assert values_of(vlr.Model.maxsat(*formula.clauses())) == values_of(formula)
    for kind in "binary", "spin":
        Path("p.txt").write_text(f"p poly 5 3 {kind}\n2 1 -2 -3 0\n-3 -1 1 4 0\n7 2 2 -4 0\n")
        read = vlr.read("p.txt")
        assert values_of(vlr.Model.polynomial(read.products(), read.vartype)) == values_of(read)
    assert vlr.Model.polynomial(CUBIC).products() == CUBIC
    with pytest.raises(TypeError, match="maxsat"):
        vlr.read("G11").clauses()


@pytest.mark.filterwarnings("ignore:.*runs failed")
def test_a_sampler_gets_the_form_that_it_can_take():
    models = {
        "rows": vlr.Model.constrained([1, 2, 3], [[1, 1, 1]], 1, 2, offset=1, maximize=True),
        "formula": vlr.Model.maxsat(SOFT, HARD),
        "soft": vlr.Model.maxsat(SOFT, variables=5),
        "cubic": vlr.Model.polynomial(CUBIC, "SPIN", maximize=True),
        "cut": vlr.Model.max_cut([("a", "b", 1), ("b", "c", 2), ("a", "c", 4)]),
    }
    samplers = {"cqm": dimod.ExactCQMSolver(), "poly": dimod.ExactPolySolver()}
    runs = vlr.study(instances=models, variants=samplers, runs=1, budget={"core_seconds": 0.2}).runs
    unfit = {("rows", "poly"), ("formula", "poly"), ("cubic", "cqm")}
    for row in runs.itertuples():
        model = models[row.instance]
        if (row.instance, row.variant) in unfit:
            assert "so a sampler needs sample_" in row.reason
        else:
            feasible = [value for value in values_of(model) if value is not None]
            assert row.best == (max if model.maximize else min)(feasible), row


@pytest.mark.filterwarnings("ignore")
def test_a_function_that_finds_nothing_feasible_in_its_budget_has_not_failed():
    def solve(run, does):
        while does != "quits" and run.running():
            pass
        if does == "is late":
            run.report([1, 0, 0, 0])

    runs = vlr.study(
        instances={"f": vlr.Model.maxsat(SOFT, HARD)},
        variants={"f": {"function": solve, "does": ["searches", "quits", "is late"]}},
        runs=1,
        budget={"core_seconds": 0.02},
    ).runs
    assert list(runs.status) == ["infeasible", "failed", "failed"]


def test_a_function_has_its_instances_budget_and_its_limit_on_memory():
    def solve(run, megabytes):
        np.ones(megabytes << 17)
        while run.running():
            run.evaluate(np.zeros(800, int))

    instances = [{"path": "G11-G12", "budget": {"evaluations": 5}}, "G13"]
    variants = {"f": {"function": solve, "megabytes": [1, 150], "memory_mb": 100}}
    with pytest.warns(UserWarning, match="3 of 6 runs failed.*out of memory"):
        results = vlr.study(
            instances=instances, variants=variants, runs=1, budget={"evaluations": 7}
        )
    assert list(results.runs.query("status == 'ok'").evaluations) == [5, 5, 7]
    with pytest.raises(ValueError, match="is a sampler, which counts no evaluations"):
        vlr.study(instances=instances[:1], variants=[dimod.RandomSampler()])


def test_workers_find_packages_that_pip_put_in_a_folder_of_the_users():
    for name in "vlr", "numpy", "cloudpickle":
        package = metadata.distribution(name)
        for top in {file.parts[0] for file in package.files} - {".."}:
            shutil.copytree(package.locate_file(top), Path("libs", top), copy_function=link_or_copy)
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", "bare"], check=True)
    Path("study.py").write_text(
        "import sys\nsys.path.insert(0, 'libs')\nimport numpy as np, vlr\n"
        "def solve(run):\n    from numpy import fft\n    run.evaluate(np.ones(800, int))\n"
        "vlr.study(instances=['G11'], variants=[solve], runs=1, budget={'evaluations': 1})\n"
    )
    subprocess.run(["bare/bin/python", "-W", "error::UserWarning", "study.py"], check=True)
    assert list(vlr.load("results/study").runs.status) == ["ok"]
    assert "libs" not in Path("results/study/manifest.json").read_text()


def link_or_copy(source, target):
    try:
        Path(target).hardlink_to(source)
    except OSError:
        shutil.copy(source, target)
