//! Writes the JavaScript that loads the game, and the game itself, packed. `wasm-bindgen-cli` and `gzip` do the same,
//! but the one takes far longer to build and the other packs less tightly.

use libdeflater::{CompressionLvl, Compressor};
use std::error::Error;
use std::fs;
use std::path::Path;

/// Prints the size of the game before it is packed.
fn main() -> Result<(), Box<dyn Error>> {
    let [_, wasm, folder] = &std::env::args_os().collect::<Vec<_>>()[..] else {
        return Err("usage: secondguess-bindgen GAME.wasm FOLDER".into());
    };
    let mut bindgen = wasm_bindgen_cli_support::Bindgen::new();
    bindgen.web(true)?.input_path(wasm).out_name("game").typescript(false);
    bindgen.demangle(false).remove_name_section(true).remove_producers_section(true);
    bindgen.generate(folder)?;

    // Packed here, because many hosts send WebAssembly as it is.
    let unpacked = Path::new(folder).join("game_bg.wasm");
    let game = fs::read(&unpacked)?;
    fs::write(Path::new(folder).join("game.wasm.gz"), gzip(&game)?)?;
    fs::remove_file(unpacked)?;
    println!("{}", game.len());
    Ok(())
}

fn gzip(bytes: &[u8]) -> Result<Vec<u8>, Box<dyn Error>> {
    let mut compressor = Compressor::new(CompressionLvl::best());
    let mut packed = vec![0; compressor.gzip_compress_bound(bytes.len())];
    let length = compressor.gzip_compress(bytes, &mut packed)?;
    packed.truncate(length);
    Ok(packed)
}
