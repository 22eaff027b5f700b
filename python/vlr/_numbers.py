"""Checks of the numbers that users give, with errors that name them."""

import math
from collections.abc import Callable
from decimal import Decimal
from numbers import Integral, Real
from typing import Any

import numpy as np
from numpy.typing import NDArray


def number(name: str, value: Any) -> float:
    """An int if it is one that fits 64 bits, and otherwise a finite float."""
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value[()]
    if not isinstance(value, Real | Decimal | np.bool_):
        raise TypeError(f"{name} must be a real number, not {value!r}")
    if isinstance(value, Integral) and -(2**63) < int(value) < 2**63:
        return int(value)
    if not math.isfinite(value):
        raise ValueError(f"{name} must be finite, but is {'NaN' if value != value else value}")
    return float(value)


def count(name: str, value: Any, least: int) -> int:
    """A whole number, which may be written like 3e9."""
    plain = int(value) if isinstance(value, Integral) else number(name, value)
    if plain != int(plain) or not least <= plain < 2**64:
        raise ValueError(f"{name} must be a whole number from {least} up, not {value!r}")
    return int(plain)


def seconds(name: str, value: Any) -> float:
    if isinstance(value, Real) and value == math.inf:
        return math.inf
    if number(name, value) <= 0:
        raise ValueError(f"{name} must be above 0, not {value!r}")
    return float(value)


def unmasked(values: Any) -> Any:
    """With 0 for each masked entry of an array, or of a list of them. NumPy would unmask it."""
    if isinstance(values, list | tuple) and values and isinstance(values[0], list | np.ndarray):
        return [row.filled(0) if np.ma.isMaskedArray(row) else row for row in values]
    return values.filled(0) if np.ma.isMaskedArray(values) else values


def as_array(values: Any) -> NDArray[Any]:
    """Of rows or a pandas table. It holds objects where floats would round a whole number."""
    is_table = hasattr(values, "to_numpy")
    array: NDArray[Any] = values.to_numpy() if is_table else np.asarray(unmasked(values))
    if array.dtype.kind != "f" or isinstance(values, np.ndarray) or not (abs(array) >= 2**53).any():
        return array
    return np.asarray(values.to_numpy(object) if is_table else unmasked(values), object)


def exact_sum(values: list[float]) -> float:
    return sum(values) if all(isinstance(value, int) for value in values) else math.fsum(values)


def weights(values: Any, name_of: Callable[[int], str], may_round: bool = False) -> NDArray[Any]:
    """A list of weights as int64 or as finite float64. One that is masked is 0.

    A long whole number must be what its float prints as, as 10**30 is, unless it `may_round`.
    """
    values = unmasked(values)
    try:
        array = np.asarray(values)
    except ValueError:  # Some of them are sequences.
        array = np.empty(0, dtype=object)
    if array.ndim != 1 or array.dtype.kind not in "biuf":
        array = np.array([number(name_of(k), value) for k, value in enumerate(values)])
    if array.dtype.kind != "f" and (array.dtype != np.uint64 or np.all(array < 2**63)):
        return np.ascontiguousarray(array, dtype=np.int64)
    array = np.ascontiguousarray(array, dtype=np.float64)
    for k in np.flatnonzero(~np.isfinite(array))[:1]:
        number(name_of(int(k)), array[k])
    if not may_round and not (isinstance(values, np.ndarray) and values.dtype.kind == "f"):
        long = np.flatnonzero(np.abs(array) >= 2**53)
        given = list(values) if len(long) > 0 else []
        for k in long:
            near = float(array[k])
            if int(given[k]) not in (int(near), int(Decimal(repr(near)))):
                raise ValueError(
                    f"{name_of(int(k))} is {given[k]}, which would be rounded beside the others; "
                    "give it as a float if that is meant"
                )
    return array
