/**
 * @file An editable table with a form for a new row. Only the rows near the window exist, and the
 * one with the focus is never moved or removed, so a rerun cannot interrupt typing.
 * @typedef {{cells: (Node | Node[])[], update: (row: HTMLElement) => void}} Row
 * @typedef {object} Kind what a table lists
 * @property {string} title
 * @property {string[]} columns
 * @property {(model: import("editor-model").Index) => string[]} ids
 * @property {(editor: import("editor").Editor, id: string) => Row} row
 * @property {{caption: string, inputs: Record<string, string>, submit: Function}} form
 */
import { element } from "../shared/dom.js";
import { textInput } from "./field.js";

const SPARE_ROWS = 4;

export class Grid {
  /**
   * @param {import("editor").Editor} editor
   * @param {Kind} kind
   */
  constructor(editor, kind) {
    Object.assign(this, { editor, kind, ids: [], rows: new Map() });
    const headings = kind.columns.map((column) =>
      element(
        "div",
        { role: "columnheader" },
        column || element("span", { class: "unseen" }, "Actions"),
      ),
    );
    this.heading = element(
      "div",
      { role: "row", class: "heading", "aria-rowindex": 1 },
      ...headings,
    );
    this.body = element("div", { role: "rowgroup", keydown: (event) => this.navigate(event) });
    this.scroller = element(
      "div",
      { class: "scroller", role: "table", "aria-label": kind.title, scroll: () => this.render() },
      this.heading,
      this.body,
    );
    this.node = element(
      "div",
      { class: kind.title.toLowerCase() },
      this.createForm(), // first, or Tab would reach it only after every row
      this.scroller,
    );
  }

  createForm() {
    const { caption, inputs, submit } = this.kind.form;
    const noun = caption.split(" ").at(-1);
    this.inputs = Object.entries(inputs).map(([name, placeholder]) =>
      textInput({ name, placeholder, "aria-label": `${placeholder} (new ${noun})` }),
    );
    const send = (event) => {
      event.preventDefault();
      const typed = Object.fromEntries(new FormData(event.target));
      event.target.reset();
      submit(this.editor, { ...typed, typed: true });
      this.inputs[0].focus();
    };
    const add = element("button", { type: "submit" }, caption);
    return element("form", { class: "row", submit: send }, ...this.inputs, add);
  }

  /** Put a refused row back in the form, unless the user has started on another. */
  refill(edit) {
    if (this.inputs.some(({ value }) => value)) return;
    for (const input of this.inputs) input.value = edit[input.name];
  }

  get rowHeight() {
    return this.heading.getBoundingClientRect().height || 26;
  }

  /** The id of the row that has the focus. */
  get focused() {
    return [...this.rows].find(([, { node }]) =>
      node.contains(node.getRootNode().activeElement),
    )?.[0];
  }

  update() {
    const { focused } = this;
    const was = this.ids.indexOf(focused);
    this.ids = this.kind.ids(this.editor.model);
    this.scroller.ariaRowCount = this.ids.length + 1;
    this.body.style.height = `${this.ids.length * this.rowHeight}px`;
    const now = this.ids.indexOf(focused);
    const column = this.node.getRootNode().activeElement?.dataset.column;
    this.render();
    if (now >= 0 && now !== was) this.reveal(focused);
    else if (focused && now < 0) this.focus(Math.min(was, this.ids.length - 1), column);
  }

  /** @param {string} [id] */
  reveal(id) {
    const [i, height, { scroller }] = [this.ids.indexOf(id), this.rowHeight, this];
    if (i < 0) return;
    const least = (i + 2) * height - scroller.clientHeight;
    scroller.scrollTop = Math.min(i * height, Math.max(scroller.scrollTop, least));
    this.render();
  }

  /** Focus a row's control in this column; with no row left, the form. */
  focus(i, column) {
    this.reveal(this.ids[i]);
    const control =
      this.rows.get(this.ids[i])?.node.querySelector(`[data-column="${column}"]`) ?? this.inputs[0];
    control.focus();
    control.select?.();
  }

  /** @param {KeyboardEvent} event */
  navigate(event) {
    const { key, target } = event;
    const steps = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10 };
    const by = key === "Enter" && target.field ? 1 : steps[key];
    if (!by) return;
    event.preventDefault();
    target.field?.commit();
    const i = Math.max(0, Math.min(this.ids.length - 1, this.ids.indexOf(this.focused) + by));
    this.focus(i, target.dataset.column);
  }

  render() {
    const { ids, rows, rowHeight, scroller, focused } = this;
    const start = Math.max(0, Math.floor(scroller.scrollTop / rowHeight) - SPARE_ROWS);
    const end = start + Math.ceil(scroller.clientHeight / rowHeight) + 2 * SPARE_ROWS;
    const wanted = new Map();
    ids.forEach((id, i) => {
      if ((i >= start && i < end) || id === focused) wanted.set(id, i);
    });
    for (const [id, { node }] of rows) {
      if (wanted.has(id)) continue;
      rows.delete(id);
      node.remove();
    }
    let previous = null;
    for (const [id, i] of wanted) {
      const { node, update } = rows.get(id) ?? this.createRow(id);
      const next = () => (previous ? previous.nextSibling : this.body.firstChild);
      if (id === focused) while (next() !== node) this.body.append(next());
      else if (next() !== node) this.body.insertBefore(node, next());
      previous = node;
      node.style.top = `${i * rowHeight}px`;
      node.ariaRowIndex = i + 2;
      node.classList.toggle("current", id === this.editor.selected);
      update(node);
    }
  }

  createRow(id) {
    const { cells, update } = this.kind.row(this.editor, id);
    const node = element(
      "div",
      { role: "row", focusin: () => this.editor.point(id) },
      ...cells.map((content) => element("div", { role: "cell" }, ...[content].flat())),
    );
    this.rows.set(id, { node, update });
    return { node, update };
  }
}
