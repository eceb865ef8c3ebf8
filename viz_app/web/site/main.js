// @ts-check
/**
 * @file The course page's shell: it starts Python, and gives the shared views their places.
 * @typedef {object} Settings from site/page.py
 * @property {import("./python.js").Runtime} runtime
 * @property {Record<string, string>} replies about the opening graph, by page, in base64
 * @property {{key: string, given: boolean}} opening
 * @property {string} starter the program that Test my program begins with
 * @property {Record<string, string>} fonts by weight, in base64
 */
import { remembering } from "../player/memory.js";
import { parts } from "../shared/dom.js";
import { address, storage } from "../shared/store.js";
import { mount } from "../shell/views.js";
import { decode } from "./boot.js";
import { download, Python } from "./python.js";
import { TestPage } from "./test-page.js";
import { WorkerConnection } from "./worker-connection.js";

const PAGES = ["step", "draw", "test"];
const ROOMY = "(width >= 1200px)";
/** The first picture needs the processor and the network more than Python does. */
const HEAD_START_MS = 150;

/** @type {(settings: Settings, assets: import("../shell/views.js").Shell["assets"]) => void} */
export default function start({ runtime, replies, opening, starter, fonts }, assets) {
  const part = parts(document.body);
  // One name for each folder. The escapes keep one course's keys from starting with another's.
  const folder = location.pathname.replace(/[^/]*$/, "");
  storage.name = `scc-route:${folder.replaceAll(".", "%2E")}`;
  remembering.always = true;
  for (const [weight, data] of Object.entries(fonts)) {
    /** @type {any} */ (document.fonts).add(new FontFace("SCC Sans", decode(data), { weight }));
  }

  let share = 0;
  const arriving = new Promise((go) => setTimeout(go, HEAD_START_MS)).then(() =>
    download(runtime, (arrived) => {
      share = arrived;
      report();
    }),
  );
  const connection = new WorkerConnection(
    () => new Python(runtime, arriving, false),
    Object.fromEntries(Object.entries(replies).map(([page, text]) => [page, decode(text)])),
  );
  /** @type {import("../shell/views.js").Shell & {connection: WorkerConnection}} */
  const shell = {
    connection,
    assets,
    go(page) {
      // A frame's history is the course system's too, and may be closed to us.
      try {
        const method = window === window.top ? "pushState" : "replaceState";
        history[method](history.state, "", `${address.search || location.pathname}#${page}`);
      } catch {}
      show(page);
    },
    link: (query) => `${location.href.replace(/[?#].*/, "")}?${query}`,
  };
  const tests = new TestPage(part.test, shell, starter, () => new Python(runtime, arriving, true));

  function report() {
    const { failure, greeted, state, pending } = connection;
    document.body.dataset.python = failure ? "failed" : greeted ? "ready" : "loading";
    const doing = share < 1 ? `Loading Python: ${Math.round(100 * share)}%.` : "Starting Python.";
    const why = !state ? "Your graph opens next." : pending.length ? "Your action is kept." : "";
    part.progress.hidden = greeted || Boolean(failure);
    part.progress.value = 0.9 * share;
    part.loading.textContent =
      !part.progress.hidden && (why || tests.trial) ? `${doing} ${why}` : "";
    part.loading.classList.toggle("alone", !state && shown !== "test");
    part.failure.hidden = !failure;
    part.cause.textContent = failure;
  }

  let shown = "";
  let sidebarWanted = matchMedia(ROOMY).matches;
  let unmount = () => {};
  /** @param {string} page */
  function show(page) {
    if (page === shown) return;
    shown = page;
    unmount();
    document.body.dataset.page = page;
    for (const link of part.pages.children) {
      if (link.hash === `#${page}`) link.setAttribute("aria-current", "page");
      else link.removeAttribute("aria-current");
    }
    showSidebar(page !== "test" && sidebarWanted); // a program's lines need the width
    connection.show(page === "test" ? connection.page || "step" : page);
    unmount = page === "test" ? tests.show() : mount(page, view, shell);
  }
  const follow = () => show(PAGES.find((page) => location.hash === `#${page}`) ?? "step");

  /** @param {boolean} open */
  function showSidebar(open) {
    part.menu.ariaExpanded = `${open}`;
    part.aside.hidden = !open;
  }

  const view = part.view.attachShadow({ mode: "open" });
  const dark = matchMedia("(prefers-color-scheme: dark)");
  const recolour = () => connection.setTheme(dark.matches ? "dark" : "light");
  dark.addEventListener("change", recolour);
  addEventListener("popstate", () => {
    follow();
    address.write();
  });
  part.pages.addEventListener("click", (/** @type {any} */ event) => {
    if (!event.target.hash || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    shell.go(event.target.hash.slice(1));
  });
  part.menu.addEventListener("click", () => {
    sidebarWanted = part.aside.hidden;
    showSidebar(sidebarWanted);
  });
  part.retry.addEventListener("click", () => location.reload());

  Object.assign(globalThis, { sccRoute: { connection } }); // as in the app, for the tests
  connection.changed = tests.changed = report;
  recolour();
  connection.open(opening);
  follow();
  for (const name of ["sidebar", "notices"]) {
    mount(name, part[name].attachShadow({ mode: "open" }), shell);
  }
  report();
}
