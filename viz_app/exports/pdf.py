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
_TYPE = 10  # the size in which text is set, before it is scaled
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


class _File(PdfFile):
    """Sets each piece of text once, as most pieces recur on every page."""

    def __init__(self, data: io.BytesIO, title: str) -> None:
        self._recording: list[bytes] | None = None
        self._pieces: dict[fonts.Piece, bytes] = {}
        # Without a date, the same export gives the same bytes.
        super().__init__(data, {"Title": title, "Creator": "scc-route", "CreationDate": None})

    def write(self, data: bytes) -> None:
        if self._recording is None:
            super().write(data)
        else:
            self._recording.append(data)

    def _set(self, piece: fonts.Piece) -> bytes:
        """The operators that show a piece at the origin, in the current colour."""
        if piece not in self._pieces:
            renderer, self._recording = RendererPdf(self, 72, 1, 1), []
            # The renderer's own pen needs no change of state, so none is recorded.
            font = fonts.properties(piece.face, _TYPE)
            renderer.draw_text(renderer.gc, 0, 0, piece.shown, font, 0)
            self._pieces[piece], self._recording = b"".join(self._recording), None
        return self._pieces[piece]

    def add_page(self, page: Picture, scale: float) -> None:
        scale = min(scale, _LONGEST_SIDE / max(page.width, page.height))
        self.newPage(page.width * scale / 72, page.height * scale / 72)
        colours = {
            name: "{:.3f} {:.3f} {:.3f}".format(*to_rgb(colour))
            for name, colour in page.palette.items()
        }
        self.write(f"{scale:.6f} 0 0 {-scale:.6f} 0 {page.height * scale:.2f} cm\n".encode())
        for shape in (page.background, *page.shapes):
            if not isinstance(shape, Text):
                self.write(f"q {_operators(shape, colours, self)} Q\n".encode())
                continue
            for piece, (x, y), size, run in set_pieces(shape):
                k = size / _TYPE
                start = f"q {colours[run.colour]} rg {k:.4f} 0 0 {-k:.4f} {x:.2f} {y:.2f} cm\n"
                self.write(start.encode() + self._set(piece) + b"Q\n")


def pdf(pages: Iterable[Picture], scale: float, title: str, letters: str) -> bytes:
    """`scale` is in points to a unit. `letters` holds any that the bundled fonts may lack."""
    data, font_type = io.BytesIO(), _font_type(letters)
    file = _File(data, title)
    for page in pages:
        with _settings(font_type):
            file.add_page(page, scale)
    with _settings(font_type):
        file.finalize()
    file.close()
    return data.getvalue()
