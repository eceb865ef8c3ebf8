// @ts-check
/**
 * @file Signs at the rim of the picture, for a step's vertices that lie beyond it.
 * @typedef {import("./geometry.js").Point} Point
 * @typedef {import("./camera.js").Box} Box
 * @typedef {{text: string, at: Point, angle: number}} Sign scene text, and the way out, in pixels
 */
import { element, fill } from "../shared/dom.js";

const ARROWS = "→↘↓↙←↖↑↗";
const SAMPLES = 200;
const SHIFTS = [0, 1, -1, 2, -2, 3, -3]; // along the rim, in the sign's own size

/** @type {(point: Point, size: number[]) => boolean} */
export const inView = ([x, y], [width, height]) => x > 0 && y > 0 && x < width && y < height;

/**
 * Where a way last leaves the picture, and in which direction.
 * @param {(t: number) => Point} way from 0 to 1, where it is out of view
 * @param {number[]} size
 * @returns {{at: Point, angle: number} | undefined}
 */
export function exit(way, size) {
  let i = SAMPLES - 1;
  while (i >= 0 && !inView(way(i / SAMPLES), size)) i--;
  if (i < 0) return undefined;
  let [inside, outside] = [i / SAMPLES, (i + 1) / SAMPLES];
  for (let round = 0; round < 12; round++) {
    const middle = (inside + outside) / 2;
    if (inView(way(middle), size)) inside = middle;
    else outside = middle;
  }
  const [at, [x, y]] = [way(inside), way(outside)];
  return { at, angle: Math.atan2(y - at[1], x - at[0]) };
}

export class Signposts {
  ruler = /** @type {OffscreenCanvasRenderingContext2D} */ (
    new OffscreenCanvas(1, 1).getContext("2d")
  );
  /** The picture's size when the type was last looked up, and the type's. */
  measured = "";
  em = 0;

  /** @param {HTMLElement} container */
  constructor(container) {
    /** @type {HTMLElement} */
    this.node = container.appendChild(element("div", { class: "signposts" }));
  }

  /**
   * Asking a sign itself would lay the page out twice in a step.
   * @type {(words: string, picture: number[]) => number[]}
   */
  sizeOf(words, picture) {
    if (this.measured !== `${picture}`) {
      const { fontSize, fontFamily } = getComputedStyle(this.node);
      this.ruler.font = `600 ${fontSize} ${fontFamily}`;
      [this.measured, this.em] = [`${picture}`, Number.parseFloat(fontSize)];
    }
    return [this.ruler.measureText(words).width + this.em + 2, 1.4 * this.em + 2];
  }

  /** @type {(signs: Sign[], size: number[], keptClear: Box[]) => void} */
  show(signs, size, keptClear) {
    const [{ node }, [width, height]] = [this, size];
    while (node.children.length > signs.length) node.lastChild?.remove();
    const taken = [...keptClear];
    for (const [i, { text, at, angle }] of signs.entries()) {
      const sign = /** @type {HTMLElement} */ (
        node.children[i] ?? node.appendChild(element("span"))
      );
      const arrow = ARROWS[Math.round((4 * angle) / Math.PI + 8) % 8];
      fill(sign, Math.cos(angle) < 0 ? `${arrow} ${text}` : `${text} ${arrow}`);
      const [w, h] = this.sizeOf(sign.textContent ?? "", size);
      const onSide = Math.min(at[0], width - at[0]) < Math.min(at[1], height - at[1]);
      const places = SHIFTS.map((shift) => {
        const x = Math.max(0, Math.min(width - w, at[0] - w / 2 + (onSide ? 0 : shift * (w + 2))));
        const y = Math.max(0, Math.min(height - h, at[1] - h / 2 + (onSide ? shift * (h + 2) : 0)));
        return [x, y, x + w, y + h];
      });
      const free = (/** @type {Box} */ a) =>
        !taken.some((b) => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3]);
      const place = places.find(free) ?? places[0];
      taken.push(place);
      sign.style.translate = `${Math.round(place[0])}px ${Math.round(place[1])}px`;
    }
  }
}
