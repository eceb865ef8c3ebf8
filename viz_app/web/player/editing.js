// @ts-check
/**
 * @file Editing in the player: the Edit button, and the bar that says what an edit did. It only
 * takes input; document/editing.py makes each edit.
 * @typedef {import("./edit-card.js").Subject} Subject
 */
import { button, element, fill, newId } from "../shared/dom.js";
import { Differences, describe } from "./differences.js";
import { EditCard } from "./edit-card.js";

const HINT = "Click a vertex or an edge to change it. The run follows.";

/** @type {(label: string, options: any[][]) => HTMLSelectElement} */
function listOf(label, options) {
  const list = element("select", { "aria-label": label });
  for (const [value, caption] of options) list.append(element("option", { value }, caption));
  return list;
}

export class Editing {
  on = false;
  /** What the bar was last built for. */
  state = "";
  /** The tail of the edge that is being added. @type {number | undefined} */
  tail;
  /** How many edits have yet to be answered. */
  awaited = 0;
  /** Why the last edit was refused. */
  trouble = "";
  /** @type {PointerEvent | undefined} */
  click;
  differences = new Differences([]);
  /** The old value of each table cell that now differs. @type {Map<number, string>} */
  cells = new Map();

  /** @param {any} player */
  constructor(player) {
    this.player = player;
    this.card = new EditCard(this);
    this.toggler = button("Edit", () => this.toggle(), {
      class: "edit-toggle",
      title: "Change the graph here (E)",
    });
    this.words = element("div", { class: "edit-words", role: "status" });
    this.controls = element("div", { class: "row" });
    this.detail = element("p", { class: "edit-detail" });
    this.onward = button("Next difference", () => this.toDifference(), { class: "onward" });
    this.bar = element("div", { class: "edit-bar" }, this.controls, this.words, this.detail);
    const { root, parts } = player;
    parts.predict.before(this.toggler);
    parts.notice.before(this.bar);
    root.append(this.card.node);
    const press = (/** @type {PointerEvent} */ event) => {
      if (this.card.node.contains(event.target)) return;
      this.click = event;
      this.card.close();
    };
    root.addEventListener("pointerdown", press, true);
    root.addEventListener("keydown", (/** @type {KeyboardEvent} */ event) => {
      this.click = undefined;
      if (this.card.node.contains(event.target)) event.stopPropagation(); // Streamlit acts on R and C
    });
  }

  /** What the server says of the graph and its last edit; undefined where nothing can be edited. */
  get about() {
    return this.player.host.editing;
  }

  get change() {
    const change = this.about?.change;
    return change?.id === this.player.memory.dismissed ? undefined : change;
  }

  /** @type {(subject: Subject) => string} */
  nameOf({ kind, index }) {
    return this.player.scene.network[kind === "vertex" ? "nodes" : "edges"][index].name;
  }

  /** For a new scene. */
  load() {
    this.card.close();
    this.tail = undefined;
    this.takeHost();
  }

  takeHost() {
    this.differences = new Differences(this.about?.differences ?? []);
    this.toggler.hidden = !this.about;
    this.showBar();
  }

  /** @type {(kind: "vertex" | "edge", index: number | string) => string} */
  idOf(kind, index) {
    return this.player.host.ids[kind][index];
  }

  toggle(on = !this.on) {
    if (!this.about) return;
    this.on = on;
    this.player.memory.layout ||= this.player.stage.name; // the bar must not squeeze it into another
    this.cancel();
  }

  /** Put away the card or the edge in the making, and say whether there was one. */
  cancel() {
    const busy = this.card.open || this.tail !== undefined;
    Object.assign(this, { tail: undefined, trouble: "" });
    this.card.close();
    this.refresh();
    return busy;
  }

  refresh() {
    this.takeHost();
    this.player.render();
  }

  /** Take a click on the picture or in a table, if editing. @param {Subject} subject */
  pick(subject) {
    if (!this.on || !this.about || this.player.quiz.open) return false;
    this.player.transport.pause();
    if (this.tail === undefined) this.card.show(subject, this.click);
    else if (subject.kind === "vertex") this.endEdge(subject.index);
    return true;
  }

  /** @param {number} v */
  startEdge(v) {
    this.card.close();
    this.tail = v;
    this.refresh();
    if (!this.click) this.controls.firstChild.focus();
  }

  /** @param {number | string} head */
  endEdge(head) {
    const [from, to] = [this.tail ?? 0, head].map((v) => this.idOf("vertex", v));
    this.send({ op: "addEdge", id: newId(), from, to });
  }

  /** @param {"undo" | "redo"} op */
  travel(op) {
    if (this.about && (this.player.host[op] || this.awaited)) this.send({ op });
  }

  /** @param {Record<string, any>} edit */
  async send(edit) {
    const { player, card } = this;
    const { graph } = ["undo", "redo"].includes(edit.op) ? { graph: undefined } : player.host;
    player.transport.pause();
    this.awaited++;
    this.showBar();
    const { refusal = "" } = await player.host.edit({ ...edit, graph });
    this.awaited--;
    this.trouble = card.open ? "" : refusal;
    card.refusal.textContent = refusal;
    if (!refusal) {
      card.close();
      this.tail = undefined;
    }
    this.showBar();
  }

  toDifference() {
    const { steps } = this.differences;
    const { index } = this.player.timeline;
    this.player.jump(steps.find((step) => step > index) ?? steps.find(Boolean) ?? 0);
  }

  showBar() {
    const { bar, change, player, trouble } = this;
    const [words, controls] = this.tail === undefined ? this.report() : this.askForHead(this.tail);
    if (trouble) words.push(" ", element("span", { class: "role-bad" }, trouble));
    player.root.ariaBusy = Boolean(this.awaited || player.root.loading || player.host.partial);
    this.toggler.ariaPressed = `${this.on}`;
    // Rebuilding for nothing would close an open list, or swallow a click.
    const state = [
      change?.id,
      player.host.undo,
      player.host.redo,
      player.memory.dropped,
      this.on,
      this.tail,
      trouble,
    ].join();
    if (state === this.state) return;
    this.state = state;
    if (bar.matches(":focus-within")) player.root.focus({ preventScroll: true });
    this.words.replaceChildren(...words);
    this.controls.replaceChildren(...controls);
    bar.hidden = !this.about || !words.length;
    bar.classList.toggle("broken", Boolean(change) && !player.timeline.last);
  }

  /** The bar's words and controls. @type {(tail: number) => any[][]} */
  askForHead(tail) {
    /** @type {{name: string}[]} */
    const nodes = this.player.scene.network.nodes;
    const options = [["", "or choose it…"], ...nodes.map(({ name }, v) => [v, name])];
    const list = listOf("Head of the new edge", options);
    return [
      [`New edge from ${nodes[tail].name}: click its head.`],
      [
        list,
        button("Add", () => list.value && this.endEdge(list.value)),
        button("Cancel", () => this.cancel()),
      ],
    ];
  }

  /** @returns {any[][]} */
  report() {
    const { change } = this;
    const { host, memory } = this.player;
    const redo = host.redo ? button("Redo", () => this.travel("redo")) : "";
    const undo = host.undo ? button("Undo", () => this.travel("undo"), { title: host.undo }) : "";
    const dropped = memory.dropped ? [" ", memory.dropped] : [];
    if (!change) return [this.on ? [HINT, ...dropped] : dropped, [undo, redo]];
    const words = [element("b", {}, change.report), ...dropped];
    if (change.places.length) {
      const list = listOf("Balanced at", change.places);
      list.addEventListener("change", () =>
        this.send({ op: "balanceAt", at: this.idOf("vertex", list.value) }),
      );
      words.push(" ", element("label", {}, "Balanced at ", list));
    }
    for (const { title, verdict, sentence, offers } of change.faults) {
      if (verdict === "fails") {
        words.push(" ", element("span", { class: "role-bad" }, `✗ ${title}.`), ` ${sentence}`);
      } else if (verdict === "warns") {
        words.push(
          " ",
          element("span", { class: "role-bad warning", title: sentence }, `${title}.`),
        );
      }
      for (const [name, caption] of offers) {
        words.push(
          " ",
          button(caption, () => this.send({ op: "repair", name })),
        );
      }
    }
    const dismiss = () => {
      memory.dismissed = change.id;
      this.refresh();
    };
    const close = {
      "aria-label": "Keep the edit, and hide its marks",
      title: "Keep it, and hide the marks",
      class: "close",
    };
    return [
      words,
      [this.onward, undo, redo, this.player.timeline.last ? button("×", dismiss, close) : ""],
    ];
  }

  /** For each step. Returns what the picture is to mark. */
  update() {
    const { change, player } = this;
    const { timeline, quiz, focus } = player;
    const marking = change && !quiz.on; // the old run's values would give answers away
    const active = marking ? this.differences.at(timeline.index) : [];
    this.cells = new Map(active.map(({ cell, old }) => [cell, old]));
    const here = describe(active, focus, (subject) => this.nameOf(subject), timeline.index);
    const over = timeline.index === timeline.last;
    this.detail.hidden = !marking || !change.outcome || this.tail !== undefined;
    this.detail.title = here && !over ? `Before the edit, ${here}.` : (change?.outcome ?? "");
    fill(this.detail, this.detail.title);
    this.onward.hidden = !marking || !this.differences.steps.some(Boolean);
    const subjects = (/** @type {string} */ wanted) => [
      ...new Set(active.filter(({ kind }) => kind === wanted).map(({ subject }) => subject)),
    ];
    return { vertices: subjects("vertex"), edges: subjects("edge") };
  }
}
