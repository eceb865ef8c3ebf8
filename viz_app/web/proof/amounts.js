// @ts-check
/** @file Exact amounts, as whole multiples of one unit, and their text as in wording.num. */

const PLACES = 30; // as in numbers.to_text
const DECIMAL = 10n ** BigInt(PLACES);

/** @type {(a: bigint, b: bigint) => bigint} */
function gcd(a, b) {
  while (b) [a, b] = [b, a % b];
  return a;
}

/** @type {(x: number | string) => bigint[]} */
const split = (x) => [...`${x}`.split("/").map(BigInt), 1n];

/** @type {(top: bigint, bottom: bigint) => string} */
function inFull(top, bottom) {
  if (bottom === 1n) return `${top}`;
  if (DECIMAL % bottom) return `${top}/${bottom}`;
  const digits = `${(top * DECIMAL) / bottom}`.padStart(PLACES + 1, "0");
  return `${digits.slice(0, -PLACES)}.${digits.slice(-PLACES).replace(/0+$/, "")}`;
}

/** The first three digits. @type {(top: bigint, bottom: bigint) => string} */
function cut(top, bottom) {
  const shift = `${bottom}`.length + 3;
  const all = `${(top * 10n ** BigInt(shift)) / bottom}`;
  const [digits, power] = [all.slice(0, 3), all.length - 1 - shift];
  /** @type {(whole: number) => string} */
  const pointed = (whole) =>
    [digits.slice(0, whole), digits.slice(whole)].filter(Boolean).join(".");
  if (power > 2 || power < -6) return `${pointed(1)}…e${power}`;
  return power < 0 ? `0.${"0".repeat(-power - 1)}${digits}…` : `${pointed(power + 1)}…`;
}

export class Amounts {
  /** @param {(number | string)[]} imports every amount is a sum of these */
  constructor(imports) {
    this.unit = imports.map(split).reduce((unit, [, q]) => (unit / gcd(unit, q)) * q, 1n);
  }

  /** @param {number | string} x an integer or a ratio */
  of(x) {
    const [top, bottom] = split(x);
    return top * (this.unit / bottom);
  }

  /** Exact if it fits in `limit` characters. @param {bigint} x */
  text(x, limit = 24) {
    const [sign, size] = x < 0 ? ["-", -x] : ["", x];
    const common = gcd(size, this.unit);
    const [top, bottom] = [size / common, this.unit / common];
    const whole = sign + inFull(top, bottom);
    return (whole.length > limit ? sign + cut(top, bottom) : whole).replaceAll("-", "−");
  }

  /** For where room is tight. @param {bigint} x */
  short(x) {
    return this.text(x, 9);
  }
}
