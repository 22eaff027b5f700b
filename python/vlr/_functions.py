"""A Python solver saved as a folder, from which any worker can run it."""

import functools
import importlib.metadata
import inspect
import platform
import random
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from . import _core, _pickles
from ._code import LOOKUPS, CodeDigest

_PYTHON = f"{platform.python_implementation()} {sys.version_info.major}.{sys.version_info.minor}"


def _seeded(kind: type) -> Any:
    """Saved functions call this by its name, for each generator that they refer to."""
    seed = _seeds.getrandbits(32)
    return np.random.default_rng(seed) if kind is np.random.Generator else kind(seed)


_seeds = random.Random()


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
    return _core.without_private_text("\n\n".join(texts).encode(errors="replace").decode())


def save(name: str, function: object, parent: Path, start: Path) -> Path:
    """Into a folder under `parent`, which is named by the digest of the function.

    It is to run in the folder `start`.
    """
    digest = CodeDigest(function, start)
    try:
        pickled = _pickles.dumps(function, digest, _seeded)
    except _pickles.CannotBeSaved as error:
        raise ValueError(f"the variant {name!r} cannot be sent to a worker: {error}") from error
    folder = parent / digest.hex()[:16]
    folder.mkdir(exist_ok=True)
    (folder / "function.pickle").write_bytes(pickled)
    (folder / "names.txt").write_bytes("".join(f"{n}\n" for n in sorted(digest.names)).encode())
    (folder / "source.py").write_bytes(_source_of(digest.definitions).encode())
    (folder / "requirements.txt").write_bytes(_requirements().encode())
    return folder


def read(folder: Path) -> bytes:
    made_by = (folder / "requirements.txt").read_text().partition("\n")[0].removeprefix("# ")
    if made_by != _PYTHON:
        raise ImportError(f"it was saved by {made_by}, and this is {_PYTHON}")
    return (folder / "function.pickle").read_bytes()


def names_in(folder: Path) -> set[str]:
    """Those in the function's code. One from format version 2 has no list, and may use any."""
    file = folder / "names.txt"
    return set(file.read_bytes().decode().split()) if file.exists() else set(LOOKUPS)


def load(pickled: bytes, seed: int) -> Callable[..., object]:
    """With its own generators and the global ones seeded."""

    def seed_the_global_generators() -> None:
        random.seed(seed)
        np.random.seed(seed)

    _seeds.seed(seed)
    seed_the_global_generators()  # For any module that is imported on the way.
    function: Callable[..., object] = _pickles.loads(pickled)
    seed_the_global_generators()
    return function
