/** @file Predict mode: asks each step's question before showing the step, and keeps the score. */
import { button, element, rich } from "../shared/dom.js";

/** Commas that part thousands, as in 1,000. Any other, as in 0,125 or 1,5, is a decimal point. */
const THOUSANDS = /(?<![\d.,])[1-9]\d{0,2}(?:,\d{3})+(?![\d,])/g;

/**
 * A typed integer, decimal or ratio as [numerator, denominator].
 * @type {(text: string) => [bigint, bigint] | undefined}
 */
function parseRatio(text) {
  const match = text
    .replace(/[\s_']/g, "")
    .replace(THOUSANDS, (digits) => digits.replaceAll(",", ""))
    .replace("−", "-")
    .match(/^([+-]?)(\d*)(?:[.,](\d+))?(?:\/(\d+))?$/);
  if (!match || !(match[2] || match[3])) return undefined;
  const [, sign, whole, places = "", divisor = "1"] = match;
  const denominator = BigInt(divisor) * 10n ** BigInt(places.length);
  return denominator ? [BigInt(sign + whole + places), denominator] : undefined;
}

const UNTITLED = "Predict the run";

export class Quiz {
  /** The question on screen, which belongs to the next step. */
  open = undefined;

  /**
   * @param {import("player").Player} player
   * @param {HTMLElement} node
   */
  constructor(player, node) {
    Object.assign(this, { player, node });
  }

  /** @param {{on?: boolean, results: Map<number, boolean>}} memory has the results by step */
  resume(memory) {
    this.memory = memory;
    this.close();
  }

  get results() {
    return this.memory.results;
  }

  get on() {
    return Boolean(this.memory.on);
  }

  /** @param {boolean} on */
  switch(on) {
    const { index, last } = this.player.timeline;
    this.memory.on = on;
    if (on && (index === 0 || index === last)) this.restart();
    else this.player.jump(index);
  }

  restart() {
    this.results.clear();
    this.player.jump(0);
  }

  /** Forget the question and the feedback, as the step has changed. */
  close() {
    this.open = undefined;
    this.feedback = undefined;
  }

  /** Ask the next step's question if one is due, and say whether it is. */
  intercept() {
    const { steps, index } = this.player.timeline;
    if (!this.open) {
      if (!this.on || this.results.has(index + 1) || !steps[index + 1]?.question) return false;
      this.open = steps[index + 1].question;
      this.player.stage.leaveStep();
      this.player.render();
    }
    this.focus();
    return true;
  }

  focus() {
    this.node.querySelector("input, select").focus();
  }

  /** @param {number} e */
  answerEdge(e) {
    const { accept, outside, inside, region } = this.open;
    if (!accept) return;
    const { edge_order, order, network } = this.player.scene;
    const [members, { from, to, name }] = [order.slice(...region), network.edges[e]];
    const remark = members.includes(from) ? (members.includes(to) ? inside : "") : outside;
    this.conclude(edge_order.slice(...accept).includes(e), name, remark);
  }

  /** @param {HTMLInputElement} input */
  answerNumber(input) {
    const [given, wanted] = [parseRatio(input.value), parseRatio(this.open.number)];
    if (given) this.conclude(given[0] * wanted[1] === wanted[0] * given[1], input.value.trim());
    else {
      input.setCustomValidity("Type a number, such as 3, 0.5 or 1/3.");
      input.reportValidity();
    }
  }

  conclude(right, given, remark = "") {
    const { player } = this;
    const { solution, explanation } = this.open;
    const verdict = right
      ? `⟦flow|✓ Right:⟧ ${solution}.`
      : `${given ? `⟦bad|✗ Not ${given}.⟧ ` : ""}${remark} The answer is ${solution}.`;
    this.results.set(player.timeline.index + 1, right);
    player.jump(player.timeline.index + 1, `${verdict} ${explanation}`);
    player.parts.next.focus();
  }

  form() {
    const { accept, zero, region } = this.open;
    let input;
    if (accept) {
      const { order, network } = this.player.scene;
      const members = new Set(order.slice(...region));
      // In a close-up, the choice is among the edges that it shows.
      const { view, closeUp } = this.player.stage;
      const shown = (e) => view !== closeUp || closeUp.locate({ kind: "edge", index: e });
      const options = network.edges.flatMap(({ from, name }, e) =>
        members.has(from) && shown(e) ? [element("option", { value: e }, name)] : [],
      );
      const first = element("option", { value: "" }, "Click it, or choose…");
      input = element("select", { "aria-label": "Your answer", required: "" }, first, ...options);
    } else {
      const clear = () => input.setCustomValidity("");
      input = element("input", {
        "aria-label": "Your answer",
        size: 6,
        autocomplete: "off",
        input: clear,
      });
    }
    const submit = (event) => {
      event.preventDefault();
      if (accept) this.answerEdge(Number(input.value));
      else this.answerNumber(input);
    };
    const answerZero = () => {
      input.value = "0";
      this.answerNumber(input);
    };
    return element(
      "form",
      { class: "row", submit },
      input,
      element("button", { class: "primary" }, "Answer"),
      zero ? button(zero, answerZero) : "",
      button("Show me", () => this.conclude(false)),
    );
  }

  score() {
    const { index, last } = this.player.timeline;
    const right = [...this.results.values()].filter(Boolean).length;
    const tally = `${right} of ${this.results.size} right`;
    if (index < last) {
      return this.results.size
        ? `So far: ${tally}.`
        : "Step on. A question comes before each key step.";
    }
    const skipped = this.player.scene.questions - this.results.size;
    return `⟦strong|Your score: ${tally}.⟧${skipped ? ` You jumped over ${skipped} more.` : ""}`;
  }

  update() {
    const { node, open, feedback, player } = this;
    node.hidden = !this.on;
    // A saved file's tab shows the graph's title, such as "No push at all".
    if ([player.scene.title, UNTITLED].includes(document.title)) {
      document.title = this.on ? UNTITLED : player.scene.title;
    }
    if (!this.on || (open && open === this.shown)) return;
    this.shown = open;
    const restart = () => {
      this.restart();
      player.parts.next.focus();
    };
    const over = player.timeline.index === player.timeline.last;
    const content = open
      ? [this.form()]
      : [
          feedback ? element("p", {}, rich(feedback)) : "",
          element("p", { class: over ? "" : "hint" }, rich(this.score())),
          over ? button("Try again", restart) : "",
        ];
    node.replaceChildren(...content);
  }
}
