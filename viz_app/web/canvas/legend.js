/** @file The legend. scene/legend.py says what each swatch looks like. */
import { element, rich } from "../shared/dom.js";

function shape({ points, radius, fill, stroke, width, dash, round_ends }) {
  const paint = (colour) => (colour ? `var(--${colour})` : "none");
  const look = {
    fill: paint(fill),
    stroke: paint(stroke),
    "stroke-width": width,
    "stroke-dasharray": dash.join(" "),
    "stroke-linecap": round_ends ? "round" : "butt",
  };
  const [cx, cy] = points[0];
  return radius
    ? element("circle", { cx, cy, r: radius, ...look })
    : element("path", { d: `M${points.join(" ")}${fill ? "z" : ""}`, ...look });
}

function picture(swatch, [width, height], attributes) {
  // Cut to the shape, as the player's legend is short of room.
  const left = Math.max(0, Math.min(...swatch.points.map(([x]) => x)) - swatch.radius - 3);
  const box = {
    viewBox: `${left} 0 ${width - left} ${height}`,
    style: `width: auto; aspect-ratio: ${(width - left) / height}`,
    "aria-hidden": true,
  };
  return element("svg", { ...box, ...attributes }, shape(swatch));
}

/** @type {(keys: any[], look: any) => HTMLElement[]} */
export function legendItems(keys, look) {
  return keys.map(({ swatch, free_swatch, caption }) => {
    const pictures = [picture(swatch, look.swatch)];
    if (free_swatch) pictures.push(picture(free_swatch, look.swatch, { class: "free" }));
    return element("li", {}, ...pictures, element("span", {}, rich(caption)));
  });
}
