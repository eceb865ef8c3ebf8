"""The commands that print. Each returns its exit status."""

import time
from argparse import Namespace

from scc_route import check, max_flow, route, trace
from scc_route.feasibility import blocking_cut
from scc_route.formats import flow_csv
from scc_route.maximum_flow import with_terminals
from scc_route.neat import components, faults, narrow_edges
from scc_route.numbers import Number, to_json, to_text
from scc_route.wording import count, num

from ..scene.text import braced, clean, plain
from .inputs import (
    flow_records,
    notice,
    print_flow,
    print_json,
    print_table,
    read_graph,
    warn_of_throughput,
)


def solve(args: Namespace) -> int:
    instance = read_graph(args).instance
    solution = route(instance, algorithm=args.algorithm)
    warn_of_throughput(instance)
    violations = check(instance, solution.flow)
    if args.json:
        result = {
            "algorithm": args.algorithm,
            "root": solution.root,
            "feasible": not violations,
            "flow": flow_records(instance, solution.flow),
        }
        if args.algorithm == "scc-route":
            result["preorder"], result["lowlink"] = solution.preorder, solution.lowlink
            result["pushes"] = [
                {"vertex": v, "edge": solution.lowlink[v], "amount": to_json(q)}
                for v, q in solution.pushes
            ]
        print_json(result)
    elif args.csv:
        print(flow_csv(instance, solution.flow).replace("\r\n", "\n"), end="")
    else:
        print_flow(instance, solution.flow)
    if not violations:
        return 0
    fault = "breaks the bounds of" if any(instance.lower) else "overloads"
    notice(f"The flow {fault} {count(len(violations), 'edge')}. {violations[0].message}")
    if cut := blocking_cut(instance):
        notice(
            f"No feasible flow exists: {braced([instance.names[v] for v in cut.vertices])} "
            f"must send out {to_text(cut.surplus)}, over edges that hold {to_text(cut.capacity)}."
        )
    else:
        notice("A feasible flow does exist, but this router did not find it.")
    return 1


def trace_steps(args: Namespace) -> int:
    instance = read_graph(args).instance
    run = trace(instance, algorithm=args.algorithm)
    warn_of_throughput(instance)
    if args.json:
        for record in run.records():
            print_json(record)
    else:
        from ..scene.catalog import STORIES  # brings in numpy, which the other commands can skip

        scene, section = STORIES[args.algorithm].scene(run), None
        for i, step in enumerate(scene.steps):
            if step.section != section:
                section = step.section
                print(scene.sections[section].title)
            print(f"{i:>5}  {plain(step.narration)}")
            if step.formula and i:
                print(f"{'':7}{plain(step.formula)}")
    return 1 if check(instance, run.flow_at()) else 0


def maximum_flow(args: Namespace) -> int:
    network = read_graph(args).instance
    due = time.monotonic() + 2

    def report(value: Number, missing: Number) -> None:
        nonlocal due
        if time.monotonic() >= due:
            due = time.monotonic() + 2
            notice(f"Flow so far: {num(value)}; at most {num(missing)} is missing.")

    joined = with_terminals(network, args.source, args.sink)
    result = max_flow(joined, algorithm=args.algorithm, progress=report)
    added = joined.names[network.n :]
    flow, cut = result.flow[: network.m], [name for name in result.cut if name not in added]
    if args.json:
        print_json(
            {
                "algorithm": args.algorithm,
                "value": to_json(result.value),
                "flow": flow_records(network, flow),
                "cut": cut,
                "iterations": result.iterations,
            }
        )
    else:
        print(
            f"Maximum flow: {to_text(result.value)}, after {count(result.iterations, 'iteration')}"
        )
        print(f"Source side of a minimum cut: {', '.join(map(clean, cut))}")
        print_flow(network, flow)
    return 0


def info(args: Namespace) -> int:
    reading = read_graph(args)
    instance, found = reading.instance, faults(reading.instance)
    largest = len(components(instance)[0]) if instance.n else 0
    facts = {
        "format": reading.format,
        "vertices": instance.n,
        "edges": instance.m,
        "largest_component": largest,
        "supply": to_json(instance.supply),
        "demand": to_json(instance.demand),
        "smallest_capacity": to_json(min(instance.c)) if instance.m else None,
        "neat": not found,
        "throughput_at_most_1": not narrow_edges(instance),
    }
    if args.json:
        print_json({**facts, "faults": found, "notes": reading.notes, "doubts": reading.doubts})
        return 0
    words = {"True": "yes", "False": "no", "None": "none"}
    print_table((key.replace("_", " "), words.get(str(x), str(x))) for key, x in facts.items())
    for fault in found:
        print(clean(fault, 2000))
    return 0
