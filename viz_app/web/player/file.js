/** @file The player in a saved HTML file. */
import { Player } from "./player.js";

/**
 * @param {any[]} scenes the scene, then those behind its variant switch
 * @param {{start: object, variant?: object, choices?: [string, boolean, number][]}} settings
 *   `choices` has each scene's variant, whether it is on its example, and if so its first step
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
  if (settings.choices) choose(settings.choices[0]);
  else player.load(scenes[0], { ...settings, place: "" }, theme());
  dark.addEventListener("change", () => player.setTheme(theme()));
}
