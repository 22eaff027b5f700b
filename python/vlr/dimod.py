"""The solver as a dimod sampler."""

import functools
import math
import time
from collections.abc import Callable, Mapping
from typing import Any

from . import _core, _numbers
from ._boolean import is_polynomial
from ._cqm import CqmCheck
from ._model import Model
from ._rows import is_cqm
from ._samplesets import Tabulator
from ._solving import algorithms, as_model, solve

try:
    import dimod
except ImportError as error:
    raise ImportError("vlr.dimod needs dimod: pip install dimod") from error

__all__ = ["Sampler"]

# The budget without a time limit: about a tenth of a second, and more for a large model.
_EVALUATIONS = 10**9
_EVALUATIONS_A_TERM = 4000
# What a search gets if handing the model over has taken all of the time.
_LEAST_SECONDS = 1e-4

_KEYWORDS = (
    "num_reads time_limit seed initial_states initial_states_generator interrupt_function "
    "evaluations target threads algorithm parameters min_distance"
)


class Sampler(dimod.Sampler, dimod.PolySampler):  # type: ignore[misc]
    """A dimod sampler that searches for the lowest energy.

    Its reads are the best distinct solutions that one search found. They are neither independent
    nor a Boltzmann sample, so they cannot estimate a distribution.
    """

    def __init__(self) -> None:
        self._parameters: dict[str, list[str]] = {name: [] for name in _KEYWORDS.split()}
        self._parameters["algorithm"] = ["algorithms"]
        self._properties: dict[str, Any] = {"algorithms": list(algorithms())}

    @property
    def parameters(self) -> dict[str, list[str]]:
        """The keywords of :meth:`sample`, each with the properties that bear on it."""
        return self._parameters

    @property
    def properties(self) -> dict[str, Any]:
        """The names of the algorithms."""
        return self._properties

    def sample(
        self,
        bqm: Any,
        beta_range: Any = None,
        num_reads: int | None = None,
        num_sweeps: Any = None,
        num_sweeps_per_beta: Any = None,
        beta_schedule_type: Any = None,
        seed: int | None = None,
        interrupt_function: Callable[[], bool] | None = None,
        beta_schedule: Any = None,
        initial_states: Any = None,
        initial_states_generator: str = "random",
        *,
        time_limit: float | None = None,
        evaluations: float | None = None,
        target: float | None = None,
        threads: int | None = None,
        algorithm: str = "auto",
        parameters: Mapping[str, float] | None = None,
        min_distance: int = 1,
        **unknown: Any,
    ) -> Any:
        """Search a binary quadratic model, and return a SampleSet with the best first.

        Args:
            num_reads: The number of rows; by default 1, or one for each initial state. If the
                search has fewer distinct solutions than that, its best is repeated.
            time_limit: In seconds, for the whole call. Without it or ``evaluations``, the search
                gets a fixed amount of work, about 0.1 s, and ``seed`` then fixes the result.
            min_distance: Any two reads differ in at least so many variables. Above 1, no read is
                repeated, so there may be fewer than ``num_reads``.
            seed: Random if not given.
            initial_states: Samples to go on from. The best read is never worse than any of them.
            initial_states_generator: As in dimod. With "none" there must be one for each read.
            interrupt_function: Asked every 20 ms. Once it is true, the search returns, and still
                gives ``num_reads`` rows. D-Wave's annealer asks it after each read instead.

        The positional arguments are in the order of that annealer's. Its temperatures and sweeps,
        and any unknown keyword, are ignored with a warning, as dimod asks. The other keywords are
        those of :func:`vlr.solve`. Ctrl-C raises KeyboardInterrupt, whose ``sampleset`` is the best
        so far.
        """
        began = time.perf_counter_ns()
        of_annealing = {
            "beta_range": beta_range,
            "num_sweeps": num_sweeps,
            "num_sweeps_per_beta": num_sweeps_per_beta,
            "beta_schedule_type": beta_schedule_type,
            "beta_schedule": beta_schedule,
        }
        unknown.update((name, value) for name, value in of_annealing.items() if value is not None)
        self.remove_unknown_kwargs(**unknown)
        check = CqmCheck(bqm) if is_cqm(bqm) else None
        read = as_model if is_polynomial(bqm) else Model.from_bqm
        model = check.model if check else read(bqm)
        starts = _starts_of(model, initial_states)
        reads = len(starts) or 1 if num_reads is None else _numbers.count("num_reads", num_reads, 1)
        if initial_states_generator not in ("none", "tile", "random"):
            raise ValueError(f"unknown initial_states_generator {initial_states_generator!r}")
        if initial_states_generator == "none" and len(starts) < reads:
            raise ValueError(f"{reads} reads need as many initial_states, not {len(starts)}")
        if time_limit is None and evaluations is None:
            evaluations = _default_evaluations(model, algorithm)
        limit = math.inf if time_limit is None else _numbers.seconds("time_limit", time_limit)
        sampleset_of = Tabulator(bqm, model, reads if min_distance == 1 else 1, limit, check)
        prepared = time.perf_counter_ns()
        if time_limit is not None:
            spent = 1e-9 * (prepared - began) + min(sampleset_of.seconds(reads), limit / 2)
            time_limit = max(limit - spent, _LEAST_SECONDS)
        search = functools.partial(
            solve,
            evaluations=evaluations,
            target=target,
            threads=threads,
            seed=seed,
            algorithm=algorithm,
            parameters=parameters,
            starts=starts,
            solutions=min(reads, _core.max_solutions),
            min_distance=min_distance,
            stop=interrupt_function,
        )
        try:
            answer = search(model, seconds=time_limit)
            # "Infeasible" must mean that check_feasible accepts no sample either.
            if check and answer.stop_reason == "infeasible" and (looser := check.looser_model()):
                spent = 1e-9 * (time.perf_counter_ns() - prepared)
                left = time_limit and max(time_limit - spent, _LEAST_SECONDS)
                answer = search(looser, seconds=left)
        except KeyboardInterrupt as interrupt:
            if (best := getattr(interrupt, "answer", None)) is not None:
                # It is made on first use, since Ctrl-C must not wait for that.
                later = dimod.SampleSet.from_future(best, lambda _: sampleset_of(best))
                vars(interrupt)["sampleset"] = later
            raise
        searched = time.perf_counter_ns()
        sampleset = sampleset_of(answer)
        sampleset.info["timing"] = {
            "preprocessing_ns": prepared - began,
            "sampling_ns": searched - prepared,
            "postprocessing_ns": time.perf_counter_ns() - searched,
        }
        return sampleset

    def sample_cqm(
        self, cqm: Any, time_limit: float | None = None, *, label: Any = None, **keywords: Any
    ) -> Any:
        """Search a ConstrainedQuadraticModel, with the keywords of :meth:`sample`.

        The SampleSet has ``is_feasible`` and ``is_satisfied``, as ``check_feasible`` gives them.
        Every read is feasible, or else all are the nearest solution that was found. ``label`` names
        a job in D-Wave's cloud, and has no effect here.
        """
        if not is_cqm(cqm):
            raise TypeError(f"expected a ConstrainedQuadraticModel, not {type(cqm).__name__}")
        return self.sample(cqm, time_limit=time_limit, **keywords)

    def sample_poly(self, polynomial: Any, **keywords: Any) -> Any:
        """Search a BinaryPolynomial, with the keywords of :meth:`sample`."""
        if not is_polynomial(polynomial):
            raise TypeError(f"expected a BinaryPolynomial, not {type(polynomial).__name__}")
        return self.sample(polynomial, **keywords)


def _default_evaluations(model: Model, algorithm: str) -> int:
    evaluations = _EVALUATIONS + _EVALUATIONS_A_TERM * model._core.term_count
    # An algorithm in lanes makes 64 runs of that budget, and each evaluation costs more.
    is_in_lanes = algorithm in algorithms() and not _core.is_cooperative(algorithm)
    return evaluations // 500 if is_in_lanes else evaluations


def _starts_of(model: Model, initial_states: Any) -> list[Any]:
    if initial_states is None:
        return []
    states, labels = dimod.as_samples(initial_states)
    if len(states) == 0:
        return []
    if stray := set(labels).symmetric_difference(model.variables):
        raise ValueError(f"initial_states and the model differ in the variable {stray.pop()!r}")
    column = {label: k for k, label in enumerate(labels)}
    return list(states[:, [column[label] for label in model.variables]])
