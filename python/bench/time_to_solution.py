"""The default solver's time to the best-known cut, on shuffled copies of built-in graphs.

`time_to_solution.py RUNS SECONDS [GRAPH...]` prints the figures of docs/reference/performance.md,
for G1 to G54 unless graphs are named. A time runs from the call, on a model that has not been
solved before.
"""

import csv
import math
import statistics
import sys
from pathlib import Path

import numpy as np

import vlr

FIRST_SEED = 1001  # No tuning used these.


def mean_time(name: str, target: int, runs: int, seconds: float) -> tuple[float, int]:
    """The time of all runs over those that reached the target, and the number of those."""
    given = vlr.read(name)
    rows, columns, weights = given.terms()
    answers = []
    for seed in range(FIRST_SEED, FIRST_SEED + runs):
        names = np.random.default_rng(seed).permutation(len(given.variables))
        model = vlr.Model("maxcut", names[rows], names[columns], weights)
        answers.append(vlr.solve(model, target=target, seconds=seconds, seed=seed))
    successes = sum(answer.value >= target for answer in answers)
    spent = sum(answer.seconds for answer in answers)
    return spent / successes if successes else math.inf, successes


def main() -> None:
    runs, seconds = int(sys.argv[1]), float(sys.argv[2])
    with (Path(__file__).parents[2] / "instances/builtin/best_known.csv").open() as file:
        targets = {row["instance"]: int(row["best_known"]) for row in csv.DictReader(file)}
    times = []
    print("graph,mean_seconds,successes")
    for name in sys.argv[3:] or [f"G{number}" for number in range(1, 55)]:
        mean, successes = mean_time(name, targets[name], runs, seconds)
        print(f"{name},{mean:.4g},{successes}", flush=True)
        times.append(mean)
    print(f"geometric mean,{statistics.geometric_mean(times):.4g},")


if __name__ == "__main__":
    main()
