"""Writes pictures as the pages of a vector PDF, with text that can be selected."""

# Matplotlib's renderers have no annotations.
# mypy: allow-untyped-calls

import io
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

import matplotlib
from matplotlib.backends.backend_pdf import PdfFile, RendererPdf
from matplotlib.colors import to_rgb

from . import fonts
from .shapes import Path, Picture, Text
from .typeset import set_pieces

_LONGEST_SIDE = 14_400  # points; readers refuse a larger page
_turn = threading.Lock()


@contextmanager
def _settings(font_type: int) -> Iterator[None]:
    """Matplotlib's settings are global, so visitors take turns, a page at a time."""
    with _turn, matplotlib.rc_context():
        matplotlib.rcParams["pdf.fonttype"] = font_type
        matplotlib.rcParams["pdf.use14corefonts"] = False
        yield


def _font_type(letters: str) -> int:
    """Type 42 is the better kind of embedded font, but it holds only TrueType outlines."""
    paths = {piece.face.path for piece in fonts.pieces(letters, False)}
    return 42 if all(path.lower().endswith(".ttf") for path in paths) else 3


def _operators(path: Path, colours: dict[str, str], file: PdfFile) -> str:
    """Matplotlib would write the same, several times slower and longer."""
    parts = [f"{colours[path.fill]} rg"] if path.fill else []
    if path.stroke:
        dash = " ".join(f"{length:.3f}" for length in path.dash)
        parts.append(f"{colours[path.stroke]} RG {path.width:.3f} w [{dash}] 0 d")
        parts.append(f"{path.round_ends:d} J 0 j")
    if path.opacity < 1:
        parts.append(f"{file.alphaState((path.opacity, path.opacity)).pdfRepr().decode()} gs")
    parts.append("{:.2f} {:.2f} m".format(*path.start))
    for segment in path.segments:
        parts += (f"{x:.2f} {y:.2f}" for x, y in segment)
        parts.append("c" if len(segment) > 1 else "l")
    parts.append("h " * path.closed + ("S" if not path.fill else "B" if path.stroke else "f"))
    return " ".join(parts)


def _add_page(file: PdfFile, page: Picture, scale: float) -> None:
    scale = min(scale, _LONGEST_SIDE / max(page.width, page.height))
    width, height = page.width * scale, page.height * scale
    file.newPage(width / 72, height / 72)
    renderer = RendererPdf(file, 72, height / 72, width / 72)
    rgb = {name: to_rgb(colour) for name, colour in page.palette.items()}
    colours = {name: "{:.3f} {:.3f} {:.3f}".format(*parts) for name, parts in rgb.items()}
    flip, pen = f"{scale:.6f} 0 0 {-scale:.6f} 0 {height:.2f} cm", renderer.new_gc()
    for shape in (page.background, *page.shapes):
        if isinstance(shape, Text):
            for piece, (x, y), size, run in set_pieces(shape):
                pen.set_foreground(rgb[run.colour])
                font = fonts.properties(piece.face, size * scale)
                renderer.draw_text(pen, x * scale, height - y * scale, piece.shown, font, 0)
        else:
            file.write(f"q {flip} {_operators(shape, colours, file)} Q\n".encode())
    renderer.finalize()


def pdf(pages: Iterable[Picture], scale: float, title: str, letters: str) -> bytes:
    """`scale` is in points to a unit. `letters` holds any that the bundled fonts may lack."""
    data, font_type = io.BytesIO(), _font_type(letters)
    # Without a date, the same export gives the same bytes.
    file = PdfFile(data, {"Title": title, "Creator": "scc-route", "CreationDate": None})
    for page in pages:
        with _settings(font_type):
            _add_page(file, page, scale)
    with _settings(font_type):
        file.finalize()
    file.close()
    return data.getvalue()
