// @ts-check
/** @file Explains the scene's terms on hover or focus. */
import { element, fill } from "../shared/dom.js";

const GAP = 6; // pixels

export class Glossary {
  /** @type {[string, string][]} */
  terms = [];
  /** @type {RegExp | undefined} */
  pattern = undefined;

  /** @param {HTMLElement} root */
  constructor(root) {
    this.root = root;
    this.tip = root.appendChild(
      element("p", { class: "tip", role: "tooltip", id: "tip", hidden: "" }),
    );
    for (const type of ["pointerover", "focusin"]) {
      root.addEventListener(type, ({ target }) => this.explain(/** @type {Element} */ (target)));
    }
    for (const type of ["pointerleave", "focusout", "keydown"]) {
      root.addEventListener(type, () => this.explain());
    }
  }

  /** @param {[string, string][]} terms a pattern and a meaning for each */
  load(terms) {
    this.terms = terms;
    // Roles such as ⟦lowlink| are matched first, so that they are left alone.
    this.pattern = new RegExp(
      ["⟦[\\w-]+\\|", ...terms.map(([term]) => `(${term})`)].join("|"),
      "g",
    );
  }

  /** Scene text with its terms marked. @param {string} text */
  marked(text) {
    return text.replace(this.pattern ?? "", (words, ...groups) => {
      const term = groups.slice(0, this.terms.length).findIndex(Boolean);
      return term < 0 ? words : `⟦term-${term}|${words}⟧`;
    });
  }

  /** Put text in an element, with terms that the keyboard reaches. @type {(node: Element, text: string) => void} */
  fill(node, text) {
    fill(node, this.marked(text));
    const seen = new Set();
    for (const term of node.querySelectorAll('[class^="role-term"]')) {
      if (!seen.has(term.className)) term.setAttribute("tabindex", "0");
      seen.add(term.className);
    }
  }

  /** @param {Element} [target] */
  explain(target) {
    const { tip, root } = this;
    const term = target?.closest('[class^="role-term"]');
    root.querySelector('[aria-describedby="tip"]')?.removeAttribute("aria-describedby");
    tip.hidden = !term;
    if (!term) return;
    fill(tip, this.terms[Number(term.className.split("-").at(-1))][1]);
    term.setAttribute("aria-describedby", "tip");
    const [at, frame] = [term.getBoundingClientRect(), root.getBoundingClientRect()];
    tip.style.left = `${Math.max(0, Math.min(at.left, frame.right - tip.offsetWidth) - frame.left)}px`;
    tip.style.top = `${at.bottom - frame.top + GAP}px`;
  }
}
