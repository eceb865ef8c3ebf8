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
