// Opens every screen at both sizes, for a person to look at the screenshots.

import { DESKTOP, PHONE, scenario } from "./driver.js";

/** A button on the menu, and words that only its screen shows. */
const FROM_THE_MENU = {
  campaign: ["All levels", "Campaign"],
  "free-play": ["Free play", "Start the match"],
  workshop: ["Workshop", "Back (Esc)"],
  tournament: ["Tournament", "(aab)^w"],
  settings: ["Settings", "Interface scale"],
};

for (const device of [DESKTOP, PHONE]) {
  scenario(`every screen opens at a width of ${device.viewport.width}`, device, async (game) => {
    await game.open();
    await game.find("Skip");
    await game.shoot("opening");
    await game.press("Skip");
    await game.find("All levels");
    await game.shoot("menu");
    for (const [name, [button, sign]] of Object.entries(FROM_THE_MENU)) {
      await game.press(button);
      await game.find(sign);
      await game.shoot(name);
      await game.press("Back (Esc)");
    }
    for (const level of ["the-race", "out-count", "clockwork"]) {
      const before = await game.page.title();
      await game.follow(`#level=${level}`);
      await game.until(level, async () => (await game.page.title()) !== before);
      await game.find("Back (Esc)");
      await game.shoot(level);
    }
  });
}
