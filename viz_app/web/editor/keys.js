/** @file The editor's keys. */

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const MOVE = 10;
const PAN = 80;

/** The keys of the canvas. @returns {boolean} whether the key had a use */
function onCanvas(editor, { key }) {
  const { selected: id, model, view, card } = editor;
  const vertex = model.vertex(id);
  if (key === "Escape") {
    editor.gestures.cancel();
    editor.select();
  } else if (key in ARROWS) {
    const [dx, dy] = ARROWS[key];
    if (vertex) editor.edit({ op: "move", id, x: vertex.x + MOVE * dx, y: vertex.y + MOVE * dy });
    else view.nudge(1, PAN * dx, PAN * dy);
  } else if (!id) return false;
  else if (key === "Delete" || key === "Backspace") editor.remove(id);
  else if (key === "Enter" || key === "F2" || /^\S$/u.test(key)) {
    editor.select(id, { card: true });
    const number = key === "Enter" || (/[\d+\-−.]/.test(key) && key.length === 1);
    card.edit(number ? -1 : 0, key.length === 1 ? key : undefined);
  } else return false;
  return true;
}

/** @type {(editor: import("editor").Editor, event: KeyboardEvent) => void} */
export function handleKey(editor, event) {
  const [target] = event.composedPath();
  const key = event.key.toLowerCase();
  if (!editor.model) return;
  if (event.ctrlKey || event.metaKey) {
    // Text that is still being typed has the browser's own undo.
    const typing = target.field ? target.field.typing : target.value;
    if (key === "s") editor.save();
    else if ((key === "z" || key === "y") && !typing) {
      editor.travel(key === "y" || event.shiftKey ? "redo" : "undo");
    } else return;
  } else if (target !== editor.view.container || event.altKey || !onCanvas(editor, event)) return;
  event.preventDefault();
}
