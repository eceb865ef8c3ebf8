// @ts-check
/** @file The switch to another scene: a list of variants, and a button for each one's example. */
import { button, element } from "../shared/dom.js";

/**
 * @typedef {object} Variant
 * @property {string} caption of the switch
 * @property {boolean} on
 * @property {string} label of the list
 * @property {Record<string, string>} options captions, by name
 * @property {string} chosen
 * @property {[string, string]} button its caption and its tooltip
 * @typedef {[name: string, example: boolean]} Choice the name is empty with the switch off
 */

/** The last choice, which the list keeps while the switch is off. */
let last = "";

/**
 * @param {Variant} variant
 * @param {(choice: Choice) => void} choose
 * @returns {HTMLElement}
 */
export function variantSwitch(variant, choose) {
  if (variant.on) last = variant.chosen;
  const box = element("input", {
    type: "checkbox",
    role: "switch",
    "data-variant": "switch",
    change: () => choose([box.checked ? list.value : "", false]),
  });
  box.checked = variant.on;
  const list = element(
    "select",
    {
      "aria-label": variant.label,
      "data-variant": "list",
      change: () => choose([list.value, false]),
    },
    ...Object.entries(variant.options).map(([value, words]) => element("option", { value }, words)),
  );
  list.value = last || variant.chosen;
  const [caption, title] = variant.button;
  return element(
    "div",
    { class: "variant" },
    element("label", {}, box, variant.caption),
    list,
    button(caption, () => choose([list.value, true]), { title, "data-variant": "example" }),
  );
}
