"""The inside of a worker process. It forks a process for each run, and keeps that one's clock.

A worker never runs the user's code, so every run starts from the same state. It holds what would be
slow to make again: the model, the libraries that runs have imported, and what Numba has compiled.
"""

import contextlib
import gc
import importlib
import os
import pickle
import sys
from collections import defaultdict
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any, NamedTuple

from . import _core, _numba, _pickles
from ._fresh_run import BlackBox, FreshRun, Result, Task
from ._model import Model

# The path, the stamp, and whether it may have been written and was executed.
OpenedFiles = list[tuple[Path, str, bool, bool]]


class Ending(NamedTuple):
    """A run's result, and what its keeper saw. `failure` counts only if nothing was reported."""

    result: Result
    failure: str
    seconds: float
    core_seconds: float
    printed: bytes
    opened: OpenedFiles
    is_watched: bool


class _Worker:
    def __init__(self, tasks: Connection, calls: Connection) -> None:
        self._tasks = tasks
        self._calls = calls
        self._runs = 0
        self._libraries: list[str] = []  # That the last run imported.
        self._new_code: list[_numba.Code] = []  # That it compiled.
        self._compiled: dict[Path, _numba.Compiled] = defaultdict(dict)  # By the function.

    def serve(self) -> None:
        model: Any = None
        while True:
            task, new_model = self._tasks.recv()
            if new_model is not None:
                model = None  # Two large ones need not be held at once.
                gc.unfreeze()
                model = pickle.loads(new_model)
            self._load_what_the_last_run_did()
            self._tasks.send(self._make_run(task, model))

    def _load_what_the_last_run_did(self) -> None:
        had_numba = "numba" in sys.modules
        for name in self._libraries:
            with contextlib.suppress(Exception):  # The next run then meets that error itself.
                importlib.import_module(name)
        if "numba" in sys.modules and not had_numba:
            _numba.warm_up()
        for code in self._new_code if "numba" in sys.modules else ():
            code.load_in_the_worker()

    def _make_run(self, task: Task, model: Model | BlackBox) -> Ending:
        self._runs += 1
        compiled = self._compiled[task.folder]
        gc.freeze()  # A collection in the run would copy every page that has an object of ours.
        keeper = _core.Keeper(*task.budget, task.grace_seconds, task.memory_mb, task.directory)
        with open(os.memfd_create("result"), "w+b") as result_file:
            if (process := os.fork()) == 0:
                self._tasks.close()
                FreshRun(task, model, keeper, self._calls, self._runs, compiled).make(result_file)
            seen = keeper.supervise(process, self._tasks.fileno())
            result_file.seek(0)
            try:
                result: Result = pickle.load(result_file)
            except (EOFError, pickle.UnpicklingError):
                result = Result()
        if fault := keeper.memory_fault():
            result, seen = Result(), (fault, *seen[1:])
        self._libraries, result.libraries = result.libraries, []
        compiled |= result.compiled
        self._new_code, result.compiled = list(result.compiled.values()), {}
        return Ending(result, *seen)


def serve(tasks: Connection, calls: Connection) -> None:
    """Until the study closes its end of `tasks`, or dies."""
    for connection in tasks, calls:
        os.set_inheritable(connection.fileno(), False)
    _pickles.let_multiprocessing_send_definitions()
    with contextlib.suppress(EOFError, ConnectionError):
        tasks.send("started")
        _Worker(tasks, calls).serve()
    os._exit(0)
