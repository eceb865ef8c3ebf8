"""The expressions that could stand in a row: the program's own, and those one step from them.

Each is evaluated where the row runs. That tells its kind, and which of them are alike.
"""

import ast
import sys
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from types import FrameType
from typing import Any, NamedTuple

from ..recording import WORD
from ..recording.recorder import Enough
from .rows import ROOM, File, is_target, own_parts
from .trials import Trials
from .vocabulary import Vocabulary, compiled, parsed, variable

_KINDS = {bool: "truth", type(None): "", tuple: "tuple", str: "index", range: "collection"}
_FAILS, _GIVEN_UP = ("", "fails"), 3
_ALIKE = 1.5  # the extra cost of a new expression whose values a cheaper one has too
_VARIED = ast.Attribute | ast.Subscript | ast.Call | ast.Compare
_COLUMNS = ["0", "1", "2", "3", "-1"]


class Expression(NamedTuple):
    cost: float
    text: str
    kind: str
    """Empty if nothing is known."""
    variable: str
    assignable: bool


@cache
def _names(text: str) -> frozenset[str]:
    return frozenset(WORD.findall(text))


def _form(collection: object) -> str:
    return "set" if isinstance(collection, set) else "dict" * isinstance(collection, dict)


def _seen(value: Any) -> tuple[str, object]:
    """A value's kind, and what tells it from others. Amounts are larger than any index."""
    cls = type(value)
    if cls is int or cls is float:
        return "amount" if 60 < abs(value) < 9000 and value != ROOM else "index", value
    if cls in _KINDS:
        plain = cls is not tuple or all(type(x) in (int, str) for x in value)
        return _KINDS[cls], value if plain else id(value)
    if cls.__module__ == "numpy" and getattr(value, "ndim", 1) == 0:
        return _seen(value.item())
    if isinstance(value, list | dict | set) or cls.__name__ in ("deque", "ndarray", "array"):
        return "collection", (_form(value), id(value))
    return "function" if callable(value) else cls.__name__, id(value)


def fits(one: str, other: str) -> bool:
    return one == other or not (one and other)


class Pool:
    """The expressions of one place in the program."""

    def __init__(self, file: File, statement: ast.stmt, vocabulary: Vocabulary) -> None:
        self.vocabulary, self.statement = vocabulary, statement
        costs = dict.fromkeys(vocabulary.own, 1.5)
        here, stale = set(map(ast.unparse, own_parts(statement))), file.stale(statement)
        costs |= {x: 1 for x in costs if x.isidentifier() or x in here}
        self._own = self._costs = {x: y for x, y in costs.items() if stale.isdisjoint(_names(x))}
        self._here = {x for x in here if x.isidentifier()}
        self._values: dict[str, list[tuple[str, object]]] = {x: [] for x in self._costs}
        self._samples = 0
        self.once = False
        """Whether its place is passed only once in a run."""
        self._bindings = list(filter(None, (compiled(x, "exec") for x in self._bound())))
        self.expressions: list[Expression] = []
        """The cheapest first."""
        self.kinds: dict[str, str] = {}
        self.forms: dict[str, str] = {}
        """Which collections are a set or a dict."""
        self.blank: set[str] = set()
        """The expressions that always have the same value."""

    def _bound(self) -> Iterator[str]:
        """Statements that give a comprehension's or a lambda's variable one of its values."""
        for x in own_parts(self.statement):
            for loop in getattr(x, "generators", ()):
                if self.vocabulary.is_pure(loop.iter):
                    yield f"*_, ({ast.unparse(loop.target)}) = {ast.unparse(loop.iter)}"
            if isinstance(x, ast.Call):
                over = x.args or [getattr(x.func, "value", x.func)]
                for key in (y.value for y in x.keywords if all(map(self.vocabulary.is_pure, over))):
                    if isinstance(key, ast.Lambda):
                        yield f"*_, {ast.unparse(key.args)} = {', '.join(map(ast.unparse, over))}"

    def look(self, frame: FrameType, trials: Trials) -> None:
        """Evaluate each expression once more."""
        scope, rounds = _scope(frame), trials.rounds
        for binding in self._bindings:
            with suppress(Exception, Enough):
                exec(binding, scope)
        for text, values in self._values.items():
            trials.rounds = 200
            try:
                values.append(_seen(eval(compiled(text) or "", scope)))
            except (Exception, Enough):
                values.append(_FAILS)
        trials.rounds, self._samples = rounds, self._samples + 1
        if self._samples == _GIVEN_UP:
            hopeless = [_FAILS] * _GIVEN_UP
            self._values = {
                x: y for x, y in self._values.items() if y != hopeless or x in self._own
            }

    def sort(self) -> None:
        """Once it has been looked at."""
        known, self.expressions, self.blank = set(), [], set()
        for text in sorted(self._values, key=self._costs.__getitem__):
            values = tuple(self._values[text])
            kinds = [kind for kind, _ in values if kind]
            kind = "amount" if "amount" in kinds else kinds[-1] if kinds else ""
            if 4 * values.count(_FAILS) >= 3 * len(values) or kind in ("module", "function"):
                continue
            repeats = values in known and kind != "collection"
            known.add(values)
            forms = (x[0] for seen, x in values if seen == "collection" and type(x) is tuple)
            self.forms[text] = next(forms, "")
            if len(set(values)) == 1 and kind != "collection":
                self.blank.add(text)
            cost = self._costs[text] + 0.5 * (_FAILS in values)
            cost -= 0.5 * (not self.vocabulary.unused.isdisjoint(_names(text) - self._here))
            cost += 0.5 * (not kind) + repeats * (0.5 if text in self._own else _ALIKE)
            assignable = text.isidentifier() or is_target(text)
            self.expressions.append(
                Expression(cost, text, kind, variable(parsed(text)), assignable)
            )
        self.expressions.sort()
        self.kinds = {x.text: x.kind for x in self.expressions}
        self.vocabulary.kinds.update({x: y for x, y in self.kinds.items() if y and x in self._own})

    def of(self, kind: str, most: float) -> Iterator[Expression]:
        for x in self.expressions:
            if x.cost > most:
                return
            if fits(x.kind, kind):
                yield x

    def others(self, leaf: ast.expr, parent: ast.AST) -> Iterator[str]:
        """What could be meant in place of a name, a field or a key."""
        match leaf, parent:
            case ast.Name(name), _ if leaf not in self.vocabulary.called:
                alike = self.of(self.kinds.get(name, ""), 2)
                yield from (x.text for x in alike if x.text.isidentifier() and x.text != name)
            case ast.Attribute(value, field), _:
                groups = self.vocabulary.fields, self.vocabulary.getters
                group, owner = next((x for x in groups if field in x), []), ast.unparse(value)
                yield from (f"{owner}.{x}" for x in group if x != field)
            case ast.Constant(key), ast.Subscript():
                keys = self.vocabulary.keys if isinstance(key, str) else _COLUMNS
                yield from (x for x in keys if x != repr(key))

    def widen(self) -> None:
        """Take in the expressions that are one step further. It must then be looked at anew."""
        costs = {x.text: self._costs[x.text] for x in self.expressions}
        for cost, text in self._further([x._replace(cost=costs[x.text]) for x in self.expressions]):
            if text not in self._own and compiled(text):
                costs[text] = min(cost + self.vocabulary.clashes(text), costs.get(text, 9))
        self._costs, self._values, self._samples = costs, {x: [] for x in costs if costs[x] < 4}, 0

    def _further(self, known: list[Expression]) -> Iterator[tuple[float, str]]:
        words = self.vocabulary
        paths = [x for x in known if x.assignable or x.text.endswith("()")]
        functions = [x for x in words.functions if x in words.pure]
        for cost, text, *_ in known:
            raw = text.encode()
            varied = isinstance(parsed(text), _VARIED) and not text.startswith("range(")
            for parent in ast.walk(parsed(text)) if varied and len(text) < 80 else ():
                for x in (y for y in ast.iter_child_nodes(parent) if isinstance(y, ast.expr)):
                    if isinstance(getattr(x, "ctx", None), ast.Store):
                        continue
                    start, end = raw[: x.col_offset].decode(), raw[x.end_col_offset :].decode()
                    yield from ((cost + 1, start + y + end) for y in self.others(x, parent))
        for cost, text, kind, name, _ in paths:
            if kind not in ("index", "amount", "truth"):
                columns = _COLUMNS * (kind == "tuple" or name in words.with_columns)
                yield from ((cost + 1, f"{text}[{x}]") for x in [*columns, *words.keys])
                yield from ((cost + 1, f"{text}.{x}") for x in words.fields)
                yield from ((cost + 1, f"{text}.{x}()") for x in words.getters)
            if kind == "collection":
                keys = (x for x in paths if x.kind not in ("amount", "collection", "truth"))
                yield from ((cost + x.cost, f"{text}[{x.text}]") for x in keys)
                yield cost + 1, f"len({text})"
                members = (x for x in paths if x.text.isidentifier() and x.kind != "collection")
                yield from ((cost + 1, f"{x.text} in {text}") for x in members if self.forms[text])
            else:
                tests = ["> 0", "< 0"] if kind == "amount" else ["is None", "is not None", "!= 0"]
                yield from ((cost + 1.5, f"{text} {x}") for x in tests)
            yield from ((cost + 1, f"{x}{y}({text})") for x in ("", "self.") for y in functions)


def _scope(frame: FrameType) -> dict[str, Any]:
    """With the variables of the functions around it, also those that it does not use."""
    scope, name = dict(frame.f_locals), frame.f_code.co_qualname
    outer = frame.f_back if "<locals>" in name else None
    while outer:
        if name.startswith(f"{outer.f_code.co_qualname}.<locals>"):
            scope = {**outer.f_locals, **scope}
        outer = outer.f_back
    # To look at an iterator, or at the input, would use it up.
    scope = {**frame.f_globals, **scope}
    return {x: y for x, y in scope.items() if not (isinstance(y, Iterator) or y is sys)}
