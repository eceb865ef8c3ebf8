/** @file Builds elements and renders scene text. Nothing here parses HTML, so text stays text. */

const TOKEN = /⟦([\w-]+)\||⟧/g;
const SVG_TAGS = new Set(["svg", "path", "rect", "circle", "text"]);

/**
 * @param {string} tag
 * @param {Record<string, any>} [attributes] a function becomes a listener for that event
 * @param {...(Node | string)} children
 * @returns {any}
 */
export function element(tag, attributes = {}, ...children) {
  const node = SVG_TAGS.has(tag)
    ? document.createElementNS("http://www.w3.org/2000/svg", tag)
    : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name, value);
    else if (name === "style")
      node.style.cssText = value; // a strict host forbids the attribute
    else node.setAttribute(name, value);
  }
  node.append(...children);
  return node;
}

/**
 * @param {string} caption scene text
 * @param {() => void} click
 * @param {Record<string, any>} [attributes]
 * @returns {HTMLButtonElement}
 */
export function button(caption, click, attributes = {}) {
  return element("button", { type: "button", click, ...attributes }, rich(caption));
}

/**
 * Scene text, with a span for each ⟦role|words⟧.
 * @param {string} text
 * @returns {DocumentFragment}
 */
export function rich(text) {
  const open = [document.createDocumentFragment()];
  let start = 0;
  for (const token of text.matchAll(TOKEN)) {
    open.at(-1).append(text.slice(start, token.index));
    start = token.index + token[0].length;
    const role = token[1];
    if (role) {
      const span = role === "sub" ? element("sub") : element("span", { class: `role-${role}` });
      open.push(open.at(-1).appendChild(span));
    } else open.pop();
  }
  if (start < text.length) open[0].append(text.slice(start));
  return open[0];
}

/**
 * A label's words and its one colour.
 * @param {string} text
 * @returns {[string, string]}
 */
export function splitLabel(text) {
  return [text.replace(TOKEN, ""), text.match(/^⟦([\w-]+)\|/)?.[1] ?? "ink"];
}

const shown = new WeakMap();

/**
 * Put scene text in an element, unless it is there already.
 * @param {Element} node
 * @param {string} text
 */
export function fill(node, text) {
  if (shown.get(node) === text) return;
  shown.set(node, text);
  node.replaceChildren(rich(text));
}

/**
 * The descendants that have a `data-part`, by that name.
 * @param {Element} root
 * @returns {Record<string, any>}
 */
export function parts(root) {
  return Object.fromEntries(
    [...root.querySelectorAll("[data-part]")].map((e) => [e.dataset.part, e]),
  );
}

/**
 * Give an element the palette as CSS variables.
 * @param {HTMLElement} root
 * @param {any} look
 * @param {"light" | "dark"} theme
 */
export function applyTheme(root, look, theme) {
  root.style.colorScheme = theme;
  for (const [name, colour] of Object.entries(look.palettes[theme])) {
    root.style.setProperty(`--${name}`, colour);
  }
}

/** An id that no other page makes. @returns {string} */
export function newId() {
  return [...crypto.getRandomValues(new Uint32Array(2))].map((x) => x.toString(36)).join("");
}

/**
 * A table of plain text.
 * @param {string[]} columns
 * @param {string[][]} rows
 * @returns {HTMLTableElement}
 */
export function table(columns, rows) {
  const line = (tag, cells) => element("tr", {}, ...cells.map((cell) => element(tag, {}, cell)));
  return element(
    "table",
    {},
    element("thead", {}, line("th", columns)),
    element("tbody", {}, ...rows.map((row) => line("td", row))),
  );
}

/**
 * Fill an element anew if its data has changed, and keep the focus on the same control.
 * Rebuilding for nothing would close an open list, or swallow a click.
 * @type {(node: any, data: any, build: () => (Node | string)[]) => void}
 */
export function rebuild(node, data, build) {
  if (node.shows === JSON.stringify(data)) return;
  node.shows = JSON.stringify(data);
  const label = node.querySelector(":focus")?.ariaLabel;
  node.replaceChildren(...build());
  if (label) [...node.querySelectorAll("[aria-label]")].find((x) => x.ariaLabel === label)?.focus();
}
