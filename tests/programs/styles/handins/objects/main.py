import sys


class Edge:
    def __init__(self, source, target):
        self.source = source
        self.target = target
        self.flow = 0

    def send(self, amount):
        self.flow += amount
        self.source.excess -= amount
        self.target.excess += amount


class Node:
    def __init__(self, supply):
        self.excess = supply  # import + inflow - outflow, kept up to date by Edge.send
        self.potential = supply  # phi
        self.subtree_potential = 0
        self.outgoing = []
        self.children = []
        self.number = None
        self.tree_edge = None
        self.lowlink = None

    def is_discovered(self):
        return self.number is not None

    def offer_lowlink(self, edge):
        if edge is None:
            return
        if self.lowlink is None or edge.target.number < self.lowlink.target.number:
            self.lowlink = edge

    def update_subtree_potential(self):
        below = sum(child.subtree_potential for child in self.children)
        self.subtree_potential = self.potential + below

    def push(self):
        amount = self.subtree_potential
        self.lowlink.send(amount)
        self.potential -= amount
        self.lowlink.target.potential += amount
        self.update_subtree_potential()


class Network:
    def __init__(self, supplies):
        self.nodes = [Node(supply) for supply in supplies]
        self.edges = []
        self.preorder = []

    def connect(self, i, j):
        edge = Edge(self.nodes[i], self.nodes[j])
        self.edges.append(edge)
        edge.source.outgoing.append(edge)

    def explore(self, node):
        self.preorder.append(node)
        node.number = len(self.preorder)
        for edge in node.outgoing:
            neighbour = edge.target
            if not neighbour.is_discovered():
                neighbour.tree_edge = edge
                node.children.append(neighbour)
                self.explore(neighbour)
                node.offer_lowlink(neighbour.lowlink)
            node.offer_lowlink(edge)

    def bottom_up(self):
        return reversed(self.preorder[1:])

    def remove_surpluses(self):
        for node in self.bottom_up():
            node.update_subtree_potential()
            if node.subtree_potential > 0:
                node.push()

    def satisfy_demands(self):
        # Whatever a node still lacks is ordered from its parent.
        for node in self.bottom_up():
            node.tree_edge.send(-node.excess)

    def route(self):
        self.explore(self.nodes[0])
        self.remove_surpluses()
        self.satisfy_demands()


def main():
    n, m = map(int, sys.stdin.readline().split())
    sys.setrecursionlimit(n + 1000)
    network = Network(map(int, sys.stdin.readline().split()))
    for _ in range(m):
        tail, head = map(int, sys.stdin.readline().split())
        network.connect(tail, head)
    network.route()
    for edge in network.edges:
        print(edge.flow)


if __name__ == "__main__":
    main()
