/** @file An input bound to one field of a vertex or an edge. A rerun never touches what is being typed. */
import { element } from "../shared/dom.js";

const PLACEHOLDERS = { import: "0", capacity: "Δ" };
const TITLES = { from: "Tail", to: "Head", name: "Name", import: "Import", capacity: "Capacity" };

/** @type {(attributes: Record<string, any>) => HTMLInputElement} */
export const textInput = (attributes) =>
  element("input", {
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: false,
    ...attributes,
  });

export class Field {
  /**
   * @param {import("editor").Editor} editor
   * @param {string} id
   * @param {string} field
   */
  constructor(editor, id, field) {
    Object.assign(this, { editor, id, field });
    this.node = textInput({
      placeholder: PLACEHOLDERS[field] ?? "",
      "data-column": field,
      input: () => {
        this.typing = true;
      },
      blur: () => this.commit(),
      keydown: (event) => {
        if (event.isComposing) event.stopPropagation();
        else if (event.key === "Enter") this.commit();
        else if (event.key === "Escape") this.revert();
      },
    });
    this.node.field = this;
  }

  commit() {
    if (!this.typing) return;
    this.typing = false;
    const { editor, id, field, node } = this;
    editor.refusals.forget(id, field);
    // Later, as a blur can come in the middle of a render that removes this input.
    const edit = { op: "set", id, field, text: node.value };
    if (editor.rendering) queueMicrotask(() => editor.edit(edit));
    else editor.edit(edit);
  }

  revert() {
    this.typing = false;
    this.editor.refusals.forget(this.id, this.field);
    this.editor.render();
  }

  /** Start typing over the value. @param {string} [first] the first character */
  begin(first) {
    this.node.focus({ preventScroll: true });
    if (first === undefined) this.node.select();
    else [this.node.value, this.typing] = [first, true];
  }

  update() {
    const { editor, id, field, node } = this;
    node.ariaLabel = `${TITLES[field] ?? field} of ${editor.model.describe(id)}`;
    const refused = editor.refusals.of(id, field);
    node.ariaInvalid = Boolean(refused);
    node.title = refused?.reason ?? "";
    const text = refused?.text ?? editor.unconfirmed(id, field) ?? editor.model.text(id, field);
    if (this.typing || node.value === text) return;
    const whole = node.selectionStart === 0 && node.selectionEnd === node.value.length;
    node.value = text;
    if (whole && node.matches(":focus")) node.select();
  }
}

/** What the server has refused. The typed text stays in its field, to be corrected. */
export class Refusals {
  constructor() {
    /** @type {Map<string, {reason: string, text?: string}>} */
    this.entries = new Map();
  }

  /** @type {(reason: string, edit?: any) => void} */
  add(reason, edit) {
    const key = edit?.op === "set" ? `${edit.id} ${edit.field}` : "";
    this.entries.delete(key);
    this.entries.set(key, { reason, text: edit?.text });
  }

  of(id, field) {
    return this.entries.get(`${id} ${field}`);
  }

  /** Without arguments, forget the refusal that belongs to no field. */
  forget(id, field) {
    this.entries.delete(id ? `${id} ${field}` : "");
  }

  clear() {
    this.entries.clear();
  }

  get latest() {
    return [...this.entries.values()].at(-1)?.reason ?? "";
  }
}
