"""A Python file with one statement to a row, whatever its layout, and a patch to its rows."""

import ast
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import pairwise
from typing import Literal, NamedTuple

from ..recording import source_lines

INDENT = "    "
ROOM = 128
"""Stands for the size of a list that was made for the largest input. No trial needs more."""
_DECLARING = ("import ", "from ", "def ", "class ", "global ", "nonlocal ", "assert ")
_AROUND = ast.For | ast.While | ast.FunctionDef
Scope = ast.Module | ast.FunctionDef | ast.ClassDef


class Slot(NamedTuple):
    """The rows that a patch replaces, and what stands around its text."""

    path: str
    start: int
    end: int
    holds: Literal["statement", "expression", "rows"] = "rows"
    before: str = ""
    after: str = ""

    def filled(self, text: str) -> list[str]:
        return (self.before + text + self.after).split("\n")


class Patch(NamedTuple):
    cost: float
    """The cheaper, the likelier it undoes a slip."""
    slot: Slot
    text: str
    line: int
    change: Literal["part", "copy", "line", "place", "before", "after", "below"] = "line"
    """It changes or copies a `part` of the line, changes the line or its place, or adds to it."""
    part: str = ""

    @property
    def adds(self) -> bool:
        return self.change in ("before", "after", "below")


def depth(row: str) -> int:
    return (len(row) - len(row.lstrip(" "))) // len(INDENT)


class _Smaller(ast.NodeTransformer):
    def visit_Constant(self, node: ast.Constant) -> ast.AST:
        large = type(node.value) is int and 1000 <= node.value < 10**8
        return ast.copy_location(ast.Constant(ROOM), node) if large else node

    def visit_BinOp(self, node: ast.BinOp) -> ast.AST:
        match node:
            case ast.BinOp(ast.Constant(10), ast.Pow(), ast.Constant(4 | 5 | 6 | 7)):
                return ast.copy_location(ast.Constant(ROOM), node)
        return self.generic_visit(node)


class File:
    def __init__(self, path: str, text: str, tree: ast.Module, *, smaller: bool) -> None:
        for node in ast.walk(tree := _Smaller().visit(tree) if smaller else tree):
            match node:
                case ast.Expr(ast.Constant(str()) as docstring):
                    docstring.value = 0
        self.path = path
        self.rows = [row for row in ast.unparse(tree).split("\n") if row]
        self.tree = ast.parse("\n".join(self.rows))
        pairs = zip(ast.walk(self.tree), ast.walk(tree), strict=False)
        self.line_of = {ours: getattr(theirs, "lineno", 0) for ours, theirs in pairs}
        """Where each node stands in the file as it was written."""
        self.parent = {x: node for node in ast.walk(self.tree) for x in ast.iter_child_nodes(node)}
        self.statements = {x.lineno - 1: x for x in ast.walk(self.tree) if isinstance(x, ast.stmt)}
        self._stored: dict[Scope, set[str]] = defaultdict(set)
        for x in self.parent:
            if isinstance(x, ast.arg) or isinstance(getattr(x, "ctx", None), ast.Store):
                self._stored[self.scope(x)].add(getattr(x, "id", getattr(x, "arg", "")))
        names = [x for x in self.parent if isinstance(x, ast.Name) and type(x.ctx) is ast.Store]
        self._looping = {x.id for x in names if self.loop(x)} - {
            *(x.id for x in names if not self.loop(x)),
            *(x.arg for x in self.parent if isinstance(x, ast.arg)),
        }
        self.lines = self._lines(source_lines(text))
        firsts = (first_line(x) - 1 for x in self.tree.body)
        self.pieces = list(pairwise([*firsts, len(self.rows)]))
        """The rows of each outermost statement."""

    def _lines(self, source: Sequence[str]) -> list[int]:
        lines = [len(source)]
        for i, row in reversed(list(enumerate(self.rows))):
            if i in self.statements:
                lines.append(self.line_of[self.statements[i]])
                continue
            word, above = row.strip()[:4], range(lines[-1], 0, -1)  # such as `else`
            lines.append(next((k for k in above if source[k - 1].strip()[:4] == word), lines[-1]))
        return lines[:0:-1]

    def text(self, node: ast.expr) -> str:
        return self.around(node)[1]

    def around(self, node: ast.expr | ast.stmt | ast.keyword) -> tuple[str, str, str]:
        """A node's row, cut before and after it."""
        row, start, end = self.rows[node.lineno - 1].encode(), node.col_offset, node.end_col_offset
        return row[:start].decode(), row[start:end].decode(), row[end:].decode()

    def ancestors(self, node: ast.AST) -> Iterator[ast.AST]:
        while node in self.parent:
            yield (node := self.parent[node])

    def scope(self, node: ast.AST) -> Scope:
        return next(x for x in self.ancestors(node) if isinstance(x, Scope))

    def loop(self, node: ast.AST) -> ast.AST | None:
        """The innermost one around a node, within its function."""
        outer = next(x for x in self.ancestors(node) if isinstance(x, Scope | ast.For | ast.While))
        return None if isinstance(outer, Scope) else outer

    def stale(self, statement: ast.stmt) -> set[str]:
        """The names that only other loops set, and that this statement's own do not use."""
        around = [x for x in self.ancestors(statement) if isinstance(x, _AROUND)]
        used = ast.walk(around[-1] if around else statement)
        if around and isinstance(around[0], ast.For | ast.While):
            used = ast.walk([x for x in around if not isinstance(x, ast.FunctionDef)][-1])
        return self._looping - {x.id for x in used if isinstance(x, ast.Name)}

    def block(self, statement: ast.stmt) -> list[ast.stmt]:
        fields = ast.iter_fields(self.parent[statement])
        return next(x for _, x in fields if isinstance(x, list) and statement in x)

    def heads(self, i: int) -> bool:
        return self.rows[i].endswith(":")

    def is_code(self, i: int) -> bool:
        """Whether row i does more than declare."""
        return not self.rows[i].lstrip().startswith(_DECLARING) and self.rows[i].strip() != "0"

    def can_store(self, text: str, statement: ast.stmt) -> bool:
        """A name that is new on the left would hide a global from the whole function."""
        if text.isidentifier():
            return text in self._stored[self.scope(statement)]
        return is_target(text)

    def patched(self, patch: Patch) -> ast.Module:
        """With the line numbers of the file as it was written."""
        slot, rows, lines = patch.slot, list(self.rows), list(self.lines)
        where, new = slice(slot.start, slot.end), slot.filled(patch.text)
        known = dict(zip(map(str.strip, rows[where]), lines[where], strict=True))
        rows[where], lines[where] = new, [known.get(x.strip(), patch.line) for x in new]
        tree = ast.parse("\n".join(rows))
        for fields in (vars(x) for x in ast.walk(tree) if hasattr(x, "lineno")):
            line = lines[fields["lineno"] - 1]
            fields.update(lineno=line, end_lineno=line, col_offset=0, end_col_offset=0)
        return tree


@cache
def is_target(text: str) -> bool:
    try:
        node = ast.parse(text, mode="eval").body
    except SyntaxError:
        return False
    while isinstance(node, ast.Attribute | ast.Subscript):
        if isinstance(getattr(node, "slice", None), ast.Slice):
            return False
        node = node.value
    method = isinstance(node, ast.Call) and isinstance(node.func, ast.Attribute) and text[-1] != ")"
    return method or (isinstance(node, ast.Name) and not text.isidentifier())


def first_line(node: ast.stmt | ast.expr) -> int:
    """That of its first decorator, if it has any."""
    return min(x.lineno for x in (node, *getattr(node, "decorator_list", ())))


def own_parts(node: ast.AST) -> Iterator[ast.expr]:
    """The expressions in a statement's own row, outer ones first."""
    for name, value in ast.iter_fields(node):
        if name in ("annotation", "returns", "decorator_list", "handlers", "cases"):
            continue
        for child in value if isinstance(value, list) else [value]:
            if isinstance(child, ast.expr):
                yield child
            if isinstance(child, ast.AST) and not isinstance(child, ast.stmt | ast.JoinedStr):
                yield from own_parts(child)
