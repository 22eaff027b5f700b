"""The manual is followed as a reader would follow it. docs/develop/code.md has the rules."""

import os
import re
import subprocess
import sys
from importlib import metadata
from pathlib import Path

import pytest

import vlr

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]
GENERATED = ["algorithms.md", "commands.md", "python-api.md"]
TUTORIALS = [page for page in PAGES if page.read_text().startswith("# Tutorial")]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```\n", re.DOTALL | re.MULTILINE)


def name_of(page):
    return str(page.relative_to(ROOT))


def with_assertions(code):
    return re.sub(r"^(\S.*?) +# (.*)$", r"assert (\1) == (\2)", code, flags=re.MULTILINE)


def lay_out_a_checkout(folder):
    """It shares the build and the stored runs of this one, and keeps its own results."""
    for name in "Makefile", "scripts":
        (folder / name).symlink_to(ROOT / name)
    (folder / "build").symlink_to(Path(os.environ.get("VLR_PROGRAM", ROOT / "build/vlr")).parent)
    (folder / "results").mkdir()
    (folder / "results/reference").symlink_to(ROOT / "results/reference")


def output_of(commands):
    environment = {
        k: v for k, v in os.environ.items() if k not in ("COLUMNS", "MAKEFLAGS", "BUILD")
    }
    environment["PATH"] = f"{Path(sys.executable).parent}:{environment['PATH']}"
    result = subprocess.run(
        ["bash", "-ec", commands],
        env=environment,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )
    assert result.returncode == 0, commands + result.stdout
    return result.stdout


@pytest.mark.timeout(900)
@pytest.mark.parametrize("page", TUTORIALS, ids=name_of)
def test_a_tutorial_gives_what_it_says(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    if page.parent.name == "reproduce":
        lay_out_a_checkout(tmp_path)
    text = page.read_text()
    output, names, lines_checked = "", {}, 0
    for block in BLOCK.finditer(text):
        language, body = block.groups()
        before = text[: block.start()].rstrip()
        if saved := re.search(r"Save\sthis\sas\s`(\S+)`:$", before):
            Path(saved[1]).write_text(body)
        elif language == "python":
            exec(with_assertions(body), names)
        elif language == "text":
            for line in body.splitlines():
                pattern = ".*".join(map(re.escape, line.split("...")))
                assert re.search(f"^{pattern}$", output, re.MULTILINE), f"{line}\n{output}"
                lines_checked += 1
        elif not before.endswith("<!-- installs -->"):
            assert language == "sh"
            output = output_of(body)
    assert lines_checked > 0
    for path in re.findall(r"`(results/[^`]*)`", text):
        assert Path(path).exists()


@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if page not in TUTORIALS and "```python" in page.read_text()],
    ids=name_of,
)
def test_the_examples_run_and_their_comments_are_true(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    blocks = [body for language, body in BLOCK.findall(page.read_text()) if language == "python"]
    code = with_assertions("".join(blocks))
    assert "assert" in code
    exec(code, {})


def test_the_reference_pages_are_what_the_code_gives(tmp_path):
    subprocess.run([sys.executable, ROOT / "scripts/reference_pages.py", tmp_path], check=True)
    assert sorted(path.name for path in tmp_path.iterdir()) == GENERATED
    for name in GENERATED:
        stored = (ROOT / "docs/reference" / name).read_text()
        assert stored == (tmp_path / name).read_text(), "run `make docs`"
    listed = (tmp_path / "algorithms.md").read_text().split("\n## ")[1:]
    for (name, algorithm), entry in zip(vlr.algorithms().items(), listed, strict=True):
        assert entry.startswith(f"`{name}`")
        assert re.findall(r"^\| `([\w-]+)`", entry, re.MULTILINE) == list(algorithm.parameters)


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)$", BLOCK.sub("", page.read_text()), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_a_page_is_in_the_contents_and_its_links_lead_somewhere(page):
    assert page.name == "README.md" or f"({name_of(page)})" in PAGES[0].read_text()
    for link in re.findall(r"\]\((?!http)([^)\s]+)\)", BLOCK.sub("", page.read_text())):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        assert target.exists(), link
        assert not anchor or anchor in anchors_of(target), link


def test_the_package_and_the_program_have_the_version_of_the_source():
    source = re.search(r"project\(vlr VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[1]
    assert vlr.__version__ == metadata.version("vlr") == source
    assert output_of("vlr --version").split()[1] == source
