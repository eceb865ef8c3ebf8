// @ts-check
/**
 * @file Phase 2 once more, stopping only where it bears on one edge. It is the twin of
 * scene/proof/replay.py, which explains the fields.
 * @typedef {object} Moment
 * @property {string} kind
 * @property {number} stage
 * @property {number} z
 * @property {number} pushes
 * @property {bigint} supply
 * @property {bigint} before
 * @property {Map<number, bigint>} phi
 */
import { Amounts } from "./amounts.js";

export const STAGE = { claim: 0, kept: 1, ancestors: 2, supply: 3, coming: 4, end: 5 };
export const SPINE = 4;
const NONE = -1;

/** @type {(x: bigint) => bigint} */
export const positive = (x) => (x > 0 ? x : 0n);
/** @type {(xs: bigint[]) => bigint} */
export const sum = (xs) => xs.reduce((total, x) => total + x, 0n);

/** A scene's `proof`, ready to calculate with. @param {any} scene */
export function proofData(scene) {
  const amounts = new Amounts(scene.proof.b);
  const [b, pushed, kept] = ["b", "pushed", "kept"].map((name) =>
    /** @type {string[]} */ (scene.proof[name]).map((x) => amounts.of(x)),
  );
  const rank = [];
  for (const [i, v] of scene.order.entries()) rank[v] = i;
  const [tail, head] = ["from", "to"].map((end) =>
    /** @type {any[]} */ (scene.network.edges).map((edge) => edge[end]),
  );
  return {
    ...scene.proof,
    amounts,
    b,
    pushed,
    kept,
    rank,
    tail,
    head,
    delta: sum(b.map(positive)),
  };
}

export class Replay {
  passed = [0n];
  /** @type {Moment[]} */
  moments = [];

  /**
   * @param {any} scene
   * @param {any} data from `proofData`
   * @param {number} e
   */
  constructor(scene, data, e) {
    const { tail, head, rank, size, lowlink } = data;
    this.scene = scene;
    this.data = data;
    this.e = e;
    this.lemma = scene.up[head[e]] === e ? 4 : 3;
    /** @type {number} */
    const v = this.lemma === 4 ? head[e] : tail[e];
    this.v = v;
    this.path = [v];
    for (let w = v; scene.up[w] !== NONE; this.path.push(w)) w = tail[scene.up[w]];
    /** @type {Record<number, number>} */
    this.height = Object.fromEntries(this.path.map((w, i) => [w, i]));
    const below = (/** @type {number} */ w) => rank[w] >= rank[v] && rank[w] < rank[v] + size[v];
    /** @type {(link: number) => boolean} */
    const uses = (link) => (this.lemma === 3 ? link === e : below(tail[link]));
    this.A = new Set(this.path.slice(0, -1).filter((w) => uses(lowlink[w])));
    this.a = [...this.A][this.A.size - 1];
    this.start = this.lemma === 4 ? rank[this.a] : rank[head[e]] + 1;
    /** @type {bigint} */
    this.kept = this.lemma === 4 ? data.kept[v] : 0n;
    /** @type {bigint[]} */
    this.phi = [...data.b];
    /** @type {number[]} */
    const right = scene.order.slice(this.start);
    this.supply = sum(right.map((w) => positive(data.b[w])));
    /** The most that the bar ever holds. */
    this.longest = 0n;
    this.run();
  }

  /** @param {number} z */
  spine(z) {
    const top = Math.max(this.height[this.a], Number(this.lemma === 4));
    if (top < SPINE) return this.path.slice(0, top + 1);
    const between = this.height[z] > 1 && this.height[z] < top;
    return [...this.path.slice(0, 2), ...(between ? [z] : []), this.a];
  }

  /** @type {(z: number) => number} */
  link(z) {
    return this.data.lowlink[z === NONE ? this.a : z];
  }

  /** Kept, passed, and what may still come. @param {Moment} moment */
  parts({ stage, supply, pushes }) {
    const comes = stage === STAGE.coming ? positive(supply - this.kept) : 0n;
    return [stage >= STAGE.kept ? this.kept : 0n, this.passed[pushes], comes];
  }

  /** @type {(kind: string, stage: number, z?: number) => void} */
  note(kind, stage, z = NONE) {
    const { supply, moments } = this;
    const shown = [...this.spine(z), this.data.head[this.link(z)]];
    const phi = new Map(shown.map((w) => [w, this.phi[w]]));
    const before = moments.at(-1)?.supply ?? supply;
    const moment = { kind, stage, z, pushes: this.passed.length - 1, supply, before, phi };
    moments.push(moment);
    this.longest += positive(sum(this.parts(moment)) - this.longest);
  }

  /** @type {(w: number, amount: bigint) => void} */
  add(w, amount) {
    if (this.data.rank[w] >= this.start)
      this.supply += positive(this.phi[w] + amount) - positive(this.phi[w]);
    this.phi[w] += amount;
  }

  run() {
    const { data, lemma, a, v } = this;
    this.note("claim", STAGE.claim);
    if (lemma === 3) this.note("supply", STAGE.coming);
    for (const w of this.scene.order.slice(data.rank[a]).reverse()) {
      const turn = lemma === 4 && w === v;
      if (data.pushed[w]) this.push(w, this.A.has(w) && !turn);
      if (turn) this.introduce();
    }
    if (this.kept + this.passed[this.passed.length - 1] > data.delta)
      this.note("overflow", STAGE.end);
    else if (this.longest > data.delta) this.note("lucky end", STAGE.end);
    else this.note(lemma === 4 && a === v ? "end alone" : "end", STAGE.end);
  }

  introduce() {
    const alone = this.a === this.v;
    this.note(this.kept ? "keeps" : "keeps nothing", STAGE.kept);
    this.note(alone ? "alone" : "ancestors", STAGE.ancestors);
    if (alone) return;
    this.note("supply", STAGE.supply);
    const kind = this.supply < this.kept ? "fed from the left" : "set aside";
    this.note(this.kept ? kind : "none set aside", STAGE.coming);
  }

  /** @type {(z: number, passes: boolean) => void} */
  push(z, passes) {
    const { data, passed, supply: before } = this;
    /** @type {bigint} */
    const q = data.pushed[z];
    const y = data.head[data.lowlink[z]];
    if (passes && before !== this.moments.at(-1)?.supply) this.note("meanwhile", STAGE.coming, z);
    this.add(z, -q);
    this.add(y, q);
    if (!passes) return;
    passed.push(passed[passed.length - 1] + q);
    const short = this.supply === before - q ? "lucky push" : "short push";
    this.note(data.rank[y] < this.start ? "push" : short, STAGE.coming, z);
  }
}
