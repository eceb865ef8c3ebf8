/** @file The "Why?" tab: a vertex's or an edge's values, and the steps behind them. */
import { button, element, fill, rich } from "../shared/dom.js";

const LABEL = { vertex: "label", edge: "edge_label" };
const FEW = 3; // other steps that are listed without asking

export class Why {
  title = "Why?";

  /** @param {import("player").Player} player */
  constructor(player) {
    this.player = player;
    const hint = "Click a vertex, an edge or a table row to see which steps produced its values.";
    this.node = element("div", { class: "why" }, element("p", { class: "hint" }, hint));
    this.links = [];
  }

  /** Its row of the table, as [heading, cell], without its name. @param {import("view").Subject} subject */
  rowOf({ kind, index }) {
    const table = this.player.scene.tables.find((table) => table.kind === kind);
    const row = table?.rows[table.subjects.indexOf(index)] ?? [];
    return row.map((cell, column) => [table.columns[column], cell]).slice(1);
  }

  /**
   * What the steps say of it. A step has `made` a value if it changes its row or its label.
   * @param {import("view").Subject} subject
   */
  reasons({ kind, index }) {
    const { steps, up, network } = this.player.scene;
    const cells = new Set(this.row.map(([, cell]) => cell));
    const makes = ([channel, i]) =>
      channel === "cell" ? cells.has(i) : channel === LABEL[kind] && i === index;
    return steps.flatMap(({ why = [], changes = [], settling, section, vertices }, step) => {
      const about = (k, i) => why.filter((entry) => entry[0] === k && entry[1] === i);
      const own = about(kind, index);
      if (own.length) {
        const made = changes.slice(settling).some(makes);
        return own.map(([, , text]) => ({ step, section, made, text }));
      }
      // The flow on a vertex's tree edge is one of its values.
      if (kind !== "vertex" || vertices?.[0] !== index || !section) return [];
      return about("edge", up[index]).map(([, e, words]) => {
        const text = `Tree edge ${network.edges[e].name}: ${words}`;
        return { step, section, made: true, text };
      });
    });
  }

  /** @param {import("view").Subject} subject */
  explain(subject) {
    const { player } = this;
    Object.assign(this, { subject, row: this.rowOf(subject), links: [] });
    const list = (reasons) =>
      element(
        "ol",
        {},
        ...reasons.map(({ step, text }) => {
          const link = button(`Step ${step}`, () => player.jump(step), { class: "link" });
          const item = element("li", {}, link, element("span", {}, rich(text)));
          this.links.push([step, item]);
          return item;
        }),
      );
    // The latest phase so far has made the values on show, and so comes first.
    const now = player.timeline.step.section;
    const rank = ({ section }) => (section <= now ? now - section : section);
    const reasons = this.reasons(subject).sort((a, b) => rank(a) - rank(b));
    const others = reasons.filter(({ made }) => !made);
    const more = `${others.length.toLocaleString("en")} other steps, which change none of its values`;
    const summary = element("summary", {}, more);
    this.values = element("p", { class: "why-values" });
    this.breaker = button("Break here", () => player.breakpoints.toggle(subject));
    const name = `${subject.kind === "vertex" ? "Vertex" : "Edge"} ${player.stage.nameOf(subject)}`;
    this.node.replaceChildren(
      element(
        "div",
        { class: "row" },
        element("b", {}, name),
        ...player.proof.edgeButtons(subject),
        this.breaker,
      ),
      this.values,
      reasons.length
        ? list(reasons.filter(({ made }) => made))
        : element("p", { class: "hint" }, "No step changes it."),
      others.length > FEW ? element("details", {}, summary, list(others)) : list(others),
    );
    this.node.scrollTop = 0;
  }

  update() {
    if (!this.subject) return;
    const { timeline, breakpoints } = this.player;
    const values = this.row.flatMap(([heading, cell]) => {
      const value = timeline.frame.cell[cell];
      return value ? `⟦unbroken|⟦muted|${heading}⟧ ⟦strong|${value}⟧⟧` : [];
    });
    fill(this.values, values.join("\u2003"));
    for (const [step, item] of this.links) item.classList.toggle("later", step > timeline.index);
    this.breaker.setAttribute("aria-pressed", breakpoints.has(this.subject));
  }
}
