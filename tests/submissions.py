"""A class's submissions: the right programs of programs/course, each with a few lines changed."""

from pathlib import Path

COURSE = Path(__file__).parent / "programs/course"

_RECURSIVE = """def search(v=root):
    for e in out[v]:
        w = head[e]
        if pre[w]:
            offer(v, e)
        else:
            order.append(w)
            pre[w], parent[w], into[w] = len(order), v, e
            search(w)
            offer(v, link[w])


search()
"""
_NO_DFS = """def way(v, goal):
    came, queue = {v: None}, [v]
    for u in queue:
        if goal(u):
            break
        for e in out[u]:
            if head[e] not in came:
                came[head[e]] = e
                queue.append(head[e])
    amount = min(b[v], -b[u])
    b[v], b[u] = b[v] - amount, b[u] + amount
    while u != v:
        f[came[u]] += amount
        u = tail[came[u]]


f = [0] * m
for v in range(n):
    while b[v] > 0:
        way(v, lambda u: b[u] < 0)
sys.exit(print(*f))
"""
_SEARCH, _PUSH, _Q = "\nsearch()\n", "        f[e] += q\n", "    q = sub[v]\n"
_LINES = (
    'print("pre", v, pre[v])\n    print("lowlink", v, link[v])\n    print("push", v, max(q, 0))'
)

PYTHON = {
    "right": ("pass", {}),
    "last tie": ("pass", {"]] < pre[head[link": "]] <= pre[head[link"}),
    "true lines": ("pass", {_Q: f"{_Q}    {_LINES}\n"}),
    "rows": ("pass", {"map(str, f)": "f'{u} {v} {x}' for u, v, x in zip(tail, head, f)"}),
    "raised limit": ("pass", {_SEARCH: f"sys.setrecursionlimit(6000)\n{_RECURSIVE}"}),
    "sorts": ("pass", {"e in range(m):": "e in sorted(range(m), key=lambda e: (tail[e], e)):"}),
    "no dfs": ("not SCC-route", {_SEARCH: _NO_DFS}),
    "other root": ("not SCC-route", {"root = 0": "root = n - 1"}),
    "backwards": ("not SCC-route", {"e in range(m):": "e in reversed(range(m)):"}),
    "push 999": ("not SCC-route", {_Q: f"{_Q}    print('push', v, 999)\n"}),
    "false pre": ("not SCC-route", {_Q: f"{_Q}    print('pre', v, v + 1)\n"}),
    "copies a list": ("not linear", {_Q: "    q = sub[:][v]\n"}),
    "seen is a list": ("not linear", {"if not pre[w]:": "if w not in order:"}),
    "rescans edges": (
        "not linear",
        {"for e in edges:": "for e in out[v]:", "  offer(v, e)": "  if into[w] != e: offer(v, e)"},
    ),
    "walks each push": (
        "not linear",
        {_PUSH: f"{_PUSH}        w = tail[e]\n        while w != v: w = parent[w]\n"},
    ),
    "recursive": ("too deep", {_SEARCH: _RECURSIVE}),
    "overwrites": ("wrong", {"f[e] += q": "f[e] = q"}),
    "own edges": ("wrong", {"offer(parent[v], link[v])": "pass"}),
    "charges v": ("wrong", {"need[tail[e]] += q": "need[v] += q"}),
    "prints nothing": ("wrong", {'print("\\n".join(map(str, f)))': ""}),
    "huge output": ("wrong", {_Q: f"{_Q}    while q > 2: print('q is', q, ' ' * 999)\n"}),
    "syntax error": ("crash", {"if q > 0:": "if q > 0"}),
    "bad index": ("crash", {"f[into[v]] =": "f[into[v + 1]] ="}),
    "endless recursion": ("crash", {_SEARCH: _RECURSIVE.replace("if pre[w]:", "if w == v:")}),
    "endless loop": ("timeout", {_Q: f"{_Q}    while q > 2: pass\n"}),
    "missing module": ("does not start", {"import sys": "import sys, graph_helper"}),
}
C = {
    "right": ("pass", {}),
    "short arrays": ("crash", {"b = ARRAY(n),": "if (n > 1000) abort();\nb = ARRAY(n),"}),
    "overwrites": ("wrong", {"f[e] += q": "f[e] = q"}),
}
JAVA = {"right": ("pass", {})}
_KINDS = {"route.py": PYTHON, "route.c": C, "Route.java": JAVA}


def source(file, name):
    text = (COURSE / file).read_text()
    for old, new in _KINDS[file][name][1].items():
        assert text.count(old) == 1, old
        text = text.replace(old, new)
    return text


def submit(folder, name, file="route.py"):
    folder.mkdir(parents=True)
    (folder / file).write_text(source(file, name))
    return folder
