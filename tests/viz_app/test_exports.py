import base64
import io
import json
import re
import unicodedata
import zlib
from dataclasses import replace
from xml.etree import ElementTree

import pytest
from fontTools.ttLib import TTFont
from PIL import Image, ImageColor
from pypdf import PdfReader

from scc_route import InputError, Instance, trace
from scc_route.algorithms.mistakes import MISTAKES
from scc_route.generate import generate
from scc_route.wording import num
from viz_app.document.examples import example
from viz_app.document.links import Position
from viz_app.exports import step_svg
from viz_app.exports.jobs import Job, export, preview
from viz_app.exports.pages.questions import (
    given_frame,
    given_table,
    question_pictures,
    questions,
    sample,
    wording,
)
from viz_app.exports.pages.slide import zoom
from viz_app.exports.pages.worksheet import Printing, printed, worksheet
from viz_app.exports.picture import fonts
from viz_app.exports.picture.shapes import Path, Text
from viz_app.exports.picture.stage import Stage
from viz_app.exports.picture.typeset import measure, paragraph, styled, wrap
from viz_app.exports.steps import key_steps, step_pictures
from viz_app.scene.catalog import STORIES, build_scene
from viz_app.scene.styles import PALETTES, SIZES
from viz_app.scene.text import Names, plain

PUSH_AT_3 = Position(63)
AWKWARD = ["</script><b>", "$x_1^2$ 5%", r"\end{a}#~", "Žluťoučký", "Москва", "St. Louis"]


@pytest.fixture(scope="module")
def fig2():
    return build_scene(example("fig2"))


@pytest.fixture
def no_system_fonts(monkeypatch):
    monkeypatch.setattr(fonts, "system_faces", list)
    caches = (fonts.pieces, fonts._face_for)
    for cache in caches:
        cache.cache_clear()
    yield
    for cache in caches:
        cache.cache_clear()


def ring(names, title=""):
    edges = zip(names, [*names[1:], names[0]], strict=True)
    return build_scene(Instance.from_edges(edges, {names[-1]: 2, names[0]: -2}, title=title))


def svg_lines(source):
    return ["".join(text.itertext()) for text in ElementTree.fromstring(source).findall("{*}text")]


def pdf_pages(data):
    """Each page's text without its spacing, which every reader makes up differently."""
    return ["".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(data)).pages]


def words(line):
    return "".join(run.words for run in line)


def assert_inside(picture):
    for shape in picture.shapes:
        if isinstance(shape, Text):
            width = measure(shape.runs) * shape.size
            x, y = shape.at[0] - shape.centred * width / 2, shape.at[1]
            points = [(x, y - 0.75 * shape.size), (x + width, y)]
        else:
            points = [segment[-1] for segment in shape.segments]
        assert all(0 <= x <= picture.width and 0 <= y <= picture.height for x, y in points), shape


def test_a_slide_has_the_steps_numbers_and_words(fig2):
    lines = svg_lines(step_svg(fig2, 63))
    assert {"Phase 2: Pushes", "Δ = 15", "2→8", "φ 6→0", "φ 1→7", "Step 63 of 76"} <= set(lines)
    assert plain(fig2.steps[63].narration).replace("_", "") in " ".join(lines)


def test_the_graph_alone_scales_and_has_no_captions(fig2):
    source = step_svg(fig2, -1, caption=False, theme="dark")
    root, lines = ElementTree.fromstring(source), svg_lines(source)
    assert root.get("viewBox") == f"0 0 {root.get('width')} {root.get('height')}"
    assert root.find("{*}rect").get("fill") == PALETTES["dark"]["paper"]
    assert "8/15" in lines
    assert not any("Phase" in line for line in lines)


def test_a_slide_lights_the_current_lines(fig2):
    shapes = preview(Job(fig2, "svg", position=PUSH_AT_3)).shapes
    ink = {words(shape.runs): shape.runs[0].colour for shape in shapes if isinstance(shape, Text)}
    code = [plain(line).strip().replace("_", "") for line in fig2.sections[1].code]
    assert [ink[line] for line in code] == ["muted"] * 4 + ["ink"] * 2


def test_a_slide_names_a_variant_and_the_check_that_it_fails():
    scene = build_scene(example("lowest-head"), "highest-head")
    step = next(i for i, step in enumerate(scene.steps) if step.failed)
    text = " ".join(
        svg_lines(export(Job(scene, "svg", "step", Position(step), "highest-head")).data)
    )
    assert "Lemma 4 fails" in text
    assert "SCC-route with the highest head" in text


def test_dragged_vertices_move_and_stay_in_the_picture(fig2):
    picture = preview(Job(fig2, "svg", position=Position(0, "", {0: (-900, 50)}), caption=False))
    at = {words(shape.runs): shape.at for shape in picture.shapes if isinstance(shape, Text)}
    x, y = fig2.layouts["tree"].positions[1]
    assert (at["2"][0] - at["1"][0], at["2"][1] - at["1"][1]) == pytest.approx((x + 900, y - 50))
    assert_inside(picture)


def test_an_edge_of_no_width_is_left_out(fig2):
    hidden = replace(fig2, first={**fig2.first, "edge": ["hidden"] * fig2.instance.m})
    paths = [
        sum(isinstance(shape, Path) for shape in preview(Job(scene, "svg")).shapes)
        for scene in (fig2, hidden)
    ]
    assert paths[0] - paths[1] == 2 * fig2.instance.m  # a shaft and an arrowhead


@pytest.mark.parametrize("algorithm", STORIES)
def test_nothing_is_cut_off(algorithm):
    long_names = ring([f"{letter * 30} {letter}" for letter in "WMШ"], "W" * 300).instance
    for instance in (example("multigraph"), long_names):
        scene = build_scene(instance, algorithm)
        for caption in (True, False):
            for picture in step_pictures(Stage(scene), range(len(scene.steps)), "light", caption):
                assert_inside(picture)


def test_wrapping_keeps_every_letter_and_an_edges_name_together():
    text = "so 6 leaves on its lowlink ⟦lowlink|(4, 2)⟧. " * 5 + "x" * 90
    lines = wrap(styled(text), 12)
    assert max(map(measure, lines)) <= 12
    assert "".join(map(words, lines)).replace(" ", "") == plain(text).replace(" ", "")
    assert sum(words(line).count("(4, 2)") for line in lines) == 5
    shrunk = paragraph(styled(text), (0, 0, 200, 40), 20)
    assert shrunk[-1].at[1] < 40
    assert words(shrunk[-1].runs).endswith("x")


def test_wrapping_keeps_a_change_and_a_subscript_together():
    for room in range(12, 30):
        lines = wrap(styled("φ(Lille): 2500 → 0, of T⟦sub|St. Louis⟧ " * 6), room)
        for part in ("2500 → 0", "St. Louis"):
            assert sum(words(line).count(part) for line in lines) == 6


@pytest.mark.parametrize("algorithm", ["scc-route", "two-trees"])
def test_the_default_picture_has_real_text_of_12_pixels(algorithm):
    names = set()
    for n in (6, 14, 25, 200):
        stage = Stage(build_scene(generate(n, seed=n), algorithm))
        names.add(stage.name)
        assert zoom(stage) * SIZES["label_font"] >= 12
        index = key_steps(stage.scene, 1)[1]
        shown = {stage.scene.nodes[v].caption for v in stage.scene.steps[index].vertices}
        assert shown and shown <= set(svg_lines(step_svg(stage.scene, index, caption=False)))
    assert names == {"tree", "close-up"}


def test_the_key_steps_of_200_vertices_make_a_small_file():
    job = Job(build_scene(generate(200, 2, seed=1)), "pdf", "key steps")
    assert len(job.steps) > 200
    assert len(export(job).data) < 3_000_000


def test_png_has_the_players_colours(fig2):
    image = Image.open(io.BytesIO(export(Job(fig2, "png", position=PUSH_AT_3, theme="dark")).data))
    colours = {colour for _, colour in image.getcolors(1 << 20)}
    assert image.size == (2560, 1440)
    assert image.getpixel((0, 0)) == ImageColor.getrgb(PALETTES["dark"]["paper"])
    assert {
        ImageColor.getrgb(PALETTES["dark"][n]) for n in ("lowlink", "focus", "region")
    } < colours


def test_pdf_has_a_page_of_real_text_for_each_key_step():
    scene, told = build_scene(example("first")), []
    pages = pdf_pages(export(Job(scene, "pdf", "key steps"), lambda *x: told.append(x)).data)
    steps = key_steps(scene)
    assert told == [(done, len(steps)) for done in range(len(steps) + 1)]
    for page, step in zip(pages, steps, strict=True):
        assert re.sub(r"[\s_]", "", plain(scene.steps[step].narration)) in page


def test_a_scene_without_key_steps_shows_them_all(fig2):
    scene = replace(fig2, steps=[replace(step, key=False) for step in fig2.steps])
    assert key_steps(scene) == list(range(77))


def test_gif_holds_each_step_and_moves_the_amounts():
    scene = build_scene(example("first"))
    image = Image.open(io.BytesIO(export(Job(scene, "gif", "key steps")).data))
    durations = []
    for frame in range(image.n_frames):
        image.seek(frame)
        durations.append(image.info["duration"])
    assert (image.size, image.info["loop"]) == ((960, 540), 0)
    assert sum(duration >= 800 for duration in durations) == len(key_steps(scene))
    assert durations.count(70) >= 8 * sum(bool(step.moving) for step in scene.steps)


def test_a_gifs_step_without_a_close_up_gets_the_same_frame():
    scene = ring(list("abcdefgh"))
    steps = [scene.steps[0], replace(scene.steps[1], close_up=None)]
    job = Job(replace(scene, steps=steps), "gif", "all steps", Position(0, "close-up"))
    image = Image.open(io.BytesIO(export(replace(job, caption=False)).data))
    size = image.size
    image.seek(1)
    assert (image.size, image.n_frames) == (size, 2)


def test_awkward_names_stay_text_in_svg_and_pdf(no_system_fonts):
    scene = ring(AWKWARD)
    assert set(AWKWARD) <= set(svg_lines(step_svg(scene, 0)))
    data, notes = export(Job(scene, "pdf"))
    assert notes == []
    assert all(name.replace(" ", "") in pdf_pages(data)[0] for name in AWKWARD)


def test_pdf_text_in_any_script_can_be_searched(no_system_fonts):
    names = ["(a\\", "القاهرة", "אביב", "x̣̂", "𝔸"]
    page = pdf_pages(export(Job(ring(names), "pdf")).data)[0]
    assert [name for name in names if unicodedata.normalize("NFC", name) not in page] == []


def test_no_subset_has_the_typefaces_reserved_name(fig2):
    subsets = []
    for kind in ("html", "svg"):
        source = export(Job(fig2, kind)).data.decode()
        rules = re.findall(r'@font-face{font-family:"(.*?)".*?base64,(.*?)\)', source)
        assert "SCC Sans" in dict(rules)
        assert not any("Source" in family for family, _ in rules)
        subsets += (base64.b64decode(data) for _, data in rules)
    for font in (
        PdfReader(io.BytesIO(export(Job(fig2, "pdf")).data))
        .pages[0]["/Resources"]["/Font"]
        .values()
    ):
        assert re.fullmatch(r"/[A-Z]{6}\+SCCSans-\w+", font["/BaseFont"])
        descriptor = font["/DescendantFonts"][0]["/FontDescriptor"]
        subsets.append(descriptor["/FontFile2"].get_data())
    assert len(subsets) >= 6
    for data in subsets:
        names = {name.nameID: str(name) for name in TTFont(io.BytesIO(data))["name"].names}
        assert "Copyright" in names.pop(0)
        assert names[1] == "SCC Sans"
        assert not any("Source" in name for name in names.values())


def test_a_subset_with_postscript_outlines_is_renamed_too():
    face = fonts.Face(fonts.typeface(False).path.replace(".ttf", ".otf"))
    outlines = TTFont(io.BytesIO(fonts.subset(face, frozenset("ab"))))["CFF "].cff
    assert (outlines.fontNames, outlines[0].FamilyName) == (["SCCSans-Extra"], "SCC Sans")


def test_tikz_escapes_what_tex_knows_and_draws_the_rest():
    source = export(Job(ring(AWKWARD), "tex")).data.decode()
    assert r"\$x\_1\textasciicircum{}2\$~5\%" in source
    assert r"\textbackslash{}end\{a\}\#\textasciitilde{}" in source
    assert r"\v{Z}lu\v{t}ou\v{c}k\'{y}" in source
    assert r"\sccword{0}{Москва}" in source
    assert r"\csname sccword0\endcsname{\tikz" in source
    assert "LuaLaTeX" in source
    assert re.sub("Москва|; % .*", "", source).isascii()


def test_tikz_of_fig2_needs_no_outlines(fig2):
    source = export(Job(fig2, "tex", position=PUSH_AT_3)).data.decode()
    assert source.isascii()
    assert r"2$\to$8" in source
    assert r"T}\textcolor{scc-ink}{\textsubscript{3}}" in source
    assert r"\sccword{0}" not in source


def test_the_bundled_fonts_have_the_notation_and_several_alphabets(no_system_fonts):
    assert fonts.missing("φΦΔΛΣ−→←≤≥≠≈✓✗⌈⌉₁⁺…□ éőłŽ Αθήνα Москва القاهرة אביב") == ""


def test_a_name_that_no_font_has_becomes_a_number(no_system_fonts):
    scene = ring(["a", "東京", "[2]", "東"])
    data, (note,) = export(Job(scene, "svg", position=Position(5)))
    text = " ".join(svg_lines(data))
    assert "[2]' is 東京 and [4] is 東" in note
    assert "[2]'" in text
    assert "東" not in text
    assert "東京" in svg_lines(step_svg(scene, 0))  # for a browser, which has fonts of its own


def test_html_is_one_small_file_with_every_mistake(fig2):
    data = export(Job(fig2, "html", position=PUSH_AT_3, algorithm="scc-route")).data
    page = data.decode()
    scenes, settings = json.loads(f"[{re.findall(r'entry.default[(](.*)[)];', page)[-1]}]")
    scenes = [json.loads(zlib.decompress(base64.b64decode(x)).splitlines()[0]) for x in scenes]
    assert len(data) < 1_100_000
    assert {name for name, _, _ in settings["choices"]} == {"", *MISTAKES}
    both = [scenes[settings["choices"].index([name, False, 0])] for name in ("", "highest-head")]
    assert ["highest" in str(scene["sections"]) for scene in both] == [False, True]
    assert (settings["start"]["step"], settings["variant"]["on"]) == (63, False)
    assert "@copyright (c) 2011-2017 Almende" in page[: page.index("<html")]


def test_names_cannot_close_the_htmls_script():
    page = export(Job(ring(AWKWARD, "</title><i>"), "html")).data.decode()
    assert (page.count("</script>"), page.count("</title>")) == (1, 1)


def test_the_worksheets_answers_start_on_a_new_page(fig2):
    pages = pdf_pages(export(Job(fig2, "pdf", "worksheet", Position(0, "tree"), "scc-route")).data)
    start = next(i for i, page in enumerate(pages) if page.startswith("Answerkey"))
    sheet, key = "".join(pages[:start]), "".join(pages[start:])
    assert "3.Whichedgeisthelowlinkof3?" in sheet
    assert "27.Whatflowsonthetreeedge(1,2)?" in sheet
    assert "apushof6" in key
    assert not re.search(r"apushof\d|shaded|/15", sheet)


@pytest.mark.parametrize(
    ("title", "part", "shown"),
    [("No push", "questions", False), ("No push", "key", True), ("Week 3", "questions", True)],
)
def test_a_title_that_tells_is_left_off_the_questions(title, part, shown):
    job = Job(ring(["a", "b"], title), "pdf", "worksheet", printing=Printing(part=part))
    pdf = PdfReader(io.BytesIO(export(job).data))
    assert (title in pdf.pages[0].extract_text()) == shown
    assert (title in str(pdf.metadata)) == shown


def test_the_worksheets_picture_gives_nothing_away(fig2):
    frame = given_frame(fig2)
    assert [e for e, style in enumerate(frame["edge"]) if style != "plain"] == sorted(fig2.up[1:])
    assert set(frame["edge"]) == {"tree", "plain"}
    assert not any(frame["edge_label"])
    assert frame["label"] == fig2.first["label"]


def test_a_later_phases_worksheet_gives_what_came_before(fig2):
    pushes, tree_flows = given_frame(fig2, 1), given_frame(fig2, 2)
    assert "lowlink" in pushes["edge"]
    assert not any(pushes["edge_label"])
    labelled = {
        fig2.instance.ends(e): plain(x) for e, x in enumerate(tree_flows["edge_label"]) if x
    }
    assert labelled["4", "2"] == "8"
    assert not labelled.keys() & {fig2.instance.ends(e) for e in fig2.up[1:]}


def test_a_question_on_paper_names_its_subject():
    scene = ring(["a", "St. Louis"])
    assert [
        plain(wording(question, Names(scene.instance))) for _, question in questions(scene)
    ] == [
        "Which edge is the lowlink of St. Louis?",
        "At St. Louis: Is there a push, and of how much?",
        "What flows on the tree edge (a, St. Louis)?",
    ]


@pytest.mark.parametrize("algorithm", STORIES)
def test_a_long_worksheet_stays_on_its_pages(algorithm):
    scene = build_scene(generate(25, seed=1), algorithm)
    for layout in {"", "tree", "close-up", "line"} & {"", *scene.views}:
        paper = "letter" if layout == "close-up" else "a4"
        for page in printed([worksheet(scene, algorithm, Position(0, layout))], Printing(paper)):
            assert_inside(page)


def test_a_large_run_gets_a_legible_sample_that_its_pictures_answer(unsearched):
    scene = build_scene(generate(100, seed=1))
    pages = printed([worksheet(scene, "scc-route", Position())], Printing())
    assert len(pages) <= 8
    assert min(x.size for page in pages for x in page.shapes if isinstance(x, Text)) > 6
    asked = sample(scene, questions(scene))
    assert [scene.steps[i].section for i, _ in asked] == [0] * 5 + [1] * 5 + [2] * 5
    for (i, question), (frame, step) in zip(asked, question_pictures(scene, asked), strict=True):
        links, (v,) = (
            step.close_up.links,
            question.vertices or [scene.instance.head[question.edges[0]]],
        )
        if question.accept:
            right = set(scene.edge_order[slice(*question.accept)])
            offered = {x.edge for x in links if x.edge >= 0} - set(scene.up)
            assert offered & right and len(offered) == 2
        elif scene.steps[i].section == 1:
            children = [
                x.head for x in links if x.tail == v and x.head >= 0 and x.edge == scene.up[x.head]
            ]
            leaves = [
                s.vertex
                for s in step.close_up.spots
                if s.vertex in children and s.label_angle is not None
            ]
            texts = [frame["label"][w] for w in (v, *leaves)] + [
                x.text for x in step.close_up.notes
            ]
            amounts = [
                re.search(r"φ (?:=|sums to) (\S+)", plain(text).replace("−", "-")) for text in texts
            ]
            assert question.number == f"{max(0, sum(int(x[1]) for x in amounts if x))}/1"
        else:
            assert not frame["edge_label"][question.edges[0]]


def test_a_crowded_graph_is_given_as_a_table(fig2):
    head, rows = given_table(fig2, given_frame(fig2))
    tree = trace(fig2.instance).tree
    assert head[:4] == ["number", "vertex", "import b", "subtree"]
    for v, (number, _, b, subtree, heads) in zip(tree.order, rows, strict=True):
        assert (number, b) == (f"#{tree.pre[v]}", num(fig2.instance.b[v]))
        assert subtree.endswith(f"#{tree.pre[v] + tree.size[v] - 1}")
        assert heads.count("#") == fig2.instance.tail.count(v)
        assert heads.count("strong") == len(tree.children[v])


def test_key_steps_cover_the_search_and_can_keep_to_a_phase(fig2):
    phases = [Job(fig2, "pdf", "key steps", section=i).steps for i in range(3)]
    assert [{fig2.steps[i].section for i in steps} for steps in phases] == [{0}, {1}, {2}]
    assert set(key_steps(fig2)) <= {i for steps in phases for i in steps}
    assert sum("lowlink" in fig2.steps[i].narration for i in phases[0]) >= 3


def test_close_ups_let_a_large_run_be_exported():
    scene = build_scene(generate(1000, seed=1))
    Job(scene, "pdf", "key steps").check_size()
    with pytest.raises(InputError, match="Export the key steps as close-ups"):
        Job(scene, "pdf", "key steps", Position(0, "tree")).check_size()


def test_jobs_that_cannot_be_done_say_why(fig2):
    big, single = build_scene(generate(60, 3)), build_scene(Instance.from_edges([], {"a": 0}))
    for job, reason in [
        (Job(fig2, "svg", position=Position(77)), "no step 77. This run has steps 0 to 76"),
        (Job(fig2, "html", position=Position(-78)), "no step -78"),
        (Job(fig2, "html", position=Position(0, "ring")), "no 'ring' layout"),
        (Job(big, "gif", "all steps"), f"at most 400. Export the {len(key_steps(big))} key steps"),
        (Job(single, "pdf", "worksheet"), "no questions"),
    ]:
        with pytest.raises(InputError, match=reason):
            export(job)
