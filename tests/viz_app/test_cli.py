import json
import socket

import pytest

from scc_route import load, save
from viz_app.cli.main import main
from viz_app.document.examples import example


@pytest.fixture
def run(tmp_path, capsys, monkeypatch):
    """Runs a command line in a folder of files. Returns its status, output and notices."""
    monkeypatch.chdir(tmp_path)
    for name in ("fig2", "overload", "no-flow", "multigraph", "max-flow", "two-trees"):
        save(example(name), f"{name}.json")

    def call(line, **files):
        for name, content in files.items():
            (tmp_path / name).write_text(content, encoding="utf-8")
        return main(line.split()), *capsys.readouterr()

    return call


def test_solve(run):
    status, out, err = run("solve fig2.json --json")
    result = json.loads(out)
    assert (status, err, result["root"], result["feasible"]) == (0, "", "1", True)
    assert result["flow"][5] == {"source": "4", "target": "2", "flow": 8}
    assert result["lowlink"]["3"] == ["4", "2"]
    assert result["pushes"][3] == {"vertex": "3", "edge": ["4", "2"], "amount": 6}
    assert json.loads(run("solve fig2.json --json --root 8")[1])["preorder"][:2] == ["8", "9"]
    assert run("solve fig2.json")[1].splitlines()[6].split() == ["4", "2", "8", "15"]


def test_fractions_are_exact_strings(run):
    flow = json.loads(run("solve multigraph.json --json")[1])["flow"]
    assert [edge["flow"] for edge in flow] == [0, "0.5", 0, 0, 0, "0.3", "0.4", 0]


def test_an_overload_gives_status_1(run):
    status, out, err = run("solve overload.json --json")
    assert (status, json.loads(out)["feasible"]) == (1, False)
    assert "Theorem 1 no longer applies" in err and "does exist" in err
    assert "{C, D} must send out 7, over edges that hold 5" in run("solve no-flow.json")[2]
    assert run("trace overload.json --json")[0] == 1
    assert run("solve two-trees.json --algorithm two-trees")[0] == 1
    assert run("solve two-trees.json --algorithm capped-trees")[0] == 0


def test_trace(run):
    records = [json.loads(line) for line in run("trace fig2.json --json")[1].splitlines()]
    assert [record["step"] for record in records] == list(range(77))
    assert records[63] == {
        **{"step": 63, "phase": 2, "event": "push", "vertex": "3", "edge": ["4", "2"]},
        **{"edge_index": 5, "amount": 6, "flow": 8, "phi": 0, "phi_head": 7},
    }
    assert "   63  Push at 3: T_3 has 6 to spare" in run("trace fig2.json")[1]


def test_info_imports_and_largest_component(run):
    files = {"g": "source,target\na,b\nb,a\nb,c\n", "i": "vertex,import\na,2\nb,-2\n"}
    status, out, _ = run("info g --imports i --json", **files)
    facts = [json.loads(out)[key] for key in ("vertices", "edges", "largest_component", "supply")]
    assert (status, facts, json.loads(out)["neat"]) == (0, [3, 3, 2, 2], False)
    status, out, err = run("solve g --imports i")
    assert (status, out) == (2, "") and "no path leads from 'c' to 'a'" in err
    assert run("solve g --imports i --largest-component")[0] == 0


@pytest.mark.parametrize("form", ["--json", "--csv"])
def test_our_own_flow_checks(run, form):
    flow = run(f"solve multigraph.json {form}")[1]
    status, out, _ = run("check multigraph.json flow", flow=flow)
    assert (status, out) == (0, "The flow is valid, and the same as SCC-route's.\n")


def test_check_reports_differences_and_faults(run):
    status, out, _ = run("check overload.json f", f="C,A,3\nC,D,3\nD,A,3\n")
    assert status == 0 and "is valid" in out and "Edge (C, A): yours 3, ours 6." in out
    status, out, _ = run("check overload.json f --json", f="C,A,5\n")
    assert (status, len(json.loads(out)["violations"])) == (1, 3)
    assert run("check overload.json f", f="C,X,5\n")[0] == 2


def test_export_converts_a_graph(run):
    assert run("export multigraph.json -o m.dot")[0] == 0
    assert load("m.dot") == example("multigraph")


def test_maxflow(run):
    result = json.loads(run("maxflow max-flow.json --json --algorithm two-trees")[1])
    assert (result["value"], result["cut"]) == (9, ["s", "B", "C", "D", "A"])
    assert "Maximum flow: 15," in run("maxflow fig2.json --source 3 --sink 1")[1]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("solve absent.json", "absent.json"),
        ("absent.json", "absent.json"),
        ("solve fig2.json --root x", "No vertex is named 'x'"),
        ("slove fig2.json", "Did you mean 'solve'?"),
        ("maxflow fig2.json", "needs a source and a sink"),
        ("--port 70000", "Cannot listen"),
    ],
)
def test_bad_input_gives_status_2(run, line, words):
    status, out, err = run(line)
    assert (status, out) == (2, "") and words in err


def test_a_busy_port(run):
    with socket.create_server(("localhost", 0)) as busy:
        status, _, err = run(f"--port {busy.getsockname()[1]}")
    assert status == 2 and "Choose another --port" in err


@pytest.mark.parametrize(
    "command",
    [
        "solve g",
        "trace g",
        "info g",
        "check g f",
        "export g -o o.dot",
        "maxflow g --source 1 --sink 3",
    ],
)
def test_every_command_takes_a_format(run, command):
    files = {"g": "1 2 5 1\n2 3 5 1\n3 4 5 1\n4 1 5 1", "f": "1 2 0"}
    status, _, err = run(command, **files)
    assert status == 2 and "'matrix' (4 vertices, 16 edges) or 'edge-list'" in err
    assert run(f"{command} --format edge-list")[0] == 0
    assert "There is no format 'x'" in run(f"{command} --format x")[2]


def test_only_maxflow_takes_weights_for_capacities(run):
    status, out, err = run("maxflow g --source a --sink b", g="from,to,weight\na,b,0.7\n")
    assert status == 0 and "Maximum flow: 0.7," in out and "taken from 'weight'" in err
    assert json.loads(run("info g --json")[1])["smallest_capacity"] == 0


def test_a_broken_lower_bound_gives_status_1(run):
    status, out, _ = run("solve g --json", g="p min 2 2\na 1 2 1 5 0\na 2 1 0 5 0\n")
    assert (status, json.loads(out)["feasible"]) == (1, False)
    assert run("check g f", f="0 0")[0] == 1 and run("check g f", f="1 1")[0] == 0
