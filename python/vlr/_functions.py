"""A Python solver saved as a folder, from which any worker can run it."""

import functools
import importlib.metadata
import inspect
import io
import os
import pickle
import platform
import random
import sys
import types
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import cloudpickle
import numpy as np

from ._code import GENERATORS, CodeDigest

_PYTHON = f"{platform.python_implementation()} {sys.version_info.major}.{sys.version_info.minor}"


# In a worker, this seeds the generators that a function refers to, as it is loaded.
_seeds = random.Random()


def _seeded(kind: type) -> Any:
    seed = _seeds.getrandbits(32)
    return np.random.default_rng(seed) if kind is np.random.Generator else kind(seed)


class _Pickler(cloudpickle.Pickler):  # type: ignore[misc]
    """Leaves out this machine's paths, and the state of generators: all runs would share that."""

    def reducer_override(self, value: Any) -> Any:
        if type(value) in GENERATORS:
            return _seeded, (type(value),)
        if isinstance(value, types.CodeType):
            name = os.path.basename(value.co_filename)
            return self.dispatch_table[types.CodeType](value.replace(co_filename=name))
        if isinstance(value, types.FunctionType):
            scope = value.__globals__
            names = {key: scope.get(key) for key in ("__name__", "__package__")}
            self.globals_ref.setdefault(id(scope), names)
        return super().reducer_override(value)


def _pickled(function: object, whole_modules: Iterable[types.ModuleType]) -> bytes:
    added = [
        m for m in whole_modules if m.__name__ not in cloudpickle.list_registry_pickle_by_value()
    ]
    file = io.BytesIO()
    try:
        for module in added:
            cloudpickle.register_pickle_by_value(module)
        _Pickler(file).dump(function)
    finally:
        for module in added:
            cloudpickle.unregister_pickle_by_value(module)
    return file.getvalue()


@functools.cache
def _requirements() -> str:
    pins = {f"{d.name}=={d.version}\n" for d in importlib.metadata.distributions()}
    return f"# {_PYTHON}\n" + "".join(sorted(pins, key=str.lower))


def _source_of(definitions: list[Any]) -> str:
    texts = ["# For reading only: what runs is function.pickle.\n"]
    for definition in definitions:
        try:
            text = inspect.getsource(definition)
        except (OSError, TypeError):
            continue
        if not any(text in earlier for earlier in texts):
            texts.append(text)
    return "\n\n".join(texts)


def save(name: str, function: object, parent: Path) -> Path:
    """Into a folder under `parent`, which is named by the digest of the function's code."""
    digest = CodeDigest(function)
    try:
        try:
            pickled = _pickled(function, digest.modules.values())
        except (pickle.PicklingError, TypeError):
            # A module with a lock or the like cannot be copied from memory, but its file can.
            pickled = _pickled(function, ())
            for module in digest.modules:
                digest.add_files_of(module)
    except (pickle.PicklingError, TypeError) as error:
        raise ValueError(f"the variant {name!r} cannot be sent to a worker: {error}") from error
    folder = parent / digest.hex()[:16]
    files = {f"modules/{file}": text for file, text in digest.files.items()}
    files["function.pickle"] = pickled
    files["source.py"] = _source_of(digest.definitions).encode()
    files["requirements.txt"] = _requirements().encode()
    for file, content in files.items():
        (folder / file).parent.mkdir(parents=True, exist_ok=True)
        (folder / file).write_bytes(content)
    return folder


@functools.cache
def _opened(folder: Path) -> bytes:
    made_by = (folder / "requirements.txt").read_text().partition("\n")[0].removeprefix("# ")
    if made_by != _PYTHON:
        raise ImportError(f"it was saved by {made_by}, and this is {_PYTHON}")
    if (folder / "modules").is_dir():
        sys.path.insert(0, str(folder / "modules"))
    return (folder / "function.pickle").read_bytes()


def load(folder: Path, seed: int) -> Callable[..., object]:
    """A new copy, so that no run sees what an earlier one left behind."""
    _seeds.seed(seed)
    function: Callable[..., object] = pickle.loads(_opened(folder))
    random.seed(seed)
    np.random.seed(seed)
    return function
