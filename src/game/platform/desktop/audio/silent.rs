//! A system on which the game knows no way to make a sound.

use super::Mix;

#[derive(Default)]
pub(super) struct Device {}

impl Device {
    pub fn play(&mut self, _mix: Mix) -> Option<()> {
        None
    }
}
