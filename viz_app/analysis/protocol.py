"""What a program under test reads and prints. Vertices and edges count from 0, as in Fig. 3.

It reads `n m`, the n imports, and m lines `tail head`. It prints the m flows, or any flow file,
and perhaps lines `pre V I`, `lowlink V E` and `push V Q`.
"""

import json
import re
import zlib
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple

from scc_route import InputError, Instance, check
from scc_route.algorithms.dfs import NONE
from scc_route.algorithms.mistakes import MISTAKES
from scc_route.formats import read_flow
from scc_route.formats.decoding import decode
from scc_route.numbers import Number, exact, to_text
from scc_route.wording import count

from .choices import ORDERS, TIES, Choices

IN_ORDER = "The numbers were given to the edges in the graph's order."
_TESTED = re.compile(r"^# scc-route test: (.*)$", re.MULTILINE)
_CLAIM = re.compile(r"^[ \t]*(pre|lowlink|push)[ \t]+(\S[^\n]*)$", re.MULTILINE)
_NUMBER = re.compile(r"[+-]?[0-9]+(\.[0-9]*)?([eE][+-]?[0-9]{1,3})?(/[1-9][0-9]*)?")


@dataclass(frozen=True)
class Claims:
    """What a program says of its own run, by vertex."""

    pre: Mapping[int, int] = field(default_factory=dict)
    lowlink: Mapping[int, int] = field(default_factory=dict)
    push: Mapping[int, Number] | None = None
    """None if it does not say; else any other vertex has no push."""


class Tested(NamedTuple):
    """What `scc-route test` learnt of a program on other graphs, which one flow cannot show."""

    choices: Choices
    mistakes: Sequence[str]


class Answer(NamedTuple):
    flow: tuple[Number, ...]
    claims: Claims = Claims()
    notes: tuple[str, ...] = ()
    tested: Tested | None = None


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
    claims = _claims(lines, instance, notes)
    return Answer(flow, claims, tuple(notes), _tested(text, instance, flow))


def claims_so_far(output: bytes, instance: Instance) -> Claims:
    """What a program said before it broke off. Its pushes may be incomplete, so they are left."""
    whole_lines = output.rpartition(b"\n")[0].decode(errors="replace")
    claims = _claims(_split(whole_lines, instance)[1], instance, [])
    return Claims(claims.pre if len(claims.pre) == instance.n else {}, claims.lowlink)


def _split(text: str, instance: Instance) -> tuple[str, list[tuple[str, str]]]:
    """The text without the optional lines, and those."""
    lines: list[tuple[str, str]] = []

    def take(match: re.Match[str]) -> str:
        if match[1] in instance.names:  # a row of a table, about a vertex of that name
            return match[0]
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
    listed = tuple(exact(word, "A flow") for word in words) if fits else ()
    if {len(row) for row in rows} == {3} and not listing and (not fits or check(instance, listed)):
        # Rows `tail head flow`, unless they are a wrong flow that happens to stand in threes.
        try:
            flow, notes = read_flow(text, instance, name)
        except InputError:
            if not fits and len(words) > 3:
                raise
        else:
            numbered = instance.names == tuple(map(str, range(instance.n)))
            if not (fits and numbered and check(instance, flow)):
                doubt = "Read as rows 'tail head flow'. If these are the flows, give each a line."
                return flow, (*notes, *[doubt] * fits)
    if not fits:
        raise InputError(f"{expected}, but found {len(words):,}.")
    return listed, (IN_ORDER,)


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


def _claims(lines: list[tuple[str, str]], instance: Instance, notes: list[str]) -> Claims:
    """A line that makes no sense is left out with a note, as the flow alone is judged."""
    rows = [(word, *rest.rpartition(" ")[::2]) for word, rest in lines]
    rows = [(word, v.strip(), x) for word, v, x in rows]
    by_number = {str(v): v for v in range(instance.n)} if rows else {}
    by_name = {name: v for v, name in enumerate(instance.names)} if rows else {}
    vertex = max(by_name, by_number, key=lambda known: sum(v in known for _, v, _ in rows))
    pre: dict[int, int] = {}
    lowlink: dict[int, int] = {}
    push: dict[int, Number] = {}
    senseless = []
    for word, name, value in rows:
        v = vertex.get(name)
        x = exact(value) if len(value) < 100 and _NUMBER.fullmatch(value) else None
        if v is not None and word == "lowlink" and value.lower() in ("-1", "none", "null"):
            lowlink[v] = NONE
        elif v is not None and word == "lowlink" and isinstance(x, int) and 0 <= x < instance.m:
            lowlink[v] = x
        elif v is not None and word == "pre" and isinstance(x, int):
            pre[v] = x
        elif v is not None and word == "push" and x is not None:
            push[v] = push.get(v, 0) + x
        else:
            senseless.append(f"{word} {name} {value}"[:60])
    if senseless:
        notes.append(
            f"Left out {count(len(senseless), 'line')}, such as '{senseless[0]}'. Expected "
            "'pre V I', 'lowlink V E' or 'push V Q', with V a vertex and E an edge's number."
        )
    if sorted(pre.values()) == list(range(instance.n)) and pre:
        notes.append("The preorder numbers start at 0, so 1 was added to each.")
        pre = {v: i + 1 for v, i in pre.items()}
    return Claims(pre, lowlink, push or None)
