"""How Streamlit runs the app: its settings, its entry point and its script."""

import tomllib
from pathlib import Path
from typing import Any


def settings() -> dict[str, Any]:
    """The options in .streamlit/config.toml, by their dotted names."""

    def flat(table: dict[str, Any], prefix: str) -> dict[str, Any]:
        options: dict[str, Any] = {}
        for key, value in table.items():
            name = prefix + key
            options |= flat(value, f"{name}.") if isinstance(value, dict) else {name: value}
        return options

    text = (Path(__file__).parent / ".streamlit/config.toml").read_text("utf-8")
    return flat(tomllib.loads(text), "")
