"""The arguments of a study as a config. Its functions are saved to files for it."""

import contextlib
import hashlib
import json
import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import cloudpickle
import numpy as np

from . import _boolean, _core, _functions, _jobs, _terms
from ._code import CodeDigest
from ._model import Model
from ._samplers import SamplerCalls, is_sampler, sampler
from ._solving import as_model

Entry = dict[str, Any]


def as_json(config: Entry) -> str:
    def plain(value: object) -> object:
        if isinstance(value, os.PathLike):
            return os.fsdecode(value)
        if isinstance(value, np.ndarray | np.generic):
            return value.tolist()
        if isinstance(value, Mapping):
            return dict(value)
        if isinstance(value, range):
            return list(value)
        raise TypeError(f"a config cannot hold {value!r}")

    return json.dumps(config, default=plain, allow_nan=False)


def instance_entries(
    instances: Any, at_the_end: contextlib.ExitStack
) -> tuple[list[Entry], dict[str, Model]]:
    """The config's entries, and by name the models that go to the harness beside the config."""
    entries = [
        _instance_entry(name, item, at_the_end) for name, item in _named("instances", instances)
    ]
    return entries, {str(e["name"]): e.pop("model") for e in entries if "model" in e}


def pickled_labels(model: Model) -> bytes:
    return b"" if model._labels is None else bytes(cloudpickle.dumps(model._labels))


def variant_entries(variants: Any, scratch: Path, budget: Any) -> list[Entry]:
    return [
        _variant_entry(name, item, scratch, budget) for name, item in _named("variants", variants)
    ]


def _named(what: str, items: Any) -> list[tuple[str | None, Any]]:
    if isinstance(items, Mapping) and not _boolean.is_polynomial(items):
        if not all(isinstance(name, str) for name in items):
            raise TypeError(f"the keys of {what} are names, and must be text")
        return list(items.items())
    is_one = isinstance(items, str | Mapping) or _terms.is_instance(items, "networkx", "Graph")
    return [
        (None, item) for item in (items if isinstance(items, Iterable) and not is_one else [items])
    ]


def _instance_entry(name: str | None, item: Any, at_the_end: contextlib.ExitStack) -> Entry:
    if isinstance(item, Mapping) and not _boolean.is_polynomial(item):
        entry = dict(item)
    else:
        entry = {"path" if isinstance(item, str | os.PathLike) else "model": item}
    if "model" in entry:
        model = as_model(entry.pop("model"))
        return _model_entry(model, entry if name is None else entry | {"name": name}, at_the_end)
    if name is not None:
        is_many = isinstance(entry.get("path"), str | os.PathLike) and _core.names_many(
            entry["path"]
        )
        entry = {"family": name, **entry} if is_many else {**entry, "name": name}
    return entry


def _identity_of(box: Model, at_the_end: contextlib.ExitStack) -> str:
    """The digest of a black box, as it is now.

    A function may count its calls. So the model remembers the digest that a study left it with, and
    keeps that study's identity for as long as nothing else changes.
    """

    def digest() -> str:
        return CodeDigest(box._function).hex()[:16]

    now = digest()
    identity = box._identity[0] if box._identity and box._identity[1] == now else now
    at_the_end.callback(lambda: setattr(box, "_identity", (identity, digest())))
    return identity


def _model_entry(model: Model, keys: Entry, at_the_end: contextlib.ExitStack) -> Entry:
    """The entry of a model with the user's `keys`. Under "model" it has what the harness gets."""
    size = len(model.variables)
    if model.problem == "labs":
        return {"path": f"labs-{size}"} | keys
    if keys.get("problem", model.problem) != model.problem:
        raise ValueError(
            f"a model of the kind {model.problem} is not of the kind {keys['problem']}"
        )
    entry: Entry = {"sense": "maximize" if model.maximize else "minimize"}
    maximize = keys.get("sense", entry["sense"]) == "maximize"
    if (function := model._function) is not None:
        identity = _identity_of(model, at_the_end)
        model = Model._around(_core.black_box(function, size, maximize, identity))
        model._function = function
        if isinstance(function, _boolean.IohFunction):
            about = function.problem.meta_data
            entry |= {"name": f"{about.name}-{size}-{about.instance}", "family": about.name}
    entry |= keys
    if "name" not in entry:
        entry["name"] = "model-" + _jobs.finish(_core.digest(model._core))[:8]
    if maximize != model.maximize:
        model = Model._around(_core.from_text(model._core.text(), maximize), model._labels)
    # No file is at this path. Its last part names the result folder's copy of the model.
    path = "/model.txt"
    if model._labels is not None:
        path = f"/model-{hashlib.sha256(repr(model._labels).encode()).hexdigest()[:8]}.txt"
    return entry | {"path": path, "keep": True, "model": model}


def _variant_entry(name: str | None, item: Any, scratch: Path, budget: Any) -> Entry:
    if isinstance(item, Mapping):
        entry = dict(item)
    else:
        entry = {"algorithm" if isinstance(item, str) else "function": item}
    if name is not None:
        entry["name"] = name
    start = Path(entry.get("directory", ".")).absolute()
    if (rule := entry.get("escape")) is None:
        entry.pop("escape", None)
    if (
        rule is not None
        and "function" not in entry
        and "command" not in entry
        and not isinstance(rule, str | os.PathLike)
    ):
        if not callable(rule):
            raise TypeError(f"escape must be a function, not {rule!r}")
        name = entry.setdefault("name", getattr(rule, "__name__", type(rule).__name__))
        return {"algorithm": "vlr", **entry, "escape": _functions.save(name, rule, scratch, start)}
    function = entry.get("function")
    if "function" not in entry or isinstance(function, str | os.PathLike):
        return entry
    if is_sampler(function):
        function = sampler(function)
    known_as = function.sampler if isinstance(function, SamplerCalls) else function
    name = entry.setdefault("name", getattr(known_as, "__name__", type(known_as).__name__))
    if not callable(function):
        raise TypeError(
            f"the variant {name!r} must be a function, a dimod sampler, an algorithm's name or a "
            f"dict as in a config, not {type(function).__name__}"
        )
    if known_as is not function and isinstance(budget, Mapping) and "evaluations" in budget:
        raise ValueError(
            f"the variant {name!r} is a sampler, which counts no evaluations, so it needs a budget "
            "of core_seconds or seconds"
        )
    return {**entry, "function": _functions.save(name, function, scratch, start)}
