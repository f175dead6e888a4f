// A player's hands and eyes in Chromium, and a plain file server that holds the game under a sub-path.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";
import { after, before, test } from "node:test";
import { chromium } from "playwright-core";

export const DESKTOP = { viewport: { width: 1280, height: 720 } };
export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

const SUB_PATH = "/some/where/";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };
/** Only a broken game waits this long, even with no graphics card. */
const PATIENCE = Number(process.env.PATIENCE_SECONDS ?? 180) * 1000;

let server;
let browser;
export let site;

async function serve(request, response) {
  const path = new URL(request.url, site).pathname;
  const file = path.slice(SUB_PATH.length) || "index.html";
  const bytes = path.startsWith(SUB_PATH) && (await readFile(new URL(`../dist/${file}`, import.meta.url)).catch(() => null));
  response.writeHead(bytes ? 200 : 404, { "Content-Type": TYPES[extname(file)] ?? "application/octet-stream" });
  response.end(bytes || "");
}

before(async () => {
  server = createServer(serve);
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  site = `http://127.0.0.1:${server.address().port}${SUB_PATH}`;
  browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args: ["--enable-unsafe-swiftshader"] });
});

after(async () => {
  await browser?.close();
  server.close();
});

/** What the command line prints. */
export function command(...words) {
  return execFileSync(process.env.SECONDGUESS, words, { encoding: "utf8" });
}

/** A test with a browser profile of its own. It fails on any error in the page, and any request to elsewhere. */
export function scenario(name, device, play) {
  test(name, async () => {
    const context = await browser.newContext({ ...device, permissions: ["clipboard-read", "clipboard-write"] });
    context.setDefaultTimeout(PATIENCE);
    await context.addInitScript(() => {
      globalThis.seen = { frames: 0, texts: [] };
      globalThis.onScreenText = (texts) => (globalThis.seen = { frames: globalThis.seen.frames + 1, texts });
    });
    const page = await context.newPage();
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("request", (request) => request.url().startsWith(site) || faults.push(`a request to ${request.url()}`));
    const game = new Game(page, device, faults);
    try {
      await play(game);
      assert.deepEqual(faults, []);
    } catch (error) {
      await game.shoot(`failed-${name.replace(/\W+/g, "-")}`);
      throw error;
    } finally {
      await context.close();
    }
  });
}

const fits = (wanted, text) => (wanted instanceof RegExp ? wanted.test(text) : wanted === text);

class Game {
  constructor(page, device, faults) {
    Object.assign(this, { page, device, faults });
  }

  async open(address = site) {
    await this.page.goto(address);
    await this.until("the first frame", async () => (await this.texts()).length > 0);
  }

  /** Opens the game as a new player, and skips the opening duel. */
  async openMenu() {
    await this.open();
    await this.press("Skip");
    await this.find("Free play");
  }

  async reload() {
    await this.page.reload();
    await this.until("the first frame", async () => (await this.texts()).length > 0);
  }

  /** Changes the fragment, as following a link does in a tab that already has the game. */
  async follow(link) {
    await this.page.evaluate((hash) => (location.hash = hash), link.slice(link.indexOf("#")).trim());
  }

  texts() {
    return this.page.evaluate(() => globalThis.seen.texts);
  }

  frames() {
    return this.page.evaluate(() => globalThis.seen.frames);
  }

  async until(what, check) {
    for (const end = Date.now() + PATIENCE; ; await this.page.waitForTimeout(100)) {
      assert.deepEqual(this.faults, []);
      const found = await check();
      if (found) return found;
      if (Date.now() > end) assert.fail(`never saw ${what} among:\n${(await this.texts()).map(({ text }) => text).join("\n")}`);
    }
  }

  /** The page's title says how a level has ended. */
  untilTitle(wanted) {
    return this.until(`${wanted} in the title`, async () => wanted.test(await this.page.title()));
  }

  /** Gives the game the time for a few frames. */
  async settle() {
    await this.page.evaluate(async () => {
      for (let frame = 0; frame < 3; frame += 1) await new Promise(requestAnimationFrame);
    });
  }

  /** Where some words stand. Of several places, the one in front, unless the first is asked for. */
  async find(wanted, which = "last") {
    const places = async () => (await this.texts()).filter(({ text, hidden }) => !hidden && fits(wanted, text));
    const look = async () => (await places()).at(which === "first" ? 0 : -1);
    await this.until(wanted, look);
    // What has just appeared may still be finding its place.
    await this.settle();
    return this.until(wanted, look);
  }

  async shows(wanted) {
    return (await this.texts()).some(({ text }) => fits(wanted, text));
  }

  async pressAt({ x, y }) {
    if (this.device.hasTouch) await this.page.touchscreen.tap(x, y);
    else await this.page.mouse.click(x, y);
    await this.settle();
  }

  async press(wanted) {
    await this.pressAt(await this.find(wanted));
  }

  /** Presses one of a screen's own buttons, which on a phone are in a menu. */
  async pressAction(wanted) {
    if (this.device.hasTouch) await this.press("More");
    await this.press(wanted);
  }

  /** Replaces the text of the field that shows `old`. */
  async retype(old, text) {
    await this.press(old);
    await this.key("End");
    for (const _ of old) await this.page.keyboard.press("Backspace");
    await this.page.keyboard.type(text);
    await this.find(text);
  }

  /** Presses the first `wanted` that follows the last `lead`. */
  async pressAfter(lead, wanted) {
    await this.find(lead);
    const texts = await this.texts();
    await this.pressAt(texts.slice(texts.findLastIndex(({ text }) => text === lead)).find(({ text }) => text === wanted));
  }

  /** Moves a finger over the screen. */
  async swipe(from, to) {
    const session = await this.page.context().newCDPSession(this.page);
    const touch = async (type, ...touchPoints) => {
      await session.send("Input.dispatchTouchEvent", { type, touchPoints });
      await this.page.evaluate(() => new Promise(requestAnimationFrame));
    };
    await touch("touchStart", { x: from.x, y: from.y });
    for (const part of [0.15, 0.5, 1, 1]) {
      await touch("touchMove", { x: from.x + (to.x - from.x) * part, y: from.y + (to.y - from.y) * part });
    }
    await touch("touchEnd");
    await this.settle();
  }

  /** Scrolls the middle of the screen to its end. */
  async scrollDown() {
    const { width, height } = this.device.viewport;
    if (this.device.hasTouch) return this.swipe({ x: width - 40, y: height * 0.8 }, { x: width - 40, y: height * 0.1 });
    await this.page.mouse.move(width / 2, height / 2);
    await this.settle();
    await this.page.mouse.wheel(0, 2000);
    await this.settle();
  }

  async key(key) {
    await this.page.keyboard.press(key);
    await this.settle();
  }

  /** The name and the text of the file that `act` makes the game save. */
  async download(act) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), act()]);
    return { name: download.suggestedFilename(), text: await readFile(await download.path(), "utf8") };
  }

  /** Presses a button that opens the picker, and chooses `files` there. */
  async pick(button, files) {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), this.press(button)]);
    await chooser.setFiles(files);
  }

  async drop(name, text) {
    await this.page.evaluate(
      ([name, text]) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([text], name));
        document.querySelector("canvas").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
      },
      [name, text],
    );
  }

  clipboard() {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  stored(path) {
    return this.page.evaluate((path) => localStorage.getItem(`secondguess/${path}`), path);
  }

  async shoot(name) {
    await this.page.screenshot({ path: `shots/${this.device.viewport.width}-${name}.png` });
  }
}
