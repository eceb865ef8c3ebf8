"""The input format."""

from dataclasses import dataclass
from typing import NamedTuple


class Arc(NamedTuple):
    index: int
    tail: int
    head: int


@dataclass(frozen=True)
class Instance:
    imports: list[int]
    arcs: list[Arc]

    def adjacency(self) -> list[list[Arc]]:
        result: list[list[Arc]] = [[] for _ in self.imports]
        for arc in self.arcs:
            result[arc.tail].append(arc)
        return result


def parse(text: str) -> Instance:
    tokens = map(int, text.split())
    n, m = next(tokens), next(tokens)
    imports = [next(tokens) for _ in range(n)]
    arcs = [Arc(index, next(tokens), next(tokens)) for index in range(m)]
    return Instance(imports, arcs)
