/** @file The buttons, scrubber and timer that move through the steps. */
import { button, element } from "../shared/dom.js";

const STEP_TIME = 1600; // ms at speed 1

export class Transport {
  /** @param {import("player").Player} player */
  constructor(player) {
    this.player = player;
    const { parts } = player;
    const clicks = {
      first: () => player.jump(0),
      previous: () => player.previous(),
      play: () => this.toggle(),
      next: () => player.next(),
      last: () => player.jump(Infinity),
      previousMark: () => this.toMark(-1),
      nextMark: () => this.toMark(1),
    };
    for (const [name, click] of Object.entries(clicks))
      parts[name].addEventListener("click", click);
    parts.scrubber.addEventListener("input", () => player.jump(Number(parts.scrubber.value)));
    parts.scrubber.addEventListener("pointerup", () => setTimeout(() => this.update()));
    parts.speed.addEventListener("change", () => {
      player.disclosures.opened.rate = parts.speed.value;
    });
    parts.number.addEventListener("focus", () => {
      this.pause();
      parts.number.select();
    });
    parts.number.addEventListener("blur", () => this.goToTyped());
    parts.number.addEventListener("keydown", ({ key }) => {
      if (key === "Escape") parts.number.value = "";
      if (key === "Enter" || key === "Escape") player.root.focus({ preventScroll: true });
    });
  }

  /** Anything but a number leaves the step as it is. */
  goToTyped() {
    const { parts, timeline } = this.player;
    const digits = parts.number.value.replace(/[\s,]/g, "");
    if (/^\d+$/.test(digits) && Number(digits) !== timeline.index) this.player.jump(Number(digits));
    else parts.number.value = timeline.index;
  }

  load() {
    const { parts, scene, timeline } = this.player;
    this.pause();
    parts.scrubber.max = parts.total.textContent = timeline.last;
    parts.counter.style.setProperty("--digits", `${timeline.last}`.length);
    parts.speed.value = this.player.disclosures.opened.rate ?? "1";
    const at = (step) => `left:${((100 * step) / (timeline.last || 1)).toFixed(1)}%`;
    const starts = scene.sections.map((_, s) =>
      scene.steps.findIndex((step) => step.section === s),
    );
    this.marked = scene.steps.flatMap((step, i) => (step.marked ? [i] : []));
    this.marksFrom = Math.max(1, starts[scene.steps[this.marked[0]]?.section] ?? Infinity);
    parts.marks.replaceChildren(
      ...starts.flatMap((step, s) =>
        step < 0 ? [] : [element("span", { class: "section-mark", style: at(step) }, `${s + 1}`)],
      ),
      ...[...new Set(this.marked.map(at))].map((style) =>
        element("span", { class: "mark", style }),
      ),
    );
    parts.phases.replaceChildren(
      ...scene.sections.map(({ title }, s) =>
        button(title, () => this.player.jump(starts[s]), starts[s] < 0 ? { disabled: "" } : {}),
      ),
    );
    parts.previousMark.textContent = `◂ ${scene.mark_name}`;
    parts.nextMark.textContent = `${scene.mark_name} ▸`;
    parts.previousMark.setAttribute("aria-label", `Previous ${scene.mark_name}`);
    parts.nextMark.setAttribute("aria-label", `Next ${scene.mark_name}`);
  }

  update() {
    const { parts, timeline, scene, quiz } = this.player;
    const { index, last, step } = timeline;
    parts.scrubber.value = index;
    parts.scrubber.setAttribute(
      "aria-valuetext",
      `Step ${index}, ${scene.sections[step.section].title}`,
    );
    parts.number.value = parts.index.textContent = index;
    [...parts.phases.children].forEach((phase, s) => {
      phase.setAttribute("aria-current", s === step.section);
    });
    // Not `disabled`, which would drop the keyboard's focus.
    const spent = {
      first: !index,
      previous: !index,
      next: index === last,
      last: index === last,
      previousMark: !(this.marked[0] < index),
      nextMark: !(this.marked.at(-1) > index),
    };
    for (const [name, off] of Object.entries(spent)) parts[name].setAttribute("aria-disabled", off);
    // They come with the phase that has marks, but do not move the scrubber under the pointer.
    if (parts.scrubber.matches(":active")) return;
    parts.previousMark.hidden = parts.nextMark.hidden = quiz.on || index < this.marksFrom;
  }

  /** @param {1 | -1} direction */
  toMark(direction) {
    const step = this.player.timeline.find(direction, ({ marked }) => marked);
    if (step !== undefined) this.player.jump(step);
  }

  /** How long a step stays on screen while playing, in ms. */
  get interval() {
    return STEP_TIME / Number(this.player.parts.speed.value);
  }

  toggle() {
    const { timeline } = this.player;
    if (this.timer !== undefined) return this.pause();
    if (timeline.index === timeline.last) this.player.jump(0);
    this.player.disclosures.set("speed");
    this.showPlaying(true);
    this.tick();
  }

  tick() {
    const { player } = this;
    const { timeline } = player;
    const moved = player.advance();
    if (!moved || timeline.index === timeline.last || player.breakpoints.hits(timeline.step))
      this.pause();
    else this.timer = setTimeout(() => this.tick(), this.interval);
  }

  pause() {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.showPlaying(false);
  }

  showPlaying(playing) {
    const { play } = this.player.parts;
    play.setAttribute("aria-label", playing ? "Pause" : "Play");
    play.classList.toggle("playing", playing);
  }
}
