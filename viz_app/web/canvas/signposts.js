// @ts-check
/** @file Signs in the corners of the picture, for a step's vertices that lie beyond it. */
import { element, rich } from "../shared/dom.js";

/** @typedef {{text: string, dx: number, dy: number}} Sign scene text, and the way from the middle */

const ARROWS = "→↘↓↙←↖↑↗";

export class Signposts {
  /** @param {HTMLElement} container */
  constructor(container) {
    /** @type {HTMLElement[]} top left, top right, bottom left, bottom right */
    this.corners = Array.from({ length: 4 }, () => element("div"));
    container.append(element("div", { class: "signposts" }, ...this.corners));
    this.shown = "[]";
  }

  /** @param {Sign[]} signs */
  show(signs) {
    const placed = signs.map(({ text, dx, dy }) => {
      const eighth = Math.round((4 * Math.atan2(dy, dx)) / Math.PI + 8) % 8;
      const corner = [1, 3, 3, 2, 0, 0, 1, 1][eighth];
      return {
        corner,
        words: corner % 2 ? `${text} ${ARROWS[eighth]}` : `${ARROWS[eighth]} ${text}`,
      };
    });
    const key = JSON.stringify(placed);
    if (key === this.shown) return;
    this.shown = key;
    this.corners.forEach((node, i) => {
      const here = placed.filter(({ corner }) => corner === i);
      node.replaceChildren(...here.map(({ words }) => element("span", {}, rich(words))));
    });
  }
}
