"""Numba's machine code, handed from run to run, since each run's process would compile it anew.

The code is known by all that Numba compiles into it: the function, the values of its globals at
that moment, its options and its signature. So no run can tell that an earlier one compiled it.
"""

import contextlib
import ctypes
import functools
import itertools
import pickle
import re
import sys
import types
from collections.abc import Callable
from contextlib import AbstractContextManager
from dataclasses import dataclass
from typing import Any

from ._code import CodeDigest, is_users_file

_NAMES_PER_RUN = 10**6
# The name of such a type has an address, which means nothing in another process.
_ADDRESS = re.compile(r"0x|#")


@dataclass
class Code:
    module: str  # Of its function.
    pickled: bytes
    has_threads: bool
    loaded: Any = None

    def load(self) -> Any:
        from numba.core.compiler import CompileResult
        from numba.core.registry import cpu_target

        if self.loaded is None:
            cpu_target.target_context.refresh()
            self.loaded = CompileResult._rebuild(
                cpu_target.target_context, *pickle.loads(self.pickled)
            )
        return self.loaded

    def load_in_the_worker(self) -> None:
        """That spares each run 10 ms. It must import nothing of the user's, and start no thread."""
        if self.loaded is not None or self.has_threads:
            return
        finders, sys.meta_path = sys.meta_path, []
        is_absent = self.module not in sys.modules
        sys.modules.setdefault(self.module, types.ModuleType(self.module))  # Numba asks for it.
        try:
            with contextlib.suppress(ImportError, AttributeError):  # Then each run loads it.
                self.load()
        finally:
            sys.meta_path = finders
            if is_absent:
                del sys.modules[self.module]


Compiled = dict[tuple[str, str], Code]


def warm_up() -> None:
    """Numba builds its tables and its runtime when it first compiles anything."""
    import numba

    numba.njit(lambda: 0)()


class _Cache:
    """Stands where Numba keeps a function's cache on disk."""

    cache_path = None

    def __init__(self, dispatcher: Any, compiled: Compiled) -> None:
        self._dispatcher = dispatcher
        self._compiled = compiled

    def load_overload(self, signature: Any, _context: Any) -> Any:
        code = self._compiled.get(self._key(signature))
        return code and code.load()

    def save_overload(self, signature: Any, result: Any) -> None:
        from numba.core.serialize import dumps

        if not (
            result.lifted or result.library.has_dynamic_globals or _ADDRESS.search(str(signature))
        ):
            self._compiled[self._key(signature)] = Code(
                result.fndesc.modname, dumps(result._reduce()), bool(result.reload_init)
            )

    def flush(self) -> None:
        """There is nothing stale to drop: other code has another key."""

    def _key(self, signature: Any) -> tuple[str, str]:
        function = self._dispatcher
        made_of = function.py_func, repr(function.targetoptions), repr(function.locals)
        return CodeDigest(made_of).hex(), str(signature)


def seed(number: int) -> None:
    """Compiled code has generators of its own, in place of the global ones."""
    from numba import _helperlib

    for state in _helperlib.rnd_get_np_state_ptr(), _helperlib.rnd_get_py_state_ptr():
        _helperlib.rnd_seed(state, number)


@functools.cache
def generators() -> list[memoryview]:
    """The states of those generators, in the thread that first asks for them."""
    from numba import _helperlib

    class State(ctypes.Structure):  # As Numba's rnd_state_t starts.
        _fields_ = (
            ("index", ctypes.c_int),
            ("words", ctypes.c_uint * 624),
            ("has_gauss", ctypes.c_int),
            ("gauss", ctypes.c_double),
        )

    places = _helperlib.rnd_get_np_state_ptr(), _helperlib.rnd_get_py_state_ptr()
    as_bytes = ctypes.c_char * ctypes.sizeof(State)
    return [memoryview(as_bytes.from_address(place)).cast("B") for place in places]


def compile_once(
    compiled: Compiled, run: int, uncharged: Callable[[], AbstractContextManager[None]]
) -> None:
    """From now on Numba takes code from `compiled` and adds to it, and compiling is not charged.

    `run` counts the worker's runs from 1.
    """
    from numba.core.bytecode import FunctionIdentity
    from numba.core.caching import NullCache
    from numba.core.registry import CPUDispatcher

    # Code from several runs may meet in one, where its symbols must differ.
    FunctionIdentity._unique_ids = itertools.count(run * _NAMES_PER_RUN)
    compile_anew = CPUDispatcher.compile

    def compile_or_load(dispatcher: Any, signature: Any) -> Any:
        with uncharged():
            # Its cache on disk misses an edit to another file than the function's own.
            is_users = is_users_file(dispatcher.py_func.__code__.co_filename)
            if is_users or isinstance(dispatcher._cache, NullCache):
                dispatcher._cache = _Cache(dispatcher, compiled)
            return compile_anew(dispatcher, signature)

    CPUDispatcher.compile = compile_or_load
