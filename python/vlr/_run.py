"""What a solver in Python gets for one run of a study."""

from functools import partial
from typing import Any

from . import _core
from ._model import Model

# A loop may finish its round past the budget. Only a solver that never asks is stopped.
_MOST_LATE_CALLS = 100
_BY_EVALUATIONS = 0


class BudgetSpent(BaseException):
    """Ends a function that goes on far past its budget. The run counts as usual."""


class Run:
    """One run of a Python solver: its model, its seed and its budget.

    A solution is an array or a list of 0 and 1, or of -1 and +1, or a dict by the model's labels.
    It counts from the moment it is given, and not at all if that is past the budget.

    Attributes:
        model: The :class:`vlr.Model` to solve.
        seed: Below 2**31. The global generators of ``random`` and NumPy are seeded with it.
        seconds: The budget, or None if that is of evaluations.
        max_evaluations: The budget, or None if that is of time.
    """

    def __init__(
        self,
        model: Model,
        seed: int,
        budget: tuple[int, int, float],
        keeper: _core.Keeper,
        target: float | None,
    ) -> None:
        kind, evaluations, seconds = budget
        self.model = model
        self.seed = seed
        self.seconds = None if kind == _BY_EVALUATIONS else seconds
        self.max_evaluations = evaluations if kind == _BY_EVALUATIONS else None
        to_array = partial(model._bits_of, "the solution")
        self._core = _core.Run(model._core, to_array, keeper, target)

    def running(self) -> bool:
        """True until the budget is spent, or the solver is done."""
        return self._core.is_running()

    def evaluate(self, solution: Any) -> float:
        """Count one evaluation, keep the solution if it is the best, and return its value."""
        value = self._core.evaluate(solution)
        if self._core.late_calls > _MOST_LATE_CALLS:
            raise BudgetSpent
        return value

    def report(self, solution: Any, value: float | None = None) -> None:
        """Offer a solution that was found by other means. Checking it costs the run nothing.

        If a ``value`` is given and it is not the solution's, the run fails.
        """
        claim = value if value is None else getattr(value, "item", lambda: value)()
        self._core.pause(False)
        try:
            self._core.report(solution, claim)
        finally:
            self._core.resume()
        if self._core.late_calls > _MOST_LATE_CALLS:
            raise BudgetSpent

    def done(self, *, optimal: bool = False) -> None:
        """Say that the solver has finished on purpose, so that ending early is not unfair to it.

        With ``optimal`` it claims a proof, and the run fails if another finds a better solution.
        """
        self._core.done(bool(optimal))

    def log(self, **values: float) -> None:
        """Note values to watch, for ``results.logs`` and the figure ``dynamics``.

        A run keeps up to 1,000 of each name, evenly thinned, and up to 32 names.
        """
        for name, value in values.items():
            self._core.log(name, float(value))

    def ready(self) -> None:
        """Start the clock again, before the first solution: after compiling, for example."""
        self._core.start()

    @property
    def evaluations(self) -> int:
        """Those that have counted so far."""
        return self._core.evaluations

    @property
    def spent(self) -> float:
        """The share of the budget that is used, as a cooling schedule needs it."""
        if self.seconds is None:
            return self.evaluations / (self.max_evaluations or 1)
        return self._core.spent() / self.seconds
