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

/// Puts `text` on the clipboard, with a link to that day's puzzles.
#[derive(Message, Clone)]
pub(in crate::game) struct CopyResult {
    pub text: String,
    pub day: crate::puzzle::Date,
}

pub(super) fn plugin(app: &mut App) {
    app.add_message::<CopyLink>().add_message::<CopyResult>();
    app.add_systems(PreUpdate, follow.in_set(Phase::WatchFiles));
    app.add_systems(Draw, (copy, copy_result, paste).in_set(Layer::Screen));
}

fn follow(mut links: MessageReader<LinkFollowed>, mut plays: MessageWriter<PlayFile>) {
    plays.write_batch(links.read().map(|LinkFollowed(link)| PlayFile(link.into())));
}

/// A link that is pasted outside any field is followed.
fn paste(gui: Res<Gui>, mut links: MessageWriter<LinkFollowed>) {
    let link = |event: &egui::Event| match event {
        egui::Event::Paste(text) if link::is_link(text) => Some(LinkFollowed(text.clone())),
        _ => None,
    };
    if let Some(link) =
        gui.ctx.input(|input| input.events.iter().find_map(link)).filter(|_| !gui.ctx.text_edit_focused())
    {
        links.write(link);
        gui.ctx.request_repaint();
    }
}

fn site(profile: &Profile) -> Option<String> {
    Some(profile.settings.site.trim().to_owned()).filter(|site| !site.is_empty()).or_else(platform::own_address)
}

fn copy_result(
    mut wishes: MessageReader<CopyResult>,
    profile: Res<Profile>,
    gui: Res<Gui>,
    mut dialogs: ResMut<Dialogs>,
) {
    if let Some(CopyResult { text, day }) = wishes.read().last() {
        gui.ctx.copy_text(format!("{text}{}", link::to_day(&site(&profile).unwrap_or_default(), *day)));
        dialogs.note("Copied your stars and a link. They give nothing away.".to_owned());
    }
}

fn copy(mut wishes: MessageReader<CopyLink>, profile: Res<Profile>, gui: Res<Gui>, mut dialogs: ResMut<Dialogs>) {
    let Some(CopyLink { text }) = wishes.read().last() else { return };
    let site = site(&profile);
    match link::to_text(site.as_deref().unwrap_or_default(), text) {
        Ok(link) => {
            gui.ctx.copy_text(link);
            let hint = " Pasted into the game, it opens. For one that opens in a browser, give a site in Settings.";
            dialogs.note(format!("Copied a link.{}", if site.is_some() { "" } else { hint }));
        }
        Err(cause) => dialogs.tell("No link was copied", widgets::sentence(&cause.to_string())),
    }
}
