// @ts-check
/**
 * @file The dialog in which the user marks a file's rows. document/marking.py has its logic.
 * @typedef {Record<string, any>} Message
 * @typedef {"edge" | "vertex"} Kind
 */
import { button, element, parts, rebuild, table } from "../shared/dom.js";
import { openDialog } from "../shell/furnish.js";
import { picture } from "./picture.js";

/** @type {Kind[]} */
const KINDS = ["edge", "vertex"];
const PLURAL = { edge: "edges", vertex: "vertices" };
const FIRST_ROLES = { edge: ["tail", "head", "capacity"], vertex: ["name", "import"] };
const THEN = {
  edge: "Then say what each cell is.",
  vertex: "A supply is a positive import, or a negative demand.",
};
const SKIP = "_";

/**
 * @param {import("../shell/views.js").Shell} shell
 * @param {Message} source the `file`, `imports` and `options` of a load; none for the document's
 * @returns {Promise<Message | null>} the options to load it with, or Python's `refusal`, or null
 */
export async function markRows(shell, source) {
  const first = await shell.connection.ask({ ...source, op: "marking" });
  if (first.refusal) return first;
  return new Promise((resolve) => new Marking(shell, source, first, resolve));
}

class Marking {
  /**
   * @param {import("../shell/views.js").Shell} shell
   * @param {Message} source
   * @param {Message} first
   * @param {(answer: Message | null) => void} resolve
   */
  constructor(shell, source, first, resolve) {
    this.connection = shell.connection;
    this.source = source;
    this.dialog = openDialog(shell, "marking");
    const part = parts(this.dialog);
    this.parts = part;
    /** @type {Message} */
    this.answer = first;
    /** @type {Record<Kind, {lines: string, roles: string[]}>} */
    this.marks = first.marks;
    /** @type {Kind} */
    this.kind = first.kind;
    this.roles = first.roles;
    /** @type {number[]} */
    this.around = [];
    this.anchor = 0;
    this.dragging = false;
    this.changes = 0;
    this.asking = Promise.resolve();

    /** @param {Message} options */
    const load = (options) => {
      resolve({ options: { ...this.source.options, ...options } });
      this.dialog.close();
    };
    this.dialog.addEventListener("close", () => resolve(null));
    for (const name of ["close", "leave"]) part[name].onclick = () => this.dialog.close();
    part.load.onclick = async () => {
      await this.asking;
      if (!this.answer.result.refusal) load(this.answer.options);
    };
    part.trouble.hidden = !first.trouble.length;
    part.trouble.classList.add(first.refused ? "error" : "warning");
    part.trouble.append(
      ...first.trouble.map((/** @type {string} */ x) => element("p", {}, x)),
      first.guessed
        ? element("p", {}, "Below is a guess at what it means. Check it, or change it.")
        : "",
      ...first.ways.map((/** @type {Message} */ { label, message }) =>
        element("button", { type: "button", click: () => load(message.options) }, label),
      ),
    );
    if (first.trouble.length && !first.refused) part.leave.textContent = "Keep it as it was read";
    this.listen();
    this.show();
    (part.rows.querySelector(".fault") ?? part.rows.querySelector(`.${this.kind}`))?.scrollIntoView(
      {
        block: "center",
      },
    );
    (part.load.disabled ? part[`${this.kind}Lines`] : part.load).focus();
  }

  listen() {
    const part = this.parts;
    for (const kind of KINDS) {
      const field = part[`${kind}Lines`];
      field.value = this.marks[kind].lines;
      field.oninput = () => this.mark(field.value);
      part[kind].onchange = field.onfocus = () => {
        this.kind = kind;
        this.anchor = 0;
        this.show();
      };
    }
    part.sheet.onchange = () => {
      const options = { ...this.source.options, sheet: part.sheet.value };
      this.source = { ...this.source, options };
      this.ask();
    };
    const rowOf = (/** @type {any} */ event) => event.target.closest("tr[data-line]")?.dataset;
    // A click takes the rows that look alike. A drag or Shift says where they end.
    part.rows.onpointerdown = (/** @type {PointerEvent} */ event) => {
      const row = rowOf(event);
      if (!row || event.button || (event.shiftKey && this.anchor)) return;
      this.anchor = Number(row.line);
      this.dragging = false;
    };
    part.rows.onpointermove = (/** @type {PointerEvent} */ event) => {
      const line = Number(rowOf(event)?.line);
      if (event.buttons !== 1 || event.pointerType === "touch" || !line || !this.anchor) return;
      this.dragging ||= line !== this.anchor;
      if (this.dragging) this.markSpan(line);
    };
    part.rows.onpointerup = (/** @type {PointerEvent} */ event) => {
      const row = rowOf(event);
      if (!row || event.button || !this.anchor) return;
      this.markSpan(Number(this.dragging || event.shiftKey ? row.line : row.last));
    };
  }

  /** From the line where the pointer went down. @param {number} end */
  markSpan(end) {
    const [first, last] = [Math.min(this.anchor, end), Math.max(this.anchor, end)];
    const lines = first === last ? `${first}` : `${first}-${last}`;
    if (lines === this.marks[this.kind].lines) return;
    this.parts[`${this.kind}Lines`].value = lines;
    for (const row of this.parts.rows.children) {
      const line = Number(row.dataset.line);
      row.classList.toggle(this.kind, first <= line && line <= last); // ahead of the answer
    }
    this.parts.rows.shows = "";
    this.mark(lines);
  }

  /** @param {string} lines */
  mark(lines) {
    const marks = this.marks[this.kind];
    marks.lines = lines;
    if (!marks.roles.length) {
      const row = this.file.rows.find((/** @type {Message} */ x) => x.line === parseInt(lines, 10));
      const roles = FIRST_ROLES[this.kind];
      const lone = this.kind === "vertex" && row?.cells.length === 1;
      marks.roles = lone ? ["import"] : roles.slice(0, Math.max(2, row?.cells.length ?? 3));
    }
    this.ask();
  }

  /** A role moves to the cell that is given it. @type {(kind: Kind, at: number, role: string) => void} */
  assign(kind, at, role) {
    const { roles } = this.marks[kind];
    while (roles.length <= at) roles.push(SKIP);
    const other = role === SKIP ? -1 : roles.indexOf(role);
    if (other >= 0) roles[other] = roles[at];
    roles[at] = role;
    this.show();
    this.ask();
  }

  /** One question is under way at a time, and only the latest change is asked about. */
  ask() {
    const change = ++this.changes;
    this.dialog.ariaBusy = "true";
    this.asking = this.asking.then(async () => {
      if (change !== this.changes || !this.dialog.open) return;
      const { source, around } = this;
      const marks = structuredClone(this.marks);
      const answer = await this.connection.ask({ ...source, op: "marking", marks, around });
      if (change !== this.changes) return;
      this.answer = answer.refusal ? { ...this.answer, result: answer } : answer;
      this.dialog.ariaBusy = "false";
      this.show();
    });
  }

  /** The one whose rows are being marked. */
  get file() {
    return this.answer.files.find((/** @type {Message} */ x) => x.kinds.includes(this.kind));
  }

  show() {
    const { parts: part, file, kind, marks } = this;
    const { result, flags } = this.answer;
    part.title.textContent = `Mark the rows of ${file.name}`;
    part[kind].checked = true;
    part.how.textContent = `Click the first line of the ${PLURAL[kind]}, or drag over their lines. ${THEN[kind]}`;
    part.sheet.hidden = file.sheets.length < 2;
    rebuild(part.sheet, file.sheets, () =>
      file.sheets.map((/** @type {string} */ x) => element("option", { value: x }, x)),
    );
    part.sheet.value = file.sheet;
    const widthOf = (/** @type {Message[]} */ rows) =>
      Math.max(0, ...rows.map((row) => row.cells.length));
    const width = widthOf(file.rows);
    const lists = file.kinds.map((/** @type {Kind} */ own) => {
      const rows = file.rows.filter((/** @type {Message} */ row) => row.kind === own);
      const needed = marks[own].roles.findLastIndex((role) => role !== SKIP) + 1;
      // The lists are there before the first click, or they would move the rows under a drag.
      return rows.length ? Math.max(widthOf(rows), needed) : own === kind ? width : 0;
    });
    const columns = Math.max(width, ...lists);
    const roles = KINDS.map((own) => marks[own].roles);
    rebuild(part.roles, [file.kinds, lists, roles, columns], () =>
      file.kinds.flatMap((/** @type {Kind} */ own, /** @type {number} */ i) =>
        lists[i] ? [this.roleRow(own, lists[i], columns)] : [],
      ),
    );
    rebuild(part.rows, [file.rows, roles], () => this.lineRows(columns));
    rebuild(part.result, result, () => resultOf(result));
    part.flags.textContent = flags;
    part.command.hidden = !flags || Boolean(result.refusal);
    part.load.disabled = Boolean(result.refusal);
  }

  /** @type {(kind: Kind, count: number, columns: number) => HTMLElement} */
  roleRow(kind, count, columns) {
    const cells = Array.from({ length: columns + 1 }, (_, at) => {
      if (at >= count) return element("td");
      const role = this.marks[kind].roles[at] ?? SKIP;
      const list = element(
        "select",
        {
          "aria-label": `Cell ${at + 1} of the ${PLURAL[kind]}`,
          class: role === SKIP ? "unused" : "",
          change: () => this.assign(kind, at, list.value),
        },
        element("option", { value: SKIP }, "skip"),
        ...this.roles[kind].map((/** @type {string} */ x) => element("option", {}, x)),
      );
      list.value = role;
      return element("td", {}, list);
    });
    return element("tr", { class: kind }, element("th", { scope: "row" }, kind), ...cells);
  }

  /** @type {(columns: number) => HTMLElement[]} */
  lineRows(columns) {
    let next = 1;
    return this.file.rows.flatMap((/** @type {Message} */ row) => {
      const gap = row.line > next ? [this.gapRow(next, row.line - next, columns)] : [];
      next = row.line + 1;
      const roles = row.kind && this.marks[/** @type {Kind} */ (row.kind)].roles;
      const cells = Array.from({ length: columns }, (_, at) => {
        const unused = roles && (roles[at] ?? SKIP) === SKIP;
        return element("td", { class: unused ? "unused" : "" }, row.cells[at] ?? "");
      });
      const line = element(
        "tr",
        { class: `${row.kind} ${row.fault ? "fault" : ""}`, title: row.text },
        element("th", { scope: "row" }, `${row.line}`),
        ...cells,
        element("td", { class: "unused" }, row.more ? `and ${row.more} more` : ""),
      );
      Object.assign(line.dataset, { line: row.line, last: row.last });
      return [...gap, line];
    });
  }

  /** @type {(first: number, count: number, columns: number) => HTMLElement} */
  gapRow(first, count, columns) {
    const reveal = () => {
      this.around.push(first);
      this.ask();
    };
    const words = count > 1 ? `${count.toLocaleString("en")} more lines…` : "1 more line…";
    const more = element("td", { colspan: columns + 1 }, button(words, reveal, { class: "link" }));
    return element("tr", {}, element("th", { scope: "row" }, "⋮"), more);
  }
}

/** @type {(result: Message) => (Node | string)[]} */
function resultOf(result) {
  if (result.refusal) return [element("p", { class: "message error" }, result.refusal)];
  return [
    element("p", { class: "role-strong" }, result.summary),
    result.imports ? element("p", {}, result.imports) : "",
    result.picture ? picture(result.picture) : "",
    result.rows.length ? table(["From", "To", "Capacity"], result.rows) : "",
    element("p", { class: "hint" }, result.more),
  ];
}
