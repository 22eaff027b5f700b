"""The inside of a run's own process, which a worker has just forked."""

import atexit
import contextlib
import gc
import multiprocessing.util
import os
import pickle
import signal
import sys
import threading
import traceback
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any, BinaryIO, NoReturn

from . import _core, _functions, _numba, _pickles, _rules
from ._imports import Imports
from ._model import Model
from ._run import BudgetSpent, Run

_LONGEST_REASON = 300
_LONGEST_TIDYING_SECONDS = 1  # A pool may still be busy with work that no longer counts.


@dataclass
class Task:
    variant: str
    folder: Path
    imports: Path
    directory: Path
    parameters: dict[str, float | str]
    instance: str
    seeds: list[int]  # One for a function, and one for each lane of a batch.
    budget: tuple[int, int, float]
    grace_seconds: float
    memory_mb: int
    target: float | None
    batch: bytes  # What to search under an escape rule; empty for a function.


@dataclass
class BlackBox:
    """Its function has a state, so each run loads a copy. Without a pickle, the study is called."""

    pickled: bytes | None
    start: Path
    variables: int
    maximize: bool


@dataclass
class Result:
    reported: bytes = b""  # What the harness reads. It is empty if the process failed.
    has_raised: bool = False
    refusal: str = ""  # Why the function cannot be loaded, which ends the study.
    modules: list[tuple[str, str]] = field(default_factory=list)
    libraries: list[str] = field(default_factory=list)
    compiled: _numba.Compiled = field(default_factory=dict)


@dataclass
class FreshRun:
    task: Task
    model: Model | BlackBox
    keeper: _core.Keeper
    study: Connection  # For the calls of a black box that could not be copied.
    number: int  # Among the worker's runs.
    compiled: _numba.Compiled
    run: Run | None = None
    turns: _rules.Turns | None = None  # Only in a batch.

    def make(self, result_file: BinaryIO) -> NoReturn:
        own = os.getpid()
        try:
            self.keeper.enter()
            result = self._result()
            _flush()
            if os.getpid() == own:  # A child that the solver forked may come back here too.
                pickle.dump(result, result_file)
                result_file.flush()
                _tidy_up(result)
        finally:
            _core.exit_run()

    @contextlib.contextmanager
    def _uncharged(self) -> Iterator[None]:
        run = self.run
        if run is not None:
            run._core.pause(True)
        try:
            yield
        finally:
            if run is not None:
                run._core.resume()

    def _on_load(self, module: str) -> None:
        if module == "numba":
            _numba.compile_once(self.compiled, self.number, self._uncharged)
            _numba.seed(self.turns.seed if self.turns else self.task.seeds[0] % 2**31)
        _pickles.share_with_import(module)

    def _result(self) -> Result:
        task = self.task
        known = set(self.compiled)
        if task.imports.is_dir():
            sys.path.insert(0, str(task.imports))
        if "numba" in sys.modules:
            self._on_load("numba")
        imports = Imports(self._uncharged, self._on_load)
        try:
            model = self._own_model()
            os.chdir(task.directory)
            pickled = _functions.read(task.folder)
            if task.batch:
                turns = self.turns = _rules.Turns(imports)
                rules = [turns.own_copy(pickled, seed, task.parameters) for seed in task.seeds]
            else:
                function = _functions.load(pickled, task.seeds[0])
        except Exception as error:
            return Result(refusal=f"the variant {task.variant!r} cannot be loaded: {error!r}")
        for module in imports.loaded:
            _pickles.share_with_import(module)
        if task.batch:
            # This run reports nothing. It stops the batch's clock for imports and compiling.
            self.run = Run(model, task.seeds[0], task.budget, self.keeper, None)
            reported = _core.run_batch(model._core, task.batch, self.keeper, rules, _reason_for)
            turns.end()
            failure = ""
        else:
            reported, failure = self._call(function, model)
        return Result(
            reported,
            has_raised=bool(failure),
            modules=imports.users_modules(),
            libraries=imports.libraries,
            compiled={
                k: replace(c, loaded=None) for k, c in self.compiled.items() if k not in known
            },
        )

    def _call(self, function: Callable[..., object], model: Model) -> tuple[bytes, str]:
        task = self.task
        run = self.run = Run(model, task.seeds[0], task.budget, self.keeper, task.target)
        failure = ""
        try:
            if function(run, **task.parameters) is not None and not run._core.has_a_solution:
                failure = "it reported no solution within the budget; what it returns is not used"
        except BudgetSpent:
            pass
        except BaseException as error:
            failure = _reason_for(error)
        return run._core.finish(failure), failure

    def _own_model(self) -> Model:
        box = self.model
        if isinstance(box, Model):
            return box
        os.chdir(box.start)
        function = (
            self._caller_of_the_study() if box.pickled is None else _pickles.loads(box.pickled)
        )
        return Model.black_box(function, box.variables, maximize=box.maximize)

    def _caller_of_the_study(self) -> Any:
        """The run is charged what the call took there, and not for the way."""
        one_at_a_time = threading.Lock()
        own = os.getpid()

        def call(x: Any) -> Any:
            if os.getpid() != own:
                raise RuntimeError("this black box cannot be copied to another process")
            with self._uncharged(), one_at_a_time:
                self.study.send_bytes(x.astype("u1").tobytes())
                value, seconds = self.study.recv()
            if self.run is not None:
                self.run._core.charge(seconds)
            if isinstance(value, str):
                raise RuntimeError(value)
            return value

        return call


def _flush() -> None:
    for stream in sys.stdout, sys.stderr:
        with contextlib.suppress(Exception):  # The solver may have closed it.
            stream.flush()


def _tidy_up(result: Result) -> None:
    """As Python would at its exit, so that files are closed, and pools free their semaphores."""
    signal.signal(signal.SIGALRM, signal.SIG_DFL)
    signal.setitimer(signal.ITIMER_REAL, _LONGEST_TIDYING_SECONDS)
    if multiprocessing.active_children():
        for hook in reversed(vars(threading)["_threading_atexits"]):
            hook()
        for child in multiprocessing.active_children():
            child.kill()
        vars(multiprocessing.util)["_exit_function"]()
        atexit._run_exitfuncs()
    _pickles.forget_definitions()
    for place, _ in result.modules:
        sys.modules.pop(
            place.removesuffix("/__init__.py").partition(".")[0].replace("/", "."), None
        )
    gc.collect()


def _reason_for(error: BaseException) -> str:
    """With the last place outside this package."""
    frames = traceback.extract_tb(error.__traceback__)
    own = [f for f in frames if os.path.dirname(f.filename) != os.path.dirname(__file__)]
    place = ""
    if own:  # A function that was sent from memory has no file.
        file = "line " if own[-1].filename.startswith("<") else f"{Path(own[-1].filename).name}:"
        place = f" (in {own[-1].name}, {file}{own[-1].lineno})"
    text = " ".join(f"{type(error).__name__}: {error}".split()).removesuffix(":")
    return (
        _core.without_private_text(text.encode(errors="replace").decode())[:_LONGEST_REASON] + place
    )
