from typing import Any, final

from numpy.typing import NDArray

version: str
formats: list[str]
max_solutions: int
max_variables: int
default_bound_seconds: float

@final
class Job:
    def fileno(self) -> int: ...
    def is_done(self) -> bool: ...
    def stop(self) -> None: ...
    def result(self) -> Any: ...
    def take_news(self) -> tuple[float, float, int] | None: ...

@final
class Model:
    @property
    def problem(self) -> str: ...
    @property
    def maximize(self) -> bool: ...
    @property
    def variables(self) -> int: ...
    @property
    def term_count(self) -> int: ...
    @property
    def offset(self) -> float: ...
    def terms(self) -> tuple[NDArray[Any], NDArray[Any], NDArray[Any]]: ...
    def value(self, bits: NDArray[Any], /) -> float: ...

@final
class Options:
    seconds: float | None
    evaluations: int | None
    target: float | None
    threads: int
    seed: int
    algorithm: str
    runs: int
    solutions: int
    bound: bool
    def set_parameter(self, name: str, value: float, /) -> None: ...
    def set_kernel(self, name: str, /) -> None: ...
    def add_start(self, bits: NDArray[Any], /) -> None: ...

def from_terms(
    problem: str,
    variables: int,
    offset: float,
    maximize: bool,
    rows: NDArray[Any],
    columns: NDArray[Any],
    weights: NDArray[Any],
    /,
) -> Job: ...
def is_built_in(name: str, /) -> bool: ...
def read(
    location: str,
    format: str,
    problem: str | None,
    columns: list[str],
    has_header: bool | None,
    adds_both_ways: bool | None,
    pick: int | None,
    has_comments: bool | None,
    maximize: bool | None,
    /,
) -> Job: ...
def solve(model: Model, options: Options, sends_progress: bool, /) -> Job: ...
def bound(model: Model, seconds: float, /) -> Job: ...
def is_cooperative(algorithm: str, /) -> bool: ...
def algorithms() -> list[tuple[str, str, str, int, dict[str, str]]]: ...
