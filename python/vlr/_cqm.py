"""Feasibility as dimod judges it, for the sampler."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _rows
from ._model import Model, _with_rows

# Our tolerance stays within this share of dimod's, which leaves room for the rounding of its sums.
_SHARE_OF_TOLERANCE = 0.99
# That room is enough unless a row's numbers are this many times its tolerance.
_WIDEST_SAFE_ROW = 1e13


class CqmCheck:
    """The model of a ConstrainedQuadraticModel, and `check_feasible` for many samples at once."""

    def __init__(self, cqm: Any) -> None:
        self._constraints = list(cqm.constraints.values())
        sides = np.abs([float(row.rhs) for row in self._constraints])
        self._tolerances = 1e-8 + 1e-6 * sides  # dimod's defaults.
        terms, offset, rows, spins = _rows.from_cqm(cqm)
        # Labels may have the same text, or none, so the rows are named by their places.
        rows = rows._replace(names=[str(k) for k in range(len(sides))])
        caps = (_SHARE_OF_TOLERANCE * self._tolerances).tolist()
        self.model = _with_rows(Model._of("qubo", terms, offset, False), rows, spins, caps)
        row_of = np.repeat(np.arange(len(sides)), np.diff(rows.starts).astype(np.int64))
        sizes = np.bincount(row_of, np.abs(rows.coefficients), len(sides))
        sizes = sizes + np.abs([row.lhs.offset for row in self._constraints])
        self._wide = np.flatnonzero(sizes > _WIDEST_SAFE_ROW * self._tolerances).tolist()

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
