/** @file The checklist and its repair buttons. */
import { button, element } from "../shared/dom.js";

/**
 * Change only the items that differ, so that a rerun cannot swallow a click on another.
 * @param {HTMLElement} list
 * @param {{title: string, verdict: string, sign: string, sentence: string, offers: string[][],
 *   places: [number, string][]}[]} items
 * @param {(name: string, at?: number) => void} repair
 */
export function showChecklist(list, items, repair) {
  items.forEach(({ title, verdict, sign, sentence, offers, places }, i) => {
    const item =
      list.children[i] ??
      list.appendChild(
        element(
          "li",
          {},
          element("span", { class: "sign", "aria-hidden": true }),
          element("strong", { "aria-live": "polite" }),
          element("p"),
          element("div", { class: "row" }),
        ),
      );
    item.className = verdict;
    [sign, title, sentence].forEach((text, part) => {
      if (item.children[part].textContent !== text) item.children[part].textContent = text;
    });
    const row = item.lastChild;
    if (row.offered === `${offers}${places}`) return;
    row.offered = `${offers}${places}`;
    if (row.matches(":focus-within")) list.focus({ preventScroll: true });
    const options = places.map(([value, caption]) => element("option", { value }, `at ${caption}`));
    const at = places.length ? element("select", { "aria-label": "Balance at" }, ...options) : "";
    row.replaceChildren(
      ...offers.map(([name, caption]) => button(caption, () => repair(name, at.value))),
      at,
    );
  });
}
