"""A study runs the code that it is given, refuses it after an edit, and keeps no secret."""

import functools
import os
import shutil
import subprocess
import sys
from pathlib import Path

import ioh
import numpy as np
import pytest

import vlr

COUNT = vlr.Model.qubo(np.eye(9))  # Its value is the number of ones.
HEAD = "import ctypes, functools, importlib, os, subprocess, sys, vlr, numpy as np\n"
TAIL = """
def mine(run): run.evaluate([1] * (k := ones()) + [0] * (9 - k))
results = vlr.study(instances={"m": vlr.Model.qubo(np.eye(9))}, runs=int(sys.argv[1]), out="r",
                    variants=[{"function": mine, "files": globals().get("FILES", [])}],
                    budget={"evaluations": 1}, replace=sys.argv[2:], threads=1)
print(results.runs.best.tolist(), *results.runs.reason.unique())
"""
BUILD = "echo 'extern \"C\" int ones() { return @; }' | c++ -shared -fPIC -x c++ - -o own.so"
DECORATOR = """
class times:
    def __init__(self, function, factor):
        functools.update_wrapper(self, function)
        self.factor = factor
    def __call__(self): return self.factor * self.__wrapped__()
ones = times(lambda: 1, @)
"""


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write(files):
    for name, text in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(HEAD + text + TAIL if name == "s.py" else text)


def python(*words, **environment):
    done = subprocess.run(
        [sys.executable, *words], capture_output=True, text=True, env=os.environ | environment
    )
    return done.stdout.strip() if done.returncode == 0 else done.stderr.splitlines()[-1]


@pytest.mark.parametrize(
    ("named", "files"),
    [
        (
            "p/b.py",
            {
                "s.py": "from p.a import ones",
                "p/__init__.py": "",
                "p/a.py": "def ones():\n    from .b import K\n    return K",
                "p/b.py": "K = @",
            },
        ),
        ("digest", {"s.py": "import space.a\nones = lambda: space.a.K", "space/a.py": "K = @"}),
        ("a.py", {"s.py": "ones = lambda: importlib.import_module('a').K", "a.py": "K = @"}),
        ("digest", {"s.py": "import a\nones = lambda: getattr(a, chr(75))", "a.py": "K = @"}),
        ("digest", {"s.py": DECORATOR}),
        ("k.txt", {"s.py": "ones = lambda: int(np.loadtxt('k.txt'))", "k.txt": "@"}),
        ("own.so", {"s.py": "ones = lambda: ctypes.CDLL('./own.so').ones()", "build": BUILD}),
        (
            "b.py",
            {
                "s.py": "words = [sys.executable, '-BS', 'a.py']\n"
                "ones = lambda: int(subprocess.check_output(words))",
                "a.py": "import b\nprint(b.K)",
                "b.py": "K = @",
            },
        ),
    ],
)
def test_an_edit_to_whatever_a_run_uses_is_refused_by_name(named, files):
    def with_k(k, *words):
        write({name: text.replace("@", str(k)) for name, text in files.items()})
        if "build" in files:
            subprocess.run(["sh", "build"], check=True)
        return python("-B", "s.py", *words)

    assert with_k(3, "1") == "[3]"
    refusal = with_k(7, "2")
    assert named in refusal and "replace=['mine']" in refusal
    assert with_k(7, "2", "mine") == "[7, 7]"


@pytest.mark.parametrize(
    "files",
    [
        {
            "s.py": "import a\na.K = 7\nones = a.ones",
            "a.py": "import threading\nK, lock = 0, threading.Lock()\n"
            "def ones():\n    with lock: return K",
        },
        {
            "s.py": "from a import Kind\ndef ones():\n    import b\n    return b.ones(Kind())",
            "a.py": "class Kind: pass",
            "b.py": "from a import Kind\ndef ones(kind): return 7 * isinstance(kind, Kind)",
        },
        {
            "s.py": "import a\nones = lambda: sum(len(v) for k, v in vars(a).items() if k < 'C')",
            "a.py": "A, B = 'abc', 'defg'",
        },
        {
            "s.py": "import p, importlib.resources as r\n"
            "ones = lambda: int((r.files(p) / 'k').read_text())",
            "p/__init__.py": "",
            "p/k": "7",
        },
        {
            "s.py": "from a import ones",
            "a.py": "import ctypes\nlib = ctypes.CDLL(None)\ndef ones(): return lib.abs(-7)",
        },
    ],
)
def test_a_run_gets_what_a_direct_call_gets(files):
    write(files)
    assert python("-B", "s.py", "2") == "[7, 7]"


def test_two_partials_of_one_function_are_two_solvers():
    def solve(run, bit):
        run.evaluate([bit] * 9)

    variants = {
        str(bit): functools.update_wrapper(functools.partial(solve, bit=bit), solve)
        for bit in (0, 1)
    }
    results = vlr.study(instances=COUNT, variants=variants, runs=1, budget={"evaluations": 1})
    assert results.runs.best.tolist() == [0, 9]


@pytest.mark.parametrize("edit", ["memory", "file"])
def test_a_black_box_may_count_its_calls_but_not_change(edit):
    weights, calls = [1], []
    Path("offset").write_text("0")

    def function(x):
        calls.append(1)
        return weights[0] * float(x.sum()) + int(Path("offset").read_text())

    def go_on(runs):
        return vlr.study(
            instances={"box": box}, variants="ea", runs=runs, budget={"evaluations": 9}
        )

    box = vlr.Model.black_box(function, 4, maximize=True)
    assert (len(go_on(1).runs), len(go_on(2).runs)) == (1, 2)
    weights[0], _ = (10, 0) if edit == "memory" else (1, Path("offset").write_text("5"))
    with pytest.raises(ValueError, match=r"'box'.* has changed"):
        go_on(3)


def test_a_problem_of_ioh_is_the_same_in_a_run_whatever_was_added_to_it():
    problems = {name: ioh.get_problem(1, 1, 8, ioh.ProblemClass.PBO) for name in ("plain", "bound")}
    problems["bound"].add_constraint(
        ioh.IntegerConstraint(lambda x: 100.0 * (sum(x) > 3), -1, 1, ioh.ConstraintEnforcement.SOFT)
    )
    problems["own"] = ioh.wrap_problem(
        lambda x: 3.0 * sum(x), "own", ioh.ProblemClass.INTEGER, 8, lb=0, ub=1
    )
    results = vlr.study(
        instances=problems,
        variants={"ones": lambda run: run.evaluate([1] * 8)},
        runs=2,
        budget={"evaluations": 1},
    )
    assert results.runs.best.tolist() == [8, 8, -92, -92, 24, 24]


def test_no_secret_is_stored_and_a_full_archive_runs_elsewhere(tmp_path):
    Path("alice").mkdir()
    os.chdir("alice")
    write(
        {
            "s.py": """
from os import environ
from pathlib import Path
import settings
COPY, HERE, FILES = dict(environ), Path(__file__).parent, ["listed.txt"]
def ones():
    import late
    if os.path.exists(".env"): open(".env").read()
    return (int(environ.get("BIT", 1)) + int(COPY.get("BIT", 1)) + settings.HEAT + late.heat()
            + int((HERE / "listed.txt").read_text()))
""",
            "settings.py": "HEAT = 1\nTOKEN = 'secret-1'\ndef upload(): return TOKEN",
            "late.py": "MODE = 'x'; KEYS = {\n'a': 'secret-2'}\ndef heat(): return len(MODE)\n"
            "def upload(): return KEYS",
            ".env": "TOKEN=secret-3",
            "diary.txt": "secret-4",
            "listed.txt": "1",
        }
    )
    assert python("s.py", "2", TOKEN="secret-5") == "[5, 5]"
    results = vlr.load("r")
    results.report()
    results.archive("../small")
    with pytest.warns(UserWarning, match=r"left out.*\n  \.env"):
        results.archive("../full", full=True)
    for file in (
        f for d in ("r", "../small", "../full") for f in Path(d).rglob("*") if f.is_file()
    ):
        for word in b"secret-", b"alice", os.fsencode(tmp_path.name):
            assert word not in file.read_bytes(), file
    assert not [f for f in Path("../small").rglob("*") if f.suffix in (".py", ".pickle")]
    assert "programs/mine/listed.txt" in Path("../full/README.txt").read_text()
    os.chdir(tmp_path)
    shutil.rmtree("alice")
    said = python("-m", "vlr", "run", "full/study.json", "--out", "again", "--reference", "full")
    assert "Equal to the reference, run for run: all 2" in said
