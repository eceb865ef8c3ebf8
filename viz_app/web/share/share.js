// @ts-check
/** @file The Share dialog. */
import { button, parts } from "../shared/dom.js";
import { openDialog } from "../shell/furnish.js";
import { download } from "../shell/packing.js";

/** @type {(shell: import("../shell/views.js").Shell, position: {step: number}) => Promise<void>} */
export async function share(shell, position) {
  const { connection } = shell;
  const dialog = openDialog(shell, "share");
  const { close, words, link, buttons, remark } = parts(dialog);
  close.addEventListener("click", () => dialog.close());
  const { query, reason, refusal } = await connection.ask({ op: "share", ...position });
  if (!query) {
    /** @param {object} message */
    const fetchFile = async (message) => {
      remark.textContent = "Making the file…";
      const file = await connection.ask(message);
      remark.textContent = file.refusal ?? "";
      if (!file.refusal) download(file);
    };
    const html = shell.exportAt; // the course page has no exports
    words.textContent = `${reason ?? refusal} ${
      html
        ? `Send the HTML file instead. It opens at step ${position.step} in any browser, with no Python and no network.`
        : "Save the graph, and send that file instead."
    }`;
    const whole = () => fetchFile({ op: "html", ...position });
    buttons.append(
      html ? button("Download the HTML file", whole, { class: "primary" }) : "",
      button("Save the graph", () => fetchFile({ op: "save", format: "json" })),
    );
    return;
  }
  words.textContent = `The link holds the graph, its root, the layout and step ${position.step}. Nothing is stored on the server.`;
  Object.assign(link, { hidden: false, textContent: shell.link(query) });
  const copy = async () => {
    getSelection()?.selectAllChildren(link);
    try {
      await navigator.clipboard.writeText(link.textContent);
      remark.textContent = "Copied.";
    } catch {
      remark.textContent = "The link is selected. Copy it with Ctrl+C.";
    }
  };
  buttons.appendChild(button("Copy the link", copy, { class: "primary" })).focus();
  if (shell.exportAt && ["localhost", "127.0.0.1", "[::1]"].includes(location.hostname)) {
    remark.textContent = "This address opens on any computer that runs scc-route on the same port.";
  }
}
