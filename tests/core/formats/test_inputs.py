"""A file of each kind that people have. `inputs/EXPECTED.tsv` holds the right values."""

import csv
import random
from contextlib import suppress
from fractions import Fraction
from pathlib import Path

import pytest

from scc_route import InputError, max_flow
from scc_route.formats import FORMATS, limits, read, read_file

FOLDER = Path(__file__).parent / "inputs"
ROWS = list(csv.DictReader((FOLDER / "EXPECTED.tsv").read_text().splitlines(), delimiter="\t"))
REFUSED = {
    "contest-wrong-m.txt": "line 1: This announces 6 edges, but the file has 5",
    "gephi-nodes.csv": "line 1: This is a table of vertices",
}
READ = {row["file"]: row for row in ROWS if row["file"] not in REFUSED}
TEXTS = [name for name in READ if not name.endswith(".xlsx")]


@pytest.mark.parametrize("name", READ)
def test_expected_values(name):
    row, instance = READ[name], read_file(FOLDER / name, weights=True).instance
    assert (instance.n, instance.m) == (int(row["vertices"]), int(row["edges"]))
    if row["max_flow"]:
        assert max_flow(instance, row["source"], row["sink"]).value == Fraction(row["max_flow"])


@pytest.mark.parametrize("name", REFUSED)
def test_expected_refusals(name):
    with pytest.raises(InputError, match=REFUSED[name]):
        read_file(FOLDER / name)


@pytest.mark.parametrize("name", TEXTS)
def test_neither_the_name_nor_windows_nor_the_named_format_changes_a_reading(name):
    reading, text = read_file(FOLDER / name), (FOLDER / name).read_text("utf-8")
    assert read(("\n" + text + "\n\n").replace("\n", "\r\n").encode("utf-16")).instance == (
        reading.instance
    )
    assert read(text, format=reading.formats[0]).instance == reading.instance


@pytest.mark.parametrize(("limit", "value"), [("EDGES", 4), ("VERTICES", 3), ("BYTES", 20)])
def test_every_format_keeps_the_limits(limit, value, monkeypatch):
    files = {name: (FOLDER / name).read_bytes() for name in READ}
    monkeypatch.setattr(limits, f"MAX_{limit}", value)
    for name, data in files.items():
        with pytest.raises(InputError, match="the limit"):
            read(data, name)


@pytest.mark.parametrize("name", READ)
def test_damage_and_wrong_formats_raise_nothing_but_input_errors(name):
    original, rng = (FOLDER / name).read_bytes(), random.Random(name)
    for format in FORMATS:
        with suppress(InputError):
            read(original, format=format)
    for _ in range(40):
        data = bytearray(original)
        at = rng.randrange(len(data))
        data[at : at + rng.choice((0, 1, 9))] = rng.choices(b"\"'{}[]()<>,;:#-=/| \n0", k=2)
        with suppress(InputError):
            read(bytes(data), name)
