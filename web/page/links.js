// The page's address, and the clipboard that links are copied to.

import { tell } from "./news.js";

export function ownAddress() {
  return location.href.split("#")[0];
}

export function currentLink() {
  return location.hash.length > 1 ? location.href : undefined;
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
