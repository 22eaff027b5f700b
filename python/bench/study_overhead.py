"""What a study adds to a Python solver, and whether its time to solution is a plain loop's.

It needs pandas and dwave-samplers.
"""

import math
import tempfile
import time
from pathlib import Path
from typing import Any

import dimod
import numpy as np
from dwave.samplers import SimulatedAnnealingSampler

import vlr

CALLS = 100_000
SWEEPS = 20
SHORTEST_RUN = 0.005  # In seconds. The first call in a new process is slow, and must fit.


def timed_study(**arguments: Any) -> tuple[float, vlr.Results]:
    with tempfile.TemporaryDirectory() as folder:
        began = time.perf_counter()
        results = vlr.study(out=Path(folder), threads=1, progress=False, **arguments)
        seconds = time.perf_counter() - began
        results.table("summary")  # While the folder is there.
        return seconds, results


def cost_of_a_run() -> None:
    def at_once(run: vlr.Run) -> None:
        run.evaluate([0, 1])

    def seconds(runs: int) -> float:
        edge = vlr.Model.max_cut([(0, 1)])
        return timed_study(instances=edge, variants=at_once, runs=runs, budget={"evaluations": 1})[
            0
        ]

    few, many = seconds(1), seconds(2001)
    print(f"A study of one run: {few:.2f} s. Each further run: {(many - few) / 2:.2f} ms")


def cost_of_an_evaluation() -> None:
    rng = np.random.default_rng(1)
    x = rng.integers(0, 2, 100)

    def again_and_again(run: vlr.Run) -> None:
        while run.running():
            run.evaluate(x)

    models = {
        "no terms": vlr.Model("qubo", [], [], [], variables=100),
        "300 terms": vlr.Model("qubo", *rng.integers(0, 100, (3, 300)), variables=100),
        "5,050 whole terms": vlr.Model.qubo(rng.integers(1, 9, (100, 100))),
        "5,050 real terms": vlr.Model.qubo(rng.normal(size=(100, 100))),
    }
    for budget in {"evaluations": CALLS}, {"core_seconds": 0.3}:
        runs = timed_study(instances=models, variants=again_and_again, runs=1, budget=budget)[
            1
        ].runs
        for row in runs.itertuples():
            micros = 1e6 * row.core_seconds / row.evaluations
            print(f"evaluate() on 100 variables, {row.instance}, {budget}: {micros:.2f} µs")


def time_to_solution(name: str) -> None:
    model, sampler = vlr.read(name), SimulatedAnnealingSampler()
    best = vlr.solve(model, seconds=1).value
    rows, columns, weights = model.terms()
    bqm = dimod.BQM.from_numpy_vectors(
        np.zeros(len(model.variables)), (rows, columns, weights), model.offset, "SPIN"
    )
    calls, began = 4000, time.process_time()
    energies = [
        sampler.sample(bqm, num_sweeps=SWEEPS, seed=k).record.energy[0] for k in range(calls)
    ]
    each = (time.process_time() - began) / calls
    share = float(np.mean(np.isclose(energies, best)))
    plain = each * math.log(0.01) / math.log(1 - share)
    for budget in max(plain / 4, SHORTEST_RUN), 3 * plain:
        results = timed_study(
            instances=[{"path": name, "best_known": best}],
            variants=vlr.sampler(sampler, num_sweeps=SWEEPS),
            runs=100,
            budget={"core_seconds": budget},
            stop_at_best_known=True,
        )[1]
        ours = results.table("tts").tts99[0]
        print(
            f"{name}: {share:.3f} of the calls succeed. Time to solution {1e3 * plain:.1f} ms by a "
            f"loop, {1e3 * ours:.1f} ms by runs of {1e3 * budget:.1f} ms: {ours / plain:.2f} times"
        )


if __name__ == "__main__":
    cost_of_a_run()
    cost_of_an_evaluation()
    for lattice in "lattice-3-1", "lattice-4-1", "lattice-4-2":
        time_to_solution(lattice)
