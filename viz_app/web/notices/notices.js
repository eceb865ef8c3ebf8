// @ts-check
/**
 * @file What stands above a page, while there is something to say: a problem, a way back, and on
 * the Step through page the repairs, or the flow of a graph that is too large to step through.
 */
import { showChecklist } from "../editor/checklist.js";
import { applyTheme, button, element, parts, rebuild, table } from "../shared/dom.js";
import { download } from "../shell/packing.js";

export class Notices {
  /**
   * @param {HTMLElement} root
   * @param {import("../shell/views.js").Shell} shell
   */
  constructor(root, shell) {
    this.root = root;
    this.shell = shell;
    this.parts = parts(root);
    this.parts.dismiss.addEventListener("click", () => {
      shell.connection.problem = "";
      this.update();
    });
  }

  update() {
    const { connection } = this.shell;
    const { state, problem, trouble, page } = connection;
    const { alert, buttons, checklist, summary, wait } = this.parts;
    const step = (page === state.page && state.step) || {};
    applyTheme(this.root, state, connection.theme);
    this.parts.problem.textContent = problem;
    this.parts.trouble.textContent = trouble;
    alert.hidden = !problem;
    this.parts.trouble.hidden = !trouble;
    wait.hidden = page !== "step" || Boolean(state.step);
    buttons.hidden = !step.buttons?.length;
    rebuild(buttons, step.buttons ?? [], () => step.buttons?.map(this.button, this) ?? []);
    summary.hidden = !step.summary;
    rebuild(summary, step.summary ?? {}, () => (step.summary ? this.summary(step.summary) : []));
    checklist.hidden = !step.checklist?.length;
    if (checklist.children.length !== step.checklist?.length) checklist.replaceChildren();
    showChecklist(checklist, step.checklist ?? [], (name, at) => this.repair(name, at));
    const shown = [...this.root.children].some((part) => !part.hasAttribute("hidden"));
    const { host } = /** @type {ShadowRoot} */ (this.root.getRootNode());
    host.toggleAttribute("data-notices", shown);
  }

  /** @type {(name: string, at?: number) => Promise<void>} */
  async repair(name, at) {
    const { connection } = this.shell;
    const place = connection.state.step.places?.[at ?? ""];
    const { refusal } = await connection.send({ op: "repair", name, at: place });
    connection.problem = refusal ?? "";
    this.update();
  }

  /** @param {{caption: string, message?: object, page: string}} offer */
  button({ caption, message, page }) {
    const { connection, go } = this.shell;
    return button(caption, async () => {
      if (message) await connection.send(message);
      if (page !== connection.page) go(page);
    });
  }

  /** @param {{messages: string[][], violations?: string[], caption?: string, rows?: string[][]}} data */
  summary({ messages, violations = [], caption = "", rows }) {
    const nodes = messages.map(([tone, text]) =>
      element("p", { class: `message ${tone}`, role: "status" }, text),
    );
    if (violations.length) {
      nodes.push(
        element("ul", { tabindex: 0 }, ...violations.map((text) => element("li", {}, text))),
      );
    }
    if (!rows) return nodes;
    const save = async () =>
      download(await this.shell.connection.ask({ op: "save", format: "flow" }));
    return [
      ...nodes,
      button("Download the whole flow as CSV", save),
      element("p", { class: "hint" }, caption),
      table(["From", "To", "Flow", "Capacity"], rows),
    ];
  }
}
