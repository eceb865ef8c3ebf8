"""Check my flow: judge a flow from someone's own program."""

from dataclasses import replace

import streamlit as st

from scc_route import InputError, route

from ...analysis.protocol import read_answer
from ...analysis.review import Review, review_flow
from ...document.links import Position
from ...document.packing import pack
from ...scene.catalog import steppable
from ...scene.stories.scc.beside import beside_scene
from ...scene.stories.stills import review_scene
from .. import ui
from ..components import player
from ..state import cached, document, send

_MOST_DETAILS = 500


def _take(key: str) -> None:
    given = st.session_state[key]
    st.session_state["typing"] = False
    if isinstance(given, str):
        send(op="flow", file={"text": given} if given else None)
    elif given:
        send(op="flow", file={"packed": pack(given.getvalue()), "name": given.name})
        # A fresh field, since one that lists its file would take the player's room.
        st.session_state["flow-files"] = st.session_state.get("flow-files", 0) + 1


def _clear() -> None:
    send(op="flow", file=None)


def show() -> None:
    current = document()
    instance = current.instance
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown("**Your flow:**", width="content")
        key = f"flow-file-{st.session_state.get('flow-files', 0)}"
        st.file_uploader(
            "Your flow, as numbers, CSV or JSON",
            key=key,
            on_change=_take,
            args=(key,),
            label_visibility="collapsed",
            width=140,
        )
        typed = current.flow[0] if current.flow and isinstance(current.flow[0], str) else ""
        field = f"flow-text-{hash(typed)}"  # a fresh one after an Undo
        typing = st.popover("Type or paste", key="typing", on_change="rerun")
        with typing, st.form("flow", border=False):
            label = "A row for each edge: its flow, or source, target, flow"
            st.text_area(label, typed, key=field, height=200)
            st.form_submit_button("Check", on_click=_take, args=(field,))
        notes = st.container(horizontal=True, vertical_alignment="center", width="content")
        if current.flow:
            st.button("Clear", on_click=_clear)
    if current.flow is None or not instance.n:
        _introduce()
        return
    data, name = current.flow
    try:
        answer = cached(
            "own-flow", (instance, data, name), lambda: read_answer(data, instance, name)
        )
    except InputError as error:
        ui.message(f"{error} Is this a flow for the graph that is loaded now?", "error")
        _introduce()
        return
    if instance.labels and len(set(instance.shown)) == instance.n:
        instance = replace(instance, names=instance.shown)  # as in the picture, in sentences too
    review = cached("review", (instance, answer), lambda: review_flow(instance, answer))
    with notes:
        stepping = steppable(instance) and _stepping(review)
        with st.popover("Details"):
            ui.caption(f"{name}{': ' * bool(name)}{review.verdict}")
            ui.bullets([*review.sentences(instance), *answer.notes])
            ui.bullets(review.details[:_MOST_DETAILS])
            if len(review.details) > _MOST_DETAILS:
                ui.caption(f"These are the first {_MOST_DETAILS}; scc-route check lists all.")
    shown = (instance, answer, stepping)
    review = replace(review, findings=[*answer.doubts, *review.findings])
    if stepping:
        start = Position(review.explanation.step or 0)
        player("check", shown, lambda: beside_scene(instance, answer, review), start=start)
    elif steppable(instance):
        player("check", shown, lambda: review_scene(instance, answer.flow, review))
    else:
        ui.message(review.verdict, "error" if review.violations else "success")
        ui.bullets(review.sentences(instance))


def _stepping(review: Review) -> bool:
    """Offer our run beside the flow. It comes first if there is a sign of a mistake."""
    explanation, wrong = review.explanation, bool(review.violations)
    if not explanation.departure:
        return False
    views = [explanation.heading(wrong).capitalize(), "Whole flow"]
    suspect = wrong or explanation.basis != "flow"
    view = st.radio(
        "View",
        views,
        index=0 if suspect else 1,
        key=f"view-{hash(document().flow)}",  # so that each new flow starts there
        horizontal=True,
        label_visibility="collapsed",
    )
    return view == views[0]


def _introduce() -> None:
    st.markdown(
        """
### Check my flow

Run your own program on the loaded graph (**Save** in the sidebar gives you the file), and upload
the flow that it finds. It does not have to be the same as ours to be valid. If it is not valid, the
player opens at the first step that explains it, with your values beside ours.

To try a program on many graphs, and get the smallest on which it fails, run
`scc-route test -- COMMAND` in a terminal.

Give one number for each edge in the graph's order, or the JSON that `scc-route solve --json`
prints, or a line like `f(4, 2) = 8` or a row for each edge that carries flow:

```text
source,target,flow
4,2,8
3,4,6
```

Further lines `pre V I`, `lowlink V E` and `push V Q` lead to the exact step. V is a vertex's name
or its number from 0, I its preorder number, E an edge's number from 0, and Q the amount pushed.
"""
    )
    instance = document().instance
    ours = None if document().faults else cached("ours", instance, lambda: route(instance))
    if ours and ours.feasible:
        ui.flow_button("Download our flow as a sample", instance, lambda: ours.flow)
