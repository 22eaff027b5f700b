"""A result folder, as frames, tables and figures."""

import html
import importlib
import os
import warnings
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any

from . import _core, _jobs

StrPath = str | os.PathLike[str]
# The arguments of _core.View.selected.
_Selection = tuple[list[str], list[str], dict[str, str], Path | None, bool]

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

    It has the variants and instances that the study's config listed when it last ran.

    Attributes:
        folder: The result folder, which every command of ``vlr`` takes too. Of several, it is the
            first.
        name: The study's name.
    """

    def __init__(self, folder: StrPath) -> None:
        self._show([Path(folder).absolute()], [])

    def select(
        self,
        variants: str | Iterable[str] | None = None,
        instances: str | Iterable[str] | None = None,
        rename: Mapping[str, str] | None = None,
        *,
        quoted: StrPath | None = None,
        all: bool = False,
    ) -> "Results":
        """A view of these results, with the numbers that a study of just that much would have.

        Args:
            variants: Those to show, in order. Each is a name, the name of a grid, or a pattern.
            instances: Likewise, and a range such as ``"G1-G10"`` counts too.
            rename: New names of variants and instances, by their present ones.
            quoted: A CSV file of other papers' figures: ``instance,variant,best,average,source``.
            all: Whether to show also what the config no longer lists.
        """
        file = None if quoted is None else Path(quoted).absolute()
        words = _words("variants", variants), _words("instances", instances)
        selection = (*words, dict(rename or {}), file, bool(all))
        view = self._view.selected(*selection)
        return _opened(self._folders, [*self._selections, selection], view)

    @cached_property
    def runs(self) -> Any:
        """A pandas frame with the columns of runs.csv, and one for each parameter of a grid.

        A solution is text. A failed run has no ``best``.
        """
        frame = _extra("pandas").DataFrame(self._view.rows(), columns=_core.run_columns.split(","))
        return self._with_parameters(
            frame.astype({"best": float}) if frame.best.isna().any() else frame
        )

    @cached_property
    def improvements(self) -> Any:
        """A pandas frame with a row for each time that a run's ``best`` improved.

        A timed run of an outside solver is stamped in ``core_seconds``, and has no ``evaluations``.
        For any other run, its core-seconds after setting up are spread evenly over its evaluations.
        """
        frame = _extra("pandas").DataFrame(self._view.improvements(), columns=_IMPROVEMENT_COLUMNS)
        return self._with_parameters(frame)

    @cached_property
    def logs(self) -> Any:
        """A pandas frame of the values that runs logged, or that ``watch`` logged for them.

        Its ``effort`` is in evaluations, or in core-seconds if the study is timed.
        """
        return _extra("pandas").DataFrame(self._view.logs(), columns=_LOG_COLUMNS)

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
        """Write the report, and return the path of its page.

        It goes by default into the result folder, or for a view into ``FOLDER-view`` beside that.
        """
        beside = _core.default_view_folder(self.folder) if self._selections else self.folder
        folder = beside if out is None else Path(out).absolute()
        job = _core.save_report(self._report, folder)
        for warning in _jobs.finish(job, reads=self._report):
            warnings.warn(warning, stacklevel=2)
        return folder / "report.html"

    def archive(self, out: str | os.PathLike[str], *, full: bool = False) -> "Results":
        """Copy the study as ``vlr archive`` does, and open the copy.

        The ``README.txt`` of a full copy lists what it holds. A warning names the files that the
        runs read and that it leaves out.
        """
        if self._selections:
            raise ValueError(
                "a view has no archive; archive each folder, as vlr.load(folder) opens it"
            )
        if left := _jobs.finish(self._view.archive(out, full)):
            warnings.warn(left.rstrip(), stacklevel=2)
        return Results(out)

    def __reduce__(self) -> tuple[Any, ...]:
        return _opened, (self._folders, self._selections)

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

    def _show(
        self, folders: list[Path], selections: list[_Selection], view: _core.View | None = None
    ) -> "Results":
        """Without a `view` that has made the `selections` already, it reads the folders."""
        if view is None:
            view = _jobs.finish(_core.load(folders))
            for selection in selections:
                view = view.selected(*selection)
        self._folders, self._selections, self._view = folders, selections, view
        self.folder, self.name = folders[0], view.name
        return self

    @cached_property
    def _report(self) -> _core.Report:
        report: _core.Report = _jobs.finish(self._view.report())
        return report

    def _with_parameters(self, frame: Any) -> Any:
        """Those that a name shows, or in which two variants of one algorithm differ."""
        variants = {
            name: (algorithm, {**numbers, **texts})
            for name, (algorithm, numbers, texts) in self._view.parameters().items()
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


def load(folder: StrPath, *others: StrPath, **selection: Any) -> Results:
    """Open a result folder of any format version, finished or not. No stored function is run.

    Several folders are combined into one study, as by ``vlr report --combine``. The keywords are
    those of :meth:`Results.select`.
    """
    results = _opened([Path(one).absolute() for one in (folder, *others)], [])
    return results.select(**selection) if others or selection else results


def _opened(
    folders: list[Path], selections: list[_Selection], view: _core.View | None = None
) -> Results:
    return object.__new__(Results)._show(folders, selections, view)


def _words(what: str, given: str | Iterable[str] | None) -> list[str]:
    words = [given] if isinstance(given, str) else [] if given is None else list(given)
    if given is not None and not words:
        raise ValueError(f"{what} is empty, which leaves nothing to show")
    return words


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
