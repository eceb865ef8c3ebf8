"""One-line bugs in the correct programs of `styles/`, and how a named line is scored.

A bug is (the line, its replacement), without the indentation. The programs of `styles/handins/`
each have theirs in a bugs.json.
"""

import ast
import json
from pathlib import Path
from typing import NamedTuple

STYLES = Path(__file__).with_name("styles")
UNSEEN = tuple(f"handins/{x.parent.name}" for x in sorted(STYLES.glob("handins/*/bugs.json")))
"""Written without sight of the line finder, which has not been changed for them."""

_BUGS = {
    "arrays": [
        ("else:", "if True:"),
        ("sub[head[e]] += q", "pass"),
        ("f[e] += q", "f[e] = q"),
        ("sub[parent[v]] += q", "sub[parent[v]] = q"),
        ("need[tail[e]] += q", "need[v] += q"),
        ("link[v] = link[w]", "link[v] = e"),
        ("elif pre[w] < low[v]:", "elif w < low[v]:"),
        ("for i in range(n - 1, 0, -1):", "for i in range(n - 1, 1, -1):"),
        ("f[pedge[v]] = need[v]", "f[pedge[v]] = -need[v]"),
        ("for v in reversed(order[1:]):", "for v in order[1:]:"),
        ("need = [-x for x in b]", "need = b[:]"),
        ("q = sub[v]", "q = b[v]"),
    ],
    "dicts": [
        ("phi = dict(b)", "phi = b"),
        ("q = sum(phi[w] for w in subtree[v])", "q = phi[v]"),
        ("phi[y] += q", "phi[y] = q"),
        ("flow[x, y] += q", "flow[v, y] += q"),
        ("ways.append(lowlink[w])", "pass"),
        (
            "lowlink[v] = min(ways, key=lambda edge: number[edge[1]])",
            "lowlink[v] = min(ways, key=lambda edge: edge[1])",
        ),
        (
            "for v in sorted(father, key=number.get, reverse=True):",
            "for v in sorted(father, reverse=True):",
        ),
        ("for x, y in set(lowlink.values()):", "for x, y in lowlink.values():"),
        ("flow[father[v], v] = -sum(B[w] for w in subtree[v])", "flow[father[v], v] = -B[v]"),
    ],
    "objects": [
        (
            "if vertex.escape is None or edge.target.number < vertex.escape.target.number:",
            "if vertex.escape is None or edge.target.number > vertex.escape.target.number:",
        ),
        ("edge.flow += amount", "edge.flow = amount"),
        ("vertex.phi -= amount", "vertex.phi = 0"),
        ("edge.target.phi += amount", "edge.source.phi += amount"),
        ("edge.source.balance -= amount", "vertex.balance -= amount"),
        ("edge.target.balance += amount", "pass"),
        ("if surplus > 0:", "if surplus > 1:"),
        (
            "vertex.entry.source.below += vertex.phi + vertex.below",
            "vertex.entry.source.below += surplus",
        ),
        ("for vertex in seen[:0:-1]:", "for vertex in seen[::-1]:"),
        (
            "vertex.entry.source.balance += vertex.balance",
            "vertex.entry.source.balance -= vertex.balance",
        ),
    ],
    "stack": [
        ("came[w] = k", "came[u] = k"),
        ("best[p] = best[u]", "best[p] = came[u]"),
        ("elif best[u] is None or num[w] <= num[arcs[best[u]][1]]:", "elif best[u] is None:"),
        ("left = list(imports)", "left = imports"),
        ("left[u] = 0", "pass"),
        ("left[arcs[best[u]][1]] += left[u]", "left[arcs[best[u]][0]] += left[u]"),
        ("for i in range(n, 1, -1):", "for i in range(2, n + 1):"),
        ("total[w] += amount", "total[w] -= amount"),
        ("result[came[u]] = -total[u]", "result[came[u]] = -imports[u]"),
        ("total[arcs[came[u]][0]] += total[u]", "total[arcs[came[u]][0]] = total[u]"),
    ],
    "modules": [
        ("continue", "pass"),
        ("self.potential = list(net.imports)", "self.potential = net.imports"),
        ("excess = self.potential[v] + self.from_children[v]", "excess = self.potential[v]"),
        (
            "self.from_children[self.tree.parent[v]] += excess",
            "self.from_children[self.tree.parent[v]] = excess",
        ),
        ("self.flow[e] = self.flow[e] + excess", "self.flow[e] = excess"),
        ("self.potential[self.net.heads[e]] += excess", "pass"),
        ("demand[self.net.heads[e]] -= self.flow[e]", "demand[self.net.heads[e]] += self.flow[e]"),
        ("demand[self.tree.parent[w]] += demand[w]", "pass"),
        ("candidate = self.lowlink[w]", "candidate = self.lowlink[v]"),
        (
            "if self.reach(candidate) < self.reach(self.lowlink[v]):",
            "if self.reach(candidate) < self.index[v]:",
        ),
    ],
    "slots": [
        ("if here.lowest < above.lowest:", "if here.lowest < above.rank:"),
        ("above.lowest, above.up = here.lowest, here.up", "above.lowest = here.lowest"),
        ("here.up = arc", "here.up = here.up or arc"),
        ("if node.spare > 0:", "if node.spare != 0:"),
        (
            "sent[node.up.id] = sent.get(node.up.id, 0) + node.spare",
            "sent[node.up.id] = node.spare",
        ),
        ("nodes[node.up.head].spare += node.spare", "nodes[node.down.tail].spare += node.spare"),
        ("nodes[node.up.tail].owed += node.spare", "node.owed += node.spare"),
        ("nodes[node.down.tail].spare += node.spare", "nodes[node.down.tail].spare -= node.spare"),
        ("nodes[node.down.tail].owed += node.owed", "nodes[node.down.head].owed += node.owed"),
        ("sent[node.down.id] = node.owed", "sent[node.down.id] = max(node.owed, 1)"),
    ],
    "records": [
        ('V[v]["low"] = min(options, key=height, default=None)', 'V[v]["low"] = min(options)'),
        ('V[w]["in"] = e', 'V[v]["in"] = e'),
        (
            'inside = sum(phase2(w) for w in reversed(V[v]["kids"]))',
            'inside = sum(phase2(w) for w in V[v]["kids"])',
        ),
        ('q = inside + V[v]["phi"]', 'q = inside + V[v]["b"]'),
        ('edge["f"] += q', 'edge["f"] = q'),
        ('V[edge["to"]]["phi"] += q', 'V[edge["to"]]["phi"] -= q'),
        ('V[edge["from"]]["B"] -= q', 'V[v]["B"] -= q'),
        ('V[edge["to"]]["B"] += q', "pass"),
        ("total += phase3(w)", "total = phase3(w)"),
        ('E[V[v]["in"]]["f"] = -total', 'E[V[v]["in"]]["f"] = total'),
    ],
    "contest": [
        ("lo[U[j]] = min(lo[U[j]], (tin[W[j]], j))", "lo[U[j]] = (tin[W[j]], j)"),
        ("lo[p] = min(lo[p], lo[x])", "lo[p] = lo[x]"),
        ("ans, S, D = [0] * M, A[:], A[:]", "ans, S, D = [0] * M, A, A"),
        ("for x in seq[:0:-1]:", "for x in post[:-1]:"),
        ("t = max(S[x], 0)", "t = abs(S[x])"),
        ("S[W[j]] += t", "S[W[j]] = t"),
        ("S[U[pe[x]]] += S[x] - t", "S[U[pe[x]]] += S[x]"),
        ("D[U[j]] -= t", "D[x] -= t"),
        ("ans[pe[y]] -= D[y]", "ans[pe[y]] += D[y]"),
        ("D[U[pe[y]]] += D[y]", "D[U[pe[y]]] += A[y]"),
    ],
    "strings": [
        ("offer = best[z]", "offer = (disc[z], a, z)"),
        ("if offer[0] < best[a][0]:", "if offer[0] < disc[a]:"),
        ("extra[par[a]] += amount", "extra[par[a]] -= amount"),
        ("flow[start][end] += amount", "flow[start][end] = amount"),
        ("extra[end] += amount", "extra[start] += amount"),
        ("net = Counter(supply)", "net = Counter(extra)"),
        ("net[start] -= amount", "pass"),
        ("net[par[a]] += net[a]", "net[par[a]] += supply[a]"),
    ],
    "pulling": [
        ("ll[u] = better(ll[u], ll[v])", "ll[u] = ll[v]"),
        ("ll[u] = better(ll[u], edge)", "ll[u] = edge"),
        (
            "total[u] = phi[u] + sum(total[down[1]] for down in tree[u])",
            "total[u] = phi[u] + sum(phi[down[1]] for down in tree[u])",
        ),
        ("ll[u][2] += total[u]", "ll[u][2] = total[u]"),
        ("phi[ll[u][1]] += total[u]", "pass"),
        ("bal[ll[u][0]] -= total[u]", "bal[u] -= total[u]"),
        ("under[u] = bal[u]", "under[u] = imp[u]"),
        ("under[u] += under[down[1]]", "under[u] += bal[down[1]]"),
    ],
    "ranks": [
        ("link[up] = k", "link[i] = link[up]"),
        ("if dst[k] < dst[link[up]]:", "if dst[k] > dst[link[up]]:"),
        ("flow[k] += have[i]", "flow[k] = have[i]"),
        ("have[dst[k]] += have[i]", "have[up] += have[i]"),
        ("want[src[k]] += have[i]", "want[i] += have[i]"),
        ("have[up] += have[i]", "pass"),
        ("flow[via[j]] = want[j]", "flow[via[j]] = -want[j]"),
        ("want[src[via[j]]] += want[j]", "want[src[via[j]]] = want[j]"),
    ],
    "graphclass": [
        ("self.low_edge[node] = self.low_edge[nxt]", "self.low_edge[node] = idx"),
        ("self.low[node] = self.disc[nxt]", "self.low[node] = nxt"),
        ("elif self.disc[nxt] < self.low[node]:", "elif self.disc[nxt] < self.disc[node]:"),
        ("phi = self.supplies.copy()", "phi = self.supplies"),
        ("total += subtree_total[child]", "total += phi[child]"),
        ("total = 0", "pass"),
        ("self.flows[self.tree_edge[child]] = -below", "self.flows[self.tree_edge[child]] = below"),
        ("result = net[node]", "result = self.supplies[node]"),
    ],
    "nested": [
        ("cur, edgeId = todo.pop()", "cur, edgeId = todo.pop(0)"),
        ("for cur in order[::-1]:", "for cur in order:"),
        ('updateLowlink(nodes, edges, nodes[cur]["parent"], nodes[cur]["lowlink"])', "pass"),
        ("node = nodes[order[k]]", "node = nodes[k]"),
        ('nodes[link["from"]]["B"] -= amount', 'node["B"] -= amount'),
        ('nodes[node["parent"]]["extra"] += amount', 'nodes[node["parent"]]["extra"] -= amount'),
        ("for v in reversed(order):", "for v in order:"),
        (
            'nodes[nodes[v]["parent"]]["B"] += nodes[v]["B"]',
            'nodes[nodes[v]["parent"]]["B"] += nodes[v]["import"]',
        ),
    ],
    "figone": [
        ("size[v] += size[w]", "size[v] += 1"),
        ("options.append(lowlink[w])", "options.append(edge)"),
        (
            "lowlink[v] = min(options, key=lambda e: pre[e[1]])",
            "lowlink[v] = min(options, key=lambda e: pre[e[0]])",
        ),
        ("for i in range(n, 1, -1):", "for i in range(n - 1, 1, -1):"),
        ("q = sum(phi[w] for w in T(v))", "q = sum(b[w] for w in T(v))"),
        ("phi[v] = phi[v] - q", "phi[v] = 0"),
        ("B = b[:]", "B = phi[:]"),
        ("for v in range(1, n):", "for v in range(2, n):"),
    ],
    "cities": [
        (
            "elif road.end.time < self.shortcut.end.time:",
            "elif road.end.time > self.shortcut.end.time:",
        ),
        ("road.end.time = len(found)", "road.end.time = len(path)"),
        ("path[-1].consider(city.shortcut)", "path[-1].consider(city.came_by)"),
        ("if city.pending > 0:", "if city.stock > 0:"),
        ("city.shortcut.end.pending += city.pending", "city.shortcut.end.pending = city.pending"),
        ("self.load += units", "self.load = units"),
        ("missing = -town.stock", "missing = -town.pending"),
        ("for town in backwards:", "for town in found[1:]:"),
    ],
}


def files(style):
    """The correct program, by file name. The first file is the one to run."""
    folder = STYLES / style
    paths = sorted(folder.glob("*.py")) if folder.is_dir() else [STYLES / f"{style}.py"]
    paths.sort(key=lambda path: path.name != "main.py")
    return {path.name: path.read_text("utf-8") for path in paths}


class Bug(NamedTuple):
    style: str
    right: str
    wrong: str
    """Empty, or `pass`, if the line is left out."""
    at: tuple[str, int] | None = None
    """Its file and line. With these, `wrong` has its indentation."""

    def place(self):
        if self.at:
            return self.at
        (found,) = (
            (name, number)
            for name, text in files(self.style).items()
            for number, line in enumerate(text.splitlines(), 1)
            if line.strip() == self.right
        )
        return found

    def files(self):
        texts, (name, number) = files(self.style), self.place()
        lines = texts[name].splitlines(keepends=True)
        line = lines[number - 1]
        lines[number - 1] = f"{self.wrong}\n" if self.at else line.replace(self.right, self.wrong)
        return {**texts, name: "".join(lines)}

    def score(self, line):
        """`exact`, `governed`, `wrong` or `none`, for a line with a `file` and a `number`."""
        if line is None:
            return "none"
        name, number = self.place()
        if Path(line["file"]).name != name:
            return "wrong"
        if line["number"] == number:
            return "exact"
        return "governed" if line["number"] in self._governed(name, number) else "wrong"

    def _governed(self, name, number):
        """The block that the line heads, the lines of its function that read what it assigns, and,
        if it was left out, the block that it was part of and the lines on either side."""
        tree = ast.parse((self.files() if self.wrong else files(self.style))[name])
        around = [
            node
            for node in ast.walk(tree)
            if isinstance(node, ast.stmt) and node.lineno <= number <= node.end_lineno
        ]
        statement = around[-1]
        governed = set(range(statement.lineno, statement.end_lineno + 1))
        if self.wrong.strip() in ("", "pass"):
            governed |= {number - 1, number + 1}
            for block in around[-2:-1]:
                governed |= set(range(block.lineno, block.end_lineno + 1))
        if isinstance(statement, ast.Assign | ast.AugAssign):
            scope = [tree, *(node for node in around if isinstance(node, ast.FunctionDef))][-1]
            names = _names(statement, ast.Store)
            for node in ast.walk(scope):
                if isinstance(node, ast.stmt) and node.lineno > number:
                    reads = node.test if isinstance(node, ast.If) else node
                    simple = isinstance(node, ast.If) or not hasattr(node, "body")
                    if simple and names & _names(reads, ast.Load):
                        governed |= set(range(node.lineno, node.end_lineno + 1))
        return governed


def _names(node, context):
    return {x.id for x in ast.walk(node) if isinstance(x, ast.Name) and isinstance(x.ctx, context)}


SEEN = tuple(_BUGS)
BUGS = [Bug(style, *lines) for style, bugs in _BUGS.items() for lines in bugs] + [
    Bug(style, bug["was"], bug["becomes"] or "", (bug["file"], bug["line"]))
    for style in UNSEEN
    for bug in json.loads((STYLES / style / "bugs.json").read_text("utf-8"))
]
