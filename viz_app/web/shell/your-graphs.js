// @ts-check
/**
 * @file Your graphs: the last that the user drew, loaded or edited. Each has items of its own in
 * the storage, so two tabs never write over each other's.
 * @typedef {object} Listed
 * @property {string} graph the digest of the graph
 * @property {string} key lasts through its edits
 * @property {string[]} names of its texts, the record first
 * @property {string} title
 * @property {string} size
 * @property {boolean} own whether it belongs here
 * @property {boolean} lost whether it is too large to keep
 * @property {number} [time]
 */
import { browser } from "../shared/store.js";

const MOST = 20;

/** The latest first. @returns {Listed[]} */
export function yourGraphs() {
  const all = browser.keys("listed.").map((graph) => browser.get(`listed.${graph}`));
  return all.filter((listed) => listed?.names).sort((a, b) => b.time - a.time);
}

/** Each one's digest and caption. The time tells two of one name and size apart. */
export function captions() {
  const all = yourGraphs().map((x) => ({
    ...x,
    caption: x.title.includes(" vertices") ? x.title : `${x.title}, ${x.size}`,
  }));
  return all.map(({ graph, caption, time = 0 }) => {
    const twins = all.filter((other) => other.caption === caption).length > 1;
    const when = new Date(time).toLocaleString([], { dateStyle: "short", timeStyle: "medium" });
    return [graph, twins ? `${caption}, ${when}` : caption];
  });
}

/** What Python needs to open one. @param {string} [graph] */
export function contentOf(graph) {
  const [listed, texts] = [browser.get(`listed.${graph}`), browser.get(`texts.${graph}`)];
  return listed?.names && texts && { record: listed.names[0], texts };
}

/** @param {string} graph */
export function forget(graph) {
  browser.set(`listed.${graph}`);
  browser.set(`texts.${graph}`);
}

/**
 * Keep a graph, in place of the one that it is an edit of. Says whether there was room.
 * @param {Listed} listed
 * @param {Record<string, string>} texts
 * @param {Listed} [before] what the tab showed last
 */
export function keep(listed, texts, before) {
  const edited = before?.key === listed.key;
  /** @type {Listed | undefined} */
  const twin = browser.get(`listed.${listed.graph}`);
  const time = Math.max(Date.now(), (yourGraphs()[0]?.time ?? 0) + 1);
  if (listed.own && !listed.lost) {
    // The same graph may be there from elsewhere, perhaps with its file, which a link lacks.
    const other = twin && twin.key !== listed.key;
    const stays = other && (edited || twin.names.length > listed.names.length);
    const own = Object.fromEntries(listed.names.map((name) => [name, texts[name]]));
    if (!stays && !browser.set(`texts.${listed.graph}`, own)) return false;
    if (!browser.set(`listed.${listed.graph}`, { ...(stays ? twin : listed), time })) return false;
  }
  const replaced = edited && (before.graph !== listed.graph || !listed.own) && !listed.lost;
  if (replaced && browser.get(`listed.${before.graph}`)?.key === listed.key) forget(before.graph);
  for (const { graph } of yourGraphs().slice(MOST)) forget(graph);
  return true;
}
