"""`scc-route test`: find the smallest graph on which a program fails."""

import shutil
import tempfile
from argparse import REMAINDER, ArgumentParser, Namespace
from pathlib import Path

from scc_route import InputError, save
from scc_route.disk import replace_file
from scc_route.formats import SUFFIXES

from ..analysis.protocol import Tested, answer_text, input_text
from ..analysis.testing import examine
from ..analysis.testing.grading import assess
from ..analysis.testing.processes import python_name
from ..analysis.testing.program import Outcome
from ..analysis.testing.report import Report
from ..analysis.testing.subjects import of_command
from ..scene.text import clean
from .check import opener
from .inputs import print_json
from .running import add_limits, command_of, interruptible, progress_line


def parser(summary: str) -> ArgumentParser:
    options = ArgumentParser(
        "scc-route test",
        usage="%(prog)s [--strict] [--runs N] [--seed S] [--timeout SECONDS] [-o FILE] [--json] "
        "-- COMMAND...",
        description=f"{summary}. It reads `n m`, the n imports and m lines `tail head` from "
        "standard input, and prints the m flows. Vertices count from 0, and any valid flow passes.",
        epilog="exit status: 0 it passes; 1 it fails; 2 it cannot be started",
    )
    add = options.add_argument
    strict = "also require SCC-route's own flow from root 0, true printed lines and linear time"
    add("--strict", action="store_true", help=strict)
    add_limits(options)
    add("-o", "--output", metavar="FILE", help="save a failing graph, and its flow as FILE.flow")
    add("--json", action="store_true", help="print JSON")
    add("command", nargs=REMAINDER, metavar="COMMAND", help=f"such as: {python_name()} route.py")
    return options


def run(args: Namespace) -> int:
    command = command_of(args, "test")
    path = Path(args.output) if args.output else None
    if path and (path.is_dir() or not path.parent.is_dir()):
        raise InputError(f"Cannot save to '{path}': expected a file in a folder that exists.")
    sources = [Path(shutil.which(word) or word).absolute() for word in command]
    if path and path.absolute() in sources:
        raise InputError(f"-o would overwrite '{path}', which is part of the command.")
    limits = args.runs, args.seed, args.timeout
    with interruptible(), progress_line() as progress:
        verdict = assess(command, *limits, progress) if args.strict else None
        report = verdict.report if verdict else examine(of_command(command), *limits, progress)
    if args.json:
        print_json(_record(report) | ({"result": verdict.result} if verdict else {}))
    else:
        for line in (verdict or report).lines():
            print(clean(line, 2000))
    if report.failure is None:
        return 0
    if verdict and verdict.result == "does not start":
        return 2
    if path or not (args.json or report.failure.basic):
        path = path or Path(tempfile.mkdtemp(prefix="scc-route-"), "failure.txt")
        words = _save(report, report.failure, path)
        if args.json:
            return 1
        if verdict and verdict.result == "not linear":
            print(f"\nThe larger graph is saved, for your profiler: {path}")
            return 1
        print(f"\nThe graph is saved. To see it in the player:\n  {opener(words)}")
        if report.finding and report.recorded:
            # The line may show best on another graph, which `debug` finds again by the seed.
            same = report.finding.match.recording.outcome.instance == report.failure.instance
            where = [str(path)] if same else ["--seed", str(args.seed)] * bool(args.seed)
            print(f"To step through your own run:\n  {opener(['debug', *where, '--', *command])}")
    return 1


def _record(report: Report) -> dict[str, object]:
    failure, departure = report.failure, report.explanation.departure
    return {
        "passed": failure is None,
        "runs": report.runs,
        "mistakes": report.explanation.mistakes,
        "counterexample": failure
        and {
            "vertices": failure.instance.n,
            "edges": failure.instance.m,
            "input": input_text(failure.instance),
            "reason": failure.reason,
            "step": report.explanation.step,
            "difference": departure and departure.sentence,
            "stderr": failure.errors,
            "line": report.line and report.line.record(),
        },
    }


def _save(report: Report, failure: Outcome, path: Path) -> list[str]:
    """Returns the arguments that open it."""
    instance, explanation = failure.instance, report.explanation
    words = [str(path)]
    if root := explanation.choices.rooted(instance).root:
        words += ["--root", str(root)]
    try:
        if path.suffix.lower() in SUFFIXES:
            save(instance, path)
        else:
            replace_file(path, input_text(instance))
        if failure.answer and instance.m:
            tested = Tested(explanation.choices, explanation.mistakes)
            replace_file(f"{path}.flow", answer_text(instance, failure.answer, tested))
            return [*words, "--flow", f"{path}.flow"]
    except OSError as error:
        raise InputError(f"Cannot save to '{error.filename}': {error.strerror}.") from None
    # The player scans in input order, so only then is it the same step.
    if explanation.step and not explanation.choices.order:
        words += ["--step", str(explanation.step)]
    return words
