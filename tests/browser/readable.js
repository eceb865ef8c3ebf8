/**
 * Load a scene, and list what cannot be read at its key steps.
 * @param {HTMLElement} root the player
 * @param {[any, string]} given the scene, and a view, or "" for the default
 * @returns {{view: string, steps: number, faults: string[]}}
 */
(root, [given, layout]) => {
  const { player } = root;
  player.load(given, { place: `${Math.random()}`, start: { layout } }, "light");
  const { scene, stage, timeline } = player;
  const ctx = stage.view.container.querySelector("canvas").getContext("2d");
  const [faults, metrics] = [[], new Map()];
  let [texts, steps] = [new Map(), 0];
  // Only the places of the texts matter, so nothing is rasterized.
  const spies = { fill() {}, stroke() {}, fillRect() {}, clearRect: () => texts.clear() };
  // Setting a real font restyles the page, so each text is measured once, elsewhere.
  const ruler = new OffscreenCanvas(1, 1).getContext("2d");
  Object.defineProperty(ctx, "font", { value: "", writable: true, configurable: true });
  spies.measureText = (words) => {
    const key = ctx.font + words;
    if (!metrics.has(key)) {
      ruler.font = ctx.font;
      const { width, actualBoundingBoxAscent, actualBoundingBoxDescent } = ruler.measureText(words);
      metrics.set(key, { width, actualBoundingBoxAscent, actualBoundingBoxDescent });
    }
    return metrics.get(key);
  };
  spies.fillText = (words, x, y, room = Infinity) => {
    const [{ font }, ink] = [ctx, ctx.measureText(words)];
    const { a: k, e, f } = ctx.getTransform();
    const half = (k * Math.min(ink.width, room)) / 2;
    const [middle, base] = [k * x + e, k * y + f];
    const [top, bottom] = [ink.actualBoundingBoxAscent, ink.actualBoundingBoxDescent];
    const box = [middle - half, base - k * top, middle + half, base + k * bottom];
    const size = k * font.match(/([\d.]+)px/)[1];
    if (words) texts.set(`${words} ${box}`, { words, box, size, squeeze: room / ink.width });
  };
  Object.assign(ctx, spies);
  stage.strip.draw = () => {}; // it has no text
  const { narration, strip } = player.parts;
  const plain = (text) => text.replace(/⟦[\w-]+\||⟧/g, "");
  for (const [index, step] of scene.steps.entries()) {
    if (!step.key) continue;
    steps++;
    const fault = (what) => faults.push(`step ${index}: ${what}`);
    timeline.seek(index);
    const { frame } = timeline;
    // Laying the page out is slow, and the sentences do not grow with the graph.
    if (scene.order.length === 20) {
      for (const arguing of step.argument ? [true, false] : [false]) {
        stage.argue(arguing);
        if (narration.scrollHeight > narration.clientHeight + 1) fault("the sentence is cut");
      }
      if (strip.offsetHeight > strip.parentNode.clientHeight + 1) fault("the formula is cut");
    } else stage.draw({ frame, focus: step });
    const [all, [width, height]] = [[...texts.values()], stage.view.size];
    for (const [i, { words, box, size, squeeze }] of all.entries()) {
      if (size < 11.99 || squeeze < 0.85)
        fault(`"${words}" has ${size} px, squeezed to ${squeeze}`);
      if (box[0] < 0 || box[1] < 0 || box[2] > width || box[3] > height) fault(`"${words}" is cut`);
      for (const { words: other, box: b } of all.slice(0, i)) {
        const meet = box[0] < b[2] && b[0] < box[2] && box[1] < b[3] && b[1] < box[3];
        if (meet) fault(`"${words}" overlaps "${other}"`);
      }
    }
    const vertices = step.vertices?.length <= 4 ? step.vertices : [];
    const edges = step.edges?.length <= 2 ? step.edges : [];
    const ends = edges.flatMap((e) => [scene.network.edges[e].from, scene.network.edges[e].to]);
    const subjects = { label: vertices, badge: vertices, edge_label: edges };
    const wanted = [
      ...[...vertices, ...(scene.view ? [] : ends)].map((v) => scene.network.nodes[v].label),
      ...(step.changes ?? [])
        .slice(step.settling)
        .filter(([channel, i]) => subjects[channel]?.includes(i))
        .map(([channel, i]) => plain(frame[channel][i])),
    ];
    for (const words of wanted) {
      if (words && !all.some((text) => text.words === words)) fault(`"${words}" is missing`);
    }
    if (!all.length && layout !== "line") fault("nothing shows");
  }
  for (const name of [...Object.keys(spies), "font"]) delete ctx[name];
  delete stage.strip.draw;
  return { view: stage.name, steps, faults };
};
