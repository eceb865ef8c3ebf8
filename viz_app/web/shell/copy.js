// @ts-check
/**
 * @file The lasting copy of a tab's documents, from which any server can take up the work. Python
 * writes and reads the texts (document/stored.py); to the browser they are only names and content.
 * @typedef {{n: number, op: string} & Record<string, any>} Message
 * @typedef {import("./your-graphs.js").Listed} Listed
 */
import { arrival, browser, tab } from "../shared/store.js";
import { contentOf, forget, keep, yourGraphs } from "./your-graphs.js";

const FULL =
  "This browser's storage is full or switched off, so it cannot keep your graph. Save it as a file, or remove others from Your graphs.";
const LOST =
  "This graph is too large for the browser to keep. After a reload, load its file again.";
const LONGEST_MESSAGE = 1_000_000;

export class Copy {
  /** @type {Record<string, string>} */
  texts = {};
  /** Why a reload would lose something, if it would. */
  trouble = "";
  /** The graph that the user has taken out of Your graphs. */
  removed = "";

  constructor() {
    const stored = tab.get("tab");
    const sound = Array.isArray(stored?.pending) && Array.isArray(stored.history?.entries ?? []);
    /** @type {{entries: string[][], at: number, opening: string} | undefined} */
    this.history = sound ? stored.history : undefined;
    /** @type {Listed | undefined} */
    this.current = sound ? stored.current : undefined;
    /** The changes that Python has yet to answer. @type {Message[]} */
    this.pending = sound ? stored.pending.filter((/** @type {any} */ x) => x?.n > 0) : [];
    for (const name of tab.keys("text.")) this.texts[name] = tab.text(`text.${name}`) ?? "";
    if (this.pending.length) browser.set(`unsent.${this.current?.graph}`); // the tab did not close
  }

  /** The tab may be closing, so leave its changes to the next that shows their graph. @param {Message[]} pending */
  leave(pending) {
    const { graph, key } = this.current ?? {};
    const messages = pending.filter(({ question }) => !question);
    if (messages.some((edit) => edit.graph)) browser.set(`unsent.${graph}`, { key, messages });
  }

  /** Take over what a closed tab left for the present graph. @returns {Message[]} */
  takeUnsent() {
    const { key, messages = [] } = browser.get(`unsent.${this.current?.graph}`) ?? {};
    if (messages.length) browser.set(`unsent.${this.current?.graph}`);
    // Undo and redo were about that tab's history, so they count only among these.
    let [done, undone] = [0, 0];
    return messages.flatMap((/** @type {Message} */ message) => {
      const by = { undo: -1, redo: 1 }[message.op];
      if (by && !(by < 0 ? done : undone)) return [];
      [done, undone] = by ? [done + by, undone - by] : [done + 1, 0];
      return [message.graph === key ? { ...message, graph: this.current?.key } : message];
    });
  }

  /** @param {string} graph */
  remove(graph) {
    this.removed = graph;
    forget(graph);
  }

  /**
   * What document/arrival.py reads.
   * @param {boolean} first whether the page has had no reply yet
   */
  greeting(first) {
    const { type, query, key } = arrival;
    const history = this.history && { ...this.history, texts: this.texts };
    const layouts = tab.get("layouts");
    if (!first) return { history, layouts };
    return {
      history,
      layouts,
      query,
      followed:
        type === "back_forward"
          ? Boolean(key && this.current) && key !== this.current?.key
          : type !== "reload" && Object.keys(query).length > 0,
      graph: query.g ? undefined : contentOf(query.kept ?? yourGraphs()[0]?.graph),
      drawing: browser.text("drawing"),
      kept: tab.text("graph"),
    };
  }

  /**
   * Take in a reply.
   * @param {any} reply
   * @param {Message[]} pending
   * @param {boolean} first whether it answers the greeting of a page that has just been loaded
   */
  update({ history: { texts: added, ...history }, graphs, damaged, step }, pending, first) {
    const texts = { ...this.texts, ...added };
    let kept = true;
    for (const listed of graphs) {
      // Another tab's edits may have taken the place of the graph that this one is leaving.
      const missing =
        listed !== graphs.at(-1) && listed.graph !== this.removed && !contentOf(listed.graph);
      const news = listed.names[0] !== this.current?.names[0] || this.trouble || missing;
      if (news) kept = (keep(listed, texts, this.current) || !listed.own) && kept;
      this.current = listed;
    }
    // An earlier release's drawing is now one of Your graphs, or is set aside to be mended by hand.
    const drawing = browser.text("drawing");
    if (drawing && (damaged ? browser.setText("drawing.damaged", drawing) : kept && first)) {
      browser.setText("drawing");
    }
    const wanted = new Set(history.entries.flat());
    this.texts = Object.fromEntries([...wanted].map((name) => [name, texts[name]]));
    this.history = history;
    const stored = new Set(tab.keys("text."));
    for (const name of stored) if (!wanted.has(name)) tab.setText(`text.${name}`);
    this.whole = [...wanted].every(
      (name) => stored.has(name) || tab.setText(`text.${name}`, texts[name]),
    );
    if (step?.kept_layouts) tab.set("layouts", step.kept_layouts);
    kept = this.write(pending) && kept;
    this.trouble = !this.current?.own ? "" : this.current.lost ? LOST : kept ? "" : FULL;
  }

  /** Says whether it is stored. If not, a reload goes by the address. @param {Message[]} all */
  write(all) {
    const long = all.findIndex((message) => JSON.stringify(message).length > LONGEST_MESSAGE);
    const pending = all.slice(0, long < 0 ? undefined : long).filter(({ question }) => !question);
    const { history, current, whole = true } = this;
    if (whole && tab.set("tab", { history, current, pending })) return true;
    tab.set("tab");
    return false;
  }
}
