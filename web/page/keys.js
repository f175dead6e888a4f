// Which keys and gestures are the game's, and a phone's keyboard for its text fields.

const canvas = document.getElementById("game");
const field = document.getElementById("egui_text_agent");

/** With Ctrl or ⌘: the clipboard, the address bar, reloading, tabs and zoom. */
const BROWSER_SHORTCUTS = /^[cvxlrtw0-9+=-]$/i;
/** A phone's keyboard says nothing of Backspace in an empty field, so the field never is. */
const PADDING = " ".repeat(200);
/** How far a field's frame stands from its text. */
const FRAME = 12;

let typingArea;
let lastTouch;
let held = [];

export function isMac() {
  return /Mac|iPhone|iPad/.test(navigator.userAgent);
}

function isTheBrowsers(event) {
  if (event.ctrlKey || event.metaKey) return BROWSER_SHORTCUTS.test(event.key);
  return event.altKey || event.key === "F11" || event.key === "F12";
}

function strike(key) {
  for (const type of ["keydown", "keyup"]) canvas.dispatchEvent(new KeyboardEvent(type, { key }));
}

/** A field that takes the focus by itself has buttons to type with, which the keyboard would cover. */
function raiseKeyboardIfTouched() {
  if (!typingArea || !lastTouch) return;
  const [left, top, right, bottom] = typingArea;
  const { offsetX: x, offsetY: y } = lastTouch;
  if (x < left - FRAME || x > right + FRAME || y < top - FRAME || y > bottom + FRAME) return;
  field.hidden = false;
  field.focus({ preventScroll: true });
}

/** The game says where the text field that has the focus is, if one has. */
export function setTyping(area) {
  const isNew = !typingArea;
  typingArea = area;
  if (isNew) raiseKeyboardIfTouched();
  if (!area && !field.hidden) {
    field.hidden = true;
    canvas.focus();
  }
}

/** Safari lays its keyboard over the page, where other browsers make the page smaller. */
function keepClearOfKeyboard() {
  const { height, scale } = visualViewport;
  canvas.parentElement.style.height = !field.hidden && scale === 1 ? `${height}px` : "";
}

globalThis.visualViewport?.addEventListener("resize", keepClearOfKeyboard);

function refill() {
  field.value = PADDING;
  field.setSelectionRange(PADDING.length, PADDING.length);
  held = [...PADDING];
}

field.addEventListener("focus", refill);
// Such a keyboard rewrites whole words, so the change is worked out and then struck key by key.
field.addEventListener("input", () => {
  const now = [...field.value];
  let same = 0;
  while (same < held.length && held[same] === now[same]) same += 1;
  held.slice(same).forEach(() => strike("Backspace"));
  now.slice(same).forEach(strike);
  held = now;
  if (held.length === 0) refill();
});
field.addEventListener("keydown", (event) => {
  if (!/^(Enter|Escape|Tab|Home|End|Delete|Arrow.*)$/.test(event.key) || event.isComposing) return;
  event.preventDefault();
  strike(event.key);
});
// What is pasted here arrives as input, and must not also reach the game's own listener.
field.addEventListener("paste", (event) => event.stopPropagation());

canvas.addEventListener("pointerdown", (event) => (lastTouch = event.pointerType !== "mouse" && event));
canvas.addEventListener("touchend", (event) => {
  // No mouse click is to follow, since that would take the focus from the field.
  if (event.cancelable) event.preventDefault();
  // Safari raises its keyboard only during a touch.
  raiseKeyboardIfTouched();
});
canvas.addEventListener("keydown", (event) => {
  if (!isTheBrowsers(event)) event.preventDefault();
});
for (const type of ["contextmenu", "wheel"]) {
  canvas.addEventListener(type, (event) => event.preventDefault(), { passive: false });
}
