"""Writes a picture as SVG. The text stays text, and the file holds the letters' fonts."""

import base64
import string
from collections import defaultdict
from html import escape

from ..picture import fonts
from ..picture.shapes import Path, Picture, Text
from ..picture.typeset import SUB_DROP, SUB_SIZE

# Cutting a font down is slow. With these always in, most pictures reuse the same cut.
_USUAL = frozenset(string.ascii_letters + string.digits + " ()[]{}+−=<>/.,:;'#-φΔ→←≤≠…")


def _n(x: float) -> str:
    return f"{x:.2f}".rstrip("0").rstrip(".")


def _path(path: Path, palette: dict[str, str]) -> str:
    data = f"M{_n(path.start[0])} {_n(path.start[1])}"
    for segment in path.segments:
        data += "LC"[len(segment) > 1] + " ".join(f"{_n(x)} {_n(y)}" for x, y in segment)
    attributes = {"d": data + "Z" * path.closed, "fill": palette.get(path.fill, "none")}
    if path.stroke:
        attributes |= {"stroke": palette[path.stroke], "stroke-width": _n(path.width)}
    if path.dash:
        attributes["stroke-dasharray"] = " ".join(map(_n, path.dash))
    if path.round_ends:
        attributes["stroke-linecap"] = "round"
    if path.opacity < 1:
        attributes["opacity"] = _n(path.opacity)
    return "<path" + "".join(f' {name}="{value}"' for name, value in attributes.items()) + "/>"


def _text(text: Text, palette: dict[str, str]) -> str:
    spans, low = [], False
    for run in text.runs:
        attributes = f' fill="{palette[run.colour]}"' + ' font-weight="600"' * run.bold
        if run.sub:
            attributes += f' font-size="{_n(SUB_SIZE * text.size)}"'
        if run.sub != low:
            attributes += f' dy="{_n((run.sub - low) * SUB_DROP * text.size)}"'
        low = run.sub
        # The marks keep (tail, head) in that order when both names read from right to left.
        words = "".join(
            f"\u200e{piece.words}\u200e" if fonts.right_to_left(piece.words) else piece.words
            for piece in fonts.pieces(run.words, run.bold)
        )
        spans.append(f"<tspan{attributes}>{escape(words, quote=False)}</tspan>")
    (x, y), anchor = text.at, ' text-anchor="middle"' * text.centred
    return (
        f'<text x="{_n(x)}" y="{_n(y)}" font-size="{_n(text.size)}"{anchor}>{"".join(spans)}</text>'
    )


def _fonts(picture: Picture) -> tuple[str, str]:
    """The rules that hold the picture's fonts, and the list of their families."""
    used: dict[fonts.Face, set[str]] = defaultdict(set)
    for run in picture.runs:
        for piece in fonts.pieces(run.words, run.bold):
            if piece.shown == piece.words:  # else the viewer's own fonts may still have it
                used[piece.face].update(piece.words)
    weights = {fonts.bundled(False)[0]: "400", fonts.bundled(True)[0]: "600"}
    rules, families = [], [fonts.FAMILY]
    for face, letters in used.items():
        if face in weights:
            rules.append(fonts.font_rule(families[0], face, _USUAL | letters, weights[face]))
        else:
            families.append(f"More letters {len(families)}")
            rules.append(fonts.font_rule(families[-1], face, frozenset(letters), "400 600"))
    # An editor that ignores embedded fonts takes the whole typeface, or another narrow one.
    families += ["Source Sans Pro", "Calibri", "Carlito"]
    return "\n".join(rules), ", ".join(f"'{name}'" for name in families)


def svg(picture: Picture) -> str:
    width, height, palette = _n(picture.width), _n(picture.height), picture.palette
    rules, families = _fonts(picture)
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" '
            f'width="{width}" height="{height}" role="img" xml:space="preserve" '
            f'font-family="{families}, sans-serif" text-rendering="geometricPrecision">',
            f"<title>{escape(picture.title, quote=False)}</title>",
            f'<rect width="{width}" height="{height}" fill="{palette["paper"]}"/>',
            *(
                _text(shape, palette) if isinstance(shape, Text) else _path(shape, palette)
                for shape in picture.shapes
            ),
            f"<style>text{{white-space:pre}}\n{rules}</style>",
            "</svg>\n",
        ]
    )


def image_tag(picture: Picture, height: str) -> str:
    """An <img> that holds the picture, at most `height` (in CSS) high.

    It has its own background, so it reads on a page of either theme.
    """
    data = base64.b64encode(svg(picture).encode()).decode()
    return (
        f'<img alt="{escape(picture.title)}" src="data:image/svg+xml;base64,{data}" '
        f'style="display: block; margin: auto; max-width: 100%; max-height: {height}; '
        'width: auto; height: auto; border-radius: 0.5rem; outline: 1px solid #8884">'
    )
