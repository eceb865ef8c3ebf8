"""The line that goes wrong, by the values alone: recording, matching, and the run as a story."""

import json
import subprocess
import sys
from dataclasses import replace
from fractions import Fraction
from functools import partial
from pathlib import Path

import pytest

from scc_route import InputError, NotNeatError
from tests.programs import by_sets
from tests.programs.bugs import BUGS, SEEN, Bug, files
from tests.tools import need
from viz_app import assert_routes
from viz_app.analysis import testing
from viz_app.analysis.testing import examine, lines
from viz_app.analysis.testing.cases import numbered
from viz_app.analysis.testing.program import Outcome
from viz_app.analysis.testing.recording import indexed
from viz_app.analysis.testing.recording.set_lines import printed
from viz_app.analysis.testing.subjects import of_command, of_function, of_source
from viz_app.cli.main import main
from viz_app.scene.stories.program import debug
from viz_app.scene.text import plain

ROOT = Path(__file__).parents[2]
PYTHON = [sys.executable, "-S", "-I"]
RING = numbered([-3, 1, 2], [(0, 1), (1, 2), (2, 0)])
LOST_ELSE = Bug("arrays", "else:", "if True:")

pytestmark = pytest.mark.usefixtures("unsearched", "untried")


@pytest.fixture(autouse=True)
def unhurried(monkeypatch):
    """A busy machine must not cut the search short. Classic mistakes have their own tests."""
    monkeypatch.setattr(testing, "_SHRINKING", 600)
    monkeypatch.setattr(testing, "_RECORDING", 600)
    monkeypatch.setattr(testing, "_DIAGNOSING", 0)


def source(text):
    return of_source({"route.py": text})


def writes(recording):
    return [
        (recording.steps[x.step].place.number, indexed(recording.names[x.variable], x.at), x.said)
        for x in recording.writes
        if x.at
    ]


def test_the_recorder_sees_lists_dicts_and_objects_at_their_lines():
    text = """class Node:
    __slots__ = ("to",)
def twice(x):
    return 2 * x
nodes = [Node(), Node()]
nodes[1].to = nodes[0]
flow = {(0, 1): 5}
flow[0, 1] += twice(1)
fields = {"7": {"phi": None}}
huge = [0] * 10**6
"""
    seen = writes(source(text).record(RING, 60))
    assert seen[:4] == [
        (6, "nodes[1].to", "nodes[0]"),
        (7, "flow[0, 1]", "5"),
        (8, "flow[0, 1]", "7"),
        (9, 'fields[7]["phi"]', "None"),
    ]
    assert seen[4:] == [(10, f"huge[{i}]", "0") for i in range(8)]


def test_the_recorder_runs_none_of_the_programs_methods():
    text = """class Shy:
    def __eq__(self, other): raise SystemExit(3)
    def __repr__(self): raise SystemExit(4)
    __hash__ = None
both = [Shy(), Shy()]
both.reverse()
print(0, 1, 3)
"""
    assert source(text).record(RING, 60).outcome.reason == ""


@pytest.mark.parametrize("style", SEEN[:11])
def test_a_correct_program_never_departs(style, monkeypatch):
    monkeypatch.setattr(lines, "_PROBES", 8)
    subject = of_source(files(style))
    if style == "strings":  # it has a thread
        subject = of_command([*PYTHON, str(ROOT / "tests/programs/styles/strings.py")])
    own = subject.record(RING, 60)
    found = lines.find(lambda instance: subject.record(instance, 60), own, 1, failed=True)
    assert not own.outcome.reason and (found.line, found.blamed) == (None, None)
    assert {"pre", "f"} <= {holder.part for holder in found.matcher.holders(own)}
    assert {holder.phase for holder in found.matcher.holders(own)} == {1, 2, 3}


@pytest.mark.parametrize(
    ("style", "wrong", "kind", "words"),
    [
        ("arrays", "need[v] += q", "wrong", "the tail of its lowlink. So need[2] should become"),
        ("dicts", "phi = b", "wrong", "makes `phi` and `b` two names for one thing"),
        ("stack", "left = imports", "wrong", "line 62 sets total[2] to 0"),
        ("objects", "if surplus > 1:", "missing", "does not lead to line 47"),
        ("stack", "best[p] = came[u]", "wrong", "count from 1, as in your program"),
        ("modules", "self.flow[e] = excess", "missing", "self.flow[2] to 2, but it stays 1"),
        ("slots", "above.lowest = here.lowest", "missing", "A write is missing near this line"),
        ("records", 'V[v]["B"] -= q', "wrong", "Your `B` holds B({v})"),
        ("contest", "ans, S, D = [0] * M, A, A", "wrong", "two names for one thing"),
        ("ranks", "want[i] += have[i]", "wrong", "−B(T_v) by preorder number"),
    ],
)
def test_a_bug_gets_its_line(style, wrong, kind, words):
    (bug,) = (bug for bug in BUGS if (bug.style, bug.wrong) == (style, wrong))
    report = examine(of_source(bug.files()))
    assert (report.line.file, report.line.number) == bug.place()
    assert (report.line.text, report.line.kind) == (wrong, kind)
    assert words in "\n".join(report.lines())


def test_a_search_that_is_not_depth_first():
    text = files("ranks")["ranks.py"].replace("todo.pop()", "todo.pop(0)")
    report = examine(source(text))
    fork = numbered([-1, 0, 0, 1], [(0, 1), (0, 2), (2, 3), (1, 0), (3, 0)])
    departure = report.finding.matcher.match(source(text).record(fork, 60)).departure
    assert report.line.phase == 1
    assert departure.sentence.startswith("takes 1 as the next vertex. But 2 still has an edge to 3")


def test_no_line_without_evidence():
    starter = (ROOT / "examples/starters/route.py").read_text("utf-8")
    by_paths = starter.replace(
        "for flow in f:",
        "for e, (u, v) in enumerate(edges):\n    f[e] += max(b[u], 0)\nfor flow in f:",
    )
    no_lowlinks = Bug("ranks", "link[up] = k", "link[i] = link[up]").files()["ranks.py"]
    for text in (starter, by_paths, no_lowlinks):
        report = examine(source(text))
        assert report.failure and report.line is None


def test_assert_routes_names_the_line_and_leaves_the_tracer_alone():
    before = sys.gettrace()
    with pytest.raises(AssertionError, match=r"by_sets\.py, line \d+:  f\[e\] = q if \"overwrite"):
        assert_routes(partial(by_sets.route, words=["overwrite"]))
    assert sys.gettrace() is before
    assert of_function(sum).record(RING, 1) is None


@pytest.mark.parametrize(
    ("text", "number", "words"),
    [
        ("x = [1]\nx[3] = 0\n", 2, "raises IndexError: list assignment index out of range"),
        ("x = 1\ndef f(:\n", 2, "raises SyntaxError"),
    ],
)
def test_a_crash_has_its_line_in_both_ways_to_run(text, number, words, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("route.py").write_text(text)
    monkeypatch.setattr(lines, "_PROBES", 2)
    commands = ([*PYTHON, "route.py"], [sys.executable, "-S", "-B", "-m", "route"])
    for subject in (source(text), *map(of_command, commands)):
        report = examine(subject)
        assert report.line[:2] == ("route.py", number) and report.line.kind == "crash"
        assert words in "\n".join(report.lines())


def test_a_run_in_process_ends_and_leaves_no_trace():
    before = sys.stdin, sys.stdout, sys.path[:], sys.getrecursionlimit(), sys.gettrace()
    loop = "import sys\nsys.setrecursionlimit(77777)\nwhile True:\n    x = 1\n"
    assert source(loop)(RING, 0.05).timed_out and source(loop).record(RING, 60).cut
    assert "without end" in source("while True: print('x' * 9999)")(RING, 60).reason
    assert source("open(0).read()\nprint(0, 1, 3)\nexit()")(RING, 60).reason == ""
    assert before == (sys.stdin, sys.stdout, sys.path, sys.getrecursionlimit(), sys.gettrace())
    with pytest.raises(InputError, match="plain name"):
        of_source({"../route.py": ""})(RING, 1)


def test_set_lines_are_read_leniently():
    text = b"set f 1,2 3 my route.c:7\nset b 0 -2.0\nset b x 1\nset up 1 null\nset f 2"
    recording = printed(Outcome(RING, "It crashed.", output=text), [])
    assert [x[1:4] for x in recording.writes] == [
        ("f", (1, 2), 3),
        ("b", (0,), -2),
        ("up", (1,), "null"),
    ]
    assert [step.place for step in recording.steps] == [("my route.c", 7), None, None]


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        ("SET(b, parent, b[parent] + q)", "SET(b, parent, q)"),
        ("SET(link, u, link[v])", "SET(link, u, up[v] + 1)"),
    ],
)
def test_the_c_starters_helper_gives_the_line(right, wrong, tmp_path, monkeypatch):
    need("cc")
    monkeypatch.chdir(tmp_path)
    starter = (ROOT / "examples/starters/route.c").read_text()
    phases = (ROOT / "tests/programs/routing.c").read_text().replace(right, wrong)
    marker = "    /* Your three phases"
    Path("route.c").write_text(starter.replace(marker, phases + marker))
    subprocess.run(["cc", "-o", "route", "route.c"], check=True)
    session = debug(of_command([str(tmp_path / "route")]))
    assert session.report.line.file == "route.c" and wrong in session.report.line.text
    step = session.scene.steps[session.step]
    assert wrong in session.scene.sections[0].code[step.lines[0]]


def test_the_java_starters_helper_prints_its_callers_line(tmp_path):
    need("javac")
    starter = (ROOT / "examples/starters/Route.java").read_text()
    text = starter.replace("// for your other arrays.", 'set("f", f, 2, 3); set("f", f, 1, 1);')
    (tmp_path / "Route.java").write_text(text)
    subprocess.run(["javac", "Route.java"], cwd=tmp_path, check=True)
    recording = of_command(["java", "-cp", str(tmp_path), "Route"]).record(RING, 60)
    assert recording.outcome.answer.flow == (0, 1, 3)
    assert [recording.text(step.place)[:8] for step in recording.steps] == ['set("f",'] * 2


def test_a_program_that_shows_nothing_is_told_how():
    subject = of_command([*PYTHON, "-c", "n, m = map(int, input().split()); print(*[0] * m)"])
    session = debug(subject)
    assert "set NAME INDEX VALUE FILE:LINE" in session.report.lines()[-1]
    assert session.scene is None and "set NAME" in session.why


def test_the_story_opens_at_the_departure_with_ours_beside_it():
    text = LOST_ELSE.files()["arrays.py"] + "# ⟦bad|</script>⟧\t*x*\n"
    session = debug(source(text))
    scene, step = session.scene, session.scene.steps[session.step]
    code = scene.sections[0].code
    assert plain(code[step.lines[0]]) == "54        sub[parent[v]] += q"
    assert plain(code[-1]).startswith("62# 〚bad|</script>〛") and code[-1].count("⟦") == 1
    assert plain(step.say).startswith("✗ Line 54 sets sub[1] to 1.") and step.failed
    assert plain(scene.frame(session.step)["label"][1]) == "sub = 1, ours 0"
    assert not any("ours" in x for values in scene.frame(session.step - 1).values() for x in values)
    call = next(x for x in scene.steps if x.lines and plain(code[x.lines[0]]).endswith("dfs(0)"))
    assert scene.steps[call.skip].lines == call.lines
    assert plain(scene.frame(-1)["edge_label"][2]) == "2, ours 1"


def test_a_missing_line_gets_a_step_of_its_own():
    session = debug(of_source(Bug("arrays", "sub[head[e]] += q", "pass").files()))
    step = session.scene.steps[session.step]
    assert "A write is missing near this line: sub[1] should become 1." in plain(step.say)
    assert plain(session.scene.frame(session.step)["label"][1]) == "sub = 0, ours 1"


def test_a_long_run_is_cut_and_a_graph_that_does_not_fit_is_refused(monkeypatch):
    subject = of_source(files("arrays"))
    for instance, words in (
        (replace(RING, b=(Fraction(-1, 2), Fraction(1, 2), 0)), "whole numbers"),
        (numbered([0, 0], [(0, 1), (1, 0)] * 1500), "at most 3,000"),
    ):
        with pytest.raises(InputError, match=words):
            debug(subject, instance)
    with pytest.raises(NotNeatError):
        debug(subject, numbered([0, 0], [(0, 1)]))
    monkeypatch.setattr("viz_app.analysis.testing.recording.recorder.MOST_STEPS", 400)
    ring = numbered([0] * 60, [(v, (v + 1) % 60) for v in range(60)])
    session = debug(subject, ring, runs=1)
    assert session.step == 0 and "reached its limit" in session.scene.steps[-1].say


def test_the_commands(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(lines, "_PROBES", 8)
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    monkeypatch.setattr("webbrowser.open", (opened := []).append)
    text = files("arrays")["arrays.py"]
    Path("right.py").write_text(text)
    Path("wrong.py").write_text(text.replace("]] = need[v]", "]] = -need[v]"))
    assert main(["test", "--json", "--", *PYTHON, "wrong.py"]) == 1
    assert json.loads(capsys.readouterr().out)["counterexample"]["line"] == {
        "file": "wrong.py",
        "number": 57,
        "text": "f[pedge[v]] = -need[v]",
        "kind": "wrong",
    }
    fig2 = str(ROOT / "examples/fig2.json")
    assert main(["debug", fig2, "--runs", "2", "--", *PYTHON, "right.py"]) == 0
    assert "Passed" in capsys.readouterr().out and opened[0].endswith("run.html")
    for words, message in (
        (["python3", "right.py"], "Name the program"),
        (["-o", "right.py", "--", "python3", "right.py"], "expected an .html file"),
    ):
        assert main(["debug", *words]) == 2 and message in capsys.readouterr().err
