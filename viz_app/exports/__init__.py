"""Files made from a Scene, with no browser and no TeX.

`picture/` draws a step as shapes, `pages/` lays those out, and `writers/` turns them into a file.
`jobs` puts them together for the app and the command line.
"""

from .steps import step_svg

__all__ = ["step_svg"]
