import sys
from collections import defaultdict

# An edge is a triple (tail, head, line number), so parallel edges are different keys.


def read_graph():
    rows = [line.split() for line in sys.stdin if line.strip()]
    imports = {v: int(x) for v, x in enumerate(rows[1])}
    edges = [(int(row[0]), int(row[1]), k) for k, row in enumerate(rows[2:])]
    return imports, edges


def build_tree(edges, root):
    todo = defaultdict(list)
    for edge in sorted(edges, reverse=True):
        todo[edge[0]].append(edge)
    pre = {root: 1}
    parent = {}
    parent_edge = {}
    here = root
    # no stack needed, we walk back along the parents
    while here != root or todo[root]:
        if not todo[here]:
            here = parent[here]
            continue
        edge = todo[here].pop()
        there = edge[1]
        if there not in pre:
            pre[there] = len(pre) + 1
            parent[there] = here
            parent_edge[there] = edge
            here = there
    return pre, parent, parent_edge


def find_lowlinks(edges, pre, parent):
    # Best heads first. An edge is the lowlink of each ancestor of its tail that has none yet.
    lowlink = {}
    for edge in sorted(edges, key=lambda e: pre[e[1]]):
        v = edge[0]
        while v in parent and v not in lowlink:
            lowlink[v] = edge
            v = parent[v]
    return lowlink


def scc_route(imports, edges):
    root = max(imports, key=imports.get)
    pre, parent, parent_edge = build_tree(edges, root)
    lowlink = find_lowlinks(edges, pre, parent)
    flow = dict.fromkeys(edges, 0)
    backwards = sorted(parent, key=pre.get, reverse=True)

    phi = dict(imports)
    for v in backwards:
        if phi[v] > 0:
            edge = lowlink[v]
            flow[edge] += phi[v]
            phi[edge[1]] += phi[v]
        else:
            phi[parent[v]] += phi[v]

    inflow = defaultdict(int)
    outflow = defaultdict(int)
    for edge in set(lowlink.values()):
        outflow[edge[0]] += flow[edge]
        inflow[edge[1]] += flow[edge]
    for v in backwards:
        missing = outflow[v] - inflow[v] - imports[v]
        flow[parent_edge[v]] = missing
        outflow[parent[v]] += missing
    return flow


imports, edges = read_graph()
result = scc_route(imports, edges)
for edge in edges:
    print(result[edge])
