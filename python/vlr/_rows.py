"""Linear rows and their objective, from arrays and from dimod's ConstrainedQuadraticModel."""

import math
import sys
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _numbers, _terms
from ._terms import Terms

_SUPPORTED = "vlr takes binary variables and linear rows"
# From here on, the rounding of a float32 often leaves a whole number.
_LARGE_FLOAT32 = 2**17


class Rows(NamedTuple):
    """The rows ``lower <= A @ x <= upper`` of a model, with A in compressed sparse rows.

    ``scipy.sparse.csr_array(rows[:3], shape=rows.shape)`` is A.
    """

    coefficients: NDArray[Any]
    """The nonzeros of A, row after row."""
    columns: NDArray[Any]
    """The column of each nonzero."""
    starts: NDArray[Any]
    """Where each row starts among the nonzeros, and then their number."""
    lower: Sequence[float]
    """Minus infinity for a row that has no such limit."""
    upper: Sequence[float]
    """Infinity for a row that has no such limit."""
    names: Sequence[str]
    """Empty for a row that has none."""
    shape: tuple[int, int]
    """The numbers of rows and of variables."""


def is_cqm(value: object) -> bool:
    return _terms.is_instance(value, "dimod", "ConstrainedQuadraticModel")


def _limit(name: str, value: Any) -> float:
    is_infinite = isinstance(value, float | np.floating) and math.isinf(value)
    return float(value) if is_infinite else _numbers.number(name, value)


def _limits(name: str, given: Any, count: int, no_limit: float) -> list[float]:
    values = np.asarray(given, dtype=object)
    if values.shape not in ((), (count,)):
        raise ValueError(
            f"{name} must be one number, or one for each of the {count} rows, but has the shape "
            f"{values.shape}"
        )
    listed = np.broadcast_to(values, count).tolist()
    return [no_limit if v is None else _limit(f"{name}[{k}]", v) for k, v in enumerate(listed)]


def _is_series(value: object) -> bool:
    return _terms.is_instance(value, "pandas", "Series")


def _order(name: str, given: Any, owner: str, wanted: Sequence[Hashable] | None) -> Any:
    """The place of each wanted label in a pandas index. Without any, its own order counts."""
    labels = list(given)
    if wanted is None:
        places = range(len(labels))
        if labels != list(places) and set(labels) == set(places):
            raise ValueError(
                f"{name} are numbers out of order, and {owner} has no labels to match them with; "
                "sort them, or take their order as it is with .to_numpy()"
            )
        return slice(None)
    if labels == list(wanted):
        return slice(None)
    for label in set(labels).symmetric_difference(wanted):
        raise ValueError(
            f"{name} must be those of {owner}, but only one of the two has {label!r}; "
            "to go by position, use .to_numpy()"
        )
    if not len(labels) == len(wanted) == len(set(labels)):
        raise ValueError(f"{name} cannot be matched with {owner}, since a label is repeated")
    return _terms.places_of(wanted, labels)


def _by_labels(A: Any, variables: Sequence[Hashable] | None, of_rows: dict[str, Any]) -> list[Any]:
    """A, and the limits and names in `of_rows`, with what pandas labels put in the same order."""
    if isinstance(A, list | tuple) and any(map(_is_series, A)):
        if not all(map(_is_series, A)):
            raise ValueError("either all rows of A or none must be a pandas Series")
        A = sys.modules["pandas"].DataFrame(list(A))
    if _terms.is_instance(A, "pandas", "DataFrame"):
        labels, owner = list(A.index), "the rows of A"
        if of_rows["names"] is None and all(isinstance(label, str) for label in labels):
            of_rows["names"] = labels
    else:
        labels, owner = None, "A"
    if labels is None and isinstance(of_rows["names"], list | tuple):
        indices = [set(given.index) for given in of_rows.values() if _is_series(given)]
        if any(index & set(of_rows["names"]) for index in indices):
            labels, owner = list(of_rows["names"]), "names"
    for name, given in of_rows.items():
        if _is_series(given):
            order = _order(f"the labels of {name}", given.index, owner, labels)
            of_rows[name] = given.to_numpy(object)[order]
            if labels is None:
                labels, owner = list(given.index), name
    if _terms.is_instance(A, "pandas", "DataFrame"):
        A = A.iloc[:, _order("the columns of A", A.columns, "the objective", variables)]
    return [A, *of_rows.values()]


def _hidden_rounding(values: NDArray[Any], row_of: NDArray[Any], count: int) -> NDArray[Any]:
    """Of each row whose float32s have all become whole, which only their type still shows."""
    if values.dtype != np.float32 or not np.isfinite(values).all():
        return np.zeros(count)
    sizes = np.abs(values)
    halves = np.where(sizes >= _LARGE_FLOAT32, np.spacing(sizes) / 2, 0)
    smallest = np.full(count, np.inf)
    np.minimum.at(smallest, row_of[sizes > 0], sizes[sizes > 0])
    rounding = np.minimum(np.bincount(row_of, halves, count), smallest / 10)
    return np.where(np.bincount(row_of, sizes % 1, count) == 0, rounding, 0)


def _widened(limits: list[float], by: NDArray[Any]) -> list[float]:
    """A whole limit stays, so that a row of whole numbers is exact."""
    return [v + d if d and v % 1 else v for v, d in zip(limits, by.tolist(), strict=True)]


def from_matrix(
    A: Any, lower: Any, upper: Any, names: Any, variables: Sequence[Hashable] | None
) -> Rows:
    """`variables` are the labels of the objective, if it has any."""
    of_rows = {"lower": lower, "upper": upper, "names": names}
    A, lower, upper, names = _by_labels(A, variables, of_rows)
    if _terms.is_instance(A, "scipy.optimize", "LinearConstraint"):
        if lower is not None or upper is not None:
            raise ValueError("a LinearConstraint has its own limits, so it takes no others")
        A, lower, upper = A.A, A.lb, A.ub
    if lower is None and upper is None:
        raise ValueError("the rows need limits: give lower, upper or both")
    if not _terms.is_sparse(A):
        try:
            A = _numbers.as_array(A)
        except ValueError:
            raise ValueError("the rows of A differ in length") from None
    if A.ndim != 2:
        raise ValueError(f"A must be a matrix, but has the shape {A.shape}")
    if _terms.is_sparse(A):
        entries = A.tocoo()
        order = np.argsort(entries.row, kind="stable")
        i, j, values = entries.row[order], entries.col[order], entries.data[order]
    else:
        i, j = np.nonzero(A != 0)
        values = A[i, j]
    count = A.shape[0]
    titles = [""] * count if names is None else [str(name) for name in names]
    if len(titles) != count or isinstance(names, str):
        raise ValueError(f"names must be a list with one for each of the {count} rows")
    rounding = _hidden_rounding(values, i, count)
    return Rows(
        _numbers.weights(values, lambda k: f"A[{i[k]}, {j[k]}]"),
        np.ascontiguousarray(j, np.uint32),
        np.searchsorted(i, np.arange(count + 1)).astype(np.uint64),
        _widened(_limits("lower", lower, count, -math.inf), -rounding),
        _widened(_limits("upper", upper, count, math.inf), rounding),
        titles,
        A.shape,
    )


def objective_terms(objective: Any) -> Terms:
    """Of a list or a Series of costs, or of a Q."""
    if _terms.is_dict(objective):
        are_pairs = all(isinstance(key, tuple) and len(key) == 2 for key in objective)
        if not are_pairs:
            raise ValueError("a dict as the objective must go from pairs of labels to weights")
        return _terms.from_dict("the objective", objective)
    if _terms.is_sparse(objective) or np.ndim(objective) != 1:
        return _terms.from_matrix("the objective", objective)
    places = np.arange(len(objective))
    costs = _numbers.weights(objective, lambda k: f"the cost of variable {k}")
    terms = Terms(places, places, costs, len(places))
    if not _is_series(objective) or list(objective.index) == places.tolist():
        return terms
    if not objective.index.is_unique:
        raise ValueError("two variables of the objective have the same label")
    return replace(terms, labels=list(objective.index))


def labels_of(objective: Any, terms: Terms) -> Sequence[Hashable] | None:
    """Those that a table's columns must match. A Series has them even if they are 0, 1, 2."""
    return list(objective.index) if _is_series(objective) else terms.labels


def cut_over_bits(edges: Terms) -> Terms:
    """An edge is cut x + y - 2xy times."""
    i, j, weights = edges.rows, edges.columns, edges.weights
    if weights.dtype.kind != "f" and np.abs(weights).max(initial=0) >= 2**62:
        raise ValueError("the sum of the weights would overflow; scale them down")
    products = Terms(i, j, -2 * weights, edges.size, edges.labels)
    return products.with_linear(i, weights).with_linear(j, weights)


@dataclass
class _Sum:
    """Over bits. A spin is 2x - 1."""

    places: dict[Hashable, int]
    spins: set[Hashable]
    firsts: list[int] = field(default_factory=list)
    seconds: list[int] = field(default_factory=list)
    weights: list[float] = field(default_factory=list)

    def add_linear(self, terms: Iterable[tuple[Hashable, float]]) -> list[float]:
        """Returns the constants."""
        constants = []
        for label, weight in terms:
            self.firsts.append(self.places[label])
            self.weights.append(2 * weight if label in self.spins else weight)
            if label in self.spins:
                constants.append(-weight)
        return constants

    def add_quadratic(self, terms: Iterable[tuple[Hashable, Hashable, float]]) -> list[float]:
        """After the linear terms. Returns the constants."""
        self.seconds += self.firsts
        constants = []
        for a, b, weight in terms:
            (slope_a, shift_a), (slope_b, shift_b) = (
                (2, -1) if label in self.spins else (1, 0) for label in (a, b)
            )
            for first, second, factor in (
                (a, b, slope_a * slope_b),
                (a, a, slope_a * shift_b),
                (b, b, shift_a * slope_b),
            ):
                if factor != 0:
                    self.firsts.append(self.places[first])
                    self.seconds.append(self.places[second])
                    self.weights.append(factor * weight)
            constants.append(shift_a * shift_b * weight)
        return constants


def _spins_of(cqm: Any) -> set[Hashable]:
    """Raises ValueError for a variable that is neither a bit nor a spin."""
    spins = set()
    for label in cqm.variables:
        kind = cqm.vartype(label).name
        if kind == "SPIN":
            spins.add(label)
        elif kind == "REAL":
            raise ValueError(f"the variable {label!r} is continuous; {_SUPPORTED}")
        elif kind == "INTEGER" and (cqm.lower_bound(label), cqm.upper_bound(label)) != (0, 1):
            raise ValueError(f"the variable {label!r} is a general integer; {_SUPPORTED}")
    return spins


def _less_constants(label: Any, rhs: float, constants: list[float], weights: list[float]) -> float:
    limit = _limit(f"the limit of {label!r}", rhs - math.fsum(constants))
    if not 2**53 <= max(abs(rhs), *map(abs, constants)) < math.inf:
        return limit
    exact = Fraction(rhs) - sum(map(Fraction, constants))
    limit = int(exact) if exact.denominator == 1 and abs(exact) < 2**63 else float(exact)
    sizes = [abs(weight) for weight in weights if weight]
    if sizes and abs(limit) <= sum(sizes) and abs(exact - Fraction(limit)) > min(sizes) / 10:
        raise ValueError(f"the limit of {label!r} is lost beside its constant; scale that down")
    return limit


def _rows_of(cqm: Any, entries: _Sum) -> Rows:
    starts, lower, upper, names = [0], [], [], []
    for label, constraint in cqm.constraints.items():
        left = constraint.lhs
        if left.is_soft():
            raise ValueError(f"the constraint {label!r} is soft; {_SUPPORTED} that must hold")
        if not left.is_linear() and any(weight for _, _, weight in left.iter_quadratic()):
            raise ValueError(f"the constraint {label!r} is quadratic; {_SUPPORTED}")
        constants = [left.offset, *entries.add_linear(left.iter_linear())]
        limit = _limit(f"the limit of {label!r}", constraint.rhs)
        if math.isfinite(limit) and any(constants):
            limit = _less_constants(label, limit, constants, entries.weights[starts[-1] :])
        starts.append(len(entries.weights))
        lower.append(-math.inf if constraint.sense.value == "<=" else limit)
        upper.append(math.inf if constraint.sense.value == ">=" else limit)
        names.append(str(label))

    def name_of(k: int) -> str:
        return f"a coefficient of {names[np.searchsorted(starts, k, 'right') - 1]!r}"

    return Rows(
        _numbers.weights(entries.weights, name_of),
        np.array(entries.firsts, np.uint32),
        np.array(starts, np.uint64),
        lower,
        upper,
        names,
        (len(names), len(entries.places)),
    )


def from_cqm(cqm: Any) -> tuple[Terms, float, Rows, NDArray[np.bool_] | None]:
    """The objective and its offset, the rows, and which variables are spins, if any."""
    labels = _terms.in_order(cqm.variables)
    places = {label: k for k, label in enumerate(labels)}
    spins = _spins_of(cqm)
    total = _Sum(places, spins)
    constants = [cqm.objective.offset, *total.add_linear(cqm.objective.iter_linear())]
    constants += total.add_quadratic(cqm.objective.iter_quadratic())
    ends = (np.array(end, np.uint32) for end in (total.firsts, total.seconds))
    return (
        _terms.checked(next(ends), next(ends), total.weights, len(labels), labels),
        math.fsum(constants),
        _rows_of(cqm, _Sum(places, spins)),
        np.array([label in spins for label in labels]) if spins else None,
    )
