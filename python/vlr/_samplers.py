"""A dimod sampler as a solver of a study."""

import inspect
from dataclasses import dataclass
from typing import Any

import numpy as np

from ._model import QUADRATIC, Model
from ._run import Run


@dataclass
class SamplerCalls:
    """Calls a sampler again and again, and reports the best read of each call."""

    sampler: Any
    keywords: dict[str, Any]

    def __call__(self, run: Run, /, **of_a_grid: float) -> None:
        import dimod

        bqm = _energy_model(run.model)
        # dimod's own code is slow the first time in a new process, which is not the sampler's cost.
        dimod.RandomSampler().sample(bqm, num_reads=1, seed=0)
        labels = list(run.model.variables)
        seeds = np.random.default_rng(run.seed)
        keywords = self.keywords | of_a_grid
        takes_seed = "seed" in getattr(self.sampler, "parameters", ()) or (
            "seed" in inspect.signature(self.sampler.sample).parameters
        )
        run.ready()
        while run.running():
            if takes_seed:
                keywords["seed"] = int(seeds.integers(1, 2**31))
            sampleset = self.sampler.sample(bqm, **keywords)
            reads = sampleset.record  # A sampler may do its work only now.
            run._core.pause(False)
            try:
                if len(reads) > 0:
                    best = reads.sample[np.argmin(reads.energy)]
                    run.report(best[_columns_of(labels, list(sampleset.variables))])
            finally:
                run._core.resume()


def sampler(sampler: Any, /, **keywords: Any) -> SamplerCalls:
    """A variant for :func:`vlr.study` that calls ``sampler.sample(bqm, **keywords)``.

    It is called again and again, with a new seed each time if it takes one, until the budget of
    time ends. A call that ends past the budget does not count, so choose keywords that make a call
    much shorter than the budget.
    """
    if isinstance(sampler, type) or not callable(getattr(sampler, "sample", None)):
        raise TypeError(f"expected a dimod sampler, such as ExactSolver(), not {sampler!r}")
    if "seed" in keywords:
        raise ValueError("the study gives each call its seed; give seed to vlr.study() instead")
    return SamplerCalls(sampler, keywords)


def _columns_of(labels: list[Any], columns: list[Any]) -> Any:
    if columns == labels:
        return slice(None)
    places = {label: k for k, label in enumerate(columns)}
    return [places[label] for label in labels]


def _energy_model(model: Model) -> Any:
    """A BinaryQuadraticModel whose energy is the model's value, negated if that is maximised."""
    import dimod

    if model.problem not in QUADRATIC:
        raise TypeError(
            f"a sampler needs a quadratic model, and this is of the kind {model.problem}"
        )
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
