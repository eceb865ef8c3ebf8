// @ts-check
/**
 * @file Where a camera should look.
 * @typedef {{position: {x: number, y: number}, scale: number}} Camera
 * @typedef {number[]} Box left, top, right and bottom
 * @typedef {number[]} Size width and height, in pixels
 */

const RIM = 16; // pixels
const FAR_OUT = 0.4; // below this zoom, labels are drawn larger than the layout allows for
const FAR_RIM = 90;

/** @type {(a: Box, b: Box) => Box} */
export const union = (a, b) => a.map((side, i) => (i < 2 ? Math.min : Math.max)(side, b[i]));

/** The camera that shows all of a box. @type {(box: Box, size: Size) => Camera} */
export function showing([left, top, right, bottom], [width, height]) {
  const most = Math.max(1.3, height / 420);
  const fit = (/** @type {number} */ rim) =>
    Math.min(most, (width - rim) / (right - left), (height - rim) / (bottom - top));
  const scale = fit(RIM) < FAR_OUT ? fit(Math.min(FAR_RIM, width / 4, height / 4)) : fit(RIM);
  return { position: { x: (left + right) / 2, y: (top + bottom) / 2 }, scale };
}

/**
 * The camera for a step. It shows the first of `wanted` and as many more as fit, and stays where
 * it was `before` along each axis on which that does so too.
 * @param {Box[]} wanted the most important first
 * @param {Box} picture nothing lies outside it
 * @param {Size} size
 * @param {number} scale
 * @param {Camera} [before]
 * @returns {Camera}
 */
export function tracking(wanted, picture, size, scale, before) {
  const room = size.map((pixels) => (pixels - RIM) / scale);
  const box = wanted.reduce((kept, next) => {
    const both = union(kept, next);
    return room.every((length, i) => both[i + 2] - both[i] <= length) ? both : kept;
  });
  const [x, y] = room.map((length, i) => {
    const [low, high] = [picture[i] + length / 2, picture[i + 2] - length / 2];
    if (low >= high) return (low + high) / 2;
    const was = before?.position[i ? "y" : "x"] ?? Infinity;
    const inView = box[i] >= was - length / 2 && box[i + 2] <= was + length / 2;
    return Math.max(low, Math.min(high, inView ? was : (box[i] + box[i + 2]) / 2));
  });
  return { position: { x, y }, scale };
}

/** The camera `t` of the way. @type {(from: Camera, to: Camera, t: number) => Camera} */
export function between(from, to, t) {
  const eased = t * (2 - t);
  const mix = (/** @type {number} */ a, /** @type {number} */ b) => a + (b - a) * eased;
  return {
    position: { x: mix(from.position.x, to.position.x), y: mix(from.position.y, to.position.y) },
    scale: mix(from.scale, to.scale),
  };
}

/** How far the picture moves, in pixels. @type {(from: Camera, to: Camera, size: Size) => number} */
export function travel({ position: p, scale: a }, { position: q, scale: b }, [width]) {
  return Math.hypot(p.x - q.x, p.y - q.y) * Math.max(a, b) + width * Math.abs(Math.log(a / b));
}
