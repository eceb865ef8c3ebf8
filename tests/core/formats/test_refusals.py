"""A bad file gets its place and what was expected there."""

import gzip
import random
from contextlib import suppress
from pathlib import Path

import pytest

from scc_route import InputError, load
from scc_route.formats import limits, read

SAVED = '{"directed": true, "graph": {"format_version": %s}, "nodes": [%s], "edges": [%s]}'
GRAPHML = '<graphml>\n<graph edgedefault="directed">\n%s</graph></graphml>'
BAD = [
    ("a,b\nb,a\n\nvertex,import\na,3", "line 4: .*a file of their own"),
    ("a b 5\nb a 5\na: 3", "line 3: .*a file of their own"),
    ("1 - 2\n2 - 1", "line 1: Expected 'a b' or 'a -> b'"),
    ("vertex,import\na,3\nb,-3", "line 1: Expected the columns 'source' and 'target'"),
    ("a\na,b\nb,a", "line 1: Expected the two ends"),
    ("nodedef>name\na", "GDF, which is not read"),
    ("", "empty"),
    (b"PK\x03\x04", "workbook"),
    (b"a b\nc\x01 d", "line 2: .*control character"),
    (gzip.compress(b"a b\n" * 99)[:20], "gzip archive is damaged"),
    ("é é\né é\n".encode() + b"a \xff", "line 3: .*not valid utf-8"),
    ('{"nodes": [],\n"edges": [}', "line 2: Invalid JSON. Expected value"),
    ('{"edges": [], "edges": []}', "'edges' twice"),
    ('{"a": 1}', "Expected node-link JSON"),
    (SAVED % (2, "", ""), "format version '2', from a newer"),
    (SAVED % (1, '{"id": 1}, {"id": "1"}', ""), r"nodes\[1\]: Vertex '1' is already"),
    (SAVED % (1, '{"id": "a", "import": NaN}', ""), r"nodes\[0\]: The import of vertex 'a' is NaN"),
    (SAVED % (1, '{"id": "a", "import": true}', ""), "expected a number"),
    (SAVED % (1, '{"id": "\\ud800"}', ""), "half a character"),
    (SAVED % (1, "", '{"source": "a"}'), r"edges\[0\]: .*'target'"),
    (SAVED % (1, "", '{"source": "a", "target": "b"}'), r"edges\[0\]: .*id of a node"),
    (GRAPHML % "<node/>", "line 3: Expected the attribute 'id'"),
    (GRAPHML % '<node id="a">', "line 3: Invalid XML.*<node>"),
    (GRAPHML % "<hyperedge/>", "line 3: .*hyperedge"),
    ('<!DOCTYPE graphml [<!ENTITY e "x">]>' + GRAPHML % '<node id="&e;"/>', "entity 'e' is not"),
    ('<!DOCTYPE graphml SYSTEM "g.dtd">' + GRAPHML % '<node id="a&e;"/>', "entity 'e' is not"),
    ("<svg></svg>", "expected a <graphml>"),
    ("graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ] ]", "line 3: .*'2'"),
    ("graph [\nnode [ id 1 ", "line 2: Expected a key or ']', but the text ends"),
    ("digraph {\na -> ;\n}", "line 2: Expected a vertex after '->', but found ';'"),
    ("digraph {\na -- b }", "line 2: Expected '->' in a digraph"),
    ('digraph {\n"a -> b }', "line 2: .*close the string"),
    ("digraph { a }\ndigraph { b }", "line 2: .*one graph"),
    ("*Vertices 2\n*Arcs\n1 3", "line 3: There is no vertex '3'"),
    ("*Vertices 2\n*Matrix\n1 0 1", "line 2: Expected 2 × 2"),
    ("p min 2 2\na 1 2 0 1 1", "line 1: .*announces 2 edges, but the file has 1"),
    ("p min 2 1\na 1 3 0 1 1", "line 2: Expected a vertex from 1 to 2"),
    ("p min 2 1\na 1 2 1", "line 2: Expected 5 numbers"),
    ("a 1 2 0 1 1\na 2 1 0 1 1\n", "line 1: Expected the problem line"),
    ("a,b,1\nb,a,-2", r"line 2: The capacity of edge \(b, a\) is negative"),
    ("a,b,1\nb,a,nan", "line 2: .* is NaN"),
    ("a,b,x\nb,a,1", "line 1: .*'x'; expected a number"),
    ("a,b,1\nb\nb,a,1", "line 2: Expected the two ends"),
    ("from,to,cap\na,b,1,5", "line 2: Expected at most 3 cells"),
    ("from,to,cap,Cap\na,b,1,5", "line 1: Two columns"),
    ('a,b\n"b,a', "line 2: Expected a closing"),
    ('a,b,"1,234"', "ambiguous.*1234 or 1.234"),
    ("a;b;1.234", "ambiguous.*1234 or 1,234"),
    ("1 2 5 1\n2 3 5 1\n3 4 5 1\n4 1 5 1", "may be an adjacency matrix or an edge list"),
    ("0 1 0 0\n0 0 1 0\n0 0 0\n1 0 0 0", "line 3: Expected 4 entries"),
    ("0,1,0,0\n0,0,1,0\n0,0,0,1", "3 rows and 4 columns"),
    (",a,b\na,0,1\nc,1,0", "one row and one column for 'c'"),
    ("a -> b\nb ->", "line 2: A name is missing"),
    ("a -> b five\nb -> a", "line 1: Expected a capacity after 'b'"),
    ("a -> b\na: inf", "line 2: The import of vertex 'a' is infinite"),
    ("a -> b\na: 1\na: 2", "line 3: .*line 2"),
    ("a -> b\nwhat now", "line 2: Expected an edge like"),
    ("this is a sentence of plain prose", "line 1"),
    ("p min 99999999999 0", "more than 5,000,000 vertices"),
    ("p min 1 " + "9" * 5000, "more than 20,000,000 edges"),
    ("*Vertices 99999999999", "more than 5,000,000 vertices"),
    ("a -> b 1e999999999", "more than 10,000 digits"),
    ("[" * 5000, "nesting is deeper"),
    ("digraph " + "{" * 5000, "nesting is deeper"),
    ("graph [ " + "a [ " * 5000, "nesting is deeper"),
    ("<graphml>" + "<a>" * 5000, "nesting is deeper"),
    ("digraph {{%s} -> {%s}}" % ((" ".join(map(str, range(5000))),) * 2), "20,000,000 edges"),
]


@pytest.mark.parametrize(("data", "message"), BAD, ids=range(len(BAD)))
def test_message(data: str | bytes, message: str) -> None:
    with pytest.raises(InputError, match=f"^upload[,:].*{message}"):
        read(data, "upload")


def test_the_suffix_chooses_whose_complaint_is_shown() -> None:
    with pytest.raises(InputError, match="line 1: Invalid JSON"):
        read("not json", "g.json")


def test_unknown_options() -> None:
    with pytest.raises(InputError, match="no column 'km'; expected one of 'cap'"):
        read("from,to,cap\na,b,1", capacity="km")
    with pytest.raises(InputError, match="'klingon' is no known encoding"):
        read(b"a b", encoding="klingon")


def test_paths_that_cannot_be_read(tmp_path: Path) -> None:
    for path in (tmp_path / "missing.csv", tmp_path, "a\0b"):
        with pytest.raises(InputError, match="Cannot read the file"):
            load(path)


def test_arguments_of_other_types(tmp_path: Path) -> None:
    (tmp_path / "g.md").write_text("```\na -> b\n```\n```\na -> b -> c\n```")
    assert load(tmp_path / "g.md", sheet=2).m == 2
    with pytest.raises(InputError, match="path of a file, not a dict"):
        load(tmp_path / "g.md", imports={"a": 1})


def test_size_limit(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(limits, "MAX_BYTES", 100)
    for content in (b"a b\n" * 99, gzip.compress(b"a b\n" * 99)):
        (tmp_path / "big").write_bytes(content)
        with pytest.raises(InputError, match="larger than"):
            load(tmp_path / "big")


def test_mutations_raise_nothing_but_input_errors(sample: tuple[str, str]) -> None:
    name, text = sample
    rng = random.Random(name)
    pieces = [bytes([c]) for c in b"\"'{}[]<>,;:#%*-=/\\&. \t\n\x00\xe9019"] + [b"", b"nan"]
    for _ in range(300):
        data = bytearray(text.encode())
        for _ in range(rng.randint(1, 4)):
            at = rng.randrange(len(data) + 1)
            data[at : at + rng.choice((0, 1, 1, 9))] = rng.choice(pieces)
        with suppress(InputError):
            read(bytes(data), rng.choice((name, "")))
