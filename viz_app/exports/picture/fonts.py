"""Finds a font for every letter.

Source Sans, the player's typeface, comes first. DejaVu Sans, which ships with Matplotlib, adds
symbols and more alphabets. Only a letter that neither has is looked for among the system's fonts.

Matplotlib is imported where it is used: the HTML player needs only `typeface` and `font_rule`, and
is also saved where there is no Matplotlib.
"""

import base64
import io
import threading
import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache
from importlib.resources import files
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

if TYPE_CHECKING:
    from matplotlib.font_manager import FontProperties
    from matplotlib.ft2font import FT2Font
    from matplotlib.path import Path as Outline

FAMILY = "SCC Sans"
"""The name of our subsets. The Open Font License reserves "Source" for the unchanged typeface."""
_NOTICES = [0, 5, 13, 14]  # the names that a subset keeps: copyright, version and licence
_JOINERS = "\u200c\u200d"
_BLOCK = 128
_EM = 100  # the size at which Matplotlib traces letters
_freetype = threading.Lock()  # visitors share the open fonts, and FreeType is not reentrant


class Face(NamedTuple):
    path: str
    number: int = 0
    """Which of the file's fonts."""


class Piece(NamedTuple):
    """Letters of one font. Where no font has them, `shown` holds a box for each."""

    face: Face
    words: str
    shown: str


@cache
def typeface(bold: bool) -> Face:
    """Source Sans."""
    name = f"files/SourceSansPro-{'Semibold' if bold else 'Regular'}.ttf"
    return Face(str(files("font_source_sans_pro") / name))


@cache
def dejavu(bold: bool = False) -> Face:
    from matplotlib import get_data_path

    return Face(str(Path(get_data_path(), "fonts", "ttf", f"DejaVuSans{'-Bold' * bold}.ttf")))


@cache
def system_faces() -> list[Face]:
    """The plainest font of each family, sans-serif ones first."""
    import matplotlib
    from matplotlib.font_manager import findSystemFonts, fontManager

    families: dict[str, Face] = {}
    for entry in sorted(
        fontManager.ttflist,
        key=lambda e: (e.style != "normal", e.weight != 400, "Sans" not in e.name, e.name),
    ):
        families.setdefault(entry.name, Face(entry.fname, entry.index))
    # Matplotlib makes its list once, and misses the fonts that are installed later.
    newer = set(findSystemFonts()) - {entry.fname for entry in fontManager.ttflist}
    return [
        face
        for face in (*families.values(), *map(Face, sorted(newer)))
        if not face.path.startswith(matplotlib.get_data_path())  # TeX's fonts, in odd encodings
        and not any(word in Path(face.path).name for word in ("LastResort", "Color"))  # no outlines
    ]


@lru_cache(256)
def properties(face: Face, size: float) -> "FontProperties":
    # Importing this module lists the system's fonts, which an SVG seldom needs.
    from matplotlib.font_manager import FontPath, FontProperties

    return FontProperties(fname=FontPath(face.path, face.number), size=size)


@lru_cache(32)
def _open(face: Face) -> "FT2Font":
    from matplotlib.ft2font import FT2Font

    font = FT2Font(face.path, face_index=face.number)
    font.set_size(_EM, 72)
    return font


def _has(face: Face, letters: str) -> bool:
    with _freetype:
        return all(_open(face).get_char_index(ord(letter)) for letter in letters)


@cache
def _blocks(face: Face) -> frozenset[int]:
    """Roughly what a font covers, which saves opening every font for every letter."""
    from matplotlib.ft2font import FT2Font

    try:
        font = FT2Font(face.path, face_index=face.number)
    except (OSError, RuntimeError):  # it is gone, or damaged
        return frozenset()
    return frozenset(code // _BLOCK for code in font.get_charmap() if font.scalable)


@lru_cache(20_000)
def _face_for(cluster: str, bold: bool) -> Face | None:
    letters = cluster.strip(_JOINERS)
    for face in (typeface(bold), dejavu()):
        if _has(face, letters):
            return face
    block = ord(max(letters)) // _BLOCK
    return next((f for f in system_faces() if block in _blocks(f) and _has(f, letters)), None)


def _clusters(words: str) -> Iterator[str]:
    """Each letter with its accents. Invisible controls are dropped."""
    cluster = ""
    for letter in unicodedata.normalize("NFC", words):
        kind = unicodedata.category(letter)
        if (kind == "Cf" and letter not in _JOINERS) or "\ufe00" <= letter <= "\ufe0f":
            continue
        if cluster and kind[0] != "M" and letter not in _JOINERS:
            yield cluster
            cluster = ""
        cluster += " " if kind in ("Zl", "Zp") else letter
    if cluster:
        yield cluster


def right_to_left(words: str) -> bool:
    return any(unicodedata.bidirectional(letter) in ("R", "AL") for letter in words)


@lru_cache(20_000)
def pieces(words: str, bold: bool) -> tuple[Piece, ...]:
    clusters = list(_clusters(words))
    faces = [_face_for(cluster, bold) for cluster in clusters]
    for i in range(1, len(clusters) - 1):  # Arabic or Hebrew words must swap places as one piece
        if clusters[i] == " " and all(right_to_left(clusters[j]) for j in (i - 1, i + 1)):
            faces[i] = faces[i - 1]
    result = []
    for face, group in groupby(zip(faces, clusters, strict=True), key=lambda pair: pair[0]):
        letters = "".join(cluster for _, cluster in group)
        shown = letters if face else "□" * len(letters)
        result.append(Piece(face or dejavu(), letters, shown))
    return tuple(result)


def missing(words: str) -> str:
    """The letters that no font on this machine has."""
    lost = (piece.words for piece in pieces(words, False) if piece.shown != piece.words)
    return "".join(dict.fromkeys("".join(lost)))


@lru_cache(20_000)
def _advance(face: Face, letter: str) -> float:
    from matplotlib.ft2font import LoadFlags

    with _freetype:
        glyph = _open(face).load_char(ord(letter), LoadFlags.NO_HINTING)
        return float(glyph.linearHoriAdvance / 65536 / _EM)


@lru_cache(20_000)
def width(piece: Piece) -> float:
    """In ems."""
    if any("\u0600" <= letter < "\u1d00" for letter in piece.shown):  # scripts whose letters join
        return float(np.asarray(traced(piece).vertices)[:, 0].max(initial=0)) + 0.06
    return sum(_advance(piece.face, letter) for letter in piece.shown if letter not in _JOINERS)


@lru_cache(4000)
def traced(piece: Piece) -> "Outline":
    """The letters' outlines, in ems, with y growing upwards."""
    from matplotlib.path import Path as Outline
    from matplotlib.textpath import TextPath

    if not piece.shown.strip():
        return Outline([(0, 0)], [Outline.MOVETO])
    path = TextPath((0, 0), piece.shown.replace("$", r"\$"), 1, properties(piece.face, _EM))
    return Outline(path.vertices, path.codes)


@lru_cache(64)
def subset(face: Face, letters: frozenset[str], *, woff: bool = True) -> bytes:
    """The font cut down to some letters, with its licence and under a name of our own."""
    from fontTools.subset import Options, Subsetter, load_font, save_font

    options = Options(font_number=face.number, hinting=False, flavor="woff" if woff else None)
    options.drop_tables += ["FFTM", "MATH", "BASE", "SVG ", "meta"]
    if not woff:  # a PDF places each glyph itself
        options.drop_tables += ["GDEF", "GPOS", "GSUB"]
    options.name_IDs = _NOTICES
    options.layout_features = ["ccmp", "mark", "mkmk", "init", "medi", "fina", "isol", "rlig"]
    styles = {typeface(False): "Regular", typeface(True): "Semibold"}
    if max(letters) >= "\u0900" and face not in styles and face != dejavu():
        options.layout_features = Options().layout_features
    cutter = Subsetter(options)
    cutter.populate(text="".join(letters))
    data = io.BytesIO()
    with load_font(face.path, options, dontLoadGlyphNames=True) as font:
        cutter.subset(font)
        _rename(font, styles.get(face, "Extra"))
        save_font(font, data, options)
    return data.getvalue()


def _rename(font: Any, style: str) -> None:
    full, short = f"{FAMILY} {style}", f"{FAMILY.replace(' ', '')}-{style}"
    for number, name in {1: FAMILY, 2: style, 3: short, 4: full, 6: short}.items():
        font["name"].setName(name, number, 3, 1, 0x409)
    if "CFF " in font:  # such outlines carry the names once more
        outlines = font["CFF "].cff
        outlines[0].FamilyName, outlines[0].FullName, outlines.fontNames = FAMILY, full, [short]
        for part in getattr(outlines[0], "FDArray", ()):
            part.FontName = short


def font_rule(family: str, face: Face, letters: frozenset[str], weight: str = "400") -> str:
    """A CSS rule that holds a subset."""
    source = f"url(data:font/woff;base64,{base64.b64encode(subset(face, letters)).decode()})"
    return f'@font-face{{font-family:"{family}";font-weight:{weight};src:{source}}}'
