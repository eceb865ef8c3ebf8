"""What all commands share: reading the FILE, and printing."""

import json
import sys
import time
from argparse import Action, ArgumentError, ArgumentParser, BooleanOptionalAction, Namespace
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from scc_route import Instance
from scc_route.formats import (
    DIRECTIONS,
    FORMATS,
    Options,
    Progress,
    Reading,
    Unreadable,
    flags,
    likely_marking,
    read_bytes,
    read_file,
)
from scc_route.neat import largest_component, throughput_warning
from scc_route.numbers import Number, bound_text, to_json, to_text
from scc_route.wording import graph_size

from ..scene.text import clean

if TYPE_CHECKING:
    from ..document.document import Document


_doubts: list[str] = []
"""Those that are still to be told."""


class _Once(Action):
    def __call__(self, parser: ArgumentParser, args: Namespace, value: object, *_: object) -> None:
        if getattr(args, self.dest) is not None:
            raise ArgumentError(self, "give it once; it takes several stretches, as in 2-5,8-9:…")
        setattr(args, self.dest, value)


def add_file_options(parser: ArgumentParser, *, optional: bool = False) -> None:
    parser.add_argument(
        "file", metavar="FILE", nargs="?" if optional else None, help="a graph file"
    )
    group = parser.add_argument_group("reading the file")
    group.add_argument("--imports", metavar="TABLE", help="a table of vertices and their imports")
    group.add_argument(
        "--capacity", metavar="COLUMN", help="the edge column to take capacities from"
    )
    group.add_argument(
        "--format", metavar="NAME", help=f"one of {', '.join(FORMATS)} (default: detected)"
    )
    group.add_argument("--sheet", metavar="NAME", help="a workbook's sheet, by name or number")
    group.add_argument("--header", action=BooleanOptionalAction, help="whether a table has one")
    group.add_argument("--direction", choices=DIRECTIONS, help="default: as in the file")
    group.add_argument("--encoding", metavar="NAME", help="such as cp1250 (default: detected)")
    group.add_argument(
        "--edge-rows",
        action=_Once,
        metavar="LINES:ROLES",
        help="which lines hold edges, and what their cells are: 6-10:tail,head,_,lower,capacity",
    )
    group.add_argument(
        "--vertex-rows",
        action=_Once,
        metavar="LINES:ROLES",
        help="likewise, in the imports table if there is one: 2-:name,import or 2-5:demand",
    )
    group.add_argument(
        "--largest-component",
        action="store_true",
        help="keep only the largest strongly connected component",
    )


def notice(text: str) -> None:
    with suppress(OSError):  # a notice that cannot be given must not cost the result
        print(clean(text, 2000), file=sys.stderr)


def tell_doubts() -> None:
    """They come last, where a long result cannot push them off the screen."""
    if _doubts:
        notice("")
    while _doubts:
        notice(_doubts.pop(0))


@contextmanager
def _advising(args: Namespace) -> Iterator[None]:
    """Add to a refusal how the rows could be marked."""
    try:
        yield
    except Unreadable as error:
        path = args.imports if error.in_imports else args.file
        marked = args.vertex_rows if error.in_imports else args.edge_rows
        if error.markable and not marked and Path(path).is_file():  # a pipe is empty by now
            table = read_bytes(path) if error.in_imports else None
            with suppress(Unreadable):
                likely = likely_marking(read_bytes(args.file), args.file, table, _options(args))
                if likely:
                    error.add_note(f"You can mark its rows instead, perhaps as {flags(likely)}")
        raise


def _keep_doubts(reading: Reading, args: Namespace) -> None:
    _doubts.extend(f"Doubt about {Path(args.file).name}: {doubt}" for doubt in reading.doubts)


def narrowed(reading: Reading, args: Namespace) -> Reading:
    """Apply --largest-component and --root."""
    instance, notes = reading.instance, reading.notes
    if args.largest_component:
        instance = largest_component(instance)
        size = graph_size(instance.n, instance.m)
        notes += (
            f"Kept the largest component: {size} of {reading.instance.n:,} and "
            f"{reading.instance.m:,}.",
        )
    return replace(reading, instance=instance.with_root(vars(args).get("root")), notes=notes)


def _options(args: Namespace) -> Options:
    return Options(
        capacity=args.capacity,
        encoding=args.encoding,
        format=args.format,
        sheet=args.sheet,
        header=args.header,
        direction=args.direction,
        edge_rows=args.edge_rows,
        vertex_rows=args.vertex_rows,
    )


def _progress() -> Progress:
    """Says every two seconds how far the reading has come."""
    due = time.monotonic() + 2

    def report(doing: str, share: float) -> None:
        nonlocal due
        if time.monotonic() >= due:
            due = time.monotonic() + 2
            notice(f"{doing}: {share:.0%}")

    return report


def read_graph(args: Namespace) -> Reading:
    """Read the FILE, and tell what was assumed. A command with a sink takes weights too."""
    with _advising(args):
        reading = read_file(
            args.file,
            imports=args.imports,
            weights="sink" in args,
            progress=_progress(),
            **_options(args),
        )
    _keep_doubts(reading, args)
    reading = narrowed(reading, args)
    for note in reading.notes:
        notice(note)
    return reading


def opening(args: Namespace) -> "Document":
    """The FILE as the graph that the app opens on."""
    from ..document.document import Document  # brings in numpy, which most commands can skip
    from ..document.source import Source

    imports = read_bytes(args.imports) if args.imports else None
    source = Source(
        read_bytes(args.file),
        Path(args.file).name,
        imports,
        Path(args.imports or "").name,
        _options(args),
    )
    with _advising(args):
        reading = source.read(_progress())
    _keep_doubts(reading, args)
    kept = narrowed(reading, args)
    return replace(Document.of(kept.instance), source=source)


def warn_of_throughput(instance: Instance) -> None:
    if warning := throughput_warning(instance):
        notice(f"Warning: {warning}")


def print_json(value: object) -> None:
    print(json.dumps(value))


def flow_records(instance: Instance, flow: Sequence[Number]) -> list[dict[str, object]]:
    names = instance.names
    return [
        {"source": names[u], "target": names[v], "flow": to_json(f)}
        for u, v, f in zip(instance.tail, instance.head, flow, strict=True)
    ]


def print_table(rows: Iterable[Sequence[str]]) -> None:
    cells = [[clean(cell, 10**6) for cell in row] for row in rows]
    widths = [min(40, max(map(len, column))) for column in zip(*cells, strict=True)]
    for row in cells:
        print("  ".join(map(str.ljust, row, widths)).rstrip())


def print_flow(instance: Instance, flow: Sequence[Number]) -> None:
    def remark(e: int, f: Number) -> str:
        if f < instance.lower[e]:
            return f"below its lower bound {to_text(instance.lower[e])}"
        return "overloaded" if f > instance.upper[e] else ""

    rows = [
        (*instance.ends(e), to_text(f), bound_text(c), remark(e, f))
        for e, (f, c) in enumerate(zip(flow, instance.upper, strict=True))
    ]
    print_table([("source", "target", "flow", "capacity", ""), *rows])
