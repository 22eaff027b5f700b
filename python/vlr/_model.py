"""A problem in the user's own terms."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _boolean, _core, _graphs, _jobs, _numbers, _rows, _terms
from ._rows import Rows
from ._terms import Terms

QUADRATIC = "maxcut", "qubo", "ising"


class Model:
    """A problem over bits or spins, converted once to be solved any number of times.

    The class methods take the usual containers. The constructor takes quadratic terms: entry k
    adds ``weights[k]`` times x_i x_j for "qubo", times s_i s_j for "ising", or if the two differ
    for "maxcut". There i is ``rows[k]``, j is ``columns[k]``, and a term with i = j is linear.
    ``variables`` is their number, or a label for each. Only "maxcut" is maximised by default.
    """

    _core: _core.Model
    _labels: Sequence[Hashable] | None
    _spins: NDArray[np.bool_] | None = None  # Which variables of a constrained model are spins.
    _function: Callable[[Any], float] | None = None  # Of a black box.
    # Of that function in a study, and its digest after the study.
    _identity: tuple[str, str] | None = None

    def __init__(
        self,
        problem: str,
        rows: ArrayLike,
        columns: ArrayLike,
        weights: ArrayLike,
        *,
        variables: int | Sequence[Hashable] | None = None,
        offset: float = 0,
        maximize: bool | None = None,
    ) -> None:
        if np.ma.is_masked(rows) or np.ma.is_masked(columns):
            raise ValueError("rows and columns cannot be masked; mask the weights instead")
        i, j = np.asarray(rows), np.asarray(columns)
        if i.ndim != 1 or not i.shape == j.shape == np.shape(weights):
            raise ValueError("rows, columns and weights must be lists of one length")
        if len(i) > 0 and not all(e.dtype.kind in "iu" and e.min() >= 0 for e in (i, j)):
            raise ValueError("rows and columns must be whole numbers from 0 up")
        used = 1 + int(max(i.max(), j.max())) if len(i) > 0 else 0
        labels = None
        if variables is None:
            size = used
        elif isinstance(variables, int | np.integer):
            size = _numbers.count("variables", variables, 0)
        else:
            labels = list(variables)
            size = len(labels)
            if len(set(labels)) < size:
                raise ValueError("two variables have the same label")
        if used > size:
            raise ValueError(f"a term names variable {used - 1}, but there are only {size}")
        self._fill(problem, _terms.checked(i, j, weights, size, labels), offset, maximize)

    @classmethod
    def max_cut(
        cls,
        graph: Any,
        *,
        weight: str | None = "weight",
        offset: float = 0,
        maximize: bool | None = None,
    ) -> "Model":
        """The model that :func:`vlr.max_cut` solves."""
        if isinstance(graph, Model):
            return graph._as("maxcut", offset, maximize)
        return cls._of("maxcut", _graphs.edges_of(graph, weight), offset, maximize)

    @classmethod
    def qubo(cls, Q: Any, *, offset: float = 0, maximize: bool | None = None) -> "Model":
        """The model that :func:`vlr.qubo` solves."""
        if isinstance(Q, Model):
            return Q._as("qubo", offset, maximize)
        if is_bqm(Q):
            return cls.from_bqm(Q, offset=offset, maximize=maximize)
        read = _terms.from_dict if _terms.is_dict(Q) else _terms.from_matrix
        return cls._of("qubo", read("Q", Q), offset, maximize)

    @classmethod
    def ising(cls, h: Any, J: Any, *, offset: float = 0, maximize: bool | None = None) -> "Model":
        """The model that :func:`vlr.ising` solves."""
        terms, fields = _ising_terms(() if h is None else h, {} if J is None else J)
        is_square = terms.rows == terms.columns  # A spin times itself is 1.
        if is_square.any():
            constants = terms.weights[is_square].tolist()
            offset = _numbers.exact_sum([_numbers.number("offset", offset), *constants])
            terms = terms.where(~is_square)
        return cls._of("ising", terms.with_linear(*fields), offset, maximize)

    @classmethod
    def from_bqm(cls, bqm: Any, *, offset: float = 0, maximize: bool | None = None) -> "Model":
        """A dimod BinaryQuadraticModel, with its labels, its variable type and its offset."""
        if not is_bqm(bqm):
            raise TypeError(f"expected a BinaryQuadraticModel, not {type(bqm).__name__}")
        problem = "ising" if bqm.vartype.name == "SPIN" else "qubo"
        total = _numbers.number("offset", offset) + _numbers.number("offset", bqm.offset)
        return cls._of(problem, _terms.from_bqm(bqm), total, maximize)

    @classmethod
    def constrained(
        cls,
        objective: Any,
        A: Any,
        lower: Any = None,
        upper: Any = None,
        *,
        names: Iterable[Any] | None = None,
        offset: float = 0,
        maximize: bool | None = None,
    ) -> "Model":
        """The model that :func:`vlr.constrained` solves."""
        given = objective
        if is_bqm(objective):
            objective = cls.from_bqm(objective)
        if not isinstance(objective, Model):
            objective = cls._of("qubo", _rows.objective_terms(objective), 0, None)
        if objective.problem not in ("qubo", "maxcut"):
            raise ValueError(
                "rows are over variables of 0 and 1, so their objective must be a qubo or a "
                f"maxcut, and not of the kind {objective.problem}"
            )
        problem, terms, own_offset, own_sense = objective.__getstate__()
        rows = _rows.from_matrix(A, lower, upper, names, _rows.labels_of(given, terms))
        if rows.shape[1] != terms.size:
            raise ValueError(
                f"A has {rows.shape[1]} columns, but the objective has {terms.size} variables"
            )
        terms = _rows.cut_over_bits(terms) if problem == "maxcut" else terms
        total = own_offset + _numbers.number("offset", offset)
        sense = own_sense if maximize is None else maximize
        return _with_rows(cls._of("qubo", terms, total, sense), rows, None)

    @classmethod
    def from_cqm(cls, cqm: Any, *, maximize: bool = False) -> "Model":
        """A dimod ConstrainedQuadraticModel of bits and spins, with linear, hard constraints."""
        if not _rows.is_cqm(cqm):
            raise TypeError(f"expected a ConstrainedQuadraticModel, not {type(cqm).__name__}")
        terms, offset, rows, spins = _rows.from_cqm(cqm)
        return _with_rows(cls._of("qubo", terms, offset, maximize), rows, spins)

    @classmethod
    def polynomial(
        cls,
        terms: Mapping[Any, float],
        vartype: Any = None,
        *,
        offset: float = 0,
        maximize: bool = False,
    ) -> "Model":
        """The model that :func:`vlr.polynomial` solves."""
        has_spins = _boolean.has_spins(terms, vartype)
        products, labels = _boolean.products(terms, _numbers.number("offset", offset))
        return cls._around(_core.polynomial(products, has_spins, bool(maximize)), tuple(labels))

    @classmethod
    def maxsat(
        cls, soft: Iterable[Any], hard: Iterable[Any] = (), *, variables: int = 0
    ) -> "Model":
        """The model that :func:`vlr.maxsat` solves."""
        lists = _boolean.clauses("soft", soft, True), _boolean.clauses("hard", hard, False)
        return cls._around(_core.max_sat(*lists, _numbers.count("variables", variables, 0)))

    @classmethod
    def black_box(cls, f: Any, n: int | None = None, maximize: bool | None = None) -> "Model":
        """A function of an array of ``n`` zeros and ones, which is minimised unless ``maximize``.

        A problem of ``ioh`` brings its own size and sense. One evaluation is one call, from a
        search's thread, and a budget of them is kept exactly. A value that is not finite raises
        ValueError. What ``f`` raises comes out of the search, with the attribute ``input``.
        """
        function, size, is_maximised = _boolean.black_box_parts(f, n, maximize)
        model = cls._around(_core.black_box(function, size, is_maximised, ""))
        model._function = function
        return model

    @property
    def problem(self) -> str:
        """The kind: "maxcut", "qubo", "ising", "constrained", "polynomial", "maxsat", "labs" or
        "black box"."""
        return self._core.problem

    @property
    def maximize(self) -> bool:
        """Are larger values better?"""
        return self._core.maximize

    @property
    def vartype(self) -> str:
        """It is "SPIN" if the variables are -1 and +1, and otherwise "BINARY"."""
        return "SPIN" if self._core.has_spins else "BINARY"

    @property
    def offset(self) -> float:
        """What is added to every value."""
        return self.objective().offset if self.problem == "constrained" else self._core.offset

    @property
    def variables(self) -> Sequence[Hashable]:
        """The labels; a range if there are none, and solutions are then arrays."""
        return range(self._core.variables) if self._labels is None else self._labels

    def terms(self) -> tuple[NDArray[Any], NDArray[Any], NDArray[Any]]:
        """The rows, columns and weights of a quadratic model, as the constructor takes them."""
        return self._core.terms()

    def clauses(self) -> tuple[list[tuple[float, list[int]]], list[list[int]]]:
        """The soft and the hard clauses of a formula, as :func:`vlr.maxsat` takes them."""
        soft, hard = self._core.clauses()
        return soft, [literals for _, literals in hard]

    def products(self) -> dict[tuple[Hashable, ...], float]:
        """The terms of a polynomial, as :func:`vlr.polynomial` takes them with its ``vartype``.

        Negated literals are multiplied out. A variable that no term names has one of weight 0.
        """
        products = _boolean.multiplied_out(
            self._core.products(), self.variables, self._core.has_spins
        )
        named = {label for key in products for label in key}
        return products | {(label,): 0 for label in self.variables if label not in named}

    def objective(self) -> "Model":
        """A constrained model without its rows: a QUBO, in which a spin stands as its bit."""
        return self._around(_core.objective_of(self._core), self._labels)

    def rows(self) -> Rows:
        """The rows of a constrained model, over the same bits."""
        parts = _core.rows_of(self._core)
        return Rows(*parts, (len(parts[-1]), self._core.variables))

    def value(self, solution: Any) -> float:
        """The objective of a solution, with the offset."""
        return self._core.value(self._bits_of("the solution", solution))

    def broken(self, solution: Any) -> list[str]:
        """The names of the rows or hard clauses that a solution breaks."""
        return self._core.broken(self._bits_of("the solution", solution))

    def __reduce_ex__(self, protocol: Any) -> Any:
        if self._function is not None:
            return Model.black_box, (self._function, self._core.variables, self.maximize)
        if self.problem in QUADRATIC:
            return super().__reduce_ex__(protocol)
        if self.problem == "constrained":
            return _with_rows, (self.objective(), self.rows(), self._spins)
        text = b"" if self.problem == "labs" else self._core.text()
        return _from_text, (text, self._core.variables, self.maximize, self._labels)

    def __repr__(self) -> str:
        return (
            f"<vlr.Model: {self.problem}, {self._core.variables} variables, "
            f"{self._core.term_count} terms, {'maximize' if self.maximize else 'minimize'}>"
        )

    def __getstate__(self) -> tuple[str, Terms, float, bool]:
        terms = Terms(*self.terms(), self._core.variables, self._labels)
        return self.problem, terms, self.offset, self.maximize

    def __setstate__(self, state: tuple[str, Terms, float, bool]) -> None:
        self._fill(*state)

    @classmethod
    def _of(cls, problem: str, terms: Terms, offset: float, maximize: bool | None) -> "Model":
        model = cls.__new__(cls)
        model._fill(problem, terms, offset, maximize)
        return model

    @classmethod
    def _around(cls, core: Any, labels: Sequence[Hashable] | None = None) -> "Model":
        model = cls.__new__(cls)
        model._core, model._labels = core, labels
        return model

    def _as(self, problem: str, offset: float, maximize: bool | None) -> "Model":
        if problem != self.problem:
            raise ValueError(f"this model's problem is {self.problem}; vlr.solve() takes any")
        if offset == 0 and maximize in (None, self.maximize):
            return self
        _, terms, own_offset, own_sense = self.__getstate__()
        total = own_offset + _numbers.number("offset", offset)
        return self._of(problem, terms, total, own_sense if maximize is None else maximize)

    def _fill(self, problem: str, terms: Terms, offset: float, maximize: bool | None) -> None:
        if terms.size > _core.max_variables:
            raise ValueError(f"a model has at most {_core.max_variables} variables")
        ends = [np.ascontiguousarray(end, np.uint32) for end in (terms.rows, terms.columns)]
        job = _core.from_terms(
            str(problem),
            terms.size,
            _numbers.number("offset", offset),
            problem == "maxcut" if maximize is None else bool(maximize),
            ends[0],
            ends[1],
            terms.weights,
        )
        self._core = _jobs.finish(job, reads=(ends, terms))
        self._labels = None if terms.labels is None else tuple(terms.labels)

    def _bits_of(self, name: str, solution: Any) -> NDArray[np.uint8]:
        if hasattr(solution, "keys"):
            try:
                solution = [solution[label] for label in self.variables]
            except KeyError as error:
                raise ValueError(f"{name} lacks the variable {error.args[0]!r}") from None
        if np.ma.is_masked(solution):
            raise ValueError(f"{name} has masked values")
        values = np.asarray(solution)
        if values.shape != (self._core.variables,):
            raise ValueError(
                f"{name} must have {self._core.variables} values, but has the shape {values.shape}"
            )
        bits = values == 1
        if self._spins is not None:
            values = np.where(self._spins & (values == -1), 0, values)
        if not ((values == 0) | bits).all() and not ((values == -1) | bits).all():
            raise ValueError(f"{name} must be made of 0 and 1, or of -1 and +1")
        return np.ascontiguousarray(bits, np.uint8)


def _with_rows(
    objective: Model, rows: Rows, spins: NDArray[np.bool_] | None, caps: Iterable[float] = ()
) -> Model:
    """`caps` are the most that the tolerance of each row may be."""
    names = [name.encode(errors="replace") for name in rows.names]
    limits = list(rows.lower), list(rows.upper)
    job = _core.with_rows(objective._core, *rows[:3], *limits, names, list(caps))
    model = Model._around(_jobs.finish(job, reads=rows), objective._labels)
    model._spins = spins
    return model


def _from_text(text: bytes, size: int, maximize: bool, labels: Sequence[Hashable] | None) -> Model:
    """LABS has no text."""
    if text:
        return Model._around(_core.from_text(text, maximize), labels)
    job = _core.read(f"labs-{size}", {}, [], None)
    return Model._around(_jobs.finish(job)[0])


def is_bqm(value: object) -> bool:
    return _terms.is_instance(value, "dimod", "BinaryQuadraticModel")


def _ising_terms(h: Any, J: Any) -> tuple[Terms, tuple[NDArray[Any], NDArray[Any]]]:
    """The couplings, and the places and the weights of the fields."""
    is_labelled = hasattr(h, "keys")
    if not is_labelled and np.ndim(h) != 1:
        raise ValueError(f"h must be a dict or a list, but has the shape {np.shape(h)}")
    labels = list(h.keys() if is_labelled else range(len(h)))
    values = [h[label] for label in labels] if is_labelled else h
    fields = _numbers.weights(values, lambda k: f"the field of {labels[k]!r}")
    if _terms.is_dict(J):
        terms = _terms.from_dict("J", J, labels)
    else:
        terms = _terms.from_matrix("J", J)
        if not is_labelled and len(labels) not in (0, terms.size):
            raise ValueError(f"h has {len(labels)} values, but J has {terms.size} rows")
        if not is_labelled:
            return terms, (np.arange(len(labels)), fields)
        terms = replace(terms, labels=terms.labels or range(terms.size))
    try:
        return terms, (_terms.places_of(labels, terms.labels or ()), fields)
    except KeyError as error:
        raise ValueError(f"h names the variable {error.args[0]!r}, which J lacks") from None
