/** @file The player's keys. They work anywhere on the page that has no use of its own for them. */

const PAN = 80;

/** Whether the focus last moved by a click. That may have been on the page before the player's. */
let pointing = false;
for (const type of ["pointerdown", "keydown"]) {
  const note = ({ key }) => {
    if (type === "pointerdown" || key === "Tab") pointing = type === "pointerdown";
  };
  addEventListener(type, note, true);
}

/** @type {Record<string, (player: import("player").Player) => void>} */
const ACTIONS = {
  ArrowRight: (player) => player.next(),
  ArrowDown: (player) => player.next(),
  // A presenter remote has no other key to get past a question.
  PageDown: (player) => (player.quiz.open ? player.quiz.conclude(false) : player.next()),
  ArrowLeft: (player) => player.previous(),
  ArrowUp: (player) => player.previous(),
  PageUp: (player) => player.previous(),
  Home: (player) => player.jump(0),
  End: (player) => player.jump(Infinity),
  " ": (player) => player.transport.toggle(),
  o: (player) => player.stepOver(),
  r: (player) => player.breakpoints.run(1),
  "Shift+r": (player) => player.breakpoints.run(-1),
  g: (player) => player.parts.number.focus(),
  f: (player) => player.present(),
  e: (player) => player.editing.toggle(),
  "Ctrl+z": (player) => player.editing.travel("undo"),
  "Ctrl+y": (player) => player.editing.travel("redo"),
  "Ctrl+Shift+z": (player) => player.editing.travel("redo"),
  Escape: (player) => player.editing.cancel() || player.present(false),
  "Shift+ArrowLeft": ({ stage }) => stage.view.nudge?.(1, -PAN, 0),
  "Shift+ArrowRight": ({ stage }) => stage.view.nudge?.(1, PAN, 0),
  "Shift+ArrowUp": ({ stage }) => stage.view.nudge?.(1, 0, -PAN),
  "Shift+ArrowDown": ({ stage }) => stage.view.nudge?.(1, 0, PAN),
};

/**
 * Whether the focused element needs this key itself. A list or a button does so only for someone
 * who has come by the keyboard: after a click, it just happens to hold the focus.
 */
function claims(target, key) {
  if (target.closest('dialog, [role="dialog"], [role="menu"], [role="listbox"], [role="slider"]'))
    return true;
  if (target.matches(".counter input")) return !/^(Page|Arrow(Up|Down))/.test(key);
  if ((key.startsWith("Page") || key === "Escape") && target.closest(".player")) return false;
  if (target.matches('a, input[type="range"]')) return false;
  if (target.matches('button, summary, input[type="checkbox"]')) return key === " " && !pointing;
  if (target.matches(".quiz select")) return !/^[zy]$/.test(key);
  if (target.matches('input[type="radio"]')) return !pointing;
  if (target.matches("select")) return !pointing && !/^([zy]|Arrow(Left|Right))$/.test(key);
  if (target.matches("input, textarea, select, [contenteditable]")) return true;
  return /^Arrow(Up|Down)/.test(key) && target.matches(".checks, .narration");
}

/** @type {(player: import("player").Player, event: KeyboardEvent) => void} */
export function handleKey(player, event) {
  if (event.altKey || event.defaultPrevented) return;
  const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
  const held = `${event.ctrlKey || event.metaKey ? "Ctrl+" : ""}${event.shiftKey ? "Shift+" : ""}`;
  const action = (player.proof.replay ? player.proof.keys : ACTIONS)[held + key];
  if (!action || claims(event.composedPath()[0], key)) return;
  if (key !== "Escape") {
    event.preventDefault();
    event.stopPropagation(); // Streamlit reruns on R
  }
  action(player);
}
