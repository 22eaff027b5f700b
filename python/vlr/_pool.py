"""The worker processes of a study. The harness's threads each borrow one for a run."""

import contextlib
import os
import pickle
import re
import signal
import threading
import time
from concurrent.futures import BrokenExecutor, wait
from pathlib import Path
from typing import Any

import cloudpickle
import loky

from . import _core, _reading, _worker
from ._model import Model
from ._worker import Outcome, Task

_POLL_SECONDS = 0.02
# A library's idle threads spin, and the run would be charged for that.
_THREAD_COUNTS = "OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "NUMBA_NUM_THREADS"


class _Stopped(Exception):
    """The study is ending."""


class _Worker:
    """An executor of one process, since a crash breaks a whole executor."""

    def __init__(self) -> None:
        environment = {name: os.environ.get(name, "1") for name in _THREAD_COUNTS}
        environment["PYTHONHASHSEED"] = "0"  # A set of labels has one order in every worker.
        self._executor = loky.ProcessPoolExecutor(
            1, initializer=_worker.start, initargs=(os.getpid(),), env=environment
        )
        self.pid: int | None = None

    def ask(self, call: _core.Call, task: Task, model: bytes | None) -> Any:
        future = self._executor.submit(_worker.make_run, task, model)
        while not wait([future], _POLL_SECONDS).done:
            if self.pid is not None and call.should_stop():
                raise _Stopped
        return future.result()

    def end(self) -> None:
        if self.pid is not None:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(self.pid, signal.SIGKILL)
        self._executor.shutdown()


class Pool:
    """Workers start when they are first needed, and last until `close`."""

    def __init__(self) -> None:
        self.black_boxes: dict[str, Model] = {}
        self._idle: list[_Worker] = []
        self._lock = threading.Lock()
        self._model = "", b""  # The last one that was handed over.

    def __call__(self, call: _core.Call) -> Outcome:
        with self._lock:
            worker = self._idle.pop() if self._idle else _Worker()
        began = time.monotonic()
        try:
            outcome = self._run(worker, call)
        except (_Stopped, BrokenExecutor) as error:
            worker.end()
            if worker.pid is None:
                time.sleep(
                    5 * _POLL_SECONDS
                )  # A Ctrl-C that it got at its start also ends the study.
                if not call.should_stop():
                    raise
            return [], "", 0, 0, time.monotonic() - began, 0, _cause_of(error, call)
        except BaseException:
            worker.end()
            raise
        self._idle.append(worker)
        return outcome

    def close(self) -> None:
        while self._idle:
            self._idle.pop().end()

    def _run(self, worker: _Worker, call: _core.Call) -> Outcome:
        parameters = {k: int(v) if v.is_integer() else v for k, v in call.parameters.items()}
        task = Task(
            call.variant,
            call.folder,
            parameters,
            call.instance,
            call.seed,
            call.budget,
            call.grace_seconds,
            call.target,
        )
        answer: Outcome | int = worker.ask(call, task, None)
        while isinstance(answer, int):
            worker.pid = answer
            answer = worker.ask(call, task, self._pickled_model(call))
        return answer

    def _pickled_model(self, call: _core.Call) -> bytes:
        with self._lock:
            if self._model[0] != call.instance:
                model = self.black_boxes.get(call.instance) or _reading.model_of(call.reading())[0]
                if call.kept_file is not None and (labels := labels_file(call.kept_file)).exists():
                    model._labels = pickle.loads(labels.read_bytes())
                self._model = call.instance, cloudpickle.dumps(model)
            return self._model[1]


def labels_file(model_file: Path) -> Path:
    return model_file.with_name(model_file.name + _core.labels_ending)


def _cause_of(error: Exception, call: _core.Call) -> str:
    found = re.search(r"exit codes.*?\((-?\d+)\)", str(error))
    status = int(found[1]) if found else 0
    if status == -signal.SIGVTALRM and call.budget[1] > 0:
        return f"hung: killed after {call.grace_seconds:g} s in which no evaluation counted"
    if status == -signal.SIGVTALRM:
        return f"hung: killed {call.grace_seconds:g} s after its budget"
    if status < 0:
        return f"crashed: signal {-status} ({signal.strsignal(-status)})"
    return f"crashed: exit status {status}"
