// @ts-check
/**
 * @file Fetches Python, and runs it in a worker (worker.js).
 *
 * It comes as plain scripts, which any server can send and any frame may load. A fetch, or a worker
 * from a file, would need special headers in a sandboxed frame.
 *
 * @typedef {object} Runtime from site/page.py
 * @property {string[]} parts the scripts that hold the bundle
 * @property {string} worker its source
 * @property {string} frame a page that starts the worker, and lets it make no request at all
 */
import { element } from "../shared/dom.js";

/** @param {string} src @returns {Promise<Blob>} */
function fetchPart(src) {
  return new Promise((resolve, reject) => {
    const settle = () => {
      script.remove();
      if (script.held) resolve(new Blob([script.held]));
      else reject(new Error(`the file ${src} did not arrive`));
    };
    const script = element("script", { src, load: settle, error: settle });
    document.head.append(script);
  });
}

/** @type {(runtime: Runtime, progress: (share: number) => void) => Promise<Blob[]>} */
export function download({ parts }, progress) {
  let arrived = 0;
  return Promise.all(
    parts.map((src) => fetchPart(src).finally(() => progress(++arrived / parts.length))),
  );
}

const FRAME_MS = 20_000;
const FORBIDDEN = "this host's Content-Security-Policy forbids it";

/** One worker, which takes one call at a time. */
export class Python {
  channel = new MessageChannel();
  /** @type {(() => void) | undefined} */
  end;
  /** @type {Error | undefined} */
  ended;
  /** @type {((error: Error) => void) | undefined} */
  interrupt;
  /** @type {number | undefined} */
  timer;

  /**
   * @param {Runtime} runtime
   * @param {Promise<Blob[]>} arriving its parts
   * @param {boolean} confined whether it is to run code that we do not trust. It then lives in a
   *   sandboxed frame, which shares no storage with this page.
   */
  constructor({ worker, frame }, arriving, confined) {
    const url = `data:text/javascript,${encodeURIComponent(worker)}`;
    arriving
      .then((parts) => {
        if (this.ended) return;
        if (!globalThis.WebAssembly) throw new Error("this browser has WebAssembly turned off");
        if (confined) this.startInFrame(url, parts, frame);
        else this.startWorker(url, parts);
      })
      .catch((error) => this.stop(error));
  }

  /** @param {string} url @param {Blob[]} parts */
  startWorker(url, parts) {
    const worker = new Worker(url, { type: "module" });
    worker.onerror = (event) => {
      event.preventDefault();
      this.stop(new Error(event.message || FORBIDDEN));
    };
    worker.postMessage(parts, [this.channel.port2]);
    this.end = () => worker.terminate();
  }

  /** @param {string} url @param {Blob[]} parts @param {string} srcdoc */
  startInFrame(url, parts, srcdoc) {
    const load = () => frame.contentWindow.postMessage({ url, parts }, "*", [this.channel.port2]);
    const frame = element("iframe", { sandbox: "allow-scripts", hidden: "", srcdoc, load });
    document.body.append(frame);
    // Nothing tells us if a host's policy keeps the frame's script or its worker from running.
    const silent = "its frame did not start, which this host's Content-Security-Policy may forbid";
    this.timer = setTimeout(() => this.stop(new Error(silent)), FRAME_MS);
    this.end = () => frame.remove();
  }

  /**
   * @param {string} name a module of site/browser/ and its function, as in `course.receive`
   * @param {unknown} value plain data
   * @param {(note: any) => void} [hear]
   * @returns {Promise<Uint8Array<ArrayBuffer>>}
   */
  call(name, value, hear) {
    return new Promise((resolve, reject) => {
      if (this.ended) throw this.ended;
      this.interrupt = reject;
      this.channel.port1.onmessage = ({ data }) => {
        clearTimeout(this.timer);
        if ("note" in data) hear?.(data.note);
        else if ("result" in data) resolve(data.result);
        else reject(new Error(/Content.Security|CSP/.test(data.error) ? FORBIDDEN : data.error));
      };
      this.channel.port1.postMessage([name, JSON.stringify(value)]);
    });
  }

  /** Ends the worker. The call in progress, and any later one, fails with `error`. */
  stop(error = new Error("Stopped.")) {
    this.ended ??= error;
    clearTimeout(this.timer);
    this.end?.();
    this.channel.port1.close();
    this.interrupt?.(this.ended);
  }
}
