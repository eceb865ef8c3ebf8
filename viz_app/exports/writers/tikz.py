"""Writes a picture as a LaTeX document that holds one tikzpicture."""

import re
import string
import unicodedata
from collections.abc import Iterable

from matplotlib.path import Path as Outline

from ...scene.layout.positions import Point
from ..picture import fonts
from ..picture.shapes import Path, Picture, Run, Text, placed, rectangle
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

_PREAMBLE = r"""% Made by scc-route. It compiles with pdflatex.
% To use it in another document, copy the preamble from fontenc on, and the tikzpicture.
\RequirePackage{{fix-cm}}
\documentclass{{article}}
\usepackage[paperwidth={width}pt,paperheight={height}pt,margin=0pt]{{geometry}}
\IfFileExists{{lmodern.sty}}{{\usepackage{{lmodern}}}}{{}}
\pagestyle{{empty}}
\usepackage[T1]{{fontenc}}
\usepackage{{tikz}}
\usepackage{{amssymb}}
% \sccline{{size}}{{width}}{{words}} sets one line, and narrows it if it is wider than planned.
\newcommand\sccline[3]{{\sbox0{{\fontsize{{#1}}{{#1}}\sffamily #3}}%
  \ifdim\wd0>#2pt \resizebox{{#2pt}}{{\height}}{{\usebox0}}\else\usebox0\fi}}"""
_DRAWN = r"""% pdflatex lacks some letters, so \sccword{number}{word} draws a word's outline.
% LuaLaTeX and XeLaTeX give better letters: load fontspec, choose a font that has them with
% \setsansfont, and change this definition to {#2}.
\newcommand\sccword[2]{\csname sccword#1\endcsname}"""


def _n(x: float, places: int = 2) -> str:
    return f"{x:.{places}f}".rstrip("0").rstrip(".")


def _at(point: Iterable[float], places: int = 2) -> str:
    return f"({','.join(_n(x, places) for x in point)})"


def _colour(name: str) -> str:
    return f"scc-{name}"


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
    def __init__(self) -> None:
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
        return rf"\textcolor{{{_colour(run.colour)}}}{{{words}}}"

    def text(self, text: Text) -> str:
        anchor, words = "base" if text.centred else "base west", "".join(map(self.run, text.runs))
        size = max(0.5, text.size)
        width = size * (measure(text.runs) + 0.25)
        line = rf"\sccline{{{_n(size)}}}{{{_n(width)}}}{{{words}}}"
        return rf"\node[anchor={anchor}] at {_at(text.at)} {{{line}}};"


def _path(path: Path) -> str:
    options = [f"fill={_colour(path.fill)}"] if path.fill else []
    if path.stroke:
        options += [f"draw={_colour(path.stroke)}", f"line width={_n(path.width)}pt"]
    if path.dash:
        options.append("dash pattern=on {}pt off {}pt".format(*map(_n, path.dash)))
    if path.round_ends:
        options.append("line cap=round")
    if path.opacity < 1:
        options.append(f"opacity={_n(path.opacity)}")
    route = _at(path.start)
    for segment in path.segments:
        *handles, end = map(_at, segment)
        route += f" .. controls {' and '.join(handles)} .. {end}" if handles else f" -- {end}"
    return rf"\path[{', '.join(options)}] {route}{' -- cycle' * path.closed};"


def tikz(picture: Picture) -> str:
    scale = min(_POINTS, _LONGEST_SIDE / max(picture.width, picture.height))
    width, height = picture.width * scale, picture.height * scale
    shapes = [rectangle((0, 0, width, height), "paper"), *placed(picture.shapes, (0, 0), scale)]
    writer = _Writer()
    body = [writer.text(shape) if isinstance(shape, Text) else _path(shape) for shape in shapes]
    used = {run.colour for run in picture.runs}
    used.update(name for s in shapes if isinstance(s, Path) for name in (s.fill, s.stroke))
    return "\n".join(
        [
            _PREAMBLE.format(width=_n(width), height=_n(height + 0.1)),
            *(
                rf"\definecolor{{{_colour(name)}}}{{HTML}}{{{colour[1:].upper()}}}"
                for name, colour in picture.palette.items()
                if name in used
            ),
            *([_DRAWN] if writer.drawn else []),
            *(
                rf"\expandafter\def\csname sccword{number}\endcsname{{{_traced(piece)}}}"
                for piece, number in writer.drawn.items()
            ),
            r"\begin{document}",
            r"\noindent\begin{tikzpicture}[x=1pt, y=-1pt, inner sep=0pt, outer sep=0pt]",
            rf"\useasboundingbox (0,0) rectangle {_at((width - 0.01, height))};",
            *body,
            r"\end{tikzpicture}",
            "\\end{document}\n",
        ]
    )
