//! Playing, pausing and stepping, for a race and for a machine on the canvas alike.

use super::{Icon, free_key, icon_button, typed};
use crate::game::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::game) enum Transport {
    Start,
    RoundBack,
    StepBack,
    Toggle,
    Step,
    Round,
    End,
}

impl Transport {
    fn button(self) -> (Icon, &'static str, Modifiers, Key) {
        let (none, shift) = (Modifiers::NONE, Modifiers::SHIFT);
        match self {
            Self::Start => (Icon::Start, "To the start (Home)", none, Key::Home),
            Self::RoundBack => (Icon::RoundBack, "Back one round (←)", none, Key::ArrowLeft),
            Self::StepBack => (Icon::StepBack, "Back one step of the machine (,)", shift, Key::ArrowLeft),
            Self::Toggle => (Icon::Play, "Play or pause (Space)", none, Key::Space),
            Self::Step => (Icon::Step, "On one step of the machine (.)", shift, Key::ArrowRight),
            Self::Round => (Icon::Round, "On one round (→)", none, Key::ArrowRight),
            Self::End => (Icon::End, "To the end (End)", none, Key::End),
        }
    }

    /// A row of buttons for these `controls`. Gives the one that is clicked.
    pub fn buttons(ui: &mut Ui, controls: &[Self], is_playing: bool) -> Option<Self> {
        ui.spacing_mut().item_spacing.x = 4.0;
        let mut clicked = None;
        for &control in controls {
            let (icon, tip, ..) = control.button();
            let icon = if control == Self::Toggle && is_playing { Icon::Pause } else { icon };
            clicked = icon_button(ui, icon, 32.0, tip).clicked().then_some(control).or(clicked);
        }
        clicked
    }

    /// Takes a press of the key for one of these `controls`, whether or not their buttons are in view.
    pub fn key(ui: &Ui, controls: &[Self]) -> Option<Self> {
        controls.iter().copied().find(|&control| {
            let (.., modifiers, key) = control.button();
            let sign = [(Self::StepBack, ","), (Self::Step, ".")].into_iter().find(|&(own, _)| own == control);
            free_key(ui, modifiers, key) || sign.is_some_and(|(_, sign)| typed(ui, sign))
        })
    }
}

/// Turns passing time into whole steps.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::game) struct Clock {
    /// The part of a step that time has paid for.
    owed: f32,
}

impl Clock {
    /// The steps that fall due in `seconds`, at `rate` a second.
    pub fn due(&mut self, rate: f32, seconds: f32) -> usize {
        let total = self.owed + rate * seconds;
        self.owed = total.fract();
        total as usize
    }
}
