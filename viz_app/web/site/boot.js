// @ts-check
/** @file Starts Pyodide from the files that site/bundle.py packed, with no request of its own. */

const HOME = "memory://pyodide/";
const EMPTY_ZIP = Uint8Array.of(0x50, 0x4b, 5, 6, ...Array(18).fill(0));

/** @typedef {Uint8Array<ArrayBuffer>} Bytes */

/** @type {(base64: string) => Bytes} */
export function decode(base64) {
  const { fromBase64 } = /** @type {any} */ (Uint8Array);
  if (fromBase64) return fromBase64(base64);
  const letters = atob(base64);
  const bytes = new Uint8Array(letters.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = letters.charCodeAt(i);
  return bytes;
}

/** @param {Bytes} bundle */
export function unpack(bundle) {
  const sizes = JSON.parse(new TextDecoder().decode(bundle.subarray(bundle.lastIndexOf(10))));
  let start = 0;
  /** @type {Map<string, Bytes>} */
  const files = new Map();
  for (const [name, size] of sizes) {
    files.set(name, bundle.subarray(start, start + size));
    start += size;
  }
  return files;
}

/**
 * @param {Map<string, Bytes>} files
 * @param {(name: string) => Promise<any>} load imports one of them as a module
 * @param {string} home the folder where Node.js finds the WebAssembly
 * @returns {Promise<any>} Pyodide
 */
export async function boot(files, load, home = HOME) {
  const file = (/** @type {string} */ name) => /** @type {Bytes} */ (files.get(name));
  globalThis.fetch = async (url) =>
    `${url}`.endsWith(".wasm")
      ? new Response(file("pyodide.asm.wasm"), { headers: { "Content-Type": "application/wasm" } })
      : new Response(EMPTY_ZIP); // the standard library, which is among the files instead
  const [loader, main] = await Promise.all(["pyodide.mjs", "pyodide.asm.mjs"].map(load));
  const pyodide = await loader.loadPyodide({
    indexURL: home,
    env: { PYTHONPATH: "/python" },
    stdLibURL: `${HOME}library.zip`,
    createPyodideModule: main.default,
    lockFileContents: new TextDecoder().decode(file("pyodide-lock.json")),
    async fsInit(/** @type {any} */ FS) {
      let made = "";
      for (const [path, data] of files) {
        const folder = path.slice(0, path.lastIndexOf("/"));
        if (!path.startsWith("/")) continue;
        if (folder && folder !== made) FS.mkdirTree(folder);
        made = folder;
        FS.writeFile(path, data, { canOwn: true });
      }
    },
  });
  pyodide.pyimport("viz_app.site.browser.stand_ins").install();
  return pyodide;
}
