/** @file The player in a saved HTML file. */
import { Player } from "./player.js";

/**
 * @param {any[]} scenes the scene, then those behind its variant switch and its buttons
 * @param {{start: object, opens: Record<number, number>, variant?: object, choices?: [string, boolean, number][]}} settings
 *   `choices` has each scene's variant, whether it is on its example, and if so its first step;
 *   `opens` has the scene for each number of a step's action
 */
export default function start(scenes, settings) {
  const root = document.querySelector(".player");
  const dark = matchMedia("(prefers-color-scheme: dark)");
  const theme = () => (dark.matches ? "dark" : "light");
  const player = new Player(root);
  root.player = player;
  const choose = ([name, example]) => {
    const { choices } = settings;
    const find = (wanted) => choices.findIndex(([x, y]) => x === name && y === wanted);
    const index = example || find(false) < 0 ? find(true) : find(false);
    const [, apart, step] = choices[index];
    const { variant } = settings;
    const host = {
      ...settings,
      ...(apart ? { place: name, start: { step } } : { place: "" }),
      variant: { ...variant, on: Boolean(name), chosen: name || variant.chosen },
      send: (_, choice) => choose(choice),
    };
    player.load(scenes[index], host, theme());
  };
  const showFirst = () =>
    player.load(scenes[0], { ...settings, place: "", send: (_, n) => showRouting(n) }, theme());
  const showRouting = (number) => {
    const host = { place: `routing ${number}`, back: "Back to the maximum flow", send: showFirst };
    player.load(scenes[settings.opens[number]], host, theme());
  };
  if (settings.choices) choose(settings.choices[0]);
  else showFirst();
  dark.addEventListener("change", () => player.setTheme(theme()));
}
