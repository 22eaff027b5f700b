"""`auto` against the best of its methods, when that one has a third of the time.

`budgets.py [SECONDS...]` prints a table of docs/develop/auto.md: how far `auto` is ahead, in
percent.
"""

import statistics
import sys
from typing import Any

import numpy as np

import vlr

RNG = np.random.default_rng(5)
# The others are for dense problems and penalties.
METHODS = "anneal", "population"
Edges = tuple[Any, Any, Any]


def random_graph(size: int, degree: int, weights: Any) -> Edges:
    rows, columns = RNG.integers(size, size=(2, size * degree // 2))
    return rows, columns, RNG.choice(weights, len(rows))


def torus(side: int) -> Edges:
    sites = RNG.permutation(side * side).reshape(side, side)
    far = np.concatenate([np.roll(sites, 1, axis).ravel() for axis in (0, 1)])
    return np.tile(sites.ravel(), 2), far, RNG.choice([-1, 1], len(far))


def mean_cut(edges: Edges, algorithm: str, seconds: float) -> float:
    return statistics.fmean(
        vlr.solve(vlr.Model("maxcut", *edges), seconds=seconds, algorithm=algorithm, seed=s).value
        for s in range(1, 4 if seconds < 0.3 else 2)
    )


def cell(edges: Edges, seconds: float) -> str:
    best = max(mean_cut(edges, method, seconds / 3) for method in METHODS)
    lead = 100 * (mean_cut(edges, "auto", seconds) - best) / best
    return f"{lead:+.2f}".replace("-", "\N{MINUS SIGN}")


if __name__ == "__main__":
    budgets = [float(text) for text in sys.argv[1:]] or [0.05, 0.2, 0.5, 2, 10]
    print(f"| Graph | {' | '.join(f'{seconds:g} s' for seconds in budgets)} |")
    print("|---|" + "--:|" * len(budgets))
    for title, edges in {
        "Random, 2,000 vertices, weights of 1 to 100": random_graph(2000, 20, range(1, 101)),
        "Random, 20,000 vertices": random_graph(20_000, 10, [1]),
        "A torus of 20,164 vertices, ±1": torus(142),
        "Random, 200,000 vertices": random_graph(200_000, 10, [1]),
    }.items():
        print(f"| {title} | {' | '.join(cell(edges, b) for b in budgets)} |", flush=True)
