// @ts-check
/** @file The Arrays tab: a program's arrays side by side, as a debugger would show them. */
import { element, fill } from "../shared/dom.js";

/** @typedef {{name: string, indexed_by: string, start: number, cells: number[]}} ArrayOfCells */

const [LABEL, LETTER, PADDING, WIDEST] = [7.6, 0.56, 0.5, 9]; // em, and the last in letters
const [SHORT_LABEL, SMALLEST_TYPE] = [5.8, 0.78]; // without the field, for arrays shown whole
const MOST_FOLLOWED = 4;

/** Arrays with the same indices. Only the columns that fit exist, so any length is quick. */
class Group {
  offset = 0;
  /** @type {number[]} */
  columns = [];

  /**
   * @param {any} player
   * @param {ArrayOfCells[]} arrays
   * @param {number[]} lengths of each cell's longest text
   */
  constructor(player, arrays, lengths) {
    this.player = player;
    this.arrays = arrays;
    const [{ indexed_by: kind, start, cells }] = arrays;
    this.kind = kind;
    this.start = start;
    this.length = cells.length;
    /** Where the cells stand that a step may change. @type {Map<number, number>} */
    this.places = new Map(arrays.flatMap((array) => array.cells.map((cell, i) => [cell, i])));
    this.letters = Math.max(2, `${this.length}`.length);
    for (const cell of this.places.keys())
      this.letters = Math.max(this.letters, Math.min(WIDEST, lengths[cell]));
    this.field = element("input", {
      type: "number",
      min: start,
      max: start + this.length - 1,
      "aria-label": `Show from ${kind}`,
      input: () => {
        this.offset = Math.trunc(this.field.valueAsNumber - start) || 0;
        this.draw(this.span(this.offset, this.columns.length));
      },
    });
    const corner = element("th", { scope: "row" }, element("span", {}, kind, this.field));
    /** @type {HTMLTableRowElement[]} */
    this.rows = [corner, ...arrays.map(({ name }) => element("th", { scope: "row" }, name))].map(
      (heading) => element("tr", {}, heading),
    );
    this.node = element("table", { "aria-label": `Arrays by ${kind}` }, ...this.rows);
    /** @type {Set<number>} */
    this.changed = new Set();
  }

  /** @type {(from: number, count: number) => number[]} */
  span(from, count) {
    const first = Math.max(0, Math.min(from, this.length - count));
    return Array.from({ length: count }, (_, i) => first + i);
  }

  /** Where a vertex stands in preorder, once the first array says so.
   * @type {(vertex: number | undefined) => number[]} */
  numbered(vertex) {
    const { scene, timeline } = this.player;
    const place = this.kind === "preorder" ? scene.order.indexOf(vertex) : -1;
    return timeline.frame.cell[this.arrays[0].cells[place]] ? [place] : [];
  }

  /** Bring the step's cells into view, leaving out what lies between them if need be.
   * @type {(width: number, changed: Set<number>) => void} */
  update(width, changed) {
    const column = this.letters * LETTER + PADDING;
    const scale = Math.min(1, width / (SHORT_LABEL + this.length * column));
    const whole = scale >= SMALLEST_TYPE;
    const count = whole ? this.length : Math.max(1, Math.floor((width - LABEL) / column));
    this.node.style.fontSize = whole ? `${scale}em` : "";
    this.node.style.setProperty("--label", `${whole ? SHORT_LABEL : LABEL}em`);
    this.changed = changed;
    const { vertices, edges } = this.player.focus;
    /** @type {Record<string, number[] | undefined>} */
    const subjects = { vertex: vertices, edge: edges, preorder: this.numbered(vertices?.[0]) };
    this.current = subjects[this.kind]?.[0];
    const places = [...changed].flatMap((cell) => this.places.get(cell) ?? []);
    const lit = places.length > MOST_FOLLOWED ? [] : places;
    const wanted = [...new Set([...lit, this.current ?? []].flat())].slice(0, count);
    wanted.sort((a, b) => a - b);
    const [low, high] = [wanted[0], wanted[wanted.length - 1]];
    let columns;
    if (high - low >= count) {
      const share = Math.floor(count / wanted.length);
      const near = new Set(wanted.flatMap((i) => this.span(i - (share >> 1), share)));
      for (const i of this.span(low, count)) if (near.size < count) near.add(i);
      columns = [...near].sort((a, b) => a - b);
    } else {
      if (wanted.length) this.offset = Math.min(low, Math.max(this.offset, high - count + 1));
      columns = this.span(this.offset, count);
    }
    this.field.hidden = count === this.length;
    this.field.value = this.start + (columns[0] ?? 0);
    this.draw(columns);
  }

  /** @param {number[]} columns */
  draw(columns) {
    const { frame } = this.player.timeline;
    this.columns = columns;
    this.rows.forEach((row, r) => {
      while (row.cells.length > columns.length + 1) row.deleteCell(-1);
      while (row.cells.length <= columns.length)
        row.append(r ? element("td") : element("th", { scope: "col" }));
      columns.forEach((index, c) => {
        const [node, cell] = [row.cells[c + 1], this.arrays[r - 1]?.cells[index]];
        fill(node, r ? frame.cell[cell] : `${this.start + index}`);
        node.title = node.textContent ?? "";
        node.classList.toggle("changed", this.changed.has(cell));
        node.classList.toggle("current", index === this.current);
        node.classList.toggle("apart", c > 0 && index > columns[c - 1] + 1);
      });
    });
  }
}

export class Arrays {
  title = "Arrays";
  roomy = true;
  /** Made at the first look, as most visits take none. @type {Group[] | undefined} */
  groups;
  width = 0; // em

  /** @param {any} player */
  constructor(player) {
    this.player = player;
    this.node = element("div", {
      class: "arrays",
      tabindex: 0,
      role: "group",
      "aria-label": "Arrays",
    });
    new ResizeObserver(() => {
      if (!this.node.clientWidth) return;
      this.width = this.node.clientWidth / Number.parseFloat(getComputedStyle(this.node).fontSize);
      this.update();
    }).observe(this.node);
  }

  createGroups() {
    /** @type {ArrayOfCells[]} */
    const arrays = this.player.scene.arrays;
    /** @type {string[]} */
    const cells = this.player.timeline.longestCells();
    const lengths = cells.map((words) => words.length);
    const groups = [...new Set(arrays.map((array) => array.indexed_by))]
      .map((kind) => arrays.filter((array) => array.indexed_by === kind))
      .map((alike) => new Group(this.player, alike, lengths));
    this.node.append(...groups.map((group) => group.node));
    return groups;
  }

  update() {
    const { index, step } = this.player.timeline;
    /** @type {[string, number, string][]} */
    const changes = (index && step.changes) || [];
    const changed = new Set(changes.filter(([channel]) => channel === "cell").map(([, i]) => i));
    this.groups ??= this.createGroups();
    for (const group of this.groups) group.update(this.width, changed);
  }
}
