//! How a click becomes a message.

use crate::game::prelude::*;

type Letter = Box<dyn FnOnce(&mut World) + Send + Sync>;

/// Messages of any type, from whatever is being drawn. They are sent when drawing is done, and the window stays
/// awake for the frame that reads them.
#[derive(Resource, Default)]
pub(in crate::game) struct Outbox(Vec<Letter>);

impl Outbox {
    pub fn send(&mut self, message: impl Message) {
        self.0.push(Box::new(|world| _ = world.write_message(message)));
    }

    /// Moves everything from `other` into this one.
    pub(super) fn take_from(&mut self, other: &mut Self) {
        self.0.append(&mut other.0);
    }

    /// Says whether there was anything to send.
    pub(super) fn deliver(world: &mut World) -> bool {
        let letters = std::mem::take(&mut world.resource_mut::<Self>().0);
        let has_any = !letters.is_empty();
        letters.into_iter().for_each(|send| send(world));
        has_any
    }
}
