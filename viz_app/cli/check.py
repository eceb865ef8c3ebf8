"""`scc-route check`: judge someone's own flow."""

import shlex
import subprocess
import sys
from argparse import Namespace
from pathlib import Path

from scc_route.formats import read_bytes
from scc_route.numbers import to_json

from ..analysis.protocol import read_answer
from ..analysis.review import review_flow
from ..scene.text import clean
from .inputs import (
    notice,
    print_json,
    read_graph,
)


def opener(arguments: list[str]) -> str:
    """The command that opens the app, quoted for this system's shell."""
    join = subprocess.list2cmdline if sys.platform == "win32" else shlex.join
    return join(["scc-route", *arguments])


def _same_graph(args: Namespace) -> list[str]:
    """The arguments that read FILE as this command did."""
    words = [args.file]
    for name, value in vars(args).items():
        if name == "header" and value is False:
            words.append("--no-header")
        elif name not in ("file", "flow", "json") and value not in (None, False):
            words += [f"--{name.replace('_', '-')}", *([] if value is True else [str(value)])]
    return words


def check_flow(args: Namespace) -> int:
    instance = read_graph(args).instance
    answer = read_answer(read_bytes(args.flow), instance, Path(args.flow).name)
    for note in answer.notes:
        notice(note)
    flow, review = answer.flow, review_flow(instance, answer)
    if args.json:
        print_json(
            {
                "valid": not review.violations,
                "violations": [violation.message for violation in review.violations],
                "differences": [
                    {
                        "source": instance.ends(e)[0],
                        "target": instance.ends(e)[1],
                        "flow": to_json(flow[e]),
                        "ours": to_json(ours),
                    }
                    for e, ours in review.differences.items()
                ],
                "mistakes": review.explanation.mistakes,
                "step": review.explanation.step,
                "findings": review.sentences(instance),
            }
        )
    else:
        for line in (review.verdict, *review.details, *review.sentences(instance)):
            print(clean(line, 2000))
        if review.explanation.departure:
            print(f"To see that step:\n  {opener([*_same_graph(args), '--flow', args.flow])}")
    return 1 if review.violations else 0
