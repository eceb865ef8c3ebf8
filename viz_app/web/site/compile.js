// @ts-check
/** @file Run by Node.js in a folder with the file `bundle`. It adds `bytecode.zip`. */
import { boot, unpack } from "./boot.js";

/** @type {(name: string) => Promise<any>} */
const builtIn = (name) => import(`node:${name}`);

async function compile() {
  const fs = await builtIn("fs");
  // Without a `require`, Pyodide would import a WebSocket package.
  Object.assign(globalThis, { require: (await builtIn("module")).createRequire(import.meta.url) });
  const files = unpack(new Uint8Array(fs.readFileSync("bundle")));
  for (const [name, data] of files) if (!name.startsWith("/")) fs.writeFileSync(name, data);
  const pyodide = await boot(files, (name) => import(`./${name}`), ".");
  const bytecode = pyodide.pyimport("viz_app.site.browser.compiling").bytecode();
  fs.writeFileSync("bytecode.zip", bytecode.toJs());
}

// Node.js would print the whole line of minified source around an error.
compile().catch((error) => {
  console.error(`${error}`.trim());
  /** @type {any} */ (globalThis).process.exit(1);
});
