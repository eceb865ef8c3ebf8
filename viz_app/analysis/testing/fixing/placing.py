"""Patches that move a row, or put one in."""

import ast
from collections.abc import Iterator
from functools import cached_property
from itertools import product
from typing import Literal

from .expressions import Expression, Pool, fits
from .rewriting import Priced
from .rows import INDENT, File, Patch, Slot, depth, own_parts
from .vocabulary import callee, parsed, variable

_CONSTANT = {"truth": ["= True", "= False"], "amount": ["= 0"], "index": ["= 0", "+= 1", "-= 1"]}
_PLAIN = ast.Assign | ast.AugAssign | ast.Expr


def _shifted(rows: list[str], by: int) -> list[str]:
    return [INDENT * (depth(row) + by) + row.lstrip() for row in rows]


def moved(file: File, i: int) -> Iterator[Patch]:
    """Another indentation, a lost `else`, or another order."""
    rows, statement = file.rows, file.statements[i]
    indent, word = INDENT * depth(rows[i]), rows[i].split()[0]

    def patch(cost: float, start: int, end: int, new: list[str]) -> Patch:
        return Patch(cost, Slot(file.path, start, end), "\n".join(new), file.lines[i], "place")

    if isinstance(statement, ast.If | ast.While):
        heads = [rows[i].replace(word, other, 1) for other in ("if", "elif", "while")]
        for head in (f"{indent}else:", *heads):
            yield patch(1.5, i, i + 1, [head])._replace(change="line")
        k = statement.body[-1].end_lineno or 0
        if rows[k : k + 1] == [f"{indent}else:"]:
            yield Patch(2, Slot(file.path, k, k + 1), f"{indent}if True:", file.lines[k])
    block = file.block(statement)
    if not (place := block.index(statement)):
        return
    end, last = statement.end_lineno or 0, block[-1].end_lineno or 0
    for steps in range(1, depth(rows[i - 1]) - depth(rows[i]) + 1):
        yield patch(1.5, i, end, _shifted(rows[i:end], steps))
        for stop in {end, last}:
            branch = f"{indent}{INDENT * (steps - 1)}else:"
            yield patch(1.5, i, stop, [branch, *_shifted(rows[i:stop], steps)])
    if indent:
        yield patch(1.5, i, last, _shifted(rows[i:last], -1))
        yield patch(2, i, last, [f"{indent[len(INDENT) :]}else:", *rows[i:last]])
    start = block[place - 1].lineno - 1
    yield patch(3.5, start, end, [*rows[i:end], *rows[start:i]])


class Inserter:
    """Statements that could be missing beside one. They mostly use what stands near it."""

    def __init__(self, file: File, i: int, pool: Pool, most: float, *, after: bool) -> None:
        self.file, self.pool, self.words, self.beside = file, pool, pool.vocabulary, pool.statement
        self.scope, self.loop = file.scope(self.beside), file.loop(self.beside)
        # Within a run of plain statements, the place seldom matters.
        self.extra = 1.0 * (isinstance(self.beside, _PLAIN) and not after)
        self.extra += 1.5 * pool.once
        self.most = most - self.extra
        at = (self.beside.end_lineno or 0) if after else i
        slot = Slot(file.path, at, at, "statement", INDENT * depth(file.rows[i]))
        where: Literal["before", "after", "below"] = "below" if file.heads(i) else "after"
        self.blank = Patch(0, slot, "", file.lines[i], where if after else "before")

    @cached_property
    def near(self) -> set[str]:
        around = ast.walk(self.loop or self.scope)
        return {self.file.text(x) for x in around if isinstance(x, ast.expr)}

    def patches(self) -> Iterator[Patch]:
        _, slot, _, line, where, _ = self.blank
        for cost, text in self._statements():
            if cost <= self.most:
                yield Patch(cost + self.extra, slot, text, line, where)

    def fitting(self, text: str) -> int:
        """How well a statement fits here: in a `pass`, or in a loop that does the like."""

        def subject(node: ast.AST) -> str:
            fields = vars(node)
            return variable(fields.get("target") or fields.get("targets", [fields["value"]])[0])

        (new,) = ast.parse(text).body
        others = (x for x in ast.walk(self.loop or self.scope) if isinstance(x, _PLAIN))
        alike = isinstance(new, _PLAIN) and subject(new) in map(subject, others)
        return alike + 5 * isinstance(self.beside, ast.Pass)

    def _statements(self) -> Priced:
        file, pool = self.file, self.pool
        yield from ((2, x) for x in ("continue", "break") * bool(self.loop))
        if isinstance(self.scope, ast.FunctionDef) and file.block(self.beside)[-1] is self.beside:
            yield from ((x.cost + 1.5, f"return {x.text}") for x in pool.of("", 1.5))
            yield 2.5, "return"
        values = sorted(
            x._replace(cost=min(x.cost, 1.5) if x.text in self.near else x.cost + 0.5)
            for x in pool.of("", 2.5)
        )
        for target in pool.expressions:
            if target.assignable and file.can_store(target.text, self.beside):
                grows = target.kind == "collection"
                yield from (self._additions if grows else self._assignments)(target, values)
        for call in file.statements.values():
            if isinstance(call, ast.Expr) and isinstance(call.value, ast.Call):
                yield from self._like(call, call.value)

    def _additions(self, target: Expression, values: list[Expression]) -> Priced:
        is_set = self.pool.forms[target.text] == "set"
        cost = target.cost + (target.text not in self.near) / 2
        yield cost + 1.5 - self.extra, f"{target.text}.reverse()"
        yield cost + 1.5, f"{target.text}.pop()"
        for x in values if target.variable in self.words.growing else ():
            price = cost + x.cost + 0.5 + self.words.clash(target.variable, x.variable)
            if price <= self.most and x.text != target.text:
                verbs = ("extend", "update") if x.kind == "collection" else ("append", "add")
                yield price, f"{target.text}.{verbs[is_set]}({x.text})"

    def _assignments(self, target: Expression, values: list[Expression]) -> Priced:
        left, cost = target.text, self._cost(target)
        choosers = sorted(f for name, f in self.words.choosers if name == target.variable)
        for change in _CONSTANT.get(target.kind, ()):
            yield cost + 1, f"{left} {change}"
        for x in values:
            price = cost + (1 if x.variable == target.variable and x.cost <= 2 else x.cost)
            if price > self.most or x.text == left:
                continue
            if fits(target.kind, x.kind):
                yield from ((price, f"{left} = {f}({left}, {x.text})") for f in choosers)
            blank = left in self.pool.blank and target.kind == "index"
            if x.kind == "amount" and (target.kind == "amount" or blank):
                yield from ((price, f"{left} {sign} {x.text}") for sign in ("+=", "-="))
                yield from ((price + 0.5, f"{left} = {sign}({x.text})") for sign in ("", "-"))
            elif fits(target.kind, x.kind):
                price += 0.5 + self.words.clash(target.variable, x.variable)
                yield from ((price, f"{left} = {x.text}"), (price + 1, f"{left} += {x.text}"))

    def _cost(self, target: Expression) -> float:
        """A missing write goes to a variable that is written elsewhere, or that stays blank."""
        node = parsed(target.text)
        if isinstance(node, ast.Name):
            return 1 + (target.text not in self.near)
        node = node.value if isinstance(node, ast.Attribute) else node
        while isinstance(node, ast.Subscript) and isinstance(node.slice, ast.Constant):
            node = node.value
        which = ast.unparse(node.slice if isinstance(node, ast.Subscript) else node)
        changes = target.variable in self.words.written or target.text in self.pool.blank
        cost = 1 + (which not in self.near) / 2 + (not which.isidentifier()) / 2
        return cost + 1.5 * (not changes) + self.words.clashes(target.text)

    def _like(self, statement: ast.Expr, call: ast.Call) -> Priced:
        """Another of the program's calls, with one or two of its parts replaced."""
        file, row = self.file, self.file.rows[statement.lineno - 1].strip()
        cost = (
            1.5 + (file.text(call) not in self.near) / 2 + (file.scope(call) is not self.scope) / 2
        )
        own = callee(call) in self.words.functions
        if not own and file.text(call) not in self.near:
            return
        yield cost + (file.scope(call) is self.scope), row

        def others(node: ast.expr, most: float) -> Iterator[Expression]:
            kind = self.words.kinds.get(file.text(node), "")
            return (x for x in self.pool.of(kind, most) if x.kind != "truth")

        for part in (x for x in own_parts(call) if x not in self.words.called):
            if not own and part.col_offset < (call.func.end_col_offset or 0):
                continue
            before, _, after = file.around(part)
            for x in others(part, self.most - cost + 0.5):
                yield cost + x.cost - 0.5, (before + x.text + after).strip()
                if x.kind == "amount":
                    yield cost + x.cost, f"{before}-({x.text}){after}".strip()
        ends = [*filter(None, [getattr(call.func, "value", None)]), *call.args][-2:]
        if len(ends) == 2 and own:
            (before, first, _), (start, _, after) = map(file.around, ends)
            between = start[len(before + first) :]
            for x, y in product(*(others(end, 2.5) for end in ends)):
                text = before + x.text + between + y.text + after
                yield max(3, cost + x.cost + y.cost - 2.5), text.strip()
