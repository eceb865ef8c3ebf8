// @ts-check
/**
 * @file Puts a folder's markup and styles in a shadow root.
 * @typedef {{html: string, css: string}} Asset
 */
import { applyTheme, element } from "../shared/dom.js";

/** @type {Map<string, CSSStyleSheet>} */
const parsed = new Map();

/** @type {(shadow: ShadowRoot, asset: Asset) => any} the markup's element */
export function furnish(shadow, { html, css }) {
  const styles = parsed.get(css) ?? new CSSStyleSheet();
  if (!parsed.has(css)) styles.replaceSync(css);
  parsed.set(css, styles);
  shadow.adoptedStyleSheets = [styles];
  const template = element("template");
  template.innerHTML = html;
  return shadow.appendChild(template.content.firstElementChild);
}

/**
 * Open a folder's <dialog> over the whole page. It is removed when it closes.
 * @type {(shell: import("./views.js").Shell, folder: string) => HTMLDialogElement}
 */
export function openDialog({ assets, connection }, folder) {
  const host = document.body.appendChild(element("div"));
  const dialog = furnish(host.attachShadow({ mode: "open" }), assets[folder]);
  applyTheme(dialog, connection.state, connection.theme);
  dialog.addEventListener("close", () => host.remove());
  // Streamlit cannot see that a field has the focus, and acts on R and C.
  dialog.addEventListener("keydown", (/** @type {Event} */ event) => event.stopPropagation());
  dialog.showModal();
  return dialog;
}
