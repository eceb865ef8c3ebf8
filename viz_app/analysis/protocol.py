"""What a program under test reads and prints. Vertices and edges count from 0, as in Fig. 3.

It reads `n m`, the n imports, and m lines `tail head`. It prints the m flows, or any flow file,
and perhaps lines `pre V I`, `lowlink V E` and `push V Q`. Lines `set NAME INDEX VALUE` are for
the debugger, and are skipped here.
"""

import json
import re
import zlib
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from scc_route import InputError, Instance
from scc_route.algorithms.dfs import NONE
from scc_route.algorithms.mistakes import MISTAKES
from scc_route.formats import read_flow
from scc_route.formats.decoding import decode
from scc_route.formats.flows.reader import counted_from_0
from scc_route.neat import faults
from scc_route.number_limits import common_denominator
from scc_route.numbers import Number, exact, to_text
from scc_route.wording import count

from .choices import ORDERS, TIES, Choices
from .departure import Claims as Claims
from .nearest import fewest_slips

IN_ORDER = "The numbers were given to the edges in the graph's order."
_AS_ROWS = "Read as rows 'tail head flow'. If these are the flows, give each a line."
_TESTED = re.compile(r"^# scc-route test: (.*)$", re.MULTILINE)
_CLAIM = re.compile(
    r"^[ \t]*(pre|lowlink|push|set(?=(?:[ \t]+\S+){3}))[ \t]+(\S[^\n]*)$", re.MULTILINE
)
_NUMBER = re.compile(r"[+-]?[0-9]+(\.[0-9]*)?([eE][+-]?[0-9]{1,3})?(/[1-9][0-9]*)?")


class Tested(NamedTuple):
    """What `scc-route test` learnt of a program on other graphs, which one flow cannot show."""

    choices: Choices
    mistakes: Sequence[str]


class Answer(NamedTuple):
    flow: tuple[Number, ...]
    claims: Claims = Claims()
    notes: tuple[str, ...] = ()
    tested: Tested | None = None
    senseless: tuple[str, ...] = ()
    """The optional lines that were left out."""

    @property
    def doubts(self) -> list[str]:
        """The notes that must not be missed, as the user may have meant something else."""
        return [x for x in self.notes if x.startswith((_AS_ROWS, "Vertices were read", "Left out"))]


def input_text(instance: Instance) -> str:
    rows = [
        f"{instance.n} {instance.m}",
        " ".join(map(to_text, instance.b)),
        *(f"{u} {v}" for u, v in zip(instance.tail, instance.head, strict=True)),
    ]
    return "\n".join(rows) + "\n"


def answer_text(instance: Instance, answer: Answer, tested: Tested) -> str:
    """A flow file for a failure. With it, `check` and the app find the step that `test` found."""
    choices, claims = tested.choices, answer.claims
    root = choices.rooted(instance).root
    facts = [_digest(instance, answer.flow), root, choices.order, choices.ties, tested.mistakes]
    lines = {"pre": claims.pre, "lowlink": claims.lowlink, "push": claims.push or {}}
    rows = [
        f"# scc-route test: {json.dumps(facts)}",
        *map(to_text, answer.flow),
        *(f"{word} {v} {to_text(x)}" for word, said in lines.items() for v, x in said.items()),
    ]
    return "\n".join(rows) + "\n"


def read_answer(
    data: bytes | str, instance: Instance, name: str = "", *, listing: bool = False
) -> Answer:
    """`listing` says that m numbers are the m flows, even if they could be rows."""
    notes: list[str] = []
    try:
        text = decode(data, None, notes)
    except InputError:
        if not instance.m and not data.strip():
            return Answer(())
        flow, assumed = read_flow(data, instance, name)  # which names the file in its complaint
        return Answer(flow, notes=assumed)
    rest, lines = _split(_TESTED.sub("", text), instance)
    flow, assumed = _flow(rest, instance, name, listing)
    notes += assumed
    common_denominator(flow, "The flow's values")  # or adding them up would take too long
    claims, senseless, assumed = _claims(lines, instance, flow)
    return Answer(flow, claims, (*notes, *assumed), _tested(text, instance, flow), senseless)


def claims_so_far(output: bytes, instance: Instance) -> Claims:
    """What a program said before it broke off. Its pushes may be incomplete, so they are left."""
    whole_lines = output.rpartition(b"\n")[0].decode(errors="replace")
    claims = _claims(_split(whole_lines, instance)[1], instance, None)[0]
    return Claims(claims.pre if len(claims.pre) == instance.n else {}, claims.lowlink)


def _split(text: str, instance: Instance) -> tuple[str, list[tuple[str, str]]]:
    """The text without the optional lines, and those."""
    lines: list[tuple[str, str]] = []
    names = set(instance.names)

    def take(match: re.Match[str]) -> str:
        if match[1] in names:  # a row of a table, about a vertex of that name
            return match[0]
        if match[1] != "set":
            lines.append((match[1], match[2].strip().replace("\t", " ")))
        return ""

    return _CLAIM.sub(take, text), lines


def _flow(
    text: str, instance: Instance, name: str, listing: bool
) -> tuple[tuple[Number, ...], tuple[str, ...]]:
    lines = {i: line.strip() for i, line in enumerate(text.splitlines(), 1) if line.strip()}
    rows = [line.split() for line in lines.values()]
    if (
        len(rows) == 1
        and len(cells := text.split(",")) == instance.m
        and (listing or instance.m != 3)
    ):
        rows = [[cell.strip() for cell in cells]]
    numeric = [all(map(_NUMBER.fullmatch, row)) for row in rows]
    expected = f"{name}{': ' * bool(name)}Expected {count(instance.m, 'number')}, one an edge"
    if not all(numeric):
        try:
            return read_flow(text, instance, name)
        except InputError:
            stray = next(i for i, fine in zip(lines, numeric, strict=True) if not fine)
            widths = [len(row) for row, fine in zip(rows, numeric, strict=True) if fine]
            if listing or not instance.m or set(widths) - {3}:
                raise InputError(
                    f"{expected}, but line {stray} is '{lines[stray][:60]}'."
                ) from None
            raise
    words = [word for row in rows for word in row]
    fits = len(words) == instance.m
    threes = {len(row) for row in rows} == {3} and not listing
    if threes and (not fits or _are_rows(rows, instance)):
        try:
            flow, notes = read_flow(text, instance, name)
        except InputError as error:
            if fits:
                raise InputError(f"{error} {_AS_ROWS}") from None
            if len(rows) > 1:
                raise
        else:
            return flow, (*notes, *[_AS_ROWS] * fits)
    if not fits:
        raise InputError(f"{expected}, but found {len(words):,}.")
    return tuple(map(_number, words)), (IN_ORDER,)


def _are_rows(rows: list[list[str]], instance: Instance) -> bool:
    """Whether m numbers in threes are rows `tail head flow`. Their ends decide, not the verdict."""
    edges = {instance.ends(e) for e in range(instance.m)}
    if len(rows) > 1:
        if "0" not in instance.names:
            edges |= set(zip(map(str, instance.tail), map(str, instance.head), strict=True))
        return 2 * sum((u, v) in edges for u, v, _ in rows) >= len(rows)
    # A program prints its three flows like this too. Nobody lists only an idle edge, or only one
    # that leads out of a demand or into a supply.
    u, v, x = rows[0]
    if (u, v) not in edges or not _number(x):
        return False
    return instance.b[instance.vertex(u)] >= 0 >= instance.b[instance.vertex(v)]


def _digest(instance: Instance, flow: Sequence[Number]) -> int:
    return zlib.crc32(" ".join([input_text(instance), *map(to_text, flow)]).encode())


def _tested(text: str, instance: Instance, flow: Sequence[Number]) -> Tested | None:
    """The line that `answer_text` adds counts only while the graph and the flow are the same."""
    with suppress(ValueError, TypeError, RecursionError):
        if line := _TESTED.search(text):
            digest, root, order, ties, mistakes = json.loads(line[1])
            if isinstance(order, list) and sorted(order) == list(range(instance.m)):
                order = tuple(map(int, order))
            elif order not in ORDERS:
                return None
            if digest == _digest(instance, flow) and root in range(instance.n) and ties in TIES:
                known = [name for name in MISTAKES if name in mistakes]
                return Tested(Choices(int(root), order, ties), known)
    return None


class _Said(NamedTuple):
    claims: Claims
    senseless: tuple[str, ...]
    notes: tuple[str, ...]


def _claims(
    lines: list[tuple[str, str]], instance: Instance, flow: Sequence[Number] | None
) -> _Said:
    """V is a name or a number from 0. Where it could be either, the reading nearer a run wins."""
    if not lines:
        return _Said(Claims(), (), ())
    by_name = {name: v for v, name in enumerate(instance.names)}
    by_number = {str(v): v for v in range(instance.n)}
    named = _said(lines, instance, by_name)
    if by_name == by_number:
        return named
    numbered = _said(lines, instance, by_number)
    numbered = numbered._replace(notes=(*numbered.notes, counted_from_0(instance)))
    readings = [named, numbered] if "0" in by_name else [numbered, named]
    if flow is None or faults(instance) or any(len(x.senseless) == len(lines) for x in readings):
        return min(named, numbered, key=lambda said: len(said.senseless))
    return min(readings, key=lambda x: len(x.senseless) + fewest_slips(instance, flow, x.claims))


def _said(lines: list[tuple[str, str]], instance: Instance, vertex: Mapping[str, int]) -> _Said:
    """A line that makes no sense is left out with a note, as the flow alone is judged."""
    pre: dict[int, int] = {}
    lowlink: dict[int, int] = {}
    push: dict[int, Number] = {}
    senseless, notes = [], []
    for word, rest in lines:
        name, _, value = rest.rpartition(" ")
        v = vertex.get(name.strip())
        x = _number(value) if len(value) < 100 and _NUMBER.fullmatch(value) else None
        if v is not None and word == "lowlink" and value.lower() in ("-1", "none", "null"):
            lowlink[v] = NONE
        elif v is not None and word == "lowlink" and isinstance(x, int) and 0 <= x < instance.m:
            lowlink[v] = x
        elif v is not None and word == "pre" and isinstance(x, int):
            pre[v] = x
        elif v is not None and word == "push" and x is not None:
            push[v] = push.get(v, 0) + x
        elif not (word == "lowlink" and v == instance.root):  # which has none, however that is put
            senseless.append(f"{word} {rest}"[:60])
    if senseless:
        notes.append(
            f"Left out {count(len(senseless), 'line')}, such as '{senseless[0]}'. Expected "
            "'pre V I', 'lowlink V E' or 'push V Q', with V a vertex and E an edge's number."
        )
    if sorted(pre.values()) == list(range(instance.n)) and pre:
        notes.append("The preorder numbers start at 0, so 1 was added to each.")
        pre = {v: i + 1 for v, i in pre.items()}
    return _Said(Claims(pre, lowlink, push or None), tuple(senseless), tuple(notes))


def _number(word: str) -> Number:
    return int(word) if len(word) < 19 and word.isdigit() else exact(word, "A flow")
