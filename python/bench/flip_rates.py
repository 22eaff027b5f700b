"""The flips that VLR, VLH and D-Wave's annealer consider in a second, on one core.

`flip_rates.py [KERNEL...]` prints a table of docs/reference/performance.md, in units of 10^9. It
needs dwave-samplers. The solvers take turns, and a cell is the median of five turns.
"""

import functools
import statistics
import sys
import time
from collections.abc import Callable

import dimod
import numpy as np
from dwave.samplers import SimulatedAnnealingSampler

import vlr

GRAPHS = "G1", "G16", "G22", "G32", "G37"
KERNELS = sys.argv[1:] or ["auto"]
SEEDS = range(1, 6)


def in_lanes(algorithm: str, kernel: str, runs: int, model: vlr.Model, seed: int) -> float:
    """The runs are as many as the paper's, so 14 of 64 lanes are idle and count for nothing."""
    evaluations = 20_000_000
    began = time.process_time()
    vlr.solve(
        model,
        algorithm=algorithm,
        kernel=kernel,
        runs=runs,
        evaluations=evaluations,
        threads=1,
        seed=seed,
    )
    return runs * evaluations / (time.process_time() - began)


def by_d_wave(model: vlr.Model, seed: int) -> float:
    """Its set-up is not counted. It is slower when it is hotter, since it then flips more often."""
    rows, columns, weights = model.terms()
    size = len(model.variables)
    bqm = dimod.BQM.from_numpy_vectors(np.zeros(size), (rows, columns, weights), 0, "SPIN")

    def seconds_for(sweeps: int) -> float:
        betas = 1 / np.linspace(2.5, 0.15, sweeps)
        began = time.process_time()
        SimulatedAnnealingSampler().sample(
            bqm, beta_schedule_type="custom", beta_schedule=betas, seed=seed
        )
        return time.process_time() - began

    sweeps = 10_000_000 // size
    return size * sweeps / (seconds_for(sweeps + 1) - seconds_for(1))


SOLVERS: dict[str, Callable[[vlr.Model, int], float]] = {
    **{
        f"{algorithm.upper()}, {kernel}": functools.partial(in_lanes, algorithm, kernel, 50)
        for kernel in KERNELS
        for algorithm in ("vlr", "vlh")
    },
    "VLR, scalar": functools.partial(in_lanes, "vlr", "scalar", 1),
    "D-Wave's annealer": by_d_wave,
}


def main() -> None:
    rates: dict[str, list[float]] = {name: [] for name in SOLVERS}
    for model in map(vlr.read, GRAPHS):
        turns = [[rate_of(model, seed) for rate_of in SOLVERS.values()] for seed in SEEDS]
        for name, own in zip(SOLVERS, zip(*turns, strict=True), strict=True):
            rates[name].append(statistics.median(own) / 1e9)
    theirs = statistics.geometric_mean(rates["D-Wave's annealer"])
    print(f"| Solver | {' | '.join(GRAPHS)} | Geometric mean | Over D-Wave |")
    print("|---|" + "--:|" * (len(GRAPHS) + 2))
    for name, row in rates.items():
        mean = statistics.geometric_mean(row)
        cells = " | ".join(f"{rate:.3f}" for rate in [*row, mean])
        print(f"| {name} | {cells} | {mean / theirs:.1f} |")


if __name__ == "__main__":
    main()
