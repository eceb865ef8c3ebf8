// @ts-check
/** @file A small picture of a marked graph, with its vertices on a circle. */
import { element } from "../shared/dom.js";

const RING = 100;
const NAMED = 18; // more vertices leave no room for their names

/** @type {(graph: {vertices: string[][], edges: number[][]}) => SVGElement} */
export function picture({ vertices, edges }) {
  const n = vertices.length;
  const radius = n <= NAMED ? 15 : Math.min(6, (2 * RING) / n);
  const points = vertices.map((_, v) => {
    const angle = Math.PI * (1 + (2 * v) / n);
    return [RING * Math.cos(angle), RING * Math.sin(angle)];
  });
  const arrows = edges.map(([u, v]) => {
    const [[x, y], [toX, toY]] = [points[u], points[v]];
    if (u === v) {
      const out = 1 + radius / RING;
      return `M${x * out - 6} ${y * out}a6 6 0 1 0 12 0a6 6 0 1 0 -12 0`;
    }
    const angle = Math.atan2(toY - y, toX - x);
    const back = (/** @type {number} */ by, turn = 0) =>
      `${-by * Math.cos(angle + turn)} ${-by * Math.sin(angle + turn)}`;
    const tip = `${toX - radius * Math.cos(angle)} ${toY - radius * Math.sin(angle)}`;
    const barb = Math.min(8, 1.5 * radius);
    return `M${x} ${y}L${tip}l${back(barb, 0.4)}M${tip}l${back(barb, -0.4)}`;
  });
  const marks = vertices.flatMap(([name, role], v) => {
    const [x, y] = points[v];
    const letters = [...name];
    const short = letters.length > 3 ? `${letters.slice(0, 2).join("")}…` : name;
    const circle = element("circle", { cx: x, cy: y, r: radius, class: role });
    return n <= NAMED ? [circle, element("text", { x, y }, short)] : [circle];
  });
  return element(
    "svg",
    { viewBox: "-122 -122 244 244", role: "img", "aria-label": "A picture of the graph" },
    element("path", { d: arrows.join(""), "stroke-width": n <= NAMED ? 1.2 : 0.5 }),
    ...marks,
  );
}
