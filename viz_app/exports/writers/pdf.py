"""Writes pictures as the pages of a vector PDF, with text that can be selected.

One slide is much like the next, so a batch of shapes that recurs is stored once, as a form.
"""

import zlib
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from itertools import chain

from ...scene.styles import PALETTES, Theme
from ..picture.shapes import Path, Picture, Text
from ..picture.typeset import set_pieces
from .pdf_file import PdfFile, text_string
from .pdf_fonts import PdfFonts

_LONGEST_SIDE = 14_400  # points; readers refuse a larger page
_BATCH = 6  # shapes, on average
_WORTH_A_FORM = 1500  # bytes that the repeats of a batch must come to


@cache
def _colours(theme: Theme) -> dict[str, str]:
    return {
        name: " ".join(f"{x / 255:.3g}" for x in bytes.fromhex(colour[1:]))
        for name, colour in PALETTES[theme].items()
    }


@lru_cache(256)
def _template(lengths: tuple[int, ...], digits: int) -> str:
    """For a path whose segments have so many points."""
    point = f"%.{digits}f %.{digits}f "
    return point + "m " + "".join(point * n + ("c " if n > 1 else "l ") for n in lengths)


class _Painter:
    """Turns shapes into operators, each of which leaves the state as it found it."""

    def __init__(self) -> None:
        self.fonts = PdfFonts()
        self.opacities: set[int] = set()

    def path(self, path: Path, colours: dict[str, str], digits: int) -> str:
        start = f"q {colours[path.fill]} rg " if path.fill else "q "
        if path.stroke:
            start += f"{colours[path.stroke]} RG {path.width:.{digits + 1}f} w "
            start += "1 J " * path.round_ends
            if path.dash:
                start += f"[{' '.join(f'{length:.3f}' for length in path.dash)}] 0 d "
        if path.opacity < 1:
            self.opacities.add(percent := round(100 * path.opacity))
            start += f"/A{percent} gs "
        numbers = (*path.start, *chain.from_iterable(chain.from_iterable(path.segments)))
        end = "h " * path.closed + ("S" if not path.fill else "B" if path.stroke else "f")
        return f"{start}{_template(tuple(map(len, path.segments)), digits) % numbers}{end} Q\n"

    def text(self, text: Text, colours: dict[str, str], digits: int) -> str:
        parts = ["q BT"]
        for piece, (x, y), size, run in set_pieces(text):
            font, string = self.fonts.code(piece)
            parts.append(
                f"{colours[run.colour]} rg {font} {size:.4g} Tf "
                f"1 0 0 -1 {x:.{digits}f} {y:.{digits}f} Tm {string} Tj"
            )
        return " ".join([*parts, "ET Q\n"])

    def batches(self, page: Picture) -> Iterator[str]:
        """The shapes themselves say where a batch ends, so a new shape disturbs only its own."""
        smallest = min((s.size for s in page.shapes if isinstance(s, Text)), default=0)
        digits = 1 if smallest > 8 else 2 if smallest > 0.8 else 3
        colours, batch = _colours(page.theme), ""
        for shape in (page.background, *page.shapes):
            if isinstance(shape, Text):
                operators = self.text(shape, colours, digits)
            else:
                operators = self.path(shape, colours, digits)
            batch += operators
            if zlib.crc32(operators.encode("latin-1")) % _BATCH == 0:
                yield batch
                batch = ""
        yield batch


def pdf(pages: Iterable[Picture], scale: float, title: str) -> bytes:
    """`scale` is in points to a unit."""
    file, painter = PdfFile(), _Painter()
    numbers: dict[str, int] = {}
    drawn = [
        (
            page.width,
            page.height,
            [numbers.setdefault(x, len(numbers)) for x in painter.batches(page)],
        )
        for page in pages
    ]
    states = "".join(f"/A{x}<</ca {x / 100}/CA {x / 100}>>" for x in sorted(painter.opacities))
    basics = f"/Font {file.add(painter.fonts.embed(file))}/ExtGState<<{states}>>"
    side = max(max(width, height) for width, height, _ in drawn) + 2
    form = f"/Subtype/Form/BBox[-2 -2 {side:.0f} {side:.0f}]/Resources {file.add(f'<<{basics}>>')}"
    batches, forms = list(numbers), []
    for i, times in Counter(i for *_, used in drawn for i in used).items():
        if (times - 1) * len(batches[i]) > _WORTH_A_FORM:
            forms.append(f"/X{i} {file.stream(batches[i], form)}")
            batches[i] = f"/X{i} Do\n"
    resources, tree = file.add(f"<<{basics}/XObject<<{''.join(forms)}>>>>"), file.add()
    kids = []
    for width, height, used in drawn:
        k = min(scale, _LONGEST_SIDE / max(width, height))
        flip = f"{k:.6f} 0 0 {-k:.6f} 0 {height * k:.2f} cm\n"
        kids.append(
            file.add(
                f"<</Type/Page/Parent {tree}/MediaBox[0 0 {width * k:.2f} {height * k:.2f}]"
                f"/Resources {resources}"
                f"/Contents {file.stream(flip + ''.join(map(batches.__getitem__, used)))}>>"
            )
        )
    file.put(tree, f"<</Type/Pages/Count {len(kids)}/Kids[{' '.join(kids)}]>>")
    # Without a date, the same export gives the same bytes.
    info = file.add(f"<</Title {text_string(title)}/Creator(scc-route)>>")
    return file.finish(file.add(f"<</Type/Catalog/Pages {tree}>>"), info)
