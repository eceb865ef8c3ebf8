// @ts-check
/**
 * @file All that is written to the browser's storage and to the address. Either may be switched
 * off, as in a sandboxed frame, and then nothing here throws.
 */

const ADDRESS_MS = 350; // Safari allows 100 changes of the address in 30 s
/** Our parameters in the address. The others stay as the page was opened with them. */
const OURS = ["g", "kept", "tab", "algorithm", "layout", "moved", "step"];

/** Two courses on one host need two names. */
export const storage = { name: "scc-route" };

class Area {
  /** @param {"localStorage" | "sessionStorage"} kind */
  constructor(kind) {
    this.kind = kind;
  }

  /** @type {(key: string) => string | undefined} */
  text(key) {
    try {
      return window[this.kind].getItem(`${storage.name}.${key}`) ?? undefined;
    } catch {
      return undefined;
    }
  }

  /** Says whether it is stored. Without a text, removes it. @type {(key: string, text?: string) => boolean} */
  setText(key, text) {
    try {
      if (text === undefined) window[this.kind].removeItem(`${storage.name}.${key}`);
      else window[this.kind].setItem(`${storage.name}.${key}`, text);
      return true;
    } catch {
      return false;
    }
  }

  /** @type {(key: string) => any} */
  get(key) {
    try {
      return JSON.parse(this.text(key) ?? "null") ?? undefined;
    } catch {
      return undefined;
    }
  }

  /** @type {(key: string, value?: any) => boolean} */
  set(key, value) {
    return this.setText(key, JSON.stringify(value));
  }

  /** What follows `start` in each key that has it. @type {(start: string) => string[]} */
  keys(start) {
    const prefix = `${storage.name}.${start}`;
    try {
      const all = Object.keys(window[this.kind]);
      return all.filter((key) => key.startsWith(prefix)).map((key) => key.slice(prefix.length));
    } catch {
      return [];
    }
  }
}

/** Shared by all tabs, and lasting. */
export const browser = new Area("localStorage");
/** This tab's own, which outlasts a reload. */
export const tab = new Area("sessionStorage");

const opened = [...new URLSearchParams(location.search)];
const [navigation] = /** @type {PerformanceNavigationTiming[]} */ (
  performance.getEntriesByType("navigation")
);

/** How this page was opened. */
export const arrival = {
  type: navigation?.type ?? "navigate",
  query: Object.fromEntries(opened.filter(([name]) => OURS.includes(name))),
  /** The graph that we last showed at this entry of the browser's history. */
  key: history.state?.sccRoute,
};

class Address {
  /** @type {Record<string, string> | undefined} */
  graph;
  /** @type {Record<string, string | number>} */
  position = {};
  key = "";
  due = 0;
  /** @type {number | undefined} */
  timer;

  get search() {
    if (!this.graph) return location.search;
    const ours = Object.entries({ ...this.graph, ...this.position }).filter(([, value]) => value);
    const others = opened.filter(([name]) => !OURS.includes(name));
    const query = `${new URLSearchParams([...others, ...ours.map(([k, x]) => [k, `${x}`])])}`;
    return query && `?${query}`;
  }

  /** @type {(graph: Record<string, string>, key: string) => void} */
  showGraph(graph, key) {
    Object.assign(this, { graph, key });
    this.write();
  }

  /** @param {{step?: number, layout?: string}} position */
  showPosition(position) {
    this.position = position;
    this.write();
  }

  write() {
    clearTimeout(this.timer);
    const wait = this.due - performance.now();
    if (wait > 0) this.timer = setTimeout(() => this.write(), wait);
    else if (this.search !== location.search || this.key !== history.state?.sccRoute) {
      this.due = performance.now() + ADDRESS_MS;
      const state = { ...history.state, sccRoute: this.key };
      try {
        history.replaceState(state, "", location.pathname + this.search + location.hash);
      } catch {
        // Share still gives a link.
      }
    }
  }
}

export const address = new Address();
