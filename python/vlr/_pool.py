"""The worker processes of a study. The harness's threads each borrow one for a run."""

import contextlib
import os
import pickle
import select
import subprocess
import sys
import threading
import time
from collections import defaultdict
from collections.abc import Callable
from multiprocessing import Pipe
from pathlib import Path
from typing import Any

import cloudpickle
import numpy as np

from . import _boolean, _core, _functions, _kept_modules, _pickles, _reading, _worker
from ._code import CodeDigest
from ._fresh_run import BlackBox, Result, Task
from ._model import Model

# What the harness reads of a run, as the bindings have it, and the fields of its FilesOfARun.
Outcome = tuple[bytes, str, float, float, bytes]
Files = tuple[_worker.OpenedFiles, bool, list[tuple[str, str, bytes]]]

_POLL_MILLISECONDS = 20
# A library's idle threads spin, and the run would be charged for that.
_THREAD_COUNTS = "OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "NUMBA_NUM_THREADS"
# A worker takes our path before it imports anything from it, and never runs the user's script.
_START = """import sys
from multiprocessing.connection import Connection
tasks, calls = (Connection(int(number)) for number in sys.argv[1:])
sys.path[:], sys.argv[:] = tasks.recv()
from vlr._worker import serve
serve(tasks, calls)"""


class _Stopped(Exception):
    """The study is ending."""


class _Worker:
    def __init__(self) -> None:
        environment = {name: os.environ.get(name, "1") for name in _THREAD_COUNTS}
        environment["PYTHONHASHSEED"] = "0"  # A set of labels has one order in every worker.
        (self._tasks, tasks), (self._calls, calls) = Pipe(), Pipe()
        ends = tasks.fileno(), calls.fileno()
        self._process = subprocess.Popen(
            [sys.executable, "-c", _START, *map(str, ends)],
            stdin=subprocess.DEVNULL,
            env=os.environ | environment,
            pass_fds=ends,
            start_new_session=True,  # Ctrl-C is for the study.
        )
        # A run changes its folder, so the path must not be relative.
        self._tasks.send(([os.path.abspath(folder) for folder in sys.path], sys.argv))
        tasks.close()
        calls.close()
        self.has_started = False
        self.instance: str | None = None  # The instance whose model the worker holds.

    def ask(
        self, call: _core.Call, task: Task, model: bytes | None, box: Callable[[Any], float] | None
    ) -> Any:
        self.has_started = self.has_started or bool(self._tasks.recv())
        self._tasks.send((task, model))
        waiting = select.poll()
        waiting.register(self._tasks, select.POLLIN)
        waiting.register(self._calls, select.POLLIN)
        while self._tasks.fileno() not in (ready := dict(waiting.poll(_POLL_MILLISECONDS))):
            if ready and box is not None:
                self._answer(box)
            if call.should_stop():
                raise _Stopped
        return self._tasks.recv()

    def _answer(self, box: Callable[[Any], float]) -> None:
        x = np.frombuffer(self._calls.recv_bytes(), np.uint8).astype(np.int64)
        began = time.thread_time()
        try:
            value: float | str = float(box(x))
        except Exception as error:
            value = repr(error)
        self._calls.send((value, time.thread_time() - began))

    def end(self) -> None:
        """It ends any run that it has, with all that run's processes."""
        self._tasks.close()
        self._calls.close()
        self._process.wait()


class Pool:
    """Workers start when they are first needed, and last until `close`."""

    def __init__(self) -> None:
        self.models: dict[str, Model] = {}  # Those that the study got in memory, by name.
        self._idle: list[_Worker] = []
        self._lock = threading.Lock()
        self._model = "", b""  # The name and the pickle of the last model sent to a worker.
        self._modules: dict[str, dict[str, bytes]] = defaultdict(dict)  # By variant, and by file.

    def __call__(self, call: _core.Call) -> tuple[Outcome, Files]:
        with self._lock:
            worker = self._idle.pop() if self._idle else _Worker()
        began = time.monotonic()
        try:
            ending: _worker.Ending = self._run(worker, call)
        except (_Stopped, EOFError, ConnectionError):
            worker.end()
            if not worker.has_started:
                raise OSError("a worker process could not start") from None
            failure = "crashed: its worker ended"
            return (b"", failure, time.monotonic() - began, 0, b""), ([], True, [])
        except BaseException:
            worker.end()
            raise
        result, failure, seconds, core_seconds, printed, opened, is_watched = ending
        if result.refusal:
            worker.end()
            raise ValueError(result.refusal)
        if (result.has_raised or not result.reported) and self._black_box(call) is not None:
            worker.end()  # The run may have died in the middle of a call.
        else:
            self._idle.append(worker)
        outcome = result.reported, failure, seconds, core_seconds, printed
        return outcome, (opened, is_watched, self._with_code(call, result))

    def close(self) -> None:
        while self._idle:
            self._idle.pop().end()

    def _black_box(self, call: _core.Call) -> Callable[[Any], float] | None:
        model = self.models.get(call.instance)
        return None if model is None else model._function

    def _run(self, worker: _Worker, call: _core.Call) -> Any:
        numbers = {k: int(v) if v.is_integer() else v for k, v in call.parameters.items()}
        task = Task(
            variant=call.variant,
            folder=call.folder,
            imports=call.imports,
            directory=call.directory,
            parameters={**numbers, **call.texts},
            instance=call.instance,
            seeds=call.seeds,
            budget=call.budget,
            grace_seconds=call.grace_seconds,
            memory_mb=call.memory_mb,
            target=call.target,
            batch=call.batch,
        )
        model = None if worker.instance == call.instance else self._pickled_model(call)
        worker.instance = call.instance
        return worker.ask(call, task, model, self._black_box(call))

    def _pickled_model(self, call: _core.Call) -> bytes:
        with self._lock:
            if self._model[0] != call.instance:
                given = self.models.get(call.instance)
                model = _read(call) if given is None else _for_a_worker(given)
                self._model = call.instance, cloudpickle.dumps(model)
            return self._model[1]

    def _with_code(self, call: _core.Call, result: Result) -> list[tuple[str, str, bytes]]:
        with self._lock:
            kept = self._modules[call.variant]
            if files := {file for _, file in result.modules} - kept.keys():
                kept |= _kept_modules.kept_code([*kept, *files], _functions.names_in(call.folder))
            return [(name, file, kept[file]) for name, file in result.modules]


def _read(call: _core.Call) -> Model:
    model = _reading.model_of(call.reading())[0]
    labels = Path(f"{call.kept_file}{_core.labels_ending}")
    if call.kept_file is not None and labels.exists():
        model._labels = pickle.loads(labels.read_bytes())
    return model


def _for_a_worker(given: Model) -> Model | BlackBox:
    """A given model as `_read` gets it from the folder's copy, so that runs from both agree."""
    if given._function is not None:
        return _copy_of(given)
    labels = given._labels
    if labels is None and given.problem == "constrained":  # The copy is LP, which needs names.
        labels = tuple(f"x{i}" for i in given.variables)
    return Model._around(given._core, labels)


def _copy_of(box: Model) -> BlackBox:
    function, pickled = box._function, None
    if not isinstance(function, _boolean.IohFunction) or function.can_be_copied():
        with contextlib.suppress(_pickles.CannotBeSaved):
            pickled = _pickles.dumps(function, CodeDigest(function))
    return BlackBox(pickled, Path.cwd(), len(box.variables), box.maximize)
