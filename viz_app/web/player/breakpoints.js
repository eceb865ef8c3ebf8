/**
 * @file The Breakpoints tab.
 * @typedef {{kind: "vertex" | "edge" | "line" | "failure", index?: number, section?: number}} Stop
 */
import { button, element, rich } from "../shared/dom.js";

const FAILURE = { kind: "failure" };
const keyOf = ({ kind, index, section }) => `${kind} ${index} ${section}`;

export class Breakpoints {
  title = "Breakpoints";

  /**
   * @param {import("player").Player} player
   * @param {Map<string, Stop>} stops
   */
  constructor(player, stops) {
    Object.assign(this, { player, stops });
    this.failure = element("input", { type: "checkbox", change: () => this.toggle(FAILURE) });
    this.list = element("ul");
    this.status = element("p", { class: "hint", role: "status" });
    this.node = element(
      "div",
      { class: "breakpoints" },
      element(
        "div",
        { class: "row" },
        button("◂ Run back", () => this.run(-1), { "aria-label": "Run back", title: "Shift+R" }),
        button("Run ▸", () => this.run(1), { "aria-label": "Run", title: "R" }),
        button("Step over", () => player.stepOver(), { title: "Skip a whole subtree (O)" }),
      ),
      element("label", {}, this.failure, "Break when a check fails"),
      this.list,
      this.status,
    );
    this.renderList();
  }

  /** @param {Stop} stop */
  has(stop) {
    return this.stops.has(keyOf(stop));
  }

  /** @param {Stop} stop */
  toggle(stop) {
    if (!this.stops.delete(keyOf(stop))) this.stops.set(keyOf(stop), stop);
    this.renderList();
    this.player.render();
  }

  /** Whether some breakpoint stops at a step. */
  hits(step) {
    for (const { kind, index, section } of this.stops.values()) {
      const lines = step.section === section ? step.lines : undefined;
      const list = { vertex: step.vertices, edge: step.edges, line: lines }[kind];
      if (kind === "failure" ? step.failed : list?.includes(index)) return true;
      if (step.why?.some((entry) => entry[0] === kind && entry[1] === index)) return true;
    }
    return false;
  }

  /** @param {1 | -1} direction */
  run(direction) {
    const { player } = this;
    const hit = player.timeline.find(direction, (step) => this.hits(step));
    player.jump(hit ?? (direction > 0 ? player.timeline.last : 0));
    const end = direction > 0 ? "last" : "first";
    const failures = player.tabs.flatMap((tab) => tab.failures ?? []);
    const status =
      hit === undefined
        ? `No breakpoint on the way, so this is the ${end} step.`
        : [`Stopped at step ${hit}.`, ...failures].join(" ");
    this.status.replaceChildren(rich(status));
  }

  renderList() {
    const { scene, stage } = this.player;
    this.failure.checked = this.has(FAILURE);
    const items = [...this.stops.values()]
      .filter(({ kind }) => kind !== "failure")
      .map((stop) => {
        const name =
          stop.kind === "line"
            ? scene.sections[stop.section].code[stop.index].trim()
            : `${stop.kind} ${stage.nameOf(stop)}`;
        const remove = () => {
          this.toggle(stop);
          this.failure.focus();
        };
        return element(
          "li",
          { class: "row" },
          element("span", {}, rich(name)),
          button("Remove", remove),
        );
      });
    this.list.replaceChildren(...items);
  }

  update() {
    this.status.textContent =
      "To add one, click a line of the pseudocode, or click a vertex or an edge and choose “Break here”.";
  }
}
