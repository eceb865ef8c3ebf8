"""Vertices stay strings, the flow is a dict of dicts, and all of it runs in a thread."""

import sys
import threading
from collections import Counter, defaultdict


def main():
    n, m = map(int, input().split())
    supply = {str(i): int(x) for i, x in enumerate(input().split())}
    pairs = [tuple(input().split()) for _ in range(m)]
    graph = defaultdict(list)
    for a, z in pairs:
        graph[a].append(z)
    disc, par, best = {}, {}, {}

    def dfs(a):
        disc[a] = len(disc)
        best[a] = (n, None, None)
        for z in graph[a]:
            if z in disc:
                offer = (disc[z], a, z)
            else:
                par[z] = a
                dfs(z)
                offer = best[z]
            if offer[0] < best[a][0]:
                best[a] = offer

    dfs("0")
    flow = defaultdict(Counter)
    extra = Counter(supply)
    upwards = list(par)[::-1]
    for a in upwards:
        amount = extra[a]
        if amount <= 0:
            extra[par[a]] += amount
        else:
            _, start, end = best[a]
            flow[start][end] += amount
            extra[end] += amount
    net = Counter(supply)
    for start in list(flow):
        for end, amount in flow[start].items():
            net[start] -= amount
            net[end] += amount
    for a in upwards:
        flow[par[a]][a] = -net[a]
        net[par[a]] += net[a]
    for a, z in pairs:
        print(flow[a].pop(z, 0))


sys.setrecursionlimit(20_000)
threading.stack_size(1 << 26)
threading.Thread(target=main).start()
