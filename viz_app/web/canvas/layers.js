/** @file Bitmaps of the parts of a crowded picture that seldom change from step to step. */

export class Layers {
  bitmaps = new Map();

  /**
   * Put a layer on the canvas, painting it anew only if its key or the camera has changed.
   * @param {CanvasRenderingContext2D} ctx
   * @param {string} name
   * @param {any[]} key all else that the layer depends on
   * @param {(ctx: OffscreenCanvasRenderingContext2D) => void} paint
   */
  draw(ctx, name, key, paint) {
    const [{ width, height }, camera] = [ctx.canvas, ctx.getTransform()];
    if (!width || !height) return;
    const state = [width, height, camera, key].join();
    if (this.bitmaps.get(name)?.state !== state) {
      const canvas = new OffscreenCanvas(width, height);
      const layer = canvas.getContext("2d");
      layer.setTransform(camera);
      paint(layer);
      this.bitmaps.get(name)?.bitmap.close();
      this.bitmaps.set(name, { state, bitmap: canvas.transferToImageBitmap() });
    }
    ctx.resetTransform();
    ctx.drawImage(this.bitmaps.get(name).bitmap, 0, 0);
    ctx.setTransform(camera);
  }
}
