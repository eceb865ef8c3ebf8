"""`scc-route test`, on programs that share no code with the variants."""

import json
import os
import shlex
import shutil
import subprocess
import sys
from functools import partial
from pathlib import Path

import pytest

from scc_route import check, load, route, trace
from scc_route.algorithms.dfs import dfs
from scc_route.algorithms.mistakes import MISTAKES
from scc_route.events import Scan
from scc_route.neat import faults
from tests.programs import by_sets
from viz_app import assert_routes
from viz_app.analysis.protocol import input_text
from viz_app.analysis.testing import RUNS, examine
from viz_app.analysis.testing.cases import cases, numbered, pairs
from viz_app.analysis.testing.program import from_command, from_function
from viz_app.cli.main import main

ROOT = Path(__file__).parents[2]
PYTHON = [sys.executable, "-S", "-I"]
posix = pytest.mark.skipif(sys.platform == "win32", reason="needs sh")

pytestmark = pytest.mark.usefixtures("untried")


def by_sets_with(words):
    return from_function(partial(by_sets.route, words=words.split()))


def compiled(source, folder):
    if not shutil.which("cc"):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("no C compiler")
    subprocess.run(["cc", "-o", folder / "route", ROOT / source], check=True)
    return str(folder / "route")


@pytest.fixture(scope="module")
def by_arrays(tmp_path_factory):
    return compiled("tests/programs/by_arrays.c", tmp_path_factory.mktemp("c"))


@pytest.fixture
def run(tmp_path, capsys, monkeypatch):
    """Runs a command line in an empty folder. Returns its status, output and notices."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    return lambda *words: (main(list(map(str, words))), *capsys.readouterr())


def test_the_instances_are_seeded_small_first_and_cover_the_corners():
    found = cases(RUNS, 0)
    assert found == cases(RUNS, 0) != cases(RUNS, 1)
    sizes = [instance.n for instance in found]
    assert (len(sizes), sizes[0], sizes[-1]) == (RUNS, 1, 5000) and sizes == sorted(sizes)
    assert not any(map(faults, found))
    assert max(dfs(found[-1]).size[v] for v in dfs(found[-1]).children[0]) == 4999

    def shared_lowlink(instance):
        solution = route(instance)
        links = [solution.lowlink[v] for v, _ in solution.pushes]
        return len(set(links)) < len(links)

    for feature in (
        lambda x: any(isinstance(event, Scan) and event.kind == "cross" for event in trace(x)),
        shared_lowlink,
        lambda x: by_sets.route(x.b, pairs(x)) != list(route(x).flow),  # it breaks ties otherwise
        lambda x: any(u == v for u, v in pairs(x)),
        lambda x: len(set(pairs(x))) < x.m,
        lambda x: dfs(x).order != list(range(x.n)),
        lambda x: x.n > 1 and not x.supply,
    ):
        assert any(map(feature, found[:-1]))


def test_load_reads_what_a_program_is_given(tmp_path):
    for instance in cases(RUNS, 0)[:-1]:
        (tmp_path / "g.txt").write_text(input_text(instance))
        loaded = load(tmp_path / "g.txt")
        assert (loaded.b, pairs(loaded), loaded.root) == (instance.b, pairs(instance), 0)
        assert loaded.c == instance.c


@pytest.mark.parametrize(
    ("mistake", "habit"),
    [
        *((mistake, "") for mistake in MISTAKES),
        ("own-phi", "second-root"),
        ("postorder", "last-root backwards"),
        ("own-edges", "sorted"),
    ],
)
def test_a_classic_mistake_is_shrunk_and_named(mistake, habit):
    report = examine(by_sets_with(f"{mistake} {habit}"))
    assert report.failure.instance.n <= 4
    assert report.explanation.mistakes == [mistake]
    assert report.explanation.step and not report.unusual
    assert any(MISTAKES[mistake].line in line for line in report.lines())


@pytest.mark.parametrize("mistake", MISTAKES)
def test_a_classic_mistake_in_c_is_shrunk_and_named(by_arrays, mistake):
    habits = ["backwards", "last-tie"] if len(mistake) % 2 else []
    report = examine(from_command([by_arrays, mistake, *habits]))
    assert report.failure.instance.n <= 4
    assert report.explanation.mistakes == [mistake]


@pytest.mark.parametrize(
    "bug",
    [
        *("children-only", "first-way-out", "last-way-out", "by-finish", "preorder", "by-number"),
        *("by-size", "imports-only", "above-one", "larger", "keeps-phi", "absolute"),
    ],
)
def test_another_bug_fails_and_gets_no_name(bug):
    report = examine(by_sets_with(bug))
    assert report.failure.instance.n <= 6
    assert report.explanation.mistakes == []


@pytest.mark.parametrize("bug", ["assigns-demand", "head-forgotten", "counts-twice", "top-down"])
def test_another_bug_in_c_gets_no_name(by_arrays, bug):
    report = examine(from_command([by_arrays, bug]))
    assert report.failure.instance.n <= 6
    assert report.explanation.mistakes == []


def test_a_failure_that_needs_large_numbers_keeps_them():
    def sixteen_bits(b, edges):
        return [f % 65_536 for f in by_sets.route(b, edges)]

    instance = examine(from_function(sixteen_bits)).failure.instance
    assert instance.n == 2 and 65_536 <= instance.supply < 80_000


def test_an_unusual_root_is_admitted():
    report = examine(by_sets_with("overwrite richest-root"))
    assert "another root or edge order" in report.lines()[-1]


@pytest.mark.parametrize("habits", ["", "last-root backwards last-tie"])
def test_a_correct_program_passes(run, by_arrays, habits):
    status, out, err = run("test", "--json", "--", by_arrays, *habits.split())
    assert status == 0 and err.startswith("Testing: 1 of 120")
    assert json.loads(out) == {"passed": True, "runs": 120, "mistakes": [], "counterexample": None}


def test_a_correct_python_program_passes(run):
    status, out, _ = run("test", "--runs", 8, "--", *PYTHON, ROOT / "tests/programs/by_stack.py")
    assert (status, out) == (0, "Passed: a valid flow on all 8 instances.\n")


def test_another_algorithm_passes_and_a_wrong_function_fails_in_pytest():
    assert_routes(lambda b, edges: route(numbered(b, edges), algorithm="wheels").flow)
    with pytest.raises(AssertionError, match=r"(?s)3 vertices.*a push overwrites"):
        assert_routes(partial(by_sets.route, words=["overwrite"]))
    with pytest.raises(AssertionError, match="Its output is not a flow"):
        assert_routes(lambda b, edges: [0])


def test_a_deep_recursion_is_shrunk_to_its_limit():
    def shallow(b, edges):
        if len(b) > 400:
            raise RecursionError
        return route(numbered(b, edges)).flow

    report = examine(from_function(shallow), runs=5)
    assert report.failure.instance.n == 401
    assert "Is the recursion too deep" in report.lines()[-1]


def test_the_printed_command_and_check_find_the_same_step(run, by_arrays):
    command = ["--", by_arrays, "postorder", "backwards"]
    status, out, _ = run("test", "-o", "small.txt", *command)
    assert status == 1 and "Likely mistake: Phase 2 runs in postorder (postorder)." in out
    assert shlex.split(out.splitlines()[-1]) == [
        "scc-route",
        "small.txt",
        "--flow",
        "small.txt.flow",
    ]
    (where,) = (line for line in out.splitlines() if line.startswith("The first wrong step"))
    assert "scanned in reverse" in where
    status, out, _ = run("check", "small.txt", "small.txt.flow")
    assert status == 1 and where in out and "Likely mistake: Phase 2 runs in postorder" in out


def test_three_flows_on_one_line_are_not_taken_for_a_row(run, by_arrays):
    # It prints `1 2 1`, and a flow of 1 on the edge (1, 2) alone would be valid.
    status, out, _ = run("test", "--json", "-o", "small.json", "--", by_arrays, "own-phi")
    failure = json.loads(out)["counterexample"]
    assert (status, failure["vertices"], failure["edges"], failure["step"]) == (1, 3, 3, 16)
    assert failure["input"] == "3 3\n0 1 -1\n0 1\n1 2\n2 0\n" == input_text(load("small.json"))
    assert failure["reason"].endswith("Edge (1, 2) carries 2, above its capacity 1.")


@posix
@pytest.mark.parametrize(
    ("script", "words"),
    [
        ("echo oops >&2; exit 3", ["exit status 3", "Its standard error ends:\n  oops"]),
        ("kill -SEGV $$", ["It crashed: Segmentation fault"]),
        ("sleep 60", ["did not finish in 0.5 s"]),
        ("yes", ["printed without end"]),
        ("true", ["It printed nothing."]),
        ("echo b is 0", ["line 1 is 'b is 0'", "output ends:\n  b is 0", "to standard error"]),
        ("echo 0 0", ["Expected 0 numbers, one an edge, but found 2."]),
        (r"printf '\033[2J\001\377'", ["Its output is not a flow."]),
    ],
)
def test_each_way_to_fail_has_a_plain_reason(run, script, words):
    seconds = 0.5 if "sleep" in script else 60
    status, out, _ = run("test", "--timeout", seconds, "--", "sh", "-c", script)
    assert status == 1 and all(word in out for word in words), out
    assert "mistake" not in out and "\033" not in out


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere only the process group is ended")
@pytest.mark.parametrize("ending", ["exit 0", "exit 1", "yes"])
def test_no_child_is_left_behind_and_no_other_is_touched(tmp_path, ending):
    script = f"sleep 60 & echo $! > $0; setsid sh -c 'sleep 60 & echo $!' >> $0; {ending}"
    with subprocess.Popen(["cat"], stdin=subprocess.PIPE) as bystander:
        from_command(["sh", "-c", script, str(tmp_path / "pids")])(numbered([0], []), 60)
        assert bystander.poll() is None
    first, second = map(int, (tmp_path / "pids").read_text().split())
    for pid in (first, second):
        with pytest.raises(ProcessLookupError):
            os.kill(pid, 0)


@posix
def test_lines_printed_before_a_crash_give_the_step():
    script = 'read n m; [ $n = 1 ] && { yes 0 | head -n $m; exit; }; echo "lowlink 1 -1"; exit 1'
    report = examine(from_command(["sh", "-c", script]))
    assert report.explanation.basis == "lines"
    assert report.explanation.departure.sentence == "lowlink(1): yours none, ours (1, 0)."


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["--", "route.py"], "Try `-- python3 route.py`"),
        (["--", "python3 route"], "without quotes"),
        ([], "Name the program"),
        (["-o", "no/such.txt", "--", "x"], "a folder that exists"),
        (["-o", "route.py", "--", "python3", "route.py"], "would overwrite"),
    ],
)
def test_a_test_that_cannot_start_exits_with_2(run, words, message):
    status, out, err = run("test", *words)
    assert (status, out) == (2, "") and message in err


@pytest.mark.parametrize("language", ["py", "c"])
def test_the_starters_read_the_input_and_print_zeros(language, tmp_path):
    source = f"examples/starters/route.{language}"
    command = [*PYTHON, str(ROOT / source)] if language == "py" else [compiled(source, tmp_path)]
    program, instances = from_command(command), cases(RUNS, 0)
    for instance in (instances[0], instances[20], instances[-1]):
        outcome = program(instance, 60)
        assert outcome.answer.flow == (0,) * instance.m
        assert bool(outcome.reason) == bool(check(instance, outcome.answer.flow))


def test_two_vertices_whose_last_edge_could_be_the_imports(tmp_path):
    (path := tmp_path / "small.txt").write_text("2 3\n0 0\n1 0\n0 1\n0 0\n")
    instance = load(path)
    assert (instance.tail, instance.head) == ((1, 0, 0), (0, 1, 0))
