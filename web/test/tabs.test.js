// What outlasts a second tab, and a reload.

import assert from "node:assert/strict";
import { DESKTOP, scenario, site } from "./driver.js";

/** Another tab of the same browser, whose errors count as the first one's do. */
async function newTab(game) {
  const page = await game.page.context().newPage();
  page.on("pageerror", (error) => game.faults.push(error.message));
  return new game.constructor(page, game.device, game.faults);
}

scenario("two tabs that edit one level keep both drafts", DESKTOP, async (first) => {
  const second = await newTab(first);
  for (const tab of [first, second]) await tab.open(`${site}#level=out-count`);
  const stored = async (name) => /word: "(.*)"/.exec(await first.stored(`data/drafts/${name}.ron`))?.[1];
  for (const [tab, word] of [[first, "(aaab)^w"], [second, "(abb)^w"]]) {
    await tab.page.bringToFront();
    await tab.find("Run it");
    await tab.key("Control+a");
    // All in one frame, so that the dialog cannot come between two keys.
    await tab.page.evaluate((word) => {
      for (const key of word) {
        for (const type of ["keydown", "keyup"]) document.querySelector("canvas").dispatchEvent(new KeyboardEvent(type, { key }));
      }
    }, word);
    await tab.until(`${word} in storage`, async () => (await stored("out-count")) === word);
  }
  await second.find(/Another window or tab has also changed/);
  await second.shoot("two-drafts");
  assert.equal(await stored("out-count-other-1"), "(aaab)^w");

  await second.press("Close");
  await second.open(site);
  await second.press("Skip");
  await second.press("Settings");
  await second.press("Swap");
  await second.until("the swap", async () => (await stored("out-count")) === "(aaab)^w" && (await stored("out-count-other-1")) === "(abb)^w");
});

for (const [name, fragment, sign] of [["the opening duel", "", "Skip"], ["a duel with dice", "#level=the-mind-reader", "14 to go"]]) {
  scenario(`${name} survives a reload`, DESKTOP, async (game) => {
    const duel = async () => {
      const bookmark = await game.page.evaluate(() => sessionStorage.getItem("secondguess/bookmark"));
      return bookmark && JSON.parse(JSON.parse(bookmark).text);
    };
    const play = async (keys, all) => {
      for (const key of keys) await game.key(key);
      return game.until(`the moves ${all}`, async () => (await duel())?.moves === all && duel());
    };
    await game.open(site + fragment);
    await game.until("the duel", duel);
    const { seed } = await play("abbaba", "abbaba");
    await game.reload();
    await game.find(sign);
    // The bookmark is written from the match on screen, so this move shows what that now holds.
    assert.equal((await play("b", "abbabab")).seed, seed);
    await game.shoot(`resumed-${name.replaceAll(" ", "-")}`);
  });
}
