"""A write replaces its target whole or not at all."""

import errno
import os
import stat
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest

from scc_route import InputError, Instance, save
from scc_route.disk import replace_file

resource = pytest.importorskip("resource")


@contextmanager
def room_for(size):
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)


def test_a_full_disk_leaves_the_old_file_and_nothing_else(tmp_path):
    old = tmp_path / "old.json"
    old.write_text("mine")
    for path in (old, tmp_path / "new.json"):
        with pytest.raises(InputError, match="Cannot write the file"), room_for(20):
            save(Instance.from_edges(["ab", "ba"]), path)
    assert (list(tmp_path.iterdir()), old.read_text()) == ([old], "mine")


def test_links_and_permissions_stay(tmp_path):
    file, link = tmp_path / "file", tmp_path / "link"
    link.symlink_to("file")
    replace_file(link, "φ\n")
    file.chmod(0o640)
    replace_file(link, "Δ\n")
    assert link.is_symlink() and file.read_bytes() == "Δ\n".encode()
    assert stat.S_IMODE(file.stat().st_mode) == 0o640


@pytest.mark.skipif(os.geteuid() == 0, reason="root may write anything")
def test_a_read_only_file_is_refused(tmp_path):
    file = tmp_path / "file"
    file.touch(0o444)
    with pytest.raises(PermissionError):
        replace_file(file, "new")


def test_a_file_that_cannot_be_renamed_is_overwritten(tmp_path, monkeypatch):
    def busy(*_):
        raise OSError(errno.EBUSY, "Busy")

    monkeypatch.setattr("scc_route.disk._swap", busy)
    file = tmp_path / "file"
    file.write_text("mine")
    with pytest.raises(OSError), room_for(20):
        replace_file(file, "x" * 30)
    assert file.read_text() == "mine"
    for text in ("much longer", "short"):
        replace_file(file, text)
        assert file.read_text() == text


def test_the_error_names_the_target(tmp_path):
    with pytest.raises(FileNotFoundError) as error:
        replace_file(tmp_path / "no" / "file", b"")
    assert Path(error.value.filename) == tmp_path / "no" / "file"


def test_standard_output_is_written_to_where_it_stands(tmp_path):
    code = "from scc_route.disk import replace_file; replace_file('/dev/stdout', 'b')"
    log = tmp_path / "log"
    log.write_text("a")
    with log.open("a") as stream:
        subprocess.run([sys.executable, "-c", code], stdout=stream, check=True)
    assert log.read_text() == "ab"
