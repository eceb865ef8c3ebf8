// @ts-check
/** @file A text area for Python, with numbered lines, of which one can be marked. */
import { element } from "../shared/dom.js";

const INDENT = "    ";

export class SourceBox {
  /** After Escape, Tab leaves the box, as it must for those who use only a keyboard. */
  leaving = false;

  /** @param {HTMLTextAreaElement} area @param {HTMLElement} gutter @param {() => void} changed */
  constructor(area, gutter, changed) {
    this.area = area;
    this.gutter = gutter;
    area.addEventListener("input", () => {
      this.mark();
      changed();
    });
    area.addEventListener("scroll", () => gutter.scrollTo(0, area.scrollTop));
    area.addEventListener("keydown", (event) => this.press(event));
  }

  get text() {
    return this.area.value;
  }

  set text(text) {
    this.area.value = text;
    this.mark();
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const { area, leaving } = this;
    this.leaving = event.key === "Escape";
    if (event.shiftKey || event.ctrlKey || event.metaKey || event.altKey || event.isComposing)
      return;
    const before = area.value.slice(0, area.selectionStart);
    const line = before.slice(before.lastIndexOf("\n") + 1);
    if (event.key === "Enter") {
      this.type(`\n${line.match(/^\s*/)?.[0]}${line.endsWith(":") ? INDENT : ""}`);
    } else if (event.key === "Tab" && !leaving && area.selectionStart === area.selectionEnd) {
      this.type(INDENT);
    } else return;
    event.preventDefault();
  }

  /** Only this command keeps the browser's own Undo. @param {string} text */
  type(text) {
    document.execCommand("insertText", false, text);
  }

  /** Put in another program, as an edit that can be undone. @param {string} text */
  replace(text) {
    this.area.focus();
    this.area.select();
    this.type(text.replace(/\r\n?/g, "\n"));
    this.area.setSelectionRange(0, 0);
    this.area.scrollTo(0, 0);
  }

  /** Number the lines, and bring one into view. @param {number} [marked] from 1 */
  mark(marked = 0) {
    const { area, gutter } = this;
    const numbers = this.text.split("\n").map((_, i) => `${i + 1}\n`);
    const mark = element("mark", {}, numbers[marked - 1] ?? "");
    const parts = [numbers.slice(0, Math.max(0, marked - 1)), numbers.slice(marked)];
    gutter.replaceChildren(parts[0].join(""), mark, parts[1].join(""));
    if (marked) area.scrollTop = mark.offsetTop - area.clientHeight / 2;
    gutter.scrollTop = area.scrollTop;
  }
}
