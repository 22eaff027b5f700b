"""Feasibility as dimod judges it, for the sampler."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _rows
from ._model import Model, _with_rows

# dimod rounds its sums by less than this share of the sizes of a row's numbers.
_ROUNDING_OF_SUMS = 1e-14
# We stay inside dimod's tolerance by that rounding, but give up no more than this share of it.
_MOST_MARGIN = 0.1
# A row that may pass its limit by more than this share of a coefficient would not count that one.
_MOST_SHARE_OF_A_COEFFICIENT = 0.1


class CqmCheck:
    """The model of a ConstrainedQuadraticModel, and `check_feasible` for many samples at once.

    The rows of `model` have dimod's tolerance, except that those of whole numbers are exact, and
    that every coefficient counts.
    """

    def __init__(self, cqm: Any) -> None:
        self._constraints = list(cqm.constraints.values())
        sides = np.abs([float(row.rhs) for row in self._constraints])
        self._tolerances = 1e-8 + 1e-6 * sides  # dimod's defaults.
        terms, offset, rows, self._spins = _rows.from_cqm(cqm)
        self._objective = Model._of("qubo", terms, offset, False)
        # Labels may have the same text, or none, so the rows are named by their places.
        self._rows = rows._replace(names=[str(k) for k in range(len(sides))])
        row_of = np.repeat(np.arange(len(sides)), np.diff(rows.starts).astype(np.int64))
        weights = np.abs(rows.coefficients).astype(np.float64)
        constants = np.abs([row.lhs.offset for row in self._constraints])
        sides[np.isinf(sides)] = 0
        rounding = _ROUNDING_OF_SUMS * (
            np.bincount(row_of, weights, len(sides)) + constants + sides
        )
        most_margin = _MOST_MARGIN * self._tolerances
        self._wide = np.flatnonzero(rounding > most_margin).tolist()
        self._allowed = 1e-8 + 1e-6 * sides - np.minimum(rounding, most_margin)

        def is_on_grid(step: float) -> Any:
            off = np.bincount(row_of, weights % step, len(sides))
            return off + constants % step + sides % step == 0

        smallest = np.full(len(sides), np.inf)
        np.minimum.at(smallest, row_of[weights > 0], weights[weights > 0])
        # No sum of eighths lies less than an eighth past the limit, so such a row needs no slack.
        self._needed = np.where(is_on_grid(1 / 8) & (self._allowed < 1 / 8), 0, self._allowed)
        most = np.where(is_on_grid(1), 0, _MOST_SHARE_OF_A_COEFFICIENT * smallest)
        self._slacks = np.minimum(self._needed, most)
        self.model = self._with_slacks(self._slacks)

    def _with_slacks(self, slacks: NDArray[Any]) -> Model:
        def moved(limits: Sequence[float], by: NDArray[Any]) -> list[float]:
            return [v + d if d else v for v, d in zip(limits, by.tolist(), strict=True)]

        rows = self._rows
        rows = rows._replace(lower=moved(rows.lower, -slacks), upper=moved(rows.upper, slacks))
        return _with_rows(self._objective, rows, self._spins, (self._allowed - slacks).tolist())

    def looser_model(self) -> Model | None:
        """With dimod's whole tolerance in every row, if that is more than `model` has."""
        return self._with_slacks(self._needed) if (self._slacks < self._needed).any() else None

    def is_satisfied(self, samples: Any, labels: Any, broken: Any) -> NDArray[np.bool_]:
        """Each sample against each constraint. dimod is asked wherever it might differ from us."""
        holds = np.ones((len(samples), len(self._constraints)), bool)
        for k in {*self._wide, *map(int, broken)}:
            row = self._constraints[k]
            own = list(row.lhs.variables)
            columns = [labels.index(label) for label in own]
            sums = row.lhs.energies((samples[:, columns], own)) if own else row.lhs.offset
            excess = {"<=": sums - row.rhs, ">=": row.rhs - sums, "==": abs(sums - row.rhs)}
            holds[:, k] = excess[row.sense.value] <= self._tolerances[k]
        return holds
