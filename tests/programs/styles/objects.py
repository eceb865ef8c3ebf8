"""An object for each vertex and each edge, which point at each other."""

import sys


class Vertex:
    def __init__(self, supply):
        self.supply = supply
        self.out = []
        self.number = None
        self.entry = None
        self.escape = None
        self.phi = supply
        self.below = 0
        self.balance = supply


class Edge:
    def __init__(self, source, target):
        self.source = source
        self.target = target
        self.flow = 0
        source.out.append(self)


def offer(vertex, edge):
    if vertex.escape is None or edge.target.number < vertex.escape.target.number:
        vertex.escape = edge


def explore(vertex, seen):
    vertex.number = len(seen)
    seen.append(vertex)
    for edge in vertex.out:
        child = edge.target
        if child.number is None:
            child.entry = edge
            explore(child, seen)
            offer(vertex, child.escape)
        else:
            offer(vertex, edge)


def push(vertex, amount):
    edge = vertex.escape
    edge.flow += amount
    vertex.phi -= amount
    edge.target.phi += amount
    edge.source.balance -= amount
    edge.target.balance += amount


def solve(root):
    seen = []
    explore(root, seen)
    for vertex in seen[:0:-1]:
        surplus = vertex.phi + vertex.below
        if surplus > 0:
            push(vertex, surplus)
        vertex.entry.source.below += vertex.phi + vertex.below
    for vertex in reversed(seen[1:]):
        vertex.entry.flow = -vertex.balance
        vertex.entry.source.balance += vertex.balance


def main():
    sys.setrecursionlimit(20_000)
    lines = sys.stdin.read().splitlines()
    vertices = [Vertex(int(word)) for word in lines[1].split()]
    edges = []
    for line in lines[2:]:
        u, v = map(int, line.split())
        edges.append(Edge(vertices[u], vertices[v]))
    solve(vertices[0])
    for edge in edges:
        print(edge.flow)


main()
