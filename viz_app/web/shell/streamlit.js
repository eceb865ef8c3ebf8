// @ts-check
/**
 * @file The Streamlit shell: it carries packets and replies, and gives the views their places.
 * Each export of `start` is the whole script of a component in app/components.py.
 */
import { remembering } from "../player/memory.js";
import { Player } from "../player/player.js";
import { readScene } from "../player/wire.js";
import { address } from "../shared/store.js";
import { Connection } from "./connection.js";
import { furnish } from "./furnish.js";
import { mount } from "./views.js";

/** Streamlit's private attributes. Without them, packets are merely sent too often. */
const CONNECTED = '[data-test-connection-state="CONNECTED"]';
const AT_WORK = `${CONNECTED}[data-test-script-state="running"]`;
/** Screens on which the sidebar would take the graph's room. Streamlit sees to the narrowest. */
const CRAMPED = "(768px <= width < 1200px), (pointer: coarse) and (768px <= width < 1400px)";

/** @type {(node: Element) => "light" | "dark"} */
function themeAround(node) {
  const ctx = document.createElement("canvas").getContext("2d");
  if (!ctx) return "light";
  ctx.fillStyle = getComputedStyle(node).getPropertyValue("--st-background-color") || "#fff";
  ctx.fillRect(0, 0, 1, 1);
  const [red, green, blue] = ctx.getImageData(0, 0, 1, 1).data;
  return red + green + blue < 384 ? "dark" : "light";
}

/** Streamlit would drop the query on a change of page, and first push the old page without it. */
function keepAddress() {
  const pushState = history.pushState.bind(history);
  history.pushState = (state, unused, url) => {
    const { pathname } = new URL(url ?? "", location.href);
    if (pathname === location.pathname) return;
    pushState({ ...state, sccRoute: address.key }, unused, pathname + address.search);
  };
  addEventListener("popstate", () => address.write());
}

/** A restarted server runs nothing until it is asked, and would swallow the first click. @param {() => void} action */
function onReconnecting(action) {
  let connected = true;
  new MutationObserver(() => {
    const was = connected;
    connected = Boolean(document.querySelector(CONNECTED));
    if (connected && !was) action();
  }).observe(document.body, { subtree: true, attributeFilter: ["data-test-connection-state"] });
}

/** Streamlit also cleans up after a run that a newer one has overtaken. @type {(shadow: any) => () => void} */
const cleanUp = (shadow) => () => {
  if (shadow.isConnected) return;
  shadow.unmount?.();
  shadow.unmount = undefined;
};

/** @param {import("./views.js").Shell["assets"]} assets */
export default function start(assets) {
  /** The components that can run the whole page, and its fragment alone. @type {any} */
  let whole;
  /** @type {any} */
  let fragment;
  /** @type {any} */
  let settings = {};
  remembering.always = true;
  const connection = new Connection({
    // A restarted server knows no fragment.
    post: (packet, again) => (again ? whole : fragment).setTriggerValue("packet", packet),
    busy: () => Boolean(document.querySelector(AT_WORK)),
  });
  /** @type {import("./views.js").Shell} */
  const shell = {
    connection,
    assets,
    go: (page) => whole.setTriggerValue("go", page),
    link: (query) => `${location.origin}${location.pathname}?${query}`,
    exportAt: (position) => whole.setTriggerValue("export", position),
  };
  const cramped = matchMedia(CRAMPED);
  const tell = () => {
    if (connection.theme !== settings.theme) whole.setStateValue("theme", connection.theme);
    else if (cramped.matches && !settings.cramped) whole.setStateValue("cramped", true);
  };
  cramped.onchange = tell;
  keepAddress();
  onReconnecting(() => connection.check());

  return {
    connection,

    /** @param {any} component */
    window(component) {
      whole = component;
    },

    /** @param {any} component its `data` is a line of JSON about the page, then the reply */
    reply(component) {
      const split = component.data.indexOf(10);
      fragment = component;
      settings = JSON.parse(new TextDecoder().decode(component.data.subarray(0, split)));
      connection.setTheme(themeAround(component.parentElement.host));
      connection.page ||= settings.page;
      connection.receive(component.data.subarray(split + 1));
      connection.show(settings.page);
      if (!connection.sent) tell();
    },

    /** @param {any} component its `data` is the view's name */
    view({ data, parentElement: shadow }) {
      shadow.unmount ??= mount(new TextDecoder().decode(data), shadow, shell);
      return cleanUp(shadow);
    },

    /** A page's own scene. @param {any} component its `data` is the Host as JSON, then the scene */
    async player({ data, parentElement: shadow, setTriggerValue }) {
      const root = shadow.querySelector(".player") ?? furnish(shadow, assets.player);
      const split = data.indexOf(10);
      const fields = JSON.parse(new TextDecoder().decode(data.subarray(0, split)));
      const [host, theme] = [{ ...fields, send: setTriggerValue }, themeAround(root)];
      root.wanted = host;
      shadow.unmount ??= () => root.player?.destroy();
      if (root.player?.host.scene === host.scene && root.player.host.place === host.place) {
        root.player.host = host;
        root.player.setTheme(theme);
      } else {
        const scene = await readScene(data.subarray(split + 1));
        if (root.wanted === host && root.isConnected) {
          root.player ??= new Player(root);
          root.player.load(scene, host, theme);
        }
      }
      return cleanUp(shadow);
    },
  };
}
