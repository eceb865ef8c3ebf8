"""Writes LaTeX documents around TikZ pictures: one on a page of its own, or a beamer deck.

All of them hold the same preamble, so one copy of it serves any number of pictures and decks.
"""

from collections.abc import Iterable
from string import Template

from scc_route import InputError

from ...scene.styles import PALETTES
from ..picture.shapes import Picture
from .tikz import page_size, tex_words, tikz

_MOST_SHAPES, _MOST_IN_A_FRAME = 10_000, 4000  # pdflatex has little memory, and beamer takes more
_LONG_FRAME = 150_000  # characters; beamer holds several copies of a frame that is not fragile
_PREAMBLE = r"""% ---- scc-route's preamble: the same in every export ----
\usepackage{tikz}
\usepackage{amssymb}
\ifdefined\sccunit\else% so a second copy does no harm
\newdimen\sccunit
\newcommand\sccheight{0.75\textheight}% leaves room for a frame's title or a caption
\IfFileExists{t1lmss.fd}{\newcommand\sccfont{\fontsize{10}{10}\usefont{T1}{lmss}{m}{n}}}
  {\newcommand\sccfont{\fontsize{10}{10}\usefont{T1}{cmss}{m}{n}}}
% A picture of so many points across and down, made smaller if it does not fit.
\newenvironment{sccpicture}[2]{%
  \pgfmathsetlength\sccunit{min(1pt, \linewidth/#1, (\sccheight)/#2)}%
  \begin{tikzpicture}[x=\sccunit, y=-\sccunit, inner sep=0pt, outer sep=0pt, remember picture]
  \useasboundingbox (0,0) rectangle (#1,#2);}{\end{tikzpicture}}
% The same, over the whole of a beamer frame that is [plain,b].
\newenvironment{sccslide}[2]{%
  \begin{lrbox}{0}\linewidth\paperwidth\def\sccheight{\paperheight}\begin{sccpicture}{#1}{#2}}
  {\end{sccpicture}\end{lrbox}\noindent\hskip-\csname Gm@lmargin\endcsname
  \rlap{\makebox[\paperwidth]{\raisebox{\dimexpr(\paperheight-\height)/2}[0pt][0pt]{\usebox0}}}}
% \sccline{left, or empty to centre}{x}{y}{size}{width}{words} sets a line, and narrows it if it
% is wider than planned. A node would take more of TeX's memory.
\newbox\sccbox
\newcommand\sccline[6]{{\pgfinterruptpicture\global\setbox\sccbox\hbox{\sccfont #6}%
  \endpgfinterruptpicture\pgftransformshift{\pgfpointxy{#2}{#3}}\pgftransformscale{#4*\sccunit/10}%
  \ifdim\wd\sccbox>#5pt \pgftransformxscale{#5/\wd\sccbox}\fi\pgftext[base,#1]{\box\sccbox}}}
% \sccword{number}{word} draws the outline of a word that pdflatex has no letters for. With
% LuaLaTeX or XeLaTeX, and a \setsansfont that has them, make it {{\normalfont\sffamily#2}}.
\newcommand\sccword[2]{\csname sccword#1\endcsname}
% \sccinput{file} takes just the picture or the frames from an exported file.
\newcommand\sccinput[1]{{\long\def\documentclass##1\begin##2{\ignorespaces}%
  \let\sccend\endinput\input{#1}}}
\let\sccend\relax
\newcommand\scccolour[3]{\definecolor{scc-#1}{HTML}{#2}\definecolor{scc-dark-#1}{HTML}{#3}}
"""
_DOCUMENT = Template(r"""% Made by scc-route. It compiles with pdflatex.
% To use $what in a document of your own, copy the marked preamble there, once for all
% exports. Then write \sccinput{this file}, or copy $part.
% Each vertex is a node: before a picture's \end, try \draw[red,<-] (v-NAME) -- +(40,-30);
$start
$preamble
\fi
% ---- end of scc-route's preamble ----
$settings
\begin{document}
$body
\sccend
\end{document}
""")


def _document(**parts: str) -> str:
    colours = [
        rf"\scccolour{{{name}}}{{{light[1:].upper()}}}{{{PALETTES['dark'][name][1:].upper()}}}"
        for name, light in PALETTES["light"].items()
    ]
    rows = (" ".join(colours[i : i + 2]) for i in range(0, len(colours), 2))
    return _DOCUMENT.substitute(parts, preamble=_PREAMBLE + "\n".join(rows))


def _check_size(picture: Picture, most: int) -> None:
    if len(picture.shapes) > most:
        raise InputError(
            f"This picture has {len(picture.shapes):,} shapes, and TeX has memory for about "
            f"{most:,}. Export it as PDF, and use \\includegraphics."
        )


def figure(picture: Picture) -> str:
    """Its page has the size of the picture."""
    _check_size(picture, _MOST_SHAPES)
    width, height = page_size(picture)
    paper = f"paperwidth={width:.2f}pt,paperheight={height + 0.1:.2f}pt,margin=0pt"
    return _document(
        what="the picture",
        part="the sccpicture",
        start=f"\\documentclass{{article}}\n\\usepackage[{paper}]{{geometry}}",
        settings=r"\pagestyle{empty}\renewcommand\sccheight{\textheight}",
        body=rf"\noindent{tikz(picture, 'sccpicture')}",
    )


def deck(frames: Iterable[tuple[int, str, Picture]]) -> str:
    """From each step's number, title and picture. A picture without a title is a whole slide."""
    body = []
    for step, title, picture in frames:
        _check_size(picture, _MOST_IN_A_FRAME)
        content = tikz(picture, "sccpicture" if title else "sccslide")
        options = ["plain", "b"] * (not title) + ["fragile=singleslide"] * (
            len(content) > _LONG_FRAME
        )
        start = f"[{','.join(options)}]" if options else ""
        start += rf"{{{tex_words(title)}}}\centering" if title else ""
        body.append(f"\n% Step {step}\n\\begin{{frame}}{start}\n{content}\n\\end{{frame}}")
    return _document(
        what="the frames",
        part="some frames",
        start=r"\documentclass[aspectratio=169]{beamer}",
        settings=r"\setbeamertemplate{navigation symbols}{}",
        body="\n".join(body),
    )
