"""A program's run as a list of writes, whatever its language."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ..program import Outcome

Value = int | str | tuple["Value", ...] | None
Index = tuple[int, ...]
WORD = re.compile(r"[^\W\d]\w*")


class Place(NamedTuple):
    file: str
    number: int


class Step(NamedTuple):
    """A line that was run."""

    place: Place | None
    depth: int = 0
    """How many calls are open."""
    values: Sequence[tuple[str, str]] = ()
    """The plain variables that the line mentions, afterwards."""


class Write(NamedTuple):
    step: int
    variable: str
    """A key of `Recording.names`, which is the same in each run."""
    at: Index
    value: Value
    """For an object or a list, the index under which it is kept."""
    said: str
    """The value as the program would write it."""


class Crash(NamedTuple):
    place: Place
    words: str


@dataclass(frozen=True)
class Recording:
    outcome: Outcome
    steps: Sequence[Step]
    writes: Sequence[Write]
    names: Mapping[str, str]
    """Each variable as the source has it, with [] for each index: `sub[]`, `vertices[].phi`."""
    sources: Mapping[str, Sequence[str]]
    aliases: Mapping[str, Mapping[str, int]] = field(default_factory=dict)
    """For a variable with several names, the step from which it has each."""
    crash: Crash | None = None
    cut: bool = False
    """Whether the run was stopped at a limit."""
    whole: bool = True
    """False if it has only the writes that the program chose to print."""

    def text(self, place: Place | None) -> str:
        lines = self.sources.get(place.file, ()) if place else ()
        return lines[place.number - 1].strip() if place and 0 < place.number <= len(lines) else ""

    def mentions(self, step: int) -> set[str]:
        return set(WORD.findall(self.text(self.steps[step].place)))


def indexed(name: str, index: Index) -> str:
    """
    >>> indexed("V[].phi", (3,)), indexed("f[]", (1, 2)), indexed("f[][]", (1, 2))
    ('V[3].phi', 'f[1, 2]', 'f[1][2]')
    """
    *befores, rest = name.split("[]")
    parts = [*map(str, index[: len(befores) - 1]), ", ".join(map(str, index[len(befores) - 1 :]))]
    return "".join(f"{before}[{part}]" for before, part in zip(befores, parts, strict=False)) + rest


def brief(name: str) -> str:
    """
    >>> brief("self.flow[]"), brief('V[]["pre"]'), brief("edges[][2]")
    ('flow', 'pre', 'edges[][2]')
    """
    last = re.search(r"[^\W\d]\w*(\[\]\[\d+\])?(?=\W*$)", name)
    return last[0] if last else name


def source_lines(text: str) -> list[str]:
    """Only a newline ends a line, as compilers count them."""
    return [line.rstrip() for line in text.removesuffix("\n").split("\n")]
