"""The line that goes wrong, as changes to the program show it."""

import ast
import importlib.util
import sys
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import patch

import pytest

from tests.programs.bugs import BUGS, Bug, files
from viz_app import assert_routes
from viz_app.analysis import testing
from viz_app.analysis.testing import examine, fixing, lines
from viz_app.analysis.testing.cases import numbered
from viz_app.analysis.testing.fixing import search
from viz_app.analysis.testing.fixing.unused import unused
from viz_app.analysis.testing.subjects import of_command, of_source
from viz_app.scene.stories.program import debug
from viz_app.scene.text import plain

ROOT = Path(__file__).parents[2]
ARRAYS = files("arrays")["arrays.py"]
LOST_ELSE = ARRAYS.replace("    else:\n        sub", "    sub")
OVERWRITING = ARRAYS.replace("f[e] += q", "f[e] = q")

pytestmark = pytest.mark.usefixtures("unsearched")


@pytest.fixture(autouse=True)
def unhurried(monkeypatch):
    """A busy machine must not cut the search short."""
    for limit in ("_SHRINKING", "_RECORDING"):
        monkeypatch.setattr(testing, limit, 600)
    monkeypatch.setattr(testing, "_FIXING", (600, 600))
    monkeypatch.setattr(testing, "_DIAGNOSING", 0)
    monkeypatch.setattr(lines, "_RERUNS", 600)
    monkeypatch.setattr(lines, "_PROBES", 10)
    monkeypatch.setattr(search, "_RIVALS", 600)
    monkeypatch.setattr(fixing, "_DEARER", [2.5])


def report_on(text, **options):
    return examine(of_source({"route.py": text}), **options)


def told(report):
    return "\n".join(report.lines())


@pytest.mark.parametrize(
    ("style", "wrong", "words"),
    [
        ("cities", "missing = -town.pending", "goes wrong at `town.pending`"),  # through a helper
        ("graphclass", "result = self.supplies[node]", "As a result, "),  # a plain variable
        ("nested", "for cur in order:", "goes wrong at `order`"),
        ("dicts", "flow[v, y] += q", "one here mends"),  # `v, y = lowlink[v]` would leave x unused
        ("stack", "best[p] = came[u]", "sets best[2] to 1, and not to 2. Your `best` holds lowl"),
        ("contest", "ans, S, D = [0] * M, A, A", "two names for one thing"),
        ("slots", "if node.spare != 0:", "goes wrong at `node.spare != 0`"),  # dataclasses
        ("modules", "self.flow[e] = excess", "but it stays 1"),
    ],
)
def test_the_line_is_the_one_whose_change_mends_it(style, wrong, words):
    (bug,) = (bug for bug in BUGS if (bug.style, bug.wrong) == (style, wrong))
    report = examine(of_source(bug.files()))
    assert (report.line.file, report.line.number) == bug.place()
    assert words in told(report)


def test_the_manual_shows_a_real_report():
    manual = (ROOT / "docs/debugging.md").read_text("utf-8")
    assert " ".join(told(report_on(LOST_ELSE)).split()) in " ".join(manual.split())


def test_a_line_that_is_left_out_is_placed_and_played():
    session = debug(of_source({"route.py": ARRAYS.replace("        sub[head[e]] += q\n", "")}))
    line, step = session.report.line, session.scene.steps[session.step]
    assert line.kind == "missing" and 48 <= line.number <= 51
    assert "A statement is missing" in step.say and "sub[1] does not become 1." in plain(step.say)
    assert plain(session.scene.frame(session.step)["label"][1]) == "sub = 0, ours 1"


def test_two_faults_are_both_named():
    report = report_on(OVERWRITING.replace("]] = need[v]", "]] = -need[v]"))
    assert report.line.number == 57 and "a second fault, at line 49." in told(report)


def test_a_wrong_write_that_no_change_bears_out_is_no_line():
    text = ARRAYS.replace("q = sub[v]", "q = len(adj[v]) * 3 % 2").replace("f[e] += q", "f[e] += 1")
    session = debug(of_source({"route.py": text}))
    assert session.report.line is None and "No line is named" in told(session.report)
    assert "The cause may have run before this line." in session.scene.steps[session.step].say


def test_a_crash_and_a_loop_without_end_are_traced_to_their_cause():
    crash = report_on(ARRAYS.replace("adj[tail[e]].append(e)", "adj[tail[e]].append(e + 1)"))
    assert crash.line.number == 12 and "As a result, line 27 raises IndexError" in told(crash)
    endless = Bug("contest", "j = nxt[j]", "j = fst[x]")
    assert examine(of_source(endless.files()), timeout=0.3).line.number == endless.place()[1]


def test_on_another_graph_the_player_opens_where_the_line_first_matters():
    chain = numbered([-9, 2, 3, 4], [(0, 1), (1, 2), (2, 3), (3, 0)])
    session = debug(of_source({"route.py": ARRAYS.replace("q = sub[v]", "q = -sub[v]")}), chain)
    step = session.scene.steps[session.step]
    assert plain(step.say).startswith("✗ Line 46 goes wrong at") and "v = 3" in plain(step.formula)


ODD = '''"""Every kind of statement, and lists for the largest input."""
from __future__ import annotations
import functools, sys
from typing import NamedTuple
GRÖSSE = 10**6 + 5
class Kante(NamedTuple):
    """Two
    lines."""
    von: int; nach: int
@functools.cache
def wörter() -> Nothing: return [*map(int, open(0).read().split())]
n, m, *rest = wörter()
b, kanten = rest[:n], [Kante(*rest[i : i + 2]) for i in range(n, n + 2 * m, 2)]
pre, low, oben, folge, f = [0] * GRÖSSE, {}, {}, [], [0] * m
def suche(v):
    folge.append(v); pre[v] = len(folge)
    for e, (u, w) in enumerate(kanten):
        match u == v, pre[w]:
            case True, 0: oben[w] = e; suche(w); neu = low[w]
            case True, _: neu = e
            case _: continue
        try: low[v] = min(low[v], neu, key=lambda e: pre[kanten[e].nach])
        except KeyError: low[v] = neu
    else: print(f"φ {v!r:>{n}}", file=sys.stderr)
suche(0)
φ, B = b[:], b[:]
for v in folge[:0:-1]:
    if (q := φ[v]) > 0:
        k = kanten[low[v]]; f[low[v]] += q; φ[k.nach] += q; B[k.nach] += q; B[k.von] -= q
    else: φ[kanten[oben[v]].von] += q
for v in folge[:0:-1]:
    f[oben[v]] = (
        0
        + B[v]
    )
    B[kanten[oben[v]].von] += B[v]
with open("/dev/null" if 0 else sys.argv[0]) as file: print(*f)
'''


def test_a_program_in_any_layout():
    report = report_on(ODD, runs=40)
    assert report.finding.tried.fixes and 32 <= report.line.number <= 34


def test_a_command_is_tried_apart_and_its_trials_change_no_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("pack").mkdir()
    Path("pack/__init__.py").write_text("")
    Path("pack/__main__.py").write_text("from . import route\n")
    Path("numbers.py").write_text("raise SystemExit('it hides a module of Python')\n")
    Path("keep.txt").write_text("kept")
    harm = "import os\nopen('log.txt', 'a').write('.')\nif n < 0:\n    os.remove('keep.txt')\n"
    Path("pack/route.py").write_text(OVERWRITING.replace("dfs(0)\n", f"dfs(0)\n{harm}"))
    subject, runs = of_command([sys.executable, "-S", "-B", "-m", "pack"]), []
    counting = testing.Subject(
        lambda *x: runs.append(x) or subject.run(*x),
        lambda *x: runs.append(x) or subject.record(*x),
        subject.on_source,
    )
    report = examine(counting)
    assert report.line[:3] == ("pack/route.py", 53, "f[e] = q") and report.finding.tried.fixes
    assert Path("keep.txt").exists() and len(Path("log.txt").read_text()) == len(runs)


def test_a_program_that_a_trial_cannot_run_is_judged_by_its_values(tmp_path):
    path = tmp_path / "route.py"
    path.write_text(OVERWRITING.replace("sys.stdin.read()", "__import__('os').read(0, 9999)"))
    report = examine(of_command([sys.executable, "-S", str(path)]))
    assert report.line.number == 49 and "The cause may have run before it." in told(report)


def test_assert_routes_tries_a_function_or_a_lambda(tmp_path, monkeypatch):
    text = Bug("dicts", "phi[y] += q", "phi[y] -= q").files()["dicts.py"]
    (tmp_path / "mine.py").write_text(text)
    (tmp_path / "check.py").write_text("import mine, numpy\nwrap = lambda b, e: mine.route(b, e)\n")
    monkeypatch.syspath_prepend(tmp_path)
    spec = importlib.util.spec_from_file_location("check", tmp_path / "check.py")
    spec.loader.exec_module(check := importlib.util.module_from_spec(spec))
    for function in (sys.modules.pop("mine").route, check.wrap):
        with pytest.raises(AssertionError, match=r"(?s)mine.py, line 38:.*one here mends"):
            assert_routes(function)


def test_a_trace_that_a_patch_leaves_is_no_fix():
    """Once `memory` has an entry, this program is right."""
    memory = "import shared_state\nmemory = shared_state.memory\nif n < 0:\n    memory.append(n)\n"
    text = ARRAYS.replace("dfs(0)\n", f"dfs(0)\n{memory}")
    text = text.replace("f[e] += q", "f[e] = q + f[e] * bool(memory)")
    with patch.dict(sys.modules, shared_state=SimpleNamespace(memory=[])):
        assert report_on(text).finding.tried is None


def test_trials_leave_the_interpreter_as_it_was():
    def state():
        limits = sys.getrecursionlimit(), sys.setrecursionlimit, sys.gettrace()
        return sys.stdout, sys.meta_path[:], sys.modules["__main__"], limits

    before = state()
    report_on(ARRAYS.replace("]] = need[v]", "]] = -need[v]"))
    assert state() == before


def test_what_is_never_used():
    text = """
def helper(x, y): return x
seen, blank, log = {0}, 0, []
never = [0] * 9
log.append(never[0])
def main(): seen = 1; node["key"] = node.field
main(seen)
"""
    names = ["blank", "helper", "key", "log", "never", "seen", "y"]
    assert sorted(unused([ast.parse(text)])) == names
