"""The generate command."""

from argparse import ArgumentParser, Namespace, RawDescriptionHelpFormatter
from pathlib import Path

from scc_route import InputError, save
from scc_route.wording import count, listed

from ..analysis.exercises import FEATURES, FEWEST_VERTICES, MOST_VERTICES, exercises
from .inputs import notice


def parser(summary: str) -> ArgumentParser:
    features = "".join(f"  {name:<19}{words}\n" for name, words in FEATURES.items())
    parser = ArgumentParser(
        "scc-route generate",
        description=summary,
        epilog=f"features:\n{features}",
        formatter_class=RawDescriptionHelpFormatter,
    )
    parser.add_argument("--count", type=int, default=1, metavar="N", help="default: 1")
    parser.add_argument(
        "--vertices",
        type=int,
        default=8,
        metavar="N",
        help=f"{FEWEST_VERTICES} to {MOST_VERTICES}; default: 8",
    )
    parser.add_argument(
        "--with",
        dest="features",
        action="extend",
        nargs="+",  # PowerShell may hand a,b over as two words
        default=[],
        metavar="FEATURE,...",
        help="what each run must have",
    )
    parser.add_argument(
        "--seed", type=int, default=0, metavar="S", help="another gives other graphs; default: 0"
    )
    parser.add_argument(
        "-o", "--output", required=True, metavar="DIR", help="gets exercise-01.json and so on"
    )
    return parser


def run(args: Namespace) -> int:
    folder, features = Path(args.output), " ".join(args.features).replace(",", " ").split()
    if folder.exists() and not folder.is_dir():
        raise InputError(f"Cannot write into '{folder}': it is a file, not a folder.")
    graphs = list(exercises(args.count, args.vertices, features, args.seed))
    digits = max(2, len(str(len(graphs))))
    names = [f"exercise-{number:0{digits}}.json" for number in range(1, len(graphs) + 1)]
    folder.mkdir(parents=True, exist_ok=True)
    earlier = {path.name for path in folder.glob("exercise-*.json")}
    for graph, name in zip(graphs, names, strict=True):
        save(graph, folder / name)
    replaced = len(earlier.intersection(names))
    notice(
        f"Wrote {count(len(graphs), 'exercise')} to {folder}"
        + f", in place of {count(replaced, 'earlier one')}" * bool(replaced)
        + f". For worksheets: scc-route export {folder} -o worksheets.pdf --worksheet"
    )
    if others := sorted(earlier.difference(names)):
        notice(f"Warning: {folder} still holds {listed(others, 3)} from before.")
    return 0
