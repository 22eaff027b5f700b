"""Pickles of the user's code, which hold what it uses and nothing else of this machine."""

import ctypes
import functools
import importlib.util
import io
import os
import pickle
import sys
import types
from collections.abc import Callable
from dataclasses import dataclass
from multiprocessing.reduction import ForkingPickler
from numbers import Number
from pathlib import PurePath
from typing import Any, NoReturn

import cloudpickle
import numpy as np

from . import _core
from ._code import CACHED, GENERATORS, CodeDigest, stand_in


class CannotBeSaved(Exception):
    pass


class _LeftOut:
    """Stands for a member of a module that was not saved. Any use of it fails."""

    def __init__(self, name: str) -> None:
        self._name = name

    def _refuse(self, *_: object) -> NoReturn:
        raise LookupError(f"{self._name} is not sent to a run, since the solver does not name it")

    __getattr__ = __repr__ = __bool__ = __eq__ = __hash__ = __iter__ = __getitem__ = _refuse


_copies: dict[str, types.ModuleType] = {}  # Of the user's modules, by their names.


def _module(name: str, left_out: list[str]) -> types.ModuleType:
    """Saved functions call this by its name."""

    def find(member: str) -> Any:
        if member != "__spec__":  # With which importlib finds a package's data.
            raise AttributeError(f"module {name!r} has no attribute {member!r}")
        return importlib.util.find_spec(name)

    module = _copies[name] = types.ModuleType(name)
    del module.__spec__
    vars(module).update({m: _LeftOut(f"{name}.{m}") for m in left_out}, __getattr__=find)
    return module


def _with_settings(value: Any, settings: dict[str, dict[str, Any]]) -> Any:
    """Saved functions call this by its name."""
    for name, members in settings.items():
        vars(importlib.import_module(name)).update(members)
    return value


@dataclass
class _WithSettings:
    """The value, and what its imported modules hold in memory that their files may not."""

    value: object
    digest: CodeDigest

    def __reduce__(self) -> tuple[Any, ...]:
        settings = {
            name: self.digest.globals.get(name, {}) | self.digest.members.get(module, {})
            for name, module in self.digest.modules.items()
        }
        plain = {m: {k: v for k, v in own.items() if _is_plain(v)} for m, own in settings.items()}
        return _with_settings, (self.value, plain)


def _is_plain(value: Any) -> bool:
    if type(value) in (dict, list, tuple, set, frozenset):
        return all(map(_is_plain, value.items() if type(value) is dict else value))
    return value is None or isinstance(value, Number | str | bytes | PurePath | np.ndarray)


def share_with_import(name: str) -> None:
    """A module that was copied has now been imported too. It takes the copy's members and classes.

    The solver would otherwise have two of each, and one without what its script had set.
    """
    copied = vars(_copies[name]) if name in _copies else {}
    members = {k: v for k, v in copied.items() if type(v) is not _LeftOut and k[:2] != "__"}
    for definitions in _definitions.values():
        for kind in definitions.values():
            if isinstance(kind, type) and kind.__module__ == name and "." not in kind.__qualname__:
                members[kind.__name__] = kind
    # A package keeps the real modules that are in it.
    members = {k: v for k, v in members.items() if not isinstance(v, types.ModuleType)}
    if members:
        vars(sys.modules[name]).update(members)


def _cached(function: Callable[..., Any], options: dict[str, Any]) -> Any:
    """Saved functions call this by its name."""
    return functools.lru_cache(**options)(function)


class _Pickler(cloudpickle.Pickler):  # type: ignore[misc]
    def __init__(
        self, file: io.BytesIO, digest: CodeDigest, copies_modules: bool, seeded: Any
    ) -> None:
        super().__init__(file)
        self._digest = digest
        self._copies_modules = copies_modules
        self._seeded = seeded

    def persistent_id(self, value: Any) -> Any:
        other = stand_in(value, self._digest.start)
        if other is None and (type(value) is str or isinstance(value, PurePath)):
            text = str(value)
            if text.startswith("/") and text.isprintable() and _core.veiled(text) != text:
                return "veiled path", type(value), _core.veiled(text)
        return other

    def reducer_override(self, value: Any) -> Any:
        if type(value) in GENERATORS and self._seeded:  # All runs would share its state.
            return self._seeded, (type(value),)
        if isinstance(value, ctypes.CDLL | vars(ctypes)["_CFuncPtr"]):  # It would not load.
            raise pickle.PicklingError("load a library of ctypes in a module, or in the solver")
        if isinstance(value, types.CodeType):
            name = os.path.basename(value.co_filename)
            return self.dispatch_table[types.CodeType](value.replace(co_filename=name))
        if isinstance(value, types.FunctionType):
            scope = value.__globals__
            names = {key: scope.get(key) for key in ("__name__", "__package__")}
            self.globals_ref.setdefault(id(scope), names)
        if type(value) is CACHED and value.__wrapped__ in self._digest.definitions:
            return _cached, (value.__wrapped__, value.cache_parameters())
        if isinstance(value, types.ModuleType) and value in self._digest.members:
            if not self._copies_modules and value.__name__ in self._digest.modules:
                return super().reducer_override(value)
            kept = self._digest.members[value]
            left_out = [n for n in vars(value) if n not in kept and not n.startswith("__")]
            return _module, (value.__name__, left_out), kept
        return super().reducer_override(value)


def _dumps(value: object, digest: CodeDigest, copies_modules: bool, seeded: Any) -> bytes:
    registered = cloudpickle.list_registry_pickle_by_value()
    added = [m for name, m in digest.modules.items() if copies_modules and name not in registered]
    file = io.BytesIO()
    try:
        for module in added:
            cloudpickle.register_pickle_by_value(module)
        _Pickler(file, digest, copies_modules, seeded).dump(value)
    except (pickle.PicklingError, TypeError, ValueError, AttributeError, RuntimeError) as error:
        raise CannotBeSaved(error) from error
    finally:
        for module in added:
            cloudpickle.unregister_pickle_by_value(module)
    return file.getvalue()


def dumps(value: object, digest: CodeDigest, seeded: Callable[[type], Any] | None = None) -> bytes:
    """`digest` is the value's. `seeded` makes each of its random generators as it is loaded."""
    try:
        return _dumps(value, digest, True, seeded)
    except CannotBeSaved:
        # A module with a lock or a library cannot be copied from memory, but it can be imported.
        return _dumps(_WithSettings(value, digest), digest, False, seeded)


class _Unpickler(pickle.Unpickler):
    def persistent_load(self, saved: Any) -> Any:
        match saved:
            case "environment", is_of_bytes:
                return os.environb if is_of_bytes else os.environ
            case "copy of the environment", own:
                return {**os.environ, **own}
            case "path", kind, relative:
                return kind(os.getcwd() + relative[1:])
            case "veiled path", kind, text:
                return kind(_core.unveiled(text))
        raise pickle.UnpicklingError(f"a later vlr saved this: {saved!r}")


# The functions and classes that were loaded from each pickle, by their places in it.
_definitions: dict[bytes, dict[int, Any]] = {}


def loads(pickled: bytes) -> Any:
    unpickler = _Unpickler(io.BytesIO(pickled))
    value = unpickler.load()
    _definitions[pickled] = {
        place: item
        for place, item in unpickler.memo.copy().items()
        if isinstance(item, types.FunctionType | type | CACHED) and not _is_importable(item)
    }
    return value


def _is_importable(definition: Any) -> bool:
    found: Any = sys.modules.get(definition.__module__)
    for name in definition.__qualname__.split("."):
        found = getattr(found, name, None)
    return found is definition


def _definition(pickled: bytes, place: int) -> Any:
    if pickled not in _definitions:
        loads(pickled)
    return _definitions[pickled][place]


def let_multiprocessing_send_definitions() -> None:
    """multiprocessing sends a function by its name, and a loaded one is in no module.

    It now sends the pickle and the function's place in it. A forked child has loaded that already.
    """

    def reducer_override(_: object, value: Any) -> Any:
        if isinstance(value, types.FunctionType | type | CACHED):
            for pickled, definitions in _definitions.items():
                for place, definition in definitions.items():
                    if definition is value:
                        return _definition, (pickled, place)
        return NotImplemented

    ForkingPickler.reducer_override = reducer_override  # type: ignore[method-assign]


def forget_definitions() -> None:
    _definitions.clear()
    _copies.clear()
