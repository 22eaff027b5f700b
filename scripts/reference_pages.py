"""Writes the manual's pages that come from the code: `reference_pages.py FOLDER`.

It reads the help and the docstrings of the installed package. `make docs` runs it, and a test
fails if the pages in docs/reference/ are not what it writes.
"""

import ast
import inspect
import itertools
import os
import re
import subprocess
import sys
import textwrap
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import Any

import vlr
import vlr.dimod

NOTICE = "<!-- `make docs` writes this page from {}. Edit that, and not this. -->"
# In the order in which a reader meets them. Any other public name follows.
FIRST_NAMES = (
    "solve max_cut qubo ising constrained polynomial maxsat read bound algorithms Model Answer "
    "Solution Progress Climb Bound Rows Algorithm study Run sampler Results load merge"
)


def help_of(*words: str) -> str:
    command = [sys.executable, "-m", "vlr", *words, "--help"]
    unwrapped = os.environ | {"COLUMNS": "1000"}
    return subprocess.run(command, capture_output=True, text=True, check=True, env=unwrapped).stdout


def section(text: str, heading: str) -> str:
    """The lines of a help text from a heading to the next blank line."""
    return text.split(f"\n{heading}", 1)[1].split("\n", 1)[1].split("\n\n")[0]


def entries(lines: str) -> list[tuple[str, str]]:
    """Each line's name, and the text beside it."""
    return re.findall(r"^ +(\S+(?: \S+)?)  +(.*)$", lines, re.MULTILINE)


def sentence(text: str) -> str:
    """It gets a capital, unless it starts with a name that is written in lower case."""
    is_name = re.match(r"(d|auto|maxcut|dimod)\b", text)
    return text if is_name else text[0].upper() + text[1:]


def table(headings: list[str], rows: list[list[str]]) -> str:
    lines = [headings, ["---"] * len(headings), *rows]
    return "\n".join(f"| {' | '.join(c.replace('|', chr(92) + '|') for c in r)} |" for r in lines)


def named_rows(pairs: list[tuple[str, str]]) -> list[list[str]]:
    return [[f"`{name}`", sentence(text)] for name, text in pairs]


def commands_page() -> Iterator[str]:
    yield "# Commands"
    yield NOTICE.format("the program's help")
    yield (
        "`vlr COMMAND --help` prints the same, and `vlr --version` prints the version and the "
        "commit. An instance is [a built-in name](instances.md), [a file](formats.md), or `-` for "
        "standard input. A count may be written like `3e9`. Results go to standard output, and "
        "progress and errors go to standard error."
    )
    helps = {name: help_of(name) for name, _ in entries(section(help_of(), "Commands"))}
    options = {
        name: entries(text.split("\n\n")[2].replace("see below", "see [the tables]"))
        for name, text in helps.items()
    }
    readers = "solve", "bound", "verify", "convert"
    shared = [pair for pair in options["solve"] if all(pair in options[name] for name in readers)]
    for name, text in helps.items():
        usage, summary = text.split("\n\n")[:2]
        yield f"## `vlr {name}`"
        yield f"```text\n{usage.removeprefix('Usage: ')}\n```"
        yield summary + " It also takes [the options for reading](#reading)." * (name in readers)
        yield option_table([pair for pair in options[name] if pair not in shared])
    yield "## Reading"
    yield option_table(shared)
    yield "## Formats"
    yield table(["Format", "Content"], named_rows(entries(section(helps["solve"], "Formats"))))


def option_table(pairs: list[tuple[str, str]]) -> str:
    rows = named_rows(pairs)
    for row in rows:
        place = "algorithms.md" if row[0].startswith("`--algorithm") else "#formats"
        row[1] = row[1].replace("[the tables]", f"[the list]({place})")
    return table(["Option", "Meaning"], rows)


def algorithms_page() -> Iterator[str]:
    yield "# Algorithms and their parameters"
    yield NOTICE.format("the table of algorithms")
    yield (
        "Choose one with `vlr solve --algorithm NAME --set PARAMETER=VALUE`, with the keys of "
        "[a variant](../benchmark/studies.md#a-config), or with `algorithm` and `parameters` in "
        "Python. The results of an algorithm change only with its [revision](glossary.md)."
    )
    for lines in re.split(r"\n(?=  \S)", section(help_of(), "Algorithms")):
        (name, summary), *parameters = entries(lines)
        text, revision = summary.removesuffix(")").rsplit(" (", 1)
        yield f"## `{name}`"
        yield f"{sentence(text)}. This is {revision}."
        rows = []
        for parameter, line in parameters:
            meaning, limits = line.removesuffix(")").rsplit(" (", 1)
            span, _, default = re.sub(r"e\+?(-?)0?", r"e\1", limits).partition(", default ")
            rows.append([f"`{parameter}`", default, span, sentence(meaning)])
        if rows:
            yield table(["Parameter", "Default", "Range", "Meaning"], rows)


def markdown(docstring: str | None) -> str:
    """Google's sections become lists, and Sphinx's roles plain code."""
    text = re.sub(r":\w+:`", "`", inspect.cleandoc(docstring or "")).replace("``", "`")
    paragraphs = []
    for paragraph in text.split("\n\n"):
        if paragraph.startswith(("Args:", "Attributes:")):
            items = re.split(r"\n    (?=\S)", paragraph)[1:]
            pairs = (" ".join(item.split()).split(": ", 1) for item in items)
            paragraph = "\n".join(f"- `{name}`: {meaning}" for name, meaning in pairs)
        paragraphs.append(paragraph)
    return "\n\n".join(paragraphs)


def signature(name: str, function: Any) -> str:
    """Without the annotations, which the package itself carries."""
    whole = inspect.signature(function)
    kept = [p.replace(annotation=p.empty) for p in whole.parameters.values() if p.name != "self"]
    text = name + str(inspect.Signature(kept))
    return "```text\n" + textwrap.fill(text, 100, subsequent_indent="    ") + "\n```"


def fields_of(kind: type) -> Iterator[str]:
    """Each public field, with the string that follows it in the source."""
    definition = ast.parse(inspect.getsource(kind)).body[0]
    assert isinstance(definition, ast.ClassDef)
    for field, after in itertools.pairwise([*definition.body, ast.Pass()]):
        if isinstance(field, ast.AnnAssign) and (name := ast.unparse(field.target))[0] != "_":
            text = ast.literal_eval(after.value) if isinstance(after, ast.Expr) else ""
            yield f"- `{name}`" + (f": {' '.join(markdown(text).split())}" if text else "")


def class_entry(name: str, kind: type) -> Iterator[str]:
    if kind is vlr.Model:  # The others are made by the package.
        yield signature(name, kind)
    members = {key: member for key, member in vars(kind).items() if not key.startswith("_")}
    attributes = [
        f"- `{key}`: {' '.join(markdown(member.__doc__).split())}"
        for key, member in members.items()
        if isinstance(member, property | cached_property)
    ]
    text = markdown(kind.__doc__)
    ends_in_a_list = text.splitlines()[-1].startswith("- ")
    yield "\n".join([text, *[""] * (not ends_in_a_list), *fields_of(kind), *attributes]).rstrip()
    for key, member in members.items():
        if inspect.isfunction(member) or isinstance(member, classmethod):
            yield f"### `{kind.__name__}.{key}`"
            yield signature(key, getattr(kind, key))
            yield markdown(getattr(kind, key).__doc__)


def python_page() -> Iterator[str]:
    yield "# The Python API"
    yield NOTICE.format("the package's docstrings")
    yield (
        "`help(vlr.solve)` and the like print the same. [Solving from Python](../solve/python.md) "
        "and [studies from Python](../benchmark/python.md) show these in use."
    )
    names = dict.fromkeys([*FIRST_NAMES.split(), *vlr.__all__])
    public = {f"vlr.{name}": getattr(vlr, name) for name in names}
    for name, item in (public | {"vlr.dimod.Sampler": vlr.dimod.Sampler}).items():
        yield f"## `{name}`"
        if isinstance(item, type):
            yield from class_entry(name, item)
        else:
            yield signature(name, item)
            yield markdown(item.__doc__)


def main() -> None:
    pages = {"commands": commands_page, "algorithms": algorithms_page, "python-api": python_page}
    for name, page in pages.items():
        text = "\n\n".join(filter(None, page())) + "\n"
        Path(sys.argv[1], f"{name}.md").write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
