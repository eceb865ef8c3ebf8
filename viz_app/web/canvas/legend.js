/** @file The legend, drawn from the same styles as the graph. */
import { element, rich } from "../shared/dom.js";

const OUTLINES = {
  round: "M2 9a7 7 0 1 0 14 0a7 7 0 1 0-14 0",
  square: "M2 2h14v14H2z",
  diamond: "M9 1l8 8l-8 8l-8-8z",
};

function swatch({ kind, style, form }, look) {
  const paint = (colour) => `var(--${colour})`;
  if (kind === "vertex") {
    const { fill, stroke } = look.vertex[style];
    return { d: OUTLINES[form], fill: paint(fill), stroke: paint(stroke), "stroke-width": 1.6 };
  }
  if (kind === "badge") return { d: OUTLINES.round, fill: paint("muted") };
  if (kind === "region")
    return { d: "M0 1h18v16H0z", fill: paint("region"), stroke: paint("rule") };
  const dots = { colour: "lowlink", width: 5, dash: [0.1, 10] };
  const { colour, width, dash } = kind === "trail" ? dots : look.edge[style];
  return {
    d: kind === "trail" ? "M2 9h15" : "M0 9h18",
    stroke: paint(colour),
    "stroke-width": width,
    "stroke-dasharray": dash.map((length) => length * 0.7).join(" "),
    "stroke-linecap": kind === "trail" ? "round" : "butt",
  };
}

/** @type {(keys: any[], look: any) => HTMLElement[]} */
export function legendItems(keys, look) {
  return keys.map((key) =>
    element(
      "li",
      {},
      element(
        "svg",
        { viewBox: "0 0 18 18", "aria-hidden": true },
        element("path", swatch(key, look)),
      ),
      element("span", {}, rich(key.caption)),
    ),
  );
}
