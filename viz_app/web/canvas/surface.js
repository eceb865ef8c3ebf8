// @ts-check
/**
 * @file A canvas that fills its container, for pictures that need no camera of the user's.
 * @typedef {import("./geometry.js").Point} Point
 */

export class Surface {
  /** @type {"light" | "dark"} */
  theme = "light";
  /** @type {any} */
  scene = undefined;
  /** What to draw; see Painter. @type {any} */
  picture = { focus: {}, hover: {} };
  camera = { position: { x: 0, y: 0 }, scale: 1 };

  /** @param {HTMLElement} container */
  constructor(container) {
    this.container = container;
    this.size = [container.clientWidth, container.clientHeight];
    this.canvas = container.appendChild(document.createElement("canvas"));
    this.ctx = /** @type {CanvasRenderingContext2D} */ (this.canvas.getContext("2d"));
    this.observer = new ResizeObserver(() => this.resize());
    this.observer.observe(container);
    document.fonts.ready.then(() => this.draw());
    this.canvas.addEventListener("click", (event) => this.targetOf(event)?.click());
    this.canvas.addEventListener("pointermove", (event) => {
      const target = this.targetOf(event);
      this.canvas.style.cursor = target ? (target.cursor ?? "pointer") : "";
      this.canvas.title = target?.title ?? "";
    });
  }

  resize() {
    this.size = [this.container.clientWidth, this.container.clientHeight];
    this.draw();
  }

  /** The size of the picture in its own units. It is scaled to fit. @returns {number[]} */
  get box() {
    const { close_up_width, close_up_height } = this.scene.look.sizes;
    return [close_up_width, close_up_height];
  }

  /** Change some of the picture, and draw it at once. @param {object} [changes] */
  draw(changes) {
    Object.assign(this.picture, changes);
    if (!this.scene || !this.picture.frame || this.size.includes(0)) return;
    const { canvas, ctx } = this;
    const [[width, height], [w, h]] = [this.size, this.box];
    const [across, down] = this.size.map((length) => Math.round(length * devicePixelRatio));
    if (canvas.width !== across || canvas.height !== down) {
      Object.assign(canvas, { width: across, height: down });
    }
    const scale = Math.min(width / w, height / h);
    this.camera = { position: { x: w / 2, y: h / 2 }, scale };
    ctx.resetTransform();
    ctx.clearRect(0, 0, across, down);
    const k = scale * devicePixelRatio;
    ctx.setTransform(k, 0, 0, k, (across - k * w) / 2, (down - k * h) / 2);
    this.paint();
  }

  paint() {}

  /**
   * What a click at a point of the picture does.
   * @param {Point} _point
   * @returns {{title: string, click: () => void, cursor?: string} | undefined}
   */
  targetAt(_point) {
    return undefined;
  }

  /** @param {MouseEvent} event */
  targetOf({ offsetX, offsetY }) {
    if (!this.picture.frame) return undefined;
    const [{ position, scale }, [width, height]] = [this.camera, this.size];
    return this.targetAt([
      position.x + (offsetX - width / 2) / scale,
      position.y + (offsetY - height / 2) / scale,
    ]);
  }

  /** Where a point of the picture is in the container. @type {(point: Point) => Point} */
  onScreen([x, y]) {
    const [{ position, scale }, [width, height]] = [this.camera, this.size];
    return [width / 2 + (x - position.x) * scale, height / 2 + (y - position.y) * scale];
  }

  /** @param {number} _duration */
  animate(_duration) {}

  destroy() {
    this.animate(0);
    this.observer.disconnect();
    this.canvas.remove();
    this.scene = undefined;
  }
}
