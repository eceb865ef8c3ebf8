// @ts-check
/** @file The Step through page: the player, on the document's run. document/step_page.py feeds it. */
import { Player } from "../player/player.js";
import { readScene } from "../player/wire.js";
import { share } from "../share/share.js";

export class StepPage {
  /** @type {any} */
  player;
  /** The reply that the player shows, or is about to. @type {any} */
  state;
  theme = "";

  /**
   * @param {any} root
   * @param {import("./views.js").Shell} shell
   */
  constructor(root, shell) {
    this.root = root;
    this.shell = shell;
  }

  async update() {
    const { root, shell } = this;
    const { connection } = shell;
    const { state, scene, theme } = connection;
    if (!state.step || (state === this.state && theme === this.theme)) return;
    const recoloured = theme !== this.theme;
    Object.assign(this, { state, theme });
    root.hidden = root.inert = !state.step.host;
    root.getRootNode().host.toggleAttribute("data-empty", root.hidden);
    if (root.hidden || !scene) return this.player?.transport.pause();
    const host = this.host(state);
    const shown = this.player?.host;
    if (
      shown?.scene === host.scene &&
      shown.run === host.run &&
      shown.place === host.place &&
      !host.position
    ) {
      this.player.host = host;
      root.loading = false;
      if (recoloured) this.player.setTheme(theme);
      this.player.editing.refresh();
      return;
    }
    root.ariaBusy = root.loading = true;
    const read = await readScene(scene.data);
    if (state !== this.state || !root.isConnected) return;
    connection.position = undefined;
    root.loading = false;
    root.player = this.player ??= new Player(root);
    this.player.load(read, host, connection.theme);
  }

  /** @param {any} state */
  host({ step, undo, redo }) {
    const { connection, exportAt } = this.shell;
    /** @type {Record<string, (value: any) => void>} */
    const events = {
      variant: ([mistake, example]) => connection.send({ op: "whatIf", mistake, example }),
      tool: ({ tool, ...position }) =>
        tool === "Share" ? share(this.shell, position) : exportAt?.(position),
    };
    return {
      ...step.host,
      position: connection.position,
      addressed: true,
      undo,
      redo,
      tools: step.host.record ? ["Share", ...(exportAt ? ["Export"] : [])] : [],
      send: (/** @type {string} */ name, /** @type {any} */ value) => events[name](value),
      edit: (/** @type {object} */ message) => connection.send(message),
    };
  }

  destroy() {
    this.player?.destroy();
    this.root.player = this.player = undefined;
  }
}
