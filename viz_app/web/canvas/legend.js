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

/** Whether a key's thing is in a picture. A style such as "lowlink-flow" counts as "lowlink". */
function pictured({ kind, style }, { frame, focus, masked }, look) {
  const alike = (name) => name.startsWith(style);
  const worn = (name) => (masked && look.edge[name].masked) || name;
  if (kind === "vertex") return frame.vertex.some((name) => alike(name));
  if (kind === "edge") return frame.edge.some((name) => alike(worn(name)));
  if (kind === "badge") return frame.badge.some(Boolean);
  if (kind === "region") return Boolean(focus.region || focus.shaded?.length);
  return kind !== "trail" || Boolean(focus.trail);
}

/** The player's legend: of a section's keys, those that are in the picture. */
export class Legend {
  /** @param {HTMLElement} node */
  constructor(node) {
    this.node = node;
  }

  /** @param {any} scene */
  load(scene) {
    this.scene = scene;
    this.node.replaceChildren(
      ...scene.sections.map(({ legend }) => element("ul", {}, ...legendItems(legend, scene.look))),
    );
  }

  /** @type {(section: number, picture: any) => void} */
  show(section, picture) {
    const [{ sections, look }, lists] = [this.scene, [...this.node.children]];
    for (const [s, list] of lists.entries()) {
      if (list.ariaHidden !== `${s !== section}`) list.ariaHidden = s !== section;
    }
    for (const [i, key] of sections[section].legend.entries())
      lists[section].children[i].classList.toggle("absent", !pictured(key, picture, look));
  }
}
