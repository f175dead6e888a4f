// What the page has to tell the game, kept until its next frame. `News` in browser/window.rs reads it.

let waiting = [];
export let wake = () => {};

export function tell(news) {
  waiting.push(news);
  wake();
}

/** `waker` makes the sleeping game draw a frame. */
export function wakeWith(waker) {
  wake = waker;
}

export function takeNews() {
  const news = JSON.stringify(waiting);
  waiting = [];
  return news;
}
