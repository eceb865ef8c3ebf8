"""Files made from a Scene, with no browser and no TeX.

`slide`, `graph`, `panels` and `worksheet` lay out pictures as `shapes`. `svg`, `tikz`, `pdf` and
`raster` write any picture. `jobs` puts the two together for the app and the command line.
"""

from .steps import step_svg

__all__ = ["step_svg"]
