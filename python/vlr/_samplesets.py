"""An answer as dimod's SampleSet."""

from contextlib import suppress
from typing import Any

import numpy as np

from ._answer import Answer
from ._cqm import CqmCheck
from ._model import Model, is_bqm
from ._terms import is_range

# dimod computes the energies, in the model's own precision, unless that takes more steps than this.
_MOST_STEPS_OF_ENERGIES = 2 * 10**7
# Under a time limit, they may take this share of it, if the answer has them in that precision.
_SHARE_FOR_ENERGIES = 1 / 16
# What the work after a search takes, on a slow machine.
_STEPS_A_LABEL = 100
_SECONDS_A_STEP = 4e-9
_SECONDS_A_CALL = 3e-4


class Tabulator:
    """Makes the SampleSet of a call. It does what it can before the search, whose time is known."""

    def __init__(
        self, bqm: Any, model: Model, least_rows: int, limit: float, check: CqmCheck | None = None
    ) -> None:
        import dimod

        self._bqm, self._model, self._least_rows = bqm, model, least_rows
        self._check = check
        self._most_steps: float = _MOST_STEPS_OF_ENERGIES
        if is_bqm(bqm) and bqm.dtype == np.float64:
            self._most_steps = min(self._most_steps, _SHARE_FOR_ENERGIES * limit / _SECONDS_A_STEP)
        self._columns: Any = slice(None)
        if is_bqm(bqm) and is_range(bqm.variables):
            self._labels = bqm.variables.copy()
            return
        labels: list[Any] = list(model.variables)
        with suppress(TypeError):  # dimod sorts the labels, unless they cannot be compared.
            self._columns = np.array(sorted(range(len(labels)), key=labels.__getitem__), np.intp)
            labels = [labels[k] for k in self._columns.tolist()]
        self._labels = dimod.variables.Variables(labels)

    def seconds(self, reads: int) -> float:
        """About how long it will take, with the values that the search recomputes."""
        steps = self._steps(reads)
        steps = 2 * self._model._core.term_count + (steps if steps <= self._most_steps else 0)
        return (steps + reads * len(self._labels)) * _SECONDS_A_STEP + _SECONDS_A_CALL

    def _steps(self, reads: int) -> int:
        return reads * self._model._core.term_count + _STEPS_A_LABEL * len(self._labels)

    def __call__(self, answer: Answer) -> Any:
        import dimod

        samples = answer.samples[:, self._columns]
        energies = self._energies(answer, samples)
        order = np.argsort(energies, kind="stable")
        rows = np.concatenate([np.full(max(self._least_rows - len(order), 0), order[0]), order])
        names = "stop_reason optimal seconds evaluations method lost_precision seed"
        info = {name: getattr(answer, name) for name in names.split()}
        vectors = {"energy": energies[rows], "num_occurrences": np.ones(len(rows), int)}
        if self._check:
            info["constraint_labels"] = list(self._bqm.constraint_labels)
            holds = self._check.is_satisfied(samples, self._labels, answer.broken)[rows]
            vectors.update(is_satisfied=holds, is_feasible=holds.all(axis=1))
        fields = {"sample": samples[rows], **vectors}
        record = np.recarray(len(rows), [(k, v.dtype, v.shape[1:]) for k, v in fields.items()])
        for name, values in fields.items():
            record[name] = values
        # As dimod has it for a constrained model, since bits and spins may be mixed.
        vartype = "INTEGER" if self._check else self._bqm.vartype
        return dimod.SampleSet(record, self._labels, info, vartype)

    def _energies(self, answer: Answer, samples: Any) -> Any:
        bqm = self._bqm
        energies = np.array(answer._values, dtype=np.float64)
        if not is_bqm(bqm) or answer.stop_reason == "interrupted":
            return energies
        if self._steps(len(samples)) > self._most_steps:
            return energies
        return np.asarray(bqm.energies((samples, self._labels)), dtype=np.float64)
