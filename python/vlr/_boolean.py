"""Clauses, products and black boxes, from the forms that users hold them in."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core, _numbers, _terms

# The weights, all the literals, and where each list of them ends.
Lists = tuple[NDArray[Any], NDArray[Any], NDArray[Any]]


def _parts(weight: Any) -> list[float]:
    """Floats whose exact sum is a whole weight past 53 bits. Any other weight is its own part."""
    if isinstance(weight, float | np.floating) or abs(weight) < 2**53:
        return [float(weight)]
    parts, rest = [], int(weight)
    while rest:
        low_bits = max(abs(rest).bit_length() - 53, 0)
        part = (abs(rest) >> low_bits << low_bits) * (1 if rest > 0 else -1)
        parts.append(float(part))
        rest -= part
    return parts


def _lists(
    given: list[Any], weights: NDArray[Any], literals: list[int], lengths: list[int]
) -> Lists:
    """`weights` are the `given` ones as an array. One that a float cannot hold becomes several."""
    ends = np.cumsum(lengths, dtype=np.uint64)
    if weights.dtype.kind == "f":
        further = []
        for k in np.flatnonzero(np.abs(weights) >= 2**53):
            weights[k], *others = _parts(given[k])
            own = literals[int(ends[k]) - lengths[k] : int(ends[k])]
            further += others
            literals += own * len(others)
            lengths += [len(own)] * len(others)
        weights, ends = np.append(weights, further), np.cumsum(lengths, dtype=np.uint64)
    return weights, np.array(literals, np.int32), ends


def clauses(name: str, given: Iterable[Any], has_weights: bool) -> Lists:
    weights: list[Any] = []
    literals: list[int] = []
    lengths = []
    for k, item in enumerate(given):
        try:
            weight, clause = item if has_weights else (1, item)
            clause = list(clause)
        except (TypeError, ValueError):
            form = "(weight, literals)" if has_weights else "a list of literals"
            raise ValueError(f"{name}[{k}] must be {form}, not {item!r}") from None
        for literal in clause:
            is_whole = isinstance(literal, int | np.integer) and not isinstance(literal, bool)
            if not is_whole or not 0 < abs(literal) <= _core.max_variables:
                raise ValueError(
                    f"{name}[{k}] has {literal!r}; a literal is a variable from 1 to "
                    f"{_core.max_variables}, or its negative"
                )
        weights.append(weight)
        literals += clause
        lengths.append(len(clause))
    checked = _numbers.weights(weights, lambda k: f"the weight of {name}[{k}]", may_round=True)
    for place in np.flatnonzero(checked < 0)[:1]:
        raise ValueError(f"the weight of {name}[{place}] is negative")
    return _lists(weights, checked, literals, lengths)


def is_polynomial(value: object) -> bool:
    return _terms.is_instance(value, "dimod", "BinaryPolynomial")


def has_spins(terms: Any, vartype: Any) -> bool:
    own = terms.vartype.name if is_polynomial(terms) else None
    name = (own or "BINARY") if vartype is None else str(getattr(vartype, "name", vartype)).upper()
    if name not in ("BINARY", "SPIN"):
        raise ValueError(f"vartype must be 'BINARY' or 'SPIN', not {vartype!r}")
    if own not in (None, name):
        raise ValueError(f"this polynomial's vartype is {own}, not {name}")
    return name == "SPIN"


def products(terms: Mapping[Any, Any], offset: float) -> tuple[Lists, list[Hashable]]:
    """And the labels of the variables."""
    if not isinstance(terms, Mapping):
        raise TypeError(f"expected a dict from tuples to weights, not {type(terms).__name__}")
    keys = []
    for key in terms:
        if not isinstance(key, tuple | frozenset):
            raise ValueError(f"a key must be a tuple of variables, as in ({key!r},), not {key!r}")
        keys.append(key if isinstance(key, tuple) else tuple(sorted(key, key=repr)))
    weights = list(terms.values())
    if offset != 0:
        keys.append(())
        weights.append(offset)
    named = [label for key in keys for label in key]
    labels = _terms.in_order(named)
    literals = (_terms.places_of(named, labels) + 1).tolist()
    checked = _numbers.weights(weights, lambda k: f"the weight of {keys[k]}", may_round=True)
    return _lists(weights, checked, literals, list(map(len, keys))), labels


def multiplied_out(
    products: Iterable[tuple[float, list[int]]], labels: Sequence[Hashable], are_spins: bool
) -> dict[tuple[Hashable, ...], float]:
    """Weighted lists of literals as a dict from tuples of distinct labels to their weights."""
    weights: dict[tuple[int, ...], float] = defaultdict(int)
    for weight, literals in products:
        terms: list[tuple[frozenset[int], float]] = [(frozenset(), weight)]
        for literal in literals:
            own, sign = {abs(literal) - 1}, 1 if literal > 0 else -1
            if are_spins:
                terms = [(places ^ own, sign * w) for places, w in terms]
            else:  # A negated bit is 1 - x.
                terms = [(places | own, sign * w) for places, w in terms] + terms * (sign < 0)
        for places, part in terms:
            weights[tuple(sorted(places))] += part
    return {tuple(labels[i] for i in places): weight for places, weight in weights.items()}


def is_of_ioh(value: object) -> bool:
    return any(kind.__module__.partition(".")[0] == "ioh" for kind in type(value).__mro__)


@dataclass(frozen=True)
class IohFunction:
    """It takes a list much more quickly than an array, and cannot be pickled itself."""

    problem: Any

    def __call__(self, x: NDArray[Any]) -> Any:
        return self.problem(x.tolist())

    def __reduce__(self) -> tuple[Callable[..., "IohFunction"], tuple[Any, ...]]:
        about = self.problem.meta_data
        constraints = self.problem.constraints
        # They cannot be copied, but they belong to the digest.
        each = (constraints[k] for k in range(constraints.n()))
        added = [f"{c.weight} {c.exponent} {c.enforced}" for c in each]
        return _ioh_function, (
            about.name,
            about.problem_id,
            about.instance,
            about.n_variables,
            *added,
        )

    def can_be_copied(self) -> bool:
        """A copy is made anew from the problem's number, so it lacks whatever the user added."""
        import ioh

        about = self.problem.meta_data
        if ioh.problem.IntegerSingleObjective.problems.get(about.problem_id) != about.name:
            return False
        copy = _ioh_function(*self.__reduce__()[1]).problem
        return bool(
            type(copy) is type(self.problem)
            and self.problem.constraints.n() == 0
            and copy.meta_data.optimization_type == about.optimization_type
            and "Wrapped" not in type(copy).__name__
        )


def _ioh_function(_name: str, number: int, instance: int, size: int, *_added: str) -> IohFunction:
    import ioh

    return IohFunction(ioh.problem.IntegerSingleObjective.create(number, instance, size))


def black_box_parts(function: Any, n: Any, maximize: bool | None) -> tuple[Any, int, bool]:
    if is_of_ioh(function):
        about, bounds = function.meta_data, function.bounds
        if (
            np.asarray(bounds.lb).dtype.kind == "f"
            or np.any(bounds.lb != 0)
            or np.any(bounds.ub != 1)
        ):
            raise ValueError(f"the problem {about.name} of ioh is not over bits")
        if n not in (None, about.n_variables):
            raise ValueError(f"this problem of ioh has {about.n_variables} variables, not {n!r}")
        maximize = about.optimization_type.name == "MAX" if maximize is None else maximize
        function, n = IohFunction(function), about.n_variables
    if not callable(function):
        raise TypeError(f"a black box must be a function, not {type(function).__name__}")
    if n is None:
        raise TypeError("a black box needs n, the number of its variables")
    size = _numbers.count("n", n, 0)
    if size > _core.max_variables:
        raise ValueError(f"a model has at most {_core.max_variables} variables")
    return function, size, bool(maximize)


def name_the_input(error: BaseException, digits: str) -> None:
    """The library calls this with what a black box raised, which keeps its type."""
    vars(error)["input"] = np.array(list(map(int, digits)), np.int64)
    note = f"the black box raised this at the input {digits[:2000]}{'...' * (len(digits) > 2000)}"
    if len(error.args) <= 1 and type(error).__str__ is BaseException.__str__:
        error.args = (f"{error} ({note})".lstrip(),)
    else:
        vars(error).setdefault("__notes__", []).append(note)
