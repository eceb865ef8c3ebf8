// @ts-check
/** @file Opens a saved HTML file, whose scenes are compressed to a fifth of their size. */
import start from "./file.js";
import { readScene } from "./wire.js";

/** @param {string} packed a scene, deflated, in base64 */
function unpack(packed) {
  const text = atob(packed);
  return readScene(new Uint8Array(text.length).map((_, i) => text.charCodeAt(i)));
}

/** @type {(scenes: string[], settings: any) => Promise<void>} */
export default async (scenes, settings) => start(await Promise.all(scenes.map(unpack)), settings);
