/** @file The frame at any step. Applying a step records what it overwrote, so it can be undone. */
import { splitLabel } from "../shared/dom.js";

export class Timeline {
  /** @param {any} scene */
  constructor(scene) {
    this.scene = scene;
    this.steps = scene.steps;
    this.last = scene.steps.length - 1;
    this.frame = structuredClone(scene.first);
    this.overwritten = [];
    this.index = -1;
    this.seek(0);
  }

  get step() {
    return this.steps[this.index];
  }

  /** The frame without the values that show for this step alone. */
  settled() {
    const { changes = [], settling = 0 } = this.steps[this.index + 1];
    const frame = settling ? structuredClone(this.frame) : this.frame;
    for (const [channel, i, value] of changes.slice(0, settling)) frame[channel][i] = value;
    return frame;
  }

  /** For each table cell, the longest words that it has in any step. @returns {string[]} */
  longestCells() {
    if (this.longest) return this.longest;
    // Taking out the markup is slow, and only shortens a text.
    const words = (text) => (text.includes("⟦") ? splitLabel(text)[0] : text);
    const cells = this.scene.first.cell.map(words);
    for (const { changes = [] } of this.steps) {
      for (const [channel, i, text] of changes) {
        if (channel !== "cell" || text.length <= cells[i].length) continue;
        const bare = words(text);
        if (bare.length > cells[i].length) cells[i] = bare;
      }
    }
    this.longest = cells;
    return cells;
  }

  /** @param {number} index */
  seek(index) {
    const target = Math.max(0, Math.min(this.last, index));
    while (this.index < target) {
      for (const [channel, i, value] of this.steps[++this.index].changes ?? []) {
        this.overwritten.push(this.frame[channel][i]);
        this.frame[channel][i] = value;
      }
    }
    while (this.index > target) {
      for (const [channel, i] of this.steps[this.index--].changes?.toReversed() ?? []) {
        this.frame[channel][i] = this.overwritten.pop();
      }
    }
  }

  /**
   * The nearest step in a direction that passes a test.
   * @type {(direction: 1 | -1, test: (step: any) => boolean) => number | undefined}
   */
  find(direction, test) {
    for (let i = this.index + direction; this.steps[i]; i += direction) {
      if (test(this.steps[i])) return i;
    }
  }
}
