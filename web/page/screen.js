// The canvas, and the cover that stands over it before the game starts and if it fails.

const canvas = document.getElementById("game");
const cover = document.getElementById("cover");
let hasStopped = false;

/**
 * Chromium, when it plays the part of a phone, gives sizes "in device pixels" that are not, and winit believes them.
 * With that property gone, winit works them out from the pixel ratio, as it does in Safari.
 */
export async function distrustFalseSizes() {
  const [entry] = await new Promise((resolve) => {
    const observer = new ResizeObserver((entries) => {
      observer.disconnect();
      resolve(entries);
    });
    observer.observe(canvas.parentElement);
  });
  const told = entry.devicePixelContentBoxSize?.[0].inlineSize;
  if (Math.abs(told - entry.contentRect.width * devicePixelRatio) > 2) {
    delete ResizeObserverEntry.prototype.devicePixelContentBoxSize;
  }
}

export function uncover() {
  cover.hidden = !hasStopped;
  canvas.focus();
}

/** Puts `message` in the game's place. Of several, the first tells the cause. */
export function stop(message) {
  if (hasStopped) return;
  hasStopped = true;
  document.getElementById("message").textContent = message;
  cover.querySelector("progress").hidden = true;
  cover.hidden = false;
}

export function crash(error) {
  console.error(error);
  stop("The game has stopped, perhaps for want of memory. Reload the page to go on from what was last saved.");
}

/** A script that drives the game sets `globalThis.onScreenText` to be told what each frame shows, and where. */
export function isScreenRead() {
  return "onScreenText" in globalThis;
}

export function showScreenText(json) {
  globalThis.onScreenText(JSON.parse(json));
}

addEventListener("error", (event) => {
  if (event.error instanceof WebAssembly.RuntimeError) crash(event.error);
});
// This is where winit puts a window's title.
new MutationObserver(() => (document.title = canvas.getAttribute("alt"))).observe(canvas, { attributeFilter: ["alt"] });
canvas.addEventListener("webglcontextlost", () => {
  stop("The browser took the graphics away from the game. Reload the page to go on from what was last saved.");
});
