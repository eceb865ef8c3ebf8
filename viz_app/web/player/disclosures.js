// @ts-check
/**
 * @file The groups of controls that the first screen leaves out. A button with `data-opens="x"`
 * opens one, and the player then has the class `open-x`.
 * @typedef {{tools?: boolean, zoom?: boolean, panels?: boolean, speed?: boolean}} Groups
 * @typedef {Groups & {tab?: string, rate?: string}} Opened
 */

/** @type {(keyof Groups)[]} */
const GROUPS = ["tools", "zoom", "panels", "speed"];

/** The same for every graph and page. @type {Opened | undefined} */
let opened;

export class Disclosures {
  /** @param {any} player */
  constructor(player) {
    this.player = player;
    /** @type {HTMLElement[]} */
    this.buttons = [...player.root.querySelectorAll("[data-opens]")];
    for (const button of this.buttons) {
      const group = /** @type {keyof Groups} */ (button.dataset.opens);
      button.addEventListener("click", () => {
        this.set(group, !this.opened[group]);
        player.render();
        if (group === "panels") player.parts.panel.scrollIntoView({ block: "nearest" });
      });
    }
  }

  /** @returns {Opened} */
  get opened() {
    return opened ?? {};
  }

  /** @param {{opened?: Opened}} memory carries them over a reload */
  resume(memory) {
    opened ??= memory.opened ?? {};
    memory.opened = opened;
    this.player.parts.panelsOpener.hidden = this.essential;
    this.show();
  }

  /** @type {(group: keyof Groups, open?: boolean) => void} */
  set(group, open = true) {
    this.opened[group] = open;
    this.show();
  }

  /** The panels always show beside a picture without steps, and beside a program's source. */
  get essential() {
    const { timeline, scene } = this.player;
    return !timeline.last || Boolean(scene.sections[0].code[0]?.startsWith("⟦number|"));
  }

  /** @param {keyof Groups} group */
  isOpen(group) {
    return Boolean(this.opened[group]) || (group === "panels" && this.essential);
  }

  show() {
    for (const group of GROUPS)
      this.player.root.classList.toggle(`open-${group}`, this.isOpen(group));
    for (const button of this.buttons)
      button.ariaExpanded = `${this.isOpen(/** @type {keyof Groups} */ (button.dataset.opens))}`;
  }
}
