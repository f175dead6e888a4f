// Opens every screen at both sizes, for a person to look at the screenshots.

import { DESKTOP, PHONE, command, scenario } from "./driver.js";

/** A button on the menu, and words that only its screen shows. */
const FROM_THE_MENU = {
  campaign: ["All levels", "Campaign"],
  "free-play": ["Free play", "Start the match"],
  workshop: ["Workshop", "Back (Esc)"],
  tournament: ["Tournament", "(aab)^w"],
  settings: ["Settings", "Interface scale"],
};

for (const device of [DESKTOP, PHONE]) {
  const width = `at a width of ${device.viewport.width}`;

  scenario(`every screen opens ${width}`, device, async (game) => {
    await game.open();
    await game.find("Skip");
    await game.shoot("opening");
    await game.page.keyboard.type("abab".repeat(10));
    await game.find("What gave you away");
    // For a moment it ignores presses, which may still be meant for the duel.
    await game.page.waitForTimeout(2000);
    await game.shoot("tells");
    await game.press("Menu");
    await game.find("All levels");
    await game.shoot("menu");
    for (const [name, [button, sign]] of Object.entries(FROM_THE_MENU)) {
      await game.press(button);
      await game.find(sign);
      await game.shoot(name);
      await game.press("Back (Esc)");
    }
    await game.press("Workshop");
    await game.pressAction("New machine");
    await game.find(/the floor to make a state/);
    await game.shoot("workshop-machine");
    await game.pressAction("Keys (?)");
    await game.find("Close");
    await game.shoot("keys");
  });

  scenario(`every kind of level opens ${width}`, device, async (game) => {
    const visit = async (level) => {
      const before = await game.page.title();
      await game.follow(`#level=${level}`);
      await game.until(level, async () => (await game.page.title()) !== before);
      await game.find("Back (Esc)");
      await game.shoot(level);
    };
    await game.openMenu();
    for (const level of ["the-tell", "out-count", "the-ladder"]) await visit(level);
    if (device.hasTouch) await game.press("Build it");
    await game.shoot("canvas");
    await game.pressAction("Table");
    await game.shoot("table");
    await visit("the-race");
    await game.press(/^Just watch/);
    await game.key("End");
    await game.find("Next race");
    await game.shoot("race-over");
    await visit("your-turn");
    await game.drop("machine.ron", command("export", "waltz", "--format", "ron"));
    await game.find(/^Try this machine in a duel/);
    await game.shoot("opened-machine");
  });
}
