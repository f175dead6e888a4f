//! Everything that the game asks of the scripts in `web/page`.

use wasm_bindgen::prelude::*;

#[wasm_bindgen(raw_module = "./files.js")]
extern "C" {
    #[wasm_bindgen(js_name = hasStorage)]
    pub(super) fn has_storage() -> bool;
    #[wasm_bindgen(js_name = readAtMost)]
    pub(super) fn read_at_most(bytes: u32);
    pub(super) fn exists(path: &str) -> bool;
    #[wasm_bindgen(catch)]
    pub(super) fn read(path: &str) -> Result<Option<Vec<u8>>, JsValue>;
    #[wasm_bindgen(js_name = namesIn)]
    pub(super) fn names_in(folder: &str) -> Vec<String>;
    /// Gives the cause if it fails, as does `rename`.
    pub(super) fn write(path: &str, text: &str) -> Option<String>;
    pub(super) fn rename(from: &str, to: &str) -> Option<String>;
    #[wasm_bindgen(js_name = pickFiles)]
    pub(super) fn pick_files();
    /// The names of the files that were picked, as JSON, once the picker has closed.
    #[wasm_bindgen(js_name = takePicked)]
    pub(super) fn take_picked() -> Option<String>;
}

#[wasm_bindgen(raw_module = "./jobs.js")]
extern "C" {
    #[wasm_bindgen(js_name = canPause)]
    pub(super) fn can_pause() -> bool;
    #[wasm_bindgen(js_name = addJob)]
    pub(super) fn add_job();
    #[wasm_bindgen(js_name = isSliceOver)]
    pub(super) fn is_slice_over() -> bool;
    /// The browser cannot suspend through a script, so this must stay a direct import: no argument and no result.
    pub(super) fn pause();
}

#[wasm_bindgen(raw_module = "./keys.js")]
extern "C" {
    #[wasm_bindgen(js_name = isMac)]
    pub(in crate::game) fn is_mac() -> bool;
    /// The left, top, right and bottom of the text field that has the focus, in CSS pixels.
    #[wasm_bindgen(js_name = setTyping)]
    pub(super) fn set_typing(area: Option<Vec<f32>>);
}

#[wasm_bindgen(raw_module = "./links.js")]
extern "C" {
    /// The page's address, with no fragment.
    #[wasm_bindgen(js_name = ownAddress)]
    pub(in crate::game) fn own_address() -> Option<String>;
    /// The page's address, if it has a fragment.
    #[wasm_bindgen(js_name = currentLink)]
    pub(in crate::game) fn first_link() -> Option<String>;
    #[wasm_bindgen(js_name = showLevel)]
    pub(super) fn show_level(name: Option<&str>);
    #[wasm_bindgen(js_name = setBookmark)]
    pub(super) fn set_bookmark(text: Option<&str>);
    #[wasm_bindgen(js_name = copyText)]
    pub(super) fn copy_text(text: &str);
}

#[wasm_bindgen(raw_module = "./news.js")]
extern "C" {
    #[wasm_bindgen(js_name = wakeWith)]
    pub(super) fn wake_with(waker: JsValue);
    #[wasm_bindgen(js_name = takeNews)]
    pub(super) fn take_news() -> String;
}

#[wasm_bindgen(raw_module = "./screen.js")]
extern "C" {
    pub(super) fn uncover();
    #[wasm_bindgen(js_name = isScreenRead)]
    pub(super) fn is_screen_read() -> bool;
    #[wasm_bindgen(js_name = showScreenText)]
    pub(super) fn show_screen_text(json: &str);
}

#[wasm_bindgen(raw_module = "./sound.js")]
extern "C" {
    #[wasm_bindgen(js_name = playSamples)]
    pub(super) fn play_samples(samples: &[f32], rate: u32);
}
