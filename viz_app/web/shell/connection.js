// @ts-check
/**
 * @file Sends numbered messages to Python until they are answered, and tells the views of each
 * reply. document/tab.py is the other end, on a server or in a worker.
 * @typedef {import("./copy.js").Message} Message
 * @typedef {object} Transport
 * @property {(packet: object, again: boolean) => void} post
 * @property {() => boolean} busy whether the reply to the last packet may still come
 */
import { lastRuns } from "../player/memory.js";
import { newId } from "../shared/dom.js";
import { address } from "../shared/store.js";
import { Copy } from "./copy.js";

const RESEND_MS = 1500;
const SILENT =
  "The server is not answering. Your edits are kept in this browser, and go through when it is back.";

export class Connection {
  client = newId();
  copy = new Copy();
  /** The last reply, whose fields document/tab.py makes. @type {any} */
  state;
  /** The last scene that came with one, compressed. @type {{name: string, graph: string, data: Uint8Array<ArrayBuffer>} | undefined} */
  scene;
  /** Where a link wants the player, until that has gone there. @type {object | undefined} */
  position;
  /** What went wrong on arriving, until the user dismisses it. */
  problem = "";
  page = "";
  /** @type {"light" | "dark"} */
  theme = "light";
  /** Whether Python knows this tab, and whether it ever did. */
  known = false;
  greeted = false;
  number = 0;
  serial = "";
  attempts = 0;
  /** The packet that awaits its reply. @type {any} */
  sent;
  /** @type {number | undefined} */
  timer;
  /** @type {Set<() => void>} */
  listeners = new Set();
  /** @type {Map<number, (answer: any) => void>} */
  waiting = new Map();

  /** @param {Transport} transport */
  constructor(transport) {
    this.transport = transport;
    /** @type {Message[]} */
    this.pending = this.copy.pending;
    this.count = this.pending.at(-1)?.n ?? 0;
    addEventListener("storage", () => this.notify()); // another tab has changed Your graphs
    addEventListener("pagehide", () => this.copy.leave(this.pending));
    // A page that the browser kept frozen has missed what happened in this tab since.
    addEventListener("pageshow", ({ persisted }) => persisted && location.reload());
  }

  /** Why the user's work is not safe, if it is not. */
  get trouble() {
    return this.copy.trouble || (this.attempts > 1 && this.pending.length ? SILENT : "");
  }

  /** @type {(listener: () => void) => () => void} */
  subscribe(listener) {
    this.listeners.add(listener);
    if (this.state) listener();
    return () => this.listeners.delete(listener);
  }

  notify() {
    if (this.state) for (const listener of [...this.listeners]) listener();
  }

  /** Say which page is on screen. @param {string} page */
  show(page) {
    if (page !== this.page && page !== "step") address.showPosition({});
    this.page = page;
    this.flush();
  }

  /** @param {"light" | "dark"} theme */
  setTheme(theme) {
    if (theme === this.theme) return;
    this.theme = theme;
    this.notify();
  }

  /**
   * Ask for a change. Its answer has a `report` or a `refusal`.
   * @type {(message: Record<string, any>) => Promise<any>}
   */
  send(message) {
    const n = ++this.count;
    this.pending = [...this.pending, { op: "", ...message, n }];
    this.copy.write(this.pending);
    const answer = new Promise((resolve) => this.waiting.set(n, resolve));
    this.flush();
    this.notify();
    return answer;
  }

  /**
   * Ask for something, such as a file. Unlike a change, a reload drops it.
   * @type {(message: Record<string, any>) => Promise<any>}
   */
  ask(message) {
    return this.send({ ...message, question: true });
  }

  /** One packet is under way at a time. What comes up meanwhile goes with the next. */
  flush(force = false) {
    const due = force || !this.known || this.pending.length || this.state.page !== this.page;
    if (this.sent || !due || !this.page) return;
    this.sent = {
      client: this.client,
      number: ++this.number,
      greeting: this.known ? undefined : this.copy.greeting(!this.greeted),
      messages: this.pending,
      page: this.page,
      shown: { scene: this.scene?.name, graph: this.scene?.graph, records: lastRuns() },
      have: Object.keys(this.copy.texts),
    };
    this.timer = setInterval(() => {
      if (this.transport.busy()) return;
      this.attempts++;
      this.transport.post(this.sent, true);
      this.notify();
    }, RESEND_MS);
    this.transport.post(this.sent, false);
  }

  /** Find out whether the server still knows this tab, as after a break in the connection. */
  check() {
    if (!this.sent) this.flush(true);
    if (this.sent) this.transport.post(this.sent, true);
  }

  settle() {
    clearInterval(this.timer);
    Object.assign(this, { sent: undefined, attempts: 0 });
  }

  /**
   * Show a reply that was made beforehand, until the first real one comes. Nothing is stored.
   * @param {Uint8Array<ArrayBuffer>} bytes
   */
  preview(bytes) {
    if (!this.state) this.adopt(...parsed(bytes));
    this.notify();
  }

  /** @type {(reply: any, data: Uint8Array<ArrayBuffer>) => void} */
  adopt(reply, data) {
    this.state = reply;
    if (data.length)
      this.scene = { name: reply.step.host.scene, graph: reply.step.host.graph, data };
  }

  /** @param {Uint8Array<ArrayBuffer>} bytes */
  receive(bytes) {
    const [reply, data] = parsed(bytes);
    if (reply.serial === this.serial) return;
    this.serial = reply.serial;
    if (reply.client !== this.client) {
      if (this.known) this.settle();
      this.known = false;
      this.flush();
      return;
    }
    // Python also replies by itself, when one of its own pages has changed the document.
    if (reply.number === this.sent?.number) this.settle();
    const answered = this.pending.filter(({ n }) => n in reply.answers);
    this.pending = this.pending.filter(({ n }) => !(n in reply.answers));
    if (!this.known) this.problem ||= reply.problem;
    else if (answered.some(({ question }) => !question)) this.problem = "";
    if (!this.greeted) this.position = reply.position ?? undefined;
    this.copy.update(reply, this.pending, !this.greeted);
    Object.assign(this, { known: true, greeted: true });
    this.adopt(reply, data);
    address.showGraph(reply.query, reply.graphs.at(-1).key);
    for (const { n } of answered) {
      const [resolve, answer] = [this.waiting.get(n), reply.answers[n]];
      if (resolve) resolve(answer);
      else this.problem ||= answer.refusal ?? ""; // it was sent before a reload
      this.waiting.delete(n);
    }
    if (!this.pending.length) for (const message of this.copy.takeUnsent()) this.send(message);
    this.notify();
    this.flush(Boolean(reply.step?.host?.partial));
  }
}

/** @type {(bytes: Uint8Array<ArrayBuffer>) => [any, Uint8Array<ArrayBuffer>]} */
function parsed(bytes) {
  const split = bytes.indexOf(10);
  const reply = JSON.parse(new TextDecoder().decode(bytes.subarray(0, split)));
  return [reply, bytes.subarray(split + 1)];
}
