"""What a result folder keeps of a module that a run imported.

That is its source, so that the run can be made again, but without the text that the solver's code
does not use. A module of settings may well hold a password beside them.
"""

import ast
import importlib.util
from pathlib import Path

from ._code import LISTINGS, LOOKUPS, may_be_named

_DEFINITIONS = ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef
_REFUSAL = """

def __getattr__(name):
    if name in {names!r}:
        raise LookupError(f"vlr left out {{__name__}}.{{name}}, which the solver does not name")
    raise AttributeError(name)
"""


def _names_in(node: ast.AST) -> set[str]:
    names: set[str] = set()
    for part in ast.walk(node):
        match part:
            case (
                ast.Name(id=name, ctx=ast.Load()) | ast.Attribute(attr=name) | ast.alias(name=name)
            ):
                names.add(name)
            case ast.Constant(value=str(text)):
                names.update(text.split("."))
    return names


def _defined_by(statement: ast.stmt) -> set[str]:
    """The names of a statement that matters only if one of them is used; none for any other."""
    if isinstance(statement, _DEFINITIONS):
        # A decorator or a base class may enter it in a registry.
        is_plain = not statement.decorator_list and not getattr(statement, "bases", ())
        return {statement.name} if is_plain and not statement.name.startswith("__") else set()
    if not isinstance(statement, ast.Assign | ast.AnnAssign) or statement.value is None:
        return set()
    targets = statement.targets if isinstance(statement, ast.Assign) else [statement.target]
    parts = list(ast.walk(statement.value))
    has_text = any(isinstance(p, ast.Constant) and isinstance(p.value, str | bytes) for p in parts)
    # Any other call may have an effect, and has to stay.
    calls = {ast.unparse(p.func).rpartition(".")[2] for p in parts if isinstance(p, ast.Call)}
    names = {t.id for t in targets if isinstance(t, ast.Name) and not t.id.startswith("__")}
    is_plain = len(names) == len(targets) and calls <= {"dict", "get", "getenv", "Path"}
    return names if has_text and is_plain else set()


def _without(source: str, statements: list[ast.stmt]) -> bytes:
    """Line numbers stay as they are, since the reasons of failed runs have them."""
    lines = source.encode().splitlines(keepends=True)
    for statement in reversed(statements):
        first, last = statement.lineno - 1, (statement.end_lineno or statement.lineno) - 1
        joined = (
            lines[first][: statement.col_offset] + b"pass" + lines[last][statement.end_col_offset :]
        )
        lines[first : last + 1] = [joined] + [b"\n"] * (last - first)
    names = sorted(name for statement in statements for name in _defined_by(statement))
    return b"".join(lines) + (
        b"" if "__getattr__" in source else _REFUSAL.format(names=names).encode()
    )


def kept_code(files: list[str], names: set[str]) -> dict[str, bytes]:
    """By the files, which are all that one function has imported. `names` are those in it."""
    code = {file: Path(file).read_bytes() for file in files}
    if names & LISTINGS:  # It may go through all the members of a module.
        return code
    trees = {file: ast.parse(code[file]).body for file in files if file.endswith(".py")}
    used = names
    unused = {statement for tree in trees.values() for statement in tree}
    while reached := [
        s
        for s in unused
        if not _defined_by(s)
        or any(may_be_named(name, used) for name in _defined_by(s))
        or (used & LOOKUPS and isinstance(s, _DEFINITIONS))
    ]:
        used = used.union(*map(_names_in, reached))
        unused.difference_update(reached)
    for file, tree in trees.items():
        dropped = [statement for statement in tree if statement in unused]
        if not all(isinstance(statement, _DEFINITIONS) for statement in dropped):
            code[file] = _without(importlib.util.decode_source(code[file]), dropped)
    return code
