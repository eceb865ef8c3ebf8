"""Hands shapes to one of Matplotlib's renderers."""

from matplotlib.backend_bases import GraphicsContextBase, RendererBase
from matplotlib.colors import to_rgb
from matplotlib.path import Path as Outline
from matplotlib.transforms import Affine2D

from . import fonts
from .shapes import Path, Picture, Text, rectangle
from .typeset import set_pieces


def paint(renderer: RendererBase, picture: Picture, scale: float, *, live_text: bool) -> None:
    """Without `live_text` letters are drawn as outlines, which is quicker for pixels."""
    colours = {name: to_rgb(colour) for name, colour in picture.palette.items()}
    flip = Affine2D().translate(0, -picture.height).scale(scale, -scale)
    paper = rectangle((-2, -2, picture.width + 2, picture.height + 2), "paper")
    for shape in (paper, *picture.shapes):
        if not isinstance(shape, Text):
            pen = _pen(renderer, shape, scale)
            pen.set_foreground(colours[shape.stroke or shape.fill])
            renderer.draw_path(pen, _outline(shape), flip, colours.get(shape.fill))
            continue
        pen = _pen(renderer, paper, scale)
        for piece, (x, y), size, run in set_pieces(shape):
            pen.set_foreground(colours[run.colour])
            x, y, size = x * scale, (picture.height - y) * scale, size * scale
            if live_text:
                renderer.draw_text(pen, x, y, piece.shown, piece.face.properties(size), 0)
            else:
                place = Affine2D.from_values(size, 0, 0, size, x, y)
                renderer.draw_path(pen, fonts.traced(piece), place, colours[run.colour])


def _pen(renderer: RendererBase, path: Path, scale: float) -> GraphicsContextBase:
    pen = renderer.new_gc()
    pen.set_snap(False)
    pen.set_alpha(path.opacity)
    pen.set_linewidth(path.width * scale if path.stroke else 0)
    pen.set_capstyle("round" if path.round_ends else "butt")
    pen.set_joinstyle("miter")
    pen.set_dashes(0, [length * scale for length in path.dash] or None)
    return pen


def _outline(path: Path) -> Outline:
    points, codes = [path.start], [Outline.MOVETO]
    for segment in path.segments:
        points += segment
        codes += [Outline.CURVE4] * 3 if len(segment) > 1 else [Outline.LINETO]
    if path.closed:
        points.append(path.start)
        codes.append(Outline.CLOSEPOLY)
    return Outline(points, codes)
