/** @file The drawing editor. It draws and takes input; Python judges every edit. */
import { applyTheme, newId, parts } from "../shared/dom.js";
import { download } from "../shell/packing.js";
import { Card } from "./card.js";
import { showChecklist } from "./checklist.js";
import { Refusals } from "./field.js";
import { Gestures } from "./gestures.js";
import { Grid } from "./grid.js";
import { handleKey } from "./keys.js";
import { foresee, Index, spareName } from "./model.js";
import { EDGES, VERTICES } from "./tables.js";
import { EditorView } from "./view.js";

const HINTS = {
  connect:
    "Click to add a vertex. Drag from one to draw an edge, or with Shift to move it. Click a vertex or an edge to edit it.",
  move: "Drag a vertex to move it; hold Shift to draw an edge instead. Drag the background to pan, and scroll or pinch to zoom.",
  vertex:
    "Type a number for its import (positive is a supply, negative a demand) or letters for its name, then press Enter.",
  edge: "Type the capacity; left empty, it is Δ. The DFS takes a vertex's edges in the order shown; Earlier and Later change it.",
  dense: "There are too many edges to draw them all. Zoom in, or click a vertex to see its own.",
};
const REPLACED = "The graph that was here is in the sidebar's list, and Undo brings it back.";

/** The edits that can replace the whole drawing. */
const SWEEPING = ["undo", "redo", "blank"];

/** The camera, and the key of the graph that it looks at. It outlives an editor. */
const memory = {};

function say(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

export class Editor {
  /**
   * @param {HTMLElement} root the markup of editor.html
   * @param {import("../shell/views.js").Shell} shell
   */
  constructor(root, shell) {
    root.editor = this;
    this.connection = shell.connection;
    Object.assign(this, { root, parts: parts(root), refusals: new Refusals(), moving: false });
    this.view = new EditorView(this.parts.graph, memory);
    this.card = new Card(this, this.parts.card);
    this.gestures = new Gestures(this);
    this.grids = [VERTICES, EDGES].map((kind) => new Grid(this, kind));
    this.parts.tables.append(...this.grids.map(({ node }) => node));
    this.openTable(0);
    const clicks = {
      connect: () => this.setMoving(false),
      move: () => this.setMoving(true),
      undo: () => this.travel("undo"),
      redo: () => this.travel("redo"),
      blank: () => this.edit({ op: "blank", key: newId() }),
      save: () => this.save(),
      step: () => this.whenSettled(() => shell.go("step")),
      dismiss: () => {
        this.refusals.clear();
        root.focus();
      },
      zoomIn: () => this.view.nudge(1.3),
      zoomOut: () => this.view.nudge(1 / 1.3),
      fit: () => this.view.fit(),
      vertexTab: () => this.openTable(0, this.model.edge(this.selected)?.from),
      edgeTab: () => this.openTable(1, this.model.leaving.get(this.selected)?.[0]?.id),
    };
    for (const [name, click] of Object.entries(clicks)) {
      this.parts[name].addEventListener("click", ({ currentTarget }) => {
        if (!this.model || currentTarget.ariaDisabled === "true") return;
        click();
        this.render();
      });
    }
    root.addEventListener("keydown", (event) => {
      handleKey(this, event);
      event.stopPropagation(); // Streamlit cannot see that an input has the focus, and acts on R
    });
    this.onKey = (event) => event.target === document.body && handleKey(this, event);
    window.addEventListener("keydown", this.onKey);
    this.view.network.on("afterDrawing", () => this.model && this.showHint());
    this.observer = new ResizeObserver(() => this.model && this.grid.update());
    this.observer.observe(this.parts.tables);
  }

  /** Show the last reply, with the edits that are still under way. */
  update() {
    const { state, pending, theme } = this.connection;
    if (!state.draw) return;
    this.drawing = state.draw;
    applyTheme(this.root, this.drawing.look, theme);
    this.view.theme = theme;
    this.model = new Index(foresee(this.drawing.model, pending));
    if (memory.key !== this.model.key) {
      Object.assign(memory, { key: this.model.key, camera: undefined });
      this.refusals.clear();
    }
    this.root.classList.add("ready");
    this.render();
  }

  /** @param {Record<string, any>} edit */
  async edit(edit) {
    Object.assign(this, { report: "", waiting: undefined });
    const sweeping = SWEEPING.includes(edit.op);
    if (sweeping || edit.op.startsWith("delete")) this.refusals.clear();
    else this.refusals.forget();
    const { connection, drawing, model } = this;
    // In place of a graph that is too large to edit there is a blank one, which now begins.
    if (!sweeping && drawing.refusal && !connection.pending.length) {
      connection.send({ op: "blank", key: model.key });
    }
    const about = sweeping ? {} : { graph: model.key, drawn: true };
    const { refusal, report } = await connection.send({ ...edit, ...about });
    if (!this.model) return; // the user has left the page
    if (refusal) {
      this.waiting = undefined; // the user should see this before leaving
      this.refusals.add(refusal, edit);
      if (edit.typed) this.grids[edit.op === "addVertex" ? 0 : 1].refill(edit);
    } else if (!connection.pending.length) {
      this.report = { repair: report, blank: REPLACED }[edit.op];
    }
    this.render();
    if (this.waiting) this.whenSettled(this.waiting);
  }

  /** @type {(point: number[], more?: Record<string, any>) => void} */
  addVertex([x, y], more = {}) {
    const name = more.name?.trim() || spareName(this.model);
    const id = newId();
    this.card.show();
    this.selected = id;
    this.edit({ ...more, op: "addVertex", id, name, x, y });
    this.grid.reveal(id);
  }

  /** @param {Record<string, any>} ends */
  addEdge(ends) {
    this.card.show();
    const id = newId();
    this.selected = id;
    this.edit({ ...ends, op: "addEdge", id });
    this.grid.reveal(id);
  }

  /** @param {string} id */
  remove(id) {
    this.edit({ op: this.model.vertex(id) ? "deleteVertex" : "deleteEdge", id });
  }

  /** @type {(id: string, by: 1 | -1) => void} */
  shift(id, by) {
    if (this.model.canShift(id, by)) this.edit({ op: "shift", id, by });
  }

  /** @param {"undo" | "redo"} op */
  travel(op) {
    if (this.parts[op].ariaDisabled !== "true") this.edit({ op });
  }

  /** Do something that needs every edit confirmed first. @param {() => void} action */
  whenSettled(action) {
    this.waiting = this.connection.pending.length ? action : undefined;
    if (!this.waiting) action();
  }

  /** @returns {import("editor-field").Field | undefined} */
  get focusedField() {
    return this.root.getRootNode().activeElement?.field;
  }

  save() {
    this.focusedField?.commit();
    this.whenSettled(async () => {
      const file = await this.connection.ask({ op: "save", format: "json" });
      download(file);
      this.report = `Saved as ${file.name}. To reopen it, load it in the sidebar.`;
      this.showHint();
    });
  }

  /** The text of a field's latest edit, until the server has judged it. */
  unconfirmed(id, field) {
    return this.connection.pending.findLast((edit) => edit.id === id && edit.field === field)?.text;
  }

  /** Select on the canvas. @type {(id?: string, options?: {card?: boolean}) => void} */
  select(id, { card } = {}) {
    Object.assign(this, { selected: id, report: "" });
    this.card.show(card ? id : undefined);
    if (card) this.openTable(this.model.vertex(id) ? 0 : 1);
    else this.render();
  }

  /** Select from a table, which may be in the middle of a render. @param {string} id */
  point(id) {
    this.selected = id;
    this.card.show();
    queueMicrotask(() => this.render());
  }

  /** @param {boolean} moving */
  setMoving(moving) {
    Object.assign(this, { moving, report: "" });
    this.parts.move.ariaPressed = moving;
    this.parts.connect.ariaPressed = !moving;
  }

  /** @type {(index: 0 | 1, row?: string) => void} */
  openTable(index, row = this.selected) {
    const { vertexTab, edgeTab, tableHint } = this.parts;
    this.grid = this.grids[index];
    [vertexTab, edgeTab].forEach((tab, i) => {
      tab.ariaPressed = i === index;
      this.grids[i].node.hidden = i !== index;
    });
    say(tableHint, ["+ is supply, − is demand", "Δ is the total supply"][index]);
    if (!this.model) return;
    this.render();
    this.grid.reveal(row);
  }

  render() {
    const { parts, model, drawing } = this;
    const { state } = this.connection;
    if (!model || this.rendering) return;
    this.rendering = true;
    if (!model.numbers.has(this.card.id)) this.card.show();
    if (!model.numbers.has(this.selected)) this.selected = undefined;
    const [empty, busy] = [!model.vertices.length, this.connection.pending.length > 0];
    this.root.ariaBusy = busy;
    parts.undo.ariaDisabled = !state.undo && !busy;
    parts.redo.ariaDisabled =
      !state.redo && !this.connection.pending.some(({ op }) => op === "undo");
    for (const name of ["blank", "save", "step"]) parts[name].ariaDisabled = empty;
    parts.welcome.hidden = !empty;
    say(parts.vertexTab, `Vertices (${model.vertices.length.toLocaleString("en")})`);
    say(parts.edgeTab, `Edges (${model.edges.length.toLocaleString("en")})`);
    parts.refusal.hidden = !this.refusals.latest;
    say(parts.problem, this.refusals.latest);
    say(
      parts.warning,
      empty && drawing.refusal ? `${drawing.refusal} A click here starts a new graph.` : "",
    );
    parts.checklist.hidden = !drawing.checklist.length;
    showChecklist(parts.checklist, drawing.checklist, (name, at) =>
      this.edit({ op: "repair", name, at: drawing.model.vertices[at]?.id }),
    );
    this.view.show(model, drawing, this.selected);
    this.card.update();
    this.grid.update();
    this.rendering = false;
  }

  showHint() {
    const { model, card, view, report } = this;
    let hint = this.moving ? HINTS.move : HINTS.connect;
    const plain = (e) => view.picture.frame.edge[e] !== "chosen";
    if (model.edges.length > 1000 && !view.painter?.drawnEdges.some(plain)) hint = HINTS.dense;
    if (card.open) hint = model.vertex(card.id) ? HINTS.vertex : HINTS.edge;
    say(this.parts.hint, report || hint);
    this.parts.hint.classList.toggle("report", Boolean(report));
  }

  destroy() {
    window.removeEventListener("keydown", this.onKey);
    this.observer.disconnect();
    this.view.destroy();
    this.root.editor = undefined;
    this.model = undefined;
  }
}
