"""`scc-route grade`: the strict test on each folder of a class."""

import csv
import io
import multiprocessing
import os
import re
import shutil
import signal
import sys
from argparse import ArgumentParser, Namespace
from collections import Counter
from collections.abc import Generator, Sequence
from contextlib import closing, suppress
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from pathlib import Path
from typing import Any, NamedTuple

from scc_route import InputError
from scc_route.disk import replace_file
from scc_route.formats.flows.writer import guarded
from scc_route.wording import count

from ..analysis.protocol import input_text
from ..analysis.testing.grading import Verdict, assess, not_started
from ..analysis.testing.processes import python_name
from ..scene.text import clean
from .inputs import notice
from .running import add_limits, command_of, interruptible


class Row(NamedTuple):
    result: str
    share: str = "0%"
    phase: str = ""
    mistake: str = ""
    line: str = ""
    reason: str = ""


class Graded(NamedTuple):
    row: Row
    report: list[str]
    graph: str = ""
    """The input on which it fails."""


def parser(summary: str) -> ArgumentParser:
    options = ArgumentParser(
        "scc-route grade",
        usage="%(prog)s DIR -o OUT.csv [--runs N] [--seed S] [--timeout SECONDS] -- COMMAND...",
        description=f"{summary}. COMMAND runs in each folder of DIR, as under `scc-route test "
        "--strict`. This is no sandbox: the programs run with your rights.",
        epilog="exit status: 0 all are graded, whatever their results; 2 nothing could be graded",
    )
    add = options.add_argument
    add("folder", metavar="DIR", help="has a folder for each submission")
    add("-o", "--output", required=True, metavar="OUT.csv", help="reports go to OUT-reports")
    add_limits(options)
    add("command", nargs="+", metavar="COMMAND", help=f"such as: {python_name()} route.py")
    return options


def run(args: Namespace) -> int:
    command, path = command_of(args, "grade DIR -o marks.csv"), Path(args.output)
    if path.is_dir() or not path.parent.is_dir() or path.suffix.lower() != ".csv":
        raise InputError(f"Cannot save to '{path}': expected a .csv file in a folder that exists.")
    reports = path.with_name(f"{path.stem}-reports")
    folders = _submissions(Path(args.folder), reports)
    _check_command(command[0], folders)
    reports.mkdir(exist_ok=True)
    rows: dict[Path, Row] = {}
    notice(f"Grading {count(len(folders), 'submission')}, {_cores()} at a time.")
    try:
        limits = args.runs, args.seed, args.timeout
        with interruptible(), closing(_graded(folders, command, limits)) as results:
            for folder, graded in results:
                rows[folder] = graded.row
                replace_file(path, _table([(x.name, rows[x]) for x in folders if x in rows]))
                _save_report(reports, folder.name, graded)
                notice(f"{len(rows)} of {len(folders)}: {folder.name}: {graded.row.result}")
    except KeyboardInterrupt:
        kept = f"{path} has the {len(rows)} of {len(folders)} that were finished"
        notice(f"Stopped. {kept if rows else 'None was finished'}.")
        raise
    results_seen = Counter(row.result for row in rows.values())
    print(", ".join(f"{result}: {number}" for result, number in results_seen.most_common()))
    print(clean(f"The marks are in {path}, and a report for each submission in {reports}.", 2000))
    if list(results_seen) == ["does not start"]:
        notice("None starts. The command runs inside each folder, so paths count from there.")
    return 0


def _submissions(parent: Path, reports: Path) -> list[Path]:
    if not parent.is_dir():
        raise InputError(
            f"'{parent}' is no folder. Expected one with a folder for each submission."
        )
    folders, loose = [], []
    for entry in sorted(parent.iterdir(), key=_natural):
        if entry.name.startswith(".") or entry.name in ("__MACOSX", "__pycache__"):
            continue
        if not entry.is_dir():
            loose += [entry.name] * (entry.suffix.lower() != ".csv")
        elif entry.resolve() != reports.resolve():
            folders.append(entry.absolute())
    if not folders:
        raise InputError(f"'{parent}' has no folders in it. Give each submission one of its own.")
    if loose:
        notice(f"Only folders are graded, so not {count(len(loose), 'file')}, such as {loose[0]}.")
    return folders


def _natural(path: Path) -> list[str]:
    """So that group2 comes before group10."""
    return [re.sub(r"\d+", lambda digits: digits[0].zfill(20), path.name.casefold()), path.name]


def _check_command(name: str, folders: Sequence[Path]) -> None:
    """A mistyped command is no student's fault."""
    if Path(name).name == name and not shutil.which(name):
        hint = f" For a file in each folder, write .{os.sep}{name}."
        hint = f" Try `-- {python_name()} {name}`." if name.endswith(".py") else hint
        hint = " Give it without quotes around it." if " " in name else hint
        if sys.platform != "win32" or not any(shutil.which(name, path=x) for x in folders):
            raise InputError(f"Cannot start '{name}': there is no such command.{hint}")


def _cores() -> int:
    usable = getattr(os, "sched_getaffinity", None)
    return min(60, len(usable(0)) if usable else os.cpu_count() or 1)  # Windows waits for 63


def _graded(
    folders: Sequence[Path], command: Sequence[str], limits: tuple[int, int, float]
) -> Generator[tuple[Path, Graded], None, None]:
    """Each folder gets a process of its own, so that nothing in one can stop the others."""
    context, waiting = multiprocessing.get_context("spawn"), list(reversed(folders))
    working: dict[Any, tuple[Path, BaseProcess]] = {}
    try:
        while waiting or working:
            while waiting and len(working) < _cores():
                folder, (ours, theirs) = waiting.pop(), context.Pipe(duplex=False)
                worker = context.Process(target=_work, args=(folder, command, limits, theirs))
                worker.start()
                working[ours] = folder, worker
                theirs.close()
            for ready in wait(list(working), timeout=0.5):  # Windows sees Ctrl+C only in between
                yield _collect(ready, *working.pop(ready))
    finally:
        for _, process in working.values():
            process.terminate()
        for _, process in working.values():
            process.join(5)
            process.kill()


def _collect(pipe: Any, folder: Path, worker: BaseProcess) -> tuple[Path, Graded]:
    try:
        graded = pipe.recv()
    except (EOFError, OSError):
        reason = "The test itself was ended, perhaps for want of memory. Test this folder alone."
        graded = Graded(Row("crash", reason=reason), [reason])
    pipe.close()
    worker.join()
    return folder, graded


def _work(
    folder: Path, command: Sequence[str], limits: tuple[int, int, float], pipe: Connection
) -> None:
    # Only the request to end counts. Ctrl+C as well would cut the ending of the program short.
    signal.signal(signal.SIGINT, lambda *_: None)

    def while_wanted(_: str) -> None:
        if (parent := multiprocessing.parent_process()) and not parent.is_alive():
            raise KeyboardInterrupt

    with suppress(KeyboardInterrupt), interruptible():
        try:
            os.chdir(folder)
            verdict = assess(command, *limits, while_wanted, to_the_end=True)
        except InputError as error:
            verdict = not_started(str(error))
        except PermissionError as error:
            verdict = not_started(f"Cannot open its folder: {error.strerror}.")
        pipe.send(_summary(verdict, limits[0]))


def _summary(verdict: Verdict, runs: int) -> Graded:
    report, line = verdict.report, verdict.report.line
    row = Row(
        verdict.result,
        f"{100 * verdict.passed // runs}%",
        str(verdict.phase or ""),
        " ".join(report.explanation.mistakes),
        f"{line.file}:{line.number}" if line else "",
        verdict.reason,
    )
    lines = [*verdict.lines(), "", f"It passes on {verdict.passed:,} of {count(runs, 'graph')}."]
    failure = report.failure
    return Graded(row, lines, input_text(failure.instance) if failure and not failure.basic else "")


def _save_report(reports: Path, name: str, graded: Graded) -> None:
    """A folder each, named as the submission is, which can be handed back as it is."""
    folder, lines = reports / name, graded.report
    folder.mkdir(exist_ok=True)
    if graded.graph:
        replace_file(folder / "failure.txt", graded.graph)
        lines = [*lines, "The graph on which it fails is in failure.txt, as your program reads it."]
    else:
        (folder / "failure.txt").unlink(missing_ok=True)  # of an earlier grading
    replace_file(folder / "report.txt", "".join(f"{clean(line, 2000)}\n" for line in lines))


def _table(rows: Sequence[tuple[str, Row]]) -> str:
    text = io.StringIO()
    table = csv.writer(text, lineterminator="\n")
    table.writerow(["submission", *Row._fields])
    for name, row in rows:
        cells = (guarded(clean(cell)) if cell else "" for cell in row)
        table.writerow([_as_text(name), *cells])
    return text.getvalue()


def _as_text(name: str) -> str:
    """A spreadsheet would run =1+1, drop the zeros of 007, and make a date of 3-4."""
    name = guarded(name.encode(errors="backslashreplace").decode().replace("\r", "\\r"))
    changed = re.fullmatch(r"[\d\s.,:%$€()-]+(e[-+]?\d+)?|true|false", name, re.IGNORECASE)
    return f"'{name}" if changed and not re.fullmatch(r"[1-9][0-9]{0,10}", name) else name
