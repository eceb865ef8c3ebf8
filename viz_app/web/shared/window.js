/** @file An invisible component for what only the browser's window knows or can do. */
import { themeAround } from "./streamlit.js";

const KEPT = "scc-route.graph";
/** The parts of the address that belong to the player. */
const POSITION = ["step", "layout", "moved"];
/** Screens on which the sidebar would take the graph's room. Streamlit sees to the narrowest. */
const cramped = matchMedia(
  "(768px <= width < 1200px), (pointer: coarse) and (768px <= width < 1400px)",
);

// On a change of page, Streamlit first pushes the old page without its query, which would cost
// Back a second press. Only another page deserves an entry.
const pushState = history.pushState.bind(history);
history.pushState = (state, unused, url) => {
  if (new URL(url, location.href).pathname !== location.pathname) pushState(state, unused, url);
};

let last;

/** The graph that this tab keeps, after replacing it if one is given. */
function keep(graph) {
  try {
    if (graph) sessionStorage.setItem(KEPT, graph);
    return sessionStorage.getItem(KEPT);
  } catch {
    return null; // a reload then says that the graph is gone
  }
}

function showAddress({ query, page }) {
  const [now, wanted] = [new URLSearchParams(location.search), new URLSearchParams(query)];
  for (const name of POSITION) {
    if (page === "step" && now.has(name)) wanted.set(name, now.get(name));
  }
  // Streamlit's own way to set the query would add a history entry each time.
  history.replaceState(history.state, "", location.pathname + (`${wanted}` && `?${wanted}`));
}

/** @param {any} component its `data` is made in app/window.py */
export default function mount({ data: json, parentElement, setStateValue, setTriggerValue }) {
  const data = JSON.parse(new TextDecoder().decode(json));
  // A restarted server starts from the address that this page was opened with, not from today's.
  const restarted = last && last.session !== data.session && data.page !== "draw";
  if (restarted && JSON.stringify(last.query) !== JSON.stringify(data.query)) {
    location.reload();
    return;
  }
  if (!data.query) {
    setTriggerValue("kept", { graph: keep() });
    return;
  }
  if (data.kept !== last?.kept) keep(data.kept);
  last = data;
  showAddress(data);
  const theme = themeAround(parentElement.host);
  cramped.onchange = () => cramped.matches && !data.cramped && setStateValue("cramped", true);
  if (theme !== data.theme) setStateValue("theme", theme);
  else cramped.onchange();
}
