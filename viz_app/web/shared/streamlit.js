// @ts-check
/** @file What the components share about the Streamlit page around them. */

/** @type {(node: Element) => "light" | "dark"} */
export function themeAround(node) {
  const ctx = document.createElement("canvas").getContext("2d");
  if (!ctx) return "light";
  ctx.fillStyle = getComputedStyle(node).getPropertyValue("--st-background-color") || "#fff";
  ctx.fillRect(0, 0, 1, 1);
  const [red, green, blue] = ctx.getImageData(0, 0, 1, 1).data;
  return red + green + blue < 384 ? "dark" : "light";
}
