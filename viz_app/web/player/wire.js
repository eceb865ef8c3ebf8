// @ts-check
/** @file Opens the compressed scenes that the app sends and that a saved file holds. */

/**
 * Steps or questions, from the columns in which scene/wire.py writes them.
 * @param {{length: number, columns: Record<string, [number[], any]>}} table
 * @param {(i: number) => any} blank
 * @returns {any[]}
 */
function records({ length, columns }, blank = () => ({})) {
  const all = Array.from({ length }, (_, i) => blank(i));
  for (const [name, [numbers, column]] of Object.entries(columns)) {
    const values = column.columns ? records(column) : column;
    for (let i = 0; i < numbers.length; i++) all[numbers[i]][name] = values[i];
  }
  return all;
}

/** @param {Uint8Array<ArrayBuffer>} packed */
async function inflatedLines(packed) {
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const lines = [];
  for (let start = 0, end = bytes.indexOf(10); end >= 0; end = bytes.indexOf(10, start)) {
    lines.push(bytes.subarray(start, end));
    start = end + 1;
  }
  return lines;
}

/**
 * The steps' words and close-ups are most of a scene, so a block of them is parsed on first use.
 * @param {Uint8Array<ArrayBuffer>} packed
 * @returns {Promise<any>}
 */
export async function readScene(packed) {
  const [head, ...blocks] = await inflatedLines(packed);
  const parse = (/** @type {Uint8Array} */ line) => JSON.parse(new TextDecoder().decode(line));
  const scene = parse(head);
  /** @type {any[][]} */
  const parsed = [];
  const step = {};
  for (const name of scene.late_fields) {
    Object.defineProperty(step, name, {
      get() {
        const block = Math.floor(this.number / scene.block);
        parsed[block] ??= records(parse(blocks[block]));
        return parsed[block][this.number % scene.block][name];
      },
    });
  }
  scene.steps = records(scene.steps, (number) =>
    Object.assign(Object.create(step), { number, section: 0 }),
  );
  return scene;
}
