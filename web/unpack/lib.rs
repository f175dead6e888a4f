//! Unpacks the game in the page, as it arrives. No browser has LZMA built in, and it packs far better than gzip.

use lzma_rust2::{Action, LzipStream, Status};
use wasm_bindgen::prelude::*;

/// Reads one file in lzip's format, which ends in a checksum.
#[wasm_bindgen]
pub struct Unpacker(LzipStream);

#[wasm_bindgen]
impl Unpacker {
    pub fn start() -> Self {
        Self(LzipStream::new(false))
    }

    /// All that can be unpacked now that `packed` has come. It fails if the file is damaged, or ends too soon.
    pub fn feed(&mut self, mut packed: &[u8], is_last: bool) -> Result<Vec<u8>, JsError> {
        let (mut unpacked, mut piece) = (Vec::new(), vec![0; 1 << 16]);
        loop {
            let step = self.0.process(packed, &mut piece, if is_last { Action::Finish } else { Action::Run });
            let step = step.map_err(|_| JsError::new("the download is damaged or cut short"))?;
            packed = &packed[step.bytes_consumed..];
            unpacked.extend_from_slice(&piece[..step.bytes_produced]);
            if step.status == Status::StreamEnd || step.bytes_consumed + step.bytes_produced == 0 {
                return Ok(unpacked);
            }
        }
    }
}
