"""Testing a program on Windows, with stand-ins for the system."""

import subprocess
import sys
from types import SimpleNamespace
from unittest.mock import MagicMock, Mock

import pytest

from scc_route import InputError
from viz_app.analysis.testing import processes, program, windows
from viz_app.analysis.testing.cases import numbered

POINT = numbered([0], [])


@pytest.fixture
def system(monkeypatch):
    """A German Windows, whose next program does what `start` is told."""
    kernel, taskkill, process = MagicMock(), Mock(), Mock(pid=7)
    kernel.GetACP.return_value, kernel.GetOEMCP.return_value = 1252, 850
    kernel.CreateJobObjectW.return_value, kernel.OpenProcess.return_value = 1, 2
    found = SimpleNamespace(kernel=kernel, taskkill=taskkill, process=process)

    def start(status=0, errors=b"", seconds=10):
        def popen(command, stdin, stdout, stderr, env):
            found.environment = env
            stderr.write(errors)
            stderr.flush()
            return process

        process.returncode = process.poll.return_value = status
        monkeypatch.setattr(subprocess, "Popen", popen)
        return program.from_command(["route.exe"])(POINT, seconds)

    for module in (processes, program):
        monkeypatch.setattr(module, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(windows, "_kernel", lambda: kernel)
    monkeypatch.setattr(subprocess, "run", taskkill)
    monkeypatch.delenv("PYTHONIOENCODING", raising=False)
    found.start = start
    return found


@pytest.mark.parametrize(
    ("status", "words"),
    [
        (3221225725, "It crashed: a stack overflow (status 0xC00000FD)."),
        (-1073741571, "a stack overflow"),
        (3221225477, "an access violation"),
        (0xC0000999, "Windows ended it (status 0xC0000999)"),
        (9009, "For Python, write `py`."),
        (3, "exit status 3"),
    ],
)
def test_a_status_is_put_into_words(system, status, words):
    assert words in system.start(status).reason


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252", "cp850"])
def test_errors_keep_their_letters(system, encoding):
    assert system.start(1, "Überlauf für Knoten 3\r\n".encode(encoding)).errors == (
        "Überlauf für Knoten 3"
    )
    assert system.environment["PYTHONIOENCODING"] == "utf-8"


@pytest.mark.parametrize(
    "failure", [None, FileNotFoundError(), subprocess.TimeoutExpired("taskkill", 5)]
)
def test_a_program_that_taskkill_cannot_end_is_not_waited_for(system, failure):
    def wait(timeout=None):
        assert timeout, "this would wait for ever"
        raise subprocess.TimeoutExpired("route.exe", timeout)

    system.process.wait.side_effect, system.taskkill.side_effect = wait, failure
    assert system.start(None, seconds=0.01).timed_out
    assert system.taskkill.call_args.kwargs["timeout"]
    assert system.process.kill.called and system.kernel.TerminateJobObject.called


def test_the_processor_time_is_the_whole_jobs(system):
    def query(handle, kind, counts, size, _):
        assert size == 48
        counts[0], counts[1] = 2_000_000, 500_000
        return 1

    system.kernel.QueryInformationJobObject.side_effect = query
    assert system.start().seconds == 0.25
    system.kernel.AssignProcessToJobObject.return_value = 0
    assert system.start().seconds is None


@pytest.mark.parametrize("name", ["route.py", "python3"])
def test_the_advice_is_py(system, monkeypatch, name):
    monkeypatch.setattr(subprocess, "Popen", Mock(side_effect=OSError(2, "Not found")))
    with pytest.raises(InputError, match=r"Try `-- py route\.py`"):
        program.from_command([name])(POINT, 1)


def test_the_tester_can_be_imported_where_there_are_no_processes():
    hidden = "ctypes", "resource", "multiprocessing"
    code = (
        f"import sys; sys.modules.update(dict.fromkeys({hidden})); import viz_app.analysis.testing"
    )
    subprocess.run([sys.executable, "-c", code], check=True)
