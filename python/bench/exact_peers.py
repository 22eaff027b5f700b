"""`auto` beside the specialist of each easy kind of problem, as in docs/solve/comparisons.md.

It needs PyMaxflow, PyMatching and dwave-samplers. Both sides start from arrays, on one thread, and
each time is the least of three. `auto` gets them shuffled and with spins turned over, and the
specialist gets the structure for nothing.
"""

import itertools
import math
import time
from collections.abc import Callable
from typing import Any

import dimod
import maxflow
import numpy as np
import pymatching
import scipy.sparse
from dwave.samplers import TreeDecompositionSolver
from numpy.typing import NDArray

import vlr

RNG = np.random.default_rng(1)
Array = NDArray[Any]
# The ends of the couplings, their weights, the fields, and the specialist, which gives the energy.
Case = tuple[Array, Array, Array, Array, Callable[[], float]]


def lattice(*shape: int) -> tuple[Array, Array]:
    sites = np.arange(math.prod(shape)).reshape(shape)
    moved = [np.moveaxis(sites, axis, 0) for axis in range(len(shape))]
    return np.concatenate([m[:-1].ravel() for m in moved]), np.concatenate(
        [m[1:].ravel() for m in moved]
    )


def random_fields(strength: float, *shape: int) -> Case:
    i, j = lattice(*shape)
    h = RNG.normal(0, strength, math.prod(shape))

    def by_flow() -> float:
        graph = maxflow.Graph[float](len(h), len(i))
        nodes = graph.add_nodes(len(h))
        graph.add_edges(i, j, np.full(len(i), 2.0), np.full(len(i), 2.0))
        graph.add_grid_tedges(nodes, 2 * np.maximum(h, 0), 2 * np.maximum(-h, 0))
        return float(graph.maxflow() - len(i) - np.abs(h).sum())

    return i, j, -np.ones(len(i)), h, by_flow


def spin_glass(side: int) -> Case:
    i, j = lattice(side, side)
    weights = RNG.integers(1, 1000, len(i)) * RNG.choice([-1, 1], len(i))

    def by_matching() -> float:
        # The faces on both sides of each edge. The outer one is the boundary.
        row, column = np.divmod(i, side)
        is_across = j == i + 1
        faces, edges = [], []
        for r, c in (row, column), (row - is_across, column - ~is_across):
            is_inner = (r >= 0) & (r < side - 1) & (c >= 0) & (c < side - 1)
            faces.append((r * (side - 1) + c)[is_inner])
            edges.append(np.flatnonzero(is_inner))
        places = np.concatenate(faces), np.concatenate(edges)
        checks = scipy.sparse.csc_matrix((np.ones(len(places[0]), np.uint8), places))
        matching = pymatching.Matching.from_check_matrix(
            checks, np.abs(weights), merge_strategy="smallest-weight"
        )
        unsatisfied = matching.decode(checks @ (weights > 0) % 2)
        return float(2 * np.abs(weights) @ unsatisfied - np.abs(weights).sum())

    return i, j, weights, np.zeros(side * side), by_matching


def k_tree(size: int, width: int) -> Case:
    cliques = [list(range(width + 1))]
    edges = list(itertools.combinations(cliques[0], 2))
    for v in range(width + 1, size):
        clique = list(cliques[RNG.integers(max(0, len(cliques) - 20), len(cliques))])
        clique.pop(RNG.integers(width + 1))
        edges += [(u, v) for u in clique]
        cliques.append([*clique, v])
    i, j = np.array(edges).T
    weights, h = RNG.normal(0, 1, len(i)), RNG.normal(0, 1, size)

    def by_elimination() -> float:
        bqm = dimod.BinaryQuadraticModel.from_numpy_vectors(h, (i, j, weights), 0, "SPIN")
        order = list(reversed(range(size)))
        return float(TreeDecompositionSolver().sample(bqm, elimination_order=order).first.energy)

    return i, j, weights, h, by_elimination


def least_time(work: Callable[[], float]) -> tuple[float, float]:
    runs = []
    for _ in range(3):
        began = time.perf_counter()
        energy = work()
        runs.append((time.perf_counter() - began, energy))
    return min(runs)


def compare(name: str, peer: str, case: Case) -> None:
    i, j, weights, h, specialist = case
    names, turns = RNG.permutation(len(h)), RNG.choice([-1, 1], len(h))
    terms = (
        np.concatenate([names[i], names]),
        np.concatenate([names[j], names]),
        np.concatenate([weights * turns[i] * turns[j], h * turns]),
    )

    def by_auto() -> float:
        answer = vlr.solve(vlr.Model("ising", *terms), threads=1, seconds=60)
        return answer.value if answer.optimal else math.nan

    (ours, energy), (theirs, their_energy) = least_time(by_auto), least_time(specialist)
    if not math.isclose(energy, their_energy, rel_tol=1e-9):
        raise SystemExit(f"{name}: auto has {energy}, and {peer} has {their_energy}")
    print(f"| {name} | {ours:.2f} | {theirs:.2f} | {peer} | {ours / theirs:.1f} |", flush=True)


if __name__ == "__main__":
    print("| Problem | `auto`, s | Specialist, s | Which is | Ratio |\n|---|--:|--:|---|--:|")
    compare("Random fields on a grid of side 512", "PyMaxflow", random_fields(1.0, 512, 512))
    compare("Random fields on a cube of side 37", "PyMaxflow", random_fields(2.27, 37, 37, 37))
    compare("A spin glass on a grid of side 200", "PyMatching", spin_glass(200))
    compare("Treewidth 14, with 2,000 spins", "dwave-samplers", k_tree(2000, 14))
