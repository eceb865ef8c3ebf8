import sys
from collections import defaultdict


class Graph:
    def __init__(self, supplies):
        self.supplies = supplies
        self.edge_list = []
        self.neighbours = defaultdict(list)
        self.visited = set()
        self.disc = {}
        self.visit_order = []
        self.children = defaultdict(list)
        self.tree_edge = {}
        self.low = {}
        self.low_edge = {}
        self.flows = []

    def add_edge(self, u, v):
        self.neighbours[u].append((v, len(self.edge_list)))
        self.edge_list.append((u, v))
        self.flows.append(0)

    def dfs(self, node):
        self.visited.add(node)
        self.disc[node] = len(self.visit_order)
        self.visit_order.append(node)
        self.low[node] = float("inf")
        for nxt, idx in self.neighbours[node]:
            if nxt not in self.visited:
                self.children[node].append(nxt)
                self.tree_edge[nxt] = idx
                self.dfs(nxt)
                if self.low[nxt] < self.low[node]:
                    self.low[node] = self.low[nxt]
                    self.low_edge[node] = self.low_edge[nxt]
            elif self.disc[nxt] < self.low[node]:
                self.low[node] = self.disc[nxt]
                self.low_edge[node] = idx

    def push_surplus(self):
        phi = self.supplies.copy()
        subtree_total = {}
        for node in reversed(self.visit_order[1:]):
            total = phi[node]
            for child in self.children[node]:
                total += subtree_total[child]
            if total > 0:
                idx = self.low_edge[node]
                _, dest = self.edge_list[idx]
                self.flows[idx] += total
                phi[node] -= total
                phi[dest] += total
                total = 0
            subtree_total[node] = total

    def fill_tree(self, node, net):
        result = net[node]
        for child in self.children[node]:
            below = self.fill_tree(child, net)
            self.flows[self.tree_edge[child]] = -below
            result += below
        return result

    def solve(self):
        self.dfs(0)
        self.push_surplus()
        net = self.supplies.copy()
        for idx, (u, v) in enumerate(self.edge_list):
            net[u] -= self.flows[idx]
            net[v] += self.flows[idx]
        self.fill_tree(0, net)
        return self.flows


def main():
    sys.setrecursionlimit(20000)
    n, m = [int(x) for x in input().split()]
    g = Graph([int(x) for x in input().split()])
    for _ in range(m):
        u, v = [int(x) for x in input().split()]
        g.add_edge(u, v)
    print(*g.solve())


if __name__ == "__main__":
    main()
