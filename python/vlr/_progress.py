"""The progress of a study, as a bar in a notebook or on a terminal."""

import html
import sys
import time
from typing import Any

from . import _core

_WIDTH = 30


def _is_in_a_notebook() -> bool:
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    return hasattr(shell, "kernel")


class ProgressBar:
    def __init__(self, is_shown: bool | None) -> None:
        self._is_in_a_notebook = _is_in_a_notebook()
        if is_shown is None:
            is_shown = self._is_in_a_notebook or (sys.stderr is not None and sys.stderr.isatty())
        self._is_shown = is_shown
        self._name: str | None = None
        self._estimate = 0.0
        self._began = time.monotonic()
        self._display: Any = None

    def start(self, name: str, seconds: float) -> None:
        """`seconds` is the estimate for all of it, or 0."""
        self._name, self._estimate, self._began = name, seconds, time.monotonic()
        self.show(0)

    def show(self, share: float) -> None:
        if not self._is_shown or self._name is None:
            return
        spent = time.monotonic() - self._began
        left = spent / share - spent if share > 0 else self._estimate
        text = f"{self._name}: {share:.0%}"
        if share >= 1:
            text = f"{self._name}: done in {_core.duration_text(spent)}"
        elif left > 0:
            text += f", about {_core.duration_text(left)} left"
        if not self._is_in_a_notebook:
            sys.stderr.write(f"\r[{'#' * round(share * _WIDTH):<{_WIDTH}}] {text}\x1b[K")
            sys.stderr.flush()
            return
        from IPython.display import display

        bar = f'<progress value="{share:.3f}"></progress> {html.escape(text)}'
        forms = {"text/html": bar, "text/plain": text}
        if self._display is None:
            self._display = display(forms, raw=True, display_id=True)
        else:
            self._display.update(forms, raw=True)

    def close(self) -> None:
        if self._is_shown and self._name is not None and not self._is_in_a_notebook:
            sys.stderr.write("\n")
