/**
 * @file A layout's numbers as coordinates. It is the twin of scene/layout/curves.py, as
 * vertices can be dragged.
 * @typedef {[number, number]} Point
 * @typedef {[Point, Point, Point, Point]} Curve a cubic Bézier curve
 */

/** @type {(curve: Curve, t: number) => Point} */
export function pointAt([p, q, r, u], t) {
  const s = 1 - t;
  const [a, b, c, d] = [s ** 3, 3 * s * s * t, 3 * s * t * t, t ** 3];
  return [a * p[0] + b * q[0] + c * r[0] + d * u[0], a * p[1] + b * q[1] + c * r[1] + d * u[1]];
}

/** @type {(curve: Curve, from: number, to: number) => Curve} */
function piece(curve, from, to) {
  const [p, q, r, u] = [0, 1, 2, 3].map((i) => pointAt(curve, from + ((to - from) * i) / 3));
  const handle = (a, b, c, d) =>
    [0, 1].map((i) => (18 * b[i] - 5 * a[i] - 9 * c[i] + 2 * d[i]) / 6);
  return [p, handle(p, q, r, u), handle(u, r, q, p), u];
}

/**
 * The part of an edge that may lie within `reach` of a point. Rasterizing the rest of a long one,
 * dash by dash, would take most of a step's time.
 * @type {(curve: Curve, centre: Point, reach: number) => Curve | undefined}
 */
export function near(curve, [x, y], reach) {
  const [[px, py], , , [ux, uy]] = curve;
  const length = Math.hypot(ux - px, uy - py);
  if (length < 2 * reach) return curve;
  // An edge advances evenly along its chord.
  const t = ((x - px) * (ux - px) + (y - py) * (uy - py)) / length ** 2;
  const [from, to] = [Math.max(0, t - reach / length), Math.min(1, t + reach / length)];
  return from < to ? piece(curve, from, to) : undefined;
}

const clamp = (x) => Math.max(-1, Math.min(1, x));

export class Geometry {
  /**
   * @param {any} scene
   * @param {any} layout
   * @param {Record<number, Point>} moved the vertices that the user has dragged
   */
  constructor({ network, look }, layout, moved) {
    this.nodes = network.nodes;
    this.edges = network.edges;
    this.look = look;
    this.layout = layout;
    this.moved = moved;
    this.strokes = [];
    this.moves = 0;
  }

  /** @type {(v: number) => Point} */
  position(v) {
    return this.moved[v] ?? this.layout.positions[v];
  }

  /** @type {(v: number, point: Point) => void} */
  move(v, point) {
    this.moved[v] = point;
    this.moves++;
    this.edges.forEach(({ from, to }, e) => {
      if (from === v || to === v) this.strokes[e] = undefined;
    });
  }

  /** The edge from centre to centre. @type {(e: number) => Curve} */
  curve(e) {
    const { from, to } = this.edges[e];
    const [start, end, bend] = [this.position(from), this.position(to), this.layout.bends[e]];
    const [x, y] = start;
    if (from === to) {
      const reach =
        this.look.sizes.loop +
        this.nodes[from].stretch * Math.abs(Math.cos(bend)) * this.look.sizes.loop_stretch;
      const handle = (angle) => [x + reach * Math.cos(angle), y + reach * Math.sin(angle)];
      const spread = this.look.sizes.loop_spread;
      return [start, handle(bend - spread), handle(bend + spread), start];
    }
    const [dx, dy] = [end[0] - x, end[1] - y];
    const handle = (t) => [x + dx * t + (dy * bend * 4) / 3, y + dy * t - (dx * bend * 4) / 3];
    return [start, handle(1 / 3), handle(2 / 3), end];
  }

  /** About how far a point lies outside a vertex. @type {(v: number, point: Point) => number} */
  outside(v, point) {
    const { form, stretch } = this.nodes[v];
    const centre = this.position(v);
    const x = Math.max(0, Math.abs(point[0] - centre[0]) - stretch);
    const y = Math.abs(point[1] - centre[1]);
    const radius = this.look.forms[form];
    if (form === "diamond") return (x + y - radius) / Math.SQRT2;
    return (form === "square" ? Math.max(x, y) : Math.hypot(x, y)) - radius;
  }

  /** @type {(curve: Curve, v: number, end: 0 | 1, gap: number) => number} */
  leaving(curve, v, end, gap) {
    let [inner, outer] = [end, 0.5];
    for (let i = 0; i < 14; i++) {
      const t = (inner + outer) / 2;
      if (this.outside(v, pointAt(curve, t)) < gap) inner = t;
      else outer = t;
    }
    return outer;
  }

  /**
   * The visible part of an edge: a shaft, then an arrowhead up to the tip.
   * @type {(e: number) => {shaft: Curve, tip: Point}}
   */
  stroke(e) {
    if (!this.strokes[e]) {
      const [curve, { from, to }] = [this.curve(e), this.edges[e]];
      const end = this.leaving(curve, to, 1, this.look.sizes.arrow);
      this.strokes[e] = {
        shaft: piece(curve, this.leaving(curve, from, 0, 0), end),
        tip: pointAt(curve, this.leaving(curve, to, 1, 1)),
      };
    }
    return this.strokes[e];
  }

  /** @type {(v: number, angle: number, size: Point, gap: number) => Point} */
  beside(v, angle, [width, height], gap) {
    const { form, stretch } = this.nodes[v];
    const [[x, y], cos, sin] = [this.position(v), Math.cos(angle), Math.sin(angle)];
    const reach = Math.max(this.look.forms[form] - 2, this.look.sizes.radius) + gap;
    return [
      x + reach * cos + clamp(2 * cos) * (stretch + width / 2),
      y + reach * sin + (clamp(1.2 * sin) * height) / 2,
    ];
  }

  /**
   * The nearest of some edges, if it is within reach of the point.
   * @type {(edges: number[], point: Point, reach: number) => number | undefined}
   */
  nearestEdge(edges, [x, y], reach) {
    let [best, distance] = [undefined, reach];
    for (const e of edges) {
      const curve = this.curve(e);
      let [px, py] = curve[0];
      for (let i = 1; i <= 16; i++) {
        const [qx, qy] = pointAt(curve, i / 16);
        const [dx, dy] = [qx - px, qy - py];
        const t = Math.max(0, Math.min(1, ((x - px) * dx + (y - py) * dy) / (dx * dx + dy * dy)));
        const d = Math.hypot(px + t * dx - x, py + t * dy - y);
        if (d < distance) [best, distance] = [e, d];
        [px, py] = [qx, qy];
      }
    }
    return best;
  }

  /** Left, top, right and bottom of the picture. @returns {number[]} */
  box() {
    let [left, top, right, bottom] = this.layout.box;
    for (const [x, y] of Object.values(this.moved)) {
      [left, right] = [Math.min(left, x - 100), Math.max(right, x + 100)];
      [top, bottom] = [Math.min(top, y - 50), Math.max(bottom, y + 50)];
    }
    return [left, top, right, bottom];
  }
}
