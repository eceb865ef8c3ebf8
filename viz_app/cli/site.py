"""`scc-route site`."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from scc_route.neat import faults

from ..site import folder, page, runtime
from .inputs import add_file_options, notice, read_graph


def parser(summary: str) -> ArgumentParser:
    parser = ArgumentParser("scc-route site", description=summary)
    add_file_options(parser, optional=True)
    parser.add_argument("more", nargs="*", metavar="FILE", help="more graphs; the first one opens")
    parser.add_argument(
        "-o",
        "--output",
        required=True,
        type=Path,
        metavar="DIR",
        help="a new or empty folder, or an earlier course page",
    )
    parser.add_argument(
        "--runtime",
        type=Path,
        metavar="DIR",
        help=f"a folder with {runtime.PYODIDE.file} and {runtime.NUMPY.file} "
        "(default: fetched once by npm and pip)",
    )
    return parser


def run(args: Namespace) -> int:
    folder.check_free(args.output)
    graphs = []
    for file in filter(None, (args.file, *args.more)):
        instance = read_graph(Namespace(**{**vars(args), "file": file})).instance
        if found := faults(instance):
            notice(f"{file} is not neat, so it will open with its repairs on offer. {found[0]}")
        graphs.append((Path(file).name, instance))
    files = page.files(graphs, runtime.obtain(args.runtime, notice), notice)
    folder.write(args.output, files)
    size = sum(map(len, files.values())) / 1e6
    notice(
        f"Wrote {args.output} ({size:.0f} MB). Copy it to any web server, and link to index.html."
    )
    return 0
