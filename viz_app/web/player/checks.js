/** @file The Proof tab: each check's verdict and numbers, and a plot against the bound. */
import { element, fill, rich } from "../shared/dom.js";
import { variantSwitch } from "./variant.js";

const [WIDTH, HEIGHT, LEFT, TOP] = [360, 84, 26, 8];
const SIGNS = { "": "○", holds: "✓", fails: "✗" };
const DASHES = ["", "7 4", "2 3"];

export class Checks {
  title = "Proof";
  roomy = true;

  /** @param {import("player").Player} player */
  constructor(player) {
    this.player = player;
    const { checks } = player.scene;
    this.items = checks.map(({ title, statement }, i) =>
      element(
        "li",
        {},
        element("span", { class: "sign", role: "img" }),
        element(
          "div",
          {},
          element("b", {}, `${title}. `),
          rich(statement),
          ...player.proof.lemmaButtons(i + 1),
        ),
        element("div", { class: "evidence" }),
      ),
    );
    this.node = element(
      "div",
      { class: "checks", tabindex: 0, role: "group", "aria-label": "Proof" },
      ...this.variantSwitch(),
      element("ul", {}, ...this.items),
      ...this.createPlot(),
    );
  }

  /** What fails at this step, as scene text. @returns {string[]} */
  get failures() {
    const { verdict, evidence } = this.player.timeline.frame;
    return this.player.scene.checks.flatMap(({ title }, i) =>
      verdict[i] === "fails" ? [`⟦bad|${title} fails:⟧ ${evidence[i]}`] : [],
    );
  }

  variantSwitch() {
    const { variant, send } = this.player.host;
    return variant ? [variantSwitch(variant, (choice) => send("variant", choice))] : [];
  }

  createPlot() {
    const { plot, bound, steps } = this.player.scene;
    const points = plot.flatMap((series) => series.points);
    const start = points.reduce((least, [step]) => Math.min(least, step), steps.length - 2);
    const top = points.reduce((most, [, value]) => Math.max(most, value), 1);
    this.x = (step) => LEFT + ((WIDTH - LEFT - 4) * (step - start)) / (steps.length - 1 - start);
    this.y = (value) => TOP + (HEIGHT - 2 * TOP) * (1 - value / top);
    const stroke = (colour, i) => ({ stroke: `var(--${colour})`, "stroke-dasharray": DASHES[i] });
    this.lines = plot.map(({ colour }, i) =>
      element("path", { class: "series", ...stroke(colour, i) }),
    );
    const level = (value, caption, colour) => [
      element("path", { d: `M${LEFT} ${this.y(value)}H${WIDTH}`, stroke: `var(--${colour})` }),
      element("text", { x: LEFT - 6, y: this.y(value) + 4 }, caption),
    ];
    const label = `The bounded quantities up to this step, against ${bound}`;
    const keys = plot.map(({ title, colour }, i) =>
      element(
        "span",
        {},
        element(
          "svg",
          { viewBox: "0 0 20 8", "aria-hidden": true },
          element("path", { class: "series", d: "M0 4H20", ...stroke(colour, i) }),
        ),
        rich(title),
      ),
    );
    return [
      element(
        "svg",
        { class: "plot", viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": label },
        ...level(0, "0", "rule"),
        ...level(1, bound, "bad"),
        ...this.lines,
      ),
      element("div", { class: "plot-keys" }, ...keys),
    ];
  }

  update() {
    const { scene, timeline } = this.player;
    this.items.forEach((item, i) => {
      const verdict = timeline.frame.verdict[i];
      if (item.className !== verdict) item.className = verdict;
      fill(item.firstChild, SIGNS[verdict]);
      item.firstChild.setAttribute("aria-label", verdict || "not checked yet");
      fill(item.lastChild, timeline.frame.evidence[i]);
    });
    scene.plot.forEach(({ points }, i) => {
      const past = points.filter(([step]) => step <= timeline.index);
      const moves = past.map(([step, value], k) =>
        k ? `H${this.x(step)}V${this.y(value)}` : `M${this.x(step)} ${this.y(value)}`,
      );
      const path = past.length ? `${moves.join("")}H${this.x(timeline.index)}` : "";
      if (this.lines[i].getAttribute("d") !== path) this.lines[i].setAttribute("d", path);
    });
  }
}
