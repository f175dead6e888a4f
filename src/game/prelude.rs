//! Names from outside the game that nearly every file of it uses. Geometry and colour are egui's, not Bevy's.
//!
//! None of the game's own parts may be named here, or it would hide who depends on whom.

pub(super) use crate::text::{counted, grouped};
pub(super) use bevy::prelude::{
    App, Commands, Component, Entity, IntoScheduleConfigs, Local, Message, MessageReader, MessageWriter, PreUpdate,
    Query, Res, ResMut, Resource, State, SystemSet, Update, World, in_state,
};
pub(super) use bevy_egui::egui::{
    self, Align, Align2, Color32, Key, Modifiers, Painter, Pos2, Rect, Response, Sense, Stroke, StrokeKind, Ui, Vec2,
    pos2, vec2,
};
