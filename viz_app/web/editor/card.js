/** @file The small form that opens on the canvas, beside the vertex or edge that was clicked. */
import { button, element } from "../shared/dom.js";
import { Field } from "./field.js";

const MARGIN = 4;

export class Card {
  /**
   * @param {import("editor").Editor} editor
   * @param {HTMLElement} node
   */
  constructor(editor, node) {
    Object.assign(this, { editor, node, fields: [] });
    node.addEventListener("keydown", ({ key, target }) => {
      if (key === "Escape" || (key === "Enter" && target.field)) editor.select(this.id);
    });
    editor.view.network.on("afterDrawing", () => this.place());
  }

  get open() {
    return this.id !== undefined;
  }

  /** Open on a vertex or an edge, or close. @param {string} [id] */
  show(id) {
    if (id === this.id) return;
    const { editor, node } = this;
    if (node.matches(":focus-within")) editor.view.container.focus({ preventScroll: true });
    Object.assign(this, { id, fields: [], action: {} });
    node.hidden = !id;
    if (!id) return node.replaceChildren();
    const labelled = (caption, name) => {
      this.fields.push(new Field(editor, id, name));
      return element("label", {}, caption, this.fields.at(-1).node);
    };
    const action = (caption, click) => {
      this.action[caption] = button(caption, click);
      return this.action[caption];
    };
    const rows = editor.model.vertex(id)
      ? [
          [labelled("Name", "name"), labelled("Import", "import")],
          [
            action("Make root", () => editor.edit({ op: "root", id })),
            action("Add loop", () => editor.addEdge({ from: id, to: id })),
            action("Delete", () => editor.remove(id)),
          ],
        ]
      : [
          [
            labelled("Capacity", "capacity"),
            action("Reverse", () => editor.edit({ op: "reverse", id })),
          ],
          [
            action("Earlier", () => editor.shift(id, -1)),
            action("Later", () => editor.shift(id, 1)),
            action("Delete", () => editor.remove(id)),
          ],
        ];
    node.replaceChildren(...rows.map((row) => element("div", { class: "row" }, ...row)));
  }

  /**
   * Start typing in a field.
   * @param {0 | -1} index the first field is a vertex's name, and the last one is the number
   * @param {string} [first] the first character
   */
  edit(index, first) {
    this.fields.at(index)?.begin(first);
  }

  update() {
    const { id, editor } = this;
    if (!id) return;
    const { model } = editor;
    this.node.ariaLabel = `Edit ${model.describe(id)}`;
    for (const field of this.fields) field.update();
    if (model.vertex(id)) this.action["Make root"].ariaDisabled = id === model.root;
    else {
      this.action.Earlier.ariaDisabled = !model.canShift(id, -1);
      this.action.Later.ariaDisabled = !model.canShift(id, 1);
    }
    this.place();
  }

  /** Next to its subject and inside the canvas, where it hides the least. */
  place() {
    const { id, editor } = this;
    const { view } = editor;
    const { model } = view;
    if (!id || !model.numbers.has(id)) return;
    const { x, y } = view.onScreen(id);
    const { offsetWidth: width, offsetHeight: height, style } = this.node;
    const gap = 10 + (model.vertex(id) ? 32 : 24) * view.network.getScale();
    const numbered = model.leaving.get(model.edge(id)?.from ?? id).slice(0, 20);
    const marks = [...model.vertices, ...numbered].map((other) => view.onScreen(other.id));
    const within = (z, room) => Math.max(MARGIN, Math.min(room - MARGIN, z));
    const spots = [0.5, 0.1, 0.9]
      .flatMap((share) => [
        [x - share * width, y + gap],
        [x - share * width, y - gap - height],
        [x + gap, y - share * height],
        [x - gap - width, y - share * height],
      ])
      .map(([a, b]) => {
        const [left, top] = [within(a, view.size[0] - width), within(b, view.size[1] - height)];
        const hides = (p) =>
          Math.abs(p.x - left - width / 2) < width / 2 + gap / 2 &&
          Math.abs(p.y - top - height / 2) < height / 2 + gap / 2;
        return { left, top, cost: hides({ x, y }) ? Infinity : marks.filter(hides).length };
      });
    const { left, top } = spots.reduce((best, spot) => (spot.cost < best.cost ? spot : best));
    Object.assign(style, { left: `${left}px`, top: `${top}px` });
  }
}
