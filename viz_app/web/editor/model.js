/**
 * @file Foresees what unconfirmed edits will do, so that they show at once. The server's answer
 * replaces the guess; all judgement of what is allowed is the server's.
 * @typedef {{key: string, vertices: any[], edges: any[], root: string | null, spareNames: string[]}} Model
 * @typedef {import("../shell/copy.js").Message} Edit
 */

const patched = (items, id, changes) =>
  items.map((item) => (item.id === id ? { ...item, ...changes } : item));
const without = (items, id) => items.filter((item) => item.id !== id);
const named = (model, text) => model.vertices.find(({ name }) => name === text.trim())?.id;
const tentative = (prefix, text) => text && `⟦muted|${prefix}${text.slice(0, 12)}⟧`;

/** The name that the next vertex gets. @type {(model: Model) => string} */
export function spareName(model) {
  const taken = new Set(model.vertices.map(({ name }) => name));
  return model.spareNames.find((name) => !taken.has(name)) ?? "";
}

function addEdge(model, { id, from, to, typed, capacity = "" }) {
  const ends = typed ? [named(model, from), named(model, to)] : [from, to];
  if (!ends.every((end) => model.vertices.some((vertex) => vertex.id === end))) return model;
  const others = model.edges.filter((e) => [e.from, e.to].sort().join() === ends.toSorted().join());
  const bend = ends[0] === ends[1] ? 3.93 + 1.57 * others.length : 0.14 * others.length;
  const label = tentative("", capacity);
  const edge = { id, from: ends[0], to: ends[1], capacity, style: "plain", label, bend, stop: 0.5 };
  return { ...model, edges: [...model.edges, edge] };
}

/** @type {Record<string, (model: Model, edit: Edit) => Model>} */
const GUESSES = {
  addEdge,
  addVertex(model, { id, name, x, y, from, import: b = "" }) {
    const look = { caption: name.slice(0, 14), form: "round", stretch: 0, style: "plain" };
    const labels = { label: tentative("b = ", b), labelAngle: 0, badgeAngle: 3.93 };
    const vertices = [...model.vertices, { id, name, import: b, x, y, ...look, ...labels }];
    const added = { ...model, vertices, root: model.root ?? id };
    return from ? addEdge(added, { id: `${id}e`, from, to: id }) : added;
  },
  move: (model, { id, x, y }) => ({ ...model, vertices: patched(model.vertices, id, { x, y }) }),
  set(model, { id, field, text }) {
    const changes = {
      name: { name: text, caption: text.slice(0, 14) },
      import: { import: text, label: tentative("b = ", text) },
      capacity: { capacity: text, label: tentative("", text) },
      from: named(model, text) && { from: named(model, text) },
      to: named(model, text) && { to: named(model, text) },
    }[field];
    const [vertices, edges] = [model.vertices, model.edges].map((all) => patched(all, id, changes));
    return { ...model, vertices, edges };
  },
  root: (model, { id }) => ({ ...model, root: id }),
  deleteVertex: (model, { id }) => ({
    ...model,
    vertices: without(model.vertices, id),
    edges: model.edges.filter(({ from, to }) => from !== id && to !== id),
  }),
  deleteEdge: (model, { id }) => ({ ...model, edges: without(model.edges, id) }),
  reverse(model, { id }) {
    const { from, to, bend } = model.edges.find((edge) => edge.id === id) ?? {};
    const changes = { from: to, to: from, bend: from === to ? bend : -bend };
    return { ...model, edges: patched(model.edges, id, changes) };
  },
  shift(model, { id, by }) {
    const edge = model.edges.find((other) => other.id === id);
    const siblings = model.edges.filter(({ from }) => from === edge?.from);
    const other = siblings[siblings.indexOf(edge) + by];
    if (!other) return model;
    return {
      ...model,
      edges: model.edges.map((e) => (e === edge ? other : e === other ? edge : e)),
    };
  },
  blank: (model, { key }) => ({ ...model, key, vertices: [], edges: [], root: null }),
};

/** @type {(confirmed: Model, pending: Edit[]) => Model} */
export function foresee(confirmed, pending) {
  let [models, now] = [[confirmed], 0];
  for (const edit of pending.filter(({ question }) => !question)) {
    if (edit.op === "undo") now = Math.max(0, now - 1);
    else if (edit.op === "redo") now = Math.min(models.length - 1, now + 1);
    else {
      const guess = GUESSES[edit.op]?.(models[now], edit) ?? models[now];
      models = [...models.slice(0, ++now), guess];
    }
  }
  return models[now];
}

/** A model with what the views look up in it. */
export class Index {
  /** @param {Model} model */
  constructor(model) {
    Object.assign(this, model);
    this.numbers = new Map();
    for (const items of [model.vertices, model.edges]) {
      for (const [i, { id }] of items.entries()) this.numbers.set(id, i);
    }
    /** Each vertex's edges, in the order that the DFS takes them. */
    this.leaving = new Map(model.vertices.map(({ id }) => [id, []]));
    this.places = new Map(
      model.edges.map((edge) => [edge.id, this.leaving.get(edge.from).push(edge)]),
    );
  }

  /** @param {string | undefined} id */
  vertex(id) {
    return this.leaving.has(id) ? this.vertices[this.numbers.get(id)] : undefined;
  }

  /** @param {string | undefined} id */
  edge(id) {
    return this.places.has(id) ? this.edges[this.numbers.get(id)] : undefined;
  }

  /** "vertex A" or "edge (A, B)". @param {string} id */
  describe(id) {
    const edge = this.edge(id);
    if (!edge) return `vertex ${this.vertex(id).name}`;
    return `edge (${this.vertex(edge.from).name}, ${this.vertex(edge.to).name})`;
  }

  /** A field of a vertex or an edge, as an input shows it. @type {(id: string, field: string) => string} */
  text(id, field) {
    const value = (this.vertex(id) ?? this.edge(id))?.[field] ?? "";
    if (field === "from" || field === "to") return this.vertex(value)?.name ?? "";
    return typeof value === "number" ? String(Math.round(value)) : value;
  }

  /** Whether an edge can move so many places among its tail's. @type {(id: string, by: number) => boolean} */
  canShift(id, by) {
    return Boolean(this.leaving.get(this.edge(id).from)[this.places.get(id) - 1 + by]);
  }
}

/** @type {(n: number) => string} */
export function ordinal(n) {
  const suffix = Math.floor(n / 10) % 10 === 1 ? undefined : ["th", "st", "nd", "rd"][n % 10];
  return `${n}${suffix ?? "th"}`;
}
