//! Copying a link, and following one.

use super::navigation::PlayFile;
use crate::files::link;
use crate::game::phase::Phase;
use crate::game::platform::{self, LinkFollowed, Profile};
use crate::game::prelude::*;
use crate::game::ui::{Dialogs, Draw, Gui, Layer, widgets};

/// Puts a link on the clipboard that holds `text`, which is that of a level, a machine or a replay.
#[derive(Message, Clone)]
pub(in crate::game) struct CopyLink {
    pub text: String,
}

pub(super) fn plugin(app: &mut App) {
    app.add_message::<CopyLink>();
    app.add_systems(PreUpdate, follow.in_set(Phase::WatchFiles));
    app.add_systems(Draw, copy.in_set(Layer::Screen));
}

fn follow(mut links: MessageReader<LinkFollowed>, mut plays: MessageWriter<PlayFile>) {
    plays.write_batch(links.read().map(|LinkFollowed(link)| PlayFile(link.into())));
}

fn copy(mut wishes: MessageReader<CopyLink>, profile: Res<Profile>, gui: Res<Gui>, mut dialogs: ResMut<Dialogs>) {
    let Some(CopyLink { text }) = wishes.read().last() else { return };
    let chosen = Some(profile.settings.site.trim().to_owned()).filter(|site| !site.is_empty());
    let site = chosen.or_else(platform::own_address);
    match link::to_text(site.as_deref().unwrap_or_default(), text) {
        Ok(link) => {
            gui.ctx.copy_text(link);
            let hint = " It opens with `secondguess play`. For one that opens in a browser, give a site in Settings.";
            dialogs.note(format!("Copied a link.{}", if site.is_some() { "" } else { hint }));
        }
        Err(cause) => dialogs.tell("No link was copied", widgets::sentence(&cause.to_string())),
    }
}
