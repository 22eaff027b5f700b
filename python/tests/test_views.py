"""Views of stored runs, and the manuscripts that are made from them."""

import pickle
import re
import subprocess
import warnings
from pathlib import Path

import numpy as np
import pytest
from pandas.testing import assert_frame_equal
from scipy import stats

import vlr

TUTORIAL = (Path(__file__).parents[2] / "docs/benchmark/manuscript.md").read_text()
PAPER, QUOTED = (re.search(rf"```{kind}\n(.*?)```", TUTORIAL, re.S)[1] for kind in ("latex", "csv"))
ODD = ["50% of $x_1^2 & {y}#~\\input", "W" * 70, "λ-Łódź 中文 'q' \"r\"", "a  b", "a b", "-1e5"]


def study(out, **keys):
    keys = {"runs": 3, "budget": {"evaluations": 2e4}, "trace_every": 5e3, "name": "s"} | keys
    return vlr.study(out=out, **keys)


@pytest.fixture(scope="module")
def folders(tmp_path_factory):
    root = tmp_path_factory.mktemp("views")
    grid = {"algorithm": "vlr", "d_factor": [0.25, 0.5, 2, 4, 8], "list_size": [1, 100]}
    study(root / "a", instances=["G1-G54"], variants={"VLR": "vlr", "steps": grid})
    study(root / "b", instances=["G1-G54"], variants={"SA": "sa"})
    (root / "quoted.csv").write_text(QUOTED)
    return root


def write_report(results, out):
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "The best of a grid")
        results.report(out)


def compile_strictly(text, folder):
    (folder / "paper.tex").write_text(text)
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-draftmode", "paper"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout[-2000:]
    assert not re.findall(r"Overfull.*|Float too large.*", done.stdout)
    return done.stdout


@pytest.mark.parametrize("instances", ["G11-G15", "G1-G54"])
@pytest.mark.parametrize("steps", [[], ["steps d_factor=[24] *"], ["steps"]], ids=[2, 6, 12])
def test_the_tutorials_manuscript_fits_a_page_and_a_column(folders, steps, instances, tmp_path):
    both = vlr.load(folders / "a", folders / "b")
    view = both.select(["SA", "VLR", *steps], instances, quoted=folders / "quoted.csv")
    write_report(view, tmp_path / "report")
    names = ["gaps", "ranks", "pairs", "means", "summary"] + ["tests"] * (steps != ["steps"])
    others = "".join(rf"\input{{report/{name}}}" for name in names)
    # Without the scaling that graphicx allows, so that the layout itself has to fit.
    paper = PAPER.replace(r"\section", rf"\let\resizebox\undefined{others}\section")
    for name in "llncs", "IEEEtran":
        compile_strictly(paper.replace("llncs", name), tmp_path)


def test_odd_names_and_real_values_stay_text_and_fit_in_every_table(tmp_path):
    rng = np.random.default_rng(1)
    models = {name: vlr.Model.qubo(rng.normal(size=(40, 40)) * 1e4) for name in ODD[:3]}
    results = study(tmp_path / "s", instances=models, variants=dict.fromkeys(ODD, "sa"))
    write_report(results, tmp_path / "report")
    assert list(results.table("results").columns[3::3]) == [f"{name} best" for name in ODD]
    inputs = "".join(
        rf"\input{{report/{path.stem}}}"
        for path in tmp_path.glob("report/*.csv")
        if path.with_suffix(".tex").exists()
    )
    for name in "llncs", "IEEEtran":
        log = compile_strictly(
            rf"\documentclass{{{name}}}\usepackage{{booktabs}}\input{{report/macros}}\begin{{document}}{inputs}"
            r"\begin{table}\caption{Mine}\input{report/ranks}\end{table}"
            r"\typeout{[\vlrPlace{50 of $x_12 & y~input}]}\end{document}",
            tmp_path,
        )
        assert f"[{results.table('ranks').set_index('variant').place[ODD[0]]}]" in log


@pytest.mark.parametrize("instances", ["G1-G9", "G1-G30", "G1-G54"])
def test_gaps_and_wilcoxons_p_are_those_of_pandas_and_scipy(folders, instances):
    view = vlr.load(folders / "a", variants=["VLR", "steps d_factor=[24] *"], instances=instances)
    known = view.table("results").set_index("instance").best_known
    runs = view.runs.assign(shortfall=view.runs.instance.map(known) - view.runs.best)
    gaps = runs.pivot_table("shortfall", "instance", "variant").div(known, axis=0)
    assert dict(view.table("gaps").set_index("variant").mean_gap) == pytest.approx(
        dict(gaps.mean())
    )
    for pair in view.table("pairs").itertuples():
        leads = (gaps[pair.b] - gaps[pair.a]).round(13)
        assert pair.wilcoxon_p == pytest.approx(stats.wilcoxon(leads).pvalue)


def test_a_view_has_the_frames_of_a_fresh_study(folders, tmp_path):
    fresh = study(tmp_path, instances=["G14", "G11"], variants={"SA": "sa", "VLR": "vlr"})
    both = vlr.load(folders / "a", folders / "b").select(rename={"VLR": "ours", "G11": "torus"})
    view = both.select(["SA", "ours"], ["G14", "torus"], {"ours": "VLR", "torus": "G11"})
    view = pickle.loads(pickle.dumps(view))
    timings = ["seconds", "core_seconds"]
    assert_frame_equal(view.runs.drop(columns=timings), fresh.runs.drop(columns=timings))
    assert list(view.improvements.best) == list(fresh.improvements.best)
    for name in "results", "gaps", "pairs", "tests", "tts":
        assert_frame_equal(view.table(name), fresh.table(name))
    assert view.report() == folders / "a-view/report.html"
    with pytest.raises(ValueError, match="`variants`: s has no 'Sa'"):
        both.select("Sa")
    with pytest.raises(ValueError, match="a view has no archive"):
        view.archive(tmp_path / "copy")


def test_a_later_file_of_macros_leaves_no_winner_of_an_earlier_one(folders, tmp_path):
    write_report(vlr.load(folders / "b", instances="G11"), tmp_path / "ranked")
    study(tmp_path / "s", instances=["G12"], variants=["vlh"])
    both = vlr.load(folders / "b", tmp_path / "s", instances="G11")
    write_report(both, tmp_path / "unranked")
    asks = r"\input{%s/macros}\typeout{[\ifdefined\vlrFirst\vlrFirst\else nobody\fi]}"
    body = r"\begin{document}" + asks % "ranked" + asks % "unranked" + r"x\end{document}"
    log = compile_strictly(r"\documentclass{article}" + body, tmp_path)
    assert re.search(r"\[SA\].*\[nobody\]", log, re.S)


def test_a_variant_that_is_dropped_stays_stored(tmp_path):
    study(tmp_path, instances=["G11"], variants=["sa", "vlh"])
    results = study(tmp_path, instances=["G11"], variants=["vlh"])
    assert set(results.runs.variant) == {"vlh"}
    assert set(results.select(all=True).runs.variant) == {"sa", "vlh"}
    assert set(results.select("sa").runs.variant) == {"sa"}
