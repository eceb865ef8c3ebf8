/**
 * @file One vis-network instance: its camera, dragging and clicks.
 * @typedef {{vertices?: number[], edges?: number[]}} Focus
 * @typedef {{kind: "vertex" | "edge", index: number}} Subject
 */
import "./vis-network.js";
import { Geometry } from "./geometry.js";
import { Painter } from "./painter.js";

export class GraphView {
  /**
   * @param {HTMLElement} container
   * @param {(subject: Subject) => void} onPick
   */
  constructor(container, onPick) {
    this.container = container;
    this.theme = "light";
    this.size = [container.clientWidth, container.clientHeight];
    /** What to draw; see Painter. */
    this.picture = { frame: undefined, focus: {}, hover: {} };
    this.network = new globalThis.vis.Network(container, {}, { autoResize: false, physics: false });
    container.firstElementChild.removeAttribute("tabindex");

    const { network } = this;
    network.on("afterDrawing", (ctx) => {
      this.transform = ctx.getTransform();
      this.paint(ctx);
    });
    network.on("dragStart", ({ nodes }) => {
      [this.dragged] = nodes;
    });
    network.on("dragEnd", () => {
      this.followDrag();
      if (this.dragged === undefined) this.keepCamera();
      this.dragged = undefined;
    });
    network.on("zoom", () => this.keepCamera());
    network.on("click", ({ pointer }) => {
      const subject = this.subjectAt(pointer.DOM);
      if (subject) onPick(subject);
    });
    container.addEventListener("pointermove", ({ offsetX: x, offsetY: y, buttons }) => {
      if (buttons || !this.painter) return;
      const subject = this.subjectAt({ x, y });
      container.style.cursor = subject ? "pointer" : "";
      container.title = subject ? this.nameOf(subject) : "";
    });
    this.observer = new ResizeObserver(() => this.resize());
    this.observer.observe(container);
    document.fonts.ready.then(() => this.draw());
  }

  /**
   * @param {any} scene
   * @param {any} layout
   * @param {{moved: Record<number, number[]>, camera?: any}} memory the user's own arrangement,
   *   which the view keeps up to date
   */
  setGraph(scene, layout, memory) {
    Object.assign(this, { scene, memory, painter: undefined });
    this.picture = { frame: undefined, focus: {}, hover: {} };
    this.geometry = new Geometry(scene, layout, memory.moved);
    const side = 2 * scene.look.sizes.radius;
    const ctxRenderer = ({ id }) => ({
      drawNode: () => {}, // the painter draws all vertices in one pass
      nodeDimensions: { width: side + 2 * scene.network.nodes[id].stretch, height: side },
    });
    const nodes = scene.network.nodes.map(({ id, shape }) => {
      const [x, y] = this.geometry.position(id);
      return { id, shape, x, y, ctxRenderer };
    });
    this.network.setOptions(scene.network.options);
    this.network.setData({ nodes, edges: [] });
    // vis-network fits its camera to new data; ours has to come after that.
    this.resize();
  }

  /** Change some of the picture, and draw it at once. @param {object} [changes] */
  draw(changes) {
    Object.assign(this.picture, changes);
    if (!this.scene || !this.transform) return;
    // The camera has not moved, so vis-network need not go through its nodes again.
    const ctx = this.container.querySelector("canvas").getContext("2d");
    ctx.save();
    ctx.resetTransform();
    ctx.clearRect(0, 0, ctx.canvas.width, ctx.canvas.height);
    ctx.setTransform(this.transform);
    this.paint(ctx);
    ctx.restore();
  }

  /** @param {CanvasRenderingContext2D} ctx */
  paint(ctx) {
    if (!this.picture.frame) return;
    this.followDrag();
    this.painter = new Painter(ctx, this);
    this.painter.below();
    this.paintBetween?.();
    this.painter.above();
    this.container.toggleAttribute("data-thinned", this.painter.omitted > 0);
  }

  followDrag() {
    if (this.dragged === undefined) return;
    const { x, y } = this.network.getPosition(this.dragged);
    this.geometry.move(this.dragged, [x, y]);
  }

  /** @type {(pointer: {x: number, y: number}) => Subject | undefined} */
  subjectAt(pointer) {
    const v = this.network.getNodeAt(pointer);
    if (v !== undefined) return { kind: "vertex", index: v };
    const { x, y } = this.network.DOMtoCanvas(pointer);
    const reach = 14 / this.network.getScale();
    const e = this.geometry.nearestEdge(this.painter.drawnEdges, [x, y], reach);
    return e === undefined ? undefined : { kind: "edge", index: e };
  }

  /** @type {(subject: Subject) => string} */
  nameOf({ kind, index }) {
    return this.scene.network[kind === "vertex" ? "nodes" : "edges"][index].name;
  }

  keepCamera() {
    this.memory.camera = {
      position: this.network.getViewPosition(),
      scale: this.network.getScale(),
    };
  }

  resize() {
    this.size = [this.container.clientWidth, this.container.clientHeight];
    if (!this.scene || this.size.includes(0)) return;
    this.network.redraw(); // adopts the container's size
    this.network.moveTo(this.memory.camera ?? this.wholePicture());
    this.network.redraw();
  }

  wholePicture() {
    const [left, top, right, bottom] = this.geometry.box();
    const [width, height] = this.size;
    const most = Math.max(1.3, height / 420);
    const fit = (margin) =>
      Math.min(most, (width - margin) / (right - left), (height - 16) / (bottom - top));
    // Zoomed far out, labels are drawn larger than the layout allows for.
    const scale = fit(16) < 0.4 ? fit(Math.min(90, width / 4)) : fit(16);
    return { position: { x: (left + right) / 2, y: (top + bottom) / 2 }, scale };
  }

  fit() {
    this.memory.camera = undefined;
    this.resize();
  }

  /** Zoom by a factor, and pan by pixels. */
  nudge(factor, dx = 0, dy = 0) {
    const [{ x, y }, scale] = [this.network.getViewPosition(), this.network.getScale()];
    const position = { x: x + dx / scale, y: y + dy / scale };
    this.memory.camera = { position, scale: Math.min(10, scale * factor) };
    this.resize();
  }

  /** Bring the focus to the middle, large enough to read. */
  closeUp() {
    const { vertices, edges } = this.picture.focus;
    const v = vertices?.[0] ?? this.geometry.edges[edges?.[0]]?.from ?? this.scene.order[0] ?? 0;
    const [x, y] = this.geometry.position(v);
    this.memory.camera = { position: { x, y }, scale: Math.max(1, this.network.getScale()) };
    this.resize();
  }

  /** Move the focus's amounts along their edges, or stop with 0. @param {number} duration ms */
  animate(duration) {
    cancelAnimationFrame(this.animation);
    this.picture.progress = undefined;
    if (!duration || matchMedia("(prefers-reduced-motion: reduce)").matches) return;
    const start = performance.now();
    const tick = () => {
      const t = (performance.now() - start) / duration;
      this.draw({ progress: t < 1 ? t : undefined });
      if (t < 1) this.animation = requestAnimationFrame(tick);
    };
    this.animation = requestAnimationFrame(tick);
  }

  destroy() {
    this.animate(0);
    this.observer.disconnect();
    this.network.destroy();
    this.scene = undefined;
  }
}
