"""The imports of a run: they are not charged, and they are noted as they happen."""

import importlib
import itertools
import os
import random
import sys
import threading
from collections.abc import Callable
from contextlib import AbstractContextManager
from importlib.machinery import SourceFileLoader
from typing import Any

import numpy as np

from ._code import file_of, is_users_file


class Imports:
    """Make it in the run's process, before any of the user's code."""

    def __init__(
        self, uncharged: Callable[[], AbstractContextManager[None]], on_load: Callable[[str], None]
    ) -> None:
        # Those that the worker may import once, for all its later runs.
        self.libraries: list[str] = []
        self.loaded: list[str] = []
        self._uncharged = uncharged
        self._on_load = on_load
        self._count_before = len(sys.modules)
        self._surroundings = self._present_surroundings()
        # Python calls this function for every module that it has yet to load, however it is asked.
        bootstrap = vars(importlib)["_bootstrap"]
        self._find_and_load = bootstrap._find_and_load
        bootstrap._find_and_load = self._load
        _compile_the_users_modules_anew()

    def users_module_names(self) -> list[str]:
        """Those that the run has imported."""
        # The newest come last. A look at the others would copy every page that has one.
        count = len(sys.modules) - self._count_before
        names = {*self.loaded, *itertools.islice(reversed(sys.modules), max(count, 0))}
        return [n for n in names if (file := file_of(sys.modules.get(n))) and is_users_file(file)]

    def users_modules(self) -> list[tuple[str, str]]:
        """The path of each from the root of its package, and its file."""
        found = []
        for name in self.users_module_names():
            file = file_of(sys.modules[name])
            if file and os.path.isfile(file):
                *packages, last = name.split(".")
                is_a_package = os.path.basename(file).startswith("__init__.")
                ending = "." + os.path.basename(file).partition(".")[2]
                place = [last, "__init__" + ending] if is_a_package else [last + ending]
                if all(part.isidentifier() for part in (*packages, last)):
                    found.append(("/".join([*packages, *place]), os.path.abspath(file)))
        return sorted(found)

    def _present_surroundings(self) -> object:
        return dict(vars(os.environ)["_data"]), list(sys.path), threading.active_count()

    def _load(self, name: str, *others: Any, **keywords: Any) -> Any:
        if name in sys.modules:
            return self._find_and_load(name, *others, **keywords)
        with self._uncharged():
            was_as_in_the_worker = self._present_surroundings() == self._surroundings
            threads, states = threading.active_count(), (random.getstate(), np.random.get_state())
            module = self._find_and_load(name, *others, **keywords)
            file = file_of(module)
            if file is None or not is_users_file(file):
                # A run must go the same way whether it imports a library or finds it there.
                random.setstate(states[0])
                np.random.set_state(states[1])
                if was_as_in_the_worker and threading.active_count() == threads:
                    self.libraries.append(name)
            self.loaded.append(name)
            self._on_load(name)
            return module


def _compile_the_users_modules_anew() -> None:
    """Python would miss an edit that keeps a file's size, in the second of its compiled copy."""
    get_code = SourceFileLoader.get_code

    def from_source(loader: SourceFileLoader, name: str) -> Any:
        if not is_users_file(loader.path):
            return get_code(loader, name)
        return loader.source_to_code(loader.get_data(loader.path), loader.path)

    SourceFileLoader.get_code = from_source  # type: ignore[method-assign, assignment]
