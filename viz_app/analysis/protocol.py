"""What a program under test reads and prints. Vertices and edges count from 0, as in Fig. 3.

It reads `n m`, the n imports, and m lines `tail head`. It prints the m flows, or any flow file,
and perhaps lines `pre V I`, `lowlink V E` and `push V Q`.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from scc_route import InputError, Instance, check
from scc_route.algorithms.dfs import NONE
from scc_route.formats import read_flow
from scc_route.formats.decoding import decode
from scc_route.numbers import Number, exact, to_text
from scc_route.wording import count

_CLAIM = re.compile(r"^[ \t]*(pre|lowlink|push)[ \t]+(\S[^\n]*)$", re.MULTILINE)
_NUMBER = re.compile(r"[+-]?[0-9]+(\.[0-9]*)?([eE][+-]?[0-9]{1,3})?(/[1-9][0-9]*)?")


@dataclass(frozen=True)
class Claims:
    """What a program says of its own run, by vertex."""

    pre: Mapping[int, int] = field(default_factory=dict)
    lowlink: Mapping[int, int] = field(default_factory=dict)
    push: Mapping[int, Number] | None = None
    """None if it does not say; else any other vertex has no push."""


class Answer(NamedTuple):
    flow: tuple[Number, ...]
    claims: Claims = Claims()
    notes: tuple[str, ...] = ()


def input_text(instance: Instance) -> str:
    rows = [
        f"{instance.n} {instance.m}",
        " ".join(map(to_text, instance.b)),
        *(f"{u} {v}" for u, v in zip(instance.tail, instance.head, strict=True)),
    ]
    return "\n".join(rows) + "\n"


def read_answer(data: bytes | str, instance: Instance, name: str = "") -> Answer:
    notes: list[str] = []
    try:
        text = decode(data, None, notes)
    except InputError:
        if not instance.m and not data.strip():
            return Answer(())
        flow, assumed = read_flow(data, instance, name)  # which names the file in its complaint
        return Answer(flow, notes=assumed)
    lines: list[tuple[str, str]] = []

    def take(match: re.Match[str]) -> str:
        if match[1] in instance.names:  # a row of a table, about a vertex of that name
            return match[0]
        lines.append((match[1], match[2].strip().replace("\t", " ")))
        return ""

    flow, assumed = _flow(_CLAIM.sub(take, text), instance, name)
    notes += assumed
    return Answer(flow, _claims(lines, instance, notes), tuple(notes))


def _flow(text: str, instance: Instance, name: str) -> tuple[tuple[Number, ...], tuple[str, ...]]:
    words = text.split()
    if not all(map(_NUMBER.fullmatch, words)):
        return read_flow(text, instance, name)
    fits = len(words) == instance.m
    widths = {len(line.split()) for line in text.splitlines()} - {0}
    listed = tuple(exact(word, "A flow") for word in words) if fits else ()
    if widths == {3} and (not fits or check(instance, listed)):
        # Rows `tail head flow`, unless they are a wrong flow that happens to stand in threes.
        try:
            rows = read_flow(text, instance, name)
        except InputError:
            if not fits and len(words) > 3:
                raise
        else:
            numbered = instance.names == tuple(map(str, range(instance.n)))
            if not (fits and numbered and check(instance, rows[0])):
                return rows
    if not fits:
        expected = f"Expected {count(instance.m, 'number')}, one an edge, but found {len(words):,}."
        raise InputError(f"{name}: {expected}" if name else expected)
    return listed, ("The numbers were given to the edges in the graph's order.",)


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
