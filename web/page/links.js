// The page's address, and the clipboard that links are copied to.

import { tell } from "./news.js";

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
