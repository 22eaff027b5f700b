"""`auto` against NuWLS on formulas and against OpenJij on polynomials, on one thread each.

`boolean_peers.py [SECONDS]` prints the tables of docs/solve/comparisons.md. It needs openjij, and
your own build of NuWLS on the PATH as `nuwls`. Each seed makes another problem of the kind.
"""

import itertools
import math
import os
import random
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from typing import Any

os.environ["OMP_NUM_THREADS"] = "1"

import formulas
import openjij

import vlr

SECONDS = float(sys.argv[1]) if len(sys.argv) > 1 else 3.0
SEEDS = range(11, 16)

Terms = dict[tuple[int, ...], float]


def _sparse(rng: random.Random, n: int, count: int, degrees: range) -> Terms:
    keys = (tuple(sorted(rng.sample(range(n), rng.choice(degrees)))) for _ in range(count))
    return {key: rng.gauss(0, 1) for key in keys}


def _plaquettes(rng: random.Random, side: int = 30) -> Terms:
    terms: Terms = {(v,): rng.gauss(0, 0.5) for v in range(side * side)}
    for row, column in itertools.product(range(side), repeat=2):
        corners = itertools.product((row, (row + 1) % side), (column, (column + 1) % side))
        terms[tuple(side * r + c for r, c in corners)] = rng.choice((-1, 1))
    return terms


def _three_sat(rng: random.Random, n: int = 500) -> Terms:
    terms: Terms = defaultdict(float)
    for _ in range(5 * n):
        factors = [
            rng.choice(([((v,), 1)], [((), 1), ((v,), -1)])) for v in rng.sample(range(n), 3)
        ]
        for parts in itertools.product(*factors):
            key = tuple(sorted(v for variables, _ in parts for v in variables))
            terms[key] += math.prod(sign for _, sign in parts)
    return {key: weight for key, weight in terms.items() if key and weight}


POLYNOMIALS: dict[str, tuple[str, Callable[[random.Random], Terms]]] = {
    "dense 3-spin": (
        "SPIN",
        lambda rng: {key: rng.gauss(0, 1) for key in itertools.combinations(range(70), 3)},
    ),
    "sparse 4-spin": ("SPIN", lambda rng: _sparse(rng, 1000, 3000, range(4, 5))),
    "plaquettes": ("SPIN", _plaquettes),
    "bits of degree 1 to 6": ("BINARY", lambda rng: _sparse(rng, 1000, 10_000, range(1, 7))),
    "3-SAT multiplied out": ("BINARY", _three_sat),
}


def on_a_formula(kind: str, seed: int) -> tuple[float, float]:
    """Both read the file within their time. Without a feasible solution, the value is infinite."""
    make = (formulas.TUNED_ON | formulas.HELD_OUT)[kind]
    with tempfile.NamedTemporaryFile("w", suffix=".wcnf") as file:
        file.write(formulas.as_wcnf(make(random.Random(seed))))
        file.flush()
        command = ["timeout", str(SECONDS), "nuwls", file.name, str(seed)]
        output = subprocess.run(command, capture_output=True, text=True).stdout
        began = time.perf_counter()
        model = vlr.read(file.name)
    answer = vlr.solve(model, seconds=SECONDS - (time.perf_counter() - began), threads=1, seed=seed)
    theirs = min(map(int, re.findall(r"^o (\d+)", output, re.MULTILINE)), default=math.inf)
    return answer.value if answer.feasible else math.inf, theirs


def on_a_polynomial(kind: str, seed: int) -> tuple[float, float]:
    """OpenJij's sweeps fill the time, as one read and as ten, and the better counts."""
    vartype, make = POLYNOMIALS[kind]
    terms = make(random.Random(seed))

    def anneal(reads: int, sweeps: int) -> tuple[float, Any]:
        began = time.process_time()
        found = openjij.SASampler().sample_hubo(terms, vartype, sweeps, reads, seed=seed)
        return time.process_time() - began, found.first.sample

    set_up = anneal(1, 2)[0]
    sweeps = 200
    while (spent := anneal(1, sweeps)[0] - set_up) < SECONDS / 4:
        sweeps *= 3
    sweeps = int(sweeps * SECONDS / spent)
    model = vlr.Model.polynomial(terms, vartype)
    theirs = min(model.value(anneal(reads, sweeps // reads + 1)[1]) for reads in (1, 10))
    return vlr.solve(model, seconds=SECONDS, threads=1, seed=seed).value, theirs


def print_table(peer: str, kinds: Any, compare: Callable[[str, int], tuple[float, float]]) -> None:
    print(f"\n| Kind | `auto` | {peer} | Ahead, level, behind |\n|---|--:|--:|--:|")
    with ProcessPoolExecutor() as pool:
        results = {kind: pool.map(compare, [kind] * len(SEEDS), SEEDS) for kind in kinds}
        for kind, found in results.items():
            pairs = [(round(ours, 6), round(theirs, 6)) for ours, theirs in found]
            signs = [(ours > theirs) - (ours < theirs) for ours, theirs in pairs]
            ours, theirs = (statistics.fmean(values) for values in zip(*pairs, strict=True))
            counts = ", ".join(str(signs.count(sign)) for sign in (-1, 0, 1))
            print(f"| {kind} | {ours:,.1f} | {theirs:,.1f} | {counts} |", flush=True)


if __name__ == "__main__":
    print_table("NuWLS", formulas.HELD_OUT, on_a_formula)
    print_table("NuWLS", formulas.TUNED_ON, on_a_formula)
    print_table("OpenJij", POLYNOMIALS, on_a_polynomial)
