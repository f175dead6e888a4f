// Checks the browser, downloads the game and starts it.

import init from "./game.js";
import { runJobsWith } from "./jobs.js";
import { distrustFalseSizes, stop } from "./screen.js";

const bar = document.querySelector("progress");

/** What this browser lacks, if anything. */
function lack() {
  if (!globalThis.WebAssembly) return "WebAssembly";
  const context = document.createElement("canvas").getContext("webgl2");
  if (!context) return "WebGL2";
  context.getExtension("WEBGL_lose_context")?.loseContext();
  return globalThis.DecompressionStream ? null : "DecompressionStream";
}

/** Whether `stream` starts as a gzip file does, and a stream with all the same bytes. */
async function sniff(stream) {
  const [probe, whole] = stream.tee();
  const reader = probe.getReader();
  const { value } = await reader.read();
  reader.cancel().catch(() => {});
  return { isPacked: value?.[0] === 0x1f, whole };
}

async function download() {
  const response = await fetch(new URL("game.wasm.gz", import.meta.url));
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  // Some hosts tell the browser to unpack a .gz file, and most do not.
  const { isPacked, whole } = await sniff(response.body);
  const counter = new TransformStream({
    transform(chunk, next) {
      bar.value += chunk.length;
      next.enqueue(chunk);
    },
  });
  const bytes = (isPacked ? whole.pipeThrough(new DecompressionStream("gzip")) : whole).pipeThrough(counter);
  return WebAssembly.compileStreaming(new Response(bytes, { headers: { "Content-Type": "application/wasm" } }));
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
