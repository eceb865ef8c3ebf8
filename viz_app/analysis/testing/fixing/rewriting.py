"""Patches that rewrite a row, each of which undoes some slip."""

import ast
from ast import unparse
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations

from .expressions import Pool, fits
from .rows import INDENT, File, Patch, Slot, depth, own_parts
from .vocabulary import callee, parsed, variable

Priced = Iterator[tuple[float, str]]

_JUMP = ast.Break | ast.Continue | ast.Pass | ast.Return
_SIMPLE = ast.Assign | ast.AugAssign | ast.AnnAssign | ast.Expr | _JUMP
_MAKING = ast.Tuple | ast.List | ast.Dict | ast.Set | ast.ListComp | ast.DictComp | ast.SetComp
_INDEXING = ast.Subscript | ast.Slice | ast.BinOp | ast.UnaryOp
_CONFUSED = [
    *(["min", "max"], ["any", "all"], ["pop", "popleft"], ["sorted", "reversed", "list", "set"]),
    *(["append", "appendleft", "extend"], ["keys", "values"], ["add", "update"]),
]
_ORDERS = ["{}[::-1]", "{}[1:]", "{}[:-1]", "{}[:0:-1]", "{}[-2::-1]"]
_COPIES = ["list({})", "set({})", "sorted({})", "[-_x for _x in {}]", "[_x.copy() for _x in {}]"]
_COPIES += ["{{_k: -_x for _k, _x in {}.items()}}"]
_MOST_ALONE = 6  # patches of a part that must be compiled one by one


def _operators(node: ast.expr) -> Priced:
    """Another operator, constant or order, or one of them left out."""
    match node:
        case ast.Compare(left, [ast.Is() | ast.IsNot() | ast.In() | ast.NotIn()]):
            yield 1, f"(not {unparse(node)})"
        case ast.Compare(left, [_], [right]):
            for sign in ("<", "<=", ">", ">=", "==", "!="):
                yield 1, f"(({unparse(left)}) {sign} ({unparse(right)}))"
        case ast.BinOp(left, ast.Add() | ast.Sub(), right):
            a, b = f"({unparse(left)})", f"({unparse(right)})"
            yield from ((1, f"({x})") for x in (f"{a} + {b}", f"{a} - {b}", f"{b} - {a}"))
            yield from ((1.5, x) for x in (a, b))
        case ast.BinOp(ast.List([item]), ast.Mult(), size):
            yield 1, f"[{unparse(item)} for _ in range({unparse(size)})]"
        case ast.BoolOp(_, values):
            for word in (" and ", " or "):
                for some in [values, *combinations(values, len(values) - 1)]:
                    text = word.join(f"({unparse(x)})" for x in some)
                    yield 1 if some is values else 2.5, f"({text})"
        case ast.UnaryOp(sign, operand):
            yield 1, f"({unparse(operand)})"
            if isinstance(sign, ast.Not):
                yield 1, f"(({unparse(operand)}) is None)"
        case ast.IfExp(_, body, orelse):
            yield from ((1.5, f"({unparse(x)})") for x in (body, orelse))
        case ast.Constant(bool(value)):
            yield 1, str(not value)
        case ast.Constant(int(value)):
            yield from ((1.5, f"({x})") for x in (value + 1, value - 1, 0, -1, 999))
        case ast.Subscript(value, ast.Slice()):
            yield from ((1.5, x.format(unparse(value))) for x in ("{}", "{}[:]", *_ORDERS))
        case ast.Tuple(items) | ast.List(items):
            yield from ((1.5, unparse(type(node)(x))) for x in _swapped(items))
        case ast.ListComp(item, loops) | ast.GeneratorExp(item, loops) | ast.SetComp(item, loops):
            yield from ((1, unparse(x(item, loops))) for x in (ast.SetComp, ast.ListComp))
        case ast.Call():
            yield from _calls(node)


def _calls(call: ast.Call) -> Priced:
    function, values, keywords, name = call.func, call.args, call.keywords, callee(call)
    forms = [(x, keywords) for x in (*_swapped(values), values[:-1])]
    forms += [(values, list(x)) for x in combinations(keywords, max(0, len(keywords) - 1))]
    if name in ("sorted", "sort"):
        forms.append((values, [*keywords, ast.keyword("reverse", ast.Constant(True))]))
    yield from ((1.5, unparse(ast.Call(function, *form))) for form in forms)
    yield from ((1.5, f"({unparse(x)})") for x in values if not isinstance(x, ast.Starred))
    start, rest = unparse(function).removesuffix(name), unparse(call)[len(unparse(function)) :]
    yield from ((1, start + x + rest) for names in _CONFUSED if name in names for x in names)


def _swapped(items: Sequence[ast.expr]) -> Iterator[list[ast.expr]]:
    for i, k in combinations(range(min(len(items), 6)), 2):
        yield [items[{i: k, k: i}.get(j, j)] for j in range(len(items))]


def _operand(text: str) -> str:
    plain = ast.Name | ast.Attribute | ast.Subscript | ast.Call
    return text if isinstance(parsed(text), plain) else f"({text})"


class Rewriter:
    """The patches of one row. Those that cost more than `most` may be left out."""

    def __init__(self, file: File, i: int, pool: Pool, most: float) -> None:
        self.file, self.pool, self.words, self.most = file, pool, pool.vocabulary, most
        self.statement, self.row, self.i = file.statements[i], file.rows[i], i
        self.tables = [x.text for x in pool.of("collection", 2) if x.assignable and x.kind]

    def patches(self) -> Iterator[Patch]:
        file, statement = self.file, self.statement
        if isinstance(statement, _SIMPLE):
            slot, line = self._slot(statement), file.lines[self.i]
            yield from (Patch(cost, slot, text, line) for cost, text in self._statements())
        elif not isinstance(statement, ast.If | ast.While | ast.For):
            return
        alike = defaultdict(list)
        for node in own_parts(statement):
            alike[file.text(node)].append(node)
        for nodes in alike.values():
            others = sorted(x for x in self._others(nodes[-1]) if x[0] <= self.most)
            for some in [[node] for node in nodes] + [nodes] * (len(nodes) > 1):
                yield from self._replaced(some, others)
        for (a, some), (b, rest) in combinations(alike.items(), 2):
            apart = not any(x in y for x, y in ((a, b), (b, a))) or (a + b).isidentifier()
            if apart and self._kind(some[0]) == self._kind(rest[0]) != "":
                yield self._patch(2, {**dict.fromkeys(some, b), **dict.fromkeys(rest, a)})

    def _slot(self, node: ast.stmt | ast.expr) -> Slot:
        """The simple statement, the condition or the range around a node, or else its row."""
        statement, where = self.statement, (self.file.path, self.i, self.i + 1)
        if not isinstance(statement, ast.If | ast.While | ast.For):
            alone = isinstance(self.file.scope(statement), ast.ClassDef)
            return Slot(*where, "rows" if alone else "statement", INDENT * depth(self.row))
        head = statement.iter if isinstance(statement, ast.For) else statement.test
        before, _, after = self.file.around(head)
        inside = head.col_offset <= node.col_offset
        return Slot(*where, "expression", before, after) if inside else Slot(*where)

    def _patch(self, cost: float, texts: dict[ast.expr, str]) -> Patch:
        *_, first = nodes = sorted(texts, key=lambda x: -x.col_offset)
        row, slot = self.row.encode(), self._slot(first)
        for node in nodes:
            row = row[: node.col_offset] + texts[node].encode() + row[node.end_col_offset :]
        text = row.decode().removeprefix(slot.before).removesuffix(slot.after)
        return Patch(cost, slot, text, self.file.line_of[first], "part", self.file.text(first))

    def _replaced(self, nodes: list[ast.expr], others: list[tuple[float, str]]) -> Iterator[Patch]:
        _, slot, pattern, line, change, part = self._patch(0, dict.fromkeys(nodes, "\0"))
        if isinstance(nodes[0], ast.Tuple) and isinstance(nodes[0].ctx, ast.Store):
            others = [x for x in _operators(nodes[0]) if x[0] <= self.most]
        elif any(isinstance(getattr(x, "ctx", None), ast.Store) for x in nodes):
            others = [x for x in others if self.file.can_store(x[1], self.statement)]
        for cost, text in others[: _MOST_ALONE if slot.holds == "rows" else None]:
            how = "copy" if text == f"({part}).copy()" else change
            yield Patch(cost, slot, pattern.replace("\0", text), line, how, part)

    def _kind(self, node: ast.expr) -> str:
        """A number that never changes may be an amount or an index."""
        kind = self.pool.kinds.get(text := unparse(node)) or self.words.kinds.get(text, "")
        if isinstance(node, _MAKING):
            return "tuple" if isinstance(node, ast.Tuple) else "collection"
        if isinstance(node, ast.Constant) and isinstance(self.file.parent[node], _INDEXING):
            return "index"
        return "" if text in self.pool.blank and kind == "index" else kind

    def _others(self, node: ast.expr) -> Priced:
        """What could stand in a node's place."""
        pool, parent, text = self.pool, self.file.parent[node], self.file.text(node)
        kind, whole, name = self._kind(node), f"({text})", variable(node)
        if node in self.words.called:
            yield from ((1.5, x) for x in pool.others(node, parent))
            if name in self.words.functions:
                yield from ((2, text.removesuffix(name) + x) for x in self.words.functions)
            return
        assigned = isinstance(parent, ast.Assign | ast.AnnAssign | ast.Return)
        shared = 1.5 * (kind == "collection" and assigned)  # two names for one thing can hide a bug
        for cost, other in _operators(node):
            yield cost + shared * other.strip("()").replace(".", "").isidentifier(), other
        yield from ((1.5 + shared, x) for x in pool.others(node, parent))
        if isinstance(node, ast.Compare | ast.Call):
            yield from self._by_table(node)
        if isinstance(node, ast.Slice | ast.Starred | ast.Lambda) or isinstance(parent, ast.Expr):
            return
        if node is getattr(parent, "test", None) or isinstance(parent, ast.BoolOp):
            yield from self._conditions(whole)
            return
        stored = isinstance(getattr(node, "ctx", None), ast.Store)
        if node is getattr(parent, "iter", None):
            yield from self._ranges(whole)
        for x in pool.of(kind, self.most):
            clash = x.kind == "index" and self.words.clash(name, x.variable)
            clash |= stored and not x.text.isidentifier() and x.variable not in self.words.written
            yield x.cost + shared + clash + 0.5 * (text not in x.text), _operand(x.text)
        if isinstance(parent, ast.Subscript | ast.Attribute) and node is parent.value:
            return
        if fits(kind, "amount"):
            yield from self._amounts(node, whole)
        if fits(kind, "index") and not isinstance(node, ast.Constant):
            yield from ((2, f"({whole} {x})") for x in ("+ 1", "- 1"))
            yield from ((2.5, x) for x in ("0", "(-1)", "999", "None"))
            for x in pool.of("index", self.most - 3):
                yield from ((x.cost + 3, f"({whole} {sign} {_operand(x.text)})") for sign in "+-")
        if fits(kind, "collection") and not isinstance(node, ast.Constant):
            yield 1, f"{whole}.copy()"
            yield from ((2, x.format(whole)) for x in (*_COPIES, *_ORDERS))
            if assigned and (not pool.once or text in ("[]", "set()")):
                yield from self._grown(whole)

    def _grown(self, whole: str) -> Priced:
        """A collection that lacks an entry, or those of another."""
        for x in self.pool.of("", min(2, self.most - 1)):
            if x.kind != "collection":
                form = "{{*{}, {}}}" if whole.startswith(("(set(", "({")) else "[*{}, {}]"
                yield x.cost + 0.5, form.format(whole, x.text)
                continue
            yield x.cost + 1.5, f"({whole} + {_operand(x.text)})"
            more = (f"[*{whole}, *({table}[_x] for _x in {x.text})]" for table in self.tables)
            yield from ((x.cost + 2.5, text) for text in more)

    def _conditions(self, whole: str) -> Priced:
        yield from ((1.5, f"({x})") for x in (f"not {whole}", f"{whole} is not None"))
        for cost, other, *_ in self.pool.of("truth", self.most):
            yield from ((cost + 0.5, f"({x} ({other}))") for x in ("", "not"))
            for word in ("and", "or", "and not", "or not"):
                yield cost + 1, f"({whole} {word} ({other}))"
            yield from ((cost + 1, f"(({other}) {word} {whole})") for word in ("and", "or"))

    def _ranges(self, whole: str) -> Priced:
        yield from ((1.5, x.format(f"list({whole})")) for x in _ORDERS[:1])
        yield from ((2, x.format(f"list({whole})")) for x in (*_ORDERS[1:], "set({})"))
        for cost, other, *_ in self.pool.of("collection", min(2.5, self.most)):
            yield from ((cost + 1.5, x.format(f"list({other})")) for x in _ORDERS)

    def _amounts(self, node: ast.expr, whole: str) -> Priced:
        yield 1 if self._kind(node) else 2.5, f"(-{whole})"
        yield from ((2.5, x) for x in ("0", f"max({whole}, 0)", f"min({whole}, 0)", f"abs{whole}"))
        outermost = not isinstance(self.file.parent[node], ast.BinOp)
        for cost, other, *_ in self.pool.of("amount", self.most - 1) if outermost else ():
            yield cost + 1, f"(-({other}))"
            yield from ((cost + 1, f"({whole} {sign} ({other}))") for sign in "+-")
        if isinstance(node, ast.Subscript) and self.most > 3:
            for cost, over, *_ in self.pool.of("collection", 2.5):
                yield cost + 1, f"sum({self.file.text(node.value)}[_x] for _x in {over})"
                sums = (f"({whole} + sum({x}[_x] for _x in {over}))" for x in self.tables)
                yield from ((cost + 2.5, x) for x in sums)

    def _by_table(self, node: ast.Compare | ast.Call) -> Priced:
        """A comparison of something else, as of preorder numbers in place of vertices."""
        fields = [f"{{}}.{x}" for x in self.words.fields] + [f"{{}}[{x}]" for x in self.words.keys]
        steps = ["{}[0]", "{}[1]", *fields, *(f"{x}[{{}}]" for x in self.tables if "{" not in x)]
        if isinstance(node, ast.Compare):
            sides = [node.left, *node.comparators]
            for step in steps:
                left, *rest = (parsed(step.format(f"({unparse(x)})")) for x in sides)
                yield 2, f"({unparse(ast.Compare(left, node.ops, rest))})"
        elif callee(node) in ("min", "max", "sorted", "sort"):
            keys = [(2.0, x) for x in self.words.functions]
            keys += [(2.5, f"lambda _x: {x.format('_x')}") for x in steps]
            keys += [(3.5, f"lambda _x: {x.format(y.format('_x'))}") for x in steps for y in steps]
            kept = [
                *map(unparse, node.args),
                *(unparse(x) for x in node.keywords if x.arg != "key"),
            ]
            for cost, key in keys:
                yield cost, f"{unparse(node.func)}({', '.join([*kept, f'key={key}'])})"

    def _statements(self) -> Priced:
        """Another way to assign, another jump, or a condition that is missing."""
        statement, text = self.statement, self.row.strip()
        yield 2, "pass"
        if isinstance(statement, _JUMP) and self.file.loop(statement):
            yield from ((1.5, x) for x in ("break", "continue"))
        match statement:
            case ast.Return(None):
                yield from ((x.cost + 1, f"return {x.text}") for x in self.pool.of("", 2))
            case ast.Assign([target], value) | ast.AugAssign(target, _, value):
                if not isinstance(target, ast.Tuple):
                    yield from self._assignments(target, unparse(value))
        for cost, test, kind, *_ in self.pool.of("truth", self.most - 1.5):
            if kind:
                yield from ((cost + 1.5, f"if {x}({test}): {text}") for x in ("", "not "))

    def _assignments(self, target: ast.expr, value: str) -> Priced:
        left = self.file.text(target)
        yield from ((1, f"{left} {x} {value}") for x in ("=", "+=", "-=", "|="))
        yield 1.5, f"{left} = -({value})"
        choosers = ["min", "max", *(x for x, y in self.words.functions.items() if y.args.args[1:])]
        yield from ((1.5, f"{left} = {x}({left}, {value})") for x in choosers)
        if isinstance(target, ast.Subscript):
            table, key = self.file.text(target.value), self.file.text(target.slice)
            yield 1.5, f"{left} = {table}.get(({key}), 0) + ({value})"
        if self.file.can_store(value, self.statement):
            yield from ((2, f"{value} {x} {left}") for x in ("=", "+="))
        for x in (
            self.pool.of("amount", self.most - 1) if fits(self._kind(target), "amount") else ()
        ):
            yield from ((x.cost + 1, f"{left} {sign} {x.text}") for sign in ("=", "+=", "-="))
