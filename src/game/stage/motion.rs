//! Eases each piece towards its look.

use super::piece::{Entrance, Look, Pose};
use crate::game::platform::Profile;
use crate::game::play::Playback;
use crate::game::prelude::*;
use crate::game::ui::Gui;
use bevy::prelude::{DetectChangesMut, Time};

/// The share of the remaining distance that is still left after a second is e^-GLIDE.
const GLIDE: f32 = 18.0;

pub(super) fn ease(
    mut pieces: Query<(&Look, &mut Pose)>,
    playback: Option<Res<Playback>>,
    (time, profile, gui): (Res<Time>, Res<Profile>, Res<Gui>),
) {
    let is_a_blur = playback.is_some_and(|playback| playback.is_a_blur());
    // The first frame after a sleep must not swallow the whole movement.
    let seconds = time.delta_secs().min(0.06);
    let pull = 1.0 - (-GLIDE * seconds).exp();
    let mut is_moving = false;
    for (look, mut pose) in &mut pieces {
        let rest = Pose { rect: look.rect, arrived: 1.0 };
        let lasts = match look.entrance {
            _ if profile.settings.reduced_motion => 0.0,
            Entrance::Untweened => 0.0,
            Entrance::Rise => 0.7,
            Entrance::Burst => 0.6,
            _ if is_a_blur => 0.0,
            Entrance::None | Entrance::Fade | Entrance::Drop => 0.16,
            Entrance::Flip => 0.28,
            Entrance::Hop | Entrance::Shake => 0.4,
        };
        if lasts == 0.0 {
            pose.set_if_neq(rest);
        } else if *pose != rest {
            let distance = (look.rect.min - pose.rect.min).length() + (look.rect.max - pose.rect.max).length();
            let is_there = distance < 0.8 || is_a_blur;
            pose.rect = if is_there { look.rect } else { pose.rect.lerp_towards(&look.rect, pull) };
            pose.arrived = (pose.arrived + seconds / lasts).min(1.0);
            is_moving = true;
        }
    }
    if is_moving {
        gui.ctx.request_repaint();
    }
}
