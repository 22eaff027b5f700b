"""The edges of a graph, from the containers that users hold them in."""

from collections.abc import Iterable
from numbers import Real
from typing import Any

import numpy as np

from . import _numbers, _terms
from ._terms import Terms

# With the default name, an attribute like these shows that the graph is not meant to be unweighted.
_NAMES_OF_WEIGHTS = "weight", "weights", "w", "bias"


def edges_of(graph: Any, weight: str | None) -> Terms:
    attributes = _Attributes(weight)
    terms = _terms_of(graph, attributes)
    if len(terms.weights) > 0:
        attributes.check()
    return terms


def refuse_a_model(graph: Any) -> None:
    """dimod.to_networkx_graph gives a graph that stands for an Ising model or a QUBO."""
    if hasattr(graph, "vartype"):
        raise ValueError(
            "this graph holds a model of dimod, and is no Max-cut problem; give the model itself, "
            "or dimod.from_networkx_graph(graph)"
        )


class _Attributes:
    """Takes weights from the dicts that networkx has in their place."""

    def __init__(self, name: str | None) -> None:
        self._name = name
        self._is_found = False
        self._others: set[Any] = set()

    def weight_of(self, given: Any) -> Any:
        if not isinstance(given, dict):
            return given
        if self._name in given:
            self._is_found = True
        elif not self._is_found:
            self._others.update(given)
        return given.get(self._name, 1)

    def check(self) -> None:
        if self._is_found or self._name is None:
            return
        names = sorted(map(str, self._others))
        if self._name != "weight" or any(name.lower() in _NAMES_OF_WEIGHTS for name in names):
            raise ValueError(
                f"no edge has the attribute {self._name!r}"
                + (f", but there are {names[:10]}" if names else "")
                + "; name the right one as weight=, or give weight=None for weights of 1"
            )


def _terms_of(graph: Any, attributes: _Attributes) -> Terms:
    plain = attributes.weight_of
    if _terms.is_instance(graph, "networkx", "Graph"):
        return _terms.from_edges(((u, v, plain(w)) for u, v, w in graph.edges(data=True)), graph)
    if _terms.is_dict(graph):
        if any(map(_names_neighbours, graph.values())):
            raise ValueError("this dict gives each vertex its neighbours; pass nx.Graph(it)")
        return _terms.from_dict("the graph", {pair: plain(w) for pair, w in graph.items()})
    if _is_matrix(graph):
        return _from_adjacency(graph)
    if isinstance(graph, str | bytes) or not isinstance(graph, Iterable):
        raise TypeError(
            "a graph must be a networkx graph, a matrix, a dict or a list of edges, not "
            f"{type(graph).__name__}; vlr.read() takes a file or a built-in name"
        )
    return _terms.from_edges(
        (edge[0], edge[1], plain(edge[2])) if isinstance(edge, tuple) and len(edge) == 3 else edge
        for edge in graph
    )


def _names_neighbours(value: Any) -> bool:
    """An edge's attributes have names. A vertex of a grid has neighbours that are pairs."""
    return isinstance(value, dict) and any(isinstance(key, tuple | frozenset) for key in value)


def _is_matrix(graph: Any) -> bool:
    if hasattr(graph, "shape"):
        return True
    if not isinstance(graph, list | tuple) or not graph:
        return False
    size = len(graph)
    if not all(isinstance(row, list | tuple | np.ndarray) and len(row) == size for row in graph):
        return False
    if size not in (2, 3):
        return True
    are_numbers = all(isinstance(cell, Real | np.bool_) for row in graph for cell in row)
    return are_numbers and _is_rather_a_matrix(graph)


def _is_rather_a_matrix(rows: Any) -> bool:
    """Two or three edges make a square too. Raises if it may well be either."""
    square = np.array(rows, dtype=np.float64)
    is_symmetric = (square == square.T).all()
    is_triangular = not np.triu(square, 1).any() or not np.tril(square, -1).any()
    are_tuples = isinstance(rows[0], tuple)
    if not square.diagonal().any():
        if is_triangular or (is_symmetric and (len(rows) == 3 or not are_tuples)):
            return True
        is_ambiguous = len(rows) == 3 and not are_tuples
    else:
        ends = square[:, :2]
        labels = np.unique(ends)
        is_tidy = (ends[:, 0] != ends[:, 1]).all() and (np.diff(labels) == 1).all()
        is_ambiguous = (is_symmetric or is_triangular) and not is_tidy and not are_tuples
    if is_ambiguous:
        raise ValueError(
            f"{rows!r} may be a matrix or a list of edges; give np.array(rows) for a matrix, or "
            "tuples (u, v, weight) for edges"
        )
    return False


def _from_adjacency(matrix: Any) -> Terms:
    """A symmetric matrix has each edge twice, and a triangular one has it once."""
    terms = _terms.from_matrix("an adjacency matrix", matrix)
    is_used = terms.weights != 0
    is_upper = (terms.rows < terms.columns) & is_used
    if not is_upper.any() or not ((terms.rows > terms.columns) & is_used).any():
        return terms
    upper = terms.where(is_upper)
    if terms.labels is not None:
        matrix = matrix.loc[:, terms.labels]
    matrix = matrix.tocsr() if _terms.is_sparse(matrix) else _numbers.as_array(matrix)
    for i, j in zip(*(matrix != matrix.T).nonzero(), strict=True):
        if not np.isclose(float(matrix[i, j]), float(matrix[j, i]), rtol=1e-9, atol=0):
            u, v = (int(i), int(j)) if terms.labels is None else (terms.labels[i], terms.labels[j])
            raise ValueError(
                f"an adjacency matrix must be symmetric or triangular, but {u, v} is "
                f"{matrix[i, j]} and {v, u} is {matrix[j, i]}; to add both ways, give A + A.T"
            )
    return upper
