"""Writes the course page's folder whole or not at all, and never over anyone else's files."""

import json
import shutil
from collections.abc import Mapping
from pathlib import Path
from tempfile import mkdtemp

from scc_route import InputError

LIST = "scc-route-site.json"
"""Names the files that were written, so that a later run knows which it may replace."""
_LITTER = {".DS_Store", "Thumbs.db", "desktop.ini"}  # left by looking at a folder


def _listed(folder: Path) -> set[str]:
    try:
        return {LIST, *json.loads((folder / LIST).read_bytes())["files"]}
    except (OSError, ValueError, KeyError, TypeError):
        return set()


def check_free(folder: Path) -> None:
    """Refuse a folder that holds anything but an earlier course page."""
    try:
        if not folder.exists():
            return
        if not folder.is_dir():
            raise InputError(f"'{folder}' is a file. Name a new or empty folder.")
        if Path.cwd().is_relative_to(folder.resolve()):
            raise InputError(f"'{folder}' would be replaced while you are in it. Name another.")
        ours = _listed(folder)
        known = ours | {parent.as_posix() for name in ours for parent in Path(name).parents}
        for path in folder.rglob("*"):
            name = path.relative_to(folder).as_posix()
            if name not in known and path.name not in _LITTER:
                advice = "Move that away, or name" if ours else "Name"
                raise InputError(
                    f"'{folder}' holds '{name}', which `scc-route site` did not write. "
                    f"{advice} a new or empty folder."
                )
    except OSError as error:
        raise InputError(f"Cannot write '{folder}': {error.strerror}.") from None


def write(folder: Path, files: Mapping[str, bytes]) -> None:
    check_free(folder)
    listing = json.dumps({"files": sorted(files)}, indent=1).encode()
    try:
        target = folder.resolve()  # a link to the folder stays a link
        target.parent.mkdir(parents=True, exist_ok=True)
        _replace(target, {**files, LIST: listing})
    except OSError as error:
        raise InputError(f"Cannot write '{folder}': {error.strerror}.") from None


def _replace(target: Path, files: Mapping[str, bytes]) -> None:
    # The new folder lies inside the private one, so that it gets the usual permissions.
    scratch = Path(mkdtemp(prefix=f".{target.name}-", dir=target.parent))
    new, old = scratch / "new", scratch / "old"
    try:
        for name, data in files.items():
            (new / name).parent.mkdir(parents=True, exist_ok=True)
            (new / name).write_bytes(data)
        if target.exists():
            shutil.copymode(target, new)
            target.rename(old)
        new.rename(target)
    finally:
        if old.exists() and not target.exists():
            old.rename(target)
        shutil.rmtree(scratch, ignore_errors=True)
