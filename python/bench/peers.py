"""The default solver against D-Wave's, OpenJij's and MQLib's, on one thread each.

`peers.py [SECONDS [FILE]]` prints a table of docs/solve/comparisons.md, and saves every call in the
CSV file. It needs dwave-samplers, openjij, and your own build of MQLib on the PATH.
"""

import csv
import functools
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from typing import Any, NamedTuple

os.environ["OMP_NUM_THREADS"] = "1"

import dimod
import numpy as np
import openjij
from dwave.samplers import SimulatedAnnealingSampler, TabuSampler

import vlr
from vlr.dimod import Sampler

SECONDS = float(sys.argv[1]) if len(sys.argv) > 1 else 1.0
SEEDS = range(1, 6)
# No tuning used problems of the seed 7, or any of dimod's kinds.
BUILT_IN = (
    "tour-20-7 assignment-20-7 colouring-400-7 independent-2000-7 knapsack-300-7 portfolio-500-7 "
    "bisection-500-7 lattice-12-7 heavytail-5000-7 chains-400-7"
)
GENERATED: dict[str, Callable[[], Any]] = {
    "ran_r(127, 600)": lambda: dimod.generators.ran_r(127, 600, seed=7),
    "random_nae3sat(2000, 4400)": lambda: dimod.generators.random_nae3sat(2000, 4400, seed=7),
    "random_2in4sat(2000, 1600)": lambda: dimod.generators.random_2in4sat(2000, 1600, seed=7),
    "chimera_anticluster(16)": lambda: dimod.generators.chimera_anticluster(16, seed=7),
}


class Call(NamedTuple):
    seed: int
    energy: float
    seconds: float


def bqm_of(name: str) -> Any:
    """A cut becomes the Ising model with the same weights."""
    if name in GENERATED:
        return GENERATED[name]()
    model = vlr.read(name)
    rows, columns, weights = model.terms()
    is_linear = rows == columns
    linear = np.bincount(rows[is_linear], weights[is_linear], len(model.variables))
    quadratic = rows[~is_linear], columns[~is_linear], weights[~is_linear].astype(float)
    vartype = "BINARY" if model.problem == "qubo" else "SPIN"
    return dimod.BQM.from_numpy_vectors(linear.astype(float), quadratic, model.offset, vartype)


def call(bqm: Any, sampler: Any, seed: int, **keywords: float) -> Call:
    began = time.perf_counter()
    best = sampler.sample(bqm, seed=seed, **keywords).first.sample
    seconds = time.perf_counter() - began
    return Call(seed, float(bqm.energy(best)), seconds)


def mean_energy(calls: list[Call]) -> float:
    return statistics.fmean(each.energy for each in calls)


def by_auto(bqm: Any) -> list[Call]:
    return [call(bqm, Sampler(), seed, time_limit=SECONDS, threads=1) for seed in SEEDS]


def by_tabu(bqm: Any) -> list[Call]:
    return [call(bqm, TabuSampler(), seed, timeout=round(1000 * SECONDS)) for seed in SEEDS]


def by_annealing(sampler: Any, bqm: Any) -> list[Call]:
    """Its sweeps fill the time, as one read and as ten, and the better mean counts."""

    def seconds_for(sweeps: int) -> float:
        return call(bqm, sampler, 99, num_sweeps=sweeps).seconds

    set_up = min(seconds_for(2) for _ in range(2))
    sweeps = 100
    while (spent := seconds_for(sweeps) - set_up) < SECONDS / 4:
        sweeps *= 2
    sweeps = round(sweeps * SECONDS / spent)
    ways = (
        [
            call(bqm, sampler, seed, num_reads=reads, num_sweeps=sweeps // reads + 1)
            for seed in SEEDS
        ]
        for reads in (1, 10)
    )
    return min(ways, key=mean_energy)


def by_mqlib(heuristic: str, bqm: Any) -> list[Call]:
    """It gets a graph if the model is one, and otherwise half of a QUBO's matrix to maximise."""
    labels = list(bqm.variables)
    is_graph = bqm.vartype is dimod.SPIN and not any(bqm.linear.values())
    given = bqm if is_graph else bqm.change_vartype("BINARY", inplace=False)
    linear, (rows, columns, weights), _ = given.to_numpy_vectors(labels)
    entries = list(zip(rows, columns, weights if is_graph else -weights / 2, strict=True))
    entries += [(i, i, -weight) for i, weight in enumerate(linear) if weight]
    calls = []
    with tempfile.NamedTemporaryFile("w") as file:
        print(len(labels), len(entries), file=file)
        file.writelines(f"{min(i, j) + 1} {max(i, j) + 1} {w:.17g}\n" for i, j, w in entries)
        file.flush()
        for seed in SEEDS:
            command = ["MQLib", "-fM" if is_graph else "-fQ", file.name, "-h", heuristic]
            command += ["-r", str(SECONDS), "-s", str(seed), "-ps", "-nv"]
            output = subprocess.run(command, capture_output=True, text=True, check=True).stdout
            summary, solution = output.split("Solution:")
            energy = given.energy(dict(zip(labels, map(int, solution.split()), strict=True)))
            calls.append(Call(seed, float(energy), float(summary.split(",")[4])))
    return calls


SOLVERS: dict[str, Callable[[Any], list[Call]]] = {
    "auto": by_auto,
    "D-Wave's annealer": functools.partial(by_annealing, SimulatedAnnealingSampler()),
    "D-Wave's tabu": by_tabu,
    "OpenJij": functools.partial(by_annealing, openjij.SASampler()),
    "BURER2002": functools.partial(by_mqlib, "BURER2002"),
    "PALUBECKIS2004bMST2": functools.partial(by_mqlib, "PALUBECKIS2004bMST2"),
}


def calls_on(name: str) -> dict[str, list[Call]]:
    bqm = bqm_of(name)
    return {solver: calls_of(bqm) for solver, calls_of in SOLVERS.items()}


def main() -> None:
    names = [*BUILT_IN.split(), *GENERATED]
    print(f"| Problem | {' | '.join(SOLVERS)} |\n|---|{'--:|' * len(SOLVERS)}")
    with (
        open(sys.argv[2] if len(sys.argv) > 2 else os.devnull, "w") as file,
        ProcessPoolExecutor() as processes,
    ):
        saved = csv.writer(file, lineterminator="\n")
        saved.writerow(["problem", "solver", *Call._fields])
        for name, by_solver in zip(names, processes.map(calls_on, names), strict=True):
            for solver, calls in by_solver.items():
                saved.writerows([name, solver, c.seed, c.energy, f"{c.seconds:.3f}"] for c in calls)
            ours, *theirs = map(mean_energy, by_solver.values())
            cells = " | ".join([f"{ours:,.1f}", *(f"{energy - ours:+,.1f}" for energy in theirs)])
            print(f"| `{name}` | {cells.replace('-', chr(0x2212))} |", flush=True)


if __name__ == "__main__":
    main()
