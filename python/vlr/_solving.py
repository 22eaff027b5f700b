"""The calls that search, and the one that bounds."""

from __future__ import annotations

import secrets
from collections.abc import Callable, Iterable, Mapping
from threading import Event
from typing import TYPE_CHECKING, Any, NamedTuple, TypedDict

from . import _boolean, _core, _graphs, _jobs, _numbers, _rows, _terms
from ._answer import Answer, Bound, Climb, Progress
from ._model import Model, is_bqm

if TYPE_CHECKING:
    from typing_extensions import Unpack

Stop = Event | Callable[[], bool]


class Options(TypedDict, total=False):
    """The keywords of solve()."""

    seconds: float | None
    evaluations: float | None
    target: float | None
    threads: int | None
    seed: int | None
    algorithm: str
    parameters: Mapping[str, float] | None
    runs: int | None
    kernel: str
    starts: Iterable[Any] | None
    solutions: int
    min_distance: int
    bound: bool
    progress: Callable[[Progress], object] | None
    stop: Stop | None
    escape: Callable[[Climb], float] | None


def solve(
    model: Model | Any,
    *,
    seconds: float | None = None,
    evaluations: float | None = None,
    target: float | None = None,
    threads: int | None = None,
    seed: int | None = 1,
    algorithm: str = "auto",
    parameters: Mapping[str, float] | None = None,
    runs: int | None = None,
    kernel: str = "auto",
    starts: Iterable[Any] | None = None,
    solutions: int = 1,
    min_distance: int = 1,
    bound: bool = False,
    progress: Callable[[Progress], object] | None = None,
    stop: Stop | None = None,
    escape: Callable[[Climb], float] | None = None,
) -> Answer:
    """Search for the best solution of a Model, or of a model of dimod, networkx or ioh.

    The search ends at the first of its limits, or once it has proved its answer. Ctrl-C raises
    KeyboardInterrupt, whose attribute ``answer`` is the best so far.

    Args:
        seconds: A limit by the clock; 10 unless ``evaluations`` is given.
        evaluations: A budget of work. With this alone, the seed fixes the answer on any machine.
        target: A value that is good enough.
        threads: By default, as many as the process may use cores.
        seed: From 0 to 2**64 - 1, or None for a random one.
        algorithm: One of :func:`vlr.algorithms`.
        parameters: The algorithm's own, by name.
        runs: Independent runs, of which the best is given.
        kernel: The vector instructions to use. They never change an answer under ``evaluations``.
        starts: A list of solutions to go on from. The answer is never worse than any.
        solutions: How many of the best distinct solutions to give, up to 10,000.
        min_distance: Any two of those differ in at least so many variables. There may be fewer.
        bound: First find a bound, in up to half of the time, for the answer's ``gap``.
        progress: Called on your thread as the value improves, and about five times a second.
            Whatever it raises ends the search, and gets the attribute ``answer``.
        stop: A threading.Event or a function. Once that is set or true, the search returns.
        escape: For ``vlr`` and ``vlh``: a function that takes a :class:`vlr.Climb`, and returns how
            far the threshold falls. Whatever it raises ends the search.
    """
    model = as_model(model)
    options = _core.Options()
    if seconds is not None:
        options.seconds = _numbers.seconds("seconds", seconds)
    if evaluations is not None:
        options.evaluations = _numbers.count("evaluations", evaluations, 1)
    if target is not None:
        options.target = _numbers.number("target", target)
    options.threads = 0 if threads is None else _numbers.count("threads", threads, 1)
    options.seed = secrets.randbits(63) if seed is None else _numbers.count("seed", seed, 0)
    options.algorithm = str(algorithm)
    options.runs = 0 if runs is None else _numbers.count("runs", runs, 1)
    options.solutions = _numbers.count("solutions", solutions, 1)
    options.min_distance = _numbers.count("min_distance", min_distance, 1)
    options.bound = bool(bound)
    options.set_kernel(str(kernel))
    if not isinstance(parameters, Mapping | None):
        raise TypeError(f"parameters must be a dict of names and numbers, not {parameters!r}")
    for name, value in (parameters or {}).items():
        options.set_parameter(str(name), float(_numbers.number(f"the parameter {name}", value)))
    if isinstance(starts, Mapping):
        raise TypeError("starts must be a list of solutions; for one, write starts=[solution]")
    for k, start in enumerate(() if starts is None else starts):
        options.add_start(model._bits_of(f"starts[{k}]", start))
    if progress is not None and not callable(progress):
        raise TypeError(f"progress must be a function, not {progress!r}")
    if escape is not None:
        if not callable(escape):
            raise TypeError(f"escape must be a function, not {escape!r}")
        options.set_escape(escape)
    should_stop = _as_question(stop)

    def each_turn() -> None:
        if (news := job.take_news()) and progress is not None:
            progress(Progress(*news))
        if should_stop():
            job.stop()

    job = _core.solve(model._core, options, progress is not None)
    answer: Answer = _jobs.supervise(
        job, each_turn, lambda fields: _answer_of(model, fields, options.seed)
    )
    return answer


def max_cut(
    graph: Any,
    *,
    weight: str | None = "weight",
    offset: float = 0,
    maximize: bool | None = None,
    **options: Unpack[Options],
) -> Answer:
    """Find a heavy cut. The solution gives each vertex its side, 0 or 1.

    The graph is a networkx graph, a dict from pairs to weights, a list of (u, v) or (u, v, weight),
    or an adjacency matrix that is symmetric or triangular. ``weight`` names the attribute of a
    networkx edge; an edge without it weighs 1, but a name that no edge has is an error.
    Repeated edges add up. The other keywords are those
    of :func:`vlr.solve`.
    """
    return solve(Model.max_cut(graph, weight=weight, offset=offset, maximize=maximize), **options)


def qubo(
    Q: Any, *, offset: float = 0, maximize: bool | None = None, **options: Unpack[Options]
) -> Answer:
    """Minimise x'Qx + offset, over x of 0 and 1.

    Q is a square array, SciPy matrix or pandas table, or a dict from pairs of labels to weights.
    Every entry counts, so (a, b) and (b, a) add up. The other keywords are those of
    :func:`vlr.solve`.
    """
    return solve(Model.qubo(Q, offset=offset, maximize=maximize), **options)


def ising(
    h: Any, J: Any, *, offset: float = 0, maximize: bool | None = None, **options: Unpack[Options]
) -> Answer:
    """Minimise h's + s'Js + offset, over spins s of -1 and +1.

    h is a dict, a list or None, and J is as the Q of :func:`vlr.qubo`: every entry counts. The
    other keywords are those of :func:`vlr.solve`.
    """
    return solve(Model.ising(h, J, offset=offset, maximize=maximize), **options)


def constrained(
    objective: Any,
    A: Any,
    lower: Any = None,
    upper: Any = None,
    *,
    names: Iterable[Any] | None = None,
    offset: float = 0,
    maximize: bool | None = None,
    **options: Unpack[Options],
) -> Answer:
    """Minimise an objective over x of 0 and 1, subject to ``lower <= A @ x <= upper``.

    The objective is a list of costs, the Q of :func:`vlr.qubo`, or a Model of a QUBO or a cut,
    which brings its own sense and labels. A is an array or a SciPy matrix, with a column for each
    of its variables in their order, or a SciPy LinearConstraint. A limit is one number for all rows
    or a list, and None or an infinity stands for no limit. pandas tables and Series are matched by
    their labels. Look at the answer's ``feasible`` and ``broken``. The other keywords are those of
    :func:`vlr.solve`.
    """
    model = Model.constrained(
        objective, A, lower, upper, names=names, offset=offset, maximize=maximize
    )
    return solve(model, **options)


def polynomial(
    terms: Mapping[Any, float],
    vartype: Any = None,
    *,
    offset: float = 0,
    maximize: bool = False,
    **options: Unpack[Options],
) -> Answer:
    """Minimise a sum of products of any degree, as in ``{("a", "b", "c"): 2, ("a",): -1}``.

    ``vartype`` is "BINARY", which is the default, or "SPIN". A dimod BinaryPolynomial brings its
    own. The other keywords are those of :func:`vlr.solve`.
    """
    return solve(Model.polynomial(terms, vartype, offset=offset, maximize=maximize), **options)


def maxsat(
    soft: Iterable[Any], hard: Iterable[Any] = (), *, variables: int = 0, **options: Unpack[Options]
) -> Answer:
    """Keep every hard clause, and minimise the weight of the soft clauses that are not satisfied.

    A hard clause is a list of literals as in DIMACS, such as ``[1, -3]``, and a soft one is
    ``(weight, literals)``. Entry 0 of the solution is variable 1. Look at the answer's
    ``feasible``. The other keywords are those of :func:`vlr.solve`.
    """
    return solve(Model.maxsat(soft, hard, variables=variables), **options)


def bound(
    model: Model | Any,
    *,
    seconds: float = _core.default_bound_seconds,
    stop: Stop | None = None,
    relaxation_only: bool = False,
) -> Bound:
    """Say how good any solution can be, of whatever :func:`vlr.solve` takes.

    The bound is the better of the semidefinite relaxation and, unless ``relaxation_only``, what the
    model's structure proves. It is valid even if the time limit, ``stop`` or Ctrl-C cuts the work
    short; the KeyboardInterrupt then has it as its ``answer``.
    """
    should_stop = _as_question(stop)

    def each_turn() -> None:
        if should_stop():
            job.stop()

    limit = _numbers.seconds("seconds", seconds)
    job = _core.bound(as_model(model)._core, limit, bool(relaxation_only))
    found: Bound = _jobs.supervise(job, each_turn, lambda fields: Bound(**fields))
    return found


class Algorithm(NamedTuple):
    """What an algorithm is, its revision, and what each of its parameters does."""

    description: str
    revision: int
    parameters: dict[str, str]


def algorithms() -> dict[str, Algorithm]:
    """The algorithms of :func:`vlr.solve`, by name."""
    return {
        name: Algorithm(f"{text}: {label}" if label else text, revision, parameters)
        for name, text, label, revision, parameters in _core.algorithms()
    }


def as_model(model: Any) -> Model:
    if isinstance(model, Model):
        return model
    if is_bqm(model):
        return Model.from_bqm(model)
    if _rows.is_cqm(model):
        return Model.from_cqm(model)
    if _boolean.is_polynomial(model):
        return Model.polynomial(model)
    if _boolean.is_of_ioh(model):
        return Model.black_box(model)
    if _terms.is_instance(model, "networkx", "Graph"):
        _graphs.refuse_a_model(model)
        return Model.max_cut(model)
    raise TypeError(
        f"expected a vlr.Model or a BinaryQuadraticModel, not {type(model).__name__}; "
        "vlr.Model.max_cut(), .qubo(), .ising(), .black_box() and vlr.read() make one"
    )


def _as_question(stop: Stop | None) -> Callable[[], bool]:
    question = getattr(stop, "is_set", stop)
    if question is not None and not callable(question):
        raise TypeError(f"stop must be an Event or a function, not {stop!r}")
    return question or (lambda: False)


def _answer_of(model: Model, fields: dict[str, Any], seed: int) -> Answer:
    values, bits, found = fields.pop("values"), fields.pop("bits"), fields.pop("bound")
    return Answer(
        value=values[0],
        bound=found and Bound(**found),
        seed=seed,
        variables=model.variables,
        _values=values,
        _bits=bits,
        _are_spins=model._core.has_spins if model._spins is None else model._spins,
        **fields,
    )
