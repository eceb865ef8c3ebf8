/** @file The "Why?" tab: the steps behind a vertex's or an edge's values. */
import { button, element, rich } from "../shared/dom.js";

export class Why {
  title = "Why?";

  /** @param {import("player").Player} player */
  constructor(player) {
    this.player = player;
    const hint = "Click a vertex, an edge or a table row to see which steps produced its values.";
    this.node = element("div", { class: "why" }, element("p", { class: "hint" }, hint));
    this.links = [];
  }

  /** @param {import("view").Subject} subject */
  explain(subject) {
    const { player } = this;
    this.subject = subject;
    this.links = player.scene.steps.flatMap((step, i) =>
      (step.why ?? [])
        .filter(([kind, index]) => kind === subject.kind && index === subject.index)
        .map(([, , text]) => {
          const link = button(`Step ${i}`, () => player.jump(i), { class: "link" });
          return [i, element("li", {}, link, element("span", {}, rich(text)))];
        }),
    );
    this.breaker = button("Break here", () => player.breakpoints.toggle(subject));
    const name = `${subject.kind === "vertex" ? "Vertex" : "Edge"} ${player.stage.nameOf(subject)}`;
    this.node.replaceChildren(
      element("div", { class: "row" }, element("b", {}, name), this.breaker),
      this.links.length
        ? element("ol", {}, ...this.links.map(([, item]) => item))
        : element("p", { class: "hint" }, "No step changes it."),
    );
  }

  update() {
    const { timeline, breakpoints } = this.player;
    for (const [step, item] of this.links) item.classList.toggle("later", step > timeline.index);
    this.breaker?.setAttribute("aria-pressed", breakpoints.has(this.subject));
  }
}
