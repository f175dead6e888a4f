// Runs the game's long jobs in slices, between its frames.
//
// A job calls `pause` every so often, and the browser suspends it there (WebAssembly's promise integration).
// Its variables stay on the one stack in the game's memory, and whatever runs meanwhile goes on top of them.
// So only the newest job may be resumed: an older one would write over it.

import { crash } from "./screen.js";

/** A slice lasts as long as the page's own turn before it did, within these milliseconds. */
const SHORTEST_SLICE = 12;
const LONGEST_SLICE = 50;

const paused = [];
let unstarted = 0;
let runNext = null;
let isTurnDue = false;
let lastStart = 0;
let lastEnd = 0;
let deadline = 0;

export function canPause() {
  return "Suspending" in WebAssembly;
}

/** `run` is the game's export that does its next job from start to end. */
export function runJobsWith(run) {
  runNext = canPause() ? WebAssembly.promising(run) : async () => run();
  schedule();
}

export function addJob() {
  unstarted += 1;
  schedule();
}

export function isSliceOver() {
  return performance.now() > deadline;
}

function suspend() {
  return new Promise((resume) => {
    paused.push(resume);
    endSlice();
  });
}

export const pause = canPause() ? new WebAssembly.Suspending(suspend) : () => {};

function endSlice() {
  lastEnd = performance.now();
  // For a script that measures the game.
  globalThis.onSlice?.(lastEnd - lastStart);
  schedule();
}

function schedule() {
  if (isTurnDue || !runNext || unstarted + paused.length === 0) return;
  isTurnDue = true;
  setTimeout(takeTurn);
}

function takeTurn() {
  isTurnDue = false;
  lastStart = performance.now();
  deadline = lastStart + Math.min(Math.max(lastStart - lastEnd, SHORTEST_SLICE), LONGEST_SLICE);
  if (unstarted > 0) {
    unstarted -= 1;
    runNext().then(endSlice, crash);
  } else {
    paused.pop()?.();
  }
}
