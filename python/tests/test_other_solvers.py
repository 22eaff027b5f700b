"""LP and MPS files, as other programs write them and as they read ours, against enumeration."""

import itertools
import math
import random
import subprocess
import sys
from dataclasses import dataclass, replace
from pathlib import Path

import dimod
import highspy
import pulp
import pyomo.environ as pyo
import pyscipopt
import pytest
import swiglpk as glpk

import vlr

PLAIN_NAMES = ["a", "b2", "item_1", "x(1)", "x(1,2)", "y.z", "Zeta", "e1", "E2x"]
KEYWORDS = [
    "gen",
    "bin",
    "end",
    "st",
    "min",
    "max",
    "bounds",
    "free",
    "general",
    "binary",
    "End",
    "sos",
]
BRACKETS = ["x[0]", "x[2,1]", "y[a,b]"]
BLANKS = ["x 1", "x  1", "a b c", "x 10"]


@dataclass
class Program:
    names: list[str]
    costs: list[float]
    products: dict[tuple[int, int], float]
    constant: float
    sign: int  # 1 to minimise, and -1 to maximise.
    rows: list[tuple[float, list[float], float]]
    bounds: list[tuple[int, int]]

    def linear(self):
        return replace(self, products={})

    def objective(self, x):
        products = sum(weight * x[i] * x[j] for (i, j), weight in self.products.items())
        return dot(self.costs, x) + products + self.constant

    def optimum(self):
        points = itertools.product(*(range(low, high + 1) for low, high in self.bounds))
        kept = (x for x in points if all(low <= dot(a, x) <= high for low, a, high in self.rows))
        return self.sign * min(self.sign * self.objective(x) for x in kept)

    def sides(self, x):
        """The rows as comparisons, for the programs that have no ranges."""
        for low, a, high in self.rows:
            if low == high:
                yield dot(a, x) == low
            if -math.inf < low < high:
                yield dot(a, x) >= low
            if low < high < math.inf:
                yield dot(a, x) <= high


def dot(weights, x):
    return sum(weight * value for weight, value in zip(weights, x, strict=True))


def random_program(seed, names):
    rng = random.Random(seed)
    n = 7

    def number():
        return rng.choice([-1, 1]) * rng.randint(1, 9) / (4 if seed % 2 else 1)

    hidden = [rng.randint(0, 1) for _ in range(n)]
    bounds = [(bit, bit) if rng.random() < 0.15 else (0, 1) for bit in hidden]
    rows = []
    for below, above in rng.sample([(0, 0), (1, math.inf), (math.inf, 2), (2, 3), (1, 5)], 3):
        a = [number() for _ in range(n)]
        rows.append((dot(a, hidden) - below, a, dot(a, hidden) + above))
    pairs = [(rng.randrange(n), rng.randrange(n)) for _ in range(5 if seed % 3 == 0 else 0)]
    products = {(min(pair), max(pair)): number() for pair in pairs}
    costs = [number() for _ in range(n)]
    sign = rng.choice([-1, 1])
    return Program(rng.sample(names, n), costs, products, number(), sign, rows, bounds)


# Each writer yields the name of a file, and the program that it holds.


def by_scip(program):
    model = pyscipopt.Model()
    model.hideOutput()
    x = [model.addVar(v, "B", *b) for v, b in zip(program.names, program.bounds, strict=True)]
    for low, a, high in program.rows:
        model.addCons(pyscipopt.ExprCons(dot(a, x), max(low, -1e20), min(high, 1e20)))
    total = program.objective(x)
    if program.products:  # SCIP's objectives are linear.
        holder = model.addVar("quadobjvar", lb=None)
        model.addCons(program.sign * (holder - total) >= 0)
        total = holder
    model.setObjective(total, "minimize" if program.sign > 0 else "maximize")
    for name in "scip.lp", "scip.mps":
        model.writeProblem(name, verbose=False)
        yield name, program


def by_highs(program):
    model = highspy.Highs()
    model.silent()
    n = len(program.names)
    x = [model.addIntegral(*program.bounds[k], name=program.names[k]) for k in range(n)]
    for low, a, high in program.rows:
        model.addRow(low, high, n, list(range(n)), a)
    sense = highspy.ObjSense.kMinimize if program.sign > 0 else highspy.ObjSense.kMaximize
    model.setObjective(program.linear().objective(x), sense)
    if pairs := sorted(program.products):
        starts = [sum(i < k for i, _ in pairs) for k in range(n)]
        weights = [program.products[i, j] * (2 if i == j else 1) for i, j in pairs]
        model.passHessian(n, len(pairs), 1, starts, [j for _, j in pairs], weights)
    for name in "highs.lp", "highs.mps":
        model.writeModel(name)
        yield name, program


def by_glpk(program):
    glpk.glp_term_out(glpk.GLP_OFF)
    model, n = glpk.glp_create_prob(), len(program.names)
    glpk.glp_set_obj_dir(model, glpk.GLP_MIN if program.sign > 0 else glpk.GLP_MAX)
    glpk.glp_add_cols(model, n)
    glpk.glp_set_obj_coef(model, 0, program.constant)
    for k, (low, high) in enumerate(program.bounds):
        glpk.glp_set_col_name(model, k + 1, program.names[k])
        glpk.glp_set_col_kind(model, k + 1, glpk.GLP_IV)
        glpk.glp_set_col_bnds(model, k + 1, glpk.GLP_FX if low == high else glpk.GLP_DB, low, high)
        glpk.glp_set_obj_coef(model, k + 1, program.costs[k])
    for low, a, high in program.rows:
        row = glpk.glp_add_rows(model, 1)
        kind = glpk.GLP_UP if low == -math.inf else glpk.GLP_LO if high == math.inf else glpk.GLP_DB
        glpk.glp_set_row_bnds(model, row, glpk.GLP_FX if low == high else kind, low, high)
        columns, weights = glpk.intArray(n + 1), glpk.doubleArray(n + 1)
        for k in range(n):
            columns[k + 1], weights[k + 1] = k + 1, a[k]
        glpk.glp_set_mat_row(model, row, n, columns, weights)
    glpk.glp_write_lp(model, None, "glpk.lp")
    yield "glpk.lp", program.linear()
    for name, form in ("glpk_free.mps", glpk.GLP_MPS_FILE), ("glpk_fixed.mps", glpk.GLP_MPS_DECK):
        glpk.glp_write_mps(model, form, None, name)
        yield name, replace(program.linear(), sign=1)  # GLPK writes no sense.


def by_pulp(program):
    model = pulp.LpProblem("test", pulp.LpMinimize if program.sign > 0 else pulp.LpMaximize)
    names = [f"{name}{k}" if " " in name else name for k, name in enumerate(program.names)]
    x = [model.add_variable(v, *b, "Integer") for v, b in zip(names, program.bounds, strict=True)]
    program = replace(program.linear(), constant=0)  # PuLP writes no constant.
    model += program.objective(x)
    for side in program.sides(x):
        model += side
    model.writeLP("pulp.lp")
    model.writeMPS("pulp.mps")
    model.writeMPS("pulp_objsense.mps", with_objsense=True)
    for name in "pulp.lp", "pulp.mps", "pulp_objsense.mps":
        yield name, program


def by_pyomo(program):
    model = pyo.ConcreteModel()
    x = [pyo.Var(domain=pyo.Binary, bounds=bounds) for bounds in program.bounds]
    for name, variable in zip(program.names, x, strict=True):
        model.add_component(name, variable)
    model.rows = pyo.ConstraintList()
    for low, a, high in program.rows:
        model.rows.add((low, dot(a, x), high))
    model.total = pyo.Objective(expr=program.objective(x), sense=program.sign)
    for name in "pyomo.lp", "pyomo.mps":
        model.write(name, io_options={"symbolic_solver_labels": True})
        yield name, program


def by_dimod(program):
    cqm = dimod.ConstrainedQuadraticModel()
    x = list(dimod.Binaries(program.names))
    cqm.set_objective(program.objective(x))
    for side in program.sides(x):
        cqm.add_constraint(side, label=f"c{len(cqm.constraints)}")
    Path("dimod.lp").write_text(dimod.lp.dumps(cqm))
    yield "dimod.lp", replace(program, sign=1, bounds=[(0, 1)] * len(x))


# With the names that each lets through.
WRITERS = {
    by_scip: PLAIN_NAMES + KEYWORDS + BRACKETS,
    by_highs: PLAIN_NAMES + KEYWORDS + BRACKETS + BLANKS,
    by_glpk: PLAIN_NAMES + KEYWORDS + BRACKETS + BLANKS,
    by_pulp: PLAIN_NAMES + KEYWORDS + BRACKETS + BLANKS,
    by_pyomo: PLAIN_NAMES + KEYWORDS + BRACKETS + BLANKS[:1],
    by_dimod: [name for name in PLAIN_NAMES + KEYWORDS if name[0] not in "eE"],
}


def scip_reads(path):
    model = pyscipopt.Model()
    model.hideOutput()
    model.readProblem(path)
    model.optimize()
    return model.getObjVal()


def highs_reads(path):
    model = highspy.Highs()
    model.silent()
    model.readModel(path)
    model.run()
    return model.getObjectiveValue()


def glpk_reads(path):
    glpk.glp_term_out(glpk.GLP_OFF)
    model, settings = glpk.glp_create_prob(), glpk.glp_iocp()
    assert glpk.glp_read_lp(model, None, path) == 0
    glpk.glp_init_iocp(settings)
    settings.presolve = glpk.GLP_ON
    glpk.glp_intopt(model, settings)
    return glpk.glp_mip_obj_val(model)


def dimod_reads(path):
    cqm = dimod.lp.load(path)
    if "Constant" in cqm.variables:
        cqm.fix_variable("Constant", 1)
    best = dimod.ExactCQMSolver().sample_cqm(cqm).filter(lambda row: row.is_feasible).first
    return -best.energy if "Maximize" in Path(path).read_text() else best.energy


def write_ours(program):
    """The program as ours.lp, whose rows have names that other programs would trip over."""
    titles = itertools.cycle(["x[1,2]", "end", "a-b", "a-b", "inflow", "2nd"])
    x = [f"v{k}" for k in range(len(program.names))]
    terms = [f"{weight:+} {v}" for weight, v in zip(program.costs, x, strict=True)]
    products = [f"{2 * weight:+} v{i} * v{j}" for (i, j), weight in program.products.items()]
    lines = ["Minimize" if program.sign > 0 else "Maximize", *terms, f"{program.constant:+}"]
    lines += ["+ [", *products, "] / 2", "Subject To"]
    for low, a, high in program.rows:
        row = " ".join(f"{weight:+} {v}" for weight, v in zip(a, x, strict=True))
        lines.append(f" {next(titles)}: {low} <= {row} <= {high}")
    lines += [f" {next(titles)}: v{k} <= {high}" for k, (_, high) in enumerate(program.bounds)]
    lines += [f" v{k} >= {low}" for k, (low, _) in enumerate(program.bounds)]
    Path("given.lp").write_text("\n".join([*lines, " empty: 0 v0 >= -inf", "Binary", *x, "End"]))
    subprocess.run(
        [sys.executable, "-m", "vlr", "convert", "given.lp", "ours.lp", "--to", "lp"],
        check=True,
        capture_output=True,
    )


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("write", WRITERS)
def test_files_of_other_programs_read_to_their_optimum(write):
    for seed in range(6):
        for name, program in write(random_program(seed, WRITERS[write])):
            assert vlr.solve(vlr.read(name)).value == program.optimum(), Path(name).read_text()


@pytest.mark.parametrize("seed", [0, 1])
def test_other_programs_read_our_files_to_our_optimum(seed):
    program = random_program(seed, PLAIN_NAMES)
    write_ours(program)
    readers = [scip_reads, dimod_reads] + ([] if program.products else [highs_reads, glpk_reads])
    for read in readers:
        assert read("ours.lp") == pytest.approx(program.optimum()), read.__name__
