"""Writes a picture as SVG. The text stays text, and the file holds the letters' fonts."""

import base64
import string
from collections import defaultdict
from html import escape

from ..picture import fonts
from ..picture.shapes import Path, Picture, Run, Text
from ..picture.typeset import SUB_DROP, SUB_SIZE, measure

# Cutting a font down is slow. With these always in, most pictures reuse the same cut.
_USUAL = frozenset(string.ascii_letters + string.digits + " ()[]{}+−=<>/.,:;'#-φΔ→←≤≠…")
# For viewers that ignore embedded fonts. DejaVu Sans is the widest.
_FALLBACKS = ("Source Sans Pro", "Source Sans 3", "Arial", "Helvetica", "DejaVu Sans")
_SLACK = 0.4  # ems by which a line may grow; a label's box has more
# librsvg ignores textLength too, so the plain font-size is one that fits the fallbacks. Browsers,
# which load the embedded fonts, are the viewers that know this rule.
_FULL_SIZE = '@supports (--a:0){text[style*="--scc-size"]{font-size:var(--scc-size)}}'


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


def _fallback_width(run: Run) -> float:
    """In ems, in the widest of the fallback fonts."""
    bundled, wide = (fonts.typeface(run.bold), fonts.dejavu()), fonts.dejavu(run.bold)
    ems = sum(
        fonts.width(piece._replace(face=wide) if piece.face in bundled else piece)
        for piece in fonts.pieces(run.words, run.bold)
    )
    return ems * SUB_SIZE if run.sub else ems


def _fallback_sizes(picture: Picture) -> dict[float, float]:
    """For each size of type, one at which no line gets longer in any of the fallback fonts."""
    sizes: dict[float, float] = {}
    for text in (shape for shape in picture.shapes if isinstance(shape, Text)):
        share = (measure(text.runs) + _SLACK) / (sum(map(_fallback_width, text.runs)) or 1)
        sizes[text.size] = min(sizes.get(text.size, text.size), share * text.size)
    return sizes


def _text(text: Text, palette: dict[str, str], fallback_size: float) -> str:
    spans, low = [], False
    for run in text.runs:
        attributes = f' fill="{palette[run.colour]}"' + ' font-weight="600"' * run.bold
        if run.sub:
            attributes += f' font-size="{SUB_SIZE:.0%}"'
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
    size = f'font-size="{_n(fallback_size)}" style="--scc-size:{_n(text.size)}px"'
    return f'<text x="{_n(x)}" y="{_n(y)}" {size}{anchor}>{"".join(spans)}</text>'


def _fonts(picture: Picture) -> tuple[str, str]:
    """The rules that hold the picture's fonts, and the list of their families."""
    used: dict[fonts.Face, set[str]] = defaultdict(set)
    for run in picture.runs:
        for piece in fonts.pieces(run.words, run.bold):
            if piece.shown == piece.words:  # else the viewer's own fonts may still have it
                used[piece.face].update(piece.words)
    weights = {fonts.typeface(False): "400", fonts.typeface(True): "600"}
    rules, families = [], [fonts.FAMILY]
    for face, letters in used.items():
        if face in weights:
            rules.append(fonts.font_rule(families[0], face, _USUAL | letters, weights[face]))
        else:
            families.append(f"More letters {len(families)}")
            rules.append(fonts.font_rule(families[-1], face, frozenset(letters), "400 600"))
    families += _FALLBACKS
    return "\n".join(rules), ", ".join(f"'{name}'" for name in families)


def svg(picture: Picture) -> str:
    width, height, palette = _n(picture.width), _n(picture.height), picture.palette
    rules, families = _fonts(picture)
    sizes = _fallback_sizes(picture)
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" '
            f'width="{width}" height="{height}" role="img" xml:space="preserve" '
            f'font-family="{families}, sans-serif" text-rendering="geometricPrecision">',
            f"<title>{escape(picture.title, quote=False)}</title>",
            f'<rect width="{width}" height="{height}" fill="{palette["paper"]}"/>',
            *(
                _text(shape, palette, sizes[shape.size])
                if isinstance(shape, Text)
                else _path(shape, palette)
                for shape in picture.shapes
            ),
            f"<style>text{{white-space:pre}}\n{rules}\n{_FULL_SIZE}</style>",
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
