// @ts-check
/** @file The close-up under the bar. It is the twin of scene/proof/picture.py. */
import { SPINE, STAGE } from "./replay.js";

/**
 * @param {import("./replay.js").Replay} replay
 * @param {import("./replay.js").Moment} moment
 * @param {(name: string, more?: Record<string, string>) => string} say gives one of the notes
 */
export function closeUp(replay, moment, say) {
  const { scene, data, v, height } = replay;
  const { stage, z } = moment;
  const { places: P, amounts } = data;
  const [x0, pushing, tree] = [P.spine, moment.kind.endsWith("push"), replay.lemma === 4];
  const [kept, passed] = replay.parts(moment);
  const [flow, counting] = [kept + passed, stage >= STAGE.supply && stage < STAGE.end];
  const right = P.width - 12;
  let counted = 0n;
  /** @type {any[][]} */
  const [spots, folds, links, notes] = [[], [], [], []];
  /** @type {Record<number, number[]>} */
  const at = {};
  const stretch = (/** @type {number} */ w) => scene.network.nodes[w].stretch;
  /** @type {(vertex: number, x: number, y: number, badge?: number) => void} */
  const spot = (vertex, x, y, badge = P.badge) => {
    at[vertex] = [x, y];
    spots.push({ vertex, x, y, label_angle: null, badge_angle: badge });
  };
  /** @type {(text: string, x: number, y: number, align?: number) => void} */
  const note = (text, x, y, align = 0) => notes.push({ text, x, y, align, path: null });
  /** @type {(tail: number, head: number, edge: number, style: string, more?: object) => void} */
  const link = (tail, head, edge, style, more) =>
    links.push({ tail, head, edge, bend: 0, stop: 0.5, style, label: "", secret: false, ...more });
  /** @type {(top: number, w: number, style?: string) => void} */
  const join = (top, w, style = "tree") =>
    data.tail[scene.up[w]] === top ? link(top, w, scene.up[w], style) : link(top, w, -1, "path");
  /** @type {(w: number, x: number, y: number, align: number) => void} */
  const supply = (w, x, y, align) => {
    const phi = moment.phi.get(w) ?? 0n;
    if (!counting || phi <= 0) return;
    counted += phi;
    note(say("supply", { amount: amounts.short(phi) }), x, y, align);
  };

  const [spine, triangle] = [replay.spine(z), tree && data.size[v] > 1];
  const [highest, lowest] = [spine[spine.length - 1], triangle ? P.above_subtree : P.alone];
  const slots = Math.min(height[highest], SPINE - 1);
  const pitch = Math.min(P.pitch, Math.floor((lowest - P.top) / Math.max(slots, 1)));
  const bottom = P.top + slots * pitch;
  for (const [i, w] of spine.entries()) {
    const y = bottom - pitch * (w === highest ? slots : i);
    spot(w, x0, y);
    supply(w, right, y, 1);
    if (replay.A.has(w) && (stage >= STAGE.ancestors || !tree)) {
      const role = (w === replay.a ? "top" : "member") + (pushing && w === z ? " pushes" : "");
      note(say(role), x0 + P.beside + stretch(w), y);
    }
    if (!i) continue;
    const [below, own] = [spine[i - 1], tree && i === 1];
    const style = flow > data.delta ? "bad" : flow ? "flow" : "tree";
    join(w, below, own ? style : "tree");
    const [middle, between] = [(y + at[below][1]) / 2, height[w] - height[below] - 1];
    if (own && stage > STAGE.claim)
      note(`⟦${flow ? style : "muted"}|${say("carries")}⟧`, x0 + 16, middle);
    else if (between) note(say("path", { between: between.toLocaleString("en") }), x0 + 16, middle);
  }

  if (triangle) {
    const members = [[data.rank[v], data.rank[v] + data.size[v]]];
    const look = { form: "triangle", caption: "", style: "fold", label: "", label_angle: 0 };
    folds.push({ members, x: x0, y: bottom, stretch: stretch(v), lit: false, ...look });
    const x = x0 + 2 * P.margin + stretch(v);
    note(say("subtree"), x, bottom + P.inside - P.line);
    if (kept) note(say("lacks"), x, bottom + P.inside);
  }

  if (!tree || (stage >= STAGE.ancestors && replay.a !== v)) {
    const e = replay.link(z);
    const [tail, head] = [data.tail[e], data.head[e]];
    if (tail !== v) {
      spot(tail, x0, bottom + P.inside, P.other_badge);
      join(v, tail);
    }
    const [top, sag] = [P.top, at[head] ? P.wide_sag : P.sag];
    if (!at[head]) {
      if (data.rank[head] < replay.start) {
        spot(head, P.outside, top, P.other_badge);
        if (height[head] === height[highest] + 1) join(head, highest);
      } else {
        spot(head, P.within, top + P.margin + 2 * P.line);
        supply(head, P.within, top + P.margin, 0.5);
      }
    }
    const length = Math.hypot(at[tail][0] - at[head][0], at[tail][1] - at[head][1]);
    const label = !tree ? amounts.short(flow) : pushing ? `+${amounts.short(data.pushed[z])}` : "";
    link(tail, head, e, pushing || (flow && !tree) ? "lowlink-flow" : "lowlink", {
      bend: Math.round((1000 * sag) / length) / 1000,
      stop: 0.6,
      label: label && `⟦lowlink|${label}⟧`,
    });
  }

  if (!counting) return { spots, folds, links, notes };
  const total = bottom + (triangle ? P.inside : 0) + P.beside + P.line;
  const rest = moment.supply - counted;
  if (counted && rest)
    note(say("elsewhere", { amount: amounts.short(rest) }), right, total - P.line, 1);
  note(say("shade"), right, total, 1);
  const shade = [P.shade, at[replay.a][1] - P.margin, P.width - 2, total + 18];
  return { spots, folds, links, notes, shade };
}
