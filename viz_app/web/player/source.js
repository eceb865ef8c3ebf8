// @ts-check
/** @file A program's own source in place of the pseudocode. Its lines start with their numbers. */

const STRIDES = new Map([
  ["ArrowUp", -1],
  ["ArrowDown", 1],
]);
/** @type {WeakMap<Element, Element | null>} */
const litBefore = new WeakMap();

/**
 * The lines are one stop for Tab, so Alt and an arrow key moves among them.
 * @param {KeyboardEvent} event
 */
function moveFocus(event) {
  const line = /** @type {HTMLElement} */ (event.target);
  const stride = STRIDES.get(event.key);
  if (!(stride && event.altKey)) return;
  const next = stride > 0 ? line.nextElementSibling : line.previousElementSibling;
  /** @type {HTMLElement | null} */ (next)?.focus();
  event.preventDefault();
}

/**
 * Keep the lit line in view, with its neighbours. The user may scroll away until it changes.
 * @param {HTMLElement} code
 */
export function followSource(code) {
  if (!code.querySelector(".role-number")) return;
  const lit = /** @type {HTMLElement | null} */ (code.querySelector('[aria-current="true"]'));
  const stop = lit ?? code.firstElementChild;
  if (litBefore.get(code) === stop) return;
  litBefore.set(code, stop);
  code.addEventListener("keydown", moveFocus);
  for (const line of code.children) line.setAttribute("tabindex", line === stop ? "0" : "-1");
  // The pane has its size only once the rest of the step is drawn.
  requestAnimationFrame(() => {
    if (!lit) return;
    const [pane, line] = [code.getBoundingClientRect(), lit.getBoundingClientRect()];
    if (line.top < pane.top + line.height || line.bottom > pane.bottom - line.height) {
      code.scrollTop += line.top - pane.top - (pane.height - line.height) / 2;
    }
  });
}
