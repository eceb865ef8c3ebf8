/** @file A table of values. Only the rows near the window exist, so any length is quick. */
import { element, fill, rich } from "../shared/dom.js";

const SPARE_ROWS = 3;
const [WIDEST, NARROWEST] = [10, 3]; // em
const SMALLEST_TYPE = 0.75;

export class ValueTable {
  /**
   * @param {import("player").Player} player
   * @param {any} table
   */
  constructor(player, table) {
    Object.assign(this, { player, table, title: table.title, rows: new Map() });
    this.rowOf = new Map(table.subjects.map((subject, row) => [subject, row]));
    this.spacers = [0, 1].map(() => element("tr", { "aria-hidden": true, class: "spacer" }));
    this.head = element("thead", {}, element("tr", { "aria-rowindex": 1 }));
    const scroll = () => {
      if (!this.node.isConnected) return; // the event may come after another scene has
      this.top = this.node.scrollTop;
      this.render();
    };
    this.node = element(
      "div",
      { class: "values", scroll },
      element(
        "table",
        { "aria-label": table.title, "aria-rowcount": table.rows.length + 1 },
        this.head,
        element("tbody", {}, ...this.spacers),
      ),
    );
    // Sizes are remembered, since asking for one in mid-step would lay the page out twice.
    Object.assign(this, { top: 0, rowHeight: 22, height: 250 });
    new ResizeObserver(() => this.measure()).observe(this.node);
  }

  /**
   * The section in which each column starts to matter: that of its first value other than 0.
   * One that gets only zeros comes last, and one that stays blank comes with its neighbour.
   */
  findStarts() {
    const { first, steps, sections } = this.player.scene;
    const since = first.cell.map((text) => (text ? 0 : Infinity));
    for (const { changes = [], section } of steps) {
      for (const [channel, i, text] of changes) {
        if (channel !== "cell" || !text) continue;
        since[i] = Math.min(since[i], text === "0" ? sections.length - 1 : section);
      }
    }
    let start = 0;
    return this.table.columns.map((_, column) => {
      const least = this.table.rows.reduce((s, row) => Math.min(s, since[row[column]]), Infinity);
      if (least < Infinity) start = least;
      return start;
    });
  }

  /** Show the columns whose phase has begun. */
  chooseColumns() {
    const { section } = this.player.timeline.step;
    if (section === this.section) return;
    this.section = section;
    this.starts ??= this.findStarts();
    const columns = [...this.starts.keys()].filter((column) => this.starts[column] <= section);
    if (`${columns}` === `${this.columns}`) return;
    this.columns = columns;
    this.head.rows[0].replaceChildren(
      ...columns.map((column) => element("th", { scope: "col" }, rich(this.table.columns[column]))),
    );
    for (const row of this.rows.values()) row.remove();
    this.rows.clear();
    if (this.node.clientHeight) this.fixColumns();
  }

  /** The cells that show in a row. @param {number} i */
  cellsOf(i) {
    return this.columns.map((column) => this.table.rows[i][column]);
  }

  measure() {
    if (!this.node.clientHeight) return;
    this.fixColumns();
    this.rowHeight = this.head.getBoundingClientRect().height;
    this.height = this.node.clientHeight;
    this.node.scrollTop = this.top;
    this.update();
  }

  /** Make each column as wide as it will ever need to be, so that none shifts. */
  fixColumns() {
    const cells = this.player.timeline.longestCells();
    const longer = (a, b) => (b.length > a.length ? b : a);
    this.longest ??= this.table.columns.map((_, column) =>
      this.table.rows.reduce((text, row) => longer(text, cells[row[column]]), ""),
    );
    const ctx = new OffscreenCanvas(1, 1).getContext("2d");
    const { fontSize, fontFamily } = getComputedStyle(this.node);
    ctx.font = `700 ${fontSize} ${fontFamily}`;
    const table = this.node.firstChild;
    table.style.fontSize = "";
    const [range, em] = [new Range(), Number.parseFloat(fontSize)];
    const headings = [...this.head.rows[0].cells];
    const columns = headings.map((heading, column) => {
      range.selectNodeContents(heading);
      const text = this.longest[this.columns[column]];
      const worded = /[(\p{L}]/u.test(text.replace("…e", ""));
      return [range.getBoundingClientRect().width, ctx.measureText(text).width, worded];
    });
    // When room is short the type gets smaller, then names are cut, and last the table scrolls.
    let [widths, fit] = [[], 0];
    for (let most = WIDEST; most >= NARROWEST && fit < SMALLEST_TYPE; most -= 0.25) {
      widths = columns.map(
        ([heading, content, worded]) =>
          Math.max(heading, Math.min(content, (worded ? most : WIDEST) * em)) + em / 2,
      );
      fit = this.node.clientWidth / widths.reduce((sum, width) => sum + width) - 0.005;
    }
    for (const [i, heading] of headings.entries()) heading.style.width = `${widths[i] / em}em`;
    table.style.fontSize = `${Math.max(SMALLEST_TYPE, Math.min(1, fit))}em`;
  }

  update() {
    const { focus, timeline } = this.player;
    this.chooseColumns();
    // Step 0 only fills the table.
    const changes = this.player.quiz.open || !timeline.index ? [] : (timeline.step.changes ?? []);
    this.changed = new Set(changes.filter(([channel]) => channel === "cell").map(([, i]) => i));
    this.current = this.rowOf.get(
      (this.table.kind === "vertex" ? focus.vertices : focus.edges)?.[0],
    );
    const before = this.top;
    if (this.current !== undefined) {
      const top = this.current * this.rowHeight;
      this.top = Math.min(top, Math.max(before, top + 2 * this.rowHeight - this.height));
    }
    this.render();
    if (this.top !== before) this.node.scrollTop = this.top;
  }

  render() {
    const [height, count] = [this.rowHeight, this.table.rows.length];
    const start = Math.max(0, Math.floor(this.top / height) - SPARE_ROWS);
    const end = Math.min(count, Math.ceil((this.top + this.height) / height) + SPARE_ROWS);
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
        pointerover: ({ target }) => {
          const old = player.editing.cells.get(this.cellsOf(i)[target.closest("td")?.cellIndex]);
          target.title = target.textContent + (old ? ` (was ${old} before the edit)` : "");
        },
        pointerleave: leave,
        focusin: enter,
        focusout: leave,
        click: () => player.pick(subject),
      },
      element("th", { scope: "row" }, element("button", { type: "button" })),
      ...this.columns.slice(1).map(() => element("td")),
    );
    this.rows.set(i, row);
    return row;
  }

  fillRow(row, i) {
    const { timeline, quiz, editing } = this.player;
    const cells = this.cellsOf(i).map((cell) => {
      const text = timeline.frame.cell[cell];
      const hidden = quiz.on && text.startsWith("⟦tentative|");
      const changed = !hidden && this.changed?.has(cell) ? "changed " : "";
      return [hidden ? "" : text, changed + (editing.cells.has(cell) ? "differs" : "")];
    });
    // Most rows stay as they are, and touching their elements is slow.
    const state = JSON.stringify([i === this.current, cells]);
    if (row.state === state) return;
    row.state = state;
    row.classList.toggle("current", i === this.current);
    cells.forEach(([text, classes], column) => {
      const node = row.cells[column];
      fill(column ? node : node.firstChild, text);
      if (node.className !== classes) node.className = classes;
    });
  }
}
