// @ts-check
/**
 * @file Marks what differs from the run before an edit. document/differences.py has found it.
 * @typedef {object} Difference
 * @property {"vertex" | "edge"} kind
 * @property {number} subject
 * @property {string} column
 * @property {number} cell
 * @property {[number, string | null][]} was from each step on: the old value, "" if new, or null
 * @typedef {Difference & {old: string}} Active
 */

export class Differences {
  /** @param {Difference[]} all */
  constructor(all) {
    this.all = all;
    const starts = all.flatMap(({ was }) => was.filter(([, old]) => old !== null));
    /** The steps at which a value turns out otherwise. */
    this.steps = [...new Set(starts.map(([step]) => step))].sort((a, b) => a - b);
  }

  /** Those that hold at a step. @type {(step: number) => Active[]} */
  at(step) {
    return this.all.flatMap((difference) => {
      const old = difference.was.findLast(([from]) => from <= step)?.[1] ?? null;
      return old === null ? [] : [{ ...difference, old }];
    });
  }
}

/**
 * The old values of what a step is about, in words.
 * @param {Active[]} active
 * @param {{vertices?: number[], edges?: number[]}} focus
 * @param {(subject: {kind: "vertex" | "edge", index: number}) => string} nameOf
 * @param {number} step
 */
export function describe(active, { vertices = [], edges = [] }, nameOf, step) {
  const fresh = (/** @type {Active} */ { was }) => Number(was.some(([from]) => from === step));
  const words = active
    .filter(
      (d) => (d.kind === "vertex" ? vertices : edges).includes(d.subject) || (step && fresh(d)),
    )
    .sort((a, b) => fresh(b) - fresh(a))
    .slice(0, 4)
    .map(({ kind, subject, column, old }) => {
      const name = nameOf({ kind, index: subject });
      if (!old) return `there was no ${name}`;
      if (kind === "vertex") return `${column}(${name}) was ${old}`;
      return column === "f" ? `f${name} was ${old}` : `${name} was “${old}”`;
    });
  return [...new Set(words)].join(", ");
}
