/** @file Turns a mouse, a pen or a finger on the canvas into edits. vis-network pans and zooms. */

const SLOP = { mouse: 5, pen: 7, touch: 10 }; // pixels that a click may wander

export class Gestures {
  /** @param {import("editor").Editor} editor */
  constructor(editor) {
    Object.assign(this, { editor, view: editor.view });
    const { container } = this.view;
    // In the capture phase, so that vis-network does not pan on a drag that starts at a vertex.
    container.addEventListener("pointerdown", (event) => this.down(event), true);
    container.addEventListener("pointermove", (event) => this.move(event));
    container.addEventListener("pointerup", (event) => this.up(event));
    container.addEventListener("pointercancel", () => this.cancel());
    container.addEventListener("dblclick", () => editor.card.edit(0));
  }

  /** @param {PointerEvent} event */
  pointer({ clientX, clientY }) {
    const { left, top } = this.view.container.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  /** @param {PointerEvent} event */
  down(event) {
    const { editor, view } = this;
    this.cancel(); // a second finger starts a pinch
    if (!event.isPrimary || event.button || !view.scene) return;
    const start = this.pointer(event);
    // A click that ends typing adds no vertex.
    const closing = editor.card.open || editor.focusedField?.typing;
    view.container.focus({ preventScroll: true }); // commits what was being typed
    const id = view.idAt(start);
    const vertex = editor.model.vertex(id);
    this.press = { start, id, vertex, closing, moving: editor.moving !== event.shiftKey };
    if (!vertex) return;
    event.stopPropagation();
    view.container.setPointerCapture(event.pointerId);
  }

  /** @param {PointerEvent} event */
  move(event) {
    const { editor, view, press } = this;
    const { style } = view.container;
    if (!press) {
      if (!view.scene || event.buttons) return;
      const over = view.idAt(this.pointer(event));
      const grip = editor.moving !== event.shiftKey ? "move" : "crosshair";
      style.cursor = editor.model.vertex(over) ? grip : over ? "pointer" : "";
      return;
    }
    const { start, id, vertex } = press;
    const now = this.pointer(event);
    if (!press.dragging) {
      if (Math.hypot(now.x - start.x, now.y - start.y) < (SLOP[event.pointerType] ?? 5)) return;
      press.dragging = true;
      if (vertex) editor.select(id);
    }
    if (!editor.model.vertex(id)) return;
    const [[x, y], [x0, y0]] = [view.toSheet(now), view.toSheet(start)];
    if (press.moving) {
      view.hold({ id, at: [vertex.x + x - x0, vertex.y + y - y0] });
      view.draw();
    } else {
      const to = editor.model.vertex(view.idAt(now))?.id;
      view.draw({ stroke: { from: id, to, at: [x, y] }, hover: view.focusOn(to) });
    }
  }

  /** @param {PointerEvent} event */
  up(event) {
    const { editor, view, press } = this;
    const [{ held }, { stroke }] = [view, view.picture];
    if (!press) return;
    this.cancel();
    const { x, y } = this.pointer(event);
    const inside = x >= 0 && y >= 0 && x <= view.size[0] && y <= view.size[1];
    if (!press.dragging) {
      if (press.id) editor.select(press.id, { card: true });
      else if (press.closing) editor.select();
      else editor.addVertex(view.toSheet(press.start));
    } else if (held) editor.edit({ op: "move", id: held.id, x: held.at[0], y: held.at[1] });
    else if (stroke && inside) {
      if (!stroke.to) editor.addVertex(stroke.at, { from: stroke.from });
      else if (stroke.to !== stroke.from) editor.addEdge({ from: stroke.from, to: stroke.to });
      else editor.select(stroke.from, { card: true }); // a shaky click
    }
  }

  cancel() {
    const { view, press } = this;
    this.press = undefined;
    if (!press?.vertex || !press.dragging) return;
    view.hold();
    view.picture.stroke = undefined;
    this.editor.render();
  }
}
