// @ts-check
/**
 * @file Turns labels and loops inwards at the rim of the canvas. Python places them without knowing
 * the camera, which stays put as the drawing grows.
 * @typedef {[number, number]} Point
 */
import { pointAt } from "../canvas/geometry.js";
import { splitLabel } from "../shared/dom.js";

const TURNS = [1, -1, 2, -2, 3, -3, 4].map((eighths) => (eighths * Math.PI) / 4);
const STOPS = [0.4, 0.6, 0.3, 0.7, 0.2, 0.8];
const SMALLEST_TYPE = 12; // pixels; the painter enlarges labels to this

/**
 * Change the layout for the present camera.
 * @param {any} view
 * @param {{label_angles: number[], badge_angles: number[], label_stops: number[], bends: number[]}}
 *   placed the layout as Python gave it
 */
export function keepInside({ geometry, network, size, scene, picture: { frame } }, placed) {
  const [{ layout }, { sizes }, scale] = [geometry, scene.look, network.getScale()];
  const { x, y } = network.getViewPosition();
  /** @type {(at: Point, box?: Point) => boolean} */
  const inside = ([a, b], [width, height] = [0, 0]) =>
    2 * Math.abs(a - x) + width <= size[0] / scale &&
    2 * Math.abs(b - y) + height <= size[1] / scale;
  const growth = Math.max(1, SMALLEST_TYPE / sizes.label_font / scale);
  /** A generous estimate. @type {(text: string, font: number) => Point} */
  const boxOf = (text, font) => [(0.58 * splitLabel(text)[0].length + 0.7) * font, 1.4 * font];
  /** @type {(angle: number, fits: (angle: number) => boolean) => number} */
  const turned = (angle, fits) =>
    [angle, Math.PI - angle, -angle, ...TURNS.map((turn) => angle + turn)].find(fits) ?? angle;

  /** @type {[string, "label_angles" | "badge_angles", number, number][]} */
  const besides = [
    ["label", "label_angles", sizes.label_font * growth, sizes.label_gap],
    ["badge", "badge_angles", sizes.badge_font, sizes.badge_gap],
  ];
  for (const [channel, angles, font, gap] of besides) {
    layout[angles] = placed[angles].map((angle, v) => {
      if (!frame[channel][v] || !inside(geometry.position(v))) return angle;
      const box = boxOf(frame[channel][v], font);
      return turned(angle, (other) => inside(geometry.beside(v, other, box, gap), box));
    });
  }
  layout.bends = [...placed.bends];
  layout.label_stops = placed.label_stops.map((stop, e) => {
    const [{ from, to }, text] = [geometry.edges[e], frame.edge_label[e]];
    if ((from !== to && !text) || ![from, to].every((v) => inside(geometry.position(v))))
      return stop;
    const box = boxOf(text, sizes.label_font * growth);
    const fits = (/** @type {number} */ t) => inside(pointAt(geometry.curve(e), Math.abs(t)), box);
    if (from === to) {
      layout.bends[e] = turned(placed.bends[e], (angle) => {
        layout.bends[e] = angle;
        return fits(0.5);
      });
      geometry.strokes[e] = undefined;
    }
    return [stop, ...STOPS.map((t) => t * Math.sign(stop))].find(fits) ?? stop;
  });
}
