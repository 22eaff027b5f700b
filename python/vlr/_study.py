"""Running a study through the harness."""

import contextlib
import json
import os
import queue
import tempfile
import warnings
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from . import _core, _jobs, _numbers
from ._progress import ProgressBar
from ._results import Results, load

StrPath = str | os.PathLike[str]


def study(
    config: StrPath | None = None,
    /,
    *,
    instances: Any = None,
    variants: Any = None,
    out: StrPath | None = None,
    threads: int | None = None,
    kernel: str = "auto",
    shard: str | tuple[int, int] | None = None,
    replace: str | Iterable[str] = (),
    progress: bool | None = None,
    **keys: Any,
) -> Results:
    """Run each variant on each instance a number of times, or go on with that, as ``vlr run`` does.

    Args:
        config: A config file, or one of the project's own studies. The keywords override it.
        instances: A list, or a dict by name. Each is a built-in name, a file, a pattern, a model,
            or a dict as in a config, which may have ``model`` in place of ``path``.
        variants: A list, or a dict by name. Each is a function that takes a :class:`vlr.Run`, a
            :func:`vlr.sampler`, an algorithm's name, or a dict as in a config. In a dict with a
            ``function`` or an ``escape`` rule, ``files`` lists its data files, other keys are
            numbers or text to pass to it, and lists make a grid.
        out: The result folder; by default ``results/NAME``.
        threads: The runs at a time; by default, as many as the process may use cores.
        kernel: The vector instructions to use.
        shard: ``(i, n)`` or ``"i/n"`` runs only the i-th of n parts, for :func:`vlr.merge`.
        replace: The variants whose stored runs are dropped and made again, as after an edit.
        progress: Whether to show a bar; by default, in a notebook or on a terminal.
        keys: Any other key of a config, such as ``runs`` and ``budget={"core_seconds": 0.1}``.

    Ctrl-C loses no finished run, and the same call goes on from them.
    """
    from . import _config, _pool  # They import the libraries of the workers, which takes a while.

    entries = {} if config is None else json.loads(_core.config(config))
    entries.update(keys)
    if out is not None and "name" not in entries and (Path(out) / "manifest.json").exists():
        entries["name"] = _jobs.finish(_core.load([out])).name
    name = entries.setdefault("name", "study")
    part = shard if shard is None or isinstance(shard, str) else "/".join(map(str, shard))
    suffix = "" if part is None else "-shard-" + part.replace("/", "-of-")
    folder = Path("results", _core.file_name_for(str(name)) + suffix) if out is None else Path(out)
    news = _News(progress)
    with (
        tempfile.TemporaryDirectory(prefix="vlr-") as scratch,
        contextlib.closing(_pool.Pool()) as pool,
        contextlib.closing(news.bar),
        contextlib.ExitStack() as at_the_end,
    ):
        if instances is not None:
            entries["instances"], pool.models = _config.instance_entries(instances, at_the_end)
        if threads is None and any(model._function is not None for model in pool.models.values()):
            threads = 1  # Black boxes take turns at the GIL, and a timed run would pay for that.
        if variants is not None:
            # An instance's own budget is of the same kind as any other.
            budgets = (entry.get("budget") for entry in [entries, *entries.get("instances", ())])
            budget = next(filter(None, budgets), None)
            entries["variants"] = _config.variant_entries(variants, Path(scratch), budget)
        text = _config.as_json(entries)
        job = _core.study(
            text,
            Path.cwd(),
            folder.absolute(),
            part,
            0 if threads is None else _numbers.count("threads", threads, 1),
            str(kernel),
            _to_replace(replace, _core.variant_names(text, Path.cwd())),
            {name: (m._core, _config.pickled_labels(m)) for name, m in pool.models.items()},
            pool,
            lambda *item: news.waiting.put(item),
        )
        _jobs.supervise(job, news.tell, lambda _: None)
        news.bar.show(1)
    return load(folder)


def merge(folders: Iterable[StrPath], out: StrPath) -> Results:
    """Join the shards of a study into ``out``, as ``vlr merge`` does."""
    _jobs.finish(_core.merge(list(folders), out))
    return load(out)


class _News:
    """What the harness's threads have to say, told on the caller's."""

    def __init__(self, shows_progress: bool | None) -> None:
        self.waiting: queue.SimpleQueue[tuple[str, float, str]] = queue.SimpleQueue()
        self.bar = ProgressBar(shows_progress)

    def tell(self) -> None:
        while not self.waiting.empty():
            kind, amount, text = self.waiting.get()
            if kind == "warning":
                warnings.warn(text, stacklevel=5)
            elif kind == "start":
                self.bar.start(text, amount)
            elif kind == "progress":
                self.bar.show(amount)


def _to_replace(replace: str | Iterable[str], variants: Mapping[str, str]) -> list[str]:
    """`variants` maps each variant to the name of its grid, which stands for the whole grid."""
    names = [replace] if isinstance(replace, str) else list(replace)
    for name in names:
        if name not in variants and name not in variants.values():
            raise ValueError(f"replace names {name!r}, but the study has no such variant")
    return [name for name, grid in variants.items() if name in names or grid in names]
