// Plays the game's samples through Web Audio.

let context = null;

// A browser allows sound only once the player has touched the page or pressed a key.
for (const type of ["pointerup", "touchend", "keydown"]) {
  addEventListener(type, unlock, { capture: true });
}

function unlock() {
  if (!globalThis.AudioContext) return;
  context ??= new AudioContext();
  if (context.state !== "running") context.resume().catch(() => {});
}

/** `samples` are mono, at `rate` a second. They are a view of the game's memory, and so are copied. */
export function playSamples(samples, rate) {
  if (context?.state !== "running" || samples.length === 0) return;
  const buffer = context.createBuffer(1, samples.length, rate);
  buffer.copyToChannel(samples, 0);
  const source = new AudioBufferSourceNode(context, { buffer });
  source.connect(context.destination);
  source.start();
}
