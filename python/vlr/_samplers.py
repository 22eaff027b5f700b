"""A dimod sampler as a solver of a study."""

import inspect
from dataclasses import dataclass
from typing import Any

import numpy as np

from ._model import QUADRATIC, Model
from ._run import Run

_METHODS = "sample", "sample_poly", "sample_cqm"


@dataclass
class SamplerCalls:
    """Calls a sampler again and again, and reports the best read of each call."""

    sampler: Any
    keywords: dict[str, Any]

    def __call__(self, run: Run, /, **of_a_grid: float | str) -> None:
        import dimod

        from . import _to_dimod

        method = _method_for(self.sampler, run.model)
        sample = getattr(self.sampler, method)
        given = _to_dimod.FORMS[method](run.model)
        # dimod's own code is slow the first time in a new process, which is not the sampler's cost.
        toy = dimod.BinaryQuadraticModel({0: 1}, {(0, 1): 1}, 0, "SPIN")
        dimod.RandomSampler().sample(given if method == "sample" else toy, num_reads=1, seed=0)
        labels = list(run.model.variables)
        seeds = np.random.default_rng(run.seed)
        keywords = self.keywords | of_a_grid
        takes_seed = "seed" in (getattr(self.sampler, "parameters", None) or ()) or (
            "seed" in inspect.signature(sample).parameters
        )
        run.ready()
        while run.running():
            if takes_seed:
                keywords["seed"] = int(seeds.integers(1, 2**31))
            sampleset = sample(given, **keywords)
            reads = sampleset.record  # A sampler may do its work only now.
            run._core.pause(False)
            try:
                if len(reads) > 0:
                    best = reads.sample[_place_of_the_best(reads, given, sampleset.variables)]
                    run.report(_in_order(best, list(sampleset.variables), labels))
            finally:
                run._core.resume()


def is_sampler(value: object) -> bool:
    return any(callable(getattr(value, method, None)) for method in _METHODS)


def sampler(sampler: Any, /, **keywords: Any) -> SamplerCalls:
    """A variant for :func:`vlr.study` that calls ``sampler.sample(bqm, **keywords)``.

    A polynomial or a formula goes to its ``sample_poly``, and a model with constraints to its
    ``sample_cqm``. It is called again and again, with a new seed each time if it takes one, until
    the budget of time ends. A call that ends past the budget does not count, so choose keywords
    that make a call much shorter than the budget.
    """
    if isinstance(sampler, type) or not is_sampler(sampler):
        raise TypeError(f"expected a dimod sampler, such as ExactSolver(), not {sampler!r}")
    if "seed" in keywords:
        raise ValueError("the study gives each call its seed; give seed to vlr.study() instead")
    return SamplerCalls(sampler, keywords)


def _method_for(sampler: Any, model: Model) -> str:
    """The first of the sampler's methods that can take the model."""
    if model.problem in QUADRATIC:
        suitable = list(_METHODS)
    elif model.problem == "constrained":
        suitable = ["sample_cqm"]
    elif model.problem == "maxsat":
        suitable = ["sample_cqm"] if model.clauses()[1] else ["sample_poly", "sample_cqm"]
    else:
        suitable = ["sample_poly"] if model.problem == "polynomial" else []
    for method in suitable:
        if hasattr(sampler, method):
            return method
    needs = f"needs {' or '.join(suitable)}" if suitable else "cannot take it"
    raise TypeError(f"this model is of the kind {model.problem}, so a sampler {needs}")


def _place_of_the_best(reads: Any, given: Any, variables: Any) -> int:
    """The read of the lowest energy among those that are feasible, if any is."""
    order = np.argsort(reads.energy, kind="stable").tolist()
    if not hasattr(given, "constraints"):
        return int(order[0])
    if "is_feasible" in reads.dtype.names:
        feasible = (k for k in order if reads.is_feasible[k])
    else:
        feasible = (k for k in order if given.check_feasible((reads.sample[k], variables)))
    return int(next(feasible, order[0]))


def _in_order(read: Any, columns: list[Any], labels: list[Any]) -> Any:
    """As bits. A variable that no term names may be missing."""
    bits = (read > 0).astype(np.uint8)
    if columns == labels:
        return bits
    places = {label: k for k, label in enumerate(columns)}
    return np.append(bits, np.uint8(0))[[places.get(label, -1) for label in labels]]
