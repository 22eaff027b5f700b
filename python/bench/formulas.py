"""Seeded MaxSAT problems of many kinds, for comparing solvers. Each gives soft and hard clauses."""

import itertools
import random
from collections.abc import Callable

Clause = list[int]
Formula = tuple[list[tuple[int, Clause]], list[Clause]]


def _clause(rng: random.Random, n: int, length: int) -> Clause:
    return [rng.choice((-v, v)) for v in rng.sample(range(1, n + 1), length)]


def _edges(rng: random.Random, n: int, count: int) -> list[list[int]]:
    return [rng.sample(range(1, n + 1), 2) for _ in range(count)]


def _at_most_one(variables: Clause) -> list[Clause]:
    return [[-a, -b] for a, b in itertools.combinations(variables, 2)]


def _satisfied_by_a_hidden_solution(
    rng: random.Random, n: int, m: int, length: int
) -> list[Clause]:
    hidden = {rng.choice((-v, v)) for v in range(1, n + 1)}
    drawn = (_clause(rng, n, length) for _ in itertools.count())
    return list(itertools.islice(filter(hidden.intersection, drawn), m))


def set_cover(rng: random.Random, most_cost: int = 100) -> Formula:
    n = 5000
    soft = [(rng.randint(1, most_cost), [-v]) for v in range(1, n + 1)]
    return soft, [rng.sample(range(1, n + 1), 100) for _ in range(600)]


def vertex_cover(rng: random.Random) -> Formula:
    return [(rng.randint(20, 120), [-v]) for v in range(1, 2001)], _edges(rng, 2000, 10_000)


def clique(rng: random.Random) -> Formula:
    pairs = itertools.combinations(range(1, 1001), 2)
    return [(1, [v]) for v in range(1, 1001)], [[-a, -b] for a, b in pairs if rng.random() < 0.1]


def max_3_sat(rng: random.Random) -> Formula:
    return [(1, _clause(rng, 2000, 3)) for _ in range(12_000)], []


def partial_3_sat(rng: random.Random) -> Formula:
    soft = [(rng.randint(1, 100), _clause(rng, 1000, 2)) for _ in range(3000)]
    return soft, [_clause(rng, 1000, 3) for _ in range(3500)]


def colouring(rng: random.Random) -> Formula:
    """The least sum of colours."""
    n, colours = 200, 12
    rows = [[v * colours + c + 1 for c in range(colours)] for v in range(n)]
    hard = rows + [
        [-a, -b]
        for u, v in _edges(rng, n, 3000)
        for a, b in zip(rows[u - 1], rows[v - 1], strict=True)
    ]
    return [(c + 1, [-row[c]]) for row in rows for c in range(colours)], hard


def circuit(rng: random.Random) -> Formula:
    """Inputs of a circuit of NAND gates, in Tseitin's encoding, for the most wishes about gates."""
    inputs, n = 150, 1500
    hard = []
    for gate in range(inputs + 1, n + 1):
        a, b = _clause(rng, min(gate - 1, 600), 2)
        hard += [[gate, a], [gate, b], [-gate, -a, -b]]
    return [(rng.randint(1, 20), _clause(rng, n, 1)) for _ in range(800)], hard


def facilities(rng: random.Random) -> Formula:
    sites, clients = 60, 120
    places = [complex(rng.random(), rng.random()) for _ in range(sites + clients)]
    soft = [(rng.randint(150, 300), [-s]) for s in range(1, sites + 1)]
    hard = []
    for c in range(clients):
        row = [sites * (c + 1) + s + 1 for s in range(sites)]
        hard += [row, *([-x, s + 1] for s, x in enumerate(row))]
        soft += [
            (1 + int(100 * abs(places[s] - places[sites + c])), [-x]) for s, x in enumerate(row)
        ]
    return soft, hard


def dominating_set(rng: random.Random) -> Formula:
    near = {v: [v] for v in range(1, 3001)}
    for u, v in _edges(rng, 3000, 15_000):
        near[u].append(v)
        near[v].append(u)
    return [(1, [-v]) for v in near], list(near.values())


def auction(rng: random.Random) -> Formula:
    bids = [rng.sample(range(400), rng.randint(2, 6)) for _ in range(1500)]
    soft = [(rng.randint(50, 150) * len(goods), [b + 1]) for b, goods in enumerate(bids)]
    rivals = ([b + 1 for b, goods in enumerate(bids) if good in goods] for good in range(400))
    return soft, [clause for bidders in rivals for clause in _at_most_one(bidders)]


def timetable(rng: random.Random) -> Formula:
    exams, slots = 120, 15
    rows = [[e * slots + s + 1 for s in range(slots)] for e in range(exams)]
    hard = rows + [clause for row in rows for clause in _at_most_one(row)]
    soft = []
    for u, v in _edges(rng, exams, 1500):
        a, b, students = rows[u - 1], rows[v - 1], rng.randint(1, 30)
        hard += [[-x, -y] for x, y in zip(a, b, strict=True)]
        for first, second in (a, b), (b, a):
            soft += [(students, [-x, -y]) for x, y in zip(first, second[1:], strict=False)]
    return soft, hard


def min_ones(rng: random.Random) -> Formula:
    hard = _satisfied_by_a_hidden_solution(rng, 1500, 5400, 3)
    return [(1, [-v]) for v in range(1, 1501)], hard


def weighted_4_sat(rng: random.Random) -> Formula:
    return [(rng.randint(1, 1000), _clause(rng, 500, 4)) for _ in range(8000)], []


def five_sat(rng: random.Random) -> Formula:
    return [(1, _clause(rng, 500, 5)) for _ in range(10_000)], []


def hypergraph_cut(rng: random.Random) -> Formula:
    triples = [(rng.randint(1, 10), rng.sample(range(1, 1001), 3)) for _ in range(5000)]
    return [(w, [sign * v for v in edge]) for w, edge in triples for sign in (1, -1)], []


def correlation_clustering(rng: random.Random) -> Formula:
    n = 40
    pair = {ends: k + 1 for k, ends in enumerate(itertools.combinations(range(n), 2))}
    hard = []
    for i, j, k in itertools.combinations(range(n), 3):
        a, b, c = pair[i, j], pair[j, k], pair[i, k]
        hard += [[-a, -b, c], [-a, b, -c], [a, -b, -c]]
    return [(rng.randint(1, 100), [rng.choice((-v, v))]) for v in pair.values()], hard


Kinds = dict[str, Callable[[random.Random], Formula]]

TUNED_ON: Kinds = {
    "set cover": set_cover,
    "unicost cover": lambda rng: set_cover(rng, 1),
    "vertex cover": vertex_cover,
    "clique": clique,
    "Max-3-SAT": max_3_sat,
    "partial 3-SAT": partial_3_sat,
    "sum colouring": colouring,
    "circuit": circuit,
    "facilities": facilities,
}
HELD_OUT: Kinds = {
    "dominating set": dominating_set,
    "auction": auction,
    "timetable": timetable,
    "min-ones": min_ones,
    "weighted 4-SAT": weighted_4_sat,
    "5-SAT": five_sat,
    "hypergraph cut": hypergraph_cut,
    "clustering": correlation_clustering,
}


def as_wcnf(formula: Formula) -> str:
    """In the form with a header, which every solver reads."""
    soft, hard = formula
    top = sum(weight for weight, _ in soft) + 1
    clauses = [(top, clause) for clause in hard] + soft
    n = max(abs(literal) for _, clause in clauses for literal in clause)
    lines = (f"{weight} {' '.join(map(str, clause))} 0\n" for weight, clause in clauses)
    return f"p wcnf {n} {len(clauses)} {top}\n" + "".join(lines)
