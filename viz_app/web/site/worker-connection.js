// @ts-check
/**
 * @file The connection to the Python in this browser (site/browser/course.py). Until that has
 * started, it shows replies about the opening graph that were made beforehand.
 */
import { address, arrival } from "../shared/store.js";
import { Connection } from "../shell/connection.js";
import { yourGraphs } from "../shell/your-graphs.js";

const CRASHED =
  "That was too much for this browser, and was left out. The scc-route app can take more.";

export class WorkerConnection extends Connection {
  /** Why Python cannot run, if it cannot. */
  failure = "";
  /** Whether the replies that were made beforehand are on show. */
  early = false;
  /** Tells the page, which also has something to say while there is no reply. */
  changed = () => {};

  /**
   * @param {() => import("./python.js").Python} start
   * @param {Record<string, Uint8Array<ArrayBuffer>>} replies by page
   */
  constructor(start, replies) {
    super({ post: (packet) => this.post(packet), busy: () => true });
    this.start = start;
    this.python = start();
    this.replies = replies;
  }

  /**
   * Show the opening graph, unless Python would choose another (document/arrival.py).
   * @param {{key: string, given: boolean}} opening `given` if it is the lecturer's
   */
  open({ key, given }) {
    const { g, kept, algorithm, moved, step, layout } = arrival.query;
    const { history, current } = this.copy;
    const own = history ? current?.key !== key : !given && yourGraphs().length;
    if (g || kept || algorithm || moved || own) return;
    if (arrival.type === "navigate" && (step || layout)) {
      this.position = { step: Number.parseInt(step, 10) || 0, layout };
    }
    this.early = true;
  }

  /** @param {string} page */
  show(page) {
    if (this.early) {
      this.state = undefined;
      this.page = page;
      this.preview(this.replies[page]);
      if (!this.failure) address.showGraph(this.state.query, this.state.graphs.at(-1).key);
    }
    super.show(page);
  }

  /** @param {object} packet */
  async post(packet) {
    let reply;
    try {
      reply = await this.python.call("course.receive", packet);
    } catch (error) {
      return this.recover(/** @type {Error} */ (error));
    }
    this.receive(reply);
  }

  /** @type {Connection["adopt"]} */
  adopt(reply, data) {
    if (this.early && this.greeted) {
      this.early = false;
      this.position = undefined; // the player went there, and the user may have stepped on
    }
    super.adopt(reply, data);
  }

  /** @param {Error} error */
  recover(error) {
    const { messages } = this.sent;
    this.python.stop();
    if (this.known) {
      // A new Python takes up the work from the browser's copy, without what ended the last.
      console.error(error);
      this.pending = this.pending.filter((message) => !messages.includes(message));
      this.copy.write(this.pending);
      for (const { n } of messages) this.waiting.get(n)?.({ refusal: CRASHED });
      this.settle();
      Object.assign(this, { python: this.start(), known: false });
      this.flush();
      return;
    }
    this.failure = `Python cannot start: ${error.message.trim().split("\n").at(-1)}.`;
    for (const resolve of this.waiting.values()) resolve({ refusal: this.failure });
    this.pending = []; // the stored ones go through after a reload
    this.early ||= !this.state;
    this.show(this.page);
    this.notify();
  }

  /** @type {Connection["send"]} */
  send(message) {
    return this.failure ? Promise.resolve({ refusal: this.failure }) : super.send(message);
  }

  notify() {
    super.notify();
    this.changed();
  }
}
