"""The export command."""

import os
import sys
import time
from argparse import ArgumentParser, Namespace
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from scc_route import InputError, Instance, save
from scc_route.formats import SUFFIXES
from scc_route.routers import ROUTERS
from scc_route.wording import listed

from .inputs import add_file_options, notice, read_graph, warn_of_throughput

if TYPE_CHECKING:
    from ..exports.jobs import Content, File, Format
    from ..scene.model import Scene
    from ..scene.styles import Theme

_FORMATS: "dict[str, Format]" = {
    ".html": "html",
    ".svg": "svg",
    ".png": "png",
    ".tex": "tex",
    ".tikz": "tex",
    ".pdf": "pdf",
    ".gif": "gif",
}
_STILLS = (".svg", ".png", ".tex", ".tikz", ".pdf")
_SUITS = {
    "step": (".html", *_STILLS),
    "steps": (".pdf", ".gif"),
    "panels": _STILLS,
    "worksheet": (".pdf",),
    "phase": (".pdf", ".gif"),
    "graph_only": (*_STILLS, ".gif"),
    "theme": (*_STILLS, ".gif"),
    "layout": tuple(_FORMATS),
}
"""The suffixes that each option goes with."""
_QUIET_SECONDS = 3
_FOLDED = (
    "The whole graph's labels would be too small to read, so this is the close-up. "
    "For the whole graph, add --layout tree."
)


def parser(summary: str) -> ArgumentParser:
    parser = ArgumentParser("scc-route export", description=summary)
    add_file_options(parser)
    parser.add_argument("--root", metavar="V", help="default: the file's, or the first vertex")
    parser.add_argument("--algorithm", choices=ROUTERS, default="scc-route", help="the router")
    parser.add_argument(
        "-o",
        "--output",
        required=True,
        metavar="OUT",
        help="its suffix sets the format: .html (the whole player); .svg, .png, .tex or .tikz "
        "(one picture); .pdf (slides); .gif (an animation); .json, .graphml, .dot, .min or "
        ".max (the graph itself)",
    )
    what = parser.add_argument_group(
        "what to export",
        "By default a picture shows the last step, and slides and animations the key steps.",
    ).add_mutually_exclusive_group()
    what.add_argument(
        "--step", type=int, metavar="N", help="this step, from 0; -1 is the last; HTML opens at it"
    )
    what.add_argument("--steps", choices=("key", "all"), help="the steps of a PDF or GIF")
    what.add_argument(
        "--panels", action="store_true", default=None, help="the two panels of the paper's Fig. 2"
    )
    what.add_argument(
        "--worksheet",
        action="store_true",
        default=None,
        help="questions and their answer key (PDF)",
    )
    which = parser.add_argument_group("how much of it")
    which.add_argument(
        "--phase", type=int, metavar="N", help="only this phase, in slides, a GIF or a worksheet"
    )
    which.add_argument("--part", choices=("questions", "key"), help="only this part of a worksheet")
    look = parser.add_argument_group("how it looks")
    look.add_argument(
        "--graph-only",
        action="store_true",
        default=None,
        help="leave out the text around the graph",
    )
    look.add_argument(
        "--layout",
        choices=("tree", "drawn", "free", "close-up", "line"),
        help="the DFS tree, the file's positions, springs, a close-up of each step, or the "
        "preorder line; by default the tree while its labels can be read, and else the close-up",
    )
    look.add_argument(
        "--paper", choices=("a4", "letter"), type=str.lower, help="of a worksheet; default: a4"
    )
    look.add_argument("--theme", choices=("light", "dark"), help="default: light")
    return parser


def _either(items: Iterable[str]) -> str:
    return listed(list(items), 20, "or")


def _check_options(args: Namespace, out: Path) -> None:
    """Refuse an option that would have no effect, rather than ignore it."""
    suffix = out.suffix.lower()
    if suffix not in (known := [*_FORMATS, *SUFFIXES]):
        raise InputError(
            f"Cannot tell the format of '{out.name}'. End its name in {_either(known)}."
        )
    given = {name: f"--{name.replace('_', '-')}" for name, x in vars(args).items() if x is not None}
    for name, suffixes in _SUITS.items():
        if name in given and suffix not in suffixes:
            raise InputError(f"{given[name]} goes with {_either(suffixes)}, not with {suffix}.")
    for name, other in (
        ("panels", "layout"),
        ("panels", "graph_only"),
        ("panels", "phase"),
        ("step", "phase"),
        ("worksheet", "theme"),
        ("worksheet", "graph_only"),
    ):
        if name in given and other in given:
            raise InputError(f"{given[other]} does not go with {given[name]}.")
    for name in ("part", "paper"):
        if name in given and not args.worksheet:
            raise InputError(f"{given[name]} goes with --worksheet.")
    if args.panels and args.algorithm != "scc-route":
        raise InputError(f"The panels show scc-route, not {args.algorithm}.")


def _check_path(out: Path) -> None:
    """Fail before the work, not after it."""
    if out.is_dir():
        raise InputError(f"Cannot write '{out}': it is a folder.")
    if not out.parent.is_dir():
        raise InputError(f"Cannot write '{out}': there is no folder '{out.parent}'.")
    if not os.access(out if out.exists() else out.parent, os.W_OK):
        raise InputError(f"Cannot write '{out}': permission denied.")


class _Progress:
    """A terminal gets one line that counts up. A log gets a line every few seconds."""

    def __init__(self) -> None:
        self.shown = time.monotonic()

    def __call__(self, done: int, total: int) -> None:
        line = f"Drawn {done:,} of {total:,}"
        if total > 1 and sys.stderr.isatty():
            print(line if done < total else " " * len(line), end="\r", file=sys.stderr, flush=True)
        elif 0 < done < total and time.monotonic() - self.shown > _QUIET_SECONDS:
            self.shown = time.monotonic()
            notice(line)


def _make(instance: Instance, kind: "Format", args: Namespace) -> "File":
    from ..analysis.fig2 import figure_of
    from ..document.links import Position
    from ..exports.jobs import File, Job, export, picture_file
    from ..exports.pages.panels import panels
    from ..exports.pages.worksheet import Handout
    from ..exports.picture.stage import Stage
    from ..scene.catalog import build_scene

    theme: Theme = args.theme or "light"
    if args.panels:
        return File(picture_file(panels(figure_of(instance), theme), kind))
    content: Content = "step"
    if args.worksheet:
        content = "worksheet"
    elif kind in ("pdf", "gif") and args.step is None:
        content = "all steps" if args.steps == "all" else "key steps"
    step = args.step if args.step is not None else 0 if kind == "html" else -1
    scene, position = build_scene(instance, args.algorithm), Position(step, args.layout or "")
    job = Job(scene, kind, content, position, args.algorithm, theme, not args.graph_only)
    handout = Handout(args.paper or "a4", args.part or "both")
    job = replace(job, section=_section(scene, args.phase), handout=handout)
    data, notes = export(job, _Progress())
    chosen = args.layout or scene.view or kind == "html" or args.worksheet
    folded = not chosen and Stage(scene).name == "close-up"
    return File(data, [*notes, _FOLDED] if folded else notes)


def _section(scene: "Scene", phase: int | None) -> int | None:
    if phase is None:
        return None
    sections = sorted({step.section for step in scene.steps})
    if phase - 1 not in sections:
        known = _either(str(section + 1) for section in sections)
        raise InputError(f"This run has no phase {phase}. Choose {known}.")
    return phase - 1


def _unwritable(out: Path, error: OSError) -> InputError:
    return InputError(f"Cannot write '{out}': {(error.strerror or str(error)).lower()}.")


def run(args: Namespace) -> int:
    out = Path(args.output)
    _check_options(args, out)
    try:
        _check_path(out)
    except OSError as error:  # such as a name that is too long
        raise _unwritable(out, error) from None
    instance = read_graph(args).instance
    if out.suffix.lower() in SUFFIXES:
        save(instance, out)
        notice(f"Wrote {out}.")
        return 0
    data, notes = _make(instance, _FORMATS[out.suffix.lower()], args)
    try:
        out.write_bytes(data)
    except OSError as error:
        raise _unwritable(out, error) from None
    warn_of_throughput(instance)
    for note in notes:
        notice(note)
    notice(f"Wrote {out} ({max(1, round(len(data) / 1000)):,} kB).")
    return 0
