"""Figure 1 step by step. Subtrees are preorder intervals, so all we need is range queries."""

import sys

from structures import FenwickTree, SparseTable

ENTER, LEAVE = 0, 1


class Router:
    def __init__(self, imports, tail, head):
        self.n = len(imports)
        self.imports = imports
        self.tail = tail
        self.head = head
        self.out = [[] for _ in imports]
        for e, v in enumerate(tail):
            self.out[v].append(e)
        self.tin = [0] * self.n
        self.tout = [0] * self.n
        self.tree_edge = [None] * self.n
        self.order = []
        self.lowlink = {}
        self.flow = [0] * len(tail)

    def number_vertices(self, root):
        clock = 0
        events = [(ENTER, root, None)]
        while events:
            kind, v, edge = events.pop()
            if kind == LEAVE:
                self.tout[v] = clock
            elif self.tin[v] == 0:
                clock += 1
                self.tin[v] = clock
                self.order.append(v)
                self.tree_edge[v] = edge
                events.append((LEAVE, v, None))
                events.extend((ENTER, self.head[e], e) for e in reversed(self.out[v]))

    def choose_lowlinks(self):
        own_best = []
        for v in self.order:
            options = [(self.tin[self.head[e]], e) for e in self.out[v]]
            own_best.append(min(options, default=(self.n + 1, None)))
        table = SparseTable(own_best)
        for v in self.order[1:]:
            self.lowlink[v] = table.minimum(self.tin[v], self.tout[v])[1]

    def imports_in_preorder(self):
        return FenwickTree([self.imports[v] for v in self.order])

    def run(self):
        self.number_vertices(self.n // 2)
        self.choose_lowlinks()

        phi = self.imports_in_preorder()
        big_b = self.imports_in_preorder()
        for i in range(self.n, 1, -1):
            v = self.order[i - 1]
            q = phi.between(i, self.tout[v])
            if q <= 0:
                continue
            e = self.lowlink[v]
            start, end = self.tin[self.tail[e]], self.tin[self.head[e]]
            self.flow[e] += q
            phi.add(i, -q)
            phi.add(end, q)
            big_b.add(start, -q)
            big_b.add(end, q)

        for v in self.order[1:]:
            self.flow[self.tree_edge[v]] = -big_b.between(self.tin[v], self.tout[v])
        return self.flow


def main():
    numbers = list(map(int, sys.stdin.read().split()))
    n = numbers[0]
    pairs = numbers[n + 2 :]
    router = Router(numbers[2 : n + 2], pairs[0::2], pairs[1::2])
    sys.stdout.write("\n".join(map(str, router.run())) + "\n")


if __name__ == "__main__":
    main()
