/**
 * @file Plays a scene. It knows no algorithm: Python has decided what every step shows.
 * @typedef {object} Host what surrounds the player: a Streamlit page or a saved HTML file
 * @property {string} place scenes of one place share their step, camera and breakpoints
 * @property {import("./memory.js").Start} [start]
 * @property {boolean} [addressed] whether the page's address is to hold the step and the view
 * @property {object} [editing] the graph and its last edit, where it can be edited
 * @property {import("./variant.js").Variant} [variant] a switch in the Proof tab
 * @property {string[]} [tools] further buttons, such as "Share"
 * @property {Record<number, number>} [opens] in a saved file, has the actions that it can serve
 * @property {string} [back] the caption of a button that leads back from an action
 * @property {(name: string, value: any) => void} send tells the host of a switch or a button
 */

import { applyTheme, button, element, fill, parts } from "../shared/dom.js";
import { address } from "../shared/store.js";
import { Arrays } from "./arrays.js";
import { Breakpoints } from "./breakpoints.js";
import { Checks } from "./checks.js";
import { Disclosures } from "./disclosures.js";
import { Editing } from "./editing.js";
import { Glossary } from "./glossary.js";
import { handleKey } from "./keys.js";
import { recall } from "./memory.js";
import { Proof } from "./proof.js";
import { Quiz } from "./quiz.js";
import { followSource } from "./source.js";
import { Stage } from "./stage.js";
import { ValueTable } from "./table.js";
import { Timeline } from "./timeline.js";
import { Transport } from "./transport.js";
import { Why } from "./why.js";

const [LONG_TEXT, LONG_FORMULA, STACK_LETTERS] = [200, 120, 48];
const WIDE = /[\u2e80-\ud7ff]/g;
const SHORT_EDGE = /\([^(),⟦⟧]{1,6}, [^(),⟦⟧]{1,6}\)/g;

export class Player {
  /** @param {HTMLElement} root the markup of player.html */
  constructor(root) {
    this.root = root;
    this.parts = parts(root);
    this.disclosures = new Disclosures(this);
    this.stage = new Stage(this);
    this.glossary = new Glossary(root);
    this.quiz = new Quiz(this, this.parts.quiz);
    this.transport = new Transport(this);
    this.proof = new Proof(this);
    this.editing = new Editing(this);
    const clicks = {
      predict: () => this.quiz.switch(!this.quiz.on),
      present: () => this.present(),
    };
    for (const [name, click] of Object.entries(clicks))
      this.parts[name].addEventListener("click", click);
    // After a mouse click, Space should play, not press that button again.
    root.addEventListener("click", (event) => {
      if (!event.detail || this.editing.card.open) return;
      if (event.target.closest("input, select, label")) return;
      if (!this.quiz.open) root.focus({ preventScroll: true });
      else if (event.pointerType !== "touch") this.quiz.focus(); // a phone would raise its keyboard
    });
    root.addEventListener("fullscreenchange", () => {
      if (!root.matches(":fullscreen")) this.present(false);
      else if (!root.matches(".presenting")) document.exitFullscreen(); // granted too late
    });
    this.listeners = new AbortController();
    window.addEventListener("keydown", (event) => this.timeline?.last && handleKey(this, event), {
      capture: true,
      signal: this.listeners.signal,
    });
  }

  /** @type {(scene: any, host: Host, theme: "light" | "dark") => void} */
  load(scene, host, theme) {
    const { parts } = this;
    const switching = this.root.getRootNode().activeElement?.dataset.variant;
    Object.assign(this, { scene, host, timeline: new Timeline(scene), section: undefined });
    this.memory = recall(scene, host, Object.keys(scene.views));
    this.timeline.seek(this.memory.step);
    this.quiz.resume(this.memory.quiz);
    this.disclosures.resume(this.memory);
    parts.predict.hidden = !scene.questions;
    this.root.classList.toggle("still", !this.timeline.last);
    parts.notice.hidden = !scene.notice;
    fill(parts.notice, scene.notice);
    parts.tools.replaceChildren(
      ...(host.tools ?? []).map((tool) =>
        button(tool, () => this.leaveFor("tool", { tool, ...this.position() })),
      ),
    );
    applyTheme(this.root, scene.look, theme);
    this.stage.setTheme(theme);
    this.proof.setTheme(theme);
    this.stage.load();
    this.glossary.load(scene.glossary);
    this.createTabs();
    this.transport.load();
    this.editing.load();
    const tools = parts.predict.parentNode.querySelectorAll("button:not([hidden])");
    parts.toolsOpener.title = [...tools].map((tool) => tool.textContent).join(", ");
    this.render();
    this.proof.load();
    if (switching) this.root.querySelector(`[data-variant="${switching}"]`)?.focus();
  }

  /** Where the user is, for a link or an export. */
  position() {
    const layout = this.stage.name;
    return { step: this.timeline.index, layout, moved: this.memory.views[layout].moved };
  }

  /** Hand over to the host, whose answer would be hidden behind a presentation. */
  leaveFor(name, value) {
    this.transport.pause();
    if (!this.host.opens && !this.host.back) this.present(false); // a file answers in the player
    this.host.send(name, value);
  }

  /** The whole-graph view. */
  get view() {
    return this.stage.graph;
  }

  /** @param {"light" | "dark"} theme */
  setTheme(theme) {
    applyTheme(this.root, this.scene.look, theme);
    this.stage.setTheme(theme);
    this.proof.setTheme(theme);
    this.render();
  }

  createTabs() {
    const { scene } = this;
    this.why = new Why(this);
    this.breakpoints = new Breakpoints(this, this.memory.stops);
    this.tabs = scene.tables.map((table) => new ValueTable(this, table));
    if (scene.arrays.length) this.tabs.push(new Arrays(this));
    if (scene.checks.length) this.tabs.push(new Checks(this));
    if (this.timeline.last) this.tabs.push(this.why, this.breakpoints);
    this.parts.tabs.replaceChildren(
      ...this.tabs.map((tab) => button(tab.title, () => this.openTab(tab))),
    );
  }

  openTab(tab) {
    this.disclosures.opened.tab = tab.title;
    this.disclosures.set("panels");
    this.hover();
    this.render();
  }

  /** What is highlighted: the step's subjects, or an open question's. */
  get focus() {
    return this.quiz.open ?? this.timeline.step;
  }

  /** Whether the run has yet to start. Step 0's formula is then a hint on how to start it. */
  get opening() {
    return !this.timeline.index && this.timeline.last > 0;
  }

  /** Go to a step. @type {(index: number, feedback?: string) => void} */
  jump(index, feedback) {
    this.transport.pause();
    this.show(index, feedback);
  }

  show(index, feedback) {
    const { timeline, quiz } = this;
    const stride = index - timeline.index;
    timeline.seek(index);
    this.memory.step = timeline.index;
    quiz.close();
    quiz.feedback = feedback;
    const { moving, trail } = timeline.step;
    const duration = Math.min(trail ? 1500 : 1000, 0.9 * this.transport.interval);
    this.stage.leaveStep();
    this.stage.animate(
      stride > 0 && moving ? duration : 0,
      Math.abs(stride) === 1 && this.transport.interval > 500,
    );
    this.render();
  }

  /** Take one step unless a question comes first, and say whether it did. */
  advance() {
    if (this.timeline.index === this.timeline.last || this.quiz.intercept()) return false;
    this.show(this.timeline.index + 1);
    return true;
  }

  next() {
    this.transport.pause();
    this.advance();
  }

  previous() {
    this.jump(this.timeline.index - (this.quiz.open ? 0 : 1));
  }

  stepOver() {
    if (this.timeline.step.skip) this.jump(this.timeline.step.skip);
    else this.next();
  }

  /** @param {import("view").Subject} subject */
  pick(subject) {
    if (this.editing.pick(subject)) return;
    if (this.quiz.on) {
      if (this.quiz.open && subject.kind === "edge") this.quiz.answerEdge(subject.index);
    } else if (this.tabs.includes(this.why)) {
      this.why.explain(subject);
      this.openTab(this.why);
      this.why.breaker.focus();
    }
  }

  /** @param {import("view").Subject} [subject] */
  hover(subject) {
    this.stage.hover(
      subject ? { [subject.kind === "vertex" ? "vertices" : "edges"]: [subject.index] } : {},
    );
  }

  present(on = !this.root.classList.contains("presenting")) {
    const { root } = this;
    if (on === root.classList.contains("presenting")) return;
    root.classList.toggle("presenting", on);
    this.parts.present.setAttribute("aria-pressed", on);
    // Where full screen is refused, the class alone fills the window.
    if (on) root.requestFullscreen?.().catch(() => {});
    else if (root.matches(":fullscreen")) document.exitFullscreen();
    this.render();
  }

  render() {
    const { parts, quiz, timeline, focus } = this;
    const { step } = timeline;
    const frame = quiz.open ? timeline.settled() : timeline.frame;
    const changed = this.editing.update();
    this.stage.draw({
      frame,
      focus,
      changed,
      masked: quiz.on,
      asking: Boolean(quiz.open),
      picking: Boolean(quiz.open?.accept),
    });
    const section = this.scene.sections[step.section];
    if (section !== this.section) this.enterSection(section, step.section);
    this.root.classList.toggle("predicting", quiz.on);
    document.body.toggleAttribute("data-predicting", quiz.on); // for the page
    parts.predict.setAttribute("aria-pressed", quiz.on);
    const secret = quiz.on ? "" : (step.secret ?? "");
    const words = quiz.open?.prompt ?? this.stage.argument?.say ?? `${step.say} ${secret}`.trim();
    this.glossary.fill(parts.narration, words.replace(SHORT_EDGE, "⟦unbroken|$&⟧"));
    parts.narration.classList.toggle("long", parts.narration.textContent.length > LONG_TEXT);
    parts.tools.inert = Boolean(quiz.open); // an export would show the answer
    fill(parts.hint, this.opening ? (step.formula ?? "") : "");
    this.glossary.fill(parts.strip, this.opening ? "" : this.stripText());
    parts.strip.classList.toggle("long", parts.strip.textContent.length > LONG_FORMULA);
    fill(parts.stats, this.glossary.marked(frame.stat.join("\u2003")));
    [...parts.code.children].forEach((line, index) => {
      line.setAttribute("aria-current", !quiz.open && Boolean(step.lines?.includes(index)));
      line.setAttribute(
        "aria-pressed",
        this.breakpoints.has({ kind: "line", section: step.section, index }),
      );
    });
    followSource(parts.code);
    this.renderActions();
    quiz.update();
    this.transport.update();
    this.renderTab();
    if (this.host.addressed)
      address.showPosition({ layout: this.memory.layout, step: timeline.index });
  }

  renderActions() {
    const { opens, back } = this.host;
    const actions = (this.timeline.step.actions ?? []).map(([caption, value]) =>
      opens && !(value in opens)
        ? element("p", { class: "hint" }, "This file has no room for its steps. The app has them.")
        : button(caption, () => this.leaveFor("action", value), { class: "primary" }),
    );
    if (back)
      actions.push(button(`← ${back}`, () => this.leaveFor("back"), { "aria-label": back }));
    this.parts.actions.replaceChildren(...actions);
  }

  enterSection(section, number) {
    this.section = section;
    this.parts.code.replaceChildren(
      ...section.code.map((line, index) =>
        button(
          this.glossary.marked(line),
          () => this.breakpoints.toggle({ kind: "line", section: number, index }),
          {
            title: "Set or remove a breakpoint",
          },
        ),
      ),
    );
  }

  /** The line above the graph: the step's formula, or else the stack. */
  stripText() {
    const { step, frame } = this.timeline;
    if (step.formula && !this.quiz.open) return step.formula;
    if (!this.section.stack) return "";
    const depth = frame.stack.includes("") ? frame.stack.indexOf("") : frame.stack.length;
    let start = Math.max(0, depth - this.scene.look.sizes.stack_shown);
    const letters = () => frame.stack.slice(start, depth).join("   ").replace(WIDE, "  ").length;
    while (letters() > STACK_LETTERS) start++;
    const entries = frame.stack.slice(start, depth).map((name) => `⟦chip|${name}⟧`);
    if (start) entries.unshift(`⟦muted|(${start} more)⟧`);
    return `⟦muted|${this.section.stack}⟧ ${entries.join(" ") || "⟦muted|is empty⟧"}`;
  }

  renderTab() {
    const { parts, tabs } = this;
    // The other tabs know the future, and would give predictions away.
    const allowed = (tab) => !this.quiz.on || tab instanceof ValueTable;
    const chosen = tabs.find(({ title }) => title === this.disclosures.opened.tab);
    const tab = chosen && allowed(chosen) ? chosen : tabs[0];
    tabs.forEach((other, i) => {
      parts.tabs.children[i].setAttribute("aria-pressed", other === tab);
      parts.tabs.children[i].hidden = !allowed(other);
      parts.tabs.children[i].classList.toggle("failing", Boolean(other.failures?.length));
    });
    const open = this.disclosures.isOpen("panels");
    const failing = tabs.some((other) => allowed(other) && other.failures?.length);
    const proof = this.scene.checks.length ? `, proof${failing ? " ✗" : ""}` : "";
    const caption = this.quiz.on ? "Tables" : `Tables${proof} and debugging`;
    fill(parts.panelsOpener.firstChild, caption);
    parts.panelsOpener.title = open ? "Hide these panels" : "";
    parts.panelsOpener.classList.toggle("role-bad", failing);
    this.root.classList.toggle("roomy", open && Boolean(tab.roomy));
    if (!open) return;
    if (parts.panel.firstChild !== tab.node) parts.panel.replaceChildren(tab.node);
    tab.update();
  }

  destroy() {
    document.body.removeAttribute("data-predicting");
    this.listeners.abort();
    this.transport.pause();
    this.stage.destroy();
    this.proof.remove();
  }
}
