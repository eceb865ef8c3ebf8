"""The export command."""

import io
import os
import sys
import time
from argparse import ArgumentParser, Namespace
from collections.abc import Iterable, Sequence
from contextlib import redirect_stderr
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from scc_route import InputError, Instance, save
from scc_route.disk import replace_file
from scc_route.formats import SUFFIXES
from scc_route.neat import throughput_warning
from scc_route.routers import ROUTERS
from scc_route.wording import listed

from .export_files import graph_files, original_kept
from .inputs import add_file_options, notice, read_graph, warn_of_throughput

if TYPE_CHECKING:
    from ..exports.jobs import Content, File, Format, Job
    from ..scene.model import Scene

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
_SHOWS = (".pdf", ".gif", ".tex", ".tikz")
_GOES_WITH = {
    "step": (".html", *_STILLS),
    "steps": _SHOWS,
    "proof": (*_STILLS, ".gif"),
    "panels": _STILLS,
    "worksheet": (".pdf",),
    "phase": _SHOWS,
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
    parser.add_argument(
        "more", metavar="FILE", nargs="*", help="with --worksheet: more graphs, or a folder of them"
    )
    parser.add_argument("--root", metavar="V", help="default: the file's, or the first vertex")
    parser.add_argument("--algorithm", choices=ROUTERS, default="scc-route", help="the router")
    parser.add_argument(
        "-o",
        "--output",
        required=True,
        metavar="OUT",
        help="its suffix sets the format: .html (the whole player); .svg, .png, .tex or .tikz "
        "(one picture, or with --steps a beamer deck); .pdf (slides); .gif (an animation); "
        ".json, .graphml, .dot, .min or .max (the graph itself)",
    )
    what = parser.add_argument_group(
        "what to export",
        "By default a picture shows the last step, and slides and animations the key steps.",
    ).add_mutually_exclusive_group()
    what.add_argument(
        "--step", type=int, metavar="N", help="this step, from 0; -1 is the last; HTML opens at it"
    )
    what.add_argument(
        "--steps", choices=("key", "all"), help="the steps of a PDF, a GIF or a beamer deck"
    )
    what.add_argument(
        "--panels", action="store_true", default=None, help="the two panels of the paper's Fig. 2"
    )
    what.add_argument(
        "--worksheet",
        action="store_true",
        default=None,
        help="a worksheet for each FILE, then the answer key (PDF)",
    )
    which = parser.add_argument_group("how much of it")
    which.add_argument(
        "--phase", type=int, metavar="N", help="only this phase, in slides, a GIF or a worksheet"
    )
    which.add_argument(
        "--proof", metavar="V", help="only Lemma 4 for the tree edge into V, as slides"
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
        "preorder line; by default the tree while its labels can be read, and else the close-up; "
        "a worksheet hides the tree unless you ask for it",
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
    for name, suffixes in _GOES_WITH.items():
        if name in given and suffix not in suffixes:
            raise InputError(f"{given[name]} goes with {_either(suffixes)}, not with {suffix}.")
    for name, other in (
        ("panels", "graph_only"),
        ("panels", "phase"),
        ("step", "phase"),
        *(("proof", other) for other in ("layout", "phase", "panels", "worksheet")),
        ("worksheet", "theme"),
        ("worksheet", "graph_only"),
    ):
        if name in given and other in given:
            raise InputError(f"{given[other]} does not go with {given[name]}.")
    for name in ("part", "paper"):
        if name in given and not args.worksheet:
            raise InputError(f"{given[name]} goes with --worksheet.")
    if args.panels and args.layout not in (None, "tree", "drawn"):
        raise InputError(f"--panels goes with --layout tree or drawn, not with {args.layout}.")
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

    def __init__(self, verb: str = "Drawn") -> None:
        self.verb, self.shown = verb, time.monotonic()

    def __call__(self, done: int, total: int) -> None:
        line = f"{self.verb} {done:,} of {total:,}"
        if total > 1 and sys.stderr.isatty():
            print(line if done < total else " " * len(line), end="\r", file=sys.stderr, flush=True)
        elif 0 < done < total and time.monotonic() - self.shown > _QUIET_SECONDS:
            self.shown = time.monotonic()
            notice(line)


def _job(instance: Instance, kind: "Format", args: Namespace) -> "Job":
    from ..document.links import Position
    from ..exports.jobs import Job
    from ..exports.pages.worksheet import Printing
    from ..scene.catalog import build_scene
    from ..scene.proof import proof_scene

    scene = build_scene(instance, args.algorithm)
    if args.proof is not None:
        scene = proof_scene(scene, args.proof)
    deck = kind == "tex" and (args.steps, args.phase, args.proof) != (None, None, None)
    content: Content = "step"
    if args.worksheet:
        content = "worksheet"
    elif (deck or kind in ("pdf", "gif")) and args.step is None:
        content = "all steps" if args.steps == "all" else "key steps"
    step = args.step if args.step is not None else 0 if kind == "html" else -1
    position = Position(step, args.layout or "")
    job = Job(scene, kind, content, position, args.algorithm, args.theme or "light")
    printing = Printing(args.paper or "a4", args.part or "both")
    section = _section(scene, args.phase)
    return replace(job, caption=not args.graph_only, section=section, printing=printing)


def _make(instance: Instance, kind: "Format", args: Namespace) -> "File":
    from ..analysis.fig2 import figure_of
    from ..exports.jobs import File, export, picture_file
    from ..exports.pages.panels import panels
    from ..exports.picture.stage import Stage

    if args.panels:
        picture = panels(figure_of(instance), args.theme or "light", drawn=args.layout == "drawn")
        return File(picture_file(picture, kind))
    job = _job(instance, kind, args)
    data, notes = export(job, _Progress())
    chosen = args.layout or job.scene.view or kind == "html" or args.worksheet
    folded = not chosen and Stage(job.scene).name == "close-up"
    return File(data, [*notes, _FOLDED] if folded else notes)


def _class_set(files: Sequence[str], args: Namespace) -> tuple[bytes, list[str]]:
    """A worksheet for each file, and notes. Whatever is said of one of them names it."""
    from ..exports.jobs import worksheet_of, worksheets_pdf

    notes: list[str] = []
    sheets, progress = [], _Progress("Read")
    for done, file in enumerate(files):
        progress(done, len(files))
        try:
            with redirect_stderr(io.StringIO()):  # its notes would not say which file they mean
                reading = read_graph(Namespace(**{**vars(args), "file": file}))
            job = _job(reading.instance, "pdf", args)
            sheet, said = worksheet_of(job)
        except InputError as error:
            if Path(file).name not in str(error):
                error.args = (f"{file}: {error}",)
            raise
        sheets.append(sheet._replace(source=Path(file).name))
        said += (*reading.notes, throughput_warning(reading.instance) or "")
        notes += (f"{file}: {note}" for note in said if note)
    return worksheets_pdf(sheets, job.printing, _Progress()), notes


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
    files, suffix = graph_files([args.file, *args.more]), out.suffix.lower()
    if len(files) > 1 and not args.worksheet:
        raise InputError(f"That is {len(files):,} files, and only --worksheet takes more than one.")
    args.file, sources = files[0], [*files, *filter(None, [args.imports])]
    notes: Sequence[str]
    if len(files) > 1:
        data, notes = _class_set(files, args)
    else:
        instance = read_graph(args).instance
        if suffix in SUFFIXES:
            with original_kept(out, sources):
                save(instance, out)
            notice(f"Wrote {out}.")
            return 0
        data, notes = _make(instance, _FORMATS[suffix], args)
        warn_of_throughput(instance)
    try:
        with original_kept(out, sources):
            replace_file(out, data)
    except OSError as error:
        raise _unwritable(out, error) from None
    for note in notes:
        notice(note)
    notice(f"Wrote {out} ({max(1, round(len(data) / 1000)):,} kB).")
    return 0
