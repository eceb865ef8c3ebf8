// @ts-check
/**
 * @file The Free layout. vis-network draws the vertices, edges and labels of the pyvis network in
 * scene/network.py, and its springs place them. The painter only adds the step's highlights.
 * @typedef {import("./geometry.js").Point} Point
 * @typedef {import("./geometry.js").Curve} Curve
 */
import { splitLabel } from "../shared/dom.js";
import { union } from "./camera.js";
import { placeEdgeLabels } from "./edge-labels.js";
import { Geometry, pointAt } from "./geometry.js";
import { MOST_OWN, Painter } from "./painter.js";
import { calm, GraphView } from "./view.js";

const NO_LABEL = "\u200b"; // vis-network takes "" to mean that an edge keeps its label
const CORNER = 7; // a box reaches this much further than a round vertex of its stretch
const CORNERS = [-1, 1].flatMap((j) => [-1, 1].map((i) => [i, j]));
const CLEAR = 0.75; // the cosine of an angle that keeps a badge off an arrowhead
const RIM = 1.6; // in radii, around a vertex's middle, for its halo and badge
const LOOP_REACH = 2.67; // in radii; a Bézier loop's handles lie this far out,
const LOOP_SPREAD = 3.4; // and this far to each side

/** Reads off where vis-network has put things. */
class SprungGeometry extends Geometry {
  /**
   * @param {any} scene
   * @param {any} body vis-network's nodes and edges
   * @param {(v: number, point: Point) => void} pull
   */
  constructor(scene, body, pull) {
    const { nodes, edges } = scene.free;
    const layout = {
      bends: edges.map(() => 1),
      label_stops: edges.map(() => 0.5),
      badge_angles: nodes.map(() => 0),
    };
    super(scene, layout, {});
    this.body = body;
    this.pull = pull;
    /** @type {number[][]} the edges into each vertex */
    this.entering = nodes.map(() => []);
    for (const { id, to } of edges) this.entering[to].push(id);
    this.nodes = scene.network.nodes.map((/** @type {any} */ node, /** @type {number} */ v) => {
      const half = nodes[v].widthConstraint.minimum / 2 + scene.free.options.nodes.margin;
      return { ...node, form: "square", stretch: half - scene.look.sizes.radius + CORNER };
    });
  }

  /** @type {(v: number) => Point} */
  position(v) {
    return [this.body.nodes[v].x, this.body.nodes[v].y];
  }

  /** @type {(v: number, point: Point) => void} */
  move(v, point) {
    this.pull(v, point);
  }

  /** @type {(e: number) => Curve} */
  curve(e) {
    const { from, to } = this.edges[e];
    const [start, end, { edgeType }] = [this.position(from), this.position(to), this.body.edges[e]];
    if (from === to) {
      const [x, y, radius] = edgeType._getCircleData();
      const angle = Math.atan2(y - start[1], x - start[0]);
      const [dx, dy] = [radius * Math.cos(angle), radius * Math.sin(angle)];
      /** @type {(side: number) => Point} */
      const handle = (side) => [
        x + (LOOP_REACH - 1) * dx + side * LOOP_SPREAD * dy,
        y + (LOOP_REACH - 1) * dy - side * LOOP_SPREAD * dx,
      ];
      return [[x - dx, y - dy], handle(1), handle(-1), [x - dx, y - dy]];
    }
    const { x, y } = edgeType.getViaNode() ?? edgeType.getPoint(0.5);
    /** @type {(end: Point) => Point} */
    const handle = ([px, py]) => [(px + 2 * x) / 3, (py + 2 * y) / 3];
    return [start, handle(start), handle(end), end];
  }

  /** @type {(e: number) => {shaft: Curve, tip: Point}} */
  stroke(e) {
    const shaft = this.curve(e);
    return { shaft, tip: shaft[3] };
  }

  /** For a badge: the corner of a box that arrowheads keep clearest of. @type {(v: number) => Point} */
  beside(v) {
    const { x, y, shape } = this.body.nodes[v];
    const ways = this.entering[v].map((e) => {
      const [px, py] = this.curve(e)[2];
      return Math.atan2(py - y, px - x);
    });
    const corners = CORNERS.map(([i, j]) => [(i * shape.width) / 2, (j * shape.height) / 2]);
    const crowding = corners.map(([dx, dy]) =>
      Math.max(CLEAR, ...ways.map((way) => Math.cos(way - Math.atan2(dy, dx)))),
    );
    const [dx, dy] = corners[crowding.indexOf(Math.min(...crowding))];
    return [x + dx, y + dy];
  }

  box() {
    /** @type {(at: Point, dx: number, dy: number) => number[]} */
    const around = ([x, y], dx, dy) => [x - dx, y - dy, x + dx, y + dy];
    const { radius } = this.look.sizes;
    return [
      ...[...this.nodes.keys()].map((v) =>
        around(this.position(v), this.nodes[v].stretch + RIM * radius, RIM * radius),
      ),
      ...[...this.edges.keys()].map((e) => around(pointAt(this.curve(e), 0.5), 2 * radius, radius)),
    ].reduce(union);
  }
}

class Highlighter extends Painter {
  edges() {
    const { frame, look } = /** @type {any} */ (this);
    this.drawnEdges = [...frame.edge.keys()].filter((e) => look.edge[frame.edge[e]].width);
  }

  vertex() {}

  vertexLabel() {
    return undefined;
  }

  /** vis-network may put a label under a vertex, so the step's own are drawn here. */
  edgeLabel(/** @type {number} */ e, /** @type {boolean} */ vital) {
    return vital ? super.edgeLabel(e, vital) : undefined;
  }

  /** The boxes of the step's own labels and of the badges, once they are painted. */
  boxes() {
    const { own = [], frame } = /** @type {any} */ (this);
    const badged = [...frame.badge.keys()].filter((v) => frame.badge[v]);
    return [...own, ...badged.map((v) => this.badgeBox(v))];
  }

  /** Springs move the vertices under any bitmap. */
  cached() {}
}

export class FreeView extends GraphView {
  /** Each vertex's and edge's style and label, as vis-network has them. */
  worn = { vertex: [""], edge: [""] };
  /** @type {{vertex: any, edge: any}} */
  sets = { vertex: undefined, edge: undefined };
  /** @type {any} */
  memory = undefined;
  /** @type {any} */
  scene = undefined;

  /**
   * @param {HTMLElement} container
   * @param {(subject: import("./view.js").Subject) => void} onPick
   */
  constructor(container, onPick) {
    super(container, onPick);
    this.network.on("beforeDrawing", (/** @type {CanvasRenderingContext2D} */ ctx) => {
      this.painter = this.ready ? new Highlighter(ctx, this) : undefined;
      this.painter?.below();
    });
    placeEdgeLabels(this.network, () => /** @type {Highlighter} */ (this.painter)?.boxes() ?? []);
    this.network.on("stabilizationIterationsDone", () => {
      container.ariaBusy = null;
      this.rest();
      this.resize();
    });
    this.network.on("stabilized", () => this.ready && this.rest());
  }

  /** Its type is larger than the other layouts'. */
  get readable() {
    return this.scene.look.sizes.smallest_type / this.scene.free.options.nodes.font.size;
  }

  get ready() {
    return Boolean(this.scene && this.picture.frame) && !this.container.ariaBusy;
  }

  /** @type {(scene: any, layout: any, moved: Record<number, Point>) => Geometry} */
  load(scene, _layout, moved) {
    const { nodes, edges, options } = scene.free;
    const { network, memory } = this;
    const { DataSet } = /** @type {any} */ (globalThis).vis;
    // An edit may have changed the number of vertices.
    for (const v of Object.keys(moved).map(Number)) if (!nodes[v]) delete moved[v];
    // A link has all the vertices where they came to rest or, if older, those that were dragged.
    const complete = Object.keys(moved).length === nodes.length;
    const known = complete ? moved : memory.rested?.length === nodes.length && memory.rested;
    const placed = nodes.map((/** @type {any} */ node) => {
      const [x, y] = known[node.id] ?? moved[node.id] ?? [node.x, node.y];
      return { ...node, x, y, fixed: !complete && node.id in moved };
    });
    const stabilization = { ...options.physics.stabilization, enabled: false, fit: false };
    network.setOptions({
      ...options,
      physics: { ...options.physics, stabilization, enabled: false },
      interaction: { dragNodes: false, selectable: false },
    });
    this.sets = { vertex: new DataSet(placed), edge: new DataSet(edges) };
    this.worn = { vertex: [], edge: [] };
    network.setData({ nodes: this.sets.vertex, edges: this.sets.edge });
    this.container.ariaBusy = known ? null : "true";
    if (!known) {
      network.setOptions({ physics: { enabled: true } });
      network.stabilize();
    }
    return new SprungGeometry(scene, network.body, (v, point) => this.pull(v, point));
  }

  /** A dragged vertex stays where it is put, and its springs take the others along. */
  pull(/** @type {number} */ v, /** @type {Point} */ [x, y]) {
    this.sets.vertex.update({ id: v, x, y, fixed: true });
    this.memory.moved[v] = [x, y];
    if (calm()) this.rest();
    else this.network.setOptions({ physics: { enabled: true } });
  }

  /** Stop the springs, which every new label would otherwise stir. */
  rest() {
    const { memory, geometry } = /** @type {any} */ (this);
    this.network.setOptions({ physics: { enabled: false } });
    memory.rested = [...geometry.nodes.keys()].map((v) => geometry.position(v).map(Math.round));
    // The springs have moved them all, and a link or an export should show that.
    if (Object.keys(memory.moved).length) Object.assign(memory.moved, memory.rested);
  }

  /** @param {object} [changes] */
  draw(changes) {
    const { frame, focus, masked, picking } = /** @type {any} */ ({ ...this.picture, ...changes });
    if (this.scene && frame) {
      const { edge: styles } = this.scene.look;
      const shown = (/** @type {string} */ style) => (masked && styles[style].masked) || style;
      // The faint edges are among the choices.
      const clear = (/** @type {string} */ style) =>
        picking && styles[style].faint && styles[style].width ? "plain" : style;
      this.dress("vertex", this.scene.free.nodes, frame.vertex, frame.label);
      const labels = [...frame.edge_label];
      if (focus.edges?.length <= MOST_OWN) for (const e of focus.edges) labels[e] = "";
      this.dress("edge", this.scene.free.edges, frame.edge.map(shown).map(clear), labels);
    }
    super.draw(changes);
  }

  /**
   * Update those whose style or label has changed, like `apply_frame` in scene/network.py.
   * @type {(kind: "vertex" | "edge", bare: any[], styles: string[], labels: string[]) => void}
   */
  dress(kind, bare, styles, labels) {
    const { theme, scene } = this;
    const changed = bare.flatMap(({ id, label: name }) => {
      const worn = `${theme} ${styles[id]} ${labels[id]}`;
      if (worn === this.worn[kind][id]) return [];
      this.worn[kind][id] = worn;
      const [look, [words, colour]] = [
        scene.free.looks[theme][kind][styles[id]],
        splitLabel(labels[id]),
      ];
      const tinted = words && !styles[id].startsWith("group");
      const font = tinted ? { ...look.font, color: scene.look.palettes[theme][colour] } : look.font;
      const label = [name, words].filter(Boolean).join("\n") || NO_LABEL;
      return [{ id, ...look, font, label }];
    });
    if (changed.length) this.sets[kind].update(changed);
  }

  repaint() {
    this.network.redraw();
  }

  paint() {
    if (!this.painter) return;
    this.painter.above();
    this.pointBeyond();
  }
}
