/**
 * @file The editor's canvas. vis-network holds no nodes here, as new data would move its camera;
 * it pans and zooms, and the painter draws everything.
 * @typedef {import("geometry").Point} Point
 */

import { Geometry, pointAt } from "../canvas/geometry.js";
import { GraphView } from "../canvas/view.js";
import { splitLabel } from "../shared/dom.js";
import { keepInside } from "./inside.js";
import { ordinal } from "./model.js";

const SCALE = 1.15; // of a blank drawing, and the most that fitting zooms in
const NUMBERED_EDGES = 12;

export class EditorView extends GraphView {
  /**
   * @param {HTMLElement} container
   * @param {{camera?: any}} memory
   */
  constructor(container, memory) {
    super(container, () => {});
    this.memory = memory;
    this.network.setOptions({ interaction: { zoomSpeed: 0.6 } });
  }

  paint(ctx) {
    if (this.picture.frame) keepInside(this, this.placed);
    super.paint(ctx);
  }

  paintBetween() {
    this.drawStroke();
    this.drawSpecks();
  }

  /**
   * @param {import("editor-model").Index} model
   * @param {{look: any, box: number[]}} drawing
   * @param {string} [selected] an id
   */
  show(model, { look, box }, selected) {
    const { vertices, edges, numbers } = model;
    const column = (items, key) => items.map((item) => item[key]);
    const nodes = vertices.map((vertex) => ({ ...vertex, label: vertex.caption }));
    const links = edges.map(({ id, from, to }) => ({
      from: numbers.get(from),
      to: numbers.get(to),
      name: model.describe(id).slice("edge ".length),
    }));
    const layout = {
      positions: vertices.map(({ x, y }) => [x, y]),
      label_angles: column(vertices, "labelAngle"),
      badge_angles: column(vertices, "badgeAngle"),
      bends: column(edges, "bend"),
      label_stops: column(edges, "stop"),
      box,
    };
    const frame = {
      vertex: column(vertices, "style"),
      label: column(vertices, "label"),
      badge: vertices.map(({ id }) => (id === model.root ? "root" : "")),
      edge: column(edges, "style"),
      edge_label: column(edges, "label"),
    };
    const siblings = model.leaving.get(model.edge(selected)?.from ?? selected) ?? [];
    siblings.forEach(({ id, label, style }, i) => {
      const e = numbers.get(id);
      if (style === "plain" || edges.length > 1000) frame.edge[e] = "chosen";
      if (siblings.length < 2 || siblings.length > NUMBERED_EDGES) return;
      const [words, colour] = splitLabel(label);
      frame.edge_label[e] =
        `⟦${colour === "bad" ? colour : "ink"}|${ordinal(i + 1)}${words && `: ${words}`}⟧`;
      layout.label_stops[e] = Math.abs(layout.label_stops[e]);
    });
    this.model = model;
    this.placed = { ...layout };
    this.scene = { look, network: { nodes, edges: links }, order: [], up: [] };
    this.geometry = new Geometry(this.scene, layout, {});
    if (this.held && model.vertex(this.held.id)) this.hold(this.held);
    Object.assign(this.picture, { frame, focus: this.focusOn(selected), hover: {} });
    if (this.memory.camera && this.aimed) this.draw();
    else this.resize();
  }

  focusOn(id) {
    const index = [this.model.numbers.get(id)];
    return this.model.vertex(id)
      ? { vertices: index }
      : this.model.edge(id)
        ? { edges: index }
        : {};
  }

  /** The camera is always a fixed one, so that it stays put as the drawing grows. */
  resize() {
    super.resize();
    if (!this.scene || this.size.includes(0)) return;
    this.aimed = true;
    this.keepCamera();
  }

  wholePicture() {
    if (!this.model.vertices.length) return { position: { x: 0, y: 0 }, scale: SCALE };
    const { position, scale } = super.wholePicture();
    return { position, scale: Math.min(SCALE, 0.94 * scale) };
  }

  /** Show a vertex where it is being dragged. @param {{id: string, at: Point}} [held] */
  hold(held) {
    this.held = held;
    if (held) this.geometry.move(this.model.numbers.get(held.id), held.at);
  }

  /** Zoomed far out, a vertex is too small to show its component's colour without a halo. */
  drawSpecks() {
    const { painter } = this;
    if (painter.scale > 0.3) return;
    this.model.vertices.forEach(({ component, style }, v) => {
      if (component) painter.halos([v], painter.colours[style], 1, component > 1 ? 8 : 3);
    });
  }

  /** The edge that is being dragged out, and the vertex that it would add. */
  drawStroke() {
    const { painter, geometry, model } = this;
    const { ctx, stroke } = painter;
    if (!model.vertex(stroke?.from)) return;
    const [x, y] = geometry.position(model.numbers.get(stroke.from));
    const [endX, endY] = model.vertex(stroke.to)
      ? geometry.position(model.numbers.get(stroke.to))
      : stroke.at;
    const { radius, arrow } = painter.look.sizes;
    const length = Math.hypot(endX - x, endY - y) - radius - 2;
    ctx.save();
    ctx.translate(x, y);
    ctx.rotate(Math.atan2(endY - y, endX - x));
    ctx.strokeStyle = ctx.fillStyle = painter.colours.ink;
    ctx.lineWidth = painter.atLeast(2.4, 1.5);
    ctx.stroke(new Path2D(`M0 0H${Math.max(0, length - arrow)}`));
    if (length > radius) ctx.fill(new Path2D(`M${length} 0l${-arrow} 6v-12z`));
    if (!stroke.to) {
      ctx.setLineDash([4, 4]);
      ctx.beginPath();
      ctx.arc(length + radius + 2, 0, radius, 0, 2 * Math.PI);
      ctx.stroke();
    }
    ctx.restore();
  }

  /** @type {(pointer: {x: number, y: number}) => import("view").Subject | undefined} */
  subjectAt(pointer) {
    const [point, scale] = [this.toSheet(pointer), this.network.getScale()];
    // A margin around each vertex forgives a near miss, which would add one on top of it.
    let [best, distance] = [undefined, Math.max(9, 5 / scale)];
    for (const v of this.geometry.nodes.keys()) {
      const outside = this.geometry.outside(v, point);
      if (outside < distance) [best, distance] = [v, outside];
    }
    if (best !== undefined) return { kind: "vertex", index: best };
    const e = this.geometry.nearestEdge(this.painter?.drawnEdges ?? [], point, 9 / scale);
    return e === undefined ? undefined : { kind: "edge", index: e };
  }

  /** @type {(pointer: {x: number, y: number}) => string | undefined} */
  idAt(pointer) {
    const subject = this.subjectAt(pointer);
    return (
      subject && this.model[subject.kind === "vertex" ? "vertices" : "edges"][subject.index].id
    );
  }

  /** @type {(pointer: {x: number, y: number}) => Point} */
  toSheet(pointer) {
    const { x, y } = this.network.DOMtoCanvas(pointer);
    return [Math.round(x), Math.round(y)];
  }

  /** Where a vertex or an edge's middle is in the container. @param {string} id */
  onScreen(id) {
    const i = this.model.numbers.get(id);
    const [x, y] = this.model.vertex(id)
      ? this.geometry.position(i)
      : pointAt(this.geometry.curve(i), 0.5);
    return this.network.canvasToDOM({ x, y });
  }

  /** A place in view for a vertex that comes from the table: on a ring if it has room. */
  freeSpot() {
    const [width, height] = this.size;
    const spots = [
      [0.34, 8],
      [0, 1],
      [0.42, 24],
      [0.18, 12],
      [0.3, 40],
    ].flatMap(([share, count]) =>
      Array.from({ length: count }, (_, i) => {
        const angle = (2 * Math.PI * i) / count;
        const [dx, dy] = [share * Math.sin(angle), share * Math.cos(angle)];
        return this.toSheet({ x: width * (0.5 + dx), y: height * (0.5 - dy) });
      }),
    );
    const room = spots.map(([a, b]) =>
      Math.min(100, ...this.model.vertices.map(({ x, y }) => Math.hypot(x - a, y - b))),
    );
    return spots[room.indexOf(Math.max(...room))];
  }
}
