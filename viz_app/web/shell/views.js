// @ts-check
/**
 * @file The views that the app and the course page share, each in a shadow root of its own.
 * @typedef {import("./connection.js").Connection} Connection
 * @typedef {object} Shell what differs between the two
 * @property {Connection} connection
 * @property {Record<string, {html: string, css: string}>} assets from web/assets.py
 * @property {(page: string) => void} go opens a page
 * @property {(query: string) => string} link the address of a share link
 * @property {(position: object) => void} [exportAt] opens the Export dialog, where there is one
 */
import { Editor } from "../editor/editor.js";
import { Notices } from "../notices/notices.js";
import { Sidebar } from "../sidebar/sidebar.js";
import { furnish } from "./furnish.js";
import { StepPage } from "./step-page.js";

/** Each view's folder, and its class. @type {Record<string, [string, any]>} */
const VIEWS = {
  sidebar: ["sidebar", Sidebar],
  notices: ["notices", Notices],
  step: ["player", StepPage],
  draw: ["editor", Editor],
};

/**
 * @param {string} name
 * @param {ShadowRoot} shadow
 * @param {Shell} shell
 * @returns {() => void} removes the view
 */
export function mount(name, shadow, shell) {
  const [folder, View] = VIEWS[name];
  const root = furnish(shadow, shell.assets[folder]);
  const view = new View(root, shell);
  const unsubscribe = shell.connection.subscribe(() => view.update());
  return () => {
    unsubscribe();
    view.destroy?.();
    root.remove();
  };
}
