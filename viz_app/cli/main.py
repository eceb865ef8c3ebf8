"""Parses the command line and turns errors into messages."""

import sys
from argparse import ArgumentParser, Namespace, RawDescriptionHelpFormatter
from collections.abc import Callable, Sequence
from dataclasses import replace
from difflib import get_close_matches
from importlib import import_module
from importlib.metadata import version
from pathlib import Path
from textwrap import fill

from scc_route import InputError, NotNeatError
from scc_route.formats import read_bytes
from scc_route.routers import ROUTERS

from ..analysis.protocol import read_answer
from . import commands, streams
from .check import check_flow
from .inputs import add_file_options, notice, opening, tell_doubts

_COMMANDS: dict[str, tuple[Callable[[Namespace], int] | str, str]] = {
    "solve": (commands.solve, "print the flow"),
    "trace": (commands.trace_steps, "print every step"),
    "info": (commands.info, "say what was read, and whether it is neat"),
    "check": (check_flow, "judge your own flow"),
    "maxflow": (commands.maximum_flow, "find a maximum flow and a minimum cut"),
    "export": ("export", "save a step, slides, a GIF, a worksheet or the whole player"),
    "test": ("testing", "find the smallest graph on which your own program fails"),
    "debug": ("debug", "step through your own program's run"),
    "generate": ("generate", "make graphs for exercises"),
    "grade": ("grade", "test the programs of a whole class"),
    "site": ("site", "write a course page that needs no server"),
}
"""A function of the usual arguments, or a module that has its own `parser` and `run`."""
_STATUS = (
    "exit status: 0 done; 1 the flow breaks a constraint; 2 the input is unreadable or not neat, "
    "or the output cannot be written"
)


def _command_parser(name: str) -> ArgumentParser:
    parser = ArgumentParser(f"scc-route {name}", description=_COMMANDS[name][1], epilog=_STATUS)
    add_file_options(parser)
    if name == "check":
        parser.add_argument("flow", metavar="FLOW", help="CSV, JSON, or a number for each edge")
    if name in ("solve", "trace", "check"):
        parser.add_argument("--root", metavar="V", help="default: the file's, or the first vertex")
    if name == "maxflow":
        for flag, letter in (("--source", "S"), ("--sink", "T")):
            several = "may be given several times (default: the file's)"
            parser.add_argument(flag, metavar=letter, action="append", default=[], help=several)
    if name in ("solve", "trace", "maxflow"):
        parser.add_argument("--algorithm", choices=ROUTERS, default="scc-route", help="the router")
    output = parser.add_mutually_exclusive_group()
    output.add_argument(
        "--json", action="store_true", help="print JSON" + " Lines" * (name == "trace")
    )
    if name == "solve":
        output.add_argument("--csv", action="store_true", help="print CSV")
    return parser


def _app_parser() -> ArgumentParser:
    listing = "".join(f"  {name:<9}{summary}\n" for name, (_, summary) in _COMMANDS.items())
    parser = ArgumentParser(
        "scc-route",
        description="Open the app, on FILE if one is given.",
        epilog=f"other commands, as in `scc-route solve FILE` (see --help):\n{listing}\n"
        + fill(_STATUS, 79),
        formatter_class=RawDescriptionHelpFormatter,
    )
    add_file_options(parser, optional=True)
    parser.add_argument("--root", metavar="V", help="default: the file's, or the first vertex")
    start = parser.add_mutually_exclusive_group()
    start.add_argument("--step", type=int, default=0, metavar="N", help="open at this step")
    start.add_argument("--flow", metavar="FLOW", help="open Check my flow on this flow")
    parser.add_argument("--port", type=int, metavar="N", help="default: 8501, or the next free one")
    parser.add_argument("--host", default="localhost", metavar="H", help="default: localhost")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    parser.add_argument("--version", action="version", version=f"scc-route {version('scc-route')}")
    return parser


def _open_app(args: Namespace) -> int:
    if not args.file and (args.flow or args.step or args.root):
        raise InputError("--flow, --step and --root need a graph FILE.")
    from ..document.links import Position
    from .serve import serve  # Streamlit takes a second to import

    loaded = opening(args) if args.file else None
    if loaded and args.step:
        loaded = replace(loaded, start=Position(args.step))
    if loaded and args.flow:
        data, name = read_bytes(args.flow), Path(args.flow).name
        read_answer(data, loaded.instance, name)  # a fault is easier to mend here than in the app
        loaded = replace(loaded, flow=(data, name))
    tell_doubts()
    serve(loaded, args.host, args.port, not args.no_browser)
    return 0


def _run(argv: Sequence[str]) -> int:
    first = argv[0] if argv else ""
    if first in _COMMANDS:
        command, summary = _COMMANDS[first]
        if not isinstance(command, str):
            return command(_command_parser(first).parse_args(argv[1:]))
        module = import_module(f".{command}", __package__)
        return int(module.run(module.parser(summary).parse_args(argv[1:])))
    if first.isalpha() and not Path(first).exists():
        close = "".join(
            f" Did you mean '{name}'?" for name in get_close_matches(first, _COMMANDS, 1)
        )
        raise InputError(f"'{first}' is neither a command nor a file.{close}")
    return _open_app(_app_parser().parse_args(argv))


def main(argv: Sequence[str] | None = None) -> int:
    streams.prepare()
    try:
        try:
            return _run(sys.argv[1:] if argv is None else argv)
        finally:
            sys.stdout.flush()
    except NotNeatError as error:
        notice(f"scc-route: {error} `scc-route FILE` opens the app, which offers repairs.")
    except InputError as error:
        for line in (f"scc-route: {error}", *getattr(error, "__notes__", [])):
            notice(line)
    except OSError as error:
        streams.abandon(sys.stdout)
        if streams.is_closed_pipe(error):  # as with `| head`
            return 141
        notice(f"scc-route: {streams.reason(error)}")
    except MemoryError:
        notice("scc-route: There is not enough memory for this graph.")
    except KeyboardInterrupt:
        return 130
    finally:
        tell_doubts()
        streams.abandon(sys.stderr)
    return 2
