"""`auto` against SCIP and CP-SAT on binary programs, at equal processor time.

`constrained_peers.py [SECONDS [KIND...]]` prints the tables of docs/solve/comparisons.md. It needs
pyscipopt and ortools. Each seed makes another problem of the kind. Reading is not timed.
"""

import math
import os
import statistics
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from multiprocessing.queues import Queue
from typing import NamedTuple

import programs

SECONDS = float(sys.argv[1]) if len(sys.argv) > 1 else 10.0
SEEDS = range(11, 14)
# With fewer workers, CP-SAT leaves out its local searches and its large neighbourhoods.
CP_SAT_WORKERS = 8


class Result(NamedTuple):
    value: float = math.inf  # Without a feasible solution.
    is_proved: bool = False


def by_auto(program: programs.Program, path: str, seed: int) -> Result:
    import vlr

    answer = vlr.solve(vlr.read(path), seconds=SECONDS, threads=1, seed=seed)
    return Result(answer.value, answer.optimal) if answer.feasible else Result()


def by_scip(program: programs.Program, path: str, seed: int) -> Result:
    import pyscipopt

    model = pyscipopt.Model()
    model.hideOutput()
    model.readProblem(path)
    model.setParams({"limits/time": SECONDS, "randomization/randomseedshift": seed})
    model.optimize()
    if model.getNSols() == 0:
        return Result()
    ones = {int(v.name[1:]) for v in model.getVars() if v.name[0] == "x" and model.getVal(v) > 0.5}
    return Result(program.value(ones), model.getStatus() == "optimal")


def by_cp_sat(program: programs.Program, path: str, seed: int) -> Result:
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()
    x = [model.new_bool_var("") for _ in program.costs]
    for row, relation, limit in program.rows:
        total = cp_model.LinearExpr.weighted_sum([x[v] for v in row], list(row.values()))
        model.add({"<=": total <= limit, ">=": total >= limit, "=": total == limit}[relation])
    products = [model.new_bool_var("") for _ in program.products]
    for (a, b), both in zip(program.products, products, strict=True):
        model.add_bool_or([~x[a], ~x[b], both])
        model.add_bool_and([x[a], x[b]]).only_enforce_if(both)
    weights = [*program.costs, *program.products.values()]
    model.minimize(cp_model.LinearExpr.weighted_sum(x + products, weights))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = SECONDS
    solver.parameters.num_workers = CP_SAT_WORKERS
    solver.parameters.random_seed = seed
    status = solver.solve(model)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return Result()
    ones = {v for v, variable in enumerate(x) if solver.value(variable)}
    return Result(program.value(ones), status == cp_model.OPTIMAL)


SOLVERS = {"`auto`": by_auto, "SCIP": by_scip, "CP-SAT": by_cp_sat}


def run(solver: str, kind: str, seed: int) -> Result:
    program = programs.make(kind, seed)
    with tempfile.NamedTemporaryFile("w", suffix=".lp") as file:
        file.write(program.as_lp())
        file.flush()
        return SOLVERS[solver](program, file.name, seed)


def keep_to_one_core(cores: "Queue[int]") -> None:
    os.sched_setaffinity(0, {cores.get()})


def cell(results: list[Result]) -> str:
    missing = sum(result.value == math.inf for result in results)
    if missing:
        return f"none in {missing}"
    proved = sum(result.is_proved for result in results)
    mean = statistics.fmean(result.value for result in results)
    return f"{mean:,.1f}".replace("-", "\N{MINUS SIGN}") + "*" * proved


def tally(ours: list[Result], theirs: list[Result]) -> str:
    signs = [(a.value > b.value) - (a.value < b.value) for a, b in zip(ours, theirs, strict=True)]
    return ", ".join(str(signs.count(sign)) for sign in (-1, 0, 1))


def print_table(kinds: list[str]) -> None:
    context = get_context("spawn")
    cores = context.Queue()
    for core in os.sched_getaffinity(0):
        cores.put(core)
    print(f"\n| Kind | {' | '.join(SOLVERS)} | Against SCIP | Against CP-SAT |")
    print("|---|--:|--:|--:|--:|--:|")
    with ProcessPoolExecutor(
        len(os.sched_getaffinity(0)), context, keep_to_one_core, (cores,)
    ) as pool:
        jobs = {
            kind: [[pool.submit(run, solver, kind, seed) for seed in SEEDS] for solver in SOLVERS]
            for kind in kinds
        }
        for kind, by_solver in jobs.items():
            ours, *peers = ([job.result() for job in runs] for runs in by_solver)
            cells = [*map(cell, [ours, *peers]), *(tally(ours, theirs) for theirs in peers)]
            print(f"| {kind} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    for table in [sys.argv[2:]] if sys.argv[2:] else [programs.HELD_OUT, programs.TUNED_ON]:
        print_table(list(table))
