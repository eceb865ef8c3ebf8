// @ts-check
/**
 * @file vis-network puts each edge's label at the edge's middle, whatever lies there, and draws
 * later edges over it. Here it draws them last, each at the first clear place along its edge.
 * The Free layout and the page of `to_pyvis` share this.
 * @typedef {[number, number, number, number]} Box its centre's x and y, its width and its height
 */

const STOPS = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82];
const LOOP_TURNS = [0, 0.5, -0.5, 1, -1, 1.5, -1.5]; // radians from a loop's outermost point
const ASIDE = [
  [0, 0],
  [0, -0.6],
  [0, 0.6],
  [-0.55, 0],
  [0.55, 0],
]; // in sizes of the label, so that it still touches its edge
const ARROWHEAD = 14; // labels keep this far from a vertex if they can
const AIR = 2;
const MOST_LABELS = 400; // with more, placing them would slow the springs down

/** The edges whose labels are to be placed, the boldest first. @type {(network: any) => any[]} */
function labelled({ body }) {
  const edges = body.edgeIndices
    .map((/** @type {any} */ id) => body.edges[id])
    .filter((/** @type {any} */ { connected, options: { label, font } }) => {
      return connected && /[^\s\u200b]/.test(label ?? "") && font.align === "horizontal";
    });
  /** @type {(a: any, b: any) => number} */
  const bolder = (a, b) => b.options.width - a.options.width;
  return edges.length > MOST_LABELS ? [] : edges.sort(bolder);
}

/** Points on an edge, the best for a label first. @type {(edge: any) => {x: number, y: number}[]} */
function points({ edgeType, from, to }) {
  if (from !== to) return STOPS.map((t) => edgeType.getPoint(t));
  const [x, y, radius] = edgeType._getCircleData();
  const outwards = Math.atan2(y - from.y, x - from.x);
  return LOOP_TURNS.map((turn) => ({
    x: x + radius * Math.cos(outwards + turn),
    y: y + radius * Math.sin(outwards + turn),
  }));
}

/** How much of some boxes lies under one. @type {(box: Box, others: Box[]) => number} */
function covered([x, y, w, h], others) {
  let area = 0;
  for (const other of others) {
    const across = (w + other[2]) / 2 - Math.abs(x - other[0]);
    if (across <= 0) continue;
    const down = (h + other[3]) / 2 - Math.abs(y - other[1]);
    if (down > 0) area += Math.min(across, w) * Math.min(down, h);
  }
  return area;
}

/** @type {(edge: any, size: number[], taken: Box[], arrowheads: Box[]) => Box} */
function place(edge, [w, h], taken, arrowheads) {
  const along = points(edge);
  /** @type {Box} */
  let best = [along[0].x, along[0].y, w, h];
  let least = Infinity;
  for (const [i, j] of ASIDE) {
    for (const { x, y } of along) {
      /** @type {Box} */
      const box = [x + i * w, y + j * h, w, h];
      const cost = covered(box, taken) + covered(box, arrowheads) / 20;
      if (cost < least) [best, least] = [box, cost];
      if (!least) return best;
    }
  }
  return best;
}

/**
 * Have a network place its edges' labels from now on.
 * @param {any} network
 * @param {() => Box[]} avoided what else is drawn on its canvas
 */
export function placeEdgeLabels(network, avoided = () => []) {
  /** @type {any[]} */
  let edges = [];
  network.on("beforeDrawing", () => {
    for (const edge of edges) delete edge.drawLabel;
    edges = labelled(network);
    for (const edge of edges) edge.drawLabel = () => {};
  });
  network.on("afterDrawing", (/** @type {CanvasRenderingContext2D} */ ctx) => {
    const { nodes, nodeIndices } = network.body;
    /** @type {Box[]} */
    const taken = nodeIndices.map((/** @type {any} */ id) => {
      const { x, y, shape } = nodes[id];
      return [x, y, shape.width, shape.height];
    });
    /** @type {Box[]} */
    const arrowheads = taken.map(([x, y, w, h]) => [x, y, w + 2 * ARROWHEAD, h + 2 * ARROWHEAD]);
    taken.push(...avoided());
    ctx.save();
    for (const edge of edges) {
      const { labelModule, selected, hover } = edge;
      const { width, height } = labelModule.getTextSize(ctx, selected, hover);
      const box = place(edge, [width + 2 * AIR, height + AIR], taken, arrowheads);
      taken.push(box);
      labelModule.draw(ctx, box[0], box[1], selected, hover);
    }
    ctx.restore();
  });
}
