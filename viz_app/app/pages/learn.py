"""The problem, the notation and the idea of each phase."""

from pathlib import Path

import streamlit as st


def show() -> None:
    text = Path(__file__).with_suffix(".md").read_text("utf-8")
    left, right = text.split("<!-- second column -->")
    for column, part in zip(st.columns(2, gap="large"), (left, right), strict=True):
        column.markdown(part, unsafe_allow_html=True)  # our own text, for its subscripts
