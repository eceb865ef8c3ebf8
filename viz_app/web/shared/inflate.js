// @ts-check
/** @file Opens the compressed scenes that the app sends and that a saved file holds. */

/** @type {(bytes: Uint8Array<ArrayBuffer>) => Promise<any>} */
export function inflateJson(bytes) {
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Response(stream).json();
}
