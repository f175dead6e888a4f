// The game's files. Those under KEPT are in the browser's storage. Any other is read from what the player
// has picked or dropped, and written as a download.

import { tell, wake } from "./news.js";

const KEPT = "secondguess/";

const picker = document.getElementById("picker");
const given = new Map();
let mostBytes = 0;
let picked;

/** Only so much of a file is read, which must be enough for the game to see that it is too large. */
export function readAtMost(bytes) {
  mostBytes = bytes;
}

const nameOf = (path) => path.slice(path.lastIndexOf("/") + 1);

function stored(path) {
  try {
    return localStorage.getItem(path);
  } catch {
    return null;
  }
}

/** Runs `change`. If the storage will not take it, gives the cause in words for the player. */
function changeStorage(change) {
  try {
    change(localStorage);
  } catch (error) {
    const cause = error.name === "QuotaExceededError" ? "is full" : "refuses it";
    return `the browser's storage ${cause}. You can play on, and export your progress and drafts from Settings`;
  }
}

export function hasStorage() {
  try {
    return localStorage !== null;
  } catch {
    return false;
  }
}

export function exists(path) {
  return path.startsWith(KEPT) ? stored(path) !== null : given.has(nameOf(path));
}

export function namesIn(folder) {
  const paths = hasStorage() ? Object.keys(localStorage) : [];
  return paths.filter((path) => path === `${folder}/${nameOf(path)}`).map(nameOf);
}

export function read(path) {
  if (!path.startsWith(KEPT)) return given.get(nameOf(path));
  // A refusal is thrown, since it must not pass for a file that is not there.
  const text = localStorage.getItem(path);
  return text === null ? undefined : new TextEncoder().encode(text);
}

export function write(path, text) {
  if (path.startsWith(KEPT)) return changeStorage((storage) => storage.setItem(path, text));
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  link.download = nameOf(path);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function rename(from, to) {
  return changeStorage((storage) => {
    storage.setItem(to, storage.getItem(from));
    storage.removeItem(from);
  });
}

export function pickFiles() {
  picked = undefined;
  picker.value = "";
  picker.click();
}

export function takePicked() {
  const names = picked;
  picked = undefined;
  return JSON.stringify(names);
}

/** Reads `files`, and gives their names. The game will say that one which could not be read is not there. */
async function receive(files) {
  for (const file of files) {
    given.delete(file.name);
    const bytes = await file.slice(0, mostBytes).arrayBuffer().catch(() => null);
    if (bytes) given.set(file.name, new Uint8Array(bytes));
  }
  return files.map((file) => file.name);
}

for (const type of ["change", "cancel"]) {
  picker.addEventListener(type, async () => {
    picked = await receive([...picker.files]);
    wake();
  });
}
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", async (event) => {
  event.preventDefault();
  tell({ Dropped: await receive([...event.dataTransfer.files]) });
});
