"""Every run starts fresh, is charged for all its processes, and leaves nothing alive."""

import contextlib
import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import loky
import numpy as np
import pytest

import vlr

TRIANGLE = vlr.Model.max_cut([(0, 1, 1), (1, 2, 2), (0, 2, 4)])
POOR, BEST = [0, 1, 0], [0, 0, 1]  # They cut 3 and 6.
WORK = 0.4
SPIN = f"import time\nwhile time.process_time() < {WORK}: pass\n"

pytestmark = pytest.mark.filterwarnings("ignore:.*runs failed")


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)


def spin(_=None):
    """Until its process has worked so long in all. Returns what that has really used."""
    while time.process_time() < WORK:
        pass
    return time.process_time()


def in_a_thread():
    thread = threading.Thread(target=spin)
    thread.start()
    thread.join()
    return 0


def in_a_pool(method):
    pool = multiprocessing.get_context(method).Pool(1)  # It is never closed.
    return pool.apply(spin)


def in_a_subprocess(prefix=""):
    code = f"{prefix}{SPIN}print(time.process_time(), flush=True); time.sleep(99)"
    child = subprocess.Popen([sys.executable, "-S", "-c", code], stdout=subprocess.PIPE)
    return float(child.stdout.readline())


def in_children_that_vanish():
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)  # The system then adds their time to nobody's.
    for _ in range(round(WORK / 0.004)):
        if os.fork() == 0:
            while time.process_time() < 0.004:
                pass
            os._exit(0)
        with contextlib.suppress(ChildProcessError):
            os.wait()
    return WORK


WAYS = {
    "itself": lambda: 0 * spin(),
    "thread": in_a_thread,
    "fork": lambda: in_a_pool("fork"),
    "subprocess": in_a_subprocess,
    "daemon": lambda: in_a_subprocess("import os\nif os.fork(): os._exit(0)\nos.setsid()\n"),
    "vanishing": in_children_that_vanish,
}


def study(variants, **more):
    arguments = {"instances": TRIANGLE, "runs": 1, "budget": {"evaluations": 1}}
    return vlr.study(variants=variants, **arguments | more).runs


def is_alive(file):
    return os.path.exists(f"/proc/{int(Path(file).read_text())}")


def test_work_is_charged_as_it_is_done_wherever_that_is():
    def solver(name, way):
        def solve(run):
            run.report(POOR)
            before = time.process_time()
            used = way() + time.process_time() - before
            run.report(BEST)
            Path(name).write_text(str(used))

        return solve

    variants = {name: solver(name, way) for name, way in WAYS.items()}
    for row in study(variants, budget={"core_seconds": WORK / 2}).itertuples():
        assert (row.status, row.best) == ("ok", 3), row
        assert row.core_seconds == pytest.approx(float(Path(row.variant).read_text()), rel=0.2), row


def test_pools_that_start_an_interpreter_run_the_users_functions_and_are_charged():
    def solve(run, is_of_loky):
        def pool():
            spawn = multiprocessing.get_context("spawn")
            return loky.ProcessPoolExecutor(1) if is_of_loky else ProcessPoolExecutor(1, spawn)

        used = pool().submit(spin).result()
        run.report(BEST)
        Path(f"used{is_of_loky}").write_text(str(used + time.process_time()))

    variant = {"function": solve, "is_of_loky": [0, 1]}
    for row in study([variant], budget={"core_seconds": 50}).itertuples():
        used = float(Path(f"used{int(row.is_of_loky)}").read_text())
        assert row.status == "ok" and row.core_seconds == pytest.approx(used, rel=0.2), row


def test_a_thread_gains_nothing_while_the_harness_works_for_another():
    Path("slow.py").write_text("import time\ntime.sleep(0.8)\n")

    def solve(run):
        run.report(POOR)
        (thread := threading.Thread(target=spin)).start()
        import slow  # noqa: F401

        thread.join()
        run.report(BEST)

    for kind in "core_seconds", "seconds":
        assert study([solve], budget={kind: WORK / 2}, out=kind).best.tolist() == [3]


def test_a_run_leaves_nothing_behind_and_cannot_hold_up_the_study():
    def hangs(run):
        if (child := os.fork()) != 0:
            Path("hung").write_text(str(child))
        signal.pthread_sigmask(signal.SIG_BLOCK, signal.valid_signals())
        time.sleep(999)

    def untidy(run):
        threading.Thread(target=time.sleep, args=[999]).start()
        child = subprocess.Popen(["sleep", "999"], start_new_session=True)
        Path("left").write_text(str(child.pid))
        os.environ["LEFT_BEHIND"] = "1"
        os.chdir("/")
        sys.stdout.close()
        run.evaluate(BEST)

    def innocent(run):
        assert threading.active_count() == 1 and "LEFT_BEHIND" not in os.environ
        assert not is_alive("left") and not is_alive("hung")
        print(end="")
        run.evaluate(BEST)

    runs = study([{"function": hangs, "grace_seconds": 0.5}, untidy, innocent], threads=1)
    assert runs.status.tolist() == ["failed", "ok", "ok"], runs.reason.tolist()
    assert runs.reason[0].startswith("hung")


def test_a_killed_study_takes_every_process_with_it():
    Path("s.py").write_text(
        "import os, subprocess, time, vlr\n"
        "STUDY = os.getpid()\n"
        "def solve(run):\n"
        "    child = subprocess.Popen(['sleep', '999'], start_new_session=True)\n"
        "    with open('child', 'w') as file: print(child.pid, file=file)\n"
        "    os.kill(STUDY, 9)\n"
        "    time.sleep(999)\n"
        "vlr.study(instances='G11', variants=solve, runs=1, budget={'seconds': 999})\n"
    )
    assert subprocess.run([sys.executable, "s.py"], capture_output=True).returncode == -9
    while is_alive("child"):
        time.sleep(0.02)


def test_no_state_of_a_module_a_library_or_a_black_box_passes_from_run_to_run():
    Path("stateful.py").write_text(
        "import numpy as np\nrng = np.random.default_rng(0)\ncalls = []\n"
    )
    calls = []

    def box(x):
        calls.append(x)
        return float(x.sum())

    def solve(run):
        import colorsys

        import stateful

        assert not stateful.calls and not hasattr(colorsys, "mark") and not vars(np).get("mark")
        stateful.calls.append(1)
        colorsys.mark = np.mark = True
        run.evaluate(stateful.rng.integers(0, 2, 30) ^ np.random.randint(2, size=30))

    def solutions(out, runs):
        return study([solve], instances={"box": model}, runs=runs, out=out).solution.tolist()

    model = vlr.Model.black_box(box, 30)
    whole = solutions("whole", 4)
    assert solutions("resumed", 2) == whole[:2] and solutions("resumed", 4) == whole
    assert len(set(whole)) == 4 and "" not in whole


def test_numba_compiles_once_for_a_worker_and_never_serves_stale_code():
    Path("kernels.py").write_text(
        "import numba, numpy as np\nONES = 0\n"
        "@numba.njit\ndef fill(x): x[:ONES] = 1\n"
        "@numba.njit\ndef make(n):\n    x = np.zeros(n, np.int64)\n    fill(x)\n    return x\n"
    )

    def solve(run):
        import kernels

        kernels.ONES = len(run.model.variables) - 1  # Numba takes this for a constant.
        run.report(kernels.make(len(run.model.variables)))
        with open("hits", "a") as file:
            print(sum(kernels.make.stats.cache_hits.values()), end="", file=file)

    models = [vlr.Model.qubo(np.eye(size)) for size in (3, 5)]
    runs = study([solve], instances=models, runs=3, threads=1, budget={"core_seconds": 0.1})
    assert runs.best.tolist() == [2, 2, 2, 4, 4, 4]
    assert Path("hits").read_text() == "011011"


def test_numbas_own_generator_is_seeded_by_the_run():
    def solve(run):
        import numba

        run.evaluate(numba.njit(lambda: np.random.randint(0, 2, 800))())

    first, again = (study([solve], instances="G11", runs=3, threads=1, out=out) for out in "ab")
    assert first.solution.nunique() == 3 and first.solution.equals(again.solution)


def test_a_solver_that_crashes_on_its_bad_runs_ranks_last():
    def guess(run, is_picky=0):
        value = run.evaluate(np.random.default_rng(run.seed).integers(0, 2, 800))
        if is_picky and value < run.model.terms()[2].sum() / 2 + 10:
            raise RuntimeError("a poor cut")

    results = vlr.study(
        instances=[f"G{k}" for k in range(11, 18)],
        variants={"crashes": {"function": guess, "is_picky": 1}, "sound": guess},
        runs=10,
        budget={"evaluations": 1},
    )
    assert "sound ranks first (mean rank 1.00" in results.headline
