"""One step as a slide: the player's screen without its controls."""

from collections.abc import Iterator, Sequence

from ...scene.model import Frame, Scene, Section, Step
from ...scene.styles import LINE_SIZES, SIZES, Theme
from ...scene.text import clean, mark, plain
from ..picture.legend import legend
from ..picture.shapes import Box, Picture, Shape, Text, fitted, line, placed, rectangle, scale_into
from ..picture.stage import ROOM, Stage
from ..picture.typeset import LEADING, Line, centred, measure, paragraph, styled

WIDTH, HEIGHT = 1280, 720
# Fixed boxes, so that the graph stays still from one slide to the next.
_LEFT, _RIGHT, _STAGE_END, _SIDE = 28, 1252, 796, 820
_STRIP: Box = (_LEFT, 65, _STAGE_END, ROOM[1] - 2)
_LEGEND: Box = (_LEFT, 662, _STAGE_END, 712)
_NARRATION: Box = (_SIDE, 76, _RIGHT, 326)
_CODE: Box = (_SIDE, 342, _RIGHT, 542)
_FAULTS: Box = (_SIDE, 552, _RIGHT, 672)
_LARGEST_ZOOM = 1.5


def slide(stage: Stage, index: int, frame: Frame, theme: Theme) -> Picture:
    scene = stage.scene
    step = scene.steps[index]
    section = scene.sections[step.section]
    # Step 0's formula tells which key starts the player.
    formula = step.formula if index or len(scene.steps) == 1 else ""
    shapes = [
        *_header(scene, index, frame),
        *(
            paragraph(styled(formula), _STRIP, 22, middle=True)
            if formula
            else _stack(section, frame["stack"])
        ),
        *on_stage(stage, step, stage.shapes(frame, step)),
        *_line(stage, frame, step),
        *legend(section.legend, _LEGEND, 17),
        *_panel(step.narration, _NARRATION, "panel", 26),
        *_code(section.code, step),
        *_panel(_faults(scene, frame), _FAULTS, "bad-fill", 19),
        *paragraph(
            styled(clean(scene.instance.title, 110), "muted"), (_SIDE, 680, _RIGHT, 712), 16
        ),
    ]
    return Picture(WIDTH, HEIGHT, shapes, theme, plain(step.narration))


def _room(stage: Stage) -> Box:
    return ROOM if stage.strip else (*ROOM[:3], _LEGEND[1] - 2)


def on_stage(stage: Stage, step: Step, shapes: Sequence[Shape]) -> Iterator[Shape]:
    """Take shapes from the picture's coordinates to the slide's."""
    return fitted(shapes, stage.box(step), _room(stage), _LARGEST_ZOOM)


def zoom(stage: Stage) -> float:
    return scale_into(stage.box(), _room(stage), _LARGEST_ZOOM)


def _line(stage: Stage, frame: Frame, step: Step) -> Iterator[Shape]:
    if stage.strip:
        yield from placed(stage.strip.shapes(frame, step), (_LEFT, ROOM[3] + 2))
        caption = styled(f"{stage.scene.sections[step.section].bars} in preorder", "muted")
        box = (_STAGE_END - LINE_SIZES["strip_caption"] + 8, ROOM[3] + 12, _STAGE_END, _LEGEND[1])
        yield from paragraph(caption, box, 16, middle=True)


def _pills(
    items: Sequence[tuple[Line, str, str]], left: float, middle: float, size: float
) -> Iterator[Shape]:
    """A row of (words, fill, border) that ends within the stage."""
    widths = [max(1.5, measure(runs) + 1) for runs, _, _ in items]
    size = min(size, (_STAGE_END - left) / sum(width + 0.3 for width in widths))
    for (runs, fill, border), width in zip(items, widths, strict=True):
        box = (left, middle - 0.8 * size, left + width * size, middle + 0.8 * size)
        if fill:
            yield rectangle(box, fill, 0.45 * size, border, 1.6)
        yield centred(runs, (left + width * size / 2, middle), size)
        left += (width + 0.3) * size


def _header(scene: Scene, index: int, frame: Frame) -> Iterator[Shape]:
    current = scene.steps[index].section
    phases = [
        (styled(section.title, "ink", True), "focus-fill", "focus")
        if i == current
        else (styled(section.title, "muted", True), "panel", "")
        for i, section in enumerate(scene.sections)
    ]
    yield from _pills(phases, _LEFT, 34, 20)
    counter = styled(f"Step {index} of {len(scene.steps) - 1}", "muted")
    start = _RIGHT - 18 * measure(counter)
    yield Text((start, 40), counter, 18)
    stats = styled("\u2003".join(frame["stat"]), bold=True)
    yield from paragraph(stats, (_SIDE, 10, start - 12, 58), 23, middle=True)
    yield line((_LEFT, 62), (_RIGHT, 62), "rule")


def _stack(section: Section, entries: Sequence[str]) -> Iterator[Shape]:
    if not section.stack:
        return
    depth = entries.index("") if "" in entries else len(entries)
    hidden = max(0, depth - int(SIZES["stack_shown"]))
    caption = section.stack + (f": {hidden} more, then" if hidden else "" if depth else " is empty")
    chips = [(styled(name, bold=True), "paper", "ink") for name in entries[hidden:depth]]
    yield from _pills([(styled(caption, "muted"), "", ""), *chips], _LEFT - 10, 95, 20)


def _panel(text: str, box: Box, fill: str, size: float) -> Iterator[Shape]:
    if text:
        left, top, right, bottom = box
        yield rectangle(box, fill, 10)
        yield from paragraph(styled(text), (left + 16, top + 11, right - 14, bottom - 11), size)


def _code(code: Sequence[str], step: Step) -> Iterator[Shape]:
    left, top, right, bottom = _CODE
    indents = [0.45 * (len(text) - len(text.lstrip())) for text in code]
    lines = [
        styled(text.lstrip(), "ink" if i in step.lines else "muted") for i, text in enumerate(code)
    ]
    widest = max((a + measure(b) for a, b in zip(indents, lines, strict=True)), default=1)
    row = min(33, (bottom - top) / max(1, len(code)))
    size = min(20, row / LEADING, (right - left - 24) / widest)
    for i, (indent, runs) in enumerate(zip(indents, lines, strict=True)):
        y = top + i * row
        if i in step.lines:
            yield rectangle((left, y, right, y + row), "focus-fill")
            yield rectangle((left, y, left + 4, y + row), "focus")
        yield Text((left + 16 + indent * size, y + row / 2 + 0.33 * size), runs, size)


def _faults(scene: Scene, frame: Frame) -> str:
    """The checks that fail at this step, or else the scene's standing warning."""
    failing = [
        f"{mark('bad', f'✗ {check.title} fails:')} {evidence}"
        for check, verdict, evidence in zip(
            scene.checks, frame["verdict"], frame["evidence"], strict=False
        )
        if verdict == "fails"
    ]
    return "\u2003".join(failing) or scene.notice
