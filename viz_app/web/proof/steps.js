// @ts-check
/**
 * @file The step for a moment of a replay. It is the twin of scene/proof/steps.py.
 * @typedef {import("./replay.js").Replay} Replay
 * @typedef {import("./replay.js").Moment} Moment
 */
import { closeUp } from "./picture.js";
import { positive, STAGE, sum } from "./replay.js";

const [NAMED, SUBSCRIPT] = [6, 6];

/** @type {(words: string, fields: Record<string, string>) => string} */
export const format = (words, fields) => words.replace(/\{(\w+)\}/g, (_, name) => fields[name]);

/** @type {(replay: Replay, moment: Moment, number: (x: bigint) => string) => Record<string, string>} */
function fields(replay, moment, number) {
  const { data, v, a } = replay;
  const { z, supply, before } = moment;
  const parts = replay.parts(moment);
  const [[kept, passed], total, { names, delta }] = [parts, sum(parts), data];
  const terms = ["demand", "lowlink", "supply"]
    .map((role, i) => `⟦${role}|${number(parts[i])}⟧`)
    .slice(Number(replay.lemma === 3), moment.stage === STAGE.end ? 2 : 3);
  const [comes, came] = [supply - replay.kept, before - replay.kept];
  const [flow, q] = [kept + passed, data.pushed[z] ?? 0n];
  const amounts = { delta, kept: replay.kept, passed, flow, q, supply, before, comes, came };
  const vertices = { v, z, a, y: data.head[replay.link(z)] };
  const members = [...replay.A].reverse().map((w) => names[w]);
  if (members.length > NAMED)
    members.splice(2, members.length - 3, `… ${(members.length - 3).toLocaleString("en")} more`);
  const index = [...names[v]].length <= SUBSCRIPT ? names[v] : `#${data.rank[v] + 1}`;
  return {
    ...Object.fromEntries(Object.entries(amounts).map(([name, x]) => [name, number(x)])),
    ...Object.fromEntries(Object.entries(vertices).map(([x, w]) => [x, `⟦name|${names[w]}⟧`])),
    T: `T⟦sub|${index}⟧`,
    B: `B⟦sub|${index}⟧`,
    A: `{${members.join(", ")}}`,
    edge: replay.scene.network.edges[replay.e].name,
    size: data.size[v].toLocaleString("en"),
    sum: `${terms.join(" + ")} = ${number(total)}`,
    sign: total <= delta ? "≤" : "⟦bad|>⟧",
  };
}

/** @type {(replay: Replay, moment: Moment, say: (name: string) => string) => any} */
function proofBar(replay, moment, say) {
  const { bar: BAR, amounts: numbers } = replay.data;
  const [{ longest }, { stage, pushes: k }, delta] = [replay, moment, BigInt(replay.data.delta)];
  const [full, least] = [BigInt(BAR.length), BigInt(BAR.least)];
  const [kept, passed, comes] = replay.parts(moment);
  const [over, spare] = [kept + passed + comes - delta, longest - delta];
  const amounts = [kept, passed, comes, positive(-over)];
  let [bound, end] = [full, full];
  if (spare > 0) {
    bound = BigInt(Math.min(Number((full * delta) / longest), BAR.length - BAR.spare));
    end = over <= 0 ? bound : full - ((full - bound) * (spare - over)) / spare;
  }
  const free = end - least * BigInt(amounts.filter(Boolean).length);
  const widths = amounts.map((x) => (x ? least + (free * x) / sum(amounts) : 0n));

  /** @type {(x: bigint, width: bigint) => string} */
  const inscribed = (x, width) =>
    x && width >= BAR.letter * (numbers.short(x).length + 1) ? numbers.short(x) : "";
  /** @type {(known: boolean, colour: string, i: number, caption: string, value: string) => object} */
  const part = (known, colour, i, caption, value) => {
    if (!known) return { colour, width: 0, amount: "", caption: "", value: "" };
    const amount = colour === "lowlink" ? "" : inscribed(amounts[i], widths[i]);
    return { colour, width: Number(widths[i]), amount, caption, value };
  };
  const known = stage >= STAGE.coming;
  const parts = [
    part(known, "lowlink", 1, say("passed"), say("passed value")),
    part(known, "supply", 2, say("comes"), stage < STAGE.end ? say("comes value") : "0"),
    over > 0
      ? part(known, "bad", 3, say("over"), numbers.short(over))
      : part(known, "muted", 3, say("never"), numbers.short(amounts[3])),
  ];
  if (replay.lemma === 4)
    parts.unshift(part(stage >= STAGE.kept, "demand", 0, say("kept"), say("kept value")));
  const sums = [0n, ...replay.passed.slice(k <= BAR.pushes ? 1 : k - 1, k + 1)];
  const pushes = sums.slice(1).map((y, i) => {
    const [x, q] = [sums[i], y - sums[i]];
    return [Number(widths[0] + (widths[1] * x) / passed), inscribed(q, (widths[1] * q) / passed)];
  });
  return { parts, pushes, bound: Number(bound), end: Number(end), label: say("bound") };
}

/** @type {(replay: Replay, index: number) => any} */
export function proofStep(replay, index) {
  const [{ data }, moment] = [replay, replay.moments[index]];
  const [kinds, notes] = data.words[replay.lemma];
  const [line, sentence, formula] = kinds[moment.kind];
  const exact = fields(replay, moment, (x) => data.amounts.text(x));
  const brief = fields(replay, moment, (x) => data.amounts.short(x));
  /** @type {(name: string, more?: Record<string, string>) => string} */
  const say = (name, more) => format(notes[name], { ...brief, ...more });
  const step = {
    lines: [line],
    say: format(sentence, exact),
    formula: format(formula, exact),
    close_up: closeUp(replay, moment, say),
    proof_bar: proofBar(replay, moment, say),
    edges: [replay.e],
  };
  const { z } = moment;
  if (moment.kind.endsWith("push")) {
    const link = replay.link(z);
    const trail = z === data.tail[link] ? undefined : [z, data.tail[link]];
    return { ...step, vertices: [z], trail, moving: [[link, `⟦lowlink|${brief.q}⟧`]] };
  }
  if (moment.stage !== STAGE.ancestors) return step;
  return { ...step, vertices: replay.spine(z).filter((w) => replay.A.has(w)) };
}
