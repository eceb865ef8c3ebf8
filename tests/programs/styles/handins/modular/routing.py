"""Phases 2 and 3. Both return sparse flows, keyed by arc index."""

from instance import Instance
from search import Tree


def lowlink_flows(instance: Instance, tree: Tree) -> dict[int, int]:
    flows: dict[int, int] = {}
    received = [0] * len(instance.imports)
    from_children = [0] * len(instance.imports)
    for vertex in reversed(tree.preorder[1:]):
        total = instance.imports[vertex] + received[vertex] + from_children[vertex]
        surplus = max(total, 0)
        if surplus:
            arc = tree.lowlink[vertex]
            flows[arc.index] = flows.get(arc.index, 0) + surplus
            received[arc.head] += surplus
        from_children[tree.parent(vertex)] += total - surplus
    return flows


def tree_flows(instance: Instance, tree: Tree, pushed: dict[int, int]) -> dict[int, int]:
    need = [-amount for amount in instance.imports]
    for index, amount in pushed.items():
        _, tail, head = instance.arcs[index]
        need[tail] += amount
        need[head] -= amount
    # The root is not in tree.postorder.
    for vertex in tree.postorder:
        need[tree.parent(vertex)] += need[vertex]
    return {arc.index: need[vertex] for vertex, arc in tree.entry.items()}
