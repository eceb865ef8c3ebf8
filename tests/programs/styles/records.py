"""A dict of fields for each vertex and edge, as in networkx. All three phases are recursive."""

import sys

sys.setrecursionlimit(30_000)
n, m = map(int, input().split())
V = {v: {"b": int(x), "out": [], "kids": []} for v, x in enumerate(input().split())}
E = []
for _ in range(m):
    s, t = map(int, input().split())
    V[s]["out"].append(len(E))
    E.append({"from": s, "to": t, "f": 0})
time = 0


def height(e):
    return V[E[e]["to"]]["pre"]


def phase1(v):
    global time
    time += 1
    V[v]["pre"] = time
    options = []
    for e in sorted(V[v]["out"], key=lambda e: E[e]["to"]):
        w = E[e]["to"]
        if "pre" in V[w]:
            options.append(e)
        else:
            V[w]["in"] = e
            V[v]["kids"].append(w)
            options.append(phase1(w))
    V[v]["low"] = min(options, key=height, default=None)
    return V[v]["low"]


def phase2(v):
    inside = sum(phase2(w) for w in reversed(V[v]["kids"]))
    q = inside + V[v]["phi"]
    if q > 0 and v != 0:
        edge = E[V[v]["low"]]
        edge["f"] += q
        V[v]["phi"] -= q
        V[edge["to"]]["phi"] += q
        V[edge["from"]]["B"] -= q
        V[edge["to"]]["B"] += q
        return 0
    return q


def phase3(v):
    total = V[v]["B"]
    for w in V[v]["kids"]:
        total += phase3(w)
    if v != 0:
        E[V[v]["in"]]["f"] = -total
    return total


phase1(0)
for v in V:
    V[v]["phi"] = V[v]["b"]
    V[v]["B"] = V[v]["b"]
phase2(0)
phase3(0)
for edge in E:
    print(edge["f"])
