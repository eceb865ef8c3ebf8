// @ts-check
/**
 * @file Shows each step's close-up. Between steps, items glide to their new places, and into and
 * out of the folds that hold them.
 * @typedef {import("./geometry.js").Point} Point
 * @typedef {import("./view.js").Subject} Subject
 */
import { button, element } from "../shared/dom.js";
import { Excerpt, filled } from "./excerpt.js";
import { pointAt } from "./geometry.js";
import { Surface } from "./surface.js";

const GLIDE_TIME = 450; // ms
const EDGE_REACH = 14; // pixels

/**
 * Where in `other` an item of `excerpt` is: the smallest item there that holds all of it, or else
 * the middle of those that it holds.
 * @type {(excerpt: Excerpt, i: number, other: Excerpt, sets: Set<number>[]) => Point | undefined}
 */
function placeIn(excerpt, i, other, sets) {
  const members = excerpt.members(i);
  const touching = [...sets.keys()].filter((k) => members.some((v) => sets[k].has(v)));
  const holding = touching.filter((k) => sets[k].size >= members.length && sets[k].has(members[0]));
  const found = holding.sort((a, b) => sets[a].size - sets[b].size).slice(0, 1);
  const points = (found.length ? found : touching).map((k) => other.layout.positions[k]);
  const mean = (/** @type {number} */ axis) =>
    points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  return points.length ? [mean(0), mean(1)] : undefined;
}

/** @type {(excerpt: Excerpt) => Set<number>[]} */
const setsOf = (excerpt) => excerpt.layout.positions.map((_, i) => new Set(excerpt.members(i)));

/** @type {(from: Point, to: Point, t: number) => Point} */
const between = ([a, b], [c, d], t) => [a + (c - a) * t, b + (d - b) * t];

export class CloseUpView extends Surface {
  /** @type {Excerpt | undefined} */
  excerpt = undefined;
  /** @type {{start: number, old: Excerpt, picture: any, from: any[], gone: any[]} | undefined} */
  glide = undefined;
  /** The one whose folds have buttons. @type {Excerpt | undefined} */
  offered = undefined;
  /** @type {any[]} */
  numbers = [];
  animation = 0;
  /** When the amounts start to travel, and for how long. */
  travel = { start: 0, duration: 0 };
  /** Whether the next close-up follows from this one. */
  stepping = false;
  /** @type {any} */
  painter = undefined;

  /**
   * @param {HTMLElement} container
   * @param {(subject: Subject) => void} onPick
   * @param {(members: number[]) => void} onOpen is given the vertices in a fold
   */
  constructor(container, onPick, onOpen) {
    super(container);
    this.onPick = onPick;
    this.onOpen = onOpen;
    this.buttons = container.appendChild(element("div", { class: "openers" }));
  }

  /** @param {any[]} numbers a close-up as the scene has it */
  show(numbers) {
    if (numbers === this.numbers) return;
    this.numbers = numbers;
    const old = this.excerpt;
    const excerpt = new Excerpt(this.scene, filled(this.scene, numbers));
    this.excerpt = excerpt;
    this.glide = undefined;
    if (old?.whole === this.scene && old && this.stepping) this.startGlide(old, excerpt);
  }

  /** @param {object} [changes] */
  draw(changes) {
    super.draw(changes);
    // Only now, as painting text would restyle the page for them.
    if (this.offered === this.excerpt) return;
    this.offered = this.excerpt;
    // The buttons are kept and have no text of their own, which spares laying them out.
    const [{ buttons }, openers] = [this, this.openers()];
    while (buttons.children.length > openers.length) buttons.lastChild.remove();
    for (const [i, { title }] of openers.entries()) {
      const node = buttons.children[i] ?? button("", () => this.openers()[i].click());
      node.ariaLabel = title;
      if (!node.parentNode) buttons.append(node);
    }
  }

  /** @type {(old: Excerpt, now: Excerpt) => void} */
  startGlide(old, now) {
    const [before, after] = [setsOf(old), setsOf(now)];
    const from = after.map((_, i) => placeIn(now, i, old, before));
    const stays = (/** @type {Set<number>} */ set) =>
      after.some((other) => other.size === set.size && other.has([...set][0]));
    const gone = before.flatMap((set, i) => (stays(set) ? [] : [[i, placeIn(old, i, now, after)]]));
    const still = from.every((at, i) => !at || String(at) === String(now.layout.positions[i]));
    if (still && !gone.length) return;
    this.glide = { start: performance.now(), old, picture: { ...this.picture }, from, gone };
    this.travel.start += GLIDE_TIME;
  }

  /** Let the next draw glide, then move its amounts for so many ms. @param {number} duration */
  animate(duration, stepping = false) {
    cancelAnimationFrame(this.animation);
    const calm = matchMedia("(prefers-reduced-motion: reduce)").matches;
    this.stepping = stepping && !calm;
    this.glide = this.picture.progress = undefined;
    this.travel = { start: performance.now(), duration };
    if (calm || !(duration || stepping)) return;
    const tick = () => {
      const now = performance.now();
      const t = (now - this.travel.start) / duration;
      if (this.glide && now > this.glide.start + GLIDE_TIME) this.glide = undefined;
      this.stepping = false;
      this.draw({ progress: t >= 0 && t < 1 ? t : undefined });
      if (this.glide || (duration && t < 1)) this.animation = requestAnimationFrame(tick);
    };
    this.animation = requestAnimationFrame(tick);
  }

  paint() {
    const { excerpt, glide, ctx } = this;
    if (!excerpt || excerpt.whole !== this.scene) return;
    const time = glide ? Math.min(1, (performance.now() - glide.start) / GLIDE_TIME) : 1;
    const t = time * time * (3 - 2 * time);
    const moved = glide?.from.map((at, i) => at && between(at, excerpt.layout.positions[i], t));
    this.painter = excerpt.painter(this, moved);
    excerpt.paint(this.painter);
    if (!glide) return;
    const { positions } = glide.old.layout;
    const leaving = glide.gone.map(([i, to]) => [i, to && between(positions[i], to, t)]);
    const painter = glide.old.painter(this, Object.fromEntries(leaving), glide.picture);
    ctx.save();
    ctx.globalAlpha = 1 - t * t;
    for (const [i] of leaving) painter.vertex(i);
    ctx.restore();
  }

  /** The folds and dotted paths, each with what a click on it does. */
  openers() {
    const { excerpt, scene } = this;
    if (!excerpt || excerpt.whole !== scene) return [];
    const { spots, folds, notes } = excerpt;
    const path = (/** @type {number[]} */ [top, bottom]) => {
      const way = [bottom];
      while (way[0] !== top) way.unshift(scene.network.edges[scene.up[way[0]]].from);
      return way;
    };
    const name = (/** @type {number} */ v) => scene.network.nodes[v].name;
    return [
      ...folds.flatMap(({ form, members: [[start]] }, i) =>
        form === "dot"
          ? []
          : {
              fold: i,
              note: -1,
              title: `Look inside the fold with ${name(scene.members[start])}`,
              click: () => this.onOpen(excerpt.members(spots.length + i)),
            },
      ),
      ...notes.flatMap((note, i) =>
        note.path
          ? {
              fold: -1,
              note: i,
              title: `Look along the path from ${name(note.path[0])} to ${name(note.path[1])}`,
              click: () => this.onOpen(path(note.path)),
            }
          : [],
      ),
    ];
  }

  /** @type {(point: Point) => Subject | undefined} */
  subjectAt(point) {
    const { excerpt, painter } = this;
    if (!excerpt || !painter) return undefined;
    const item = [...excerpt.spots, ...excerpt.folds].findIndex(
      ({ form = "dot" }, i) => form === "dot" && painter.geometry.outside(i, point) < 3,
    );
    if (item >= 0) return { kind: "vertex", index: excerpt.members(item)[0] };
    const real = painter.drawnEdges.filter((/** @type {number} */ i) => excerpt.links[i].edge >= 0);
    const link = painter.geometry.nearestEdge(real, point, EDGE_REACH / this.camera.scale);
    return link === undefined ? undefined : { kind: "edge", index: excerpt.links[link].edge };
  }

  /** @param {Point} point */
  targetAt(point) {
    const { excerpt, painter, scene } = this;
    const subject = this.subjectAt(point);
    if (subject) {
      const { name } = scene.network[subject.kind === "vertex" ? "nodes" : "edges"][subject.index];
      return { title: name, click: () => this.onPick(subject) };
    }
    if (!excerpt || !painter) return undefined;
    const { fold_width, fold_height, label_height } = scene.look.sizes;
    const opener = this.openers().find(({ fold, note }) => {
      if (fold < 0) {
        const [x, y, width, height] = excerpt.noteBoxes?.[note] ?? [];
        return Math.abs(point[0] - x) < width / 2 + 16 && Math.abs(point[1] - y) < height;
      }
      const { x, y, form, stretch } = excerpt.folds[fold];
      if (form !== "triangle")
        return painter.geometry.outside(excerpt.spots.length + fold, point) < 3;
      const depth = (point[1] - y) / fold_height; // its captions count as well
      const across = (fold_width + stretch) * Math.min(1, depth);
      return depth < 1 + (2 * label_height) / fold_height && Math.abs(point[0] - x) < across;
    });
    return opener && { ...opener, cursor: "zoom-in" };
  }

  /** Where a vertex or an edge's middle is in the container, if it shows. @param {Subject} subject */
  locate({ kind, index }) {
    const { excerpt, painter } = this;
    const i =
      kind === "vertex"
        ? excerpt?.index.get(index)
        : excerpt?.links.findIndex(({ edge }) => edge === index);
    if (i === undefined || i < 0) return undefined;
    const { geometry } = painter;
    return this.onScreen(
      kind === "vertex" ? geometry.position(i) : pointAt(geometry.curve(i), 0.5),
    );
  }

  destroy() {
    super.destroy();
    this.buttons.remove();
  }
}
