"""Writes pictures as PNG and as animated GIF."""

# Matplotlib's renderers have no annotations.
# mypy: allow-untyped-calls

import io
import math
from collections.abc import Iterable

import numpy as np
from matplotlib.backend_bases import GraphicsContextBase
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import to_rgb
from matplotlib.path import Path as Outline
from matplotlib.transforms import Affine2D
from PIL import Image, ImageColor, ImageOps

from ..picture import fonts
from ..picture.shapes import Path, Picture, Text
from ..picture.typeset import set_pieces

_LEGIBLE = 13  # pixels of type
_MOST_PIXELS, _LONGEST_SIDE = 25e6, 16_000
_BACKGROUNDS = ("paper", "panel", "region", "focus-fill")
_INKS = ("ink", "muted", "supply", "demand", "lowlink", "flow", "bad", "faint", "focus")


def _pen(renderer: RendererAgg, path: Path, scale: float) -> GraphicsContextBase:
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


def image(picture: Picture, scale: float) -> Image.Image:
    width, height = (max(1, round(side * scale)) for side in (picture.width, picture.height))
    renderer = RendererAgg(width, height, 72)
    rgb = {name: to_rgb(colour) for name, colour in picture.palette.items()}
    flip = Affine2D.from_values(scale, 0, 0, -scale, 0, height)
    no_pen = _pen(renderer, picture.background, scale)
    for shape in (picture.background, *picture.shapes):
        if isinstance(shape, Text):
            # As outlines, letters are quicker to draw, and just as wide as they were measured.
            for piece, (x, y), size, run in set_pieces(shape):
                em = size * scale
                place = Affine2D.from_values(em, 0, 0, em, x * scale, height - y * scale)
                renderer.draw_path(no_pen, fonts.traced(piece), place, rgb[run.colour])
        else:
            pen = _pen(renderer, shape, scale)
            pen.set_foreground(rgb[shape.stroke or shape.fill])
            renderer.draw_path(pen, _outline(shape), flip, rgb.get(shape.fill))
    return Image.fromarray(np.asarray(renderer.buffer_rgba())).convert("RGB")


def png_scale(picture: Picture) -> float:
    """Twice the picture's size, or more if its smallest type needs it, within reason."""
    smallest = min((s.size for s in picture.shapes if isinstance(s, Text)), default=_LEGIBLE)
    return min(
        max(2, _LEGIBLE / smallest),
        math.sqrt(_MOST_PIXELS / (picture.width * picture.height)),
        _LONGEST_SIDE / max(picture.width, picture.height),
    )


def png(picture: Picture) -> bytes:
    data = io.BytesIO()
    image(picture, png_scale(picture)).save(data, "PNG")
    return data.getvalue()


def _gif_palette(palette: dict[str, str]) -> Image.Image:
    """The theme's colours, and the blends at the edges of letters and lines.

    With one palette for all frames nothing flickers, and a frame stores only what has changed.
    """
    rgb = {name: np.array(ImageColor.getrgb(colour)) for name, colour in palette.items()}
    blends = [
        rgb[ink] * share + rgb[background] * (1 - share)
        for background in _BACKGROUNDS
        for ink in _INKS
        for share in (0.16, 0.33, 0.5, 0.67, 0.84)
    ]
    holder = Image.new("P", (1, 1))
    holder.putpalette(np.array([*rgb.values(), *blends]).round().astype(np.uint8).tobytes())
    return holder


def gif(frames: Iterable[tuple[Picture, int]], scale: float) -> bytes:
    """Each picture shows for so many milliseconds, and the whole repeats."""
    images: list[Image.Image] = []
    durations, palette = [], None
    for picture, duration in frames:
        palette = palette or _gif_palette(picture.palette)
        frame = image(picture, scale)
        if images and frame.size != images[0].size:  # the whole graph, among close-ups
            frame = ImageOps.pad(frame, images[0].size, color=picture.palette["paper"])
        images.append(frame.quantize(palette=palette, dither=Image.Dither.NONE))
        durations.append(duration)
    data = io.BytesIO()
    images[0].save(data, "GIF", save_all=True, append_images=images[1:], duration=durations, loop=0)
    return data.getvalue()
