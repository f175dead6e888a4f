// The page's address, its bookmark, and the clipboard that links are copied to.

import { tell } from "./news.js";

const BOOKMARK = "secondguess/bookmark";

export function ownAddress() {
  return location.href.split("#")[0];
}

export function currentLink() {
  return location.hash.length > 1 ? location.href : undefined;
}

/** Keeps the built-in level that is open in the address, so that a reload comes back to it. */
export function showLevel(name) {
  if (name) history.replaceState(null, "", `#level=${name}`);
  else if (location.hash.startsWith("#level=")) history.replaceState(null, "", ownAddress());
}

/** Holds `text` for this tab alone, until it is reloaded at this address. */
export function setBookmark(text) {
  try {
    sessionStorage.removeItem(BOOKMARK);
    if (text) sessionStorage.setItem(BOOKMARK, JSON.stringify({ address: location.href, text }));
  } catch {
    // A reload will start the duel again.
  }
}

try {
  const bookmark = JSON.parse(sessionStorage.getItem(BOOKMARK));
  if (bookmark?.address === location.href) tell({ Reloaded: bookmark.text });
} catch {
  // The browser refuses storage, which the game says itself.
}

export async function copyText(text) {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    const dialog = document.getElementById("copy");
    const field = dialog.querySelector("textarea");
    field.value = text;
    if (!dialog.open) dialog.showModal();
    field.select();
  }
}

addEventListener("hashchange", () => currentLink() && tell({ Link: currentLink() }));
