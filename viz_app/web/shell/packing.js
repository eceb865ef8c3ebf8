// @ts-check
/** @file Files on their way to Python, packed as in document/packing.py, and on their way out. */
import { element } from "../shared/dom.js";

/** @type {(file: File) => Promise<{name: string, packed: string}>} */
export async function packed(file) {
  const deflated = await new Response(
    file.stream().pipeThrough(new CompressionStream("deflate")),
  ).blob();
  const reader = new FileReader();
  await new Promise((resolve) => {
    reader.onloadend = resolve;
    reader.readAsDataURL(deflated);
  });
  const url = `${reader.result}`;
  return { name: file.name, packed: url.slice(url.indexOf(",") + 1) };
}

/** @param {{name: string, text: string}} file */
export function download({ name, text }) {
  const href = URL.createObjectURL(new Blob([text]));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
