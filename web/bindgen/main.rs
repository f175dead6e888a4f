//! Writes the JavaScript that loads the game and its unpacker, and the game itself, packed. `wasm-bindgen-cli` and
//! `lzip` do the same, but the one takes far longer to build and the other is seldom installed.

use lzma_rust2::{LzipOptions, LzipWriter, LzmaOptions};
use std::error::Error;
use std::fs;
use std::io::Write;
use std::path::Path;

/// Prints the size of the game before it is packed.
fn main() -> Result<(), Box<dyn Error>> {
    let [_, game, unpacker, folder] = &std::env::args_os().collect::<Vec<_>>()[..] else {
        return Err("usage: secondguess-bindgen GAME.wasm UNPACKER.wasm FOLDER".into());
    };
    for (name, wasm) in [("game", game), ("unpack", unpacker)] {
        let mut bindgen = wasm_bindgen_cli_support::Bindgen::new();
        bindgen.web(true)?.input_path(wasm).out_name(name).typescript(false);
        bindgen.demangle(false).remove_name_section(true).remove_producers_section(true);
        bindgen.generate(folder)?;
    }

    // Packed here, because many hosts send WebAssembly as it is. Every host serves a `.bin`, and none unpacks one.
    let unpacked = Path::new(folder).join("game_bg.wasm");
    let game = fs::read(&unpacked)?;
    fs::write(Path::new(folder).join("game.bin"), lzip(&game)?)?;
    fs::remove_file(unpacked)?;
    println!("{}", game.len());
    Ok(())
}

fn lzip(bytes: &[u8]) -> std::io::Result<Vec<u8>> {
    // The page holds the dictionary in memory while it unpacks.
    let lzma_options =
        LzmaOptions { dict_size: 16 << 20, nice_len: LzmaOptions::NICE_LEN_MAX, ..LzmaOptions::with_preset(9) };
    let mut writer = LzipWriter::new(Vec::new(), LzipOptions { lzma_options, member_size: None });
    writer.write_all(bytes)?;
    writer.finish()
}
