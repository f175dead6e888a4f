//! Writes the JavaScript that loads the game. `wasm-bindgen-cli` does the same, but takes far longer to build.

use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    let [_, wasm, folder] = &std::env::args_os().collect::<Vec<_>>()[..] else {
        return Err("usage: secondguess-bindgen GAME.wasm FOLDER".into());
    };
    let mut bindgen = wasm_bindgen_cli_support::Bindgen::new();
    bindgen.web(true)?.input_path(wasm).out_name("game").typescript(false);
    bindgen.demangle(false).remove_name_section(true).remove_producers_section(true);
    Ok(bindgen.generate(folder)?)
}
