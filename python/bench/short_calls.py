"""Short calls of the sampler: how late they end, and how they compare with D-Wave's annealer.

`short_calls.py [THREADS]` prints a table of docs/solve/comparisons.md. It needs dwave-samplers. The
annealer is given its default temperatures in advance, and as many sweeps as fill our processor
time.
"""

import os
import statistics
import sys
import time
from collections.abc import Callable
from typing import Any

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

import dimod
import numpy as np
from dwave.samplers import SimulatedAnnealingSampler

from vlr.dimod import Sampler

THREADS = int(sys.argv[1]) if len(sys.argv) > 1 else None
LIMITS = 0.005, 0.01, 0.02, 0.03, 0.1
SEEDS = range(1, 10)
RNG = np.random.default_rng(7)


def model(size: int, terms: int, weights: str, vartype: str) -> Any:
    """Couplings of ±1 have no fields."""
    pairs = RNG.choice(size * (size - 1) // 2, terms, replace=False)
    j = ((1 + np.sqrt(1 + 8.0 * pairs)) // 2).astype(int)
    ends = pairs - j * (j - 1) // 2, j
    if weights == "±1":
        linear, quadratic = np.zeros(size), RNG.choice([-1.0, 1.0], terms)
    elif weights == "whole":
        linear, quadratic = (RNG.integers(-100, 101, n).astype(float) for n in (size, terms))
    else:
        linear, quadratic = RNG.normal(size=size), RNG.normal(size=terms)
    return dimod.BQM.from_numpy_vectors(linear, (*ends, quadratic), 0, vartype)


def measure(call: Callable[[int], Any]) -> tuple[float, float, float]:
    """The mean energy, and the medians of the time by the clock and of the processor."""
    runs = []
    for seed in SEEDS:
        began = time.perf_counter(), time.process_time()
        sampleset = call(seed)
        spent = time.perf_counter() - began[0], time.process_time() - began[1]
        runs.append((sampleset.record.energy[0], *spent))
    energies, clock, processor = zip(*runs, strict=True)
    return statistics.fmean(energies), statistics.median(clock), statistics.median(processor)


def cell(bqm: Any, limit: float) -> str:
    ours, annealer = Sampler(), SimulatedAnnealingSampler()
    betas = annealer.sample(bqm, num_sweeps=1).info["beta_range"]
    energy, clock, processor = measure(
        lambda seed: ours.sample(bqm, time_limit=limit, seed=seed, threads=THREADS)
    )

    def anneal(sweeps: int) -> tuple[float, float, float]:
        return measure(lambda s: annealer.sample(bqm, beta_range=betas, num_sweeps=sweeps, seed=s))

    least = anneal(2)[2]
    if least > processor:
        return f"{1000 * clock:.1f}, sooner"
    sweeps = 1_000_000 // len(bqm.variables)
    for _ in range(2):
        spent = anneal(sweeps)[2]
        sweeps = max(2, round(sweeps * (processor - least) / max(spent - least, least / 20)))
    theirs = anneal(sweeps)[0]
    return f"{1000 * clock:.1f}, {100 * (theirs - energy) / abs(theirs):+.2f}%"


if __name__ == "__main__":
    print(f"| Variables | Terms | Weights | {' | '.join(f'{1000 * t:g} ms' for t in LIMITS)} |")
    print("|--:|--:|---|" + "--:|" * len(LIMITS))
    for size, terms, weights, vartype in (
        (100, 4950, "real", "SPIN"),
        (300, 44850, "±1", "SPIN"),
        (300, 44850, "real", "SPIN"),
        (300, 44850, "whole", "BINARY"),
        (800, 19000, "±1", "SPIN"),
        (1000, 3000, "real", "SPIN"),
        (2000, 20000, "±1", "SPIN"),
        (2000, 20000, "whole", "BINARY"),
        (4000, 12000, "±1", "SPIN"),
        (10000, 40000, "real", "SPIN"),
        (16000, 48000, "±1", "SPIN"),
    ):
        bqm = model(size, terms, weights, vartype)
        cells = " | ".join(cell(bqm, limit) for limit in LIMITS).replace("-", "\N{MINUS SIGN}")
        kind = "a QUBO" if vartype == "BINARY" else "spins"
        print(f"| {size:,} | {terms:,} | {weights}, {kind} | {cells} |", flush=True)
