"""A digest of a function as it is in memory: its code, and all of the user's that this refers to.

A pickle would not serve. It changes with a notebook's cell numbers, with comments above the
function, and with the order of a set. What the function takes from files is no part of this: the
harness sees that as it runs.
"""

import copyreg
import dis
import functools
import hashlib
import os
import random
import sys
import sysconfig
import types
from collections.abc import Iterator
from pathlib import Path, PurePath
from typing import Any

import numpy as np

from . import _core

# Each run seeds these anew, so their state is no part of a function.
GENERATORS = (random.Random, np.random.Generator, np.random.RandomState)
CACHED = type(functools.cache(id))
# Code that has one of these names may use a member of a module without naming it.
LISTINGS = {"__dict__", "dir", "getmembers", "vars"}
LOOKUPS = LISTINGS | {"attrgetter", "eval", "getattr", "globals"}

_ATOMS = (type(None), bool, int, float, complex, str, bytes, range, type(...))
_NOT_OF_A_CLASS = {"__dict__", "__doc__", "__firstlineno__", "__slotnames__", "__weakref__"}
_NOT_OF_A_MODULE = {"__builtins__", "__doc__", "__loader__", "__name__", "__spec__"}
_LIBRARIES = tuple(
    f"{folder}{os.sep}" for folder in (sysconfig.get_path("stdlib"), Path(__file__).parent)
)
_is_pips = functools.cache(_core.is_installed_by_pip)


def is_users_file(file: str) -> bool:
    is_in_a_package = "/site-packages/" in file or "/dist-packages/" in file
    return not is_in_a_package and not file.startswith(_LIBRARIES) and not _is_pips(file)


def file_of(module: object) -> str | None:
    """Its file, or the folder of a namespace package. A lazy module is not woken."""
    members = getattr(module, "__dict__", {})
    file = members.get("__file__") or next(iter(members.get("__path__") or ()), None)
    return file if isinstance(file, str) else None


def stand_in(value: Any, start: str) -> tuple[Any, ...] | None:
    """What is saved in place of a value that belongs to this machine, and not to the solver.

    That is the environment or a copy of it, and a path in `start`, the solver's folder.
    """
    if value is os.environ or value is os.environb:
        return "environment", value is os.environb
    if type(value) is dict and 2 * len(value) > len(os.environ) > 2:
        own = {k: v for k, v in value.items() if not _is_in_the_environment(k, v)}
        if 2 * (len(value) - len(own)) > len(os.environ):
            return "copy of the environment", own
    if type(value) is str or isinstance(value, PurePath):
        text = str(value)
        if (
            text.startswith(start)
            and text[len(start) : len(start) + 1] in ("", "/")
            and start != "/"
        ):
            return "path", type(value), "." + text[len(start) :]
    return None


def _is_in_the_environment(name: object, value: object) -> bool:
    return type(name) is str and type(value) is str and os.environ.get(name) == value


def may_be_named(member: str, names: set[str]) -> bool:
    """By code that has these names. If it computes one, it has a part, as in "MODE_" + k."""
    return member in names or (
        "getattr" in names
        and any(member[: k + 1] in names for k, c in enumerate(member) if c == "_" and k > 1)
    )


def _could_be_private(value: Any) -> bool:
    """Anything but code and numbers could hold a password."""
    if isinstance(value, dict | list | tuple | set | frozenset):
        return any(map(_could_be_private, value.values() if isinstance(value, dict) else value))
    harmless = int | float | complex | np.number | np.ndarray | types.ModuleType
    return not (value is None or callable(value) or isinstance(value, harmless))


def _instructions(code: types.CodeType) -> Iterator[dis.Instruction]:
    yield from dis.get_instructions(code)
    for constant in code.co_consts:
        if isinstance(constant, types.CodeType):
            yield from _instructions(constant)


class CodeDigest:
    """A library's functions and classes count by their names alone."""

    def __init__(self, function: object, start: Path | None = None) -> None:
        self.modules: dict[str, types.ModuleType] = {}  # The user's, whose code it refers to.
        self.members: dict[types.ModuleType, dict[str, Any]] = {}  # Those that it may use.
        self.globals: dict[str, dict[str, Any]] = {}  # That its functions use, by their modules.
        self._listed: set[types.ModuleType] = set()  # A function may go through all their members.
        self.definitions: list[Any] = []  # The user's functions and classes.
        self.names: set[str] = set()  # That its code has, or its data has as text.
        self.start = str(start or Path.cwd())
        self._known: dict[int, tuple[object, str]] = {}
        self._own = self._of(function)
        self._of_members: list[tuple[str, str, str]] = []
        while self._add_members():
            continue

    def hex(self) -> str:
        return hashlib.sha256(repr((self._own, sorted(self._of_members))).encode()).hexdigest()

    def _add_members(self) -> bool:
        """One round. A member that is added may name others."""
        count = len(self._of_members)
        for module, kept in list(self.members.items()):
            for name, value in list(vars(module).items()):
                may_be_looked_up = not name.startswith(("__", "@")) and (
                    module in self._listed
                    or (self.names & LOOKUPS and not _could_be_private(value))
                )
                is_in_reach = may_be_named(name, self.names) or may_be_looked_up
                if is_in_reach and name not in kept and name not in _NOT_OF_A_MODULE:
                    kept[name] = value
                    self._of_members.append((module.__name__, name, self._of(value)))
        return len(self._of_members) > count

    def _is_users(self, name: str | None) -> bool:
        """Is it a module of the user's in Python? A compiled one can only be imported."""
        module = sys.modules.get(name or "")
        if module is None or name == "__main__":
            return True
        file = file_of(module)
        if file and is_users_file(file) and (file.endswith(".py") or os.path.isdir(file)):
            self.modules[module.__name__] = module
        return module.__name__ in self.modules

    def _of(self, value: Any) -> str:
        if (other := stand_in(value, self.start)) is not None:
            return self._of(other)
        if type(value) is str and value not in LOOKUPS:
            self.names.update(part for part in value.split(".", 8) if part.isidentifier())
        if type(value) in _ATOMS:
            return repr(value)
        if id(value) not in self._known:
            self._known[id(value)] = value, "a cycle"
            text = repr([self._of(part) for part in self._parts_of(value)])
            self._known[id(value)] = value, hashlib.sha256(text.encode()).hexdigest()
        return self._known[id(value)][1]

    def _parts_of(self, value: Any) -> list[Any]:
        kind = type(value)
        if kind in (list, tuple):
            return [kind.__name__, *value]
        if kind in (dict, types.MappingProxyType):
            return ["dict", *value.keys(), *value.values()]
        if kind in (set, frozenset):
            return ["set", *sorted(map(self._of, value))]
        if isinstance(value, GENERATORS):
            return [kind]
        if kind is np.ndarray and not value.dtype.hasobject:
            return [value.dtype.str, value.shape, hashlib.sha256(value.tobytes()).hexdigest()]
        if kind is types.CodeType:
            table = getattr(value, "co_exceptiontable", b"")
            variables = value.co_varnames
            only_local = set(variables) - self.names  # These name nothing in a module.
            self._of(variables)
            self.names -= only_local
            self.names.update(value.co_names)
            return [value.co_code, value.co_consts, value.co_names, variables, table]
        if kind is types.FunctionType:
            return self._parts_of_function(value)
        if isinstance(value, types.ModuleType):
            if self._is_users(value.__name__):
                self.members.setdefault(value, {})
            return [value.__name__, {}]  # Stored digests have this shape.
        if isinstance(value, type):
            if not self._is_users(value.__module__):
                return [value.__module__, value.__qualname__]
            self.definitions.append(value)
            return [
                value.__bases__,
                *(m for m in vars(value).items() if m[0] not in _NOT_OF_A_CLASS),
            ]
        return self._parts_of_object(value)

    def _parts_of_function(self, function: types.FunctionType) -> list[Any]:
        cells = []
        for cell in function.__closure__ or ():
            try:
                cells.append(cell.cell_contents)
            except ValueError:
                continue
        scope, code = function.__globals__, function.__code__
        if not self._is_users(scope.get("__name__")):
            is_made_by_a_call = "<locals>" in function.__qualname__ or "__wrapped__" in vars(
                function
            )
            made_of = [cells, function.__defaults__, function.__kwdefaults__]
            return [
                scope["__name__"],
                function.__qualname__,
                made_of if is_made_by_a_call else None,
            ]
        self.definitions.append(function)
        names = {i.argval for i in _instructions(code) if i.opname in ("LOAD_GLOBAL", "LOAD_NAME")}
        used = {name: scope[name] for name in sorted(names) if name in scope}
        used.pop("__file__", None)
        self.globals.setdefault(scope.get("__name__", ""), {}).update(used)
        if any(i.argval in LISTINGS for i in _instructions(code) if i.opcode in dis.hasname):
            self._listed.update(m for m in used.values() if isinstance(m, types.ModuleType))
        return [code, function.__defaults__, function.__kwdefaults__, cells, used, vars(function)]

    def _parts_of_object(self, value: Any) -> list[Any]:
        kind = type(value)
        if kind is property:
            return [value.fget, value.fset]
        if kind is types.MethodType:
            return [value.__func__, value.__self__]
        if kind in (staticmethod, classmethod):
            return [kind, value.__func__]
        if kind is functools.cached_property:
            return [kind, value.func]
        if kind is CACHED:
            return [kind, value.__wrapped__, value.cache_parameters()]
        if kind.__module__.startswith("numba.") and hasattr(value, "__wrapped__"):
            # Its pickle has a random name, and the signatures that it happens to have compiled.
            is_fixed = not getattr(value, "_can_compile", True) or getattr(value, "_frozen", False)
            signatures = getattr(value, "types", None) or getattr(value, "signatures", None)
            options = [getattr(value, name, None) for name in ("targetoptions", "locals")]
            return [kind, value.__wrapped__, repr(options), repr(signatures) if is_fixed else None]
        try:
            reducer = copyreg.dispatch_table.get(kind)
            recipe: Any = reducer(value) if reducer else value.__reduce_ex__(4)
        except Exception:  # If it cannot be saved either, that will be said.
            return [kind]
        if isinstance(recipe, str):
            return [kind, recipe, *([value.__wrapped__] if hasattr(value, "__wrapped__") else [])]
        make, arguments, state, items, pairs = (list(recipe) + [None] * 3)[:5]
        if type(state) is dict:  # Merely looking at a cached property must not change the digest.
            state = {
                name: member
                for name, member in state.items()
                if not isinstance(getattr(kind, str(name), None), functools.cached_property)
            }
        return [make, arguments, state, list(items or ()), list(pairs or ())]
