// @ts-check
/**
 * Load ES modules from their sources. Each one's relative imports become blob URLs.
 * @param {Record<string, string>} sources by path, each after all that it imports
 * @returns {Promise<any>} the last module
 */
export function link(sources) {
  const urls = new Map();
  let url = "";
  for (const [name, source] of Object.entries(sources)) {
    const linked = source.replace(/"\.\/([\w/-]+\.js)"/g, (all, file) =>
      urls.has(file) ? `"${urls.get(file)}"` : all,
    );
    const blob = new Blob([linked, `\n//# sourceURL=${name}`], { type: "text/javascript" });
    url = URL.createObjectURL(blob);
    urls.set(name, url);
  }
  return import(url);
}
