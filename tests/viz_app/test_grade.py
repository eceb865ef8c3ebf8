"""`scc-route grade` on a small class."""

import csv
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from tests.submissions import submit
from viz_app.cli import grade
from viz_app.cli.main import main

PYTHON = ["--", sys.executable, "-S", "route.py"]
posix = pytest.mark.skipif(sys.platform == "win32", reason="needs sh and signals")

pytestmark = pytest.mark.usefixtures("untried")


def rows(path):
    with path.open(encoding="utf-8", newline="") as file:
        return {row["submission"]: row for row in csv.DictReader(file)}


def test_a_class_gets_one_table_and_a_report_each(tmp_path, capsys):
    work, marks = tmp_path / "class", tmp_path / "class/marks.csv"
    submit(work / "=1+1", "overwrites")
    submit(work / "group10", "syntax error")
    submit(work / "Zoë, O'Neil", "push 999")
    for name in ("group2", ".git", "marks-reports"):
        (work / name).mkdir()
    (work / "late.zip").touch()
    assert main(["grade", str(work), "-o", str(marks), "--runs", "20", *PYTHON]) == 0
    out, err = capsys.readouterr()
    assert "4 of 4" in err and "such as late.zip" in err and "does not start: 1" in out
    table = rows(marks)
    assert [(name, row["result"]) for name, row in table.items()] == [
        ("'=1+1", "wrong"),
        ("group2", "does not start"),
        ("group10", "crash"),
        ("Zoë, O'Neil", "not SCC-route"),
    ]
    wrong, missing, syntax, other = table.values()
    assert wrong["phase"] == "2" and wrong["share"] not in ("0%", "100%")
    assert "route.py" in missing["reason"] and "SyntaxError" in syntax["reason"]
    assert (missing["share"], syntax["share"]) == ("0%", "0%")
    assert other["phase"] == "2" and "999 is pushed" in other["reason"]
    report = work / "marks-reports/=1+1"
    assert "Result: wrong." in (report / "report.txt").read_text("utf-8")
    assert main(["solve", str(report / "failure.txt")]) == 0


@pytest.mark.parametrize(
    ("name", "cell"),
    [
        *(
            (x, f"'{x}")
            for x in ("=cmd()", "@x", "-a", "007", "1e5", "3-4", "1.10", "TRUE", "1" * 16)
        ),
        *((x, x) for x in ("4711042", "Ann Lee", "s01")),
        ("a;=1", "a;'=1"),
        ("M\udcfcller", r"M\udcfcller"),
    ],
)
def test_a_folders_name_stays_text(name, cell):
    assert list(csv.reader(grade._table([(name, grade.Row("pass"))]).splitlines()))[1][0] == cell


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["none", "-o", "m.csv", *PYTHON], "is no folder"),
        (["class/a", "-o", "m.csv", *PYTHON], "has no folders"),
        (["class", "-o", "no/m.csv", *PYTHON], "a folder that exists"),
        (["class", "-o", "class/a/route.py", *PYTHON], "a .csv file"),
        (["class", "-o", "m.csv", "--", "route.py"], "route.py`"),
        (["class", "-o", "m.csv", "--", "pyhton", "route.py"], "no such command"),
    ],
)
def test_a_wrong_call_grades_nobody(tmp_path, monkeypatch, capsys, words, message):
    submit(tmp_path / "class/a", "right")
    monkeypatch.chdir(tmp_path)
    assert main(["grade", *words]) == 2 and message in capsys.readouterr().err
    assert [path.name for path in tmp_path.iterdir()] == ["class"]


@posix
def test_ctrl_c_keeps_the_rows_so_far_and_ends_the_programs(tmp_path):
    scripts = {"a": "exit 3", "b": "kill -9 $PPID", "c": "echo $$ > pid; exec sleep 600"}
    for name, script in scripts.items():
        (tmp_path / name).mkdir()
        (tmp_path / name / "go").write_text(script)
    marks, pid = tmp_path / "marks.csv", tmp_path / "c/pid"
    words = ["grade", tmp_path, "-o", marks, "--runs", "2", "--timeout", "600", "--", "sh", "go"]
    with subprocess.Popen(
        [sys.executable, "-m", "viz_app", *words],
        cwd=Path(__file__).parents[2],
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        # A shell's background job, as the tests may be, passes on an ignored Ctrl+C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        next(line for line in process.stderr if line.startswith("2 of 3"))
        while not (pid.exists() and pid.read_text()):
            time.sleep(0.05)
        os.killpg(process.pid, signal.SIGINT)
        assert process.stderr.read() == f"Stopped. {marks} has the 2 of 3 that were finished.\n"
    assert process.returncode == 130
    assert [row["result"] for row in rows(marks).values()] == ["crash", "crash"]
    with pytest.raises(ProcessLookupError):
        os.kill(int(pid.read_text()), 0)
