"""The terms of a model, from the containers that users hold them in.

SciPy, pandas, networkx and dimod are never imported here: whoever has one of their objects has
imported them.
"""

import sys
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from numbers import Integral
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _numbers

# A dense matrix is scanned in pieces of this many entries, so that Ctrl-C is heard.
_ENTRIES_A_PIECE = 1 << 20


@dataclass(frozen=True)
class Terms:
    rows: NDArray[Any]
    columns: NDArray[Any]
    weights: NDArray[Any]
    size: int
    labels: Sequence[Hashable] | None = None

    def where(self, keeps: NDArray[np.bool_]) -> "Terms":
        return replace(
            self, rows=self.rows[keeps], columns=self.columns[keeps], weights=self.weights[keeps]
        )

    def with_linear(self, places: NDArray[Any], weights: NDArray[Any]) -> "Terms":
        """With a term (i, i) for each of `places`."""
        parts = [part for part in (weights, self.weights) if len(part) > 0] or [weights]
        if any(p.dtype.kind == "i" and np.any(np.abs(p) > 2**53) for p in parts):
            parts = [_numbers.weights([w for p in parts for w in p.tolist()], lambda _: "a weight")]
        return replace(
            self,
            rows=np.concatenate([places, self.rows], dtype=np.uint32, casting="unsafe"),
            columns=np.concatenate([places, self.columns], dtype=np.uint32, casting="unsafe"),
            weights=np.concatenate(parts),
        )


def is_instance(value: object, module: str, name: str) -> bool:
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def is_sparse(value: object) -> bool:
    sparse = sys.modules.get("scipy.sparse")
    return sparse is not None and bool(sparse.issparse(value))


def is_dict(value: object) -> bool:
    return isinstance(value, Mapping) and not is_sparse(value)  # SciPy's dok_array is both.


def checked(
    rows: NDArray[Any],
    columns: NDArray[Any],
    weights: Any,
    size: int,
    labels: Sequence[Hashable] | None = None,
) -> Terms:
    def name_of(k: int) -> str:
        ends = int(rows[k]), int(columns[k])
        return f"the weight of {ends if labels is None else tuple(labels[end] for end in ends)}"

    return Terms(rows, columns, _numbers.weights(weights, name_of), size, labels)


def in_order(labels: Iterable[Any]) -> list[Hashable]:
    """As they first appear, or by size if all are whole numbers: the order that a file has."""
    distinct = list(dict.fromkeys(labels))
    are_whole = all(issubclass(kind, Integral) for kind in set(map(type, distinct)))
    return sorted(distinct) if are_whole else distinct


def places_of(wanted: Sequence[Hashable], labels: Sequence[Hashable]) -> NDArray[np.uint32]:
    place = dict(zip(labels, range(len(labels)), strict=True))
    return np.fromiter(map(place.__getitem__, wanted), np.uint32, len(wanted))


def from_edges(edges: Iterable[Any], first_labels: Iterable[Hashable] = ()) -> Terms:
    """From (u, v) and (u, v, weight)."""
    ends: list[Hashable] = []
    weights = []
    for edge in edges:
        if not isinstance(edge, tuple | list | np.ndarray) or len(edge) not in (2, 3):
            raise ValueError(f"an edge must be (u, v) or (u, v, weight), not {edge!r}")
        ends += edge[0], edge[1]
        weights.append(edge[2] if len(edge) == 3 else 1)
    labels = in_order([*first_labels, *ends])
    places = places_of(ends, labels)
    return checked(places[0::2], places[1::2], weights, len(labels), labels)


def from_dict(name: str, given: Mapping[Any, Any], first_labels: Iterable[Hashable] = ()) -> Terms:
    def edges() -> Iterable[tuple[Any, ...]]:
        for key, weight in given.items():
            if not isinstance(key, tuple | frozenset) or len(key) != 2:
                raise ValueError(f"a key of {name} must be a pair of variables, not {key!r}")
            yield (*key, weight)

    return from_edges(edges(), first_labels)


def from_matrix(name: str, matrix: Any) -> Terms:
    """Every entry that is not 0, of an array, a SciPy matrix or a pandas table."""
    labels = None
    if is_instance(matrix, "pandas", "DataFrame"):
        labels = list(matrix.index)
        if set(labels) != set(matrix.columns) or matrix.shape != (len(set(labels)),) * 2:
            raise ValueError(f"{name} must be square, with the same labels on its rows and columns")
        matrix = matrix.loc[:, labels]
    if not is_sparse(matrix):
        try:
            matrix = _numbers.as_array(matrix)
        except ValueError:
            raise ValueError(f"{name} must be square, but its rows differ in length") from None
        if matrix.ndim == 0 and matrix.dtype.kind not in "biuf":
            raise TypeError(f"{name} must be a matrix or a dict, not {type(matrix[()]).__name__}")
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"{name} must be a square matrix, but has the shape {matrix.shape}")
    size = matrix.shape[0]
    if is_sparse(matrix):
        matrix = matrix.tocoo()
        return checked(matrix.row, matrix.col, matrix.data, size)
    return _from_array(matrix, labels)


def _from_array(matrix: NDArray[Any], labels: Sequence[Hashable] | None) -> Terms:
    size = len(matrix)
    height = max(1, _ENTRIES_A_PIECE // max(size, 1))
    places = np.arange(size, dtype=np.uint32)
    pieces = []
    for top in range(0, max(size, 1), height):
        piece = matrix[top : top + height]
        is_used = piece != 0 if matrix.dtype.kind in "biuf" else np.ones(piece.shape, bool)
        rows = np.repeat(places[top : top + height], np.count_nonzero(is_used, axis=1))
        columns = np.broadcast_to(places, piece.shape)[is_used]
        pieces.append(checked(rows, columns, piece[is_used], size, labels))
    return Terms(
        np.concatenate([piece.rows for piece in pieces]),
        np.concatenate([piece.columns for piece in pieces]),
        np.concatenate([piece.weights for piece in pieces]),
        size,
        labels,
    )


def is_range(variables: Any) -> bool:
    """Are the labels of a model of dimod 0, 1, 2 and so on? Not all of its models can tell."""
    return bool(getattr(variables, "is_range", False))


def from_bqm(bqm: Any) -> Terms:
    labels: Sequence[Hashable] = range(len(bqm.variables))
    order = None
    if not is_range(bqm.variables):
        given = list(bqm.variables)
        labels = in_order(given)
        order = None if labels == given else labels
    linear, (rows, columns, weights), _ = bqm.to_numpy_vectors(order, sort_labels=False)
    places = np.arange(len(labels))
    fields = checked(places, places, linear, len(labels), labels).weights
    return checked(rows, columns, weights, len(labels), labels).with_linear(places, fields)
