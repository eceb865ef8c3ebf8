/**
 * @file The edits that the server has not confirmed, and the drawing's lasting copy. The server's
 * side is editor/desk.py.
 * @typedef {{n: number, op: string} & Record<string, any>} Edit
 */

import { serverAtWork } from "../shared/resend.js";

const KEY = "scc-route.drawing";
const RESEND_MS = 2000;

const token = () => crypto.getRandomValues(new Uint32Array(2)).join("-");

class Journal {
  constructor() {
    this.client = token();
    /** The drawing as the server last confirmed it: its saved JSON, and the ids of its parts. */
    this.stored = null;
    /** @type {Edit[]} */
    this.pending = [];
    /** What is wrong with the browser's storage, if anything. */
    this.trouble = "";
    this.attempts = 0;
    this.read();
    this.count = this.pending.at(-1)?.n ?? 0;
    window.addEventListener("storage", ({ key }) => {
      if (key !== KEY) return;
      this.trouble =
        "Another tab has changed the stored drawing. Reload to see it; editing here replaces it.";
      this.link?.changed();
    });
  }

  read() {
    try {
      this.text = localStorage.getItem(KEY);
      if (!this.text) return;
      const { stored, pending } = JSON.parse(this.text);
      if (stored === undefined || !pending.every(({ n }) => Number.isInteger(n))) throw TypeError();
      Object.assign(this, { stored, pending });
    } catch {
      if (this.text) this.setAside();
    }
  }

  /** Keep an unreadable record, which someone may yet mend by hand. */
  setAside() {
    this.damaged = true;
    try {
      localStorage.setItem(`${KEY}.damaged`, this.text);
    } catch {
      // There is no room for the copy; the message about the damage still shows.
    }
  }

  write() {
    const text = JSON.stringify({ stored: this.stored, pending: this.pending });
    if (text === this.text) return; // an idle tab must not overwrite a busy one's work
    this.text = text;
    try {
      localStorage.setItem(KEY, text);
      this.trouble = "";
    } catch {
      this.trouble =
        "This browser's storage is full or switched off, so a reload would lose the drawing. Save it as a file.";
    }
  }

  /** An id for the vertex or edge that the next edit adds. */
  newId() {
    return `${this.client}-${this.count + 1}`;
  }

  /** @type {(edit: Omit<Edit, "n">) => void} */
  add(edit) {
    this.pending.push({ ...edit, n: ++this.count });
    this.write();
    if (!this.timer) this.send(); // else it goes with the next message
  }

  /**
   * Take in the server's answer, if it is about this page's drawing.
   * @param {{client: string, done: number, damaged: boolean}} status
   * @param {any} stored
   * @returns {Edit[] | undefined} the edits that it confirms
   */
  confirm(status, stored) {
    this.known = status.client === this.client;
    if (!this.known) {
      if (!this.timer) this.send();
      return undefined;
    }
    if (status.damaged && !this.opened) this.setAside();
    const confirmed = this.pending.filter(({ n }) => n <= status.done);
    this.pending = this.pending.slice(confirmed.length);
    Object.assign(this, { stored, opened: true });
    this.write();
    if (confirmed.length || !this.pending.length || this.greeting) this.rest();
    if (!this.timer) this.send();
    return confirmed;
  }

  /** Send all that is unconfirmed, and again until it is confirmed. */
  send() {
    if (!this.link || (this.known && !this.pending.length)) return;
    this.greeting = !this.known;
    const opening = this.known ? {} : { stored: this.stored };
    this.link.send("edits", { client: this.client, edits: this.pending, ...opening });
    this.timer = setInterval(() => {
      if (serverAtWork()) return;
      clearInterval(this.timer);
      this.attempts++;
      this.send();
      this.link?.changed();
    }, RESEND_MS);
  }

  rest() {
    clearInterval(this.timer);
    Object.assign(this, { timer: undefined, attempts: 0 });
  }

  /** Whether the server has been silent for some seconds. */
  get unanswered() {
    return this.attempts > 1;
  }
}

/** It outlives an editor, so a visit to another page loses nothing. */
export const journal = new Journal();
