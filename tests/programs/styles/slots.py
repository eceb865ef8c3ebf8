"""Dataclasses with slots, a stack of iterators, and the last vertex as the root."""

import sys
from dataclasses import dataclass, field
from typing import NamedTuple


class Arc(NamedTuple):
    id: int
    tail: int
    head: int


@dataclass(slots=True)
class Node:
    spare: int
    owed: int
    arcs: list = field(default_factory=list)
    rank: int = 0
    lowest: int = 0
    down: Arc | None = None
    up: Arc | None = None


def search(nodes, root):
    visited = [root]
    nodes[root].rank = nodes[root].lowest = 1
    todo = [(root, iter(nodes[root].arcs))]
    while todo:
        v, rest = todo[-1]
        here, arc = nodes[v], next(rest, None)
        if arc is None:
            todo.pop()
            above = nodes[todo[-1][0]] if todo else here
            if here.lowest < above.lowest:
                above.lowest, above.up = here.lowest, here.up
            continue
        there = nodes[arc.head]
        if there.rank == 0:
            visited.append(arc.head)
            there.rank = there.lowest = len(visited)
            there.down = arc
            todo.append((arc.head, iter(there.arcs)))
        elif there.rank < here.lowest:
            here.lowest = there.rank
            here.up = arc
    return visited


def main():
    n, m, *rest = map(int, sys.stdin.read().split())
    nodes = [Node(x, -x) for x in rest[:n]]
    for k in range(m):
        arc = Arc(k, rest[n + 2 * k], rest[n + 2 * k + 1])
        nodes[arc.tail].arcs.insert(0, arc)
    backwards = [nodes[v] for v in search(nodes, n - 1)[:0:-1]]
    sent = {}
    for node in backwards:
        if node.spare > 0:
            sent[node.up.id] = sent.get(node.up.id, 0) + node.spare
            nodes[node.up.head].spare += node.spare
            nodes[node.up.head].owed -= node.spare
            nodes[node.up.tail].owed += node.spare
        else:
            nodes[node.down.tail].spare += node.spare
    for node in backwards:
        nodes[node.down.tail].owed += node.owed
        sent[node.down.id] = node.owed
    for k in range(m):
        print(sent.get(k, 0))


if __name__ == "__main__":
    main()
