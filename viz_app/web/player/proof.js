// @ts-check
/**
 * @file Steps through Lemma 3 or 4 for one edge. While it is open it covers the player, whose own
 * step stays as it is.
 */
import { CloseUpView } from "../canvas/close-up.js";
import { Excerpt } from "../canvas/excerpt.js";
import { legendItems } from "../canvas/legend.js";
import { Bar } from "../proof/bar.js";
import { edgeChoices } from "../proof/choices.js";
import { proofData, Replay } from "../proof/replay.js";
import { proofStep } from "../proof/steps.js";
import { button, element, fill, rich } from "../shared/dom.js";

const LISTED_AT_ONCE = 300; // vertices
const TRAVEL_TIME = 1500; // ms
const [LONG_TEXT, LONG_FORMULA] = [230, 90];

class ProofView extends CloseUpView {
  get box() {
    const { width, height } = this.scene.proof.places;
    return [width, height];
  }

  openers() {
    return [];
  }
}

export class Proof {
  /** @type {Replay | undefined} */
  replay = undefined;
  index = 0;
  /** What is on the page while it is open. @type {Record<string, any> | undefined} */
  parts = undefined;
  /** What showed when its What if switch was used. @type {{old: Replay, ended: boolean} | undefined} */
  switched = undefined;
  /** @type {any} */
  data = undefined;
  /** @type {"light" | "dark"} */
  theme = "light";

  /** @param {any} player */
  constructor(player) {
    this.player = player;
    const [next, previous] = [1, -1].map((stride) => () => this.show(this.index + stride));
    /** In place of the player's, while it is open. @type {Record<string, () => void>} */
    this.keys = {
      ...Object.fromEntries(["ArrowRight", "ArrowDown", "PageDown", " "].map((key) => [key, next])),
      ...Object.fromEntries(["ArrowLeft", "ArrowUp", "PageUp"].map((key) => [key, previous])),
      Home: () => this.show(0),
      End: () => this.show(Infinity),
      Escape: () => this.close(),
      f: () => player.present(),
    };
  }

  /** Whether this is a tree edge or a lowlink of a run that has the proof. @param {number} e */
  covers(e) {
    const { proof, up } = this.player.scene;
    return Boolean(proof) && e >= 0 && (up.includes(e) || proof.lowlink.includes(e));
  }

  /** The edge that the player's step invites the question about. @returns {number | undefined} */
  get offered() {
    const { scene, timeline, quiz } = this.player;
    if (!scene.proof || quiz.on) return undefined; // the bar knows the answers
    return timeline.index === timeline.last ? scene.proof.offered[4] : timeline.step.moving?.[0][0];
  }

  /** A button for the Why? tab, if the edge has a bar. @param {{kind: string, index: number}} subject */
  edgeButtons({ kind, index }) {
    if (kind !== "edge" || !this.covers(index)) return [];
    return [button("Why is Δ enough?", () => this.open(index))];
  }

  /** A button for the Proof tab, if the lemma has a bar. @param {number} lemma */
  lemmaButtons(lemma) {
    const e = this.player.scene.proof?.offered[lemma];
    if (e === undefined) return [];
    return [" ", button(`Step through Lemma ${lemma}`, () => this.open(e), { class: "link" })];
  }

  /** After the player has loaded a scene. */
  load() {
    const { scene, memory } = this.player;
    const { switched } = this;
    this.data = undefined;
    this.remove();
    if (!scene.proof) return; // such as a large run's first steps, with the rest still to come
    if (switched && switched.old.scene !== scene) {
      const { old, ended } = switched;
      this.switched = undefined;
      // Back on the lowest head, the same edge shows what has changed.
      const same = !scene.proof.what_if && `${old.scene.up}` === `${scene.up}` && old.lemma === 4;
      this.open(same ? old.e : scene.proof.offered[4], ended ? Infinity : 0);
      this.parts?.whatIf.focus();
    } else if (memory.proof && this.covers(memory.proof.edge))
      this.open(memory.proof.edge, memory.proof.step);
  }

  /** @param {"light" | "dark"} theme */
  setTheme(theme) {
    this.theme = theme;
    if (this.parts) Object.assign(this.parts.view, { theme }).draw();
  }

  /** @type {(e: number, index?: number) => void} */
  open(e, index = 0) {
    const { scene, transport } = this.player;
    transport.pause();
    this.data ??= proofData(scene);
    const replay = new Replay(scene, this.data, e);
    const { title, edges, outline, scrubber, example } = this.parts ?? this.create();
    this.replay = replay;
    fill(title, `Lemma ${replay.lemma} for`);
    if (!edges.dataset.whole) this.list(scene.order.length > LISTED_AT_ONCE ? e : undefined);
    edges.value = e;
    outline.replaceChildren(
      .../** @type {string[]} */ (scene.proof.outlines[replay.lemma]).map((line) =>
        element("li", {}, rich(line)),
      ),
    );
    scrubber.max = replay.moments.length - 1;
    const worst = scene.proof.what_if && new Replay(scene, this.data, scene.proof.offered[4]);
    example.hidden = !worst || worst.moments.at(-1)?.kind === "overflow";
    this.index = -2;
    this.show(index);
  }

  /** Fill the list of edges, which takes a while in a large graph. @param {number} [only] */
  list(only) {
    const edges = this.parts?.edges;
    edges.replaceChildren(...edgeChoices(this.player.scene, this.data, only));
    edges.dataset.whole = only === undefined || "";
    edges.value = this.replay?.e;
  }

  create() {
    const { root, scene, host } = this.player;
    const choose = (/** @type {boolean} */ on, example = false) => {
      const old = this.replay;
      this.switched = old && { old, ended: this.index === old.moments.length - 1 };
      this.player.host.send("variant", [on ? scene.proof.mistake : "", example]);
    };
    const [bar, picture] = [new Bar(), element("div", { class: "graph", role: "img" })];
    picture.ariaLabel = "A close-up of this step. The narration describes it.";
    const complete = () => edges.dataset.whole || this.list();
    const edges = element("select", {
      "aria-label": "Edge",
      change: () => this.open(Number(edges.value)),
      focus: complete,
      pointerdown: complete,
    });
    const whatIf = element("input", {
      type: "checkbox",
      role: "switch",
      change: () => choose(whatIf.checked),
    });
    whatIf.checked = scene.proof.what_if;
    const label = element("label", {}, whatIf, "What if the highest head is taken?");
    label.hidden = !host.variant;
    const scrubber = element("input", {
      type: "range",
      min: 0,
      "aria-label": "Step",
      input: () => this.show(Number(scrubber.value)),
    });
    const parts = {
      bar,
      edges,
      whatIf,
      scrubber,
      title: element("b"),
      example: button("No edge overflows here. Show one that does", () => choose(true, true)),
      formula: element("p", { class: "formula" }),
      narration: element("div", { class: "narration", role: "status", "aria-label": "Narration" }),
      outline: element("ol", { "aria-label": "The proof in outline" }),
      counter: element("span"),
      previous: button("‹", this.keys.ArrowLeft, { "aria-label": "Previous step" }),
      next: button("Next ›", this.keys.ArrowRight, { "aria-label": "Next step", class: "primary" }),
    };
    /** @type {(name: string, ...children: Node[]) => HTMLElement} */
    const box = (name, ...children) => element("div", { class: `proof-${name}` }, ...children);
    const legend = element("ul", {}, ...legendItems(scene.proof.legend, scene.look));
    const back = button("← Back to the run", () => this.close());
    const node = element(
      "section",
      { class: "proof", "aria-label": "Why is Δ enough?" },
      box("top", back, box("edge", parts.title, edges), label),
      box("stage", bar.node, parts.formula, picture, element("div", { class: "legend" }, legend)),
      box("side", parts.narration, parts.example, parts.outline),
      box("steps", parts.previous, parts.next, scrubber, parts.counter),
    );
    root.append(node);
    root.classList.add("proving");
    node.scrollIntoView({ block: "nearest" });
    root.focus({ preventScroll: true });
    /** @param {{kind: string, index: number}} subject */
    const pick = ({ kind, index }) => {
      const e = kind === "edge" ? index : scene.up[index];
      if (e !== this.replay?.e && this.covers(e)) this.open(e);
    };
    const view = new ProofView(picture, pick, () => {});
    const badge = /** @type {number[]} */ (this.data.rank).map((i) => `#${i + 1}`);
    Object.assign(view, { scene, theme: this.theme });
    view.picture.frame = { ...scene.first, badge };
    this.parts = { ...parts, node, view };
    return this.parts;
  }

  /** @param {number} wanted */
  show(wanted) {
    const { parts, replay, player } = this;
    if (!parts || !replay) return;
    const last = replay.moments.length - 1;
    const index = Math.max(0, Math.min(last, wanted));
    const [step, forward] = [proofStep(replay, index), index === this.index + 1];
    this.index = index;
    player.memory.proof = { edge: replay.e, step: index };
    player.glossary.fill(parts.narration, step.say);
    parts.narration.classList.toggle("long", parts.narration.textContent.length > LONG_TEXT);
    fill(parts.formula, step.formula);
    parts.formula.classList.toggle("long", parts.formula.textContent.length > LONG_FORMULA);
    for (const [i, line] of [...parts.outline.children].entries())
      line.ariaCurrent = step.lines.includes(i);
    parts.bar.show(step.proof_bar, this.data.bar.length);
    parts.scrubber.value = index;
    parts.counter.textContent = `Step ${index} of ${last}`;
    parts.previous.ariaDisabled = index === 0;
    parts.next.ariaDisabled = index === last;
    parts.view.excerpt = new Excerpt(player.scene, step.close_up);
    parts.view.animate(forward && step.moving ? TRAVEL_TIME : 0);
    parts.view.draw({ focus: step });
  }

  close() {
    this.switched = this.player.memory.proof = undefined;
    this.remove();
    this.player.root.focus({ preventScroll: true });
    this.player.render();
  }

  remove() {
    this.parts?.view.destroy();
    this.parts?.node.remove();
    this.player.root.classList.remove("proving");
    this.parts = this.replay = undefined;
  }
}
