//! Writing a word for the machine to hunt.

use crate::game::prelude::*;
use crate::game::session::Session;
use crate::race::Compose;
use crate::word::Word;

/// More symbols than the tape has room to preview.
const PREVIEW: usize = 80;

pub(super) fn show(ui: &mut Ui, rect: Rect, session: &mut Session, goal: Compose) {
    let (mut above, mut below) = widgets::footer(&mut widgets::card(ui, rect, "Your word"), 34.0);
    let alphabet = session.race.alphabet().clone();
    let admitted = widgets::scrolled(&mut above, |ui| {
        let is_fresh = std::mem::take(&mut session.draft_wants_focus);
        session.draft.edit(ui, is_fresh, &alphabet, goal.class);
        if session.draft.refresh() || is_fresh {
            let word =
                session.draft.word().ok().map(|(word, _)| word.over(&alphabet).map_err(|error| error.to_string()));
            // While the text is no word, the tape goes on showing the last one that was.
            word.iter().flatten().for_each(|word| session.preview = word.take(PREVIEW));
            session.admitted = word.map(|word| word.and_then(|word| Ok((goal.admit(&word)?, word))));
        }
        status(ui, session, &goal)
    });
    below.add_enabled_ui(admitted.is_some(), |ui| {
        if (widgets::primary(ui, "Run it") || widgets::submit(ui))
            && let Some(word) = admitted.clone()
            && let Err(cause) = session.test(goal, word)
        {
            session.admitted = Some(Err(cause));
        }
    });
    // Enter takes the focus from the field even if the word cannot run.
    session.draft_wants_focus |= admitted.is_none()
        && ui.input(|input| input.key_pressed(Key::Enter))
        && ui.memory(|memory| memory.focused().is_none());
}

/// Says how the word stands, and gives it if it may be run.
fn status(ui: &mut Ui, session: &Session, goal: &Compose) -> Option<Word> {
    match (session.draft.word(), &session.admitted) {
        (Err(error), _) => widgets::word::show_fault(ui, error),
        (_, Some(Err(cause))) => drop(widgets::problem(ui, cause)),
        (Ok((_, class)), Some(Ok((size, word)))) => {
            widgets::text(ui, &format!("Size {size} of {} · {class}", goal.size), Type::SmallStrong, palette(ui).hit);
            widgets::say(ui, notation(goal.class));
            return Some(word.clone());
        }
        (Ok(_), None) => {}
    }
    None
}

fn notation(class: crate::word::Class) -> &'static str {
    use crate::word::Class::*;
    match class {
        Periodic => "(aab)^w repeats aab for ever, and a^5 is short for aaaaa. The size is the length of what repeats.",
        UltimatelyPeriodic => "bb(ab)^w writes bb once, then repeats ab for ever. The size counts both parts.",
        Multilinear => {
            "[a^n b] writes its block again and again, with n = 0, 1, 2, …: b ab aab. The size counts the symbols when n is 1."
        }
    }
}
