"""The parts of `scc-route site` that need no browser and no network."""

import hashlib
import json
import sys
from pathlib import Path

import pytest

from scc_route import InputError
from scc_route.routers import ROUTERS
from viz_app.cli.main import main
from viz_app.document.examples import example
from viz_app.scene.catalog import build_scene
from viz_app.scene.wire import scene_json
from viz_app.site import bundle, folder, runtime
from viz_app.site.browser import stand_ins

OLD = {"index.html": b"old", "python/1.js": b"one"}
NEW = {"index.html": b"new", "python/2.js": b"two"}


def held(path):
    files = (each for each in path.rglob("*") if each.is_file() and each.name != folder.LIST)
    return {each.relative_to(path).as_posix(): each.read_bytes() for each in files}


def test_an_earlier_course_page_is_replaced(tmp_path):
    target = tmp_path / "courses" / "flows"
    folder.write(target, OLD)
    (target / ".DS_Store").touch()
    folder.write(target, NEW)
    assert held(target) == NEW
    assert list(target.parent.iterdir()) == [target]
    assert target.stat().st_mode == target.parent.stat().st_mode  # a web server can read it


@pytest.mark.parametrize("name", ["notes.txt", "python/mine.js", ".git/HEAD"])
@pytest.mark.parametrize("ours", [True, False])
def test_no_other_file_is_written_over(tmp_path, name, ours):
    target = tmp_path / "site"
    if ours:
        folder.write(target, OLD)
    (target / name).parent.mkdir(parents=True, exist_ok=True)
    (target / name).write_text("mine")
    before = held(tmp_path)
    with pytest.raises(InputError, match="did not write"):
        folder.write(target, NEW)
    assert held(tmp_path) == before


def test_a_file_and_the_current_folder_are_refused(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    with pytest.raises(InputError, match="is a file"):
        folder.write(tmp_path / "file", NEW)
    (tmp_path / "empty").mkdir()
    monkeypatch.chdir(tmp_path / "empty")
    with pytest.raises(InputError, match="while you are in it"):
        folder.write(Path(), NEW)


@pytest.mark.parametrize(("method", "failing"), [("write_bytes", "2.js"), ("rename", "new")])
def test_a_failure_leaves_the_old_folder(tmp_path, monkeypatch, method, failing):
    def fail(path, argument):
        if path.name == failing:
            raise OSError(28, "No space left on device")
        return real(path, argument)

    target, real = tmp_path / "site", getattr(Path, method)
    folder.write(target, OLD)
    monkeypatch.setattr(Path, method, fail)
    with pytest.raises(InputError, match="No space left"):
        folder.write(target, NEW)
    assert held(target) == OLD
    assert list(tmp_path.iterdir()) == [target]


@pytest.fixture
def registry(tmp_path, monkeypatch):
    """Pins whose commands copy the files of this folder."""
    source = tmp_path / "registry"
    source.mkdir()
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    for name in ("PYODIDE", "NUMPY"):
        (source / name).write_text(name)
        copy = f"import shutil; shutil.copy('{(source / name).as_posix()}', '.')"
        command = f'"{Path(sys.executable).as_posix()}" -c "{copy}"'
        pin = runtime.Pin(name, hashlib.sha256(name.encode()).hexdigest(), command)
        monkeypatch.setattr(runtime, name, pin)
    return source


def test_the_runtime_is_fetched_once_and_again_if_damaged(registry):
    told = []
    for _ in range(2):
        assert runtime.obtain(None, told.append) == (b"PYODIDE", b"NUMPY")
    (runtime.cache_folder() / "NUMPY").write_text("NUM")
    assert runtime.obtain(None, told.append) == (b"PYODIDE", b"NUMPY")
    assert told == ["Fetching PYODIDE.", "Fetching NUMPY.", "Fetching NUMPY."]


def test_another_file_is_neither_used_nor_kept(registry):
    (registry / "PYODIDE").write_text("something else")
    for place in (None, registry):
        with pytest.raises(InputError, match=runtime.PYODIDE.sha256):
            runtime.obtain(place, print)
    assert not runtime.cache_folder().exists()


def test_a_failed_download_is_quoted(registry):
    (registry / "PYODIDE").unlink()
    with pytest.raises(InputError, match=r"(?s)could not fetch PYODIDE.*Traceback.*--runtime"):
        runtime.obtain(None, print)


def test_without_npm_the_message_says_what_to_get(tmp_path, monkeypatch, capsys):
    for name in ("PATH", "XDG_CACHE_HOME"):
        monkeypatch.setenv(name, str(tmp_path))
    assert main(["site", "-o", str(tmp_path / "site")]) == 2
    said = capsys.readouterr().err
    assert "npm is not installed" in said and not (tmp_path / "site").exists()
    for pin in (runtime.PYODIDE, runtime.NUMPY):
        assert pin.file in said and f"\n  {pin.command}\n" in said


@pytest.mark.parametrize("router", ROUTERS)
def test_the_stand_in_writes_a_scene_as_orjson_does(monkeypatch, router):
    scene = build_scene(example("multigraph"), router)
    expected = scene_json(scene).splitlines()
    monkeypatch.setattr("orjson.dumps", stand_ins.dumps)
    assert list(map(json.loads, scene_json(scene).splitlines())) == list(map(json.loads, expected))


@pytest.mark.parametrize(
    ("node", "words"), [(None, "not installed"), (sys.executable, "could not compile: SyntaxError")]
)
def test_without_a_working_node_the_sources_are_shipped(monkeypatch, node, words):
    sources, told = {"/python/a.py": b"x = 1"}, []
    monkeypatch.setattr(bundle, "_sources", lambda runtime: sources)
    monkeypatch.setattr("shutil.which", lambda name: node)
    assert bundle.python(runtime.Runtime(b"", b""), told.append) == sources
    assert words in " ".join(told)
