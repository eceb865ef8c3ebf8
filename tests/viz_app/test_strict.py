"""`test --strict`: SCC-route's own flow, true lines, and linear growth."""

import json
import os
import random
import shutil
import subprocess
import sys
from itertools import product
from pathlib import Path

import pytest

from scc_route import check, route
from scc_route.algorithms.dfs import dfs
from tests.instances import by_the_definitions
from tests.submissions import PYTHON, C, submit
from viz_app.analysis.departure import is_lowlink
from viz_app.analysis.protocol import read_answer
from viz_app.analysis.testing import RUNS, grading, growth
from viz_app.analysis.testing.cases import LONG_PATH, cases, numbered
from viz_app.analysis.testing.program import Outcome, from_command
from viz_app.analysis.testing.strict import fault
from viz_app.cli.main import main

TIE = numbered([-3, 1, 2], [(0, 1), (1, 0), (1, 2), (2, 0)])

pytestmark = pytest.mark.usefixtures("untried")


def judged(instance, flow, *lines):
    assert not check(instance, flow)
    return fault(instance, read_answer("\n".join([*lines, *map(str, flow), "\n"]), instance))


def test_any_way_to_break_ties_passes():
    rng, others = random.Random(0), 0

    def any_lowest(edges, key):
        edges = list(edges)
        return min(rng.sample(edges, len(edges)), key=key)

    for instance in (x for x in cases(RUNS, 1) if 0 < x.m < 150):
        flow = by_the_definitions(instance, any_lowest)[0]
        others += flow != route(instance).flow
        assert judged(instance, flow) == ""
    assert others > 5


def test_of_all_valid_flows_just_those_of_some_ties_pass():
    valid = [f for f in product(range(4), repeat=4) if not check(TIE, f)]
    assert len(valid) > 2
    assert [f for f in valid if not judged(TIE, f)] == [(0, 0, 1, 3), (0, 1, 0, 2)]


def test_one_push_may_not_be_split_between_ties():
    instance = numbered([-2, 2], [(0, 1), (1, 0), (1, 0)])
    assert is_lowlink(instance, dfs(instance), 1, 2) and not judged(instance, [0, 0, 2])
    assert "SCC-route gives another" in judged(instance, [0, 1, 1])


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        ("pre 0 1;pre 2 3;lowlink 0 999;lowlink 1 1;push 2 2;push 1 1;push 0 0", ""),
        ("pre 1 3", "pre(1) is 3, and that is 2"),
        ("lowlink 2 1", "lowlink(2) is (1, 0), and that is (2, 0)"),
        ("lowlink 1 3", "not with the lowlinks that it prints"),
        ("lowlink 1 99", "`lowlink 1 99` is about no"),
        ("push 2 999", "999 is pushed at vertex 2, and that is 2"),
        ("push 2 2", "0 is pushed at vertex 1, and that is 1"),
        ("push 2 2;push 1 1;push 0 3", "3 is pushed at vertex 0"),
    ],
)
def test_printed_lines_must_be_true(lines, words):
    found = judged(TIE, [0, 1, 0, 2], *lines.split(";"))
    assert words in found and bool(words) == bool(found)


@pytest.fixture
def grown(monkeypatch):
    """Judges a program whose processor time on a graph is given. None stands for a crash."""
    monkeypatch.setattr(growth, "slowness", lambda: 1)
    monkeypatch.setattr(growth, "graph", lambda n, arms=1: (n, n // 2 // arms))

    def judge(time, share=1):
        def program(size, limit):
            if (seconds := time(*size)) is None:
                return Outcome(size, "It crashed.", seconds=0)
            if seconds > limit * share:
                return Outcome(size, "It timed out.", timed_out=True, seconds=limit * share)
            return Outcome(size, seconds=seconds)

        return growth.judge_growth(program, 10, lambda words: None)

    return judge


@pytest.mark.parametrize(("start", "each"), [(0.001, 2e-7), (0.02, 3e-6), (0.5, 1e-5), (0.1, 2e-4)])
def test_no_linear_program_fails_however_its_times_scatter(grown, start, each):
    rng = random.Random(0)

    def time(n, depth):
        cache = 1.7 if n > 100_000 else 1
        return (start + each * n * cache) * rng.uniform(1, 1.7) * rng.choice([1] * 30 + [5])

    for _ in range(300):
        assert not grown(time, share=rng.choice([1, 0.5, 0.05])).failure


@pytest.mark.parametrize(
    ("start", "each"), [(0.001, 3e-10), (0.02, 2e-9), (0.02, 1e-6), (0.3, 2e-9)]
)
def test_a_quadratic_program_fails(grown, start, each):
    assert grown(lambda n, depth: start + 1e-6 * n + each * n * n).failure


def test_a_slow_warm_up_does_not_hide_a_quadratic_step(grown):
    assert grown(lambda n, depth: 0.15 + min(0.3, 1e-4 * n) + 2e-9 * n * n).failure


def test_a_program_that_cannot_go_deeper_than_the_long_path_is_still_timed(grown):
    def time(each):
        return lambda n, depth: None if depth > LONG_PATH else 0.02 + 3e-6 * n + each * n * depth

    assert grown(time(0)).words.endswith("up to 204,800 vertices.")
    assert grown(time(3e-8)).failure


@pytest.mark.parametrize("overflow", [None, 1e9])
def test_arrays_that_just_fit_the_test_are_no_evidence(grown, overflow):
    found = grown(lambda n, depth: overflow if n > LONG_PATH else 1e-6 * n)
    assert not found.failure and "up to 3,200 vertices. It gave no usable run" in found.words


@pytest.mark.parametrize(("n", "arms"), [(6, 1), (50, 1), (3200, 1), (3200, 3)])
def test_the_timed_graphs_are_neat_and_of_the_size_and_depth_asked_for(n, arms):
    instance = growth.graph(n, arms)
    assert instance.n == n and not check(instance, route(instance).flow)
    assert max(dfs(instance).size[1:]) == n // 2 // arms


def test_a_run_that_a_busy_machine_kept_waiting_gets_more_time(monkeypatch):
    def program(instance, seconds):
        late = Outcome(instance, "It timed out.", timed_out=True, seconds=seconds / 8)
        return late if seconds < 16 else Outcome(instance, seconds=2)

    monkeypatch.setattr(grading, "slowness", lambda: 8)
    trial = grading._Trial(program, 10)
    trial.run(TIE, 1)
    assert trial.passed == 1 and not trial.broken


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux tells")
def test_memory_is_limited_and_time_counted_in_children_too():
    code = "x = b'x' * (80 << 20); import time; time.sleep(60)"
    outcome = from_command(["sh", "-c", '"$0" -c "$1"; true', sys.executable, code], 40 << 20)(
        TIE, 60
    )
    assert outcome.reason == "It took more than 40 MB of memory." and outcome.seconds > 0


@pytest.fixture
def strict(tmp_path, monkeypatch, capsys):
    """The JSON of `test --strict` on a submission. Times are left to the tests above."""
    monkeypatch.setattr(grading, "judge_growth", lambda *_: growth.Growth(""))

    def brief(program, failure, done, *_):
        return grading.Report(done, failure)

    def run(file, name, build, command, *options):
        monkeypatch.chdir(submit(tmp_path / "one", name, file))
        if build:
            if not (shutil.which(build[0]) or os.environ.get("CI")):
                pytest.skip(f"no {build[0]}")
            subprocess.run(build, check=True)
        status = main(["test", "--strict", "--json", *options, "--", *command])
        found = json.loads(capsys.readouterr().out)
        assert status == {"pass": 0, "does not start": 2}.get(found["result"], 1)
        assert found["passed"] == (status == 0)
        return found

    monkeypatch.setattr(grading, "investigate", brief)
    return run


@pytest.mark.parametrize(
    "name",
    [
        *("true lines", "raised limit", "no dfs", "push 999", "recursive", "huge output"),
        *("syntax error", "endless recursion", "missing module"),
    ],
)
def test_a_python_program_gets_its_result(strict, name):
    found = strict("route.py", name, None, [sys.executable, "-S", "route.py"], "--runs", "24")
    assert found["result"] == PYTHON[name][0]


@pytest.mark.parametrize("name", ["right", "short arrays", "overwrites"])
def test_a_c_program_gets_its_result(strict, name):
    found = strict("route.c", name, ["cc", "-o", "route", "route.c"], ["./route"])
    assert found["result"] == C[name][0]


def test_a_java_program_that_overflows_its_stack_is_too_deep(strict):
    command = ["java", "-Xss200k", "Route"]
    found = strict("Route.java", "right", ["javac", "Route.java"], command, "--runs", "2")
    assert found["result"] == "too deep"
    assert "StackOverflowError" in found["counterexample"]["stderr"]


@pytest.mark.skipif(not (shutil.which("cc") or os.environ.get("CI")), reason="no cc")
def test_another_edge_order_is_named_and_compared_with_the_one_asked_for(tmp_path):
    source = Path(__file__).parents[1] / "programs/by_arrays.c"
    subprocess.run(["cc", "-o", tmp_path / "route", source], check=True)
    verdict = grading.assess([str(tmp_path / "route"), "backwards"], RUNS, 0, 60, lambda _: None)
    assert (verdict.result, verdict.phase) == ("not SCC-route", 1) and 0 < verdict.passed < RUNS
    assert verdict.reason.endswith("It seems to run with each vertex's edges scanned in reverse.")
    assert any(line.endswith("differs") for line in verdict.lines())
