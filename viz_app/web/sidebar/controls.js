// @ts-check
/**
 * @file Draws the controls that document/sidebar.py describes.
 * @typedef {object} Control
 * @property {string} label
 * @property {Record<string, any>} message
 * @property {any} [value]
 * @property {[any, string][]} [options]
 * @property {string} [option] the reading option that takes the value
 * @property {string} [hint]
 */
import { element } from "../shared/dom.js";

/** @type {(control: Control, send: (message: Record<string, any>) => void) => HTMLElement} */
export function control({ label, message, value, options, option, hint = "" }, send) {
  const choose = (/** @type {any} */ chosen) =>
    send(
      option
        ? { ...message, options: { ...message.options, [option]: chosen } }
        : { ...message, value: chosen },
    );
  const named = { "aria-label": label };
  if (value === undefined)
    return element("button", { type: "button", click: () => send(message) }, label);
  if (typeof value === "boolean" && !options) {
    const box = element("input", { ...named, type: "checkbox", change: () => choose(box.checked) });
    box.checked = value;
    return element("label", { class: "row" }, box, label);
  }
  /** @type {any} */
  const input = options
    ? element(
        "select",
        { ...named, change: () => choose(options[input.selectedIndex][0]) },
        ...options.map(([, caption]) => element("option", {}, caption)),
      )
    : element("input", { ...named, value, change: () => choose(input.value) });
  if (options) {
    const index = options.findIndex(([other]) => other === value);
    if (index < 0) input.append(element("option", { hidden: "" }, "Choose…"));
    input.selectedIndex = index < 0 ? options.length : index;
  }
  return element("label", { class: "field" }, label, input, element("p", {}, hint));
}
