"""It behaves like a Python library."""

import doctest
import multiprocessing
import re
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import vlr

ROOT = Path(__file__).parents[2]


def run_python(code):
    return subprocess.run([sys.executable, "-I", "-c", code], capture_output=True, text=True)


def cut_for(seed):
    return vlr.solve(vlr.read("G14"), evaluations=2e7, seed=seed, threads=2).solution.tolist()


def test_ctrl_c_raises_and_keeps_the_best_so_far():
    model = vlr.read("G22")
    # The timer can only fire if the search has let go of the GIL.
    timer = threading.Timer(0.1, signal.raise_signal, [signal.SIGINT])
    with pytest.raises(KeyboardInterrupt) as raised:
        timer.start()
        vlr.solve(model, seconds=1000)
    answer = raised.value.answer
    assert answer.stop_reason == "interrupted"
    assert answer.value == model.value(answer.solution) > 12_000


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_threads_and_processes_give_what_one_call_gives(method):
    alone = [cut_for(seed) for seed in range(3)]
    with ThreadPoolExecutor(3) as threads:
        assert list(threads.map(cut_for, range(3))) == alone
    with multiprocessing.get_context(method).Pool(2) as processes:
        assert processes.map(cut_for, range(3)) == alone


def test_it_prints_nothing_catches_no_signal_and_imports_only_numpy():
    done = run_python(
        """
import os, sys, numpy
def state():
    status = open("/proc/self/status").read().splitlines()
    caught = next(int(line.split()[1], 16) for line in status if line.startswith("SigCgt"))
    return caught & (2**31 - 1), len(os.listdir("/proc/self/fd"))
before = state()
import vlr
during = []
vlr.solve(vlr.read("G14"), seconds=0.05, progress=lambda _: during.append(state()[0]))
assert state() == before and set(during) == {before[0]}
assert not {"dimod", "scipy", "networkx", "pandas"} & set(sys.modules)
"""
    )
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")


def test_a_program_may_end_while_a_daemon_thread_searches():
    done = run_python(
        """
import threading, vlr
begun = threading.Event()
options = {"seconds": 1000, "progress": lambda _: begun.set()}
threading.Thread(target=vlr.solve, args=[vlr.read("G22")], kwargs=options, daemon=True).start()
begun.wait()
"""
    )
    assert (done.returncode, done.stderr) == (0, "")


def test_the_wheel_carries_its_libraries_and_its_types():
    linked = subprocess.run(["ldd", vlr._core.__file__], capture_output=True, text=True).stdout
    for library in "libhwy", "libtbb", "libarchive":
        assert re.search(rf"{library}\S* => \S*vlr\.libs/", linked)
    assert {"py.typed", "_core.pyi"} <= {path.name for path in Path(vlr.__file__).parent.iterdir()}
    assert all(getattr(vlr, name).__doc__ for name in vlr.__all__)


def test_the_example_of_the_docstring_runs():
    assert tuple(doctest.testmod(vlr)) == (0, 3)


def test_a_limit_on_memory_means_fewer_threads():
    result = run_python(
        "import resource, vlr\n"
        "used = int(open('/proc/self/statm').read().split()[0]) * resource.getpagesize()\n"
        "resource.setrlimit(resource.RLIMIT_AS, (used + 600_000_000,) * 2)\n"
        "print(vlr.solve(vlr.read('G14'), threads=512, seconds=0.1).stop_reason)"
    )
    assert (result.returncode, result.stdout) == (0, "seconds\n")


def test_the_build_asks_for_a_nanobind_that_has_its_options():
    least = re.search(r'"nanobind>=(\d+)\.(\d+)', (ROOT / "pyproject.toml").read_text())
    assert "NB_SUPPRESS_WARNINGS" in (ROOT / "python/CMakeLists.txt").read_text()
    assert tuple(map(int, least.groups())) >= (2, 5)  # Which brought that option.
