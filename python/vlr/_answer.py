"""What a call gives back."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray


class Progress(NamedTuple):
    """The best value so far, and what has been spent."""

    value: float
    seconds: float
    evaluations: int


class Solution(NamedTuple):
    """One of several solutions, with its value."""

    value: float
    solution: Any


@dataclass(frozen=True)
class Bound:
    """How good any solution can be: from above when maximising, and from below when minimising."""

    value: float
    """No solution is better than this."""
    proved: bool
    """Was that checked, with a margin for rounding? If not, it is an estimate on the safe side."""
    proved_value: float
    """The best bound that was checked."""
    limit: float | None
    """With whole weights: the best value that the proof leaves possible."""
    relaxation: float | None
    """No more time would take the bound past this."""
    stop_reason: str
    """One of "solved", "stalled", "seconds" and "interrupted"."""
    seconds: float
    """The time that it took, by the clock."""
    method: str
    """What gave it: "relaxation", "terms" for each at its best, or as an answer's ``proof``."""


@dataclass(frozen=True, eq=False)
class Answer:
    """The best that a search found. Its ``solution`` is in the terms of the model."""

    value: float
    """Recomputed from the model's terms, with its offset. An int if they are all whole."""
    optimal: bool
    """Is it proved that no solution is better?"""
    stop_reason: str
    """One of "seconds", "evaluations", "target", "optimal", "interrupted", "exhausted" and, with
    a proof, "infeasible"."""
    seconds: float
    """The time that the search took, by the clock."""
    evaluations: int
    """Those of the run that found the answer."""
    runs: int
    """The number of independent runs, of which this is the best."""
    seed: int
    """The seed that was used, even if it was chosen at random."""
    method: str
    """What found it: an algorithm, the method of a proof, "greedy" or "start"."""
    lost_precision: float
    """If the search saw the weights rounded: by how much it may have missed a better solution."""
    bound: Bound | None
    """The bound, if one was asked for, or else what the search of a quadratic model has proved."""
    gap: float | None
    """With a bound: how much better the optimum can be."""
    variables: Sequence[Hashable] = field(repr=False)
    """The labels, in the order of the columns of ``samples``."""
    _values: list[float] = field(repr=False)
    _bits: NDArray[np.uint8] = field(repr=False)
    _are_spins: bool | NDArray[np.bool_] = field(repr=False)
    broken: Sequence[str]
    """The names of the rows or hard clauses that it breaks, if nothing feasible was found."""
    proof: str
    """If it is optimal, the method of the proof, such as "min-cut", "matching" or "exact"."""

    @property
    def feasible(self) -> bool:
        """Does it keep every row and hard clause?"""
        return not self.broken

    @cached_property
    def solution(self) -> Any:
        """A dict if the variables have labels, and an array if not: 0 and 1, or spins -1 and +1."""
        return self._in_users_terms(self._unpacked(self._bits[:1])[0])

    @cached_property
    def solutions(self) -> list[Solution]:
        """The best distinct solutions found, best first."""
        rows = map(self._in_users_terms, self.samples)
        return [Solution(*pair) for pair in zip(self._values, rows, strict=True)]

    @cached_property
    def samples(self) -> NDArray[np.int8]:
        """The same solutions as the rows of one array."""
        return self._unpacked(self._bits)

    def _unpacked(self, bits: NDArray[np.uint8]) -> NDArray[np.int8]:
        rows = np.unpackbits(bits, 1, len(self.variables), "little").astype(np.int8)
        return np.where(self._are_spins, 2 * rows - 1, rows) if np.any(self._are_spins) else rows

    def _in_users_terms(self, row: NDArray[np.int8]) -> Any:
        if isinstance(self.variables, range):
            return row.astype(np.int64)  # Sums of int8 would overflow in the user's hands.
        return dict(zip(self.variables, row.tolist(), strict=True))


class Climb(Protocol):
    """What an escape rule is told of the climb that has just ended.

    Values are in the problem's own terms, with any penalties for broken constraints. If the
    problem is minimised, lower ones are better, and the threshold lies above them.

    Attributes:
        value: That of the solution which is enrolled in the list.
        best: The run's best so far. It is infinite until a solution is feasible.
        threshold: The paper's τ, before it falls.
        d: The paper's step of the escape count, which is positive.
        visits: The climbs that have ended on this entry of the list, with this one.
        evaluations: Those that the run has made.
        run: The number of the run, from 1.
    """

    value: float
    best: float
    threshold: float
    d: float
    visits: int
    evaluations: int
    run: int
