// @ts-check
/** @file Test my program: the program's text, the report, and its run in a player of its own. */
import { Player } from "../player/player.js";
import { element, newId, parts } from "../shared/dom.js";
import { browser, tab } from "../shared/store.js";
import { furnish } from "../shell/furnish.js";
import { download } from "../shell/packing.js";
import { SourceBox } from "./source-box.js";
import { Trial } from "./trial.js";

const LONGEST = 200_000; // bytes
const NOT_KEPT = "This browser cannot keep your program here. Save it before you leave.";

export class TestPage {
  /** The test in progress. @type {Trial | undefined} */
  trial;
  /** @type {import("./trial.js").Result & {place: string} | undefined} */
  result;
  /** @type {any} */
  player;
  visible = false;
  changed = () => {};

  /**
   * @param {HTMLElement} root
   * @param {import("../shell/views.js").Shell & {connection: {failure: string}}} shell
   * @param {string} starter
   * @param {() => import("./python.js").Python} start
   */
  constructor(root, shell, starter, start) {
    const part = parts(root);
    this.parts = part;
    this.shell = shell;
    this.start = start;
    this.shadow = part.run.attachShadow({ mode: "open" });
    this.box = new SourceBox(part.source, part.gutter, () => this.keep());
    this.box.text = tab.text("program") ?? browser.text("program") ?? starter;
    /** @type {Record<string, () => void>} */
    const clicks = {
      begin: () => this.test(false),
      onGraph: () => this.test(true),
      stop: () => this.trial?.stop(),
      pick: () => part.file.click(),
      save: () => download({ name: "route.py", text: this.box.text }),
      reset: () => this.box.replace(starter),
      watch: () => {
        part.run.scrollIntoView();
        this.player.root.focus({ preventScroll: true });
      },
      adopt: async () => {
        const file = { name: "counterexample.json", text: this.result?.graph };
        const { refusal } = await shell.connection.send({ op: "load", file });
        if (refusal) this.say(refusal);
        else shell.go("step");
      },
    };
    for (const [name, click] of Object.entries(clicks)) part[name].addEventListener("click", click);
    part.file.addEventListener("change", () => this.open());
    shell.connection.subscribe(() => this.player?.setTheme(shell.connection.theme));
  }

  /** @returns {() => void} hides the page. A test goes on meanwhile. */
  show() {
    this.visible = true;
    this.play();
    return () => {
      this.visible = false;
      this.play();
    };
  }

  /** Each tab has its own, and a new one starts with the latest. */
  keep() {
    const kept = [tab, browser].map((area) => area.setText("program", this.box.text));
    this.parts.unkept.textContent = kept.includes(true) ? "" : NOT_KEPT;
  }

  /** @param {string} words */
  say(words) {
    this.parts.doing.textContent = words;
  }

  async open() {
    const [file] = this.parts.file.files;
    const text = file?.size <= LONGEST && (await file.text().catch(() => false));
    this.parts.file.value = ""; // so that the same file can be chosen again, once it is corrected
    if (text !== false && !text.includes("\0")) this.box.replace(text);
    else if (file) this.say(`${file.name} is not a Python program in UTF-8, of at most 200 kB.`);
  }

  /** @param {boolean} onGraph whether to step through the open graph, and not the smallest that fails */
  async test(onGraph) {
    const { text } = this.box;
    const { failure } = this.shell.connection;
    if (failure) return this.present(undefined, { lines: [failure], place: "" });
    const trial = new Trial(this.start, (words) => this.say(words));
    this.present(trial);
    const saved = onGraph && this.shell.connection.ask({ op: "save", format: "json" });
    const result = await trial.run(text, saved);
    this.present(undefined, { ...result, place: `program ${newId()}` });
    if (this.box.text === text) this.box.mark(result.line);
  }

  /** @param {Trial} [trial] @param {TestPage["result"]} [result] */
  present(trial, result) {
    const { parts: part } = this;
    const focused = [part.begin, part.onGraph, part.stop].includes(document.activeElement);
    Object.assign(this, { trial, result });
    part.begin.disabled = part.onGraph.disabled = Boolean(trial);
    part.stop.hidden = !trial;
    if (focused) (trial ? part.stop : part.begin).focus();
    part.about.hidden = true;
    part.watch.hidden = !result?.scene;
    part.adopt.hidden = !result?.graph;
    part.report.replaceChildren(...report(result?.lines ?? []));
    part.report.dataset.verdict = `${result?.passed ?? ""}`;
    this.say(result?.remark ?? "");
    this.box.mark();
    this.play();
    this.changed();
  }

  /** A player takes the keys of the whole window, so there is one only while it is on show. */
  play() {
    const { result, shell } = this;
    this.player?.destroy();
    this.player = undefined;
    this.shadow.replaceChildren();
    this.parts.run.hidden = !result?.scene;
    if (!this.visible || !result?.scene) return;
    const root = furnish(this.shadow, shell.assets.player);
    root.player = this.player = new Player(root);
    const host = { place: result.place, start: { step: result.step } };
    this.player.load(result.scene, host, shell.connection.theme);
  }
}

/** The report quotes names in backticks, and a line after its number. @param {string} sentence */
function withCode(sentence) {
  const quoted = sentence.match(/^(\S+, line \d+: )(.*)/)?.slice(1) ?? sentence.split("`");
  return quoted.map((text, i) => (i % 2 ? element("code", {}, text) : text));
}

/** Indented lines are tables, code and tracebacks, and the others are sentences. @param {string[]} lines */
function report(lines) {
  /** @type {HTMLElement[]} */
  const nodes = [];
  for (const line of lines.filter(Boolean)) {
    if (!line.startsWith(" ")) nodes.push(element("p", {}, ...withCode(line)));
    else if (nodes.at(-1)?.tagName === "PRE") nodes.at(-1)?.append(`\n${line}`);
    else nodes.push(element("pre", {}, line));
  }
  return nodes;
}
