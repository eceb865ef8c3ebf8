// @ts-check
/**
 * @file Where the user is in each run. That outlives a player, so a visit to another page loses
 * nothing, and the tab's storage carries it over a reload.
 * @typedef {object} Start where the host wants the player
 * @property {string} [order] obey it once, even in a known place; else it is for a first visit
 * @property {number} [step]
 * @property {string} [layout]
 * @property {object} [moved]
 * @property {string} [like] the place whose view carries over
 * @property {string} [from] the place whose step carries over, by way of `steps`
 * @property {number[]} [steps]
 * @property {Start} [unseen] holds instead if the place `like` never showed
 */

const KEY = "scc-route.places";
const PLACES_STORED = 20;
const ADDRESS_MS = 350; // Safari allows 100 changes of the address in 30 s

const [arrival] = /** @type {PerformanceNavigationTiming[]} */ (
  performance.getEntriesByType("navigation")
);
/** By place, the latest last. @type {Map<string, any>} */
const memories = restored();
/** @type {string | undefined} */
let obeyed;
/** Whether the next scene is the one that was on show before a reload. */
let reloaded = memories.size > 0 && new URL(arrival.name).pathname === location.pathname;

/** @returns {Map<string, any>} */
function restored() {
  if (window !== window.top || !["reload", "back_forward"].includes(arrival?.type))
    return new Map();
  try {
    const revive = (/** @type {string} */ _, /** @type {any} */ x) =>
      x?.map$ ? new Map(x.map$) : x;
    return new Map(JSON.parse(sessionStorage.getItem(KEY) ?? "[]", revive));
  } catch {
    return new Map();
  }
}

function store() {
  if (window !== window.top) return; // a notebook's players share one storage
  const flatten = (/** @type {string} */ _, /** @type {any} */ x) =>
    x instanceof Map ? { map$: [...x] } : x;
  try {
    const latest = [...memories].slice(-PLACES_STORED);
    sessionStorage.setItem(KEY, JSON.stringify(latest, flatten));
  } catch {
    // The address still holds the step and the view.
  }
}
addEventListener("pagehide", store);
document.addEventListener("visibilitychange", store); // a phone may drop a hidden tab unannounced

/** What tells one arrangement of the vertices from another. @param {any} layout */
function outline(layout) {
  return (layout?.positions ?? []).reduce(
    (/** @type {number} */ sum, /** @type {number[]} */ [x, y]) => (sum * 31 + x * 7 + y) % 1e9,
    0,
  );
}

/**
 * The memory of a scene's place, which the player then keeps up to date.
 * @param {any} scene
 * @param {{place: string, scene?: string, start?: Start, variant?: object}} host
 * @param {string[]} layouts the views on offer, a layout first
 */
export function recall(scene, host, layouts) {
  const { start = {} } = host;
  const { nodes, edges } = scene.network;
  // A saved file has no name for its place, and may have been overwritten.
  const place = host.place || `${location.pathname} ${scene.title} ${nodes.length} ${edges.length}`;
  const known = memories.get(place);
  const memory = known ?? {
    step: 0,
    layout: "", // the stage chooses
    views: {},
    outlines: {},
    stops: new Map(),
    quiz: {},
    scores: {},
  };
  memories.delete(place);
  memories.set(place, memory);
  for (const name of layouts) {
    memory.views[name] ??= { moved: {} };
    memory.outlines[name] = outline(scene.layouts[name]);
  }
  // After a reload the address may be a moment behind the storage.
  const ordered = start.order && start.order !== obeyed && !reloaded;
  const way = (!memories.has(start.like ?? "") && start.unseen) || start;
  if (!known || ordered) obey(way, memory, place, layouts);
  obeyed = start.order ?? obeyed;
  reloaded = false;
  // The what-if switch keeps the step, but its answers are others.
  const run = host.scene ?? JSON.stringify(host.variant);
  memory.scores[run] ??= new Map();
  memory.quiz.results = memory.scores[run];
  return memory;
}

/** @type {(start: Start, memory: any, place: string, layouts: string[]) => void} */
function obey(start, memory, place, layouts) {
  const [like, from] = [start.like, start.from].map((other) => memories.get(other ?? ""));
  if (!like) {
    // A graph without positions has Free where older links say "drawn".
    const asked = [start.layout, start.layout === "drawn" && "free"];
    memory.layout = asked.find((name) => name && layouts.includes(name)) ?? memory.layout;
    memory.step = start.step ?? memory.step;
    Object.assign(memory.views[memory.layout || layouts[0]].moved, start.moved);
    return;
  }
  memory.layout = like.layout; // even if not on offer: a broken graph has no close-up
  memory.quiz.on = like.quiz.on;
  for (const name of layouts) {
    const last = like.views[name] ? like : from;
    const view = last?.views[name];
    if (view && last.outlines[name] === memory.outlines[name]) {
      memory.views[name] = structuredClone(view);
    } else if (view) {
      // The vertices have moved, so a camera that was placed by hand follows the step instead.
      const camera = view.camera === "whole" ? "whole" : undefined;
      Object.assign(memory.views[name], { camera, zoom: view.camera?.scale ?? view.zoom });
    }
  }
  if (!from) return;
  // Until the user steps on, an undo returns to the very step, even if a later run had none like it.
  const trail = from.arrival?.step === from.step ? from.arrival.trail : [];
  if (!trail.includes(place)) memory.step = start.steps?.[from.step] ?? 0;
  memory.arrival = { trail: [...trail, start.from].slice(-PLACES_STORED), step: memory.step };
}

/** Shows the player's step and view in the address, beside the graph that window.js puts there. */
export class Address {
  path = location.pathname;
  due = 0;
  /** @type {number | undefined} */
  timer;

  /** @type {(step: number, layout: string) => void} */
  show(step, layout) {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      const query = new URLSearchParams(location.search);
      for (const [name, value] of Object.entries({ layout, step })) {
        if (value) query.set(name, `${value}`);
        else query.delete(name);
      }
      const search = `${query}` && `?${query}`;
      if (location.pathname !== this.path || search === location.search) return;
      this.due = performance.now() + ADDRESS_MS;
      history.replaceState(history.state, "", this.path + search);
    }, this.due - performance.now());
  }
}
