"""Files as people save them give the same result as a clean one."""

import gzip
from collections.abc import Callable

import pytest

from scc_route.formats import read

SAVES: dict[str, Callable[[str], bytes]] = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 unmarked": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "blank lines": lambda text: ("\n" + text.replace("\n", " \n\n")).encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
}


@pytest.mark.parametrize("save", SAVES)
def test_same_result(sample: tuple[str, str], save: str) -> None:
    name, text = sample
    assert read(SAVES[save](text), name) == read(text, name)


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1252", ("Zürich", "São Paulo")),
        ("cp1252", ("Besançon", "Århus")),
        ("cp1250", ("Łódź", "Wrocław")),
        ("cp1251", ("Москва", "Тверь")),
        ("cp949", ("서울", "부산")),
        ("cp850", ("Zürich", "Köln")),
    ],
)
def test_code_pages_are_guessed_with_a_note(encoding: str, names: tuple[str, str]) -> None:
    reading = read(",".join(names).encode(encoding))
    assert reading.instance.names == names
    assert encoding in reading.notes[0]


def test_a_named_or_declared_encoding_wins() -> None:
    assert read("Αθήνα,b".encode("cp1253"), encoding="cp1253").instance.names[0] == "Αθήνα"
    xml = '<?xml version="1.0" encoding="koi8-r"?><graphml><graph><node id="я"/></graph></graphml>'
    assert read(xml.encode("koi8-r")).instance.names == ("я",)
