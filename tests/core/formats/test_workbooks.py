"""Workbooks, built here from the least that .xlsx and .ods need."""

import io
import zipfile

import pytest

from scc_route import InputError
from scc_route.formats import Unreadable, limits, read

EDGES = [["From", "To", "Capacity"], ["a", 1, 0.1 + 0.2], [1, "a", 4]]
IMPORTS = [["Node", "Supply"], ["a", 3], [1, -3]]


def zipped(members):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return data.getvalue()


def xlsx(**sheets):
    """Each sheet is rows of values, or else its XML."""

    def cell(x):
        text = f'<c t="inlineStr"><is><t>{x}</t></is></c>'
        return "<c/>" if x is None else text if isinstance(x, str) else f"<c><v>{x}</v></c>"

    listing = "".join(f'<sheet name="{x}" r:id="{x}"/>' for x in sheets)
    kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    link = "<Relationships>%s</Relationships>"
    links = "".join(
        f'<Relationship Id="{x}" Type="{kind}/worksheet" Target="worksheets/{x}.xml"/>'
        for x in sheets
    )
    members = {
        "_rels/.rels": link
        % f'<Relationship Id="w" Type="{kind}/officeDocument" Target="xl/workbook.xml"/>',
        "xl/workbook.xml": f'<workbook xmlns:r="{kind}"><sheets>{listing}</sheets></workbook>',
        "xl/_rels/workbook.xml.rels": link % links,
    }
    for name, rows in sheets.items():
        if not isinstance(rows, str):
            rows = "".join(f"<row>{''.join(map(cell, row))}</row>" for row in rows)
        members[f"xl/worksheets/{name}.xml"] = (
            f"<worksheet><sheetData>{rows}</sheetData></worksheet>"
        )
    return zipped(members)


def ods(repeated=1, **sheets):
    def cell(x):
        if isinstance(x, str):
            text = f"<text:p>{x}</text:p>"
            return f'<table:table-cell office:value-type="string">{text}</table:table-cell>'
        value = "" if x is None else f'office:value-type="float" office:value="{x}"'
        return f"<table:table-cell {value}/>"

    row = f'<table:table-row table:number-rows-repeated="{repeated}">%s</table:table-row>'
    tables = "".join(
        f'<table:table table:name="{name}">'
        + "".join(row % "".join(map(cell, cells or [None])) for cells in rows)
        + "</table:table>"
        for name, rows in sheets.items()
    )
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest/>",
            "content.xml": f"<office:spreadsheet>{tables}</office:spreadsheet>",
        }
    )


@pytest.mark.parametrize("book", [xlsx, ods])
@pytest.mark.parametrize(
    "sheets",
    [
        {"Notes": [["My pipes"]], "Pipes": EDGES, "Towns": IMPORTS},
        {"Beside": [[*x, None, *y] for x, y in zip(EDGES, IMPORTS, strict=True)]},
        {"Below": [["Exercise 3"], [], *EDGES, ["Total", None, 4.3], [], *IMPORTS]},
        {"Remark": [*EDGES[:2], [*EDGES[2], "check this"]], "Towns": IMPORTS},
        {"Matrix": [[None, "a", 1], ["a", None, 0.3], [1, 4, None]], "Towns": IMPORTS},
    ],
    ids=lambda sheets: next(iter(sheets)),
)
def test_layouts(book, sheets):
    assert read(book(**sheets)).instance == read("a -> 1 0.3; 1 -> a 4; a: 3; 1: -3").instance


@pytest.mark.parametrize("book", [xlsx, ods])
def test_the_user_chooses_among_sheets_that_fit(book):
    data = book(Old=EDGES[:2], New=EDGES)
    with pytest.raises(Unreadable, match="Set the sheet to one of 'Old', 'New'") as caught:
        read(data)
    assert [read(data, sheet=x.sheet).instance.m for x in caught.value.choices] == [1, 2]
    assert read(data, sheet="2").sheet == "New"


def test_a_workbook_of_imports():
    assert read("a 1\n1 a", imports=xlsx(Towns=IMPORTS)).instance.b == (3, -3)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (xlsx(A=EDGES)[:-30], "damaged"),
        (zipped({"graph.csv": "a,b"}), "unpack it first"),
        (xlsx(A=[]), "all sheets are empty"),
        (xlsx(A=[*EDGES, ["a", "b", "many"]]), "Line 4: The capacity"),
        (xlsx(A='<row r="99999"><c r="XFD99999"><v>1</v></c></row>'), "10,000,000 cells"),
        (ods(repeated=10**8, A=EDGES), "10,000,000 cells"),
        (ods(repeated=10**6, A=[["x" * 1000]]), "larger than 512 MiB"),
        (xlsx(A="<a>" * 101), "nesting is deeper"),
    ],
    ids=range(8),
)
def test_refusals(data, message):
    with pytest.raises(InputError, match=message):
        read(data)


def test_the_unpacked_size_counts(monkeypatch):
    monkeypatch.setattr(limits, "MAX_BYTES", 10_000)
    with pytest.raises(InputError, match="larger than"):
        read(xlsx(A=" " * 10_000))
