// @ts-check
/**
 * @file The worker that runs Python. Its first message has the bundle and a port. A call on that
 * port names a function of site/browser/, and gets its result, after any number of notes.
 */
import { boot, decode, unpack } from "./boot.js";

/** @param {Blob[]} parts the bundle, deflated, in base64 */
async function start(parts) {
  const deflated = await Promise.all(parts.map(async (part) => decode(await part.text())));
  const stream = new Blob(deflated).stream().pipeThrough(new DecompressionStream("deflate"));
  const files = unpack(new Uint8Array(await new Response(stream).arrayBuffer()));
  return boot(files, (name) => {
    const module = new Blob([files.get(name) ?? ""], { type: "text/javascript" });
    return import(URL.createObjectURL(module));
  });
}

self.onmessage = ({ data: parts, ports: [port] }) => {
  const note = (/** @type {string} */ json) => port.postMessage({ note: JSON.parse(json) });
  const fail = (/** @type {any} */ error) => port.postMessage({ error: error?.message ?? error });
  note("{}"); // a sign of life
  // Pyodide only warns if its WebAssembly is refused, and then waits for ever.
  const { warn } = console;
  const started = new Promise((resolve, reject) => {
    console.warn = (said) => (said instanceof Error ? reject(said) : warn(said));
    start(parts).then(resolve, reject);
  }).finally(() => Object.assign(console, { warn }));
  port.onmessage = async ({ data: [name, json] }) => {
    try {
      const [module, member] = name.split(".");
      const pyodide = await started;
      const bytes = pyodide.pyimport(`viz_app.site.browser.${module}`)[member](json, note);
      const result = bytes.toJs();
      bytes.destroy();
      port.postMessage({ result }, [result.buffer]);
    } catch (error) {
      fail(error);
    }
  };
};
