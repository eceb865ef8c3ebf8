/** @file An invisible component for what only the browser's window knows or can do. */
import { themeAround } from "./streamlit.js";

/** @param {any} component its `data` has the `query` to show, and the `theme` that Python assumes */
export default function mount({ data, parentElement, setStateValue }) {
  // Streamlit's own way to set the query would add a history entry each time.
  history.replaceState(history.state, "", location.pathname + (data.query && `?${data.query}`));
  const theme = themeAround(parentElement.host);
  if (theme !== data.theme) setStateValue("theme", theme);
}
