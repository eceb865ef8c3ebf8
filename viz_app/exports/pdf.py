"""Writes pictures as the pages of a vector PDF, with text that can be selected."""

# Matplotlib's renderers have no annotations.
# mypy: allow-untyped-calls

import io
import threading
from collections.abc import Iterable
from pathlib import Path

import matplotlib
from matplotlib.backends.backend_pdf import PdfFile, RendererPdf

from . import fonts
from .canvas import paint
from .shapes import Picture

_LONGEST_SIDE = 14_400  # points; readers refuse a larger page
_settings = threading.Lock()  # Matplotlib's are global


def _font_type(letters: str) -> int:
    """Type 42 is the better kind of embedded font, but it holds only TrueType outlines."""
    for path in {piece.face.path for piece in fonts.pieces(letters, False)}:
        if Path(path).suffix.lower() != ".ttf":
            return 3
    return 42


def pdf(pages: Iterable[Picture], scale: float, title: str, letters: str) -> bytes:
    """`scale` is in points to a unit. `letters` holds any that the bundled fonts may lack."""
    data = io.BytesIO()
    with _settings, matplotlib.rc_context():
        matplotlib.rcParams["pdf.fonttype"] = _font_type(letters)
        matplotlib.rcParams["pdf.use14corefonts"] = False
        # Without a date, the same export gives the same bytes.
        file = PdfFile(data, {"Title": title, "Creator": "scc-route", "CreationDate": None})
        try:
            for page in pages:
                zoom = min(scale, _LONGEST_SIDE / max(page.width, page.height))
                width, height = page.width * zoom / 72, page.height * zoom / 72
                file.newPage(width, height)
                renderer = RendererPdf(file, 72, height, width)
                paint(renderer, page, zoom, live_text=True)
                renderer.finalize()
            file.finalize()
        finally:
            file.close()
    return data.getvalue()
