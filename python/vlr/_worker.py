"""The inside of a worker process, which makes one run of a Python solver after another."""

import importlib
import os
import pickle
import signal
import sys
import threading
import traceback
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from . import _core, _functions
from ._model import Model
from ._run import BudgetSpent, Run

# The fields of the harness's ReportedRun.
Outcome = tuple[list[tuple[int, float]], str, int, int, float, float, str]

_LONGEST_REASON = 300


@dataclass
class Task:
    variant: str
    folder: Path
    parameters: dict[str, float]
    instance: str
    seed: int
    budget: tuple[int, int, float]
    grace_seconds: float
    target: float | None


_models: dict[str, Model] = {}  # Only the last one.
_current: Run | None = None


def start(parent: int) -> None:
    os.setsid()  # Ctrl-C is for the study, which then ends this process with its children.
    _core.end_with_parent()
    if os.getppid() != parent:
        os._exit(1)
    signal.signal(signal.SIGVTALRM, signal.SIG_DFL)
    _stop_the_clock_for_imports()


def _stop_the_clock_for_imports() -> None:
    """Python calls this function for every module that it has yet to load, however it is asked."""
    bootstrap = vars(importlib)["_bootstrap"]
    find_and_load = bootstrap._find_and_load

    def uncharged(name: str, *others: Any, **keywords: Any) -> Any:
        run = _current
        if run is None or name in sys.modules or threading.current_thread().name != "MainThread":
            return find_and_load(name, *others, **keywords)
        run._core.pause(True)
        try:
            return find_and_load(name, *others, **keywords)
        finally:
            run._core.resume()

    bootstrap._find_and_load = uncharged


def make_run(task: Task, model: bytes | None) -> Outcome | int:
    """If it needs the model and has none, it only returns the id of this process."""
    global _current
    if model is not None:
        _models.clear()
        _models[task.instance] = pickle.loads(model)
    if task.instance not in _models:
        return os.getpid()
    try:
        function = _functions.load(task.folder, task.seed)
    except Exception as error:
        raise ValueError(f"the variant {task.variant!r} cannot be loaded: {error!r}") from None
    failure = ""
    run = Run(_models[task.instance], task.seed, task.budget, task.grace_seconds, task.target)
    _current = run
    try:
        returned = function(run, **task.parameters)
    except BudgetSpent:
        returned = None
    except BaseException as error:
        returned, failure = None, _reason_for(error)
    _current = None
    outcome = run._core.finish()
    if returned is not None and not outcome[0]:
        failure = "it reported no solution within the budget; what it returns is not used"
    sys.stdout.flush()
    return (*outcome[:6], outcome[6] or failure)


def _reason_for(error: BaseException) -> str:
    """With the last place outside this package."""
    frames = traceback.extract_tb(error.__traceback__)
    own = [f for f in frames if os.path.dirname(f.filename) != os.path.dirname(__file__)]
    place = f" (in {own[-1].name}, {Path(own[-1].filename).name}:{own[-1].lineno})" if own else ""
    text = " ".join(f"{type(error).__name__}: {error}".split()).removesuffix(":")
    return text.encode(errors="replace").decode()[:_LONGEST_REASON] + place
