"""Flows as one writes them on a board.

    entry = edge ["#" COPY] ["=" | ":" | ":=" | "←"] NUMBER  |  "(" TAIL "," HEAD "," NUMBER ")"
    edge  = ["f" | "flow"] ("(" ends ")" | "[" ends "]" | "[" TAIL "][" HEAD "]")  |  ends
    ends  = TAIL ("," | ";" | "→" | "->" | " ") HEAD

An edge without brackets needs the "=" or ":". A line may hold several entries.
"""

import re
from collections.abc import Container, Iterator
from typing import NamedTuple

from ..faults import Fault, shown

_VALUE = r"(?P<value>[-+−]?\.?\d[\d.,]*(?:[eE][-+]?\d+)?(?: ?/ ?[\d.]+)?)"
_GIVES = r"(?::=|[=:←]|<-)"
_ENTRIES = [
    re.compile(pattern)
    for pattern in (
        r"(?i:f|flow|edge)? ?[(\[](?P<ends>.+)[)\]](?:#(?P<copy>\d{1,9}))?"
        rf"\s*(?:{_GIVES}|->|→|[,;]|carries)?\s*{_VALUE}",
        rf"\((?P<ends>.+),\s*{_VALUE}\)",
        rf"(?P<ends>[^=:>→]+){_GIVES}\s*{_VALUE}",
    )
]
_NEXT = re.compile(r"(?<=\d)(?:[,;]\s*|\s+)(?=(?:f|flow)? ?[(\[])|(?<=\d\))[,;]\s*(?=\()")
_BETWEEN = re.compile(r"[,;]|->|→|\]\[|\s")
_WIDE = str.maketrans("（）＝：，", "()=:,")
_LONGEST = 1000  # letters of one entry


class Written(NamedTuple):
    line: int
    ends: tuple[str, str]
    value: str
    copy: int
    """Which of several parallel edges it is, from 1, or 0 if it does not say."""


def _lines(text: str) -> Iterator[tuple[int, str]]:
    for number, line in enumerate(text.split("\n"), 1):
        line = re.sub(r"^[-*•] +|\s(?:#|//) .*", "", line.translate(_WIDE).strip()).rstrip(",;. \t")
        if line and not line.startswith(("#", "//")):
            yield number, line


def _ends(text: str, names: Container[str]) -> tuple[str, str] | None:
    """A name may hold commas and brackets itself, so the graph's names say where to split."""

    def name(part: str) -> str:
        part = part.strip()
        return part if part in names else re.sub(r"""^(["'])(.*)\1$""", r"\2", part)

    for inner in (text, re.sub(r"^\((.*)\)$", r"\1", text)):
        for mark in _BETWEEN.finditer(inner):
            u, v = name(inner[: mark.start()]), name(inner[mark.end() :])
            if u in names and v in names:
                return u, v
    return None


def _entry(number: int, text: str, names: Container[str]) -> Written | None:
    for pattern in _ENTRIES if len(text) <= _LONGEST else ():
        if match := pattern.fullmatch(text):
            ends = _ends(match["ends"], names)
            strange = re.fullmatch(r"([^,()\[\]]+),([^,()\[\]]+)", match["ends"])
            if strange and not ends and pattern is _ENTRIES[0]:  # the reader names what is missing
                ends = strange[1].strip(" '\""), strange[2].strip(" '\"")
            if ends:
                return Written(
                    number, ends, match["value"], int(match.groupdict().get("copy") or 0)
                )
    return None


def _entries(number: int, line: str, names: Container[str]) -> list[Written]:
    """All that the line holds, or none if a part of it is something else."""
    if whole := _entry(number, line, names):
        return [whole]
    parts = [_entry(number, part, names) for part in _NEXT.split(line)]
    return list(filter(None, parts)) if all(parts) else []


def read_notation(text: str, names: Container[str], notes: list[str]) -> list[Written]:
    """The entries, or none if the text is of another kind."""
    found: list[Written] = []
    title: tuple[int, str] | None = None
    for number, line in _lines(text):
        if entries := _entries(number, line, names):
            found += entries
        elif found or re.match(r"f ?[(\[].*[=←]", line):
            raise _unexpected(number, line)
        elif title:
            return []
        else:
            title = number, line
    if found and title:
        if re.search(rf"(?:{_GIVES}|[)\]])\s*{_VALUE}$", title[1][-200:]):
            raise _unexpected(*title)
        notes.append(f"Line {title[0]} was read as a title: {shown(title[1])}.")
    return found


def _unexpected(number: int, line: str) -> Fault:
    return Fault(number, f"Expected an edge and its flow, like 'f(a, b) = 5', not {shown(line)}.")
