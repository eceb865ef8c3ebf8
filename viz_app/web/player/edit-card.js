// @ts-check
/**
 * @file The small form that edits a vertex or an edge, right where it was clicked.
 * @typedef {{kind: "vertex" | "edge", index: number}} Subject
 */
import { button, element } from "../shared/dom.js";

const GAP = 26; // pixels between the click and the card

export class EditCard {
  /** @param {import("./editing.js").Editing} editing */
  constructor(editing) {
    this.editing = editing;
    this.refusal = element("p", { class: "role-bad", role: "alert" });
    this.node = element("div", { class: "edit-card", role: "group", hidden: "" });
  }

  get open() {
    return !this.node.hidden;
  }

  close() {
    const { root } = this.editing.player;
    if (this.node.matches(":focus-within")) root.focus({ preventScroll: true });
    this.node.hidden = true;
    this.node.replaceChildren();
  }

  /** @type {(subject: Subject, click?: PointerEvent) => void} */
  show(subject, click) {
    const [{ editing, node }, id] = [this, this.editing.idOf(subject.kind, subject.index)];
    const vertex = subject.kind === "vertex";
    const name = `${vertex ? "Vertex" : "Edge"} ${editing.nameOf(subject)}`;
    const field = vertex ? "import" : "capacity";
    const input = element("input", {
      value: editing.about[vertex ? "imports" : "capacities"][subject.index],
      placeholder: vertex ? "0" : "Δ",
      autocomplete: "off",
      enterkeyhint: "done",
    });
    const submit = () => {
      editing.send({ op: "set", id, field, text: input.value });
    };
    // In a sandboxed frame a form is never submitted.
    input.addEventListener("keydown", (/** @type {KeyboardEvent} */ event) => {
      if (event.key === "Enter") submit();
    });
    const [remark, ...actions] = vertex
      ? this.forVertex(subject.index)
      : this.forEdge(subject.index);
    this.refusal.textContent = "";
    node.ariaLabel = `Edit ${name}`;
    node.replaceChildren(
      element(
        "div",
        { class: "row" },
        element("b", {}, name),
        element("span", { class: "hint" }, remark),
        button("×", () => this.close(), { "aria-label": "Close", class: "close" }),
      ),
      element(
        "div",
        { class: "row" },
        element("label", {}, vertex ? "Import" : "Capacity", input),
        button("Set", submit),
      ),
      element("div", { class: "row choices" }, ...actions),
      this.refusal,
    );
    node.hidden = false;
    this.place(click);
    if (click?.pointerType === "touch") return; // a keyboard would cover the picture
    input.focus({ preventScroll: true });
    input.select();
  }

  /** @type {(caption: string, edit: Record<string, any>, allowed?: boolean) => HTMLElement} */
  action(caption, edit, allowed = true) {
    return button(caption, () => this.editing.send(edit), allowed ? {} : { disabled: "" });
  }

  /** A remark, then the buttons. @param {number} v */
  forVertex(v) {
    const { editing } = this;
    const id = editing.idOf("vertex", v);
    const { root, change } = editing.about;
    const elsewhere = change?.places.length && change.places[0][0] !== v;
    return [
      root === v ? "the root" : "",
      this.action("Make root", { op: "root", id }, root !== v),
      button("Add edge", () => editing.startEdge(v)),
      elsewhere ? this.action("Balance here", { op: "balanceAt", at: id }) : "",
    ];
  }

  /** @param {number} index */
  forEdge(index) {
    const id = this.editing.idOf("edge", index);
    /** @type {{from: number}[]} */
    const edges = this.editing.player.scene.network.edges;
    const { from } = edges[index];
    const siblings = edges.flatMap((edge, e) => (edge.from === from ? [e] : []));
    const rank = siblings.indexOf(index) + 1;
    return [
      `${rank} of ${siblings.length} at its tail`,
      this.action("Earlier", { op: "shift", id, by: -1 }, rank > 1),
      this.action("Later", { op: "shift", id, by: 1 }, rank < siblings.length),
      this.action("Reverse", { op: "reverse", id }),
      this.action("Delete", { op: "deleteEdge", id }),
    ];
  }

  /** Below or above the click, and inside the player. @param {PointerEvent} [click] */
  place(click) {
    const { offsetWidth: width, offsetHeight: height, style } = this.node;
    const { root, parts } = this.editing.player;
    const [room, graph] = [root.getBoundingClientRect(), parts.graph.getBoundingClientRect()];
    const { clientX: x, clientY: y } = click ?? { clientX: graph.right, clientY: graph.top };
    const [below, above] = [
      y + GAP + height < Math.min(graph.bottom, innerHeight),
      y - GAP - height,
    ];
    const beside = !below && above < Math.max(0, room.top);
    const left = beside
      ? x + GAP + width < room.right
        ? x + GAP
        : x - GAP - width
      : x - width / 2;
    const top = below ? y + GAP : Math.max(0, room.top, above);
    style.left = `${Math.max(0, Math.min(room.width - width, left - room.left))}px`;
    style.top = `${top - room.top}px`;
  }
}
