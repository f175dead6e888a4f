// Checks the browser, downloads the game and starts it.

import init from "./game.js";
import { runJobsWith } from "./jobs.js";
import { distrustFalseSizes, stop } from "./screen.js";
import initUnpacker, { Unpacker } from "./unpack.js";

const bar = document.querySelector("progress");

/** What this browser lacks, if anything. */
function lack() {
  if (!globalThis.WebAssembly) return "WebAssembly";
  const context = document.createElement("canvas").getContext("webgl2");
  if (!context) return "WebGL2";
  context.getExtension("WEBGL_lose_context")?.loseContext();
  return null;
}

async function get(name) {
  const response = await fetch(new URL(name, import.meta.url));
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return response;
}

/** The game is unpacked and compiled as it arrives. */
async function download() {
  // As bytes, since a host may not know WebAssembly's type.
  const unpackerBytes = get("unpack_bg.wasm").then((response) => response.arrayBuffer());
  const [{ body }] = await Promise.all([get("game.bin"), initUnpacker({ module_or_path: unpackerBytes })]);
  const unpacker = Unpacker.start();
  let fault;
  const pass = (packed, isLast, next) => {
    try {
      const bytes = unpacker.feed(packed, isLast);
      bar.value += bytes.length;
      next.enqueue(bytes);
    } catch (error) {
      throw (fault = error);
    }
  };
  const unpacking = new TransformStream({
    transform: (packed, next) => pass(packed, false, next),
    flush: (next) => pass(new Uint8Array(), true, next),
  });
  const wasm = new Response(body.pipeThrough(unpacking), { headers: { "Content-Type": "application/wasm" } });
  // The compiler would say only that its stream broke off.
  return WebAssembly.compileStreaming(wasm).catch((error) => Promise.reject(fault ?? error));
}

async function start() {
  const lacking = lack();
  if (lacking) return stop(`The game needs ${lacking}, which this browser lacks or has turned off. Try a newer browser.`);
  try {
    const [module] = await Promise.all([download(), distrustFalseSizes()]);
    const game = await init({ module_or_path: module });
    runJobsWith(game.run_next_job);
  } catch (error) {
    stop(`The game could not be loaded (${error.message}). Reload the page to try again.`);
  }
}

start();
