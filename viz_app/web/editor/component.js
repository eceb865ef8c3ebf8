/** @file The editor as a Streamlit component. It is called on every rerun, and keeps one editor. */

import { themeAround } from "../shared/streamlit.js";
import { Editor } from "./editor.js";

/**
 * @param {any} component its `data` holds two lines of JSON: the status, and the drawing
 * @returns {() => void}
 */
export default function mount({ data, parentElement, setTriggerValue }) {
  const root = parentElement.querySelector(".editor");
  const [status, drawing] = new TextDecoder().decode(data).split("\n");
  root.editor ??= new Editor(root);
  root.editor.hear(JSON.parse(status), drawing, setTriggerValue, themeAround(root));
  return () => {
    if (!root.isConnected) root.editor?.destroy(); // else a newer run has overtaken this one
  };
}
