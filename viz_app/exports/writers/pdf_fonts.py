"""The fonts of a PDF.

Letters that merely stand side by side are set in a subset of their bundled font. Any other piece
of text, be it Arabic or Chinese, is shaped by Matplotlib and drawn by a Type 3 font.
Both kinds say which letters they show, so all text can be selected and searched.
"""

import io
import math
import unicodedata
import zlib
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from fontTools.ttLib import TTFont
from matplotlib.path import Path as Outline

from ..picture import fonts
from ..picture.fonts import Face, Piece
from .pdf_file import PdfFile

_ESCAPES = str.maketrans({"\\": "\\\\", "(": "\\(", ")": "\\)", "\r": "\\r", "\n": "\\n"})
_GLYPHS = 256  # in a Type 3 font


class _Glyph(NamedTuple):
    words: str
    width: int
    reach: int
    """How far to the right its outline may go."""
    outline: str


def _is_simple(piece: Piece) -> bool:
    return (
        piece.face in (fonts.typeface(False), fonts.typeface(True), fonts.dejavu())
        and not fonts.right_to_left(piece.shown)
        and all(x < "\ud800" and unicodedata.category(x)[0] not in "MC" for x in piece.shown)
    )


class PdfFonts:
    def __init__(self) -> None:
        self._letters: dict[Face, set[str]] = {}
        self._traced: list[list[_Glyph]] = []
        self._codes: dict[Piece, tuple[str, str]] = {}

    def code(self, piece: Piece) -> tuple[str, str]:
        """The name of the font that shows a piece, and the string to show in it."""
        if piece not in self._codes:
            if _is_simple(piece):
                self._letters.setdefault(piece.face, set()).update(piece.shown)
                string = piece.shown.encode("utf-16-be").decode("latin-1").translate(_ESCAPES)
                self._codes[piece] = f"/F{list(self._letters).index(piece.face)}", f"({string})"
            else:
                glyphs = _glyphs(piece)
                if not self._traced or len(self._traced[-1]) + len(glyphs) > _GLYPHS:
                    self._traced.append([])
                font = self._traced[-1]
                codes = bytes(range(len(font), len(font) + len(glyphs)))
                font += glyphs
                self._codes[piece] = f"/T{len(self._traced) - 1}", f"<{codes.hex()}>"
        return self._codes[piece]

    def embed(self, file: PdfFile) -> str:
        """Write the fonts that were asked for. Returns their dictionary."""
        entries = [
            f"/F{i} {_subset(file, face, sorted(letters))}"
            for i, (face, letters) in enumerate(self._letters.items())
        ]
        entries += (f"/T{i} {_type3(file, glyphs)}" for i, glyphs in enumerate(self._traced))
        return f"<<{''.join(entries)}>>"


def _to_unicode(file: PdfFile, meanings: Iterable[tuple[int, str]], digits: int) -> str:
    pairs = [f"<{code:0{digits}x}> <{words.encode('utf-16-be').hex()}>" for code, words in meanings]
    blocks = (pairs[i : i + 100] for i in range(0, len(pairs), 100))
    lines = [
        "/CIDInit /ProcSet findresource begin 12 dict begin begincmap",
        "/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def",
        "/CMapName /Adobe-Identity-UCS def /CMapType 2 def",
        f"1 begincodespacerange\n<{'0' * digits}> <{'f' * digits}>\nendcodespacerange",
        *("\n".join([f"{len(block)} beginbfchar", *block, "endbfchar"]) for block in blocks),
        "endcmap CMapName currentdict /CMap defineresource pop end end",
    ]
    return file.stream("\n".join(lines))


def _subset(file: PdfFile, face: Face, letters: Sequence[str]) -> str:
    """A letter's code in it is its code in Unicode."""
    data = fonts.subset(face, frozenset(letters), woff=False)
    font = TTFont(io.BytesIO(data))
    glyphs, head, k = font.getBestCmap(), font["head"], 1000 / font["head"].unitsPerEm
    numbers = b"".join(
        (font.getGlyphID(glyphs[code]) if code in glyphs else 0).to_bytes(2)
        for code in range(ord(letters[-1]) + 1)
    )
    widths = "".join(f"{ord(x)}[{1000 * fonts.width(Piece(face, x, x)):.1f}]" for x in letters)
    # Six capitals mark a subset, and tell it from others when documents are merged.
    tag = "".join(chr(65 + zlib.crc32(data) // 26**i % 26) for i in range(6))
    name = f"/{tag}+{font['name'].getDebugName(6)}"
    box = " ".join(f"{k * x:.0f}" for x in (head.xMin, head.yMin, head.xMax, head.yMax))
    descriptor = file.add(
        f"<</Type/FontDescriptor/FontName{name}/Flags 4/FontBBox[{box}]/ItalicAngle 0/StemV 80"
        f"/Ascent {k * font['hhea'].ascent:.0f}/Descent {k * font['hhea'].descent:.0f}"
        f"/CapHeight 660/FontFile2 {file.stream(data, f'/Length1 {len(data)}')}>>"
    )
    glyph_font = file.add(
        f"<</Type/Font/Subtype/CIDFontType2/BaseFont{name}/FontDescriptor {descriptor}"
        "/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>"
        f"/W[{widths}]/CIDToGIDMap {file.stream(numbers)}>>"
    )
    meanings = _to_unicode(file, ((ord(x), x) for x in letters), 4)
    return file.add(
        f"<</Type/Font/Subtype/Type0/BaseFont{name}/Encoding/Identity-H"
        f"/DescendantFonts[{glyph_font}]/ToUnicode {meanings}>>"
    )


def _outline(piece: Piece) -> str:
    """In thousandths of an em. It takes the text's colour."""
    parts: list[str] = []
    pen = np.zeros(2)
    for numbers, code in fonts.traced(piece).iter_segments(simplify=False):
        points = 1000 * numbers.reshape(-1, 2)
        if code == Outline.CURVE3:
            points = np.array(
                [(pen + 2 * points[0]) / 3, (points[1] + 2 * points[0]) / 3, points[1]]
            )
        if code != Outline.CLOSEPOLY:
            parts += (f"{x:.0f} {y:.0f}" for x, y in points)
            parts.append("m" if code == Outline.MOVETO else "l" if len(points) == 1 else "c")
            pen = points[-1]
    return " ".join([*parts, "f"])


def _glyphs(piece: Piece) -> list[_Glyph]:
    """The first draws the whole piece. The others let a reader pick out single letters."""
    # Readers expect letters in the order in which they stand, and turn them round themselves.
    words = piece.words[:: -1 if fonts.right_to_left(piece.words) else 1]
    each = math.ceil(len(words) / _GLYPHS)
    parts = [words[i : i + each] for i in range(0, len(words), each)]
    width = 1000 * fonts.width(piece)
    return [
        _Glyph(part, round(width / len(parts)), round(width), "" if i else _outline(piece))
        for i, part in enumerate(parts)
    ]


def _type3(file: PdfFile, glyphs: Sequence[_Glyph]) -> str:
    box = f"-500 -500 {max(glyph.reach for glyph in glyphs) + 500} 1300"
    drawings = (file.stream(f"{glyph.width} 0 {box} d1 {glyph.outline}") for glyph in glyphs)
    names = [f"/g{i}" for i in range(len(glyphs))]
    return file.add(
        f"<</Type/Font/Subtype/Type3/FontBBox[{box}]/FontMatrix[.001 0 0 .001 0 0]"
        f"/CharProcs<<{''.join(map('{} {}'.format, names, drawings))}>>"
        f"/Encoding<</Differences[0{''.join(names)}]>>/FirstChar 0/LastChar {len(glyphs) - 1}"
        f"/Widths[{' '.join(str(glyph.width) for glyph in glyphs)}]"
        f"/ToUnicode {_to_unicode(file, enumerate(glyph.words for glyph in glyphs), 2)}>>"
    )
