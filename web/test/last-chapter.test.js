// "The edge of the map", with a mouse and by touch.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { DESKTOP, PHONE, command, scenario, site } from "./driver.js";

/** A file of drafts that holds the library's own solution to the last level. */
function solvedDrafts() {
  const solutions = readFileSync(new URL("../../tests/data/solutions.ron", import.meta.url), "utf8");
  const [, machine] = solutions.match(/"the-last-cell": \(\s*modest: Table\((Machine\(.*?\],\s*\))\)/s);
  const text = `Drafts(version: 2, levels: {"the-last-cell": Work(version: 2, machine: ${machine})})`;
  return { name: "drafts.ron", mimeType: "text/plain", buffer: Buffer.from(text) };
}

async function compose(game, level, draft, word) {
  await game.follow(`#level=${level}`);
  if (game.device.hasTouch) await game.press("Write it");
  await game.find(draft);
  await game.shoot(level);
  if (game.device.hasTouch) {
    await game.press("⌫");
    assert.notEqual(await game.page.evaluate(() => document.activeElement.tagName), "INPUT", "a phone's keyboard came up");
  }
  const { text } = await game.find(/^\[.*\]$|^or type/);
  await game.retype(text, word);
  await game.press("Run it");
  await game.key("End");
  await game.untilTitle(/3 stars/);
  await game.shoot(`${level}-won`);
}

for (const device of [DESKTOP, PHONE]) {
  const width = `at a width of ${device.viewport.width}`;

  scenario(`sixteen heads are kept searching, and a climber is pumped, ${width}`, device, async (game) => {
    await game.openMenu();
    await compose(game, "sixteen-eyes", "[a^n b]", "[(bab)^n a^n]");
    await game.press("Look back");
    await game.shoot("sixteen-eyes-looking-back");
    await compose(game, "two-things-at-once", "[(aab)^n]", "[(aaba)^n a]");
  });

  scenario(`the detective shows its theory, and guesses as on the command line, ${width}`, device, async (game) => {
    await game.open(`${site}#level=stump-the-detective`);
    await game.find("30 to go");
    await game.page.keyboard.type("abbabaabbaab");
    await game.find("18 to go");
    await game.find(/theory: /);
    await game.shoot("detective");
    await game.page.keyboard.type("abbabaababbaabbaba");
    await game.untilTitle(/stars?\./);
    // For a moment it ignores taps, which may still be meant for the duel.
    await game.page.waitForTimeout(2000);
    await game.press("Look back");
    const picture = await game.download(() => game.pressAction("Export picture"));
    await game.pressAction("Copy a link");
    await game.find("Copied a link.");
    // Only the verdict's reason, which comes last, may differ: here a person writes, and there a tape ends.
    const upToReason = (svg) => svg.match(/^.*>undecided</s)[0];
    assert.equal(upToReason(picture.text), upToReason(command("run", await game.clipboard(), "--svg", "-")));
  });

  scenario(`the last cell beats its draft, and falls to one that is imported, ${width}`, device, async (game) => {
    const ask = async () => {
      await game.follow("#level=the-last-cell");
      if (device.hasTouch) await game.press("Machine");
      await game.press(/^Ask( the adversary)?$/);
    };
    await game.openMenu();
    await ask();
    await game.find(/^Try this one/);
    await game.shoot("last-cell");
    await game.open();
    await game.press("Settings");
    await game.scrollDown();
    await game.pick("Import drafts", solvedDrafts());
    await game.find("Imported the drafts");
    await game.shoot("import");
    await game.until("the draft to be kept", async () => /"four"/.test(await game.stored("data/drafts/the-last-cell.ron")));

    await game.reload();
    await game.press("Settings");
    await game.scrollDown();
    assert.match((await game.download(() => game.press("Export drafts"))).text, /"the-last-cell".*"four"/s);
    await ask();
    await game.untilTitle(/2 stars/);
    await game.shoot("last-cell-won");
  });
}
