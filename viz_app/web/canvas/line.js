// @ts-check
/**
 * @file The preorder line: the vertices from left to right, with amounts as bars, the step's
 * subtree as an interval and its edges as arcs. It is the twin of exports/picture/line.py.
 * @typedef {import("./geometry.js").Point} Point
 */
import { splitLabel } from "../shared/dom.js";
import { Excerpt } from "./excerpt.js";
import { Layers } from "./layers.js";
import { Surface } from "./surface.js";

/**
 * Move places, given in order, as little as keeps them `pitch` apart and within `width`.
 * @type {(xs: number[], pitch: number, width: number) => number[]}
 */
function spread(xs, pitch, width) {
  const places = [...xs];
  for (const i of places.keys())
    places[i] = Math.max(places[i], (places[i - 1] ?? -pitch / 2) + pitch);
  for (const i of [...places.keys()].reverse()) {
    places[i] = Math.min(places[i], (places[i + 1] ?? width + pitch / 2) - pitch);
  }
  return places;
}

export class LineView extends Surface {
  /** Each vertex's place in the order. @type {number[]} */
  rank = [];
  /** The sizes for this kind of line. @type {any} */
  look = {};
  layers = new Layers();

  /**
   * @param {HTMLElement} container
   * @param {"strip" | "large"} kind
   * @param {(vertex: number) => void} onPick
   */
  constructor(container, kind, onPick) {
    super(container);
    this.kind = kind;
    this.onPick = onPick;
  }

  /** @param {any} scene */
  load(scene) {
    this.scene = scene;
    this.picture = { focus: {}, hover: {} };
    this.look = { ...scene.look.line, ...scene.look.line[this.kind] };
    this.layers = new Layers();
    this.rank = [];
    for (const [i, v] of scene.order.entries()) this.rank[v] = i;
  }

  get box() {
    const height = this.scene.look.line.strip_height;
    return this.kind === "large" ? super.box : [(this.size[0] * height) / this.size[1], height];
  }

  /** The width of one vertex's place. */
  get slot() {
    return (this.box[0] - 2 * this.look.margin) / this.rank.length;
  }

  /** Where a slice of the order starts or ends. @param {number} i */
  edge(i) {
    return this.look.margin + i * this.slot;
  }

  /** @param {number} v */
  x(v) {
    return this.edge(this.rank[v] + 0.5);
  }

  paint() {
    const { ctx, look, slot, scene } = this;
    const { frame, focus, hover, masked } = this.picture;
    const colours = scene.look.palettes[this.theme];
    /** @type {(colour: string, middle: number, width: number) => void} */
    const band = (colour, middle, width) => {
      const wide = Math.max(width, look.marker);
      ctx.fillStyle = colours[colour];
      ctx.fillRect(middle - wide / 2, look.top, wide, 2 * (look.axis - look.top));
    };
    if (focus.region) {
      const [start, end] = focus.region;
      band("region", this.edge((start + end) / 2), (end - start) * slot);
    }
    const width = Math.max(1, Math.min(look.widest_bar, slot * look.bar_share));
    const lit = (focus.vertices ?? []).slice(0, look.most_pins);
    for (const v of [...lit, ...(hover.vertices ?? [])]) band("focus", this.x(v), 1.3 * width);
    ctx.fillStyle = colours.faint;
    ctx.fillRect(look.margin, look.axis - 0.5, slot * this.rank.length, 1);
    // Most steps change no bar, and there may be thousands.
    this.layers.draw(ctx, "bars", [colours.ink, frame.bar], (/** @type {any} */ layer) =>
      this.bars(layer, width),
    );
    /** @type {number[]} */
    const edges = (focus.edges ?? []).slice(0, look.peaks.length);
    const styleOf = (/** @type {number} */ e) => {
      const style = scene.look.edge[frame.edge[e]];
      return masked && style.masked ? scene.look.edge[style.masked] : style;
    };
    if (this.kind === "large" && this.rank.length <= look.most_arcs) {
      ctx.globalAlpha = 0.3;
      for (const [e, { from, to }] of scene.network.edges.entries()) {
        const rise =
          (look.top - look.peaks[0]) * Math.sqrt(Math.abs(this.x(from) - this.x(to)) / this.box[0]);
        if (styleOf(e).dash.length && !edges.includes(e)) this.arc(e, look.top - rise, styleOf(e));
      }
      ctx.globalAlpha = 1;
    }
    for (const [i, e] of edges.entries()) this.arc(e, look.peaks[i], styleOf(e));
    if (this.kind === "large") this.annotate(lit, edges);
  }

  /**
   * Of bars that share a pixel, the tallest shows.
   * @type {(ctx: CanvasRenderingContext2D, width: number) => void}
   */
  bars(ctx, width) {
    const { look, scene, slot } = this;
    const [{ bar }, { order }] = [this.picture.frame, scene];
    const sharing = Math.max(1, Math.floor(1 / slot));
    const [up, down] = [new Map(), new Map()];
    for (let i = 0; i < order.length; i += sharing) {
      let [high, low] = [0, 0];
      for (let k = i; k < i + sharing && k < order.length; k++) {
        const height = Number(bar[order[k]]);
        if (height > high) high = height;
        else if (height < low) low = height;
      }
      const x = look.margin + (i + sharing / 2) * slot - width / 2;
      if (high) up.set(x, high);
      if (low) down.set(x, low);
    }
    for (const [colour, bars] of Object.entries({ supply: up, demand: down })) {
      ctx.fillStyle = scene.look.palettes[this.theme][colour];
      bars.forEach((height, x) => {
        ctx.fillRect(x, look.axis, width, -height * look.reach);
      });
    }
  }

  /** @type {(e: number, peak: number, style: any) => void} */
  arc(e, peak, { colour, width, dash, faint }) {
    const { ctx, scene } = this;
    const { top, pen } = this.look;
    const { arrow, arrow_base, arrow_growth } = scene.look.sizes;
    const { from, to } = scene.network.edges[e];
    const [start, end, length] = [this.x(from), this.x(to), 0.7 * arrow * pen];
    const [handle, half] = [
      top + ((peak - top) * 4) / 3,
      (arrow_base + width * arrow_growth) * pen * 0.8,
    ];
    ctx.strokeStyle = ctx.fillStyle = scene.look.palettes[this.theme][faint ? "muted" : colour];
    ctx.lineWidth = width * pen;
    ctx.setLineDash(dash.map((/** @type {number} */ part) => part * pen));
    ctx.stroke(
      new Path2D(`M${start} ${top}C${start} ${handle} ${end} ${handle} ${end} ${top - length / 2}`),
    );
    ctx.fill(new Path2D(`M${end} ${top + length / 2}l${-half} ${-length}h${2 * half}z`));
    ctx.setLineDash([]);
  }

  /** Names and amounts for the large line. @type {(lit: number[], edges: number[]) => void} */
  annotate(lit, edges) {
    const { ctx, look, scene, slot } = this;
    const { frame, focus } = this.picture;
    const [colours, { sizes, forms }, [width]] = [
      scene.look.palettes[this.theme],
      scene.look,
      this.box,
    ];
    const ends = edges.flatMap((e) => [scene.network.edges[e].from, scene.network.edges[e].to]);
    const all = scene.network.nodes.every(
      (/** @type {any} */ node) => slot > 2 * (node.stretch + forms.diamond) + 4,
    );
    /** @type {number[]} */
    const pins = all
      ? scene.order
      : [...new Set([...lit, ...ends])]
          .slice(0, look.most_pins)
          .sort((a, b) => this.rank[a] - this.rank[b]);
    const xs = spread(
      pins.map((v) => this.x(v)),
      all ? 0 : look.pin_pitch,
      width,
    );
    const foot = 2 * look.axis - look.top;
    Object.assign(ctx, { strokeStyle: colours.faint, lineWidth: 1.2 });
    for (const [i, v] of pins.entries()) {
      ctx.stroke(
        new Path2D(`M${this.x(v)} ${foot}V${look.pin_y - 76}L${xs[i]} ${look.pin_y - 40}`),
      );
    }
    /** @type {(text: string, x: number, y: number) => object} */
    const note = (text, x, y) => ({
      text,
      x,
      y,
      align: Math.max(0, Math.min(1, (x - width / 8) / (0.75 * width))),
    });
    const notes = [
      { text: `⟦muted|${this.picture.caption}⟧`, x: 0, y: sizes.label_height / 2, align: 0 },
      ...pins.map((v, i) => ({
        text: frame.label[v],
        x: xs[i],
        y: look.pin_label_y + (all && i % 2 ? sizes.label_height + 2 : 0),
        align: 0.5,
      })),
      ...edges.map((e, i) =>
        note(
          frame.edge_label[e],
          (this.x(ends[2 * i]) + this.x(ends[2 * i + 1])) / 2,
          look.peaks[i],
        ),
      ),
    ];
    for (const [i, [start, end, text]] of (focus.braces ?? []).entries()) {
      const [left, right, y] = [
        this.edge(start),
        this.edge(end),
        look.brace_y + i * look.brace_row,
      ];
      Object.assign(ctx, { strokeStyle: colours[splitLabel(text)[1]], lineWidth: 2.5 });
      ctx.stroke(new Path2D(`M${left} ${y - 10}V${y}H${right}v-10`));
      notes.push(note(text, (left + right) / 2, y + 16));
    }
    const spots = pins.map((vertex, i) => ({
      vertex,
      x: xs[i],
      y: look.pin_y,
      label_angle: null,
      badge_angle: -Math.PI / 2,
    }));
    const closeUp = {
      spots,
      folds: [],
      links: [],
      notes: notes.filter((/** @type {any} */ { text }) => text),
    };
    this.pins = spots;
    const excerpt = new Excerpt(scene, closeUp);
    excerpt.paint(excerpt.painter(this, {}, { ...this.picture, focus: { vertices: lit } }));
  }

  /** @param {Point} point */
  targetAt([x, y]) {
    const { look, scene } = this;
    const pinned = this.kind === "large" && y > look.pin_y - 50;
    const v = pinned
      ? this.pins?.find(
          (pin) => Math.abs(pin.x - x) < Math.max(30, Math.min(this.slot, look.pin_pitch) / 2),
        )?.vertex
      : scene.order[
          Math.max(0, Math.min(this.rank.length - 1, Math.floor((x - look.margin) / this.slot)))
        ];
    if (v === undefined || this.picture.asking) return undefined; // a jump would skip the question
    return { title: `Go to ${scene.network.nodes[v].name}`, click: () => this.onPick(v) };
  }
}
