/**
 * @file Draws a frame on vis-network's canvas. vis-network's own edges cannot follow a given
 * curve and are drawn one at a time; here each style is one path.
 * @typedef {import("geometry").Point} Point
 * @typedef {{words: string, colour: string, framed: boolean, places: ((size: Point) => Point)[]}}
 *   Label the layout's place comes first
 */
import { splitLabel } from "../shared/dom.js";
import { near, pointAt } from "./geometry.js";
import { Layers } from "./layers.js";

const FONT = '"SCC Sans", "Source Sans", "Source Sans Pro", system-ui, sans-serif';
const MOST_FAINT_EDGES = 2500;
const FEW = 60; // with no more vertices and edges than this, every label shows, however small
const CROWDED = 0.5; // below this zoom: no badges, and cached layers
const DETAIL = 0.2; // below this zoom: no arrowheads, and labels on the focus alone
export const MOST_OWN = 6; // a step about more vertices or edges has no labels of its own
const GRAZE = 3; // boxes that overlap by no more than this leave each other's words alone
/** A label's other places: round its vertex, and along its edge. */
const TURNS = [0, 1, -1, 2, -2, 3, -3, 4].map((eighths) => (eighths * Math.PI) / 4);
const STOPS = [50, 42, 58, 34, 66, 26, 74, 18, 82, 12, 88, 7, 93, 3, 97].map((t) => t / 100);
const layers = new WeakMap();

/** Whether two boxes, each a middle and a size, overlap by more than `slack`. */
const meet = (a, b, slack) =>
  Math.abs(a[0] - b[0]) < (a[2] + b[2]) / 2 - slack &&
  Math.abs(a[1] - b[1]) < (a[3] + b[3]) / 2 - slack;

/**
 * Add a vertex's outline to the path.
 * @type {(path: CanvasPath, form: string, radius: number, stretch: number, at: Point) => void}
 */
function outline(path, form, radius, stretch, [x, y], squareCorner) {
  if (form === "diamond") {
    path.moveTo(x - stretch - radius, y);
    for (const [side, dx, dy] of [
      [-1, 0, -1],
      [1, 0, -1],
      [1, 1, 0],
      [1, 0, 1],
      [-1, 0, 1],
    ]) {
      path.lineTo(x + side * stretch + dx * radius, y + dy * radius);
    }
    path.closePath();
  } else {
    const corner = form === "square" ? squareCorner : radius;
    path.roundRect(x - stretch - radius, y - radius, 2 * (stretch + radius), 2 * radius, corner);
  }
}

export class Painter {
  /**
   * A painter serves one redraw.
   * @param {CanvasRenderingContext2D} ctx in the layout's coordinates
   * @param {import("view").GraphView} view
   */
  constructor(ctx, view) {
    Object.assign(this, { ctx, scene: view.scene, geometry: view.geometry, ...view.picture });
    this.look = view.scene.look;
    this.colours = this.look.palettes[view.theme];
    this.sizes = this.look.sizes;
    const { scale, position } = view.camera;
    const { x, y } = position;
    this.scale = scale;
    this.reach = view.size.map((pixels) => pixels / 2 / this.scale);
    const [w, h] = this.reach.map((length) => length + 150);
    this.sight = [[x, y], Math.hypot(w, h)];
    this.visible = this.geometry.nodes.map((_, v) => {
      const [px, py] = this.geometry.position(v);
      return Math.abs(px - x) < w && Math.abs(py - y) < h && (this.only?.has(v) ?? true);
    });
    this.taken = [];
    /** The boxes of the step's own vertices and labels, each as its middle and size. */
    this.own = [];
  }

  /** A length that stays at least so many pixels on screen. */
  atLeast(length, pixels) {
    return Math.max(length, pixels / this.scale);
  }

  /** All that lies under the vertices. */
  below() {
    const { ctx, focus, hover, colours, sizes } = this;
    ctx.save();
    ctx.lineCap = "round";
    this.region();
    ctx.globalAlpha = sizes.changed_opacity;
    this.strokeEdges(
      this.changed?.edges ?? [],
      colours.changed,
      this.atLeast(sizes.changed_width, 9),
    );
    this.halos(this.changed?.vertices ?? [], colours.changed, sizes.changed_halo, 11);
    ctx.globalAlpha = 1;
    const glowing = [...(focus.edges ?? []), ...(hover.edges ?? [])].filter((e) => this.within(e));
    this.strokeEdges(glowing, colours.focus, this.atLeast(sizes.focus_width, 6));
    this.halos(
      [...(focus.vertices ?? []), ...(hover.vertices ?? [])],
      colours.focus,
      sizes.focus_halo,
      7,
    );
    ctx.lineCap = "butt";
    this.edges(new Set(glowing));
    ctx.lineCap = "round";
    ctx.setLineDash([0.1, this.atLeast(sizes.trail_gap, 6)]);
    this.strokeEdges(this.trail(), colours.lowlink, this.atLeast(sizes.trail_width, 4));
    ctx.restore();
  }

  /** Whether an edge lies among the vertices that are shown `only`. @param {number} e */
  within(e) {
    const { from, to } = this.geometry.edges[e];
    return !this.only || (this.only.has(from) && this.only.has(to));
  }

  region() {
    const [{ order, up }, { geometry }] = [this.scene, this];
    const members = this.focus.region ? order.slice(...this.focus.region) : [];
    const seen = (e) => this.visible[geometry.edges[e].from] || this.visible[geometry.edges[e].to];
    const tree = members.slice(1).map((v) => up[v]);
    const edges = tree.length > FEW ? tree.filter(seen) : tree;
    const thin = this.scale < DETAIL;
    if (thin) this.ctx.lineCap = "butt";
    this.strokeEdges(edges, this.colours.region, this.atLeast(this.sizes.region_width, 6));
    this.ctx.lineCap = "round";
    const shaded = [...(thin && edges.length ? [] : members), ...(this.focus.shaded ?? [])];
    this.halos(shaded, this.colours.region, this.sizes.region_halo, 4);
  }

  halos(vertices, colour, margin, pixels) {
    const { ctx, geometry, look } = this;
    ctx.fillStyle = colour;
    for (const v of vertices.filter((v) => this.visible[v])) {
      const own = Math.max(look.sizes.radius, look.forms[geometry.nodes[v].form] - 6);
      const radius = this.atLeast(own + margin, pixels);
      ctx.beginPath();
      outline(ctx, "round", radius, geometry.nodes[v].stretch, geometry.position(v));
      ctx.fill();
    }
  }

  /** The edges of the step's trail, from the top down. @returns {number[]} */
  trail() {
    const edges = [];
    if (!this.focus.trail) return edges;
    const [top, bottom] = this.focus.trail;
    for (let v = bottom; v !== top; v = this.geometry.edges[edges.at(-1)].from) {
      edges.push(this.scene.up[v]);
    }
    return edges.reverse();
  }

  strokeEdges(edges, colour, width) {
    const { ctx, geometry } = this;
    ctx.strokeStyle = colour;
    ctx.lineWidth = width;
    // Short paths rasterize much faster than one that spans the canvas many times over.
    for (let start = 0; start < edges.length; start += 16) {
      ctx.beginPath();
      for (const e of edges.slice(start, start + 16)) {
        const whole = this.scale < DETAIL ? geometry.curve(e) : geometry.stroke(e).shaft;
        const [p, q, r, u] = near(whole, ...this.sight) ?? [];
        if (!p) continue;
        ctx.moveTo(...p);
        if (geometry.layout.bends[e] || p === u) ctx.bezierCurveTo(...q, ...r, ...u);
        else ctx.lineTo(...u);
      }
      ctx.stroke();
    }
  }

  edges(glowing) {
    const { look, visible, geometry } = this;
    const many = geometry.edges.length > MOST_FAINT_EDGES;
    const byStyle = new Map(Object.values(look.edge).map((style) => [style, []]));
    const shown = [];
    let faint = 0;
    geometry.edges.forEach(({ from, to }, e) => {
      if (many && !visible[from] && !visible[to]) return;
      if (!this.within(e)) return;
      let style = look.edge[this.frame.edge[e]];
      if (this.masked && style.masked) style = look.edge[style.masked];
      if (!style.width) return;
      byStyle.get(style).push(e);
      shown.push(e);
      if (style.faint) faint++;
    });
    const thinned = faint > MOST_FAINT_EDGES;
    this.omitted = thinned ? faint : 0;
    const background = [look.edge.unseen, look.edge.other];
    const merged =
      !thinned &&
      !this.picking &&
      this.scale < CROWDED &&
      background.some((style) => byStyle.get(style).length);
    // Zoomed out, the faintest styles look alike, so one backdrop of all edges serves every step.
    if (merged) this.cached("edges", shown, () => this.styled(shown, look.edge.other));
    this.drawnEdges = thinned ? [] : shown;
    for (const [style, all] of byStyle) {
      const spared = thinned ? style.faint : merged && background.includes(style);
      const edges = spared ? all.filter((e) => glowing.has(e)) : all;
      const steady = style === look.edge.tree && this.scale < CROWDED;
      if (steady) this.cached("tree", edges, () => this.styled(edges, style));
      else this.styled(edges, style);
      if (thinned) this.drawnEdges = this.drawnEdges.concat(edges);
    }
  }

  styled(edges, style) {
    const { ctx } = this;
    const colour = this.colours[style.faint && this.picking ? "muted" : style.colour];
    const tiny = this.scale < DETAIL;
    // Many edges are drawn paler, so that the vertices stand out from them.
    const many = style.faint ? Math.max(0.2, Math.min(1, 300 / edges.length)) : 1;
    ctx.globalAlpha = tiny && style.dash.length ? 0.3 : many;
    ctx.setLineDash(tiny ? [] : style.dash.map((length) => length * this.atLeast(1, 0.6)));
    this.strokeEdges(edges, colour, this.atLeast(style.width, Math.min(1, style.width / 3)));
    if (!tiny)
      this.arrowheads(edges, colour, this.sizes.arrow_base + style.width * this.sizes.arrow_growth);
    ctx.globalAlpha = 1;
  }

  /** Paint through a cached layer. @type {(name: string, key: any[], paint: () => void) => void} */
  cached(name, key, paint) {
    const { ctx, geometry } = this;
    if (!layers.has(geometry)) layers.set(geometry, new Layers());
    const state = [this.colours.ink, geometry.moves, document.fonts.status, this.only?.size, key];
    layers.get(geometry).draw(ctx, name, state, (layer) => {
      Object.assign(this, { ctx: layer, typeSize: undefined });
      paint();
      Object.assign(this, { ctx, typeSize: undefined });
    });
  }

  arrowheads(edges, colour, halfWidth) {
    const { ctx } = this;
    ctx.fillStyle = colour;
    for (const e of edges) {
      const { shaft, tip } = this.geometry.stroke(e);
      const [x, y] = shaft[3];
      const k = halfWidth / (Math.hypot(tip[0] - x, tip[1] - y) || 1);
      const [dx, dy] = [(tip[1] - y) * k, (x - tip[0]) * k];
      ctx.beginPath();
      ctx.moveTo(...tip);
      ctx.lineTo(x + dx, y + dy);
      ctx.lineTo(x - dx, y - dy);
      ctx.fill();
    }
  }

  /** @param {number} v */
  vertex(v) {
    const { ctx, colours, look } = this;
    const { form, stretch, label } = this.geometry.nodes[v];
    if (form === "triangle") return; // it lies under the edges
    const style = look.vertex[this.frame.vertex[v]];
    const [x, y] = this.geometry.position(v);
    if (this.scale < DETAIL / 2) {
      const half = this.atLeast(look.sizes.radius, 1.2);
      ctx.fillStyle = colours[style.fill.startsWith("group") ? style.fill : style.stroke];
      ctx.fillRect(x - half, y - half, 2 * half, 2 * half);
      return;
    }
    ctx.beginPath();
    outline(ctx, form, look.forms[form], stretch, [x, y], look.sizes.square_corner);
    if (form === "wheel")
      outline(ctx, form, look.forms[form] - look.sizes.wheel_rim, stretch, [x, y]);
    ctx.fillStyle = colours[style.fill];
    ctx.fill();
    ctx.strokeStyle = colours[style.stroke];
    ctx.lineWidth = this.atLeast(style.width, 0.8);
    ctx.setLineDash(style.dash);
    ctx.stroke();
    if (this.scale < DETAIL) return;
    const size = Math.min(30, this.atLeast(look.sizes.name_font, look.sizes.smallest_type));
    this.words(label, style.text, size, [x, y], 2 * stretch + look.sizes.name_room);
  }

  /** Setting a font is slow, so it is done only on a change. */
  setType(size) {
    if (size === this.typeSize) return;
    this.typeSize = size;
    const font = `600 ${size}px ${FONT}`;
    Object.assign(this.ctx, { font, textAlign: "center", textBaseline: "alphabetic" });
  }

  words(words, colour, size, [x, y], room) {
    const { ctx } = this;
    this.setType(size);
    ctx.fillStyle = this.colours[colour];
    ctx.fillText(words, x, y + size * 0.33, room);
  }

  /** The vertices, and all that lies over them. */
  above() {
    const { ctx, frame, focus, hover, geometry } = this;
    const shown = this.visible.flatMap((yes, v) => (yes ? [v] : []));
    // Where type has to grow to stay legible, labels compete for room.
    const few = geometry.nodes.length + geometry.edges.length <= FEW && this.scale > 0.4;
    this.growth = few ? 1 : this.atLeast(1, this.sizes.smallest_type / this.sizes.label_font);
    const labelled = this.drawnEdges.filter((e) => frame.edge_label[e]);
    const badged = this.scale >= CROWDED ? shown.filter((v) => frame.badge[v]) : [];
    const inFocus = (kind) =>
      new Set([...(focus[kind]?.length <= MOST_OWN ? focus[kind] : []), ...(hover[kind] ?? [])]);
    const [ownVertices, ownEdges] = [inFocus("vertices"), inFocus("edges")];
    const vertices = () => {
      for (const v of shown) this.vertex(v);
      this.ctx.setLineDash([]);
    };
    const labels = (avoided) => {
      this.taken = shown.map((v) => [...geometry.position(v), 30, 30]);
      const others = (all, own) => (avoided.length ? all.filter((i) => !own.has(i)) : all);
      for (const e of others(labelled, ownEdges)) this.label(this.edgeLabel(e, false), avoided);
      for (const v of others(shown, ownVertices)) this.label(this.vertexLabel(v, false), avoided);
    };
    ctx.save();
    const own = this.placeOwn(ownVertices, ownEdges, shown);
    if (this.scale < CROWDED) {
      // Two layers, as a step seldom changes both.
      this.cached("vertices", frame.vertex, vertices);
      if (this.scale >= DETAIL) {
        this.cached("labels", [frame.label, labelled, frame.edge_label], () => labels([]));
      }
    } else {
      vertices();
      labels(own.map(({ box }) => box));
    }
    for (const v of badged) this.badge(v);
    for (const label of own) this.paintLabel(label, label.box, true);
    this.tokens();
    ctx.restore();
  }

  /** The size of a label's box. @type {(words: string, font: number, height: number) => Point} */
  measure(words, font, height) {
    this.setType(font);
    const width =
      this.ctx.measureText(words).width +
      (2 * this.look.sizes.label_padding * font) / this.sizes.label_font;
    return [Math.max(height, width), height];
  }

  box([x, y], [width, height], fill, stroke) {
    const { ctx } = this;
    ctx.beginPath();
    ctx.roundRect(x - width / 2, y - height / 2, width, height, height * this.sizes.label_corner);
    ctx.fillStyle = this.colours[fill];
    ctx.fill();
    if (!stroke) return;
    ctx.strokeStyle = this.colours[stroke];
    ctx.lineWidth = this.atLeast(this.sizes.label_border, 1);
    ctx.stroke();
  }

  /**
   * The step's own labels always show. One that the layout has put out of view, on a vertex or on
   * another of them takes the first of its other places that is better.
   */
  placeOwn(vertices, edges, shown) {
    const { geometry, frame } = this;
    const labels = [
      ...[...vertices].map((v) => this.vertexLabel(v, true)),
      ...[...edges].map((e) => this.edgeLabel(e, true)),
    ].filter(Boolean);
    const body = (v) => {
      const { form, stretch } = geometry.nodes[v];
      const radius = Math.min(this.sizes.radius, this.look.forms[form]);
      return [...geometry.position(v), 2 * (radius + stretch), 2 * radius];
    };
    // A close-up's places are sure to be good, and far out the vertices are too small to matter.
    const movable = Boolean(this.scene.steps);
    const near = movable && labels.length && this.scale >= CROWDED ? shown : [];
    const badges = near.filter((v) => frame.badge[v]).map((v) => this.badgeBox(v));
    const obstacles = [...near.map(body), ...badges];
    this.own = [...vertices].map(body);
    const [[cx, cy], [across, down]] = [this.sight[0], this.reach];
    for (const label of labels) {
      const size = this.labelSize(label.words);
      const cost = (box) => {
        const out =
          Math.abs(box[0] - cx) + box[2] / 2 > across || Math.abs(box[1] - cy) + box[3] / 2 > down;
        const hits = (all) => all.filter((other) => meet(box, other, GRAZE)).length;
        return 100 * out + 10 * hits(this.own) + hits(obstacles);
      };
      let least = Infinity;
      for (const place of label.places) {
        const box = [...place(size), ...size];
        const own = movable ? cost(box) : 0;
        if (own < least) [label.box, least] = [box, own];
        if (!least) break;
      }
      this.own.push(label.box);
    }
    return labels;
  }

  labelSize(words) {
    const { label_font, label_height } = this.sizes;
    return this.measure(words, label_font * this.growth, label_height * this.growth);
  }

  /** Any other label gives way to the boxes `avoided` and, where type has grown, to all. */
  label(label, avoided) {
    const crowded = this.growth > 1.15;
    if (!label || (crowded && label.colour === "muted")) return;
    const [w, h] = this.labelSize(label.words);
    const [x, y] = label.places[0]([w, h]);
    const box = [x, y, w, h];
    if (this.scene.steps && avoided.some((other) => meet(box, other, GRAZE))) return;
    if (crowded) {
      if (this.taken.some((other) => meet(box, other, 0))) return;
      this.taken.push([x, y, w + h, 2 * h]); // with some air around it
    }
    this.paintLabel(label, box, false);
  }

  paintLabel({ words, colour, framed }, [x, y, w, h], vital) {
    this.ctx.globalAlpha = framed || vital ? 1 : this.sizes.label_veil;
    const stroke = framed && colour !== "muted" ? colour : "";
    this.box([x, y], [w, h], vital ? "focus-fill" : "paper", stroke);
    this.ctx.globalAlpha = 1;
    this.words(words, colour, this.sizes.label_font * this.growth, [x, y], w);
  }

  /** @type {(v: number, vital: boolean) => Label | undefined} */
  vertexLabel(v, vital) {
    const { geometry } = this;
    let [words, colour] = splitLabel(this.frame.label[v]);
    if (vital && this.scale < DETAIL) words = `${geometry.nodes[v].label}${words && `: ${words}`}`;
    const angle = geometry.layout.label_angles[v];
    const places = (vital && this.visible[v] ? TURNS : [0]).map(
      (turn) => (size) => geometry.beside(v, angle + turn, size, this.sizes.label_gap),
    );
    return words ? { words, colour, places, framed: false } : undefined;
  }

  /** @type {(e: number, vital: boolean) => Label | undefined} */
  edgeLabel(e, vital) {
    const [text, stop] = [this.frame.edge_label[e], this.geometry.layout.label_stops[e]];
    if (!text || (stop < 0 && !vital)) return undefined;
    const [words, colour] = splitLabel(text);
    const stops = [Math.abs(stop), ...(vital ? STOPS : [])];
    const places = stops.map((t) => () => pointAt(this.geometry.curve(e), t));
    return { words, colour, places, framed: true };
  }

  badgeBox(v) {
    const { badge_font, badge_height, badge_gap } = this.look.sizes;
    const size = this.measure(this.frame.badge[v], badge_font, badge_height);
    const at = this.geometry.beside(v, this.geometry.layout.badge_angles[v], size, badge_gap);
    return [...at, ...size];
  }

  badge(v) {
    const [x, y, w, h] = this.badgeBox(v);
    this.box([x, y], [w, h], "muted");
    this.words(this.frame.badge[v], "paper", this.sizes.badge_font, [x, y], w);
  }

  /** The amounts in motion, `progress` of the way along. */
  tokens() {
    if (this.progress === undefined) return;
    const trail = this.trail();
    for (const [e, text] of this.focus.moving ?? []) {
      const way = [...trail, e];
      // The trail takes the first part of the time, however long it is.
      const share = trail.length ? this.sizes.trail_share : 0;
      const along =
        this.progress < share
          ? (this.progress / share) * trail.length
          : trail.length + (this.progress - share) / (1 - share);
      const at = pointAt(this.geometry.curve(way[Math.floor(along)]), along % 1);
      const [words, colour] = splitLabel(text);
      const font = this.sizes.token_font * this.growth;
      const size = this.measure(words, font, this.sizes.token_height * this.growth);
      this.box(at, size, colour, "paper");
      this.words(words, "paper", font, at, size[0]);
    }
  }
}
