// @ts-check
/** @file One test of a student's program (site/browser/program.py), in a confined worker. */
import { readScene } from "../player/wire.js";
import { Python } from "./python.js";

/** Python ends a run after 10 s, unless that is stuck in one long operation. */
const SILENCE_S = 20;
const STARTING_S = 120;
const FULL_STACK = /call stack|too much recursion/i;

/**
 * @typedef {object} Result
 * @property {string[]} lines the report
 * @property {boolean} [passed]
 * @property {number} [line] the number of the program's line at fault
 * @property {string} [graph] the smallest that fails, as saved JSON
 * @property {any} [scene]
 * @property {number} [step] where to open that
 * @property {string} [why] there is none
 */

export class Trial {
  /** @type {Python | undefined} */
  python;
  /** @type {number | undefined} */
  timer;
  /** The graph that the program was last given. */
  last = { vertices: 0, deep: false };

  /** @param {import("./python.js").Download} download @param {(words: string) => void} say */
  constructor(download, say) {
    this.download = download;
    this.say = say;
  }

  /** @param {{text: string, graph?: string, too_deep?: number}} request @returns {Promise<Result>} */
  async run(request) {
    const python = new Python(this.download, true);
    this.python = python;
    this.last = { vertices: 0, deep: false };
    this.say("Starting Python…");
    this.download.parts().then(
      () => python.ended || this.allow(STARTING_S),
      () => {}, // the call fails with that
    );
    try {
      const reply = await python.call("program.test", request, (note) => this.hear(note));
      const split = reply.indexOf(10) + 1;
      const result = JSON.parse(new TextDecoder().decode(reply.subarray(0, split)));
      return { ...result, scene: split < reply.length && (await readScene(reply.subarray(split))) };
    } catch (error) {
      const { message } = /** @type {Error} */ (error);
      const { vertices, deep } = this.last;
      // A full stack ends the whole interpreter, so a new one does the rest.
      if (FULL_STACK.test(message) && deep) return this.run({ ...request, too_deep: vertices });
      return { lines: [this.explain(message)] };
    } finally {
      if (this.python === python) clearTimeout(this.timer);
      python.stop();
    }
  }

  /** @param {string} message */
  explain(message) {
    const { vertices } = this.last;
    const failed = `Failed on a graph of ${vertices.toLocaleString("en")} ${vertices === 1 ? "vertex" : "vertices"}.`;
    if (message === "Stopped.") return message;
    if (!vertices) return `Python cannot start: ${message}.`;
    if (FULL_STACK.test(message)) return `${failed} Its recursion does not end.`;
    if (message === "no answer") {
      return `${failed} It timed out: it was stuck in one operation for ${SILENCE_S} s.`;
    }
    return `${failed} It ended Python itself: ${message.trim().split("\n").at(-1)}`;
  }

  /** @param {any} note */
  hear(note) {
    if (note.words) this.say(`${note.words}`);
    else this.last = note;
    this.allow(SILENCE_S);
  }

  /** @param {number} seconds */
  allow(seconds) {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.python?.stop(new Error("no answer")), 1000 * seconds);
  }

  stop() {
    this.python?.stop();
  }
}
