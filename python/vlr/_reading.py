"""Files and built-in instances."""

import json
import os
import warnings
from collections.abc import Hashable, Sequence
from typing import Any

from . import _core, _jobs, _numbers
from ._model import Model


def read(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    problem: str | None = None,
    columns: Sequence[str | int] | None = None,
    header: bool | None = None,
    both_ways: str | None = None,
    pick: int | None = None,
    comments: bool | None = None,
    brackets: str | None = None,
    missing: float | None = None,
    maximize: bool | None = None,
) -> Model:
    """Read a file in any of the command's formats, or build an instance such as "G1".

    The keywords are the command's flags. ``problem`` ("maxcut", "qubo" or "ising") and ``format``
    say what a file is where its content does not. ``columns`` picks a table's two ends and perhaps
    its weight, by name or counting from 1. ``both_ways`` is "once" or "add". With
    ``comments=False``, a line that starts with ``#`` is a row like any other. ``brackets`` is
    "full" or "half", for an LP file whose objective has a bracket without ``/ 2``. ``missing`` is
    the weight of an edge or a cell that has none.

    Labels are the file's own text, except that those of a JSON file keep their types, as in dimod.
    Without labels, solutions are arrays in the file's order.
    A fault or an ambiguity raises ValueError, with the file and the line. A UserWarning names what
    was not used and cannot change the answer, such as a column of text.
    """
    location = os.fsdecode(path)
    if columns is not None and (isinstance(columns, str) or len(columns) not in (2, 3)):
        raise ValueError(f"columns must be a list of two or three, not {columns!r}")
    if not isinstance(path, str) or not _core.is_built_in(location):
        os.stat(location)  # For the usual FileNotFoundError.
        if not os.path.dirname(location):
            location = os.path.join(".", location)  # A file, whatever it is called.
    flags = {
        "format": format,
        "problem": problem,
        "header": None if header is None else ("no", "yes")[bool(header)],
        "both-ways": both_ways,
        "pick": None if pick is None else _numbers.count("pick", pick, 1),
        "comments": None if comments is None else ("no", "yes")[bool(comments)],
        "brackets": brackets,
        "missing": missing,
    }
    job = _core.read(
        location,
        {flag: str(value) for flag, value in flags.items() if value is not None},
        [str(column) for column in columns or ()],
        None if maximize is None else bool(maximize),
    )
    model, notes = model_of(_jobs.finish(job))
    for note in notes:
        warnings.warn(f"{location}: {note}", stacklevel=2)
    return model


def model_of(reading: tuple[Any, list[bytes], list[bytes], list[bytes]]) -> tuple[Model, list[str]]:
    """An instance of the library as a model, and the warnings about it."""
    model = Model.__new__(Model)
    model._core, labels, typed_labels, notes = reading
    model._labels = tuple(label.decode(errors="surrogateescape") for label in labels) or None
    if typed_labels:
        model._labels = tuple(_hashable(json.loads(label)) for label in typed_labels)
    return model, [note.decode(errors="replace") for note in notes]


def _hashable(label: Any) -> Hashable:
    """JSON has lists where the labels had tuples."""
    return tuple(map(_hashable, label)) if isinstance(label, list) else label
