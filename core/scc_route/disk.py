"""Write a file whole or not at all, so that a full disk or Ctrl-C never costs the old one."""

import errno
import os
import re
import stat
from contextlib import suppress
from pathlib import Path

_NO_RENAMING = (errno.EACCES, errno.EPERM, errno.EBUSY, errno.EROFS)
"""The folder is locked, or the file is mounted or open elsewhere. It may still be writable."""


def replace_file(path: str | os.PathLike[str], content: bytes | str) -> None:
    """Like `Path.write_bytes`, with its `OSError`s. Text is written as UTF-8, line ends as given.

    A symbolic link is followed, and the file keeps its permissions. A device or a pipe, which
    has no content to lose, is simply written to.
    """
    data = content.encode() if isinstance(content, str) else content
    try:
        _replace(Path(path), data)
    except OSError as error:
        raise OSError(error.errno, error.strerror or str(error), os.fspath(path)) from None


def _replace(path: Path, data: bytes) -> None:
    try:
        old = path.stat()
    except FileNotFoundError:
        _swap(path.resolve(), data, None)
        return
    if not stat.S_ISREG(old.st_mode) or _is_descriptor(path):
        with path.open("ab") as stream:
            stream.write(data)
        return
    os.close(os.open(path, os.O_WRONLY))  # renaming would get past a read-only file
    try:
        _swap(path.resolve(), data, old)
    except OSError as error:
        if error.errno not in _NO_RENAMING:
            raise
        _overwrite(path, data)


def _is_descriptor(path: Path) -> bool:
    """Whether this leads to an open stream, as /dev/stdout does even if that goes to a file."""
    while not re.fullmatch(r"/dev/fd|/proc/.+/fd", path.parent.resolve().as_posix()):
        if not path.is_symlink():
            return False
        path = path.parent / path.readlink()
    return True


def _swap(target: Path, data: bytes, old: os.stat_result | None) -> None:
    spare = target.with_name(f".scc-route-{os.urandom(6).hex()}")
    try:
        with spare.open("xb") as file:
            if old:
                with suppress(OSError, AttributeError):  # Windows has no owners, and FAT no modes
                    os.chown(spare, -1, old.st_gid)
                    os.chown(spare, old.st_uid, -1)
                with suppress(OSError):
                    spare.chmod(stat.S_IMODE(old.st_mode))
            file.write(data)
            file.flush()
            os.fsync(file.fileno())  # some file systems report a full disk only now
        spare.replace(target)
    finally:
        with suppress(OSError):
            spare.unlink()


def _overwrite(path: Path, data: bytes) -> None:
    """Claim the extra room first: once that is had, the rest needs no more."""
    with path.open("r+b", buffering=0) as file:
        size = file.seek(0, os.SEEK_END)
        try:
            _write_all(file.fileno(), data[size:])
        except BaseException:
            file.truncate(size)
            raise
        file.seek(0)
        _write_all(file.fileno(), data[:size])
        file.truncate(len(data))


def _write_all(descriptor: int, data: bytes) -> None:
    rest = memoryview(data)
    while rest:
        rest = rest[os.write(descriptor, rest) :]
