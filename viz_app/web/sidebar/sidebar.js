// @ts-check
/**
 * @file The sidebar: where graphs come from, the page's settings, and saving.
 * @typedef {Record<string, any>} Message
 */
import { markRows } from "../marking/marking.js";
import { applyTheme, button, element, parts, rebuild, table } from "../shared/dom.js";
import { tab } from "../shared/store.js";
import { download, packed } from "../shell/packing.js";
import { captions, contentOf } from "../shell/your-graphs.js";
import { control } from "./controls.js";

const GROUPS = ["reading", "typing", "random", "settings", "saving"];
const FIELDS = ["text", "vertices", "density", "seed"];
const PATIENCE_MS = 400;
const LONGEST_PACKED = 150_000_000; // what the connection to the server carries

export class Sidebar {
  /**
   * @param {HTMLElement} root
   * @param {import("../shell/views.js").Shell} shell
   */
  constructor(root, shell) {
    this.root = root;
    this.shell = shell;
    this.connection = shell.connection;
    const part = parts(root);
    this.parts = part;
    this.marking = false;
    this.keepInput();
    /** @type {Record<string, () => void>} */
    const clicks = {
      loadText: () => this.send({ op: "load", file: { name: "", text: part.text.value } }),
      settle: () => this.mark({}),
      generate: () => this.generate(),
      undo: () => this.send({ op: "undo" }),
      redo: () => this.send({ op: "redo" }),
      forget: () => {
        this.connection.copy.remove(this.connection.state.sidebar.graph);
        this.update();
      },
    };
    for (const [name, click] of Object.entries(clicks)) part[name].addEventListener("click", click);
    part.features.addEventListener("change", () => {
      part.density.disabled = part.shape.disabled = this.features.length > 0;
    });
    part.graphs.addEventListener("change", () => this.choose(part.graphs.value));
    part.file.addEventListener("change", () => this.upload(part.file, "file"));
    // Streamlit cannot see that a field has the focus, and acts on R and C.
    root.addEventListener("keydown", (event) => {
      if (event.key === "Enter" && event.target === part.text && (event.ctrlKey || event.metaKey)) {
        clicks.loadText();
      }
      if (/^[rc]$/i.test(event.key)) event.stopPropagation();
    });
    this.onKey = (/** @type {KeyboardEvent} */ event) => this.travel(event);
    addEventListener("keydown", this.onKey);
    this.observer = new MutationObserver(() => this.connection.state && this.update());
    this.observer.observe(document.body, { attributeFilter: ["data-predicting"] });
  }

  /** Undo and redo, on the pages that have no keys of their own for them. @param {KeyboardEvent} event */
  travel(event) {
    const { page, state } = this.connection;
    const target = /** @type {Element} */ (event.composedPath()[0]);
    const key = (event.ctrlKey || event.metaKey) && event.key.toLowerCase();
    if (page === "draw" || state?.step?.host || target.closest?.("input, textarea, dialog")) return;
    if (key === "z" || key === "y")
      this.send({ op: key === "y" || event.shiftKey ? "redo" : "undo" });
  }

  /** What is open or typed outlasts a reload. */
  keepInput() {
    const kept = tab.get("sidebar") ?? {};
    for (const [names, property, type] of /** @type {const} */ ([
      [GROUPS, "open", "toggle"],
      [FIELDS, "value", "input"],
    ])) {
      for (const name of names) {
        const node = this.parts[name];
        node[property] = kept[name] ?? node[property];
        node.addEventListener(type, () => {
          kept[name] = node[property];
          tab.set("sidebar", kept);
        });
      }
    }
  }

  /** @param {string} value "example" or "own", a space, and which */
  choose(value) {
    const name = value.slice(value.indexOf(" ") + 1);
    const content = value.startsWith("own") && contentOf(name);
    if (content) this.send({ op: "open", ...content });
    else if (value.startsWith("own")) this.refuse("That graph is no longer in this browser.");
    else this.send({ op: "example", name });
  }

  generate() {
    const fields = ["vertices", "density", "shape", "seed"];
    if (!fields.every((name) => this.parts[name].reportValidity())) return;
    const values = Object.fromEntries(fields.map((name) => [name, this.parts[name].value]));
    this.send({ op: "random", ...values, features: this.features });
  }

  /** Those that a random graph is to have. @returns {string[]} */
  get features() {
    return [...this.parts.features.querySelectorAll(":checked")].map((box) => box.value);
  }

  /** @type {(input: HTMLInputElement, role: "file" | "imports") => Promise<void>} */
  async upload(input, role) {
    const [file] = input.files ?? [];
    if (!file) return;
    const most = this.connection.state.sidebar.largest_file;
    const content = file.size <= most && (await packed(file).catch(() => undefined));
    input.value = ""; // so that the same file can be chosen again, once it is corrected
    if (content === undefined) this.refuse(`${file.name} cannot be read. Is it a folder?`);
    else if (!content || content.packed.length > LONGEST_PACKED) {
      const limit = content ? "" : `, where the limit is ${most / 2 ** 20} MiB`;
      this.refuse(`${file.name} is too large to load here${limit}. The command line takes more.`);
    } else await this.send({ op: "load", [role]: content });
  }

  /** On Max flow it is about the network, even while a routing is open. @param {Message} message */
  about(message) {
    return { ...message, network: this.connection.page === "maxflow" };
  }

  /** @param {Message} message */
  async send(message) {
    const { busy } = this.parts;
    const words = message.op === "load" ? "Reading…" : "Working…";
    const timer = setTimeout(() => busy.replaceChildren(words), PATIENCE_MS);
    const { refusal = "", ways = [] } = await this.connection.send(this.about(message));
    clearTimeout(timer);
    busy.replaceChildren();
    const unchanged = refusal && message.op === "load" ? " The graph on screen is unchanged." : "";
    this.refuse(refusal + unchanged, (message.file || message.imports) && ways, message);
    if (message.options || !(message.file || message.imports)) return; // a reading was chosen
    const markable = ways.some((/** @type {Message} */ way) => way.message.op === "marking");
    if (markable && !message.file?.text)
      this.mark(message); // typing is mended in its box
    else if (!refusal && this.connection.state.sidebar.reading?.doubts.length) this.mark({});
  }

  /** @param {Message} load one that was refused, or nothing for the file of the graph on screen */
  async mark(load) {
    if (this.marking) return;
    this.marking = true;
    const { options, refusal } = (await markRows(this.shell, this.about(load))) ?? {};
    this.marking = false;
    if (refusal) this.refuse(refusal);
    else if (options) await this.send({ ...load, op: "load", options });
  }

  /**
   * @param {string} words none, to take the last refusal away
   * @param {import("./controls.js").Control[]} [ways] other ways to read the file of `refused`
   * @param {Message} [refused]
   */
  refuse(words, ways = [], refused = {}) {
    const { refusal, graphs, controls, network, report } = this.parts;
    refusal.hidden = !words;
    refusal.replaceChildren();
    if (!words) return;
    refusal.append(
      element("p", { role: "alert" }, words),
      ...ways.map((way) =>
        control(way, ({ op, options }) =>
          op === "marking" ? this.mark(refused) : this.send({ ...refused, options }),
        ),
      ),
      button("Dismiss", () => this.refuse("")),
    );
    refusal.scrollIntoView({ block: "nearest" });
    for (const node of [graphs, controls, network, report]) node.shows = ""; // back to the truth
    this.update();
  }

  /** @param {import("./controls.js").Control[]} all */
  controls(all) {
    return all.map((data) => control(data, (message) => this.send(message)));
  }

  update() {
    const { connection, parts: part } = this;
    const { state, pending } = connection;
    const { sidebar: data, page } = state;
    applyTheme(this.root, state, connection.theme);
    this.root.ariaBusy = `${pending.length > 0 || page !== connection.page}`;
    const secret = data.telling && document.body.hasAttribute("data-predicting");
    part.secret.hidden = !secret;
    part.choice.hidden = part.notes.hidden = secret;
    part.notes.textContent = data.notes;
    part.notice.textContent = data.notice;
    if (!pending.length) this.showGraphs(data);
    this.showReading(data.reading);
    rebuild(part.shape, data.shapes, () =>
      data.shapes.map((/** @type {string} */ x) => element("option", {}, x)),
    );
    rebuild(part.features, data.features, () => [
      element("p", {}, "Or make a small exercise, with:"),
      ...data.features.map((/** @type {string[]} */ [value, words]) =>
        element("label", { class: "row" }, element("input", { type: "checkbox", value }), words),
      ),
    ]);
    const [own, grouped] = page === "maxflow" ? [data.controls, []] : [[], data.controls];
    rebuild(part.network, own, () => this.controls(own));
    rebuild(part.controls, grouped, () => this.controls(grouped));
    part.network.hidden = !own.length;
    part.settings.hidden = !grouped.length;
    part.settingsName.textContent = page === "step" ? "Root and router" : "Root";
    rebuild(part.saves, data.saves, () =>
      data.saves.map((/** @type {string[]} */ [format, caption]) =>
        button(caption, () => this.save(format)),
      ),
    );
    part.history.hidden = page === "draw" || !(state.undo || state.redo); // Draw has its own
    part.undo.disabled = !state.undo;
    part.redo.disabled = !state.redo;
    part.undo.title = part.undo.ariaLabel = `Undo: ${state.undo || "there is nothing to undo"}`;
  }

  /** @param {string} format */
  async save(format) {
    const file = await this.connection.ask(this.about({ op: "save", format }));
    if (file.refusal) this.refuse(file.refusal);
    else download(file);
  }

  /** @param {any} data */
  showGraphs({ files, examples, chosen, title, graph }) {
    const { graphs: list, forget: forgetter } = this.parts;
    const yours = captions().map(([digest, caption]) => [`own ${digest}`, caption]);
    const offered = (/** @type {string[][]} */ all) =>
      all.map(([name, x]) => [`example ${name}`, x]);
    /** @type {[string, string[][]][]} */
    const groups = [
      ["Your graphs", yours],
      ["This course", offered(files)],
      ["Examples", offered(examples)],
    ];
    const value = chosen ? `example ${chosen}` : `own ${graph}`;
    const listed = Boolean(chosen) || yours.some(([other]) => other === value);
    const option = (/** @type {string[]} */ [x, caption]) =>
      element("option", { value: x }, caption);
    rebuild(list, [groups, listed || title], () => [
      listed ? "" : element("option", { value, hidden: "" }, title),
      ...groups
        .filter(([, all]) => all.length)
        .map(([label, all]) => element("optgroup", { label }, ...all.map(option))),
    ]);
    if (!listed) list.firstElementChild.value = value;
    list.value = value;
    forgetter.hidden = !yours.some(([other]) => other === `own ${graph}`);
  }

  /** @param {any} reading */
  showReading(reading) {
    const { read, report } = this.parts;
    this.parts.reading.hidden = !reading;
    this.parts.doubt.hidden = !reading?.doubts.length;
    if (!reading) return;
    read.textContent = `What was read: ${reading.format}`;
    rebuild(report, reading, () => {
      const label = reading.table ? "Load another table…" : "Add a table of imports…";
      const input = element("input", {
        type: "file",
        "aria-label": "A table with rows of vertex, import",
        change: () => this.upload(input, "imports"),
      });
      const remove = button("Remove", () => this.send({ op: "load", imports: null }), {
        class: "link",
      });
      return [
        element("p", {}, reading.summary),
        reading.rows.length ? table(["From", "To", "Capacity"], reading.rows) : "",
        element("p", { class: "hint" }, reading.more),
        reading.notes.length
          ? element(
              "ul",
              { tabindex: 0 },
              ...reading.notes.map((/** @type {string} */ x) => element("li", {}, x)),
            )
          : "",
        ...this.controls(reading.controls),
        button("Mark the rows…", () => this.mark({})),
        reading.table ? element("p", {}, `The imports are from ${reading.table}. `, remove) : "",
        element("label", { class: "upload" }, label, input),
      ];
    });
  }

  destroy() {
    this.observer.disconnect();
    removeEventListener("keydown", this.onKey);
  }
}
