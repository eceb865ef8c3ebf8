// @ts-check
/** @file The list of the edges that have a bar, each with what it would show. */
import { element, splitLabel } from "../shared/dom.js";
import { format } from "./steps.js";

/**
 * @param {any} scene
 * @param {any} data from `proofData`
 * @param {number} [only] an edge to list alone, until the others are wanted
 * @returns {HTMLElement[]} a group of options for each lemma, the offered edge first
 */
export function edgeChoices(scene, data, only) {
  const { tail, lowlink, pushed, kept, amounts } = data;
  /** @type {number[]} */
  const vertices = scene.order.slice(1);
  const through = Array(scene.order.length).fill(0n);
  const carried = new Map();
  for (const v of vertices) {
    carried.set(lowlink[v], (carried.get(lowlink[v]) ?? 0n) + pushed[v]);
    through[tail[lowlink[v]]] += pushed[v];
    through[v] -= pushed[v];
  }
  for (const v of vertices.toReversed()) through[tail[scene.up[v]]] += through[v];
  /** @type {[number, [number, bigint, bigint][]][]} */
  const groups = [
    [4, vertices.map((v) => [scene.up[v], kept[v], through[v]])],
    [3, [...carried].map(([e, f]) => [e, 0n, f])],
  ];
  return groups.map(([lemma, edges]) => {
    const [notes, offered] = [data.words[lemma][1], data.offered[lemma]];
    const group = element("optgroup", { label: notes.group });
    for (const [e, ...numbers] of edges) {
      if (only !== undefined && e !== only) continue;
      const [kept, passed] = numbers.map((x) => amounts.short(x));
      const [edge] = splitLabel(scene.network.edges[e].name);
      const words = format(notes.choice, { edge, kept, passed });
      if (e === offered) group.prepend(new Option(`${words} ${notes.offered}`, `${e}`));
      else group.append(new Option(words, `${e}`));
    }
    return group;
  });
}
