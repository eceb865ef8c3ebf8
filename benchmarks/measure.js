/**
 * Time each action, from the event to finished layout and pixels.
 * @param {HTMLElement} root the player
 * @param {[number, "click" | "seek", number][]} actions start step, action, and target of a seek
 * @returns {Promise<number[]>} milliseconds
 */
async (root, actions) => {
  const { next, scrubber } = root.player.parts;
  const probe = new OffscreenCanvas(1, 1).getContext("2d");
  const settle = () => {
    root.getBoundingClientRect();
    for (const canvas of root.querySelectorAll(".shown canvas")) probe.drawImage(canvas, 0, 0);
    probe.getImageData(0, 0, 1, 1); // canvas commands are otherwise rasterized later
  };
  const times = [];
  for (const [from, action, to] of actions) {
    root.player.jump(from);
    root.player.stage.animate(0, false);
    settle();
    await new Promise((resolve) => setTimeout(resolve, 100)); // lets that jump reach the screen
    const start = performance.now();
    if (action === "click") next.click();
    else {
      scrubber.value = to;
      scrubber.dispatchEvent(new Event("input"));
    }
    settle();
    times.push(performance.now() - start);
  }
  return times;
};
