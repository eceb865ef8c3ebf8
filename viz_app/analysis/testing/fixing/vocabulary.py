"""What a program's text tells: its functions, fields and expressions, and what goes with what."""

import ast
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cache
from types import CodeType

from ..recording import WORD
from .rows import File, own_parts

_PURE = {
    *("len", "min", "max", "sum", "abs", "sorted", "reversed", "list", "set", "dict", "tuple"),
    *("range", "enumerate", "zip", "any", "all", "float", "get", "keys", "values", "items", "copy"),
    *("int", "bool", "divmod", "map", "filter", "frozenset", "isinstance"),
}
_PASSING = {"min", "max", "sorted", "reversed", "list", "set", "iter", "next", "deque"}
_EMPTY = ("[]", "set()", "deque(", "(list)", "(set)")
TAKING, _GIVING = {"append", "appendleft", "add", "extend"}, {"pop", "popleft", "get", "copy"}


@cache
def parsed(text: str) -> ast.expr:
    return ast.parse(text, mode="eval").body


@cache
def compiled(text: str, mode: str = "eval") -> CodeType | None:
    with suppress(SyntaxError):
        return compile(text, "", mode)
    return None


def callee(node: ast.Call) -> str:
    return getattr(node.func, "attr", getattr(node.func, "id", ""))


def variable(node: ast.AST) -> str:
    """The name of what an expression reads. A collection and its entries share theirs.

    >>> [variable(parsed(x)) for x in ("f[link[v]]", "V[v]['low']", "e.head.phi", "E[e][1] + 1")]
    ['f', 'low', 'phi', 'E.1']
    """
    match node:
        case ast.Name(name) | ast.Attribute(_, name) | ast.Subscript(_, ast.Constant(str(name))):
            return name
        case ast.Subscript(value, ast.Constant(int(column))):
            return f"{variable(value)}.{column}"
        case ast.Call(ast.Name(name), [value, *_]) if name in _PASSING:
            return variable(value)
        case ast.Call(ast.Attribute(value, name)) if name in _GIVING:
            return variable(value)
        case ast.Subscript(value) | ast.Call(value) | ast.BinOp(value, _, ast.Constant()):
            return "" if variable(value) in _PURE else variable(value)
        case ast.ListComp(value) | ast.GeneratorExp(value) | ast.SetComp(value) | ast.List([value]):
            return variable(value)
    return ""


@cache
def _indices(text: str) -> list[tuple[str, str]]:
    entries = (x for x in ast.walk(parsed(text)) if isinstance(x, ast.Subscript))
    return [(f"{variable(x.value)}[]", variable(x.slice)) for x in entries]


def _writes(function: ast.FunctionDef) -> bool:
    return any(
        isinstance(x, ast.Global | ast.Nonlocal)
        or (isinstance(x, ast.Subscript | ast.Attribute) and not isinstance(x.ctx, ast.Load))
        for x in ast.walk(function)
    )


def _is_getter(function: ast.FunctionDef) -> bool:
    return [x.arg for x in function.args.args] == ["self"] and not function.decorator_list


def _named(node: ast.AST, name: str) -> Iterator[tuple[str, str]]:
    if isinstance(node, ast.Tuple):
        for i, part in enumerate(node.elts):
            yield from _named(part, name and f"{name}.{i}")
    else:
        yield variable(node), name


def _same(one: ast.AST, other: ast.AST) -> Iterator[tuple[str, str]]:
    if isinstance(one, ast.Tuple) and isinstance(other, ast.Tuple):
        for pair in zip(one.elts, other.elts, strict=False):
            yield from _same(*pair)
    elif isinstance(one, ast.Tuple):
        yield from _named(one, variable(other))
    else:
        yield from _named(other, variable(one))


class Vocabulary:
    def __init__(self, files: Iterable[File], unused: Iterable[str]) -> None:
        self.unused = set(unused)
        files = list(files)
        nodes = [(file, x) for file in files for x in ast.walk(file.tree)]
        functions = [x for _, x in nodes if isinstance(x, ast.FunctionDef)]
        self.functions = {x.name: x for x in functions if not x.name.startswith("__")}
        self.pure = (_PURE | set(self.functions)) - {x.name for x in functions if _writes(x)}
        while callers := {x.name for x in functions if x.name in self.pure and not self.is_pure(x)}:
            self.pure -= callers
        self.getters = [x for x, y in self.functions.items() if x in self.pure and _is_getter(y)]
        self.called = {x.func for _, x in nodes if isinstance(x, ast.Call)}
        used = (x.attr for _, x in nodes if isinstance(x, ast.Attribute) and x not in self.called)
        declared = (
            file.text(x.target)
            for file, x in nodes
            if isinstance(x, ast.AnnAssign) and isinstance(file.parent[x], ast.ClassDef)
        )
        self.fields = sorted({*used, *declared})
        words = (x.value for _, x in nodes if isinstance(x, ast.Constant))
        self.keys = sorted({repr(x) for x in words if isinstance(x, str) and WORD.fullmatch(x)})
        entries = [x for _, x in nodes if isinstance(x, ast.Subscript | ast.Attribute)]
        self.with_columns = {variable(x).rpartition(".")[0] for x in entries}
        self.growing = {variable(x.value) for x in entries if variable(x) in TAKING}
        for target, value in ((x.targets[0], x.value) for _, x in nodes if type(x) is ast.Assign):
            if any(empty in ast.unparse(value) for empty in _EMPTY):
                self.growing.update(map(variable, getattr(target, "elts", [target])))
        self.written = {variable(x) for x in entries if isinstance(x.ctx, ast.Store)}
        self.choosers = {
            (variable(x.targets[0]), ast.unparse(x.value.func))
            for _, x in nodes
            if isinstance(x, ast.Assign) and isinstance(x.value, ast.Call) and x.value.args[1:]
        }
        """Each variable that is set to the better of two, and the function that does it."""
        self.kinds: dict[str, str] = {}
        """Of the values that each expression was seen to have, anywhere."""
        parts = (x for file in files for y in file.statements.values() for x in own_parts(y))
        texts = (ast.unparse(x) for x in parts if self._stands_alone(x))
        self.own = list(dict.fromkeys(filter(compiled, texts)))
        self._classes: dict[str, set[str]] = {}
        for one, other in (pair for file, x in nodes for pair in self._meeting(file, x)):
            self._join(one, other)

    def _stands_alone(self, node: ast.expr) -> bool:
        names = [x.id for x in ast.walk(node) if isinstance(x, ast.Name)]
        plain = bool(names) and "__name__" not in names
        return plain and node not in self.called and self.is_pure(node)

    def is_pure(self, node: ast.AST) -> bool:
        return not any(
            isinstance(x, ast.NamedExpr | ast.Yield | ast.YieldFrom)
            or (isinstance(x, ast.Call) and callee(x) not in self.pure)
            for x in ast.walk(node)
        )

    def _meeting(self, file: File, node: ast.AST) -> Iterator[tuple[str, str]]:
        """Variables that hold the same sort of thing, such as vertices. `x[]` is x's index."""
        match node:
            case ast.Assign([*targets], value):
                yield from (pair for target in targets for pair in _same(target, value))
            case ast.For(one, other) | ast.comprehension(one, other) | ast.Compare(one, _, [other]):
                yield from _same(one, other)
            case ast.Subscript(table, index):
                yield from _named(index, f"{variable(table)}[]")
            case ast.Return(ast.expr() as value):
                yield from _named(value, getattr(file.scope(node), "name", ""))
            case ast.Call(ast.Attribute(owner, name), [value]) if name in TAKING:
                yield from _same(owner, value)
            case ast.Call(_, values) if function := self.functions.get(callee(node)):
                names = [x.arg for x in function.args.args if x.arg != "self"]
                yield from ((variable(x), y) for x, y in zip(values, names, strict=False))

    def _join(self, one: str, other: str) -> None:
        a, b = (self._classes.setdefault(x, {x}) for x in (one, other))
        if one and other and a is not b:
            a |= b
            self._classes.update(dict.fromkeys(b, a))

    def clash(self, one: str, other: str) -> bool:
        """Whether the program keeps two variables apart, as it would vertices and edges."""
        a, b = (self._classes.get(x, ()) for x in (one, other))
        return a is not b and len(a) > 1 and len(b) > 1

    def clashes(self, text: str) -> bool:
        """Whether one of its indices is of another sort than its table takes."""
        return any(self.clash(*pair) for pair in _indices(text))
