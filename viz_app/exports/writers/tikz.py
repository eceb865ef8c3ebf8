"""Writes a picture as TikZ, in the terms of the preamble in `latex`."""

import re
import string
import unicodedata
from collections.abc import Iterable, Iterator

from matplotlib.path import Path as Outline

from ...scene.layout.positions import Point
from ...scene.text import clean, plain
from ..picture import fonts
from ..picture.shapes import Path, Picture, Run, Shape, Text, placed, rectangle
from ..picture.typeset import measure

_POINTS = 0.5  # to a unit, which sets the vertices' names in 10 pt
_LONGEST_SIDE = 5000  # points; TeX's arithmetic ends at 16,383

_MATH = {
    "−": "-",
    "→": r"\to",
    "←": r"\gets",
    "≤": r"\le",
    "≥": r"\ge",
    "≠": r"\ne",
    "≈": r"\approx",
    "×": r"\times",
    "·": r"\cdot",
    "∞": r"\infty",
    "⌈": r"\lceil",
    "⌉": r"\rceil",
    "✓": r"\checkmark",
    "⁺": "^+",
    "⁻": "^-",
    "φ": r"\phi",
    "Φ": r"\Phi",
    "Δ": r"\Delta",
    "Λ": r"\Lambda",
    "Σ": r"\Sigma",
}
_LETTERS = {
    **{letter: rf"\{letter}" for letter in "#$%&_{}"},
    **{letter: f"${command}$" for letter, command in _MATH.items()},
    **{
        letter: rf"\{command}{{}}"
        for letter, command in {
            "\\": "textbackslash",
            "^": "textasciicircum",
            "~": "textasciitilde",
            "`": "textasciigrave",
            '"': "textquotedbl",
            "<": "textless",
            ">": "textgreater",
            "|": "textbar",
            "…": "dots",
            "\u2003": "quad",
            "ß": "ss",
            "æ": "ae",
            "Æ": "AE",
            "ø": "o",
            "Ø": "O",
            "ł": "l",
            "Ł": "L",
        }.items()
    },
    " ": "~",
}
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327\u0328",
        "`'^~=u.\"rHvck",
        strict=True,
    )
)
_LIGATURE = re.compile(r"([-,'])(?=\1)")
_PLAIN_NAME = re.compile("[A-Za-z0-9_]+")


def _n(x: float, places: int = 2) -> str:
    return f"{x:.{places}f}".rstrip("0").rstrip(".")


def _at(point: Iterable[float], places: int = 2) -> str:
    return f"({','.join(_n(x, places) for x in point)})"


def _tex(letter: str) -> str | None:
    """The letter for pdflatex, if its standard fonts have it."""
    if letter in _LETTERS or letter.isascii():
        return _LETTERS.get(letter, letter)
    parts = unicodedata.normalize("NFD", letter)
    if parts[0] in string.ascii_letters and parts[1:] in _ACCENTS:
        return rf"\{_ACCENTS[parts[1:]]}{{{parts[0]}}}"
    return None


def _traced(piece: fonts.Piece) -> str:
    """A box as wide as the letters, with their outlines."""
    parts: list[str] = []
    here: Point = (0, 0)
    for numbers, code in fonts.traced(piece).iter_segments(simplify=False):
        points = [(float(x), float(y)) for x, y in numbers.reshape(-1, 2)]
        if code == Outline.CURVE3:  # TikZ has only cubic curves
            (x, y), end = points
            points = [*(((a + 2 * x) / 3, (b + 2 * y) / 3) for a, b in (here, end)), end]
        *handles, target = (_at(point, 3) for point in points)
        if code == Outline.CLOSEPOLY:
            parts.append("--cycle\n")
        elif handles:
            parts.append(f"..controls{handles[0]}and{handles[1]}..{target}")
        else:
            parts.append("--" * bool(code == Outline.LINETO) + target)
        here = points[-1]
    box = rf"\useasboundingbox (0,0) rectangle ({_n(fonts.width(piece))},0.7);"
    return rf"\tikz[x=1em,y=1em,baseline=0pt]{{{box}\fill {''.join(parts)};}}"


class _Writer:
    def __init__(self, picture: Picture) -> None:
        self.prefix = "scc-" if picture.theme == "light" else "scc-dark-"
        self.drawn: dict[fonts.Piece, int] = {}

    def words(self, words: str, bold: bool) -> str:
        result = ""
        for piece in fonts.pieces(words, bold):
            whole = piece.shown != piece.words or fonts.right_to_left(piece.words)
            # A word is either set or drawn, never half of each.
            for word in [piece.words] if whole else re.split(r"(\W)", piece.words):
                letters = [_tex(letter) for letter in word]
                text = "".join(tex or letter for tex, letter in zip(letters, word, strict=True))
                if None in letters:
                    part = piece if whole else fonts.Piece(piece.face, word, word)
                    text = rf"\sccword{{{self.drawn.setdefault(part, len(self.drawn))}}}{{{text}}}"
                result += text
        return _LIGATURE.sub(r"\1{}", result)

    def run(self, run: Run) -> str:
        words = self.words(run.words, run.bold)
        words = rf"\textsubscript{{{words}}}" if run.sub else words
        words = r"\bfseries\boldmath " * run.bold + words
        return rf"\textcolor{{{self.prefix}{run.colour}}}{{{words}}}"

    def text(self, text: Text) -> str:
        size, width = max(0.5, text.size), 10 * (measure(text.runs) + 0.25)  # as set in 10 pt
        parts = ["" if text.centred else "left", *map(_n, (*text.at, size, width))]
        parts.append("".join(map(self.run, text.runs)))
        return r"\sccline" + "".join(f"{{{part}}}" for part in parts)

    def path(self, path: Path) -> str:
        options = [f"fill={self.prefix}{path.fill}"] if path.fill else []
        if path.stroke:
            options += [f"draw={self.prefix}{path.stroke}", f"line width={_length(path.width)}"]
        if path.dash:
            options.append("dash pattern=on {} off {}".format(*map(_length, path.dash)))
        if path.round_ends:
            options.append("line cap=round")
        if path.opacity < 1:
            options.append(f"opacity={_n(path.opacity)}")
        route = _at(path.start)
        for segment in path.segments:
            *handles, end = map(_at, segment)
            route += f" .. controls {' and '.join(handles)} .. {end}" if handles else f" -- {end}"
        return rf"\path[{', '.join(options)}] {route}{' -- cycle' * path.closed};"


def _length(x: float) -> str:
    return rf"{_n(x)}\sccunit"


def _nodes(picture: Picture, shapes: Iterable[Shape]) -> Iterator[str]:
    """An unseen node over each vertex: v-NAME or, if TikZ cannot take the name, v and its place."""
    outlines: dict[int, Path] = {}
    for shape in shapes:
        if isinstance(shape, Path) and 0 <= shape.vertex < len(picture.names):
            outlines.setdefault(shape.vertex, shape)
    for v, outline in outlines.items():
        name = picture.names[v]
        node = f"v-{name}" if _PLAIN_NAME.fullmatch(name) else f"v{v + 1}"
        xs, ys = zip(outline.start, *(segment[-1] for segment in outline.segments), strict=True)
        width, height = max(xs) - min(xs), max(ys) - min(ys)
        form = "circle" if width < 1.1 * height else "rectangle"
        yield (
            rf"\node[{form}, minimum width={_length(width)}, minimum height={_length(height)}] "
            f"({node}) at {_at((min(xs) + width / 2, min(ys) + height / 2))} {{}};"
            + f" % {clean(name, 60)}"
            * (node != f"v-{name}")
        )


def tex_words(text: str) -> str:
    """A title of the scene's own, for the document's font."""
    return "".join(" " if letter == " " else _tex(letter) or "?" for letter in plain(text))


def page_size(picture: Picture) -> tuple[float, float]:
    """In points."""
    scale = min(_POINTS, _LONGEST_SIDE / max(picture.width, picture.height))
    return picture.width * scale, picture.height * scale


def tikz(picture: Picture, environment: str) -> str:
    (width, height), writer = page_size(picture), _Writer(picture)
    shapes = [
        rectangle((0, 0, width, height), "paper"),
        *placed(picture.shapes, (0, 0), width / picture.width),
    ]
    body = [writer.text(x) if isinstance(x, Text) else writer.path(x) for x in shapes]
    return "\n".join(
        [
            rf"\begin{{{environment}}}{{{_n(width)}}}{{{_n(height)}}}",
            *(
                rf"\expandafter\def\csname sccword{number}\endcsname{{{_traced(piece)}}}"
                for piece, number in writer.drawn.items()
            ),
            *body,
            *_nodes(picture, shapes),
            rf"\end{{{environment}}}",
        ]
    )
