// @ts-check
/**
 * @file A close-up as a small graph of its own, which the painter can draw. It is the twin of
 * exports/picture/excerpt.py.
 * @typedef {import("./geometry.js").Point} Point
 * @typedef {{spots: any[], folds: any[], links: any[], notes: any[], shade?: number[]}} CloseUp
 */
import { splitLabel } from "../shared/dom.js";
import { Geometry } from "./geometry.js";
import { Painter } from "./painter.js";

/**
 * A close-up from the number of its plan and its values, as in CloseUp.filled.
 * @type {(scene: any, numbers: any[]) => CloseUp}
 */
export function filled({ plans, items, item_fields }, [plan, ...values]) {
  /** @type {(kind: number) => any[]} */
  const unpacked = (kind) =>
    /** @type {number[]} */ (plans[plan][kind]).map((n) =>
      Object.fromEntries(
        /** @type {string[]} */ (item_fields[kind]).map((name, i) => [name, items[n][i]]),
      ),
    );
  const [spots, folds, links, notes] = [0, 1, 2, 3].map(unpacked);
  if (values.length) {
    const at = (/** @type {number} */ i) => (i < 0 ? i : values[i]);
    /** @type {(all: string, i: number) => string} */
    const words = (_, i) => values[i].toLocaleString("en");
    for (const spot of spots) spot.vertex = at(spot.vertex);
    for (const fold of folds)
      fold.members = fold.members.map((/** @type {number[]} */ span) => span.map(at));
    for (const link of links)
      for (const name of ["tail", "head", "edge"]) link[name] = at(link[name]);
    for (const note of notes) {
      Object.assign(note, {
        text: note.text.replace(/\{(\d+)\}/g, words),
        path: note.path?.map(at),
      });
    }
  }
  return { spots, folds, links, notes, shade: plans[plan][4] };
}

export class Excerpt {
  /**
   * @param {any} scene
   * @param {CloseUp} closeUp
   */
  constructor(scene, { spots, folds, links, notes, shade }) {
    this.whole = scene;
    this.spots = spots;
    this.folds = folds;
    this.links = links;
    this.notes = notes;
    this.shade = shade;
    /** By key, as a link has it. @type {Map<number, number>} */
    this.index = new Map(spots.map(({ vertex }, i) => [vertex, i]));
    for (const i of folds.keys()) this.index.set(~i, spots.length + i);
    const items = [...spots, ...folds];
    const nodes = [
      ...spots.map(({ vertex }) => scene.network.nodes[vertex]),
      ...folds.map(({ caption, form, stretch }) => ({ label: caption, form, stretch })),
    ];
    const edges = links.map(({ tail, head }) => ({
      from: this.index.get(tail),
      to: this.index.get(head),
    }));
    const up = spots.map(({ vertex }) =>
      links.findIndex(
        ({ head, edge }) => head === vertex && (edge < 0 || edge === scene.up[vertex]),
      ),
    );
    this.scene = { look: scene.look, network: { nodes, edges }, order: [], up };
    this.layout = {
      positions: /** @type {Point[]} */ (items.map(({ x, y }) => [x, y])),
      label_angles: items.map(({ label_angle }) => label_angle),
      badge_angles: items.map(({ badge_angle }) => badge_angle),
      bends: links.map(({ bend }) => bend),
      label_stops: links.map(({ stop }) => stop),
    };
  }

  /** The vertices that a spot or a fold stands for. @type {(i: number) => number[]} */
  members(i) {
    if (i < this.spots.length) return [this.spots[i].vertex];
    /** @type {[number, number][]} */
    const spans = this.folds[i - this.spots.length].members;
    return spans.flatMap((span) => this.whole.members.slice(...span));
  }

  /** Highlights in the excerpt's own numbers. @param {any} focus */
  focus({ vertices = [], edges = [], shaded = [], moving = [], trail }) {
    /** @type {(list: number[]) => number[]} */
    const spots = (list) => list.flatMap((v) => this.index.get(v) ?? []);
    /** @type {(e: number) => number[]} */
    const link = (e) => this.links.flatMap(({ edge }, i) => (edge === e ? [i] : []));
    const ends = spots(trail ?? []);
    return {
      vertices: spots(vertices),
      edges: this.links.flatMap(({ edge }, i) => (edges.includes(edge) ? [i] : [])),
      shaded: spots(shaded),
      moving: /** @type {[number, string][]} */ (moving).flatMap(([e, text]) =>
        link(e).map((i) => [i, text]),
      ),
      trail: ends.length === 2 ? ends : undefined,
    };
  }

  /** What an edit has changed, with the round folds that hold any of it. @param {any} changed */
  changed({ vertices = [], edges = [] }) {
    const all = new Set(vertices);
    const holding = [...this.layout.positions.keys()].filter(
      (i) =>
        this.folds[i - this.spots.length]?.form !== "triangle" &&
        this.members(i).some((v) => all.has(v)),
    );
    return { vertices: holding, edges: this.focus({ edges }).edges };
  }

  /** A view's picture in the excerpt's own numbers. @param {any} picture */
  picture({ frame, focus, hover, changed, masked, picking, progress }) {
    const { spots, folds, links } = this;
    const own = this.focus(focus);
    own.vertices.push(...folds.flatMap(({ lit }, i) => (lit ? [spots.length + i] : [])));
    return {
      frame: {
        vertex: [...spots.map(({ vertex }) => frame.vertex[vertex]), ...folds.map((f) => f.style)],
        label: [
          ...spots.map(({ vertex, label_angle }) =>
            label_angle === null ? "" : frame.label[vertex],
          ),
          ...folds.map(({ label }) => label),
        ],
        badge: spots.map(({ vertex }) => frame.badge[vertex]),
        edge: links.map(({ edge, style, secret }) =>
          secret && masked ? "hidden" : style || frame.edge[edge],
        ),
        edge_label: links.map(({ edge, label }) => label ?? frame.edge_label[edge] ?? ""),
      },
      focus: own,
      hover: this.focus(hover),
      changed: changed && this.changed(changed),
      masked,
      picking,
      progress,
    };
  }

  /** The same for the legend, to which the shaded box is a region. @param {any} picture */
  pictured(picture) {
    const own = this.picture(picture);
    return { ...own, focus: { ...own.focus, region: this.shade } };
  }

  /**
   * @param {import("./surface.js").Surface} surface
   * @param {Record<number, Point>} [moved] items that are on their way to their places
   * @param {any} [picture]
   * @returns {any}
   */
  painter({ ctx, theme, camera, size, ...surface }, moved = {}, picture = surface.picture) {
    const geometry = new Geometry(this.scene, this.layout, moved);
    const view = {
      scene: this.scene,
      geometry,
      theme,
      camera,
      size,
      picture: this.picture(picture),
    };
    return new Painter(ctx, /** @type {any} */ (view));
  }

  /** @param {any} painter */
  paint(painter) {
    const { ctx, colours, sizes } = painter;
    if (this.shade) {
      const [left, top, right, bottom] = this.shade;
      ctx.fillStyle = colours.region;
      ctx.beginPath();
      ctx.roundRect(left, top, right - left, bottom - top, sizes.shade_corner);
      ctx.fill();
    }
    for (const [i, { form, stretch, style }] of this.folds.entries()) {
      if (form !== "triangle") continue;
      const [x, y] = painter.geometry.position(this.spots.length + i);
      const [half, { fill, stroke, width }] = [
        sizes.fold_width + stretch,
        painter.look.vertex[style],
      ];
      const path = new Path2D(`M${x} ${y}l${half} ${sizes.fold_height}h${-2 * half}z`);
      Object.assign(ctx, {
        fillStyle: colours[fill],
        strokeStyle: colours[stroke],
        lineWidth: width,
      });
      ctx.fill(path);
      ctx.stroke(path);
    }
    painter.below();
    this.noteBoxes = this.notes.map(({ text, x, y, align }) => {
      const [words, colour] = splitLabel(text);
      const size = painter.measure(words, sizes.label_font, sizes.label_height);
      const centre = [x + (0.5 - align) * size[0], y];
      if (!this.shade || y < this.shade[1]) painter.box(centre, size, "paper");
      painter.words(words, colour, sizes.label_font, centre, size[0]);
      return [...centre, ...size];
    });
    painter.above();
  }
}
