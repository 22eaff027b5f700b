"""A digest of what a function does: its code, and all of the user's that this refers to.

A pickle would not serve. It changes with a notebook's cell numbers, with comments above the
function, and with the order of a set.
"""

import copyreg
import dis
import functools
import hashlib
import importlib.util
import random
import sys
import sysconfig
import types
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

# Each run seeds these anew, so their state is no part of a function.
GENERATORS = (random.Random, np.random.Generator, np.random.RandomState)

_ATOMS = (type(None), bool, int, float, complex, str, bytes, range, type(...))
_NOT_OF_A_CLASS = {"__dict__", "__doc__", "__firstlineno__", "__slotnames__", "__weakref__"}


def _is_users_file(file: str | None) -> bool:
    if file is None or not file.endswith(".py"):
        return False
    path = Path(file)
    return not (
        {"site-packages", "dist-packages"} & set(path.parts)
        or path.is_relative_to(sysconfig.get_path("stdlib"))
        or path.is_relative_to(Path(__file__).parent)
    )


def _instructions(code: types.CodeType) -> Iterator[dis.Instruction]:
    yield from dis.get_instructions(code)
    for constant in code.co_consts:
        if isinstance(constant, types.CodeType):
            yield from _instructions(constant)


class CodeDigest:
    """A library's functions and classes count by their names alone."""

    def __init__(self, function: object) -> None:
        self.modules: dict[str, types.ModuleType] = {}  # The user's, which it refers to.
        self.definitions: list[Any] = []  # The user's functions and classes.
        self.files: dict[str, bytes] = {}  # The user's modules that it imports as it runs.
        self._known: dict[int, tuple[object, str]] = {}
        self._imported: set[str] = set()
        self._own = self._of(function)

    def hex(self) -> str:
        return hashlib.sha256(repr((self._own, sorted(self.files.items()))).encode()).hexdigest()

    def add_files_of(self, module: str) -> None:
        """Those of the whole package, and of what it imports, if they are the user's."""
        name = module.partition(".")[0]
        if name in self._imported or name in ("", "__main__"):
            return
        self._imported.add(name)
        try:
            spec = importlib.util.find_spec(name)
        except (ImportError, ValueError):
            return
        if spec is None:
            return
        folders = [Path(folder) for folder in spec.submodule_search_locations or ()]
        files = [(folder.parent, file) for folder in folders for file in folder.rglob("*.py")]
        if not folders and spec.origin is not None:
            files = [(Path(spec.origin).parent, Path(spec.origin))]
        for root, file in files:
            if not _is_users_file(str(file)):
                return
            text = self.files[file.relative_to(root).as_posix()] = file.read_bytes()
            try:
                self._follow_imports(compile(text, file.name, "exec"))
            except SyntaxError:
                continue

    def _follow_imports(self, code: types.CodeType) -> None:
        for instruction in _instructions(code):
            if instruction.opname == "IMPORT_NAME":
                self.add_files_of(instruction.argval)

    def _is_users(self, name: str | None) -> bool:
        module = sys.modules.get(name or "")
        if module is None or name == "__main__":
            return True
        if _is_users_file(getattr(module, "__file__", None)):
            self.modules[module.__name__] = module
        return module.__name__ in self.modules

    def _of(self, value: Any) -> str:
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
            return [value.co_code, value.co_consts, value.co_names, value.co_varnames, table]
        if kind is types.FunctionType:
            return self._parts_of_function(value)
        if isinstance(value, types.ModuleType):
            members = vars(value).items() if self._is_users(value.__name__) else ()
            return [value.__name__, {k: v for k, v in members if not k.startswith(("__", "@"))}]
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
            return [scope["__name__"], function.__qualname__, cells if is_made_by_a_call else None]
        self.definitions.append(function)
        self._follow_imports(code)
        names = {i.argval for i in _instructions(code) if i.opname in ("LOAD_GLOBAL", "LOAD_NAME")}
        used = {name: scope[name] for name in sorted(names) if name in scope}
        used.pop("__file__", None)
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
        if "__wrapped__" in getattr(value, "__dict__", ()):  # It is cached or compiled.
            return [kind, value.__wrapped__]
        try:
            reducer = copyreg.dispatch_table.get(kind)
            recipe: Any = reducer(value) if reducer else value.__reduce_ex__(4)
        except Exception:  # If it cannot be saved either, that will be said.
            return [kind]
        if isinstance(recipe, str):
            return [kind, recipe]
        make, arguments, state, items, pairs = (list(recipe) + [None] * 3)[:5]
        if type(state) is dict:  # Merely looking at a cached property must not change the digest.
            state = {
                name: member
                for name, member in state.items()
                if not isinstance(getattr(kind, str(name), None), functools.cached_property)
            }
        return [make, arguments, state, list(items or ()), list(pairs or ())]
