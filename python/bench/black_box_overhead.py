"""What a search adds to each call of a Python function, beside a plain loop of calls."""

import time
from typing import Any

import numpy as np

import vlr

CALLS = 300_000


def first_bits(x: Any) -> Any:
    return x[0] - x[1]


def main() -> None:
    for size in 100, 1000:
        x = np.zeros(size, np.int64)
        began = time.perf_counter()
        for _ in range(CALLS):
            first_bits(x)
        own = time.perf_counter() - began
        for algorithm in "auto", "vlr", "tabu", "ea":
            began = time.perf_counter()
            vlr.solve(vlr.Model.black_box(first_bits, size), evaluations=CALLS, algorithm=algorithm)
            added = 1e6 * (time.perf_counter() - began - own) / CALLS
            print(
                f"{size} variables, {algorithm}: {added:.2f} µs more than the function's own time"
            )


if __name__ == "__main__":
    main()
