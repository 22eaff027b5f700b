"""A fast solver for Max-cut, QUBO, Ising models, linear rows, MaxSAT, polynomials and black boxes.

>>> import vlr
>>> answer = vlr.qubo({("a", "a"): -1, ("b", "b"): -2, ("a", "b"): 4})
>>> answer.value, answer.solution
(-2, {'a': 0, 'b': 1})

``vlr.dimod.Sampler`` is the same solver as a dimod sampler. ``vlr.study`` benchmarks solvers,
your own among them.
"""

from importlib import import_module
from types import ModuleType

from . import _core
from ._answer import Answer, Bound, Climb, Progress, Solution
from ._model import Model
from ._reading import read
from ._results import Results, load
from ._rows import Rows
from ._run import Run
from ._samplers import sampler
from ._solving import (
    Algorithm,
    algorithms,
    bound,
    constrained,
    ising,
    max_cut,
    maxsat,
    polynomial,
    qubo,
    solve,
)
from ._study import merge, study

__version__ = _core.version
__all__ = [
    "Algorithm",
    "Answer",
    "Bound",
    "Climb",
    "Model",
    "Progress",
    "Results",
    "Rows",
    "Run",
    "Solution",
    "algorithms",
    "bound",
    "constrained",
    "ising",
    "load",
    "max_cut",
    "maxsat",
    "merge",
    "polynomial",
    "qubo",
    "read",
    "sampler",
    "solve",
    "study",
]


def __getattr__(name: str) -> ModuleType:
    if name != "dimod":
        raise AttributeError(f"module 'vlr' has no attribute {name!r}")
    return import_module("vlr.dimod")
