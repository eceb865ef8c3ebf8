// @ts-check
/** @file One test of a student's program (site/browser/program.py), in a confined worker. */
import { readScene } from "../player/wire.js";

/** Python ends a run after 10 s, unless that is stuck in one long operation. */
const SILENCE_S = 20;
const SILENT = `It timed out: it could not be interrupted, and was ended after ${SILENCE_S} s.`;
const STOPPED = "Stopped.";
const FULL_STACK = /call stack|too much recursion/i;

/**
 * @typedef {import("./python.js").Python} Python
 * @typedef {object} Result
 * @property {string[]} lines the report
 * @property {boolean} [passed]
 * @property {number} [line] the number of the program's line at fault
 * @property {string} [graph] the smallest that fails, as saved JSON
 * @property {any} [scene]
 * @property {number} [step] where to open that
 * @property {string} [remark] which graph that is on, or why there is none
 */

export class Trial {
  /** @type {number | undefined} */
  timer;
  /** The graph that the program is running on, if it is running. @type {{vertices?: number, deep?: boolean}} */
  running = {};

  /** @param {() => Python} start @param {(words: string) => void} say */
  constructor(start, say) {
    this.start = start;
    this.say = say;
    this.python = start();
    /** @type {Promise<{refusal: string}>} */
    this.stopped = new Promise((resolve) => {
      this.stop = () => {
        resolve({ refusal: STOPPED });
        this.python.stop(new Error(STOPPED));
      };
    });
  }

  /**
   * @param {string} text the program
   * @param {Promise<{text?: string, refusal?: string}> | false} saved a graph to run it on
   * @returns {Promise<Result>}
   */
  async run(text, saved) {
    this.say("Starting Python…");
    try {
      /** @type {{text?: string, refusal?: string}} */
      const graph = saved ? await Promise.race([saved, this.stopped]) : {};
      return graph.refusal
        ? { lines: [graph.refusal] }
        : await this.ask({ text, graph: graph.text });
    } finally {
      clearTimeout(this.timer);
      this.python.stop();
    }
  }

  /** @param {object} request @returns {Promise<Result>} */
  async ask(request) {
    try {
      const reply = await this.python.call("program.test", request, (note) => this.hear(note));
      const split = reply.indexOf(10) + 1;
      const result = JSON.parse(new TextDecoder().decode(reply.subarray(0, split)));
      return { ...result, scene: split < reply.length && (await readScene(reply.subarray(split))) };
    } catch (error) {
      const { message } = /** @type {Error} */ (error);
      const { vertices, deep } = this.running;
      if (!deep || !FULL_STACK.test(message)) return { lines: [explain(message, vertices)] };
      // A full stack ends the whole interpreter, so a new one does the rest.
      clearTimeout(this.timer);
      this.python.stop();
      Object.assign(this, { python: this.start(), running: {} });
      return this.ask({ ...request, too_deep: vertices });
    }
  }

  /** @param {any} note */
  hear(note) {
    if (note.words) return this.say(note.words);
    this.running = note;
    clearTimeout(this.timer);
    if (!note.vertices) return;
    this.timer = setTimeout(() => this.python.stop(new Error(SILENT)), 1000 * SILENCE_S);
  }
}

/** Why a test ended with no report. @type {(message: string, vertices?: number) => string} */
function explain(message, vertices = 0) {
  const cause = message.trim().split("\n").at(-1);
  const size = vertices === 1 ? "1 vertex" : `${vertices.toLocaleString("en")} vertices`;
  if (message === STOPPED) return message;
  if (!vertices) return `The test could not run: ${cause}.`;
  if (message === SILENT) return `Failed on a graph of ${size}. ${message}`;
  if (FULL_STACK.test(message)) return `Failed on a graph of ${size}. Its recursion does not end.`;
  return `Python broke down on a graph of ${size}: ${cause}`;
}
