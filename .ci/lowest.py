"""Prints pip constraints that pin each dependency in pyproject.toml to its lowest version."""

import re
import tomllib
from pathlib import Path

project = tomllib.loads(Path("pyproject.toml").read_text("utf-8"))["project"]
for requirement in project["dependencies"]:
    if not (bound := re.match(r"([\w.-]+)[>=]=([\w.]+)", requirement)):
        raise SystemExit(f"pyproject.toml gives no lowest version for {requirement}")
    print(f"{bound[1]}=={bound[2]}")
