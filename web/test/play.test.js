// The game itself: a duel, a machine drawn by touch, links, and long work.

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { DESKTOP, PHONE, command, scenario, site } from "./driver.js";

const here = (name) => fileURLToPath(new URL(name, import.meta.url));

scenario("a duel is won with sound, and its stars and the next level survive a reload", DESKTOP, async (game) => {
  await game.page.addInitScript(() => {
    const { start } = AudioBufferSourceNode.prototype;
    globalThis.loudest = 0;
    AudioBufferSourceNode.prototype.start = function () {
      globalThis.loudest = this.buffer.getChannelData(0).reduce((a, b) => Math.max(a, b), globalThis.loudest);
      start.call(this);
    };
  });
  await game.open(`${site}#level=first-move`);
  await game.find("12 to go");
  await game.page.keyboard.type("bababa");
  await game.find("6 to go");
  await game.shoot("duel");
  await game.page.keyboard.type("bababa");
  await game.untilTitle(/3 stars/);
  await game.shoot("duel-won");
  assert.ok((await game.page.evaluate(() => globalThis.loudest)) > 0.01);
  await game.press("Next level");
  await game.untilTitle(/^Draw a mind/);
  await game.reload();
  await game.untilTitle(/^Draw a mind/);
  await game.press("Back (Esc)");
  await game.until("the level to leave the address", () => game.page.url() === site);
  await game.reload();
  await game.find(/★ 3 of/);
});

scenario("a replay in a link gives the command line's guesses and verdicts", DESKTOP, async (game) => {
  const race = ["--word", "[a^(n+1) b]", "--length", "60", "--seed", "5"];
  for (const name of ["ten-heads", "stack", "tortoise-hare", "mind-reader", "shannon"]) race.push("--predictor", name);
  command("run", ...race, "--save-replay", here("shots/replay.ron"));
  const link = command("link", here("shots/replay.ron")).trim();
  const { results } = JSON.parse(command("run", link, "--json"));
  assert.deepEqual(new Set(results.map(({ verdict }) => verdict)), new Set(["mastered", "never", "undecided"]));

  await game.open(site + link.slice(link.indexOf("#")));
  await game.press(/^Just watch|^To the end/);
  await game.key("End");
  await game.find("Run ten times as far");
  await game.press("Look inside");
  await game.press("Proof");
  for (const { predictor, reason } of results) {
    await game.find(new RegExp(`^${predictor} (never )?masters it|^Undecided for ${predictor}$`));
    assert.ok(await game.shows(reason), reason);
    await game.key("ArrowDown");
  }
  await game.shoot("race");
  // The picture has every symbol, every lane's hit or miss in every round, and the verdicts.
  const picture = await game.download(() => game.press("Export picture"));
  assert.equal(picture.text, command("run", link, "--svg", "-"));

  await game.press("Copy a link");
  await game.find("Copied a link.");
  const copied = await game.clipboard();
  assert.ok(copied.startsWith(`${site}#open=1.`), copied);
  assert.deepEqual(JSON.parse(command("run", copied, "--json")).results, results);

  await game.follow(link.slice(0, -9));
  await game.find(/cut short/);
});

/** Getting this ready searches millions of words. */
const LONG_SEARCH = 'Level(version: 1, title: "Long", emitter: Bot("worst:periodic:28"), predictors: ["stack"], length: 30)';

scenario("a long search leaves the frames running, and can be cancelled", DESKTOP, async (game) => {
  await game.openMenu();
  await game.drop("long.ron", LONG_SEARCH);
  await game.find("Getting the match ready…");
  const before = await game.frames();
  await game.until("frames", async () => (await game.frames()) > before + 10);
  await game.press("Cancel");
  await game.follow("#level=first-move");
  await game.find("12 to go");
});

scenario("a browser that cannot pause a job gets verdicts, and gives up a long search", DESKTOP, async (game) => {
  await game.page.addInitScript(() => delete WebAssembly.Suspending);
  await game.open();
  await game.drop("race.ron", 'Level(version: 1, title: "Race", emitter: Word("(aab)^w"), predictors: ["stack"], length: 30)');
  await game.press("To the end (End)");
  await game.find(/^stack masters it from round/);
  await game.drop("long.ron", LONG_SEARCH);
  await game.find(/cannot work in the background/);
});

scenario("a machine is drawn by touch, found again after a reload, and judged", PHONE, async (game) => {
  const level = 'Level(version: 2, title: "Tick", alphabet: "ab", goal: Build(model: Dfa, words: ["(ab)^w"], stars: [4, 3, 2], tools: []))';
  writeFileSync(here("shots/tick.ron"), level);
  const link = command("link", here("shots/tick.ron")).trim();
  await game.open(site + link.slice(link.indexOf("#")));
  await game.press("Build it");
  await game.pressAt({ x: 130, y: 220 });
  const first = await game.find("1", "first");
  const knob = ({ x, y }) => ({ x: x + 21, y: y + 21 });
  await game.swipe(knob(first), { x: first.x + 170, y: first.y });
  await game.shoot("build-rule");
  await game.press("Done (Esc)");
  await game.swipe(knob(await game.find("2", "first")), await game.find("1", "first"));
  await game.pressAfter("In", "guess");
  await game.pressAfter("Remove (Delete)", "b");
  await game.press("Done (Esc)");
  await game.shoot("build-drawn");

  await game.reload();
  await game.press("Machine");
  await game.press("Ask");
  await game.find("Perfect");
  await game.shoot("build-won");
});

scenario("a duel is played by touch on a dense screen", { ...PHONE, deviceScaleFactor: 2 }, async (game) => {
  await game.open(`${site}#level=first-move`);
  await game.find("12 to go");
  for (const symbol of "bab") await game.press(symbol);
  const { x } = await game.find("9 to go");
  assert.ok(x > 300 && x < PHONE.viewport.width, `the right edge of the game is at ${x}`);
  await game.shoot("duel");
});
