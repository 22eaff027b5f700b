"""The seconds to a proof, as in docs/solve/comparisons.md: proofs.py [--scip SECONDS] INSTANCE...

`auto` gets each Max-cut problem with its vertices shuffled, and a minute on all cores. With
`--scip`, which needs PySCIPOpt, SCIP gets its quadratic form with the default settings.
"""

import argparse
from pathlib import Path

import numpy as np

import vlr


def shuffled(model: vlr.Model) -> vlr.Model:
    i, j, weights = model.terms()
    names = np.random.default_rng(1).permutation(len(model.variables))
    return vlr.Model("maxcut", names[i], names[j], weights)


def by_auto(model: vlr.Model) -> str:
    answer = vlr.solve(model, seconds=60)
    outcome = f"{answer.seconds:.2f}" if answer.optimal else f"gap of {answer.gap}"
    return f"{answer.value} | {outcome}"


def by_scip(model: vlr.Model, seconds: float) -> str:
    import pyscipopt

    scip = pyscipopt.Model()
    scip.hideOutput()
    scip.setParam("limits/time", seconds)
    x = [scip.addVar(vtype="B", ub=min(v, 1)) for v in range(len(model.variables))]
    terms = zip(*(part.tolist() for part in model.terms()), strict=True)
    cut = scip.addVar(lb=None)
    scip.addCons(
        cut <= pyscipopt.quicksum(w * (x[i] + x[j] - 2 * x[i] * x[j]) for i, j, w in terms)
    )
    scip.setObjective(cut, "maximize")
    scip.optimize()
    if scip.getStatus() == "optimal":
        return f"{scip.getSolvingTime():.2f}"
    return f"gap of {scip.getGap():.0%}"


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--scip", type=float, metavar="SECONDS")
    parser.add_argument("instances", nargs="+")
    arguments = parser.parse_args()
    print("| Problem | Cut | `auto`, s | SCIP, s |\n|---|--:|--:|--:|")
    for instance in arguments.instances:
        problem = shuffled(vlr.read(instance))
        ours, theirs = by_auto(problem), by_scip(problem, arguments.scip) if arguments.scip else ""
        print(f"| {Path(instance).name} | {ours} | {theirs} |", flush=True)
