"""`scc-route debug`: step through a program's own run in the player."""

import shutil
import sys
import tempfile
import webbrowser
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from scc_route import InputError
from scc_route.disk import replace_file

from ..analysis.testing.subjects import of_command
from ..document.links import Position
from ..exports.pages.offline import player_html
from ..scene.stories.program import debug
from ..scene.text import clean
from .inputs import add_file_options, read_graph
from .running import add_limits, command_of, interruptible, progress_line


class _Parser(ArgumentParser):
    """With an optional FILE, argparse alone would take the command's first word for it."""

    def parse_args(self, args: Any = None, namespace: Any = None) -> Any:
        words = list(sys.argv[1:] if args is None else args)
        if "--" not in words and not {"-h", "--help"} & set(words):
            return super().parse_args([], Namespace(command=[]))
        end = words.index("--") if "--" in words else len(words)
        return super().parse_args(words[:end], Namespace(command=words[end:]))


def parser(summary: str) -> ArgumentParser:
    options = _Parser(
        "scc-route debug",
        usage="%(prog)s [FILE] [-o OUT.html] [options] -- COMMAND...",
        description=f"{summary}, on FILE or else on the smallest graph on which it fails. A Python "
        "file is recorded as it is; any other program prints `set NAME INDEX VALUE FILE:LINE`.",
        epilog="exit status: 0 it is shown, right or wrong; 2 it cannot be started or recorded",
    )
    options.add_argument("-o", "--output", metavar="OUT.html", help="save it, and open no browser")
    add_limits(options)
    add_file_options(options, optional=True)
    return options


def _target(output: str, sources: Sequence[str]) -> Path:
    path = Path(output)
    if path.suffix.lower() not in (".html", ".htm") or path.is_dir() or not path.parent.is_dir():
        raise InputError(
            f"Cannot save to '{path}': expected an .html file in a folder that exists."
        )
    if path.absolute() in (Path(shutil.which(word) or word).absolute() for word in sources):
        raise InputError(f"-o would overwrite '{path}', which is part of the command.")
    return path


def run(args: Namespace) -> int:
    command = command_of(args, "debug")
    path = _target(args.output, command) if args.output else None
    instance = read_graph(args).instance if args.file else None
    with interruptible(), progress_line() as progress:
        limits = {"runs": args.runs, "seed": args.seed, "timeout": args.timeout}
        session = debug(of_command(command), instance, **limits, progress=progress)
    for line in session.report.lines():
        print(clean(line, 2000))
    if not session.scene:
        raise InputError(session.why)
    page = path or Path(tempfile.mkdtemp(prefix="scc-route-"), "run.html")
    replace_file(page, player_html(session.scene, Position(session.step), None))
    print(f"\nThe run{f' on {clean(args.file)}' if args.file else ''} is saved as {page}")
    if not path:
        webbrowser.open(page.as_uri())
    return 0
