// @ts-check
/** @file Shows the bar of Lemmas 3 and 4. It is the twin of exports/picture/bar.py. */
import { element, fill } from "../shared/dom.js";

const PARTS = 4; // at most

export class Bar {
  constructor() {
    const some = (/** @type {() => HTMLElement} */ make) => Array.from({ length: PARTS }, make);
    // They are kept from step to step, so that each glides to its new width.
    this.parts = some(() => element("span"));
    this.keys = some(() => element("li", {}, element("span"), element("b")));
    this.pushes = element("span", { class: "pushes" });
    this.bound = element("span", { class: "bound" }, element("b"));
    this.beyond = element("span", { class: "beyond" });
    this.node = element(
      "div",
      { class: "proof-bar", role: "group", "aria-label": "The bar" },
      element("div", { class: "track" }, this.bound, ...this.parts, this.pushes, this.beyond),
      element("ul", {}, ...this.keys),
    );
  }

  /**
   * @param {any} bar a ProofBar
   * @param {number} length of its room
   */
  show({ parts, pushes, bound, end, label }, length) {
    const share = (/** @type {number} */ width) => `${(100 * width) / length}%`;
    for (const [i, node] of this.parts.entries()) {
      const { colour = "", width = 0, amount = "", caption = "", value = "" } = parts[i] ?? {};
      const key = this.keys[i];
      node.className = `part ${colour}`;
      node.style.width = share(width);
      node.textContent = amount;
      key.className = caption && colour;
      key.hidden = i >= parts.length;
      fill(key.children[0], caption);
      fill(key.children[1], value);
    }
    this.pushes.replaceChildren(
      .../** @type {[number, string][]} */ (pushes).map(([x, amount]) =>
        element("b", { style: `left:${share(x)}` }, amount),
      ),
    );
    this.bound.style.width = share(bound);
    fill(this.bound.firstChild, label);
    Object.assign(this.beyond.style, { left: share(bound), width: share(end - bound) });
    this.beyond.hidden = end <= bound;
  }
}
