/**
 * @file The whole graph on a vis-network canvas: its camera, dragging and clicks.
 * @typedef {import("./camera.js").Camera} Camera
 * @typedef {{vertices?: number[], edges?: number[]}} Focus
 * @typedef {{kind: "vertex" | "edge", index: number}} Subject
 */
import "./vis-network.js";
import { between, showing, tracking, travel, union } from "./camera.js";
import { Geometry, pointAt } from "./geometry.js";
import { Painter } from "./painter.js";
import { exit, inView, Signposts } from "./signposts.js";

const USUAL_HEIGHT = 480; // pixels; the camera follows closer in a taller picture
const MOST_SUBJECTS = 6; // a step about more of them shows them all, however small
const ROOM = [130, 70]; // kept in view on each side of a vertex, for its label
const SNUG = [85, 45]; // the least such room
const NEARLY = 0.8; // of the readable zoom; cropping a graph costs more than type this much smaller
const LEAST_ASKING = 0.5; // zoom, at which a question's picture can still be made out
const GLIDE = 250; // ms
const LONGEST_GLIDE = 2; // in widths of the picture; further than that, the camera cuts
const DRAG_SLOP = 4; // pixels
const MOST_ZOOM = 10;

export const calm = () => matchMedia("(prefers-reduced-motion: reduce)").matches;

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
    this.network = new globalThis.vis.Network(
      container,
      {},
      {
        autoResize: false,
        physics: false,
        interaction: { zoomSpeed: 0.6 },
      },
    );
    container.firstElementChild.removeAttribute("tabindex");
    this.signposts = new Signposts(container.firstElementChild);

    const { network } = this;
    network.on("afterDrawing", (ctx) => {
      this.transform = ctx.getTransform();
      this.paint(ctx);
    });
    network.on("dragging", ({ nodes }) => nodes.length || this.keepCamera());
    this.listenForDrags();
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

  /** vis-network holds no nodes, which would take long to load, so it cannot drag them. */
  listenForDrags() {
    const { container, network } = this;
    const pointer = ({ clientX, clientY }) => {
      const { left, top } = container.getBoundingClientRect();
      return { x: clientX - left, y: clientY - top };
    };
    let held;
    const hold = (grip) => {
      held = grip;
      network.setOptions({ interaction: { dragView: !held } });
    };
    const press = (event) => {
      const start = pointer(event);
      const subject = event.isPrimary && this.memory?.moved && this.subjectAt(start);
      if (subject?.kind !== "vertex") return held && hold(); // a second finger starts a pinch
      hold({ v: subject.index, start, from: this.geometry.position(subject.index) });
      event.target.setPointerCapture(event.pointerId);
    };
    container.addEventListener("pointerdown", press, true);
    container.addEventListener("pointermove", (event) => {
      if (!held) return;
      const { x, y } = pointer(event);
      const way = [x - held.start.x, y - held.start.y];
      held.moving ||= Math.hypot(...way) > DRAG_SLOP;
      if (!held.moving) return;
      this.geometry.move(
        held.v,
        held.from.map((z, i) => z + way[i] / network.getScale()),
      );
      this.draw();
    });
    container.addEventListener("lostpointercapture", () => held && hold());
  }

  /**
   * @param {any} scene
   * @param {any} layout
   * @param {{moved: Record<number, number[]>, camera?: Camera | "whole", zoom?: number}} memory
   *   the user's own arrangement, which the view keeps up to date. Without a `camera` the view
   *   follows the step, at `zoom` if the user has chosen one.
   */
  setGraph(scene, layout, memory) {
    Object.assign(this, { scene, memory, painter: undefined, aim: undefined });
    this.picture = { frame: undefined, focus: {}, hover: {} };
    this.geometry = this.load(scene, layout, memory.moved);
    this.resize();
  }

  /** @returns {Geometry} */
  load(scene, layout, moved) {
    return new Geometry(scene, layout, moved);
  }

  /** Change some of the picture, and draw it at once. @param {object} [changes] */
  draw(changes) {
    const { focus, frame } = this.picture;
    Object.assign(this.picture, changes);
    if (!this.scene || !this.transform) return;
    const stepped = focus !== this.picture.focus && !this.memory.camera;
    if (!(stepped && this.look(this.stepCamera(), Boolean(frame)))) this.repaint();
  }

  /** The camera has not moved, so vis-network need not lay out its canvas again. */
  repaint() {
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
    this.painter = new Painter(ctx, this);
    this.painter.below();
    this.paintBetween?.();
    this.painter.above();
    this.container.toggleAttribute("data-thinned", this.painter.omitted > 0);
    this.pointBeyond();
  }

  /** Name the step's vertices that are out of view, each where its edge leaves the picture. */
  pointBeyond() {
    const { network, geometry, size } = this;
    const { vertices = [], edges = [] } = this.picture.focus;
    const few = this.scene.steps && !this.sweeping && !this.picture.only;
    const onScreen = ([x, y]) => Object.values(network.canvasToDOM({ x, y }));
    const subjects = [...new Set(few ? [...vertices, ...this.ends(edges)] : [])];
    const signs = subjects.flatMap((v) => {
      const place = onScreen(geometry.position(v));
      if (inView(place, size)) return [];
      const ways = edges
        .filter((e) => this.ends([e]).includes(v))
        .map(
          (e) => (t) =>
            onScreen(pointAt(geometry.curve(e), geometry.edges[e].to === v ? t : 1 - t)),
        );
      ways.push((t) => place.map((z, i) => size[i] / 2 + t * (z - size[i] / 2)));
      const out = ways.map((way) => exit(way, size)).find(Boolean);
      const label = this.picture.frame.label[v];
      return out ? { text: `${geometry.nodes[v].label}${label && `: ${label}`}`, ...out } : [];
    });
    const clear = this.painter.own.map(([x, y, w, h]) => [
      ...onScreen([x - w / 2, y - h / 2]),
      ...onScreen([x + w / 2, y + h / 2]),
    ]);
    this.signposts.show(signs, size, clear);
  }

  /** @type {(edges: number[]) => number[]} */
  ends(edges) {
    return edges.flatMap((e) => [this.geometry.edges[e].from, this.geometry.edges[e].to]);
  }

  /** @type {(pointer: {x: number, y: number}) => Subject | undefined} */
  subjectAt(pointer) {
    const { geometry, network, painter } = this;
    if (!painter) return;
    const [{ x, y }, scale] = [network.DOMtoCanvas(pointer), network.getScale()];
    let [v, distance] = [undefined, 3 / scale];
    for (const w of geometry.nodes.keys()) {
      const outside = painter.visible[w] ? geometry.outside(w, [x, y]) : Infinity;
      if (outside < distance) [v, distance] = [w, outside];
    }
    if (v !== undefined) return { kind: "vertex", index: v };
    const e = geometry.nearestEdge(painter.drawnEdges, [x, y], 14 / scale);
    return e === undefined ? undefined : { kind: "edge", index: e };
  }

  /** @type {(subject: Subject) => string} */
  nameOf({ kind, index }) {
    return this.scene.network[kind === "vertex" ? "nodes" : "edges"][index].name;
  }

  /** @returns {Camera} */
  get camera() {
    return { position: this.network.getViewPosition(), scale: this.network.getScale() };
  }

  /** Whether the camera goes where the steps are. A "camera" event tells of a change. */
  get following() {
    return !this.memory?.camera;
  }

  /** @param {Camera | "whole"} [camera] */
  remember(camera) {
    this.memory.camera = camera;
    this.container.dispatchEvent(new Event("camera", { bubbles: true }));
  }

  /** The user has taken over. */
  keepCamera() {
    cancelAnimationFrame(this.gliding);
    this.aim = this.camera;
    this.remember(this.aim);
  }

  resize() {
    this.size = [this.container.clientWidth, this.container.clientHeight];
    if (!this.scene || this.size.includes(0)) return;
    this.network.setSize("100%", "100%");
    const { camera } = this.memory;
    this.aim = camera === "whole" ? this.wholePicture() : (camera ?? this.stepCamera());
    this.moveTo(this.aim);
  }

  /** @param {Camera} camera */
  moveTo(camera) {
    cancelAnimationFrame(this.gliding);
    this.network.moveTo(camera);
    this.network.redraw();
  }

  /** Send the camera somewhere, and say whether that has redrawn the picture. */
  look(camera, gently) {
    const from = this.camera;
    if (this.size.includes(0) || (this.aim && travel(this.aim, camera, this.size) < 1))
      return false;
    this.aim = camera;
    if (!gently || calm() || travel(from, camera, this.size) > LONGEST_GLIDE * this.size[0]) {
      this.moveTo(camera);
      return true;
    }
    const start = performance.now();
    const tick = () => {
      const t = Math.min(1, (performance.now() - start) / GLIDE);
      this.moveTo(between(from, camera, t));
      if (t < 1) this.gliding = requestAnimationFrame(tick);
    };
    cancelAnimationFrame(this.gliding);
    this.gliding = requestAnimationFrame(tick);
    return false;
  }

  wholePicture() {
    return showing(this.bounds(), this.size);
  }

  /** The box around the graph, or around the part of it that is shown `only`. */
  bounds() {
    const { only } = this.picture;
    return only ? [...only].map((v) => this.vertexBox(v)).reduce(union) : this.geometry.box();
  }

  /** The whole picture if it can be read, and else the step's part of it. @returns {Camera} */
  stepCamera() {
    const { scene, size, memory } = this;
    const [whole, { focus, frame, only }] = [this.wholePicture(), this.picture];
    if (!scene.steps || !frame) return whole;
    const overview = !only && (focus === scene.steps[0] || focus === scene.steps.at(-1));
    if (!memory.zoom && (overview || whole.scale >= NEARLY * this.readable)) return whole;
    const scale = memory.zoom ?? scene.look.sizes.readable * Math.max(1, size[1] / USUAL_HEIGHT);
    const asked = this.picture.asking && !only && !memory.zoom && this.questionCamera(focus);
    if (asked) return { ...asked, scale: Math.min(asked.scale, scale) };
    const inside = only && [...(focus.vertices ?? []).filter((v) => only.has(v)), ...only];
    const subjects = inside?.map((v) => this.vertexBox(v)) ?? this.subjectBoxes();
    const before = this.aim?.scale === scale ? this.aim : undefined;
    if (this.sweeping && !only && !memory.zoom) {
      const all = showing(subjects.reduce(union), size);
      if (all.scale < scale) return all.scale > whole.scale ? all : whole;
    }
    if (!subjects.length && before) return before;
    const wanted = subjects.length ? subjects : [this.vertexBox(scene.order[0] ?? 0)];
    return tracking(wanted, this.bounds(), size, scale, before);
  }

  /** The camera that shows all that an answer needs, if that can be made out. @param {any} question */
  questionCamera({ vertices = [], edges = [], region, accept }) {
    const below = new Set(region && this.scene.order.slice(...region));
    const heads = accept ? this.geometry.edges.flatMap((e) => (below.has(e.from) ? e.to : [])) : [];
    const needed = [...vertices, ...this.ends(edges), ...below, ...heads];
    if (!needed.length) return undefined;
    const near = showing(needed.map((v) => this.vertexBox(v, SNUG)).reduce(union), this.size);
    const whole = this.wholePicture();
    const camera = whole.scale > near.scale ? whole : near;
    return camera.scale >= LEAST_ASKING ? camera : undefined;
  }

  /** The least zoom at which the whole picture is preferred to a part. */
  get readable() {
    return this.scene.look.sizes.readable;
  }

  /** Whether the step is about too many things to point at. */
  get sweeping() {
    const { vertices = [], edges = [] } = this.picture.focus;
    return Math.max(vertices.length, edges.length) > MOST_SUBJECTS;
  }

  vertexBox(v, room = ROOM) {
    const [[x, y], { stretch }] = [this.geometry.position(v), this.geometry.nodes[v]];
    return [x - room[0] - stretch, y - room[1], x + room[0] + stretch, y + room[1]];
  }

  /** What the step is about, the most important first. */
  subjectBoxes() {
    const { geometry } = this;
    const { vertices = [], edges = [], region } = this.picture.focus;
    const labels = edges.map((e) => {
      const [x, y] = pointAt(geometry.curve(e), Math.abs(geometry.layout.label_stops[e]));
      return [x - ROOM[0] / 2, y - ROOM[1] / 2, x + ROOM[0] / 2, y + ROOM[1] / 2];
    });
    const below = region ? this.scene.order.slice(...region).slice(0, MOST_SUBJECTS) : [];
    const [first, ...rest] = [...vertices, ...this.ends(edges), ...below].map((v) =>
      this.vertexBox(v),
    );
    return first ? [first, ...labels, ...rest] : [];
  }

  /** Show the whole graph until told otherwise. */
  fit() {
    this.remember("whole");
    this.resize();
  }

  /** Let the camera follow the steps again. */
  follow() {
    this.memory.zoom = undefined;
    this.remember();
    this.resize();
  }

  /** Zoom by a factor, and pan by pixels. Zooming alone does not end the following. */
  nudge(factor, dx = 0, dy = 0) {
    const { position, scale: was } = this.aim ?? this.camera;
    const least = Math.min(was, this.wholePicture().scale / 2);
    const scale = Math.max(least, Math.min(MOST_ZOOM, was * factor));
    if (this.following && !dx && !dy && this.scene.steps?.length > 1) this.memory.zoom = scale;
    else this.remember({ position: { x: position.x + dx / was, y: position.y + dy / was }, scale });
    this.resize();
  }

  /** Move the focus's amounts along their edges, or stop with 0. @param {number} duration ms */
  animate(duration) {
    cancelAnimationFrame(this.animation);
    this.picture.progress = undefined;
    if (!duration || calm()) return;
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
    cancelAnimationFrame(this.gliding);
    this.observer.disconnect();
    this.network.destroy();
    this.scene = undefined;
  }
}
