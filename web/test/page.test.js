// What the page adds: files, storage, a phone's keyboard, and saying what is wrong.

import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { DESKTOP, PHONE, scenario, site } from "./driver.js";

const fixture = (name) => fileURLToPath(new URL(`../../tests/data/${name}`, import.meta.url));

scenario("a browser without WebGL2 is told so", PHONE, async ({ page }) => {
  await page.addInitScript(() => (HTMLCanvasElement.prototype.getContext = () => null));
  await page.goto(site);
  await page.getByText("The game needs WebGL2").waitFor();
  assert.ok(await page.locator("progress").isHidden());
});

scenario("a download that is cut short is told of", PHONE, async ({ page }) => {
  await page.route("**/game.bin", async (route) => {
    const whole = await (await route.fetch()).body();
    await route.fulfill({ body: whole.subarray(0, whole.length - 100) });
  });
  await page.goto(site);
  await page.getByText("the download is damaged or cut short").waitFor();
});

scenario("files are picked, dropped and downloaded, and settings survive a reload", DESKTOP, async (game) => {
  await game.openMenu();
  await game.press("Settings");
  await game.press("Light");
  await game.scrollDown();
  await game.pick("Import progress", fixture("v1/progress.ron"));
  await game.find("Imported the progress");
  const progress = await game.download(() => game.press("Export progress"));
  assert.deepEqual(progress, { name: "progress.ron", text: await game.stored("data/progress.ron") });
  assert.match(progress.text, /"first": 3/);

  await game.reload();
  await game.press("Settings");
  await game.scrollDown();
  assert.match((await game.download(() => game.press("Export settings"))).text, /theme: Light/);

  await game.key("Escape");
  await game.pick("Open a file", ["mealy.jff", "level-tape-file.ron", "moore.jff", "tape.txt"].map((name) => fixture(`v1/${name}`)));
  await game.find("From a file");
  await game.drop("bad.ron", 'Level(version: 1, title: "Bad", predictors: ["stak"])');
  await game.find(/Did you mean “stack”/);
  await game.key("Enter");
  await game.drop("long.ron", 'Level(version: 1, title: "Long", emitter: Word("(a)^w"), predictors: ["echo"], length: 90000000)');
  await game.find(/2,000,000/);
});

scenario("storage that is full is told of, and play goes on", DESKTOP, async (game) => {
  await game.page.addInitScript(() => {
    for (let size = 1 << 23; size >= 1; size >>= 1) {
      try {
        localStorage.setItem("other", (localStorage.getItem("other") ?? "") + "x".repeat(size));
      } catch {
        // Less may fit.
      }
    }
  });
  await game.open();
  await game.press("Skip");
  await game.find(/storage is full/);
  await game.shoot("storage-full");
  await game.press("Close");
  await game.press("Play the campaign");
  await game.find("12 to go");
});

scenario("storage that is refused is told of, and play goes on", DESKTOP, async (game) => {
  await game.page.addInitScript(() => {
    const refuse = () => {
      throw new DOMException("refused", "SecurityError");
    };
    Object.defineProperty(globalThis, "localStorage", { get: refuse });
  });
  await game.open();
  await game.find(/refuses the game any storage/);
  await game.press("Close");
  await game.press("Skip");
  await game.find("Free play");
});

scenario("a phone's keyboard types into a field", PHONE, async (game) => {
  await game.openMenu();
  await game.press("Free play");
  await game.press("A word");
  const field = await game.find("[a^(n+1) b]", "first");
  await game.pressAt(field);
  await game.pressAt({ x: field.x + 200, y: field.y });
  await game.until("the keyboard", () => game.page.evaluate(() => document.activeElement.tagName === "INPUT"));
  for (const _ of "(n+1) b]") await game.page.keyboard.press("Backspace");
  await game.page.keyboard.insertText("(2n+1) é]");
  await game.find("[a^(2n+1) é]");

  // As Safari does, whose keyboard covers the page.
  await game.page.evaluate(() => {
    Object.defineProperty(visualViewport, "height", { value: 500 });
    visualViewport.dispatchEvent(new Event("resize"));
  });
  await game.until("room for the keyboard", async () => (await game.find("Start the match")).y < 500);
});
