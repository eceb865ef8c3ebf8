/** @file A table of values. Only the rows near the window exist, so any length is quick. */
import { element, fill } from "./dom.js";

const SPARE_ROWS = 6;

export class ValueTable {
  /**
   * @param {import("player").Player} player
   * @param {any} table
   */
  constructor(player, table) {
    Object.assign(this, { player, table, title: table.title, rows: new Map() });
    this.rowOf = new Map(table.subjects.map((subject, row) => [subject, row]));
    this.spacers = [0, 1].map(() => element("tr", { "aria-hidden": true, class: "spacer" }));
    const headings = table.columns.map((column) => {
      const heading = element("th", { scope: "col" });
      fill(heading, column);
      return heading;
    });
    this.head = element("thead", {}, element("tr", { "aria-rowindex": 1 }, ...headings));
    this.node = element(
      "div",
      { class: "values", scroll: () => this.render() },
      element(
        "table",
        { "aria-label": table.title, "aria-rowcount": table.rows.length + 1 },
        this.head,
        element("tbody", {}, ...this.spacers),
      ),
    );
  }

  update() {
    const { focus, timeline } = this.player;
    const changes = this.player.quiz.open ? [] : (timeline.step.changes ?? []);
    this.changed = new Set(changes.filter(([channel]) => channel === "cell").map(([, i]) => i));
    this.current = this.rowOf.get(
      (this.table.kind === "vertex" ? focus.vertices : focus.edges)?.[0],
    );
    if (this.current !== undefined) {
      const [height, { scrollTop, clientHeight }] = [this.rowHeight(), this.node];
      const top = this.current * height;
      const wanted = Math.min(top, Math.max(scrollTop, top + 2 * height - clientHeight));
      if (Math.abs(wanted - scrollTop) > 1) {
        this.render(wanted);
        this.node.scrollTop = wanted;
        return;
      }
    }
    this.render();
  }

  rowHeight() {
    return this.head.getBoundingClientRect().height || 22;
  }

  render(scrollTop = this.node.scrollTop) {
    const [height, count] = [this.rowHeight(), this.table.rows.length];
    const start = Math.max(0, Math.floor(scrollTop / height) - SPARE_ROWS);
    const end = Math.min(
      count,
      Math.ceil((scrollTop + this.node.clientHeight) / height) + SPARE_ROWS,
    );
    // Rows that stay are left in place, so they keep the keyboard's focus.
    for (const [i, row] of this.rows) {
      if (i >= start && i < end) continue;
      row.remove();
      this.rows.delete(i);
    }
    let previous = this.spacers[0];
    for (let i = start; i < end; i++) {
      if (!this.rows.has(i)) previous.after(this.createRow(i));
      previous = this.rows.get(i);
      this.fillRow(previous, i);
    }
    this.spacers[0].style.height = `${start * height}px`;
    this.spacers[1].style.height = `${(count - end) * height}px`;
  }

  createRow(i) {
    const { player } = this;
    const subject = { kind: this.table.kind, index: this.table.subjects[i] };
    const [enter, leave] = [() => player.hover(subject), () => player.hover()];
    const row = element(
      "tr",
      {
        "aria-rowindex": i + 2,
        pointerenter: enter,
        pointerleave: leave,
        focusin: enter,
        focusout: leave,
        click: () => player.pick(subject),
      },
      element("th", { scope: "row" }, element("button", { type: "button" })),
      ...this.table.columns.slice(1).map(() => element("td")),
    );
    this.rows.set(i, row);
    return row;
  }

  fillRow(row, i) {
    const { timeline, quiz } = this.player;
    row.classList.toggle("current", i === this.current);
    this.table.rows[i].forEach((cell, column) => {
      const text = timeline.frame.cell[cell];
      const hidden = quiz.on && text.startsWith("⟦tentative|");
      const node = row.cells[column];
      fill(column ? node : node.firstChild, hidden ? "" : text);
      node.classList.toggle("changed", !hidden && Boolean(this.changed?.has(cell)));
    });
  }
}
