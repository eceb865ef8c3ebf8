// @ts-check
/**
 * @file The pictures of a step, and the choice between them: the whole graph in one of its
 * layouts, the close-up, or the preorder line, which also runs underneath.
 * @typedef {import("../canvas/view.js").Subject} Subject
 */
import { CloseUpView } from "../canvas/close-up.js";
import { FreeView } from "../canvas/free.js";
import { Legend } from "../canvas/legend.js";
import { LineView } from "../canvas/line.js";
import { GraphView } from "../canvas/view.js";
import { element, fill } from "../shared/dom.js";

const MARGIN = 16; // pixels around a whole graph
const CLEARLY = 1.15; // where neither reads well, the close-up must be this much the larger
const LEAST_CLOSE_UP = 0.55; // on a smaller screen, the camera that follows reads better

export class Stage {
  /** The vertices of the fold that the user is looking into. @type {number[] | undefined} */
  inside = undefined;
  /** Whether the step's argument shows. */
  arguing = false;
  /** What the whole-graph view has been given. @type {any[]} */
  arranged = [];
  /** @type {any} */
  picture = {};
  /** Made when it first shows. @type {FreeView | undefined} */
  free = undefined;
  /** The picture's size once the formula and the line have their rows. */
  room = [0, 0];
  /** All that the player itself does to the picture's size. */
  rows = "";
  /** The vertex or edge whose row has the pointer or the focus. */
  hovered = {};

  /** @param {any} player */
  constructor(player) {
    const { parts } = player;
    this.player = player;
    this.parts = parts;
    const pick = (/** @type {Subject} */ subject) => player.pick(subject);
    const visit = (/** @type {number} */ v) => this.goToTurn(v);
    this.painted = new GraphView(parts.graph, pick);
    /** The whole-graph view that showed last: that one, or the Free layout's. @type {any} */
    this.graph = this.painted;
    this.closeUp = new CloseUpView(parts.sketch, pick, (members) => this.open(members));
    this.line = new LineView(parts.largeLine, "large", visit);
    this.strip = new LineView(parts.line, "strip", visit);
    this.legend = new Legend(parts.legend);
    this.views = [this.graph, this.closeUp, this.line, this.strip];
    /** The one that shows. @type {any} */
    this.view = this.graph;
    const clicks = {
      zoomIn: () => this.graph.nudge(1.3),
      zoomOut: () => this.graph.nudge(1 / 1.3),
      fit: () => this.graph.fit(),
      closeUp: () => (this.graph.following ? this.graph.keepCamera() : this.graph.follow()),
      whole: () => this.choose(Object.keys(player.scene.layouts)[0]),
      back: () => this.open(undefined),
      argue: () =>
        player.scene.proof ? player.proof.open(player.proof.offered) : this.argue(!this.arguing),
    };
    for (const [name, click] of Object.entries(clicks))
      parts[name].addEventListener("click", click);
    parts.layout.addEventListener("change", () => this.choose(parts.layout.value));
    parts.picture.addEventListener("camera", () => {
      if (!this.graph.following) player.disclosures.set("zoom"); // which has the way back
      this.showFollowing();
    });
    this.observer = new ResizeObserver(() => {
      this.measure();
      if (player.scene && this.name !== parts.layout.value) player.render();
    });
    this.observer.observe(parts.picture);
  }

  load() {
    const { parts, player } = this;
    const views = Object.entries(player.scene.views);
    parts.layout.replaceChildren(
      ...views.map(([value, title]) => element("option", { value }, title)),
    );
    parts.layout.hidden = views.length < 2;
    parts.lineRow.hidden = !player.scene.views.line;
    Object.assign(this.closeUp, { scene: player.scene, picture: { focus: {}, hover: {} } });
    this.line.load(player.scene);
    this.strip.load(player.scene);
    this.legend.load(player.scene);
    this.hovered = {};
    this.measure();
    this.leaveStep();
  }

  /** The choice of view goes by the room in mid-run, so that the first step does not change it. */
  measure() {
    const { stage, picture } = this.parts;
    const { className } = stage;
    stage.className = "stage";
    this.room = [picture.clientWidth, picture.clientHeight];
    stage.className = className;
  }

  /** The formula and the line get their rows when they have something to show. @param {any} frame */
  makeRoom(frame) {
    const { parts, player } = this;
    parts.stage.classList.toggle("opening", player.opening);
    parts.stage.classList.toggle("barless", !frame.bar.some(Boolean));
    const rows = `${parts.stage.className} ${player.disclosures.isOpen("panels")}`;
    if (rows === this.rows) return;
    this.rows = rows;
    this.measure();
    for (const view of this.views) view.resize();
  }

  /** The user's choice, or else the whole graph for as long as its text can be read. */
  get name() {
    const { scene, memory } = this.player;
    if (scene.views[memory.layout]) return memory.layout;
    if (scene.view) return scene.view;
    const [[name, { box }]] = Object.entries(/** @type {Record<string, any>} */ (scene.layouts));
    const [[width, height], [w, h]] = [this.room, this.closeUp.box];
    const zoom = Math.min(
      (width - MARGIN) / (box[2] - box[0]),
      (height - MARGIN) / (box[3] - box[1]),
    );
    const close = Math.min(width / w, height / h);
    const { readable } = scene.look.sizes;
    const enough = close >= readable ? readable : close / CLEARLY;
    const better = zoom < enough && close >= LEAST_CLOSE_UP;
    return better && scene.views["close-up"] ? "close-up" : name;
  }

  /** @param {string} name */
  choose(name) {
    this.player.memory.layout = name;
    this.leaveStep();
    this.player.render();
  }

  /** Close what was opened for one step. */
  leaveStep() {
    this.inside = undefined;
    this.arguing = false;
  }

  /** @param {number[]} [members] */
  open(members) {
    this.inside = members;
    this.player.render();
    if (members) this.parts.back.focus();
  }

  /** @param {boolean} on */
  argue(on) {
    this.leaveStep();
    this.arguing = on;
    this.player.render();
  }

  /** The first step of this section that is about a vertex. @param {number} v */
  goToTurn(v) {
    const { steps, step } = this.player.timeline;
    /** @type {(other: any) => boolean} */
    const about = (other) => other.vertices?.[0] === v;
    const turn = steps.findIndex((/** @type {any} */ s) => s.section === step.section && about(s));
    this.player.jump(turn < 0 ? steps.findIndex(about) : turn);
  }

  /** The argument on show, if one is. */
  get argument() {
    return this.arguing ? this.player.timeline.step.argument : undefined;
  }

  /** @param {any} picture the frame, the focus and what predicting hides */
  draw(picture) {
    this.makeRoom(picture.frame);
    picture.hover = this.hovered;
    const { parts, player, name, argument, inside } = this;
    const { steps, index, step } = player.timeline;
    const question = player.quiz.open;
    const numbers = question ? (question.close_up ?? steps[index + 1].close_up) : step.close_up;
    // The line has no edges to click, so the close-up stands in where one is asked for.
    const large = Boolean(argument) || (name === "line" && !question?.accept);
    const whole = name === "free" || player.scene.layouts[name];
    let close = !large && !inside && !whole && numbers;
    if (!close && !large) this.arrange(whole ? name : Object.keys(player.scene.layouts)[0]);
    // It also does where nobody has chosen a picture that would crop what the answer needs.
    if (question && whole && !inside && !player.memory.layout && this.graph.following)
      close = !this.graph.questionCamera(question) && numbers;
    if (close) this.closeUp.show(numbers);
    this.view = large ? this.line : close ? this.closeUp : this.graph;
    picture.caption = `bars: ${player.scene.sections[step.section].bars}`;
    if (argument) picture.focus = { ...picture.focus, ...argument };
    for (const view of this.views.filter((other) => other !== this.strip))
      view.container.classList.toggle("shown", view === this.view);
    this.view.draw({ ...picture, only: inside && new Set(inside) });
    parts.line.classList.toggle("shown", !large);
    if (!large && player.scene.views.line) this.strip.draw(picture);
    if (parts.layout.value !== name) parts.layout.value = name;
    parts.camera.classList.toggle("fixed", this.view !== this.graph);
    parts.legend.classList.toggle("free", this.view === this.free);
    const own = close && this.closeUp.excerpt;
    this.legend.show(step.section, own ? own.pictured(this.view.picture) : picture);
    this.showFollowing();
    parts.back.hidden = !inside;
    if (inside)
      fill(parts.back, `← Back from these ${inside.length.toLocaleString("en")} vertices`);
    const offered = !question && (step.argument || player.proof.offered !== undefined);
    parts.argue.hidden = !offered;
    parts.strip.parentNode.classList.toggle("arguable", Boolean(offered));
    parts.argue.ariaPressed = step.argument ? Boolean(argument) : null;
    parts.bars.hidden = Boolean(offered) || large;
    fill(parts.bars, `${player.scene.sections[step.section].bars} in preorder`);
  }

  showFollowing() {
    this.parts.closeUp.setAttribute("aria-pressed", this.graph.following);
  }

  /** Give the right whole-graph view its graph. @param {string} name */
  arrange(name) {
    const { scene, memory } = this.player;
    const { inside } = this;
    if ([scene, name, inside].every((part, i) => part === this.arranged[i])) return;
    this.arranged = [scene, name, inside];
    this.graph = name === "free" ? (this.free ?? this.createFree()) : this.painted;
    const own = memory.views[name];
    this.graph.setGraph(scene, scene.layouts[name], inside ? { moved: own.moved } : own);
  }

  createFree() {
    const container = this.parts.graph.cloneNode();
    container.dataset.part = "free";
    this.parts.graph.after(container);
    this.free = new FreeView(container, (subject) => this.player.pick(subject));
    this.free.theme = this.painted.theme;
    this.views.push(this.free);
    return this.free;
  }

  /** @param {object} hover */
  hover(hover) {
    this.hovered = hover; // not for the hidden views, which may still hold another graph
    this.view.draw({ hover });
    if (this.view !== this.line) this.strip.draw({ hover });
  }

  /**
   * Prepare the motion of the step that is drawn next.
   * @param {number} duration of the amounts' travel, in ms
   * @param {boolean} stepping whether it is next to the step before
   */
  animate(duration, stepping) {
    for (const view of this.views)
      view.animate(view === this.view ? duration : 0, stepping && view === this.view);
  }

  /** @param {"light" | "dark"} theme */
  setTheme(theme) {
    for (const view of this.views) view.theme = theme;
  }

  /** @type {(subject: Subject) => string} */
  nameOf({ kind, index }) {
    return this.player.scene.network[kind === "vertex" ? "nodes" : "edges"][index].name;
  }

  destroy() {
    this.observer.disconnect();
    for (const view of this.views) view.destroy();
  }
}
