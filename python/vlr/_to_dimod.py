"""A model in each of dimod's three forms. Its energy is its value, negated if that is maximised."""

import math
from collections import defaultdict
from collections.abc import Callable
from typing import Any

import dimod
import numpy as np

from . import _boolean
from ._model import Model


def as_bqm(model: Model) -> Any:
    rows, columns, weights = model.terms()
    sign = -1.0 if model.maximize else 1.0
    weights, offset = sign * weights, sign * model.offset
    if model.problem == "maxcut":  # An edge is cut (1 - s s) / 2 times.
        weights, offset = -weights / 2, offset + weights.sum() / 2
    is_linear = rows == columns
    linear = np.bincount(rows[is_linear], weights[is_linear], len(model.variables))
    quadratic = rows[~is_linear], columns[~is_linear], weights[~is_linear]
    return dimod.BinaryQuadraticModel.from_numpy_vectors(
        linear.astype(np.float64),
        quadratic,
        offset,
        "BINARY" if model.problem == "qubo" else "SPIN",
        variable_order=model.variables,
    )


def as_polynomial(model: Model) -> Any:
    if model.problem == "maxsat":
        broken = [(w, [-literal for literal in clause]) for w, clause in model.clauses()[0]]
        products = _boolean.multiplied_out(broken, model.variables, False)
        return dimod.BinaryPolynomial(products, "BINARY")
    if model.problem == "polynomial":
        sign = -1 if model.maximize else 1
        products = {key: sign * weight for key, weight in model.products().items()}
        return dimod.BinaryPolynomial(products, model.vartype)
    bqm = as_bqm(model)
    linear = {(label,): weight for label, weight in bqm.linear.items()}
    return dimod.BinaryPolynomial({**linear, **bqm.quadratic, (): bqm.offset}, bqm.vartype)


def as_cqm(model: Model) -> Any:
    if model.problem == "maxsat":
        return _formula_as_cqm(model)
    cqm = dimod.ConstrainedQuadraticModel()
    cqm.set_objective(as_bqm(model.objective() if model.problem == "constrained" else model))
    if model.problem != "constrained":
        return cqm
    rows = model.rows()
    labels = [model.variables[i] for i in rows.columns.tolist()]
    terms = list(zip(labels, rows.coefficients.tolist(), strict=True))
    for k, (lower, upper) in enumerate(zip(rows.lower, rows.upper, strict=True)):
        sides = [("==", lower)] if lower == upper else [(">=", lower), ("<=", upper)]
        for sense, limit in sides:
            if math.isfinite(limit):
                row = terms[rows.starts[k] : rows.starts[k + 1]]
                cqm.add_constraint_from_iterable(row, sense, limit, label=(k, sense))
    return cqm


def _formula_as_cqm(model: Model) -> Any:
    """Each soft clause gets a variable of its own, which satisfies it at the clause's cost."""
    soft, hard = model.clauses()
    size = len(model.variables)
    cqm = dimod.ConstrainedQuadraticModel()
    cqm.add_variables("BINARY", range(size + len(soft)))
    cqm.set_objective((size + k, weight) for k, (weight, _) in enumerate(soft))
    relaxed = [[*clause, size + k + 1] for k, (_, clause) in enumerate(soft)]
    for k, clause in enumerate([*hard, *relaxed]):
        row: dict[int, int] = defaultdict(int)
        for literal in clause:
            row[abs(literal) - 1] += 1 if literal > 0 else -1
        least = 1 - sum(literal < 0 for literal in clause)
        cqm.add_constraint_from_iterable(row.items(), ">=", least, label=k)
    return cqm


# By the method of a sampler that takes it.
FORMS: dict[str, Callable[[Model], Any]] = {
    "sample": as_bqm,
    "sample_poly": as_polynomial,
    "sample_cqm": as_cqm,
}
