"""An escape rule in a study: one copy for each run of a batch, in that batch's process."""

import functools
import random
import sys
from collections.abc import Callable, Mapping
from types import ModuleType
from typing import Any

import cloudpickle
import numpy as np

from . import _functions, _numba
from ._answer import Climb
from ._imports import Imports

Rule = Callable[[Climb], float]

_set_numpys_generator = vars(np.random)["set_bit_generator"]


class _Globals:
    """What a process has only once, and each run needs for itself."""

    def __init__(self, seed: int) -> None:
        self.seed = seed % 2**31
        generator = random.Random(self.seed)
        self.random = {n: getattr(generator, n) for n in random.__all__ if hasattr(generator, n)}
        self.numpy = np.random.MT19937(self.seed)
        self.numba: list[bytes] = []  # Empty until the run has had a turn with Numba imported.
        self.modules: dict[str, ModuleType] = {}  # The user's.


class Turns:
    """The runs of a batch take turns, and each has its own modules and global generators."""

    def __init__(self, imports: Imports) -> None:
        self._imports = imports
        self._loaded = 0  # How many modules had been imported when the turn began.
        self._runs: list[_Globals] = []
        self._run: _Globals | None = None  # The one whose turn it is.

    @property
    def seed(self) -> int:
        """Of the run whose turn it is."""
        return 0 if self._run is None else self._run.seed

    def own_copy(self, pickled: bytes, seed: int, keywords: Mapping[str, Any]) -> Rule:
        run = _Globals(seed)
        self._runs.append(run)
        self._give_to(run)
        vars(cloudpickle.cloudpickle)["_DYNAMIC_CLASS_TRACKER_BY_ID"].clear()
        rule: Any = _functions.load(pickled, run.seed)
        rule = functools.partial(rule, **keywords) if keywords else rule

        def call(climb: Climb) -> float:
            if self._run is not run:
                self._give_to(run)
            # NumPy drops its spare normal number here, so this must not depend on the other runs.
            _set_numpys_generator(run.numpy)
            return rule(climb)  # type: ignore[no-any-return]

        return call

    def end(self) -> None:
        """Leaves every module that any run imported in `sys.modules`, for the record of files."""
        for run in self._runs:
            for name, module in run.modules.items():
                sys.modules.setdefault(name, module)

    def _give_to(self, run: _Globals) -> None:
        last, self._run = self._run, run
        if last is not None:
            if self._loaded != len(self._imports.loaded):
                self._loaded = len(self._imports.loaded)
                last.modules = {n: sys.modules[n] for n in self._imports.users_module_names()}
            for name in last.modules:
                sys.modules.pop(name, None)
        sys.modules.update(run.modules)
        vars(random).update(run.random)
        _set_numpys_generator(run.numpy)
        if "numba" in sys.modules:
            generators = _numba.generators()
            if last is not None:
                last.numba = [bytes(state) for state in generators]
            for state, saved in zip(generators, run.numba, strict=False):
                state[:] = saved
            if not run.numba:
                _numba.seed(run.seed)
