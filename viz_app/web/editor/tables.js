/** @file What the vertex table and the edge table hold. */
import { element } from "../shared/dom.js";
import { Field } from "./field.js";
import { ordinal } from "./model.js";

/** A button that shows a sign. Its name comes with each update, as names change. */
const signButton = (sign, column, click) =>
  element("button", { type: "button", "data-column": column, click }, sign);

/** The second half of a double click would hit the next row's. */
const deleteButton = (editor, id) =>
  signButton("✕", "delete", ({ detail }) => detail > 1 || editor.remove(id));

function call(button, name) {
  button.ariaLabel = name;
  button.title = name;
}

/** @type {import("editor-grid").Kind} */
export const VERTICES = {
  title: "Vertices",
  columns: ["Root", "Name", "Import", "x", "y", ""],
  ids: (model) => model.vertices.map(({ id }) => id),
  form: {
    caption: "Add vertex",
    inputs: { name: "Name", import: "Import" },
    submit: (editor, typed) => editor.addVertex(editor.view.freeSpot(), typed),
  },
  row(editor, id) {
    const fields = ["name", "import", "x", "y"].map((name) => new Field(editor, id, name));
    const [name, ...numbers] = fields.map(({ node }) => node);
    const root = signButton("", "root", () => editor.edit({ op: "root", id }));
    const remove = deleteButton(editor, id);
    const chip = element("span", { class: "component" });
    return {
      cells: [root, [name, chip], ...numbers, remove],
      update() {
        const { model } = editor;
        const { component, style } = model.vertex(id);
        for (const field of fields) field.update();
        const sign = id === model.root ? "●" : "○";
        if (root.textContent !== sign) root.textContent = sign;
        root.ariaCurrent = id === model.root;
        call(root, `Make ${model.describe(id)} the root`);
        call(remove, `Delete ${model.describe(id)}`);
        chip.textContent = component ?? "";
        chip.title = `Component ${component}`;
        chip.style.background = `var(--${style})`;
      },
    };
  },
};

/** @type {import("editor-grid").Kind} */
export const EDGES = {
  title: "Edges",
  columns: ["From", "To", "DFS order", "Capacity", ""],
  ids: (model) => [...model.leaving.values()].flat().map(({ id }) => id),
  form: {
    caption: "Add edge",
    inputs: { from: "From", to: "To", capacity: "Capacity" },
    submit: (editor, typed) => editor.addEdge(typed),
  },
  row(editor, id) {
    const fields = ["from", "to", "capacity"].map((name) => new Field(editor, id, name));
    const [from, to, capacity] = fields.map(({ node }) => node);
    const place = element("span", { class: "place" });
    const earlier = signButton("↑", "earlier", () => editor.shift(id, -1));
    const later = signButton("↓", "later", () => editor.shift(id, 1));
    const reverse = signButton("⇄", "reverse", () => editor.edit({ op: "reverse", id }));
    const remove = deleteButton(editor, id);
    return {
      cells: [from, to, [place, earlier, later], capacity, [reverse, remove]],
      update(row) {
        const { model } = editor;
        const edge = model.describe(id);
        for (const field of fields) field.update();
        row.classList.toggle("opening", model.places.get(id) === 1);
        capacity.classList.toggle("role-bad", model.edge(id).style === "narrow");
        place.textContent = ordinal(model.places.get(id));
        earlier.ariaDisabled = !model.canShift(id, -1);
        later.ariaDisabled = !model.canShift(id, 1);
        call(earlier, `Take ${edge} earlier`);
        call(later, `Take ${edge} later`);
        call(reverse, `Reverse ${edge}`);
        call(remove, `Delete ${edge}`);
      },
    };
  },
};
