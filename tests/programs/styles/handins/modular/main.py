"""Command line entry point: instance on stdin, flows on stdout."""

import sys

from instance import parse
from routing import lowlink_flows, tree_flows
from search import depth_first_tree


def main() -> None:
    instance = parse(sys.stdin.read())
    tree = depth_first_tree(instance, root=0)
    flows = lowlink_flows(instance, tree)
    flows.update(tree_flows(instance, tree, flows))
    print(*(flows.get(arc.index, 0) for arc in instance.arcs))


if __name__ == "__main__":
    main()
