"""Phase 1, without recursion."""

from dataclasses import dataclass, field

from instance import Arc, Instance


@dataclass
class Tree:
    preorder: list[int] = field(default_factory=list)
    postorder: list[int] = field(default_factory=list)
    entry: dict[int, Arc] = field(default_factory=dict)
    lowlink: dict[int, Arc] = field(default_factory=dict)

    def parent(self, vertex: int) -> int:
        return self.entry[vertex].tail


def depth_first_tree(instance: Instance, root: int) -> Tree:
    remaining = [iter(arcs) for arcs in instance.adjacency()]
    tree = Tree(preorder=[root])
    rank = {root: 0}

    def relax(vertex: int, candidate: Arc) -> None:
        best = tree.lowlink.setdefault(vertex, candidate)
        if rank[candidate.head] < rank[best.head]:
            tree.lowlink[vertex] = candidate

    path = [root]
    while path:
        current = path[-1]
        arc = next(remaining[current], None)
        if arc is None:
            path.pop()
            if path:
                tree.postorder.append(current)
                relax(path[-1], tree.lowlink[current])
        elif arc.head in rank:
            relax(current, arc)
        else:
            rank[arc.head] = len(tree.preorder)
            tree.preorder.append(arc.head)
            tree.entry[arc.head] = arc
            path.append(arc.head)
    return tree
