"""A figure of the report, drawn with matplotlib from the description that gnuplot draws from."""

import io
import math
import textwrap
from typing import Any

from matplotlib.figure import Figure
from matplotlib.ticker import NullLocator

Fields = dict[str, Any]

_DASHES = ["-", "--", ":", "-.", (0, (9, 4))]
_MARKS = "os^Dxv"
_DOTS_AN_INCH = 100


class InlineFigure(Figure):  # type: ignore[misc]
    """Shows itself in a notebook. It needs no pyplot, which would keep it open for good."""

    def _repr_png_(self) -> bytes:
        picture = io.BytesIO()
        self.savefig(picture, format="png")
        return picture.getvalue()


def draw(description: Fields) -> Any:
    panels, columns = description["panels"], description["columns"]
    rows = math.ceil(len(panels) / columns)
    width, height = (900, 480) if len(panels) == 1 else (1140, 330 * rows)
    if description["y"]["names"]:
        height = 130 + 21 * max(description["y"]["limits"])
    size = width / _DOTS_AN_INCH, (height + 70) / _DOTS_AN_INCH
    figure = InlineFigure(size, _DOTS_AN_INCH, layout="constrained")
    lines = [description["title"], *textwrap.wrap(description["notice"], width // 9)]
    figure.suptitle(_plain("\n".join(lines)), fontsize="medium")
    key: dict[int, tuple[Any, str]] = {}
    for k, (title, all_series, x, y) in enumerate(panels):
        if not all_series:
            continue
        axes = figure.add_subplot(rows, columns, k + 1)
        axes.set_title(_plain(textwrap.fill(title, width // columns // 9)), fontsize="medium")
        for series in all_series:
            drawn = _draw_series(axes, series, description["colours"])
            if series["title"]:
                key.setdefault(series["colour"], (drawn, _plain(series["title"])))
        _set_axis(axes, "x", description["x"], x)
        _set_axis(axes, "y", description["y"], y)
        if description["has_zero_line"]:
            axes.axhline(0, color="#555555", linewidth=1)
        axes.grid(color="#dddddd", axis="y" if description["y"]["names"] else "both")
        axes.set_axisbelow(True)
        axes.spines[["top", "right"]].set_visible(False)
    if key:
        handles, labels = zip(*(key[colour] for colour in sorted(key)), strict=True)
        across = max(1, min(len(labels), width // (80 + 9 * max(map(len, labels)))))
        # matplotlib would leave out a name that starts with _.
        labels = tuple(" " + label if label.startswith("_") else label for label in labels)
        figure.legend(handles, labels, loc="outside lower center", ncols=across, frameon=False)
    return figure


def _plain(text: str) -> str:
    """matplotlib would take what lies between two dollars for a formula."""
    return text.replace("$", r"\$")


def _draw_series(axes: Any, series: Fields, colours: list[str]) -> Any:
    x, y, low, high = series["points"].T
    turn = series["colour"] if series["title"] else 0
    style, colour = series["style"], colours[series["colour"] % len(colours)]
    look = {"color": colour, "label": _plain(series["title"])}
    if style == "guide":
        return axes.plot(x, y, color="#bbbbbb", linewidth=1)[0]
    if style == "bar":
        return axes.plot(x, y, color="black", linewidth=4, solid_capstyle="butt")[0]
    if style in ("rings", "dots"):
        return axes.plot(x, y, "o", fillstyle="none" if style == "rings" else "full", **look)[0]
    dash = ":" if style == "dotted band" else _DASHES[turn % len(_DASHES)]
    if series["title"]:  # Dashes and marks tell the lines apart in grey.
        look |= {"marker": _MARKS[turn % len(_MARKS)], "markersize": 4}
    if style in ("bars", "line with bars") or len(x) == 1:
        errors = (y - low).clip(0), (high - y).clip(0)
        look["capsize"] = 3
        return axes.errorbar(x, y, errors, linestyle="" if style == "bars" else dash, **look)
    if series["shows_band"]:
        axes.fill_between(x, low, high, color=colour, alpha=0.2, linewidth=0)
    steps = "steps-post" if style == "steps" else "default"
    return axes.plot(x, y, linestyle=dash, drawstyle=steps, markevery=0.25, **look)[0]


def _set_axis(axes: Any, letter: str, shared: Fields, own: Fields) -> None:
    axis = getattr(axes, f"{letter}axis")
    axis.set_label_text(_plain(shared["label"]))
    if shared["is_log"]:
        axes.set(**{f"{letter}scale": "log"})
    else:
        axes.ticklabel_format(axis=letter, useOffset=False, useMathText=True)
    ticks = list(own["ticks"] or shared["ticks"])
    ticks += [(k + 1, _plain(name)) for k, name in enumerate(shared["names"])]
    if ticks:
        axis.set_ticks(*zip(*ticks, strict=True))
        axis.set_minor_locator(NullLocator())
    if shared["names"] and letter == "x":
        axis.set_tick_params(labelrotation=90, labelsize="small")
    limits = own["limits"] if own["limits"] != (None, None) else shared["limits"]
    axes.set(**{f"{letter}lim": limits})
