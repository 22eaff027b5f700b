"""A result folder, as frames, tables and figures."""

import html
import importlib
import os
import warnings
from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path
from typing import Any

from . import _core, _jobs

_IMPROVEMENT_COLUMNS = ["instance", "variant", "run", "evaluations", "core_seconds", "best"]
_LOG_COLUMNS = ["instance", "variant", "run", "effort", "name", "value"]


def _extra(module: str) -> Any:
    try:
        return importlib.import_module(module)
    except ImportError as error:
        raise ImportError(
            f"this needs {module}, which comes with the extra vlr[study]: "
            "pip install pandas matplotlib"
        ) from error


class Results:
    """The stored runs of a study, as they were when it was opened.

    Attributes:
        folder: The result folder, which every command of ``vlr`` takes too.
        name: The study's name.
    """

    def __init__(self, folder: str | os.PathLike[str]) -> None:
        self.folder = Path(folder).absolute()
        self._stored: _core.Stored = _jobs.finish(_core.load(self.folder))
        self.name = self._stored.name

    @cached_property
    def runs(self) -> Any:
        """A pandas frame with the columns of runs.csv, and one for each parameter of a grid.

        A solution is text. A failed run has no ``best``.
        """
        frame = _extra("pandas").DataFrame(
            self._stored.rows(), columns=_core.run_columns.split(",")
        )
        return self._with_parameters(
            frame.astype({"best": float}) if frame.best.isna().any() else frame
        )

    @cached_property
    def improvements(self) -> Any:
        """A pandas frame with a row for each time that a run's ``best`` improved.

        A timed run of an outside solver is stamped in ``core_seconds``, and has no ``evaluations``.
        For any other run, its core-seconds after setting up are spread evenly over its evaluations.
        """
        frame = _extra("pandas").DataFrame(
            self._stored.improvements(), columns=_IMPROVEMENT_COLUMNS
        )
        return self._with_parameters(frame)

    @cached_property
    def logs(self) -> Any:
        """A pandas frame of the values that runs logged, or that ``watch`` logged for them.

        Its ``effort`` is in evaluations, or in core-seconds if the study is timed.
        """
        return _extra("pandas").DataFrame(self._stored.logs(), columns=_LOG_COLUMNS)

    @property
    def headline(self) -> str:
        """The report's opening sentence."""
        return self._report.summary()[0]

    @property
    def tables(self) -> list[str]:
        """The names of the report's tables."""
        return self._report.table_names()

    @property
    def figures(self) -> list[str]:
        """The names of the report's figures."""
        return self._report.figure_names()

    def table(self, name: str) -> Any:
        """A table of the report as a pandas frame, with its title and notes in ``attrs``."""
        pandas = _extra("pandas")
        _place_of("table", name, self.tables)
        (headings, *rows), are_numbers, title, notes = self._report.table(name)
        frame = pandas.DataFrame(rows, columns=range(len(headings)))
        for k, is_number in enumerate(are_numbers):
            if is_number:
                frame[k] = _as_numbers([row[k] for row in rows])
        frame.columns = headings
        frame.attrs.update(title=title, notes=notes)
        return frame

    def figure(self, name: str) -> Any:
        """A figure of the report as a new matplotlib figure, which is yours to restyle and save."""
        _extra("matplotlib")
        from . import _figures

        return _figures.draw(self._report.figure(_place_of("figure", name, self.figures)))

    def report(self, out: str | os.PathLike[str] | None = None) -> Path:
        """Write the report, by default into the result folder, and return the path of its page."""
        folder = self.folder if out is None else Path(out).absolute()
        job = _core.save_report(self._report, folder)
        for warning in _jobs.finish(job, reads=self._report):
            warnings.warn(warning, stacklevel=2)
        return folder / "report.html"

    def archive(self, out: str | os.PathLike[str], *, full: bool = False) -> "Results":
        """Copy the study as ``vlr archive`` does, and open the copy.

        The ``README.txt`` of a full copy lists what it holds. A warning names the files that the
        runs read and that it leaves out.
        """
        if left := _jobs.finish(self._stored.archive(out, full)):
            warnings.warn(left.rstrip(), stacklevel=2)
        return Results(out)

    def __reduce__(self) -> tuple[type, tuple[Path]]:
        return Results, (self.folder,)

    def __repr__(self) -> str:
        headline, notices, *_ = self._report.summary()
        lines = [f"<vlr.Results: {self.name}, in {self.folder}>", headline, *notices]
        return "\n".join(filter(None, lines))

    def _repr_html_(self) -> str:
        headline, notices, description, table = self._report.summary()
        text = f"<p><b>{html.escape(headline or self.name)}</b></p>"
        text += "".join(f"<p>Warning: {html.escape(notice)}</p>" for notice in notices)
        items = "".join(f"<li>{html.escape(line)}</li>" for line in description)
        return f'<div class="tex2jax_ignore mathjax_ignore">{text}{table}<ul>{items}</ul></div>'

    @cached_property
    def _report(self) -> _core.Report:
        report: _core.Report = _jobs.finish(self._stored.report())
        return report

    def _with_parameters(self, frame: Any) -> Any:
        """Those that a name shows, or in which two variants of one algorithm differ."""
        variants = {
            name: (algorithm, {**numbers, **texts})
            for name, (algorithm, numbers, texts) in self._stored.parameters().items()
        }
        values = defaultdict(set)
        shown = set()
        for name, (algorithm, parameters) in variants.items():
            for key, value in parameters.items():
                values[algorithm, key].add(value)
                if f" {key}=" in name or len(values[algorithm, key]) > 1:
                    shown.add(key)
        for key in sorted(shown):
            own = {name: given[key] for name, (_, given) in variants.items() if key in given}
            column = f"parameter_{key}" if key in _core.run_columns.split(",") else key
            frame[column] = frame["variant"].map(own)
        return frame


def load(folder: str | os.PathLike[str]) -> Results:
    """Open a result folder of any format version, finished or not. No stored function is run."""
    return Results(folder)


def _place_of(kind: str, name: str, names: Sequence[str]) -> int:
    if name not in names:
        raise KeyError(f"this study has no {kind} {name!r}; it has {', '.join(names) or 'none'}")
    return names.index(name)


def _as_numbers(texts: list[str]) -> Sequence[object]:
    """Unless some entry is other text."""
    for convert in (int, lambda text: float(text or "nan")):
        try:
            return [convert(text) for text in texts]
        except ValueError:
            continue
    return texts
