// How long the page's frames wait for each kind of job. `docs/web.md` quotes what this prints.

import { DESKTOP, scenario } from "./driver.js";

const race = (emitter, predictors, length = 30) =>
  `Level(version: 2, title: "Long", emitter: ${emitter}, predictors: ${JSON.stringify(predictors)}, length: ${length})`;

/** Each starts some long work. */
const JOBS = {
  "a search": (game) => game.drop("a.ron", race('Bot("worst:periodic:28")', ["stack"])),
  "the judge, on a long period": (game) => game.drop("a.ron", race('Word("(a^9000 b)^w")', ["stack", "ten-heads", "sixteen-heads"])),
  "the judge, on tables": (game) => game.drop("a.ron", race('Word("[(a^50 b)^n (ab)^n]")', ["ruler", "staircase", "half-speed"])),
  "the judge, on the detective": (game) => game.drop("a.ron", race('Word("[(a^900 b)^n a^n]")', ["detective"])),
  "the adversary": async (game) => {
    await game.follow("#level=the-last-cell");
    await game.press("Ask the adversary");
  },
  "a tournament": (game) => game.press("Tournament"),
};
const SECONDS = 8;

function measure(name, start, canPause) {
  scenario(name, DESKTOP, async (game) => {
    if (!canPause) await game.page.addInitScript(() => delete WebAssembly.Suspending);
    await game.openMenu();
    await game.page.evaluate(() => {
      globalThis.slices = [];
      globalThis.onSlice = (milliseconds) => globalThis.slices.push(milliseconds);
    });
    await start(game);
    await game.page.waitForTimeout(SECONDS * 1000);
    const slices = (await game.page.evaluate(() => globalThis.slices)).sort((one, other) => one - other);
    const [median, longest] = [slices[slices.length >> 1], slices.at(-1)].map(Math.round);
    console.log(`${name}: ${slices.length} slices, the median ${median} ms and the longest ${longest} ms`);
  });
}

for (const [name, start] of Object.entries(JOBS)) {
  measure(name, start, true);
  measure(`${name}, with no pausing`, start, false);
}
