import sys


def readInput():
    data = [int(t) for t in sys.stdin.read().split()]
    n, m = data[0], data[1]
    nodes = {}
    for i in range(n):
        nodes[i] = {
            "import": data[2 + i],
            "out": [],
            "pre": None,
            "parent": None,
            "inEdge": None,
            "lowlink": None,
        }
    edges = []
    for j in range(m):
        edge = {"from": data[2 + n + 2 * j], "to": data[3 + n + 2 * j], "flow": 0}
        edges.append(edge)
        nodes[edge["from"]]["out"].append(j)
    return nodes, edges


def phaseOne(nodes, edges):
    # no recursion because of the big test
    order = []
    todo = [(0, None)]
    while len(todo) > 0:
        cur, edgeId = todo.pop()
        if nodes[cur]["pre"] is not None:
            continue
        order.append(cur)
        nodes[cur]["pre"] = len(order)
        if edgeId is not None:
            nodes[cur]["parent"] = edges[edgeId]["from"]
            nodes[cur]["inEdge"] = edgeId
        for j in nodes[cur]["out"]:
            todo.append((edges[j]["to"], j))
    # lowlinks, from the bottom up
    for cur in order[::-1]:
        for j in nodes[cur]["out"]:
            updateLowlink(nodes, edges, cur, j)
        if nodes[cur]["parent"] is not None:
            updateLowlink(nodes, edges, nodes[cur]["parent"], nodes[cur]["lowlink"])
    return order


def updateLowlink(nodes, edges, v, j):
    old = nodes[v]["lowlink"]
    if old is None or nodes[edges[j]["to"]]["pre"] < nodes[edges[old]["to"]]["pre"]:
        nodes[v]["lowlink"] = j


def phaseTwo(nodes, edges, order):
    for node in nodes.values():
        node["extra"] = node["import"]
        node["B"] = node["import"]
    for k in range(len(order) - 1, 0, -1):
        node = nodes[order[k]]
        amount = node["extra"]
        if amount > 0:
            link = edges[node["lowlink"]]
            link["flow"] = link["flow"] + amount
            nodes[link["to"]]["extra"] += amount
            nodes[link["to"]]["B"] += amount
            nodes[link["from"]]["B"] -= amount
        else:
            nodes[node["parent"]]["extra"] += amount


def phaseThree(nodes, edges, order):
    for v in reversed(order):
        if v == 0:
            break
        edges[nodes[v]["inEdge"]]["flow"] = -nodes[v]["B"]
        nodes[nodes[v]["parent"]]["B"] += nodes[v]["B"]


nodes, edges = readInput()
order = phaseOne(nodes, edges)
phaseTwo(nodes, edges, order)
phaseThree(nodes, edges, order)
for edge in edges:
    print(edge["flow"])
