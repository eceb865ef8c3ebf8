"""Three files, with the lists as attributes of a graph, a search and a router."""

import sys

from network import Network
from search import Search


class Router:
    def __init__(self, net):
        self.net = net
        self.tree = Search(net)
        self.flow = [0] * net.m
        self.potential = list(net.imports)
        self.from_children = [0] * net.n

    def push_all(self):
        for v in self.tree.upwards():
            excess = self.potential[v] + self.from_children[v]
            if excess <= 0:
                self.from_children[self.tree.parent[v]] += excess
                continue
            e = self.tree.lowlink[v]
            self.flow[e] = self.flow[e] + excess
            self.potential[v] -= excess
            self.potential[self.net.heads[e]] += excess

    def fill_tree(self):
        demand = [-x for x in self.net.imports]
        for e in range(self.net.m):
            demand[self.net.tails[e]] += self.flow[e]
            demand[self.net.heads[e]] -= self.flow[e]
        for w in self.tree.upwards():
            self.flow[self.tree.parent_edge[w]] = demand[w]
            demand[self.tree.parent[w]] += demand[w]


sys.setrecursionlimit(20_000)
router = Router(Network(sys.stdin))
router.push_all()
router.fill_tree()
print(*router.flow, sep="\n")
