// @ts-check
/**
 * @file Where the user is in each graph: step, view, breakpoints and score. That outlives a player
 * and a reload, and is mapped through each edit.
 * @typedef {{step?: number, layout?: string, moved?: object}} Start
 * @typedef {object} Place what a host says of its scene
 * @property {string} place scenes of one place share a memory
 * @property {string} [scene] names the scene
 * @property {object} [variant]
 * @property {Start} [start] for the first visit
 * @property {Start} [position] holds even in a known place
 * @property {string} [graph] places of one graph share their view
 * @property {string} [run] names the graph as it now is, and the algorithm
 * @property {string} [record] the document of that run
 * @property {{from: string, steps: number[]}} [carried] each step's counterpart in the new run
 * @property {Record<string, string[]>} [ids] of each vertex and each edge
 * @property {Record<string, string>} [questions] names each question and its answer, by step
 * @property {boolean} [partial] whether the rest of the run is still to come
 */
import { arrival, tab } from "../shared/store.js";

const PLACES_STORED = 20;

/** By place, the latest last. @type {Map<string, any> | undefined} */
let all;
/** The host that each memory's numbers belong to. @type {WeakMap<object, Place>} */
const hosts = new WeakMap();

/** A notebook's players share one storage, and a saved file may have been overwritten. */
export const remembering = { always: false };
const stores = () => remembering.always || window === window.top;

/** @returns {Map<string, any>} */
function memories() {
  if (all) return all;
  const wanted = stores() && (remembering.always || arrival.type !== "navigate");
  try {
    all = new Map(wanted ? tab.get("memories") : []);
  } catch {
    all = new Map();
  }
  return all;
}

function store() {
  if (!stores() || !all) return;
  const latest = [...all].slice(-PLACES_STORED);
  tab.set(
    "memories",
    latest.map(([place, memory]) => [place, { ...lasting(memory), stops: undefined }]),
  );
}
addEventListener("pagehide", store);
document.addEventListener("visibilitychange", store); // a phone may drop a hidden tab unannounced

/** The document of each place's last run, so that Python can map its step. */
export function lastRuns() {
  return Object.fromEntries([...memories()].map(([place, { record }]) => [place, record]));
}

/** @type {(host: Place, step: number) => string} */
function questionAt(host, step) {
  const run = host.scene ?? JSON.stringify(host.variant); // What if has other answers
  return host.questions?.[step] ?? `${run} ${step}`;
}

/**
 * Note the breakpoints and results by id, which an edit does not change.
 * @param {any} memory
 */
function lasting(memory) {
  const host = hosts.get(memory);
  if (!host || host.partial) return memory;
  const withId = (/** @type {any} */ stop) => ({
    ...stop,
    id: host.ids?.[stop.kind]?.[stop.index],
  });
  memory.breakpoints = [...memory.absent, ...[...memory.stops.values()].map(withId)];
  if (memory.counted && !memory.quiz.results.size) memory.results = {}; // started afresh
  for (const name of memory.named ?? []) delete memory.results[name];
  memory.named = [...memory.quiz.results].map(([step, right]) => {
    memory.results[questionAt(host, step)] = right;
    return questionAt(host, step);
  });
  return memory;
}

/**
 * Give them this run's numbers. Those that it has no place for wait for an Undo.
 * @type {(memory: any, scene: any, host: Place) => string} what dropped out, in words
 */
function renumber(memory, scene, host) {
  const [absent, counted] = [memory.absent.length, memory.named?.length ?? 0];
  hosts.set(memory, host);
  memory.stops = new Map();
  memory.quiz.results = new Map();
  if (host.partial) return "";
  memory.absent = [];
  for (const { id, ...stop } of memory.breakpoints) {
    if (id) stop.index = host.ids?.[stop.kind].indexOf(id) ?? -1;
    const lines = scene.sections[stop.section]?.code.length ?? 0;
    if (stop.index < 0 || (stop.kind === "line" && stop.index >= lines)) {
      memory.absent.push({ ...stop, id });
    } else memory.stops.set(`${stop.kind} ${stop.index} ${stop.section}`, stop);
  }
  memory.named = [];
  if (Object.keys(memory.results).length) {
    for (let step = 0; step < scene.steps.length; step++) {
      const name = questionAt(host, step);
      if (!(name in memory.results)) continue;
      memory.quiz.results.set(step, memory.results[name]);
      memory.named.push(name);
    }
  }
  memory.counted = memory.named.length;
  if (!host.record) return ""; // a broken graph has no run, so nothing is settled yet
  const [stops, results] = [memory.absent.length - absent, counted - memory.counted];
  return [
    stops > 0 && `${stops > 1 ? `${stops} breakpoints` : "A breakpoint"} went with it.`,
    results > 0 &&
      `${results > 1 ? `${results} answers leave` : "One answer leaves"} your score, as the question changed.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** What tells one arrangement of the vertices from another. @param {any} layout */
function outline(layout) {
  return (layout?.positions ?? []).reduce(
    (/** @type {number} */ sum, /** @type {number[]} */ [x, y]) => (sum * 31 + x * 7 + y) % 1e9,
    0,
  );
}

/** A place's first memory. It takes over from the same run or, for the view, the same graph. @param {Place} host */
function begin(host) {
  const others = [...memories().values()].map(lasting).reverse();
  const copy = (/** @type {any} */ memory) => memory && JSON.parse(JSON.stringify(memory));
  const same = copy(others.find(({ run }) => run && run === host.run));
  if (same) {
    const present = same.breakpoints.slice(same.absent.length);
    return {
      ...same,
      absent: [],
      breakpoints: present.map((/** @type {any} */ x) => ({ ...x, id: "" })),
    };
  }
  return {
    step: 0,
    layout: "",
    views: {},
    outlines: {},
    quiz: {},
    results: {},
    breakpoints: [],
    absent: [],
  };
}

/**
 * The memory of a scene's place, which the player then keeps up to date.
 * @param {any} scene
 * @param {Place} host
 * @param {string[]} layouts the views on offer, a layout first
 */
export function recall(scene, host, layouts) {
  const { nodes, edges } = scene.network;
  // A saved file has no name for its place, and may have been overwritten.
  const place = host.place || `${location.pathname} ${scene.title} ${nodes.length} ${edges.length}`;
  const last = [...memories().values()].at(-1);
  const known = memories().get(place);
  const memory = known ? lasting(known) : begin(host);
  memories().delete(place);
  memories().set(place, memory);
  memory.opened ??= last?.opened;
  const sibling = last !== memory && host.graph && last?.graph === host.graph;
  if (sibling) {
    Object.assign(memory, structuredClone({ views: last.views, outlines: last.outlines }));
    [memory.layout, memory.quiz.on] = [last.layout, last.quiz.on];
  }
  for (const name of layouts) keepView(memory, name, outline(scene.layouts[name]));
  const start = host.position ?? (known || sibling || memory.run ? undefined : host.start);
  if (start) goTo(start, memory, layouts);
  else if (host.record && !host.partial) carryStep(memory, host);
  memory.dropped = renumber(memory, scene, host);
  memory.graph = host.graph;
  if (host.record && !host.partial) Object.assign(memory, { run: host.run, record: host.record });
  return memory;
}

/** @type {(memory: any, name: string, now: number) => void} */
function keepView(memory, name, now) {
  const view = memory.views[name];
  if (view && memory.outlines[name] !== now) {
    // The vertices have moved, so a camera that was placed by hand follows the step instead.
    const camera = view.camera === "whole" ? "whole" : undefined;
    memory.views[name] = { moved: {}, camera, zoom: view.camera?.scale ?? view.zoom };
  }
  memory.views[name] ??= { moved: {} };
  memory.outlines[name] = now;
}

/** @type {(start: Start, memory: any, layouts: string[]) => void} */
function goTo(start, memory, layouts) {
  // A graph without positions has Free where older links say "drawn".
  const asked = [start.layout, start.layout === "drawn" && "free"];
  memory.layout = asked.find((name) => name && layouts.includes(name)) ?? memory.layout;
  memory.step = start.step ?? memory.step;
  Object.assign(memory.views[memory.layout || layouts[0]].moved, start.moved);
}

/** @type {(memory: any, host: Place) => void} */
function carryStep(memory, { carried, run = "" }) {
  if (!carried || carried.from.split(" ")[0] !== memory.run?.split(" ")[0]) return;
  // Until the user steps on, an Undo returns to the very step, even if a later run had none like it.
  const steps = memory.visited?.[memory.run] === memory.step ? memory.visited : {};
  steps[memory.run] = memory.step;
  steps[run] ??= carried.steps[memory.step] ?? 0;
  memory.visited = Object.fromEntries(Object.entries(steps).slice(-PLACES_STORED));
  memory.step = steps[run];
}
